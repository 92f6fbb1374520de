-- Alerts, searches and incidents as JSON, with all that a message or a page says about them. The hub's records read these.
-- A mission may report anything, so every value is brought to its type here.

CREATE OR REPLACE FUNCTION rowan.number_in(value jsonb) RETURNS jsonb LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE WHEN jsonb_typeof(value) = 'number' THEN value END
$$;

-- When the event that calls a task off has come after all, too late to do so, unless the task's own event has come again since.
CREATE OR REPLACE FUNCTION rowan.taken_back_at(task rowan.tasks) RETURNS timestamptz LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT e.at FROM (
                SELECT * FROM rowan.events e
                WHERE e.home = task.home AND e.at > task.happened_at AND rowan.word(e.kind) IN (rowan.word(task.cause), rowan.word(task.cancelled_by))
                  AND (rowan.subject_of(e.payload, task.per) <@ task.subject OR rowan.subject_of(e.payload, task.per) @> task.subject)
                ORDER BY e.at DESC, e.id DESC LIMIT 1) e
            WHERE rowan.word(e.kind) = rowan.word(task.cancelled_by));
END $$;

-- One alert. What its search has found so far fills the gaps. If that is nobody, the first suspect stands in.
CREATE OR REPLACE FUNCTION rowan.describe(a rowan.alerts) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
DECLARE
    task rowan.tasks := (SELECT t FROM rowan.tasks t WHERE t.id = a.task_id);
    known jsonb := jsonb_strip_nulls(rowan.details_of(task.result)) || jsonb_strip_nulls(a.details);
    suspect jsonb := CASE WHEN a.kind IN ('not_found', 'reported') AND jsonb_typeof(task.result#>'{suspects,0}') = 'object' THEN task.result#>'{suspects,0}' END;
BEGIN
    IF suspect IS NOT NULL THEN
        known := jsonb_strip_nulls(suspect || jsonb_build_object('photos', jsonb_build_array(suspect->'photo')));
    END IF;
    RETURN jsonb_strip_nulls(jsonb_build_object(
        'id', a.id, 'kind', a.kind, 'home', a.home, 'reason', a.reason, 'urgent', a.urgent, 'task_id', a.task_id, 'raised_at', a.raised_at,
        'at', a.details->>'at', 'time_zone', (SELECT time_zone FROM rowan.homes WHERE name = a.home),
        'name', known->>'name', 'room', known->>'room', 'x', rowan.number_in(known->'x'), 'y', rowan.number_in(known->'y'),
        'heard', known->>'heard', 'photo', known#>>'{photos,0}', 'of_suspect', suspect IS NOT NULL,
        'on_floor', task.result @@ '$.people[0].on_floor == true', 'only_heard', task.result @@ '$.people[0].by == "voice"',
        'in_need', jsonb_array_length(jsonb_path_query_array(task.result, '$.people[*] ? (@.outcome != "ok")')),
        'looking_for', coalesce(nullif(task.params->>'name', ''), task.subject->>'name'), 'mission', task.mission, 'cause', rowan.word(task.cause),
        'outcome', task.result->>'outcome', 'taken_back_at', CASE WHEN task.cancelled_by IS NOT NULL THEN rowan.taken_back_at(task) END));
END $$;

-- A logged alert as rowan.alerts would show it, open or not. Faults are the only ones without a task, but for a test.
CREATE OR REPLACE FUNCTION rowan.as_alert(l rowan.alert_log) RETURNS rowan.alerts LANGUAGE sql IMMUTABLE AS $$
    SELECT l.task_id, l.reason, l.kind, l.raised_at, l.id, l.home, l.task_id IS NOT NULL OR l.kind = 'test', l.details
$$;

CREATE OR REPLACE FUNCTION rowan.note_as_alert(n rowan.notes) RETURNS rowan.alerts LANGUAGE sql IMMUTABLE AS $$
    SELECT n.task_id, n.text, 'note'::text, n.at, n.id, n.home, false, '{}'::jsonb
$$;

-- How a search is going, or what it came to. One whose robot has let its lease run out is "silent", and one that no robot can start is "waiting".
CREATE OR REPLACE FUNCTION rowan.search_card(task rowan.tasks) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN jsonb_strip_nulls(jsonb_build_object(
        'task_id', task.id, 'state', CASE WHEN task.state = 'active' AND task.lease_until < rowan.now() THEN 'silent'
                                          WHEN task.state = 'pending' AND NOT rowan.can_check(task.home) THEN 'waiting' ELSE task.state END,
        'percent', task.percent, 'at', coalesce(task.finished_at, task.created_at), 'outcome', task.result->>'outcome',
        'name', task.result->>'name', 'room', task.result->>'room', 'doubtful', task.result->>'alert' <> '',
        'suspects', (SELECT coalesce(jsonb_agg(jsonb_build_object('number', s.number, 'room', s.one->>'room', 'photo', s.one->>'photo', 'marked', EXISTS (
                                SELECT FROM rowan.home_facts f WHERE f.home = task.home AND f.key = 'marked_things'
                                   AND f.value @> jsonb_build_array(jsonb_build_object('x', s.one->'x', 'y', s.one->'y'))))), '[]')
                     FROM jsonb_path_query(task.result, '$.suspects[0 to 7]') WITH ORDINALITY s(one, number))));
END $$;

-- The line of the timeline that an incident is headed by: its gravest alert, or the gravest that is still open if a program has acknowledged others.
CREATE OR REPLACE FUNCTION rowan.lead_of(incident rowan.incidents) RETURNS rowan.timeline LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT t FROM rowan.timeline t JOIN rowan.alert_log l ON l.id = t.alert_id WHERE t.incident_id = incident.id
            ORDER BY incident.answered_at IS NULL AND l.acknowledged_at IS NOT NULL, t.gravity DESC, t.news DESC LIMIT 1);
END $$;

-- Every change of state, and of the alerts the lead, the latest that rang, and then the gravest.
CREATE OR REPLACE FUNCTION rowan.timeline_of(incident rowan.incidents, lead integer) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT jsonb_agg(jsonb_strip_nulls(jsonb_build_object(
                'news', t.news, 'at', t.at, 'what', t.what, 'who', t.who, 'times', t.times, 'gravity', t.gravity, 'loud', t.loud,
                'alert', (SELECT rowan.describe(rowan.as_alert(l)) FROM rowan.alert_log l WHERE l.id = t.alert_id))) ORDER BY t.news)
            FROM (SELECT * FROM rowan.timeline t WHERE t.incident_id = incident.id
                  ORDER BY t.news IN (lead, incident.loud_news, incident.alert_news, incident.state_news) DESC, t.what = 'alert', t.gravity DESC, t.news DESC
                  LIMIT 60) t);
END $$;

-- Whom an incident is about, if a home has one resident or the incident has its own.
CREATE OR REPLACE FUNCTION rowan.resident_in(incident rowan.incidents) RETURNS text LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN coalesce(incident.resident, (SELECT min(r.name) FROM rowan.residents r WHERE r.home = incident.home HAVING count(*) = 1));
END $$;

CREATE OR REPLACE FUNCTION rowan.incident_card(incident rowan.incidents) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
DECLARE
    lead integer := (rowan.lead_of(incident)).news;
BEGIN
    RETURN jsonb_strip_nulls(jsonb_build_object(
        'id', incident.id, 'home', incident.home, 'resident', rowan.resident_in(incident), 'own', incident.resident IS NOT NULL, 'lead', lead, 'test', incident.test,
        'opened_at', incident.opened_at,
        'taken_key', incident.taken_key, 'taker_seen', incident.taker_seen, 'closed_key', incident.closed_key, 'outcome', incident.outcome, 'note', incident.note,
        'timeline', rowan.timeline_of(incident, lead)));
END $$;

-- The same with its latest search, and with each contact's latest messages. It holds their links' tokens, so it is for the hub alone.
CREATE OR REPLACE FUNCTION rowan.full_card(incident rowan.incidents) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN rowan.incident_card(incident) || jsonb_strip_nulls(jsonb_build_object(
        'search', (SELECT rowan.search_card(t) FROM rowan.tasks t
                   WHERE t.id = ANY (ARRAY(SELECT l.task_id FROM rowan.timeline n JOIN rowan.alert_log l ON l.id = n.alert_id WHERE n.incident_id = incident.id))
                     AND t.state <> 'rejected' AND t.mission = ANY ((SELECT alarm_missions FROM rowan.fleet)::text[])
                   ORDER BY t.state = 'active' DESC, t.id DESC LIMIT 1),
        'told', (SELECT jsonb_agg(to_jsonb(d) - 'id' - 'rank' ORDER BY d.id) FROM (
                     SELECT id, key, contact, channel, token, news, round, urgent, with_words, attempts, sent_at, error, expires_at,
                            row_number() OVER (PARTITION BY key ORDER BY id DESC) AS rank
                     FROM rowan.deliveries WHERE incident_id = incident.id) d WHERE d.rank <= 20)));
END $$;
