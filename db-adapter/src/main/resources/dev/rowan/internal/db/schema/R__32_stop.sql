-- The stop latch. It survives restarts, and only start_robots releases it.

-- The payload "latched" tells a robot that the tables already know. Any other stop, it latches itself.
-- For a bound login, all robots are those of its homes.
CREATE OR REPLACE FUNCTION rowan.stop_robots(robot text DEFAULT NULL) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
#variable_conflict use_variable
DECLARE
    own text[] := nullif(ARRAY(SELECT home FROM rowan.own_homes), '{}');
    task rowan.tasks;
BEGIN
    IF robot IS NULL AND own IS NULL THEN
        UPDATE rowan.fleet SET stopped = true WHERE only_row;
    ELSIF robot IS NULL THEN
        UPDATE rowan.homes SET stopped = true WHERE name = ANY (own);
    ELSIF own IS NOT NULL AND NOT EXISTS (SELECT FROM rowan.robots r WHERE r.name = robot AND r.home = ANY (own)) THEN
        RAISE EXCEPTION 'there is no robot named % in this login''s homes', robot USING ERRCODE = '42501';
    ELSIF NOT EXISTS (SELECT FROM rowan.robots r WHERE r.name = robot) THEN
        RAISE WARNING 'no robot named % has registered; it will be stopped when it does', robot;
        INSERT INTO rowan.robots (name) VALUES (robot) ON CONFLICT DO NOTHING;
    END IF;
    UPDATE rowan.robots r SET stopped = true WHERE (robot IS NULL OR r.name = robot) AND (own IS NULL OR r.home = ANY (own));
    FOR task IN SELECT * FROM rowan.tasks t
                WHERE t.state = 'active' AND (robot IS NULL OR t.robot = robot) AND (own IS NULL OR t.home = ANY (own)) ORDER BY t.id LOOP
        IF rowan.end_task(task.id, 'cancelled', 'the robot was stopped') AND task.alarm THEN
            PERFORM rowan.raise_alert(task.id, 'stopped', 'stopped: the robot was stopped during the alarm');
        END IF;
    END LOOP;
    IF robot IS NULL AND own IS NOT NULL THEN
        PERFORM pg_notify('stop_robot' || r.name, 'latched') FROM rowan.robots r WHERE r.home = ANY (own);
    ELSE
        PERFORM pg_notify(coalesce('stop_robot' || robot, 'global_stop'), 'latched');
    END IF;
END $$;

CREATE OR REPLACE FUNCTION rowan.start_robots(robot text DEFAULT NULL) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    own text[] := nullif(ARRAY(SELECT home FROM rowan.own_homes), '{}');
BEGIN
    UPDATE rowan.fleet SET stopped = false WHERE robot IS NULL AND own IS NULL;
    UPDATE rowan.homes SET stopped = false WHERE stopped AND robot IS NULL AND (own IS NULL OR name = ANY (own));
    UPDATE rowan.robots r SET stopped = false WHERE (robot IS NULL OR r.name = robot) AND (own IS NULL OR r.home = ANY (own));
    IF robot IS NOT NULL AND NOT FOUND THEN
        RAISE EXCEPTION 'there is no robot named %', robot USING HINT = 'See rowan.robots.';
    END IF;
    PERFORM pg_notify(coalesce('start_robot' || robot, 'global_start'), '');
END $$;
