-- What a carer must look at. Every alert has an id of its own, and stays until that one is acknowledged.

-- Alarms that are late. They are worked out when someone looks, so they show even with every robot down. A task's first alert id
-- is for not_taken or silent, and its second for slow. An event that came late has a delay below zero.
CREATE OR REPLACE VIEW rowan.overdue AS
SELECT t.id AS task_id, 'not_taken' AS kind, 'no robot took the alarm in time' AS reason, due.at AS raised_at, t.alert_ids[1] AS id, t.home
FROM rowan.tasks t, LATERAL (SELECT coalesce(t.requeued_at, t.created_at + greatest(t.delay, '0')) + (SELECT take_within FROM rowan.fleet)) due(at)
WHERE t.state = 'pending' AND t.alarm AND due.at < rowan.statement_time()
UNION ALL
SELECT t.id, 'silent', format('robot %s went silent during the alarm', t.robot), t.lease_until, t.alert_ids[1], t.home
FROM rowan.tasks t
WHERE t.state = 'active' AND t.alarm AND t.lease_until < rowan.statement_time()
UNION ALL
SELECT t.id, 'slow', 'the alarm is still not answered', due.at, t.alert_ids[2], t.home
FROM rowan.tasks t, LATERAL (SELECT t.started_at + (SELECT finish_within FROM rowan.fleet)) due(at)
WHERE t.state = 'active' AND t.alarm AND due.at < rowan.statement_time();

-- The scalar subquery keeps the planner from ever reading the whole log.
CREATE OR REPLACE VIEW rowan.alerts WITH (security_barrier) AS
SELECT * FROM (
    SELECT task_id, reason, kind, raised_at, id, home, true AS urgent, details
    FROM rowan.alert_log WHERE acknowledged_at IS NULL AND cleared_at IS NULL
    UNION ALL
    SELECT *, '{}' FROM (SELECT task_id, reason, kind, raised_at, id, home, true FROM rowan.overdue
                         UNION ALL SELECT NULL, reason, kind, raised_at, id, home, false FROM rowan.faults) found
    WHERE (SELECT true FROM rowan.alert_log l WHERE l.id = found.id) IS NULL) open
WHERE NOT EXISTS (SELECT FROM rowan.own_homes) OR home IN (SELECT o.home FROM rowan.own_homes o);

-- Raises an alert, or brings the details of the same one up to date. It never waits for a carer's open transaction.
CREATE OR REPLACE FUNCTION rowan.raise_alert(task bigint, kind text, reason text, once text, details jsonb) RETURNS void
LANGUAGE plpgsql AS $$
#variable_conflict use_variable
BEGIN
    IF EXISTS (SELECT FROM rowan.alert_log l WHERE l.task_id = task AND l.once = once) THEN
        UPDATE rowan.alert_log a SET details = a.details || details
        WHERE a.id IN (SELECT l.id FROM rowan.alert_log l WHERE l.task_id = task AND l.once = once AND l.details || details <> l.details
                       FOR NO KEY UPDATE SKIP LOCKED);
    ELSE
        INSERT INTO rowan.alert_log (home, task_id, kind, reason, once, details)
        SELECT t.home, task, kind, reason, once, details FROM rowan.tasks t WHERE t.id = task ON CONFLICT DO NOTHING;
        PERFORM pg_notify('alert', task::text);
    END IF;
END $$;

-- The same, for an alert of which a task has one of each kind.
CREATE OR REPLACE FUNCTION rowan.raise_alert(task bigint, kind text, reason text) RETURNS void
LANGUAGE sql AS $$ SELECT rowan.raise_alert($1, $2, $3, $2, '{}') $$;

-- A search repeats its outcome as it goes on, which is a new alert only if more people are in need. A text is a new
-- alert at each report, unless the same is still open. Without a report's number, it has to differ from the last.
CREATE OR REPLACE FUNCTION rowan.alert_on_result(task bigint, result jsonb, report text) RETURNS void
LANGUAGE plpgsql AS $$
DECLARE
    outcome text := rowan.word(result->>'outcome');
    in_need integer := jsonb_array_length(jsonb_path_query_array(result, '$.people[*] ? (@.outcome != "ok")'));
    words text := nullif(result->>'alert', '');
BEGIN
    IF outcome IN ('needs_help', 'unresponsive', 'not_found') THEN
        PERFORM rowan.raise_alert(task, outcome, outcome || CASE WHEN in_need > 1 THEN format(': %s people may be in need', in_need) ELSE '' END,
                                  outcome || CASE WHEN in_need > 1 THEN ' ' || in_need ELSE '' END, rowan.details_of(result));
    ELSIF result->>'outcome' <> 'ok' AND (SELECT t.alarm FROM rowan.tasks t WHERE t.id = task) THEN
        PERFORM rowan.raise_alert(task, 'unknown_outcome', format('the alarm reported %L, which is not "ok"', result->>'outcome'),
                                  'outcome ' || md5(outcome), rowan.details_of(result));
    END IF;
    IF words IS NOT NULL AND NOT EXISTS (
            SELECT FROM rowan.alert_log l
            WHERE l.task_id = task AND l.kind = 'reported' AND l.reason = words AND (l.acknowledged_at IS NULL OR report IS NULL)) THEN
        PERFORM rowan.raise_alert(task, 'reported', words, md5(coalesce(report, words)), '{}');
    END IF;
END $$;

-- A text that a task reports as its "note" is passed on quietly, once.
CREATE OR REPLACE FUNCTION rowan.take_note() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    INSERT INTO rowan.notes (home, task_id, text) VALUES (NEW.home, NEW.id, NEW.result->>'note') ON CONFLICT DO NOTHING;
    RETURN NULL;
END $$;
CREATE OR REPLACE TRIGGER take_note AFTER INSERT OR UPDATE OF result ON rowan.tasks
FOR EACH ROW WHEN (btrim(NEW.result->>'note') <> '') EXECUTE FUNCTION rowan.take_note();

-- An alert that a late alarm has shown stays when the alarm moves on.
CREATE OR REPLACE FUNCTION rowan.watch_alarm() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    IF TG_OP = 'UPDATE' THEN
        INSERT INTO rowan.alert_log (id, home, task_id, kind, reason, raised_at)
        SELECT coalesce(id, nextval('rowan.alert_ids')), home, task_id, kind, reason, raised_at FROM rowan.overdue WHERE task_id = OLD.id
        ON CONFLICT DO NOTHING;
    END IF;
    IF NEW.state IN ('pending', 'active') THEN
        NEW.alert_ids := ARRAY[nextval('rowan.alert_ids'), coalesce(NEW.alert_ids[2], nextval('rowan.alert_ids'))];
    END IF;
    RETURN NEW;
END $$;
CREATE OR REPLACE TRIGGER watch_new_alarm BEFORE INSERT ON rowan.tasks FOR EACH ROW WHEN (NEW.alarm) EXECUTE FUNCTION rowan.watch_alarm();
CREATE OR REPLACE TRIGGER watch_alarm BEFORE UPDATE OF state, lease_until ON rowan.tasks FOR EACH ROW
WHEN (NEW.alarm AND (NEW.state <> OLD.state OR (OLD.lease_until < rowan.statement_time() AND NEW.lease_until > OLD.lease_until)))
EXECUTE FUNCTION rowan.watch_alarm();

-- Raises an urgent alert that says that it is a test, and gives its id.
CREATE OR REPLACE FUNCTION rowan.test_alarm(home text DEFAULT NULL, who text DEFAULT NULL) RETURNS bigint
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    INSERT INTO rowan.alert_log (home, kind, reason) VALUES (rowan.home_for($1), 'test', 'a test alarm, started by ' || coalesce($2, session_user)) RETURNING id;
$$;
