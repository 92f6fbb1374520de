-- What people do about an incident. It is open, then taken by a named person, and then closed with an outcome.
-- Whoever changes an incident and its alerts locks the incident first.
--
-- A step is JSON with "what", "who" and "seen", the number of the latest line of the timeline that they have seen. It may have the
-- "key" of the contact whose link they used, the time "at" which they did it, an "outcome" and a "note".

-- Adds a change of state to the timeline, and tells the hubs and the home's robots.
CREATE OR REPLACE FUNCTION rowan.enter_state(incident rowan.incidents, next_state text, what text, who text, at timestamptz) RETURNS void
LANGUAGE plpgsql AS $$
#variable_conflict use_variable
BEGIN
    INSERT INTO rowan.timeline (incident_id, news, at, what, who) VALUES (incident.id, incident.news + 1, at, what, who);
    UPDATE rowan.incidents i SET state = next_state, since = at, news = i.news + 1, state_news = i.news + 1,
                                 answered_at = coalesce(i.answered_at, at)
    WHERE i.id = incident.id;
    PERFORM pg_notify('incident', incident.id::text), pg_notify(rowan.channel_of(incident.home), '');
END $$;

-- Takes an incident's alerts off rowan.alerts, up to a line of its timeline.
CREATE OR REPLACE FUNCTION rowan.acknowledge_seen(incident bigint, seen integer, who text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    UPDATE rowan.alert_log l SET acknowledged_at = rowan.now(), acknowledged_by = who, acknowledged_as = session_user
    WHERE l.incident_id = incident AND l.news <= seen AND l.acknowledged_at IS NULL;
END $$;

CREATE OR REPLACE FUNCTION rowan.is_taker(incident rowan.incidents, name text, key text) RETURNS boolean LANGUAGE sql IMMUTABLE AS $$
    SELECT coalesce(key = incident.taken_key OR lower(name) = lower(incident.taken_by), false)
$$;

-- Someone is going. If they press again, that only says that they have seen the latest news.
CREATE OR REPLACE FUNCTION rowan.step_take(incident rowan.incidents, who text, key text, seen integer, at timestamptz) RETURNS text
LANGUAGE plpgsql AS $$
BEGIN
    IF incident.state = 'taken' AND NOT rowan.is_taker(incident, who, key) THEN
        RETURN 'taken';
    ELSIF incident.state = 'open' THEN
        PERFORM rowan.enter_state(incident, 'taken', 'taken', who, at);
        UPDATE rowan.incidents SET taken_by = who, taken_at = at, taken_as = session_user, taken_key = key, taker_seen = 0 WHERE id = incident.id;
    END IF;
    UPDATE rowan.incidents SET taker_seen = greatest(taker_seen, seen) WHERE id = incident.id;
    PERFORM rowan.acknowledge_seen(incident.id, seen, who);
    RETURN 'done';
END $$;

-- Nobody is going any more, so it rings from the first contact again.
CREATE OR REPLACE FUNCTION rowan.reopen(incident rowan.incidents, what text, at timestamptz) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM rowan.enter_state(incident, 'open', what, incident.taken_by, at);
    UPDATE rowan.incidents SET taken_by = NULL, taken_at = NULL, taken_as = NULL, taken_key = NULL WHERE id = incident.id;
END $$;

CREATE OR REPLACE FUNCTION rowan.reopen_overdue() RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM rowan.reopen(late.i, 'overdue', rowan.now())
    FROM (SELECT i FROM rowan.incidents i
          WHERE i.state <> 'closed' AND i.taken_at + (SELECT arrive_within FROM rowan.fleet) <= rowan.now() FOR NO KEY UPDATE SKIP LOCKED) late;
END $$;

-- Once someone has been there, the robot need not search. After a false alarm, a search that has begun goes on, in case it was none.
CREATE OR REPLACE FUNCTION rowan.call_off_searches(incident bigint, outcome text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM rowan.end_task(needless.id, 'cancelled', 'its incident was closed')
    FROM (SELECT t.id FROM rowan.tasks t
          WHERE t.id = ANY (ARRAY(SELECT l.task_id FROM rowan.alert_log l WHERE l.incident_id = incident))
            AND t.mission = ANY ((SELECT alarm_missions FROM rowan.fleet)::text[])
            AND (t.state = 'pending' OR (t.state = 'active' AND outcome <> 'false_alarm'))
            -- One search may serve two residents' incidents.
            AND NOT EXISTS (SELECT FROM rowan.alert_log l JOIN rowan.incidents o ON o.id = l.incident_id WHERE l.task_id = t.id AND o.state <> 'closed')
          ORDER BY t.id FOR NO KEY UPDATE OF t) needless;
END $$;

-- Nobody can close an incident who has not seen its worst news.
CREATE OR REPLACE FUNCTION rowan.step_close(incident rowan.incidents, who text, key text, seen integer, at timestamptz, outcome text, note text) RETURNS text
LANGUAGE plpgsql AS $$
#variable_conflict use_variable
BEGIN
    IF seen < incident.loud_news THEN
        RETURN 'unseen';
    END IF;
    PERFORM rowan.enter_state(incident, 'closed', 'closed', who, at);
    UPDATE rowan.incidents i SET closed_by = who, closed_at = at, closed_key = key, outcome = outcome, note = nullif(btrim(note), '') WHERE i.id = incident.id;
    PERFORM rowan.acknowledge_seen(incident.id, incident.news, who);
    IF outcome IN ('helped', 'ambulance', 'false_alarm') THEN
        PERFORM rowan.call_off_searches(incident.id, outcome);
    END IF;
    RETURN 'done';
END $$;

-- For a program that only acknowledges, that ends the matter: an open incident closes with its last open alert.
CREATE OR REPLACE FUNCTION rowan.close_if_acknowledged(incident rowan.incidents, who text, key text, seen integer, at timestamptz) RETURNS void
LANGUAGE plpgsql AS $$
BEGIN
    IF incident.state = 'open' AND NOT EXISTS (SELECT FROM rowan.alert_log l WHERE l.incident_id = incident.id AND l.acknowledged_at IS NULL) THEN
        PERFORM rowan.step_close(incident, who, key, seen, at, CASE WHEN incident.test THEN 'test' ELSE 'acknowledged' END, NULL);
    END IF;
END $$;

-- A program's answer to a message covers what that told of, and any lesser trouble that the same search has had since.
CREATE OR REPLACE FUNCTION rowan.step_acknowledge(incident rowan.incidents, who text, key text, seen integer, at timestamptz) RETURNS text
LANGUAGE plpgsql AS $$
BEGIN
    PERFORM rowan.acknowledge_seen(incident.id, coalesce((
        SELECT min(t.news) - 1 FROM rowan.timeline t JOIN rowan.alert_log l ON l.id = t.alert_id
        WHERE t.incident_id = incident.id AND t.news > seen AND (t.gravity > 100 OR t.loud OR NOT EXISTS (
            SELECT FROM rowan.alert_log told WHERE told.incident_id = incident.id AND told.news <= seen AND told.task_id = l.task_id))), incident.news), who);
    PERFORM rowan.close_if_acknowledged(incident, who, key, seen, at);
    RETURN 'done';
END $$;

-- Carries a step out. It gives "done", or why not: "unknown", "closed", "taken" by someone else, or news is "unseen".
-- Without "seen", a taker has seen everything, and a closer what the taker had, or else the first alert.
CREATE OR REPLACE FUNCTION rowan.take_step(incident_id bigint, step jsonb) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    incident rowan.incidents;
    what text := step->>'what';
    who text := coalesce(nullif(btrim(step->>'who'), ''), session_user);
    key text := step->>'key';
    seen integer := step->>'seen';
    at timestamptz := least((step->>'at')::timestamptz, rowan.now());
BEGIN
    SELECT * INTO incident FROM rowan.incidents i WHERE i.id = incident_id AND rowan.reaches(i.home) FOR NO KEY UPDATE;
    IF NOT FOUND OR incident.state = 'closed' THEN
        RETURN coalesce(incident.state, 'unknown');
    END IF;
    seen := least(incident.news, coalesce(seen, CASE WHEN what = 'close' THEN greatest(1, incident.taker_seen) END));
    at := greatest(at, incident.opened_at);
    IF incident.test THEN
        RETURN rowan.step_close(incident, who, key, incident.news, at, 'test', NULL);
    ELSIF what = 'take' THEN
        RETURN rowan.step_take(incident, who, key, seen, at);
    ELSIF what = 'acknowledge' THEN
        RETURN rowan.step_acknowledge(incident, who, key, seen, at);
    ELSIF what = 'close' THEN
        RETURN rowan.step_close(incident, who, key, seen, at, step->>'outcome', step->>'note');
    ELSIF incident.state = 'taken' AND NOT rowan.is_taker(incident, who, key) THEN
        RETURN 'taken';
    ELSIF incident.state = 'taken' THEN
        PERFORM rowan.reopen(incident, CASE what WHEN 'overdue' THEN what ELSE 'handed_back' END, at);
    END IF;
    RETURN 'done';
END $$;

-- Says that someone is going, and whether the incident is now theirs.
CREATE OR REPLACE FUNCTION rowan.take_incident(incident bigint, who text DEFAULT NULL) RETURNS boolean
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT rowan.take_step($1, jsonb_build_object('what', 'take', 'who', $2)) = 'done';
$$;

-- Whoever took an incident cannot go after all. Says whether it is open now.
CREATE OR REPLACE FUNCTION rowan.hand_back_incident(incident bigint, who text DEFAULT NULL) RETURNS boolean
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT rowan.take_step($1, jsonb_build_object('what', 'hand_back', 'who', $2)) = 'done';
$$;

-- Says how an incident ended, and whether it was still going on.
CREATE OR REPLACE FUNCTION rowan.close_incident(incident bigint, outcome text, note text DEFAULT NULL, who text DEFAULT NULL, seen integer DEFAULT NULL)
RETURNS boolean LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    answer text;
BEGIN
    IF rowan.word($2) IS NULL OR rowan.word($2) NOT IN ('helped', 'ambulance', 'false_alarm') THEN
        RAISE EXCEPTION 'the outcome is %; write helped, ambulance or false_alarm', quote_nullable($2) USING ERRCODE = 'RW003';
    END IF;
    answer := rowan.take_step($1, jsonb_build_object('what', 'close', 'who', $4, 'seen', $5, 'outcome', rowan.word($2), 'note', $3));
    IF answer = 'unseen' THEN
        RAISE EXCEPTION 'incident % has worse news; read it in rowan.timeline, and then close it with seen => %',
            $1, (SELECT i.news FROM rowan.incidents i WHERE i.id = $1) USING ERRCODE = 'RW003';
    END IF;
    RETURN answer = 'done';
END $$;

-- Takes one alert off the list, and says whether it was still open. A login that several people share can say who it is.
CREATE OR REPLACE FUNCTION rowan.acknowledge(alert_id bigint, who text DEFAULT NULL) RETURNS boolean
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    name text := coalesce(nullif(btrim(who), ''), session_user);
    incident rowan.incidents;
    its bigint;
BEGIN
    PERFORM FROM rowan.incidents i WHERE i.id = (SELECT l.incident_id FROM rowan.alert_log l WHERE l.id = alert_id) AND rowan.reaches(i.home) FOR NO KEY UPDATE;
    INSERT INTO rowan.alert_log AS l (id, home, task_id, kind, reason, raised_at, acknowledged_at, acknowledged_by, acknowledged_as)
    SELECT id, home, task_id, kind, reason, raised_at, rowan.now(), name, session_user FROM rowan.alerts WHERE id = alert_id
    ON CONFLICT (id) DO UPDATE SET acknowledged_at = rowan.now(), acknowledged_by = name, acknowledged_as = session_user
    WHERE l.acknowledged_at IS NULL RETURNING l.incident_id INTO its;
    IF NOT FOUND THEN
        RETURN false;
    END IF;
    -- If a person has ever taken the incident, its alerts were acknowledged by that, and not each by someone who had seen it.
    SELECT * INTO incident FROM rowan.incidents i WHERE i.id = its AND i.answered_at IS NULL FOR NO KEY UPDATE;
    PERFORM rowan.close_if_acknowledged(incident, name, NULL, incident.news, rowan.now());
    RETURN true;
END $$;

-- Takes all of a task's present alerts off the list, seen or not, and says how many there were.
CREATE OR REPLACE FUNCTION rowan.acknowledge_alert(task_id bigint) RETURNS integer
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT count(*) FILTER (WHERE rowan.acknowledge(id))::integer FROM unnest(ARRAY(SELECT a.id FROM rowan.alerts a WHERE a.task_id = $1)) id;
$$;
