-- How a robot's process makes itself known, and what its own page may ask. It sees the tasks of its own home only.
-- Each call is one statement, so a connection that dies halfway holds no lock.

-- The robot that a session belongs to.
CREATE OR REPLACE FUNCTION rowan.robot_of(session uuid) RETURNS text
LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    me text := (SELECT s.robot FROM rowan.sessions s WHERE s.id = session);
BEGIN
    IF me IS NULL THEN
        RAISE EXCEPTION 'this robot is no longer registered' USING ERRCODE = 'RW001';
    END IF;
    RETURN me;
END $$;

CREATE OR REPLACE FUNCTION rowan.robot_home(session uuid) RETURNS text
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT home FROM rowan.robots WHERE name = rowan.robot_of($1);
$$;

-- A name belongs to the first login that uses it. A new process replaces the one before, unless it only returns
-- after losing its session, in which case it must not push out a successor. A robot that names no home keeps its own.
CREATE OR REPLACE FUNCTION rowan.robot_register(robot text, session uuid, returning_process boolean, home text DEFAULT NULL) RETURNS uuid
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
#variable_conflict use_variable
DECLARE
    bound boolean := EXISTS (SELECT FROM rowan.own_homes);
    present text := (SELECT r.home FROM rowan.robots r WHERE r.name = robot AND r.last_seen IS NOT NULL);
BEGIN
    IF present IS NOT NULL AND NOT rowan.reaches(present) THEN
        RAISE EXCEPTION 'the robot name % is in use in another home; choose another name', robot USING ERRCODE = 'RW002';
    ELSIF home IS NOT NULL AND NOT bound AND has_table_privilege(session_user, 'rowan.homes', 'INSERT') THEN
        INSERT INTO rowan.homes (name) VALUES (rowan.present_name(home)) ON CONFLICT DO NOTHING;
    END IF;
    home := rowan.home_for(coalesce(home, present));
    PERFORM FROM rowan.home_logins l WHERE l.login = session_user::text AND l.home = home FOR UPDATE;
    IF bound AND EXISTS (SELECT FROM rowan.robots r WHERE r.home = home AND r.login = session_user::text AND r.name <> robot)
            AND NOT EXISTS (SELECT FROM rowan.robots r WHERE r.home = home AND r.login = session_user::text AND r.name = robot) THEN
        RAISE EXCEPTION 'this login already has a robot in %; give each robot its own login, or delete the old row from rowan.robots', home
        USING ERRCODE = 'RW002';
    END IF;
    INSERT INTO rowan.robots AS r (name, home, login, last_seen, stopped)
    SELECT robot, home, session_user, rowan.now(), f.stopped OR h.stopped FROM rowan.fleet f, rowan.homes h WHERE h.name = home FOR SHARE
    ON CONFLICT ON CONSTRAINT robots_pkey DO UPDATE SET login = coalesce(r.login, session_user), home = excluded.home, last_seen = rowan.now(), back_at = NULL, doing = NULL
    WHERE r.login IS NULL OR r.login = session_user OR pg_has_role(session_user, current_user, 'MEMBER');
    IF NOT FOUND THEN
        RAISE EXCEPTION 'the robot name % belongs to another login; choose another name, or clear its login in rowan.robots', robot
        USING ERRCODE = 'RW002';
    END IF;
    INSERT INTO rowan.sessions AS s (robot, id) VALUES (robot, session)
    ON CONFLICT ON CONSTRAINT sessions_pkey DO UPDATE SET id = session WHERE NOT returning_process;
    IF NOT FOUND THEN
        RAISE EXCEPTION 'another process now serves as %; give each robot its own name', robot USING ERRCODE = 'RW002';
    END IF;
    RETURN (SELECT id FROM rowan.fleet);
END $$;

-- Says which missions the robot can run, and what is wrong with the other files.
CREATE OR REPLACE FUNCTION rowan.robot_offer(session uuid, offers jsonb, problems jsonb) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    UPDATE rowan.robots SET missions = ARRAY(SELECT jsonb_object_keys($2) ORDER BY 1), offers = $2, problems = $3
    WHERE name = rowan.robot_of($1);
    -- A task that has begun keeps its chance: a robot may still hold the version that it began with.
    SELECT rowan.end_task(t.id, 'rejected', o.reason)
    FROM rowan.tasks t, rowan.objection(t.mission, t.params, t.for_robot, t.home) o(reason)
    WHERE t.home = rowan.robot_home($1) AND t.state = 'pending' AND o.reason IS NOT NULL AND t.started_at IS NULL;
$$;

-- Called by a new process once its outbox is empty: whatever its name still holds, its predecessor died with.
CREATE OR REPLACE FUNCTION rowan.robot_recover(session uuid) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT rowan.requeue(t.id, true) FROM rowan.tasks t WHERE t.state = 'active' AND t.robot = rowan.robot_of($1);
$$;

-- Stores the floor plan on which carers see where someone is.
CREATE OR REPLACE FUNCTION rowan.robot_plan(session uuid, plan jsonb) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    INSERT INTO rowan.floor_plans VALUES (rowan.home_for(rowan.robot_home($1)), $2) ON CONFLICT (home) DO UPDATE SET plan = excluded.plan;
$$;

-- Says which follow-up the robot is running, such as staying with someone, or null for none. That is no task, so the tables would not know of it.
CREATE OR REPLACE FUNCTION rowan.robot_doing(session uuid, mission text) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    UPDATE rowan.robots SET doing = $2 WHERE name = rowan.robot_of($1);
$$;

-- For a robot's own page: its home's open tasks, and the latest that it finished.
CREATE OR REPLACE FUNCTION rowan.robot_board(session uuid) RETURNS jsonb
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    me text := rowan.robot_of(session);
    here text := rowan.home_for(rowan.robot_home(session));
BEGIN
    RETURN (SELECT coalesce(jsonb_agg(jsonb_build_object(
        'id', t.id, 'mission', t.mission, 'params', t.params, 'priority', t.priority, 'state', t.state, 'robot', t.robot,
        'percent', t.percent, 'result', t.result, 'cause', t.cause, 'finished_at', t.finished_at,
        'due_in', ceil(extract(epoch FROM t.created_at + t.delay - rowan.now()))) ORDER BY t.id DESC), '[]')
    FROM ((SELECT * FROM rowan.tasks WHERE home = here AND state = 'pending' ORDER BY priority DESC, id LIMIT 30)
          UNION ALL (SELECT * FROM rowan.tasks WHERE home = here AND state = 'active' LIMIT 30)
          UNION ALL (SELECT * FROM (SELECT * FROM rowan.tasks WHERE home = here ORDER BY id DESC LIMIT 500) recent
                     WHERE state NOT IN ('pending', 'active') AND (robot IS NULL OR robot = me)
                     ORDER BY id DESC LIMIT 10)) t);
END $$;

-- A photo from one of this robot's own tasks.
CREATE OR REPLACE FUNCTION rowan.robot_photo(session uuid, task bigint, name text) RETURNS bytea
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT p.jpeg FROM rowan.photos p JOIN rowan.tasks t ON t.id = p.task_id
    WHERE p.task_id = $2 AND p.name = $3 AND t.robot = rowan.robot_of($1) AND t.home = rowan.home_for(rowan.robot_home($1));
$$;

-- Cancels a task of its home that is this robot's, or nobody's yet. For an alarm, a carer is told.
CREATE OR REPLACE FUNCTION rowan.robot_cancel(session uuid, task bigint) RETURNS boolean
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    me text := rowan.robot_of(session);
    is_alarm boolean;
BEGIN
    SELECT t.alarm INTO is_alarm FROM rowan.tasks t
    WHERE t.id = task AND t.home = rowan.home_for(rowan.robot_home(session)) AND coalesce(t.robot, me) = me FOR NO KEY UPDATE;
    IF NOT FOUND OR NOT rowan.end_task(task, 'cancelled', 'cancelled at robot ' || me) THEN
        RETURN false;
    ELSIF is_alarm THEN
        PERFORM rowan.raise_alert(task, 'stopped', 'stopped: the alarm was cancelled at robot ' || me);
    END IF;
    RETURN true;
END $$;
