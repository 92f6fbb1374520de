-- What people, sensors and their triggers call, and the alerts that follow from it.
-- Whatever locks both a robot and a task locks the robot first.

-- Alarms that are late. They are worked out when someone looks, so they show even with every robot down.
CREATE VIEW rowan.overdue AS
SELECT t.id AS task_id, 'not_taken' AS kind, 'no robot took the alarm in time' AS reason, due.at AS raised_at
FROM rowan.tasks t, rowan.fleet f, LATERAL (SELECT coalesce(t.requeued_at, t.created_at + t.delay) + f.take_within) due(at)
WHERE t.state = 'pending' AND t.alarm AND due.at < now()
UNION ALL
SELECT t.id, 'silent', format('robot %s went silent during the alarm', t.robot), t.lease_until
FROM rowan.tasks t
WHERE t.state = 'active' AND t.alarm AND t.lease_until < now()
UNION ALL
SELECT t.id, 'slow', 'the alarm is still not answered', t.started_at + f.finish_within
FROM rowan.tasks t, rowan.fleet f
WHERE t.state = 'active' AND t.alarm AND t.started_at + f.finish_within < now();

CREATE VIEW rowan.alerts AS
SELECT task_id, reason, kind, raised_at FROM rowan.alert_log WHERE acknowledged_at IS NULL
UNION ALL
SELECT task_id, reason, kind, raised_at FROM rowan.overdue o
WHERE NOT EXISTS (SELECT FROM rowan.alert_log l WHERE l.task_id = o.task_id AND l.kind = o.kind);

CREATE FUNCTION rowan.raise_alert(task bigint, kind text, reason text) RETURNS void
LANGUAGE sql SET search_path = pg_catalog, pg_temp AS $$
    INSERT INTO rowan.alert_log (task_id, kind, reason) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING;
    SELECT pg_notify('alert', $1::text);
$$;

CREATE FUNCTION rowan.alert_on_outcome(task bigint, result jsonb) RETURNS void
LANGUAGE sql SET search_path = pg_catalog, pg_temp AS $$
    SELECT rowan.raise_alert($1, $2->>'outcome', $2->>'outcome')
    WHERE $2->>'outcome' IN ('needs_help', 'unresponsive', 'not_found');
    SELECT rowan.raise_alert($1, 'reported', $2->>'alert') WHERE $2->>'alert' <> '';
$$;

-- Every change to a task passes here, whoever makes it, so no path can forget an alert or leave a claim open.
CREATE FUNCTION rowan.task_changed() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    IF NEW.result IS DISTINCT FROM OLD.result THEN
        PERFORM rowan.alert_on_outcome(NEW.id, NEW.result);
    END IF;
    IF NEW.state IS NOT DISTINCT FROM OLD.state THEN
        RETURN NULL;
    END IF;
    IF OLD.state = 'active' THEN
        UPDATE rowan.claims SET ended_at = clock_timestamp() WHERE task_id = NEW.id AND ended_at IS NULL;
    ELSIF OLD.state = 'pending' AND OLD.alarm
            AND coalesce(OLD.requeued_at, OLD.created_at + OLD.delay) + (SELECT take_within FROM rowan.fleet) < now() THEN
        PERFORM rowan.raise_alert(NEW.id, 'not_taken', 'no robot took the alarm in time');
    END IF;
    IF NEW.state = 'pending' THEN
        PERFORM pg_notify('new_task', NEW.id::text);
    ELSIF NEW.state <> 'active' AND TG_OP = 'UPDATE' THEN
        DELETE FROM rowan.checkpoints WHERE task_id = NEW.id;
    END IF;
    IF NEW.state = 'cancelled' THEN
        PERFORM pg_notify('cancel_task', NEW.id::text);
    ELSIF NEW.state IN ('failed', 'rejected') AND NEW.alarm THEN
        PERFORM rowan.raise_alert(NEW.id, NEW.state, concat_ws(': ', NEW.state, NEW.result->>'reason'));
    END IF;
    RETURN NULL;
END $$;

CREATE TRIGGER task_changed AFTER INSERT OR UPDATE OF state, result ON rowan.tasks
FOR EACH ROW EXECUTE FUNCTION rowan.task_changed();

-- Gives a task its final state, unless it has one. Says whether it did.
CREATE FUNCTION rowan.end_task(task bigint, ending text, reason text) RETURNS boolean
LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    UPDATE rowan.tasks t
    SET state = ending, finished_at = clock_timestamp(), lease_until = NULL,
        percent = CASE WHEN ending = 'succeeded' THEN 100 ELSE t.percent END,
        result = coalesce(t.result, '{}') || jsonb_strip_nulls(jsonb_build_object('reason', reason))
    WHERE t.id = task AND t.state IN ('pending', 'active');
    RETURN FOUND;
END $$;

-- Why no robot could ever run a task, or null if one could. A robot that is down still counts.
CREATE FUNCTION rowan.objection(mission text, params jsonb, robot text) RETURNS text
LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    IF jsonb_typeof(params) <> 'object' THEN
        RETURN 'params must be a JSON object, such as {"room": "hall"}';
    ELSIF EXISTS (SELECT FROM rowan.robots r WHERE mission = ANY (r.missions) AND (robot IS NULL OR r.name = robot)) THEN
        RETURN NULL;
    ELSIF robot IS NULL THEN
        RETURN format('no registered robot offers the mission %L; see rowan.robots', mission);
    END IF;
    RETURN format('no registered robot named %L offers the mission %L; see rowan.robots', robot, mission);
END $$;

CREATE FUNCTION rowan.submit_task(mission text, params jsonb DEFAULT '{}', priority integer DEFAULT 0, robot text DEFAULT NULL)
RETURNS bigint LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
#variable_conflict use_variable
DECLARE
    task bigint;
    objection text := rowan.objection(mission, coalesce(params, '{}'), robot);
BEGIN
    INSERT INTO rowan.tasks (mission, params, priority, robot, for_robot, alarm)
    SELECT mission, coalesce(params, '{}'), coalesce(priority, 0), robot, robot,
           coalesce(priority, 0) > 0 OR mission = ANY (f.alarm_missions)
    FROM rowan.fleet f
    RETURNING id INTO STRICT task;
    IF objection IS NOT NULL THEN
        PERFORM rowan.end_task(task, 'rejected', objection);
    END IF;
    RETURN task;
END $$;

-- Says whether there was anything to cancel.
CREATE FUNCTION rowan.cancel_task(id bigint) RETURNS boolean
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT rowan.end_task($1, 'cancelled', 'cancelled by ' || session_user);
$$;

CREATE FUNCTION rowan.apply_rules() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    rule rowan.rules;
    about jsonb;
    task bigint;
BEGIN
    -- Locking the waiting alarms makes a repeat of their event wait for a cancellation that is under way. Otherwise
    -- the repeat could be dropped as a duplicate of an alarm that is about to go.
    PERFORM rowan.end_task(due.id, 'cancelled', 'cancelled by the event ' || NEW.kind)
    FROM (SELECT t.id FROM rowan.tasks t
          WHERE t.state = 'pending' AND t.cancelled_by = NEW.kind AND t.started_at IS NULL
            AND t.created_at <= NEW.at AND NEW.at < t.created_at + t.delay
            AND NOT EXISTS (SELECT FROM jsonb_each(t.subject) s WHERE s.value <> coalesce(NEW.payload->s.key, 'null'))
          ORDER BY t.id FOR UPDATE) due;

    FOR rule IN SELECT * FROM rowan.rules r WHERE r.event = NEW.kind ORDER BY r.delay, r.id LOOP
        about := CASE WHEN rule.per IS NULL THEN '{}' ELSE jsonb_build_object(rule.per, NEW.payload->rule.per) END;
        INSERT INTO rowan.tasks (mission, params, priority, delay, alarm, cause, cancelled_by, subject, repeat_key)
        VALUES (rule.mission, rule.params, rule.priority, rule.delay, rule.alarm, NEW.kind, rule.cancelled_by, about,
                md5(jsonb_build_array(NEW.kind, rule.mission, rule.params, about)::text))
        ON CONFLICT DO NOTHING
        RETURNING id INTO task;
        PERFORM rowan.end_task(task, 'rejected', o.reason)
        FROM rowan.objection(rule.mission, rule.params, NULL) o(reason)
        WHERE task IS NOT NULL AND o.reason IS NOT NULL;
    END LOOP;
    RETURN NULL;
END $$;

CREATE TRIGGER apply_rules AFTER INSERT ON rowan.events FOR EACH ROW EXECUTE FUNCTION rowan.apply_rules();

CREATE FUNCTION rowan.record_event(kind text, payload jsonb DEFAULT '{}') RETURNS bigint
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    INSERT INTO rowan.events (kind, payload) VALUES ($1, coalesce($2, '{}')) RETURNING id;
$$;

-- A null value removes the fact.
CREATE FUNCTION rowan.set_fact(key text, value jsonb) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    DELETE FROM rowan.facts f WHERE f.key = $1 AND $2 IS NULL;
    INSERT INTO rowan.facts (key, value) SELECT $1, $2 WHERE $2 IS NOT NULL
    ON CONFLICT (key) DO UPDATE SET value = excluded.value, updated_at = now();
$$;

CREATE FUNCTION rowan.set_user_position(room text, x double precision DEFAULT NULL, y double precision DEFAULT NULL)
RETURNS void LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    INSERT INTO rowan.user_position (room, x, y) VALUES ($1, $2, $3)
    ON CONFLICT (only_row) DO UPDATE SET room = excluded.room, x = excluded.x, y = excluded.y, updated_at = now();
$$;

CREATE FUNCTION rowan.announce_facts() RETURNS trigger
LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    PERFORM pg_notify('facts_changed', '');
    RETURN NULL;
END $$;

CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON rowan.facts EXECUTE FUNCTION rowan.announce_facts();
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON rowan.settings EXECUTE FUNCTION rowan.announce_facts();
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON rowan.places EXECUTE FUNCTION rowan.announce_facts();
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON rowan.hotspots EXECUTE FUNCTION rowan.announce_facts();
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON rowan.user_position EXECUTE FUNCTION rowan.announce_facts();

-- The payload "latched" tells a robot that the tables already know. Any other stop, it latches itself.
CREATE FUNCTION rowan.stop_robots(robot text DEFAULT NULL) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
#variable_conflict use_variable
DECLARE
    task rowan.tasks;
BEGIN
    IF robot IS NULL THEN
        UPDATE rowan.fleet SET stopped = true WHERE only_row;
    ELSIF NOT EXISTS (SELECT FROM rowan.robots r WHERE r.name = robot) THEN
        RAISE WARNING 'no robot named % has registered; it will be stopped when it does', robot;
        INSERT INTO rowan.robots (name) VALUES (robot) ON CONFLICT DO NOTHING;
    END IF;
    UPDATE rowan.robots r SET stopped = true WHERE robot IS NULL OR r.name = robot;
    FOR task IN SELECT * FROM rowan.tasks t WHERE t.state = 'active' AND (robot IS NULL OR t.robot = robot) ORDER BY t.id LOOP
        IF rowan.end_task(task.id, 'cancelled', 'the robot was stopped') AND task.alarm THEN
            PERFORM rowan.raise_alert(task.id, 'stopped', 'stopped: the robot was stopped during the alarm');
        END IF;
    END LOOP;
    PERFORM pg_notify(coalesce('stop_robot' || robot, 'global_stop'), 'latched');
END $$;

CREATE FUNCTION rowan.start_robots(robot text DEFAULT NULL) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    UPDATE rowan.fleet SET stopped = false WHERE robot IS NULL;
    UPDATE rowan.robots r SET stopped = false WHERE robot IS NULL OR r.name = robot;
    IF robot IS NOT NULL AND NOT FOUND THEN
        RAISE EXCEPTION 'there is no robot named %', robot USING HINT = 'See rowan.robots.';
    END IF;
    PERFORM pg_notify(coalesce('start_robot' || robot, 'global_start'), '');
END $$;

-- Takes a task's present alerts off the list, and says how many there were. A new kind of alert still shows.
CREATE FUNCTION rowan.acknowledge_alert(task_id bigint) RETURNS integer
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    INSERT INTO rowan.alert_log (task_id, kind, reason, raised_at)
    SELECT o.task_id, o.kind, o.reason, o.raised_at FROM rowan.overdue o WHERE o.task_id = $1
    ON CONFLICT DO NOTHING;
    WITH done AS (
        UPDATE rowan.alert_log l SET acknowledged_at = now(), acknowledged_by = session_user
        WHERE l.task_id = $1 AND l.acknowledged_at IS NULL RETURNING 1)
    SELECT count(*)::integer FROM done;
$$;
