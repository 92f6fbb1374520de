-- What a robot says about its tasks. Reports come from its outbox, perhaps late and perhaps twice.

-- Gives a robot a claim that the tables do not know: the task is its own, or a failover or a restore has lost the claim.
-- The robot says what it is doing. If it cannot, that may well be an alarm.
CREATE OR REPLACE FUNCTION rowan.adopt(robot text, token uuid, about jsonb) RETURNS bigint
LANGUAGE plpgsql AS $$
#variable_conflict use_variable
DECLARE
    fleet rowan.fleet := (SELECT f FROM rowan.fleet f);
    me rowan.robots;
    task bigint;
BEGIN
    SELECT * INTO me FROM rowan.robots r WHERE r.name = robot FOR NO KEY UPDATE;
    IF EXISTS (SELECT FROM rowan.claims c WHERE c.token = token) THEN
        RETURN (SELECT c.task_id FROM rowan.claims c WHERE c.token = token AND c.robot = robot);
    END IF;
    -- A restored database may have given the id to another task since. The search began before the tables say, and so
    -- cannot answer the events that have joined it.
    UPDATE rowan.tasks t SET state = 'active', robot = me.name, lease_until = rowan.now() + fleet.lease, started_at = coalesce(t.started_at, t.created_at)
    WHERE t.id = (about->>'id')::bigint AND t.created_at = (about->>'created_at')::timestamptz AND t.home = me.home AND t.state = 'pending'
    RETURNING t.id INTO task;
    IF NOT FOUND THEN
        INSERT INTO rowan.tasks (home, mission, params, priority, cause, state, robot, for_robot, started_at, lease_until, alarm)
        VALUES (me.home, coalesce(about->>'mission', 'unknown'), coalesce(about->'params', '{}'), coalesce((about->>'priority')::integer, 0),
                about->>'cause', 'active', me.name, CASE WHEN about->'id' IS NULL THEN me.name END, rowan.now(), rowan.now() + fleet.lease,
                about IS NULL OR about @> '{"alarm": true}' OR about->>'mission' = ANY (fleet.alarm_missions))
        RETURNING id INTO task;
    END IF;
    INSERT INTO rowan.claims (token, task_id, robot) VALUES (token, task, me.name);
    RETURN task;
END $$;

-- One report from the outbox. Each claim numbers its reports, so one that is sent again changes nothing.
-- Photos, and the alarming part of a result that is held up, come out of turn and on connections of their own.
CREATE OR REPLACE FUNCTION rowan.robot_report(session uuid, report jsonb) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    me text := rowan.robot_of(session);
    kind text := report->>'kind';
    its_token uuid := report->>'token';
    number bigint := report->>'number';
    body jsonb := report->'body';
    task bigint;
    here text;
    holds boolean;
BEGIN
    IF kind = 'stop' THEN
        PERFORM rowan.stop_robots(me);
        RETURN;
    ELSIF kind = 'photo' THEN
        -- Whatever wait there is comes before any row is locked.
        LOCK TABLE rowan.photos IN ROW EXCLUSIVE MODE;
    END IF;

    SELECT t.id INTO task FROM rowan.claims c JOIN rowan.tasks t ON t.id = c.task_id WHERE c.token = its_token AND c.robot = me FOR KEY SHARE OF t;
    IF NOT FOUND THEN
        task := rowan.adopt(me, its_token, coalesce(report->'task', CASE WHEN kind = 'begin' THEN body END));
    END IF;
    IF task IS NULL THEN
        RETURN;
    ELSIF kind = 'photo' THEN
        INSERT INTO rowan.photos (task_id, name, details, jpeg)
        VALUES (task, body->>'name', body->'details', decode(body->>'jpeg', 'base64')) ON CONFLICT DO NOTHING;
        RETURN;
    ELSIF kind = 'ahead' THEN
        PERFORM rowan.alert_on_result(task, body, its_token || ' ' || number) FROM rowan.claims c WHERE c.token = its_token AND c.last_report < number;
        RETURN;
    END IF;

    SELECT home INTO here FROM rowan.tasks WHERE id = task FOR NO KEY UPDATE;
    UPDATE rowan.claims c SET last_report = number WHERE c.token = its_token AND c.last_report < number RETURNING c.ended_at IS NULL INTO holds;
    IF NOT FOUND THEN
        RETURN;
    END IF;

    -- A robot that has lost a task cannot change it. But what it saw is kept, and a call for help is never dropped.
    IF kind = 'finding' THEN
        INSERT INTO rowan.findings (task_id, robot, kind, details) VALUES (task, me, body->>'kind', body->'details');
        IF holds AND body->>'kind' = 'hotspot' THEN
            DELETE FROM rowan.home_hotspots h WHERE h.home = here AND lower(h.name) = lower(body->'details'->>'name');
            INSERT INTO rowan.home_hotspots SELECT * FROM jsonb_populate_record(NULL::rowan.home_hotspots, body->'details' || jsonb_build_object('home', here));
        END IF;
    ELSIF kind = 'result' THEN
        PERFORM rowan.alert_on_result(task, body, its_token || ' ' || number);
        IF holds THEN
            UPDATE rowan.tasks SET result = coalesce(result, '{}') || body WHERE id = task;
        ELSE
            INSERT INTO rowan.findings (task_id, robot, kind, details) VALUES (task, me, 'late_result', body);
        END IF;
    ELSIF NOT holds THEN
        RETURN;
    ELSIF kind = 'progress' THEN
        UPDATE rowan.tasks SET percent = (body->>'percent')::integer WHERE id = task;
    ELSIF kind = 'checkpoint' THEN
        INSERT INTO rowan.checkpoints (task_id, state) VALUES (task, body) ON CONFLICT (task_id) DO UPDATE SET state = body;
    ELSIF kind = 'finish' AND body->>'state' IN ('succeeded', 'failed', 'rejected') THEN
        PERFORM rowan.end_task(task, body->>'state', body->>'reason');
    ELSIF kind = 'hand_back' THEN
        PERFORM rowan.requeue(task, false);
    END IF;
END $$;
