-- What a robot's process calls. Each call is one statement, so a connection that dies halfway holds no lock.

-- The robot that a session belongs to.
CREATE FUNCTION rowan.robot_of(session uuid) RETURNS text
LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    me text := (SELECT s.robot FROM rowan.sessions s WHERE s.id = session);
BEGIN
    IF me IS NULL THEN
        RAISE EXCEPTION 'this robot is no longer registered' USING ERRCODE = 'RW001';
    END IF;
    RETURN me;
END $$;

-- A name belongs to the first login that uses it. A new process replaces the one before, unless it only returns
-- after losing its session, in which case it must not push out a successor.
CREATE FUNCTION rowan.robot_register(robot text, session uuid, returning_process boolean) RETURNS uuid
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
#variable_conflict use_variable
BEGIN
    INSERT INTO rowan.robots AS r (name, login, last_seen, stopped)
    SELECT robot, session_user, now(), f.stopped FROM rowan.fleet f FOR SHARE
    ON CONFLICT ON CONSTRAINT robots_pkey DO UPDATE SET login = coalesce(r.login, session_user), last_seen = now(), back_at = NULL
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

CREATE FUNCTION rowan.robot_offer(session uuid, offers jsonb, problems jsonb) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    UPDATE rowan.robots SET missions = ARRAY(SELECT jsonb_object_keys($2) ORDER BY 1), offers = $2, problems = $3
    WHERE name = rowan.robot_of($1);
    -- A task that has begun keeps its chance: a robot may still hold the version that it began with.
    SELECT rowan.end_task(t.id, 'rejected', o.reason)
    FROM rowan.tasks t, rowan.objection(t.mission, t.params, t.for_robot) o(reason)
    WHERE t.state = 'pending' AND o.reason IS NOT NULL AND t.started_at IS NULL;
$$;

-- Puts an active task back in the queue. One that has outlived too many robots fails instead.
CREATE FUNCTION rowan.requeue(task bigint, died boolean) RETURNS void
LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    lost integer;
BEGIN
    UPDATE rowan.tasks SET deaths = deaths + died::integer WHERE id = task AND state = 'active' RETURNING deaths INTO lost;
    IF died AND lost >= (SELECT max_attempts FROM rowan.fleet) THEN
        PERFORM rowan.end_task(task, 'failed', format('%s robots died or went silent while running it', lost));
        PERFORM rowan.raise_alert(task, 'failed', format('failed: %s robots died or went silent while running it', lost));
    ELSE
        UPDATE rowan.tasks SET state = 'pending', robot = for_robot, lease_until = NULL, requeued_at = now()
        WHERE id = task AND state = 'active';
    END IF;
END $$;

-- Called by a new process once its outbox is empty: whatever its name still holds, its predecessor died with.
CREATE FUNCTION rowan.robot_recover(session uuid) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT rowan.requeue(t.id, true) FROM rowan.tasks t WHERE t.state = 'active' AND t.robot = rowan.robot_of($1);
$$;

-- Tables outrank settings, which outrank facts, so that a sensor cannot change the first two.
CREATE FUNCTION rowan.facts_for(robot text) RETURNS jsonb
LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    RETURN (SELECT coalesce(jsonb_object_agg(key, value), '{}') - '{places,hotspots,user_room,user_position}'::text[] FROM rowan.facts)
        || (SELECT coalesce(jsonb_object_agg(s.key, s.value ORDER BY s.robot NULLS FIRST), '{}')
            FROM rowan.settings s WHERE s.robot IS NULL OR s.robot = facts_for.robot)
        || jsonb_strip_nulls(jsonb_build_object(
            'places', (SELECT jsonb_agg(p ORDER BY p.prior DESC, p.name) FROM rowan.places p),
            'hotspots', (SELECT jsonb_agg(h ORDER BY h.name) FROM rowan.hotspots h),
            'user_room', (SELECT room FROM rowan.user_position),
            'user_position', (SELECT jsonb_build_object('x', x, 'y', y, 'yaw', 0) FROM rowan.user_position WHERE x + y IS NOT NULL)));
END $$;

-- Takes the best task that outranks what the robot holds. A busy robot leaves a fresh task for a moment to any
-- robot that is less busy, so that nothing is pre-empted without need. An alarm need not outrank routine charging.
CREATE FUNCTION rowan.claim(me rowan.robots, token uuid, busy_with integer, busy_for_alarms integer, lease interval) RETURNS void
LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    task bigint;
BEGIN
    SELECT t.id INTO task FROM rowan.tasks t
    WHERE t.state = 'pending' AND t.created_at + t.delay <= clock_timestamp()
      AND t.priority > coalesce(CASE WHEN t.alarm THEN busy_for_alarms ELSE busy_with END::bigint, -2147483649)
      AND (t.mission = ANY (me.missions) OR (t.started_at IS NOT NULL AND rowan.objection(t.mission, t.params, t.for_robot) IS NOT NULL))
      AND (t.for_robot IS NULL OR t.for_robot = me.name)
      AND (busy_with IS NULL OR t.for_robot IS NOT NULL OR coalesce(t.requeued_at, t.created_at + t.delay) < now() - interval '2 seconds'
           OR NOT EXISTS (
               SELECT FROM rowan.robots r
               WHERE r.name <> me.name AND NOT r.stopped AND r.last_seen > now() - interval '3 seconds' AND t.mission = ANY (r.missions)
                 AND NOT EXISTS (SELECT FROM rowan.tasks a WHERE a.state = 'active' AND a.robot = r.name AND a.priority >= busy_with)))
    ORDER BY t.priority DESC, t.id
    LIMIT 1 FOR UPDATE OF t SKIP LOCKED;
    IF FOUND THEN
        UPDATE rowan.tasks SET state = 'active', robot = me.name, lease_until = now() + lease,
                               started_at = coalesce(started_at, clock_timestamp())
        WHERE id = task;
        INSERT INTO rowan.claims (token, task_id, robot) VALUES (token, task, me.name);
    END IF;
END $$;

-- The heartbeat. It renews the leases of the held tasks, frees those of dead robots, takes a task under the new
-- token, and tells the robot everything that a missed notification would have. Repeating a call takes no second task.
CREATE FUNCTION rowan.robot_sync(session uuid, held uuid[], busy_with integer, busy_for_alarms integer, new_token uuid, known_facts text)
RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET enable_seqscan = off SET jit = off AS $$
DECLARE
    me rowan.robots;
    lease interval := (SELECT f.lease FROM rowan.fleet f);
    facts jsonb;
    known boolean := EXISTS (SELECT FROM rowan.claims c WHERE c.token = new_token);
BEGIN
    UPDATE rowan.robots r
    SET last_seen = now(), back_at = CASE WHEN r.last_seen < now() - interval '4 seconds' THEN now() ELSE r.back_at END
    WHERE r.name = rowan.robot_of(session) RETURNING * INTO me;

    UPDATE rowan.tasks SET lease_until = now() + lease
    WHERE id IN (SELECT t.id FROM rowan.claims c JOIN rowan.tasks t ON t.id = c.task_id
                 WHERE c.token = ANY (held || new_token) AND c.robot = me.name AND c.ended_at IS NULL
                   AND t.state = 'active' AND t.robot = me.name
                 FOR UPDATE OF t SKIP LOCKED);

    -- After an outage of the server or of this robot's own link, the others get one lease in which to come back too.
    IF greatest(me.back_at, pg_postmaster_start_time()) + lease < now() THEN
        PERFORM rowan.requeue(dead.id, true)
        FROM (SELECT t.id FROM rowan.tasks t WHERE t.state = 'active' AND t.lease_until < now() FOR UPDATE SKIP LOCKED) dead;
    END IF;

    IF NOT me.stopped AND NOT known AND new_token IS NOT NULL THEN
        PERFORM rowan.claim(me, new_token, busy_with, busy_for_alarms, lease);
    END IF;

    facts := rowan.facts_for(me.name);
    RETURN jsonb_build_object(
        'stopped', me.stopped,
        'lease_seconds', extract(epoch FROM lease),
        'facts_hash', md5(facts::text),
        'facts', CASE WHEN md5(facts::text) IS DISTINCT FROM known_facts THEN facts END,
        'revoked', (SELECT jsonb_object_agg(h.token, CASE WHEN t.state = 'cancelled' THEN coalesce(t.result->>'reason', 'it was cancelled')
                                                          ELSE 'its lease ran out' END)
                    FROM unnest(held) h(token)
                    LEFT JOIN rowan.claims c ON c.token = h.token LEFT JOIN rowan.tasks t ON t.id = c.task_id
                    WHERE c.token IS NULL OR c.ended_at IS NOT NULL),
        'token_used', known,
        'task', (SELECT jsonb_build_object('id', t.id, 'mission', t.mission, 'params', t.params, 'priority', t.priority, 'cause', t.cause,
                                           'alarm', t.alarm, 'checkpoint', (SELECT k.state FROM rowan.checkpoints k WHERE k.task_id = t.id))
                 FROM rowan.claims c JOIN rowan.tasks t ON t.id = c.task_id
                 WHERE c.token = new_token AND c.robot = me.name AND c.ended_at IS NULL));
END $$;

-- One report from the outbox. Each claim numbers its reports, so one that is sent again changes nothing.
CREATE FUNCTION rowan.robot_report(session uuid, report jsonb) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    me text := rowan.robot_of(session);
    kind text := report->>'kind';
    its_token uuid := report->>'token';
    body jsonb := report->'body';
    task bigint := (SELECT c.task_id FROM rowan.claims c WHERE c.token = its_token AND c.robot = me);
    holds boolean;
BEGIN
    IF kind = 'stop' THEN
        PERFORM rowan.stop_robots(me);
        RETURN;
    ELSIF kind = 'begin' AND task IS NULL THEN
        INSERT INTO rowan.tasks (mission, priority, cause, state, robot, for_robot, started_at, lease_until, alarm)
        SELECT body->>'mission', (body->>'priority')::integer, body->>'cause', 'active', me, me, now(), now() + f.lease,
               body->>'mission' = ANY (f.alarm_missions)
        FROM rowan.fleet f RETURNING id INTO task;
        INSERT INTO rowan.claims (token, task_id, robot) VALUES (its_token, task, me);
    END IF;

    PERFORM FROM rowan.tasks WHERE id = task FOR UPDATE;
    UPDATE rowan.claims c SET last_report = (report->>'number')::bigint
    WHERE c.token = its_token AND c.robot = me AND c.last_report < (report->>'number')::bigint
    RETURNING c.ended_at IS NULL INTO holds;
    IF NOT FOUND THEN
        RETURN;
    END IF;

    -- A robot that has lost a task cannot change it. But what it saw is kept, and a call for help is never dropped.
    IF kind = 'photo' THEN
        INSERT INTO rowan.photos (task_id, name, details, jpeg)
        VALUES (task, body->>'name', body->'details', decode(body->>'jpeg', 'base64')) ON CONFLICT DO NOTHING;
    ELSIF kind = 'finding' THEN
        INSERT INTO rowan.findings (task_id, robot, kind, details) VALUES (task, me, body->>'kind', body->'details');
        IF holds AND body->>'kind' = 'hotspot' THEN
            DELETE FROM rowan.hotspots h WHERE lower(h.name) = lower(body->'details'->>'name');
            INSERT INTO rowan.hotspots SELECT * FROM jsonb_populate_record(NULL::rowan.hotspots, body->'details');
        END IF;
    ELSIF NOT holds THEN
        IF kind = 'result' THEN
            INSERT INTO rowan.findings (task_id, robot, kind, details) VALUES (task, me, 'late_result', body);
            PERFORM rowan.alert_on_outcome(task, body);
        END IF;
    ELSIF kind = 'progress' THEN
        UPDATE rowan.tasks SET percent = (body->>'percent')::integer WHERE id = task;
    ELSIF kind = 'result' THEN
        UPDATE rowan.tasks SET result = coalesce(result, '{}') || body WHERE id = task;
    ELSIF kind = 'checkpoint' THEN
        INSERT INTO rowan.checkpoints (task_id, state) VALUES (task, body) ON CONFLICT (task_id) DO UPDATE SET state = body;
    ELSIF kind = 'finish' AND body->>'state' IN ('succeeded', 'failed', 'rejected') THEN
        PERFORM rowan.end_task(task, body->>'state', body->>'reason');
    ELSIF kind = 'hand_back' THEN
        PERFORM rowan.requeue(task, false);
    END IF;
END $$;

-- For a robot's own page: the open tasks, and the latest that it finished.
CREATE FUNCTION rowan.robot_board(session uuid) RETURNS jsonb
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT coalesce(jsonb_agg(jsonb_build_object(
        'id', t.id, 'mission', t.mission, 'params', t.params, 'priority', t.priority, 'state', t.state, 'robot', t.robot,
        'percent', t.percent, 'result', t.result, 'cause', t.cause, 'finished_at', t.finished_at,
        'due_in', ceil(extract(epoch FROM t.created_at + t.delay - now()))) ORDER BY t.id DESC), '[]')
    FROM ((SELECT * FROM rowan.tasks WHERE state = 'pending' ORDER BY priority DESC, id LIMIT 30)
          UNION ALL (SELECT * FROM rowan.tasks WHERE state = 'active' LIMIT 30)
          UNION ALL (SELECT * FROM (SELECT * FROM rowan.tasks ORDER BY id DESC LIMIT 500) recent
                     WHERE state NOT IN ('pending', 'active') AND (robot IS NULL OR robot = rowan.robot_of($1))
                     ORDER BY id DESC LIMIT 10)) t
    WHERE rowan.robot_of($1) IS NOT NULL;
$$;

CREATE FUNCTION rowan.robot_photo(session uuid, task bigint, name text) RETURNS bytea
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT p.jpeg FROM rowan.photos p JOIN rowan.tasks t ON t.id = p.task_id
    WHERE p.task_id = $2 AND p.name = $3 AND t.robot = rowan.robot_of($1);
$$;

-- Cancels a task that is this robot's, or nobody's yet. For an alarm, a carer is told.
CREATE FUNCTION rowan.robot_cancel(session uuid, task bigint) RETURNS boolean
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    me text := rowan.robot_of(session);
    is_alarm boolean;
BEGIN
    SELECT t.alarm INTO is_alarm FROM rowan.tasks t WHERE t.id = task AND coalesce(t.robot, me) = me FOR UPDATE;
    IF NOT FOUND OR NOT rowan.end_task(task, 'cancelled', 'cancelled at robot ' || me) THEN
        RETURN false;
    ELSIF is_alarm THEN
        PERFORM rowan.raise_alert(task, 'stopped', 'stopped: the alarm was cancelled at robot ' || me);
    END IF;
    RETURN true;
END $$;
