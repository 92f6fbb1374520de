-- How alerts become incidents. An incident gathers a home's urgent alerts, from the first until it is closed.
-- Nothing here waits long for another caller. Where it cannot see what that one is doing, it errs towards an incident too many.

-- How bad an alert is. A kind that Rowan does not know is a rule's own, such as "smoke", and counts as an SOS does.
CREATE OR REPLACE FUNCTION rowan.gravity_of(kind text, task rowan.tasks) RETURNS integer LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE
        WHEN kind IN ('unresponsive', 'needs_help')
            THEN CASE kind WHEN 'unresponsive' THEN 600 ELSE 500 END
               + CASE WHEN task.result @@ '$.people[0].on_floor == true' THEN 200 ELSE 0 END
               + least(9, greatest(1, jsonb_array_length(jsonb_path_query_array(coalesce(task.result, '{}'), '$.people[*] ? (@.outcome != "ok")'))))
        WHEN kind = 'not_found' THEN 300
        WHEN kind IN ('reported', 'unknown_outcome') THEN 200
        WHEN kind IN ('not_taken', 'rejected', 'expired', 'failed', 'stopped', 'silent', 'slow') THEN 100
        WHEN kind = 'test' THEN 0
        ELSE 400 END
$$;

-- An alert that a rule raised for an event, such as a press, has the event's time in its details.
CREATE OR REPLACE FUNCTION rowan.is_events(alert rowan.alert_log) RETURNS boolean LANGUAGE sql IMMUTABLE AS $$
    SELECT alert.details ? 'at'
$$;

CREATE OR REPLACE FUNCTION rowan.time_of(alert rowan.alert_log) RETURNS timestamptz LANGUAGE sql STABLE AS $$
    SELECT coalesce((alert.details->>'at')::timestamptz, alert.raised_at)
$$;

-- What makes an alert a repeat of another. Presses repeat each other, and so does a robot's trouble, but each search has findings of its own.
CREATE OR REPLACE FUNCTION rowan.repeat_key_of(alert rowan.alert_log, task rowan.tasks) RETURNS text LANGUAGE sql STABLE AS $$
    SELECT md5(jsonb_build_array(alert.kind, alert.reason, task.cause, task.subject,
                                 CASE WHEN alert.kind IN ('unresponsive', 'needs_help', 'not_found') THEN task.id END)::text)
$$;

-- The resident with a room of her own whom an alert is about, if there is one. Who or where someone was found goes before whom the search was for.
CREATE OR REPLACE FUNCTION rowan.resident_of(alert rowan.alert_log, task rowan.tasks) RETURNS text LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT r.name FROM rowan.residents r,
                (VALUES (1, alert.details->>'name', NULL), (2, NULL, alert.details->>'room'),
                        (3, coalesce(nullif(task.params->>'name', ''), task.subject->>'name'), NULL), (4, NULL, task.params->>'room')) hint(rank, name, room)
            WHERE r.home = alert.home AND r.room IS NOT NULL AND (lower(r.name) = lower(hint.name) OR lower(r.room) = lower(hint.room))
            ORDER BY hint.rank, r.name LIMIT 1);
END $$;

-- Locks and gives the incident that an alert belongs in, and opens one if there is none. If someone else keeps that from being
-- known until the deadline, it gives null, or opens one regardless if it is to insist.
CREATE OR REPLACE FUNCTION rowan.incident_for(alert rowan.alert_log, whose text, deadline timestamptz, insist boolean) RETURNS rowan.incidents
LANGUAGE plpgsql AS $$
DECLARE
    incident rowan.incidents;
    -- Taking turns lets simultaneous first alerts see each other's incident.
    sure boolean := rowan.take_turn(x'726f7762'::integer, alert.home, deadline);
    live bigint[];
BEGIN
    LOOP
        live := ARRAY(SELECT i.id FROM rowan.incidents i
                      WHERE i.home = alert.home AND i.state <> 'closed' AND i.resident IS NOT DISTINCT FROM whose AND i.test = (alert.kind = 'test'));
        EXIT WHEN live = '{}';
        SELECT * INTO incident FROM rowan.incidents i WHERE i.id = ANY (live) AND i.state <> 'closed' ORDER BY i.id DESC LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED;
        IF FOUND THEN
            RETURN incident;
        ELSIF rowan.clock_time() >= deadline THEN
            sure := false;
            EXIT;
        END IF;
        PERFORM pg_sleep(0.002);
    END LOOP;
    IF sure OR insist THEN
        INSERT INTO rowan.incidents (home, resident, test, opened_at, since)
        VALUES (alert.home, whose, alert.kind = 'test', alert.raised_at, alert.raised_at) RETURNING * INTO incident;
    END IF;
    RETURN incident;
END $$;

-- Whether an alert that repeats no other must ring: it is the first, or the worst so far, or a matter of its own. That is another
-- kind of event, such as smoke, or another person's press, or whatever a mission reports that is no search. A first press
-- adds nothing if the robot has already found someone in need.
CREATE OR REPLACE FUNCTION rowan.is_loud(incident rowan.incidents, alert rowan.alert_log, task rowan.tasks, gravity integer) RETURNS boolean
LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF incident.news = 0 OR gravity > incident.gravity THEN
        RETURN true;
    ELSIF rowan.is_events(alert) THEN
        RETURN alert.kind <> 'sos' OR gravity = incident.gravity OR EXISTS (SELECT FROM rowan.timeline t WHERE t.incident_id = incident.id AND t.kind = 'sos');
    END IF;
    RETURN alert.kind = 'reported' AND (SELECT task.mission <> ALL (alarm_missions) FROM rowan.fleet);
END $$;

-- A press rings for whoever is going if it came after they took the incident. A stuck button does so every five minutes.
CREATE OR REPLACE FUNCTION rowan.is_new_press(incident rowan.incidents, alert rowan.alert_log) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN rowan.is_events(alert) AND rowan.time_of(alert) >= incident.since AND NOT EXISTS (
        SELECT FROM rowan.timeline t WHERE t.incident_id = incident.id AND t.news > incident.state_news AND t.kind = alert.kind AND t.loud
                                       AND t.at > rowan.time_of(alert) - interval '5 minutes');
END $$;

-- Puts an alert, which the caller has locked, into its incident. Says whether it could.
CREATE OR REPLACE FUNCTION rowan.gather(alert rowan.alert_log, deadline timestamptz, insist boolean) RETURNS boolean LANGUAGE plpgsql AS $$
#variable_conflict use_variable
DECLARE
    task rowan.tasks := (SELECT t FROM rowan.tasks t WHERE t.id = alert.task_id);
    incident rowan.incidents := rowan.incident_for(alert, rowan.resident_of(alert, task), deadline, insist);
    subject text := rowan.repeat_key_of(alert, task);
    gravity integer := rowan.gravity_of(alert.kind, task);
    loud boolean := false;
    line integer;
BEGIN
    IF incident.id IS NULL THEN
        RETURN false;
    ELSIF incident.state = 'taken' THEN
        loud := rowan.is_new_press(incident, alert);
    END IF;
    IF incident.news > 0 AND NOT loud AND gravity <= incident.gravity THEN
        UPDATE rowan.timeline t SET times = t.times + 1, alert_id = alert.id
        WHERE t.incident_id = incident.id AND t.news = (SELECT max(o.news) FROM rowan.timeline o WHERE o.incident_id = incident.id AND o.subject = subject)
        RETURNING t.news INTO line;
    END IF;
    IF line IS NULL THEN
        line := incident.news + 1;
        loud := loud OR rowan.is_loud(incident, alert, task, gravity);
        INSERT INTO rowan.timeline (incident_id, news, at, what, alert_id, kind, subject, gravity, loud, with_photo)
        VALUES (incident.id, line, rowan.time_of(alert), 'alert', alert.id, alert.kind, subject, gravity, loud, alert.details#>>'{photos,0}' IS NOT NULL);
        UPDATE rowan.incidents i SET news = line, alert_news = line, gravity = greatest(i.gravity, gravity),
                                     loud_news = CASE WHEN loud THEN line ELSE i.loud_news END
        WHERE i.id = incident.id;
    END IF;
    UPDATE rowan.alert_log l SET incident_id = incident.id, news = line WHERE l.id = alert.id;
    RETURN true;
END $$;

-- It runs at the commit, so that a sensor's long transaction keeps no incident locked. An older snapshot could make that commit
-- fail, so under a stricter isolation the alert is left to gather_strays.
CREATE OR REPLACE FUNCTION rowan.gather_new() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    IF current_setting('transaction_isolation') = 'read committed' THEN
        PERFORM rowan.gather(l, rowan.clock_time() + interval '50 milliseconds', false)
        FROM rowan.alert_log l WHERE l.id = NEW.id AND l.incident_id IS NULL AND l.acknowledged_at IS NULL;
    END IF;
    RETURN NULL;
END $$;
DROP TRIGGER IF EXISTS gather ON rowan.alert_log;
CREATE CONSTRAINT TRIGGER gather AFTER INSERT ON rowan.alert_log DEFERRABLE INITIALLY DEFERRED
FOR EACH ROW WHEN (NEW.acknowledged_at IS NULL AND NEW.cleared_at IS NULL) EXECUTE FUNCTION rowan.gather_new();

-- No transaction raises the alert of an alarm that is merely late, so a hub logs it. One that someone is changing right now has its
-- alert logged by that change, and must not be waited for.
CREATE OR REPLACE FUNCTION rowan.log_overdue() RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO rowan.alert_log (id, home, task_id, kind, reason, raised_at)
    SELECT o.id, o.home, o.task_id, o.kind, o.reason, o.raised_at FROM rowan.overdue o
    WHERE o.id IS NOT NULL AND (SELECT true FROM rowan.alert_log l WHERE l.id = o.id) IS NULL
      AND (SELECT true FROM rowan.tasks t WHERE t.id = o.task_id FOR SHARE SKIP LOCKED)
    ON CONFLICT DO NOTHING;
END $$;

-- Gathers the logged alerts that are in no incident yet. Messages that an earlier release has sent for them count for their
-- incident, so their links still work and nobody is rung twice.
CREATE OR REPLACE FUNCTION rowan.gather_strays() RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    deadline timestamptz := rowan.clock_time() + interval '500 milliseconds';
    alert rowan.alert_log;
BEGIN
    FOR alert IN SELECT * FROM rowan.alert_log l WHERE l.incident_id IS NULL AND l.acknowledged_at IS NULL AND l.cleared_at IS NULL
                 ORDER BY l.raised_at, l.id LIMIT 2000 FOR NO KEY UPDATE SKIP LOCKED LOOP
        PERFORM rowan.gather(alert, deadline, true);
        UPDATE rowan.deliveries d SET incident_id = l.incident_id, news = l.news, urgent = true FROM rowan.alert_log l
        WHERE l.id = alert.id AND d.alert_id = alert.id AND d.incident_id IS NULL AND NOT EXISTS (
            SELECT FROM rowan.deliveries o WHERE (o.incident_id, o.key, o.news, o.round, o.with_words) = (l.incident_id, d.key, l.news, d.round, d.with_words));
    END LOOP;
END $$;

-- Someone who was at first only heard stays one alert when the robot comes to see them. Their room and photo are news all the same.
CREATE OR REPLACE FUNCTION rowan.gather_sightings() RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    seen record;
BEGIN
    FOR seen IN SELECT t.incident_id, t.news, t.alert_id, t.kind, rowan.gravity_of(t.kind, k) AS gravity
                FROM rowan.incidents i JOIN rowan.timeline t ON t.incident_id = i.id
                JOIN rowan.alert_log l ON l.id = t.alert_id JOIN rowan.tasks k ON k.id = l.task_id
                WHERE i.state <> 'closed' AND NOT t.with_photo AND l.details#>>'{photos,0}' IS NOT NULL FOR NO KEY UPDATE OF i, t SKIP LOCKED LOOP
        UPDATE rowan.timeline SET with_photo = true WHERE incident_id = seen.incident_id AND news = seen.news;
        WITH grown AS (
            UPDATE rowan.incidents SET news = news + 1, alert_news = news + 1, gravity = greatest(gravity, seen.gravity) WHERE id = seen.incident_id RETURNING news)
        INSERT INTO rowan.timeline (incident_id, news, at, what, alert_id, kind, gravity, with_photo)
        SELECT seen.incident_id, grown.news, rowan.now(), 'alert', seen.alert_id, seen.kind, seen.gravity, true FROM grown;
    END LOOP;
END $$;
