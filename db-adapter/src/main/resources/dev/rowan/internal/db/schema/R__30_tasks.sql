-- A task's life, from being queued to its end. Whatever locks both a robot and a task locks the robot first.

-- Gives a task its final state, unless it has one. Says whether it did.
CREATE OR REPLACE FUNCTION rowan.end_task(task bigint, ending text, reason text) RETURNS boolean
LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    UPDATE rowan.tasks t
    SET state = ending, finished_at = rowan.clock_time(), lease_until = NULL,
        percent = CASE WHEN ending = 'succeeded' THEN 100 ELSE t.percent END,
        result = coalesce(t.result, '{}') || jsonb_strip_nulls(jsonb_build_object('reason', reason))
    WHERE t.id = task AND t.state IN ('pending', 'active');
    RETURN FOUND;
END $$;

-- Why no robot could ever run a task, or null if one could. A robot that is down still counts.
CREATE OR REPLACE FUNCTION rowan.objection(mission text, params jsonb, robot text, home text) RETURNS text
LANGUAGE plpgsql STABLE AS $$
#variable_conflict use_variable
BEGIN
    IF jsonb_typeof(params) <> 'object' THEN
        RETURN 'params must be a JSON object, such as {"room": "hall"}';
    ELSIF EXISTS (SELECT FROM rowan.robots r WHERE r.home = home AND mission = ANY (r.missions) AND (robot IS NULL OR r.name = robot)) THEN
        RETURN NULL;
    END IF;
    -- Whoever named no home has probably left that out by mistake.
    RETURN format('no registered robot%s offers the mission %L%s; %s', ' named ' || quote_literal(robot), mission, ' in ' || quote_literal(nullif(home, 'default')),
                  coalesce((SELECT 'name its home, as in home => ' || string_agg(quote_literal(o.home), ' or ' ORDER BY o.home)
                            FROM (SELECT DISTINCT r.home FROM rowan.robots r
                                  WHERE home = 'default' AND r.home <> home AND mission = ANY (r.missions) AND rowan.reaches(r.home) ORDER BY 1 LIMIT 5) o),
                           'see rowan.robots'));
END $$;

-- A search for a person expires only if it was told to.
CREATE OR REPLACE FUNCTION rowan.has_expired(t rowan.tasks, f rowan.fleet) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT coalesce(t.created_at + t.delay + coalesce(t.expires_after, CASE WHEN t.mission <> ALL (f.alarm_missions) THEN f.expires_after END)
                    < rowan.now(), false)
$$;

-- Ends a task that has waited too long.
CREATE OR REPLACE FUNCTION rowan.expire(task bigint, alarm boolean) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF rowan.end_task(task, 'cancelled', 'it expired before a robot took it') AND alarm THEN
        PERFORM rowan.raise_alert(task, 'expired', 'the alarm expired before a robot took it');
    END IF;
END $$;

-- A bound login that may serve as a robot, and is no carer's, must not outrank alarms.
CREATE OR REPLACE FUNCTION rowan.is_robots_login() RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN EXISTS (SELECT FROM rowan.own_homes) AND has_function_privilege(session_user, 'rowan.robot_sync'::regproc::oid, 'EXECUTE')
        AND NOT has_function_privilege(session_user, 'rowan.cancel_task'::regproc::oid, 'EXECUTE');
END $$;

-- Queues a task, and gives its id. One that no robot could ever run is rejected at once.
CREATE OR REPLACE FUNCTION rowan.submit_task(mission text, params jsonb DEFAULT '{}', priority integer DEFAULT 0, robot text DEFAULT NULL,
                                  home text DEFAULT NULL, expires_after interval DEFAULT NULL)
RETURNS bigint LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
#variable_conflict use_variable
DECLARE
    task bigint;
    fleet rowan.fleet := (SELECT f FROM rowan.fleet f);
    objection text;
BEGIN
    IF home IS NULL AND robot IS NOT NULL THEN
        home := (SELECT r.home FROM rowan.robots r WHERE r.name = robot AND rowan.reaches(r.home));
    END IF;
    home := rowan.home_for(home);
    IF priority > fleet.robot_priority AND rowan.is_robots_login() THEN
        RAISE EXCEPTION 'a robot''s login may submit at priority % at most; see rowan.fleet.robot_priority', fleet.robot_priority USING ERRCODE = '42501';
    END IF;
    IF NOT rowan.is_sane(expires_after) THEN
        RAISE EXCEPTION 'expires_after is %, which is more than 100 years', expires_after USING ERRCODE = '23514';
    END IF;
    objection := rowan.objection(mission, coalesce(params, '{}'), robot, home);
    INSERT INTO rowan.tasks (home, mission, params, priority, robot, for_robot, alarm, expires_after)
    VALUES (home, mission, coalesce(params, '{}'), coalesce(priority, 0), robot, robot,
            coalesce(priority, 0) > 0 OR mission = ANY (fleet.alarm_missions), expires_after)
    RETURNING id INTO task;
    IF objection IS NOT NULL THEN
        PERFORM rowan.end_task(task, 'rejected', objection);
    END IF;
    RETURN task;
END $$;

-- Says whether there was anything to cancel.
CREATE OR REPLACE FUNCTION rowan.cancel_task(id bigint) RETURNS boolean
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT CASE WHEN rowan.reaches((SELECT t.home FROM rowan.tasks t WHERE t.id = $1))
                THEN rowan.end_task($1, 'cancelled', 'cancelled by ' || session_user) ELSE false END;
$$;

-- Puts an active task back in the queue. One that has outlived too many robots fails instead.
CREATE OR REPLACE FUNCTION rowan.requeue(task bigint, died boolean) RETURNS void
LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    lost integer;
BEGIN
    UPDATE rowan.tasks SET deaths = deaths + died::integer WHERE id = task AND state = 'active' RETURNING deaths INTO lost;
    IF died AND lost >= (SELECT max_attempts FROM rowan.fleet) THEN
        PERFORM rowan.end_task(task, 'failed', format('%s robots died or went silent while running it', lost));
        PERFORM rowan.raise_alert(task, 'failed', format('failed: %s robots died or went silent while running it', lost));
    ELSE
        UPDATE rowan.tasks SET state = 'pending', robot = for_robot, lease_until = NULL, requeued_at = rowan.now()
        WHERE id = task AND state = 'active';
    END IF;
END $$;

-- Every change to a task passes here, whoever makes it, so no path can forget an alert or leave a claim open.
CREATE OR REPLACE FUNCTION rowan.task_changed() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    IF NEW.result IS DISTINCT FROM OLD.result AND NEW.result ?| '{outcome,alert}' THEN
        PERFORM rowan.alert_on_result(NEW.id, NEW.result, NULL);
    END IF;
    IF NEW.state IS NOT DISTINCT FROM OLD.state THEN
        RETURN NULL;
    END IF;
    IF OLD.state = 'active' THEN
        UPDATE rowan.claims SET ended_at = rowan.clock_time() WHERE task_id = NEW.id AND ended_at IS NULL;
    END IF;
    IF NEW.state = 'pending' THEN
        PERFORM pg_notify('new_task', NEW.id::text), pg_notify(rowan.channel_of(NEW.home), '');
    ELSIF NEW.state <> 'active' AND TG_OP = 'UPDATE' THEN
        DELETE FROM rowan.checkpoints WHERE task_id = NEW.id;
    END IF;
    IF NEW.state = 'cancelled' THEN
        PERFORM pg_notify('cancel_task', NEW.id::text), pg_notify(rowan.channel_of(NEW.home), '');
    ELSIF NEW.state IN ('failed', 'rejected') AND NEW.alarm THEN
        PERFORM rowan.raise_alert(NEW.id, NEW.state, concat_ws(': ', NEW.state, NEW.result->>'reason'));
    ELSIF NEW.state = 'succeeded' AND NEW.alarm AND TG_OP = 'UPDATE' THEN
        IF NEW.result->>'outcome' = 'ok' THEN
            PERFORM rowan.answer_again(NEW);
        ELSIF NEW.result->>'outcome' IS NULL AND (SELECT NEW.mission = ANY (alarm_missions) FROM rowan.fleet) THEN
            PERFORM rowan.raise_alert(NEW.id, 'unknown_outcome', 'the alarm ended without an outcome');
        END IF;
    END IF;
    RETURN NULL;
END $$;
CREATE OR REPLACE TRIGGER task_changed AFTER INSERT OR UPDATE OF state, result ON rowan.tasks
FOR EACH ROW EXECUTE FUNCTION rowan.task_changed();
