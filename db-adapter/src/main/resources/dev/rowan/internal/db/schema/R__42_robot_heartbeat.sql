-- How a robot takes tasks and keeps them.
-- Tasks are locked FOR NO KEY UPDATE, so that an event which has joined one, and is not committed yet, holds nothing up.

-- A busy robot leaves a fresh task for a moment to any robot that is less busy, so that nothing is pre-empted without need.
CREATE OR REPLACE FUNCTION rowan.is_left_to_another(task rowan.tasks, me rowan.robots, busy_with integer) RETURNS boolean
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN task.for_robot IS NULL AND coalesce(task.requeued_at, task.created_at + task.delay) >= rowan.now() - interval '2 seconds' AND EXISTS (
        SELECT FROM rowan.robots r
        WHERE r.home = me.home AND r.name <> me.name AND NOT r.stopped AND r.last_seen > rowan.now() - interval '3 seconds'
          AND task.mission = ANY (r.missions)
          AND NOT EXISTS (SELECT FROM rowan.tasks a WHERE a.home = me.home AND a.state = 'active' AND a.robot = r.name AND a.priority >= busy_with));
END $$;

-- Repeats that piled up while no robot came are all answered by a run that starts now.
CREATE OR REPLACE FUNCTION rowan.merge_repeats(task rowan.tasks) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    twin bigint;
BEGIN
    FOR twin IN SELECT t.id FROM rowan.tasks t
                WHERE t.repeat_key = task.repeat_key AND t.state = 'pending' AND t.started_at IS NULL AND t.created_at + t.delay <= rowan.now()
                FOR UPDATE SKIP LOCKED LOOP
        INSERT INTO rowan.causes SELECT task.id, event_id FROM rowan.causes WHERE task_id = twin ON CONFLICT DO NOTHING;
        PERFORM rowan.end_task(twin, 'cancelled', 'merged into task ' || task.id);
    END LOOP;
END $$;

-- Takes the best task that outranks what the robot holds. An alarm need not outrank routine charging.
CREATE OR REPLACE FUNCTION rowan.claim(me rowan.robots, token uuid, busy_with integer, busy_for_alarms integer, fleet rowan.fleet) RETURNS void
LANGUAGE plpgsql AS $$
DECLARE
    task rowan.tasks;
BEGIN
    LOOP
        SELECT * INTO task FROM rowan.tasks t
        WHERE t.home = me.home AND t.state = 'pending' AND t.created_at + t.delay <= rowan.clock_time()
          AND t.priority > coalesce(CASE WHEN t.alarm THEN busy_for_alarms ELSE busy_with END::bigint, -2147483649)
          -- A task that has begun, and that no robot offers any more, is taken so that it ends with a reason.
          AND (t.mission = ANY (me.missions) OR (t.started_at IS NOT NULL AND rowan.objection(t.mission, t.params, t.for_robot, t.home) IS NOT NULL))
          AND (t.for_robot IS NULL OR t.for_robot = me.name)
          AND (busy_with IS NULL OR NOT rowan.is_left_to_another(t, me, busy_with))
        ORDER BY t.priority DESC, t.id
        LIMIT 1 FOR NO KEY UPDATE OF t SKIP LOCKED;
        IF NOT FOUND THEN
            RETURN;
        END IF;
        EXIT WHEN NOT rowan.has_expired(task, fleet);
        PERFORM rowan.expire(task.id, task.alarm);
    END LOOP;
    UPDATE rowan.tasks SET state = 'active', robot = me.name, lease_until = rowan.now() + fleet.lease, started_at = coalesce(started_at, rowan.clock_time())
    WHERE id = task.id;
    INSERT INTO rowan.claims (token, task_id, robot) VALUES (token, task.id, me.name);
    IF task.repeat_key IS NOT NULL AND task.started_at IS NULL THEN
        PERFORM rowan.merge_repeats(task);
    END IF;
END $$;

-- The heartbeat. It renews the leases of the held tasks, frees those of dead robots, takes a task under the new
-- token, and tells the robot everything that a missed notification would have. Repeating a call takes no second task.
CREATE OR REPLACE FUNCTION rowan.robot_sync(session uuid, held uuid[], busy_with integer, busy_for_alarms integer, new_token uuid, known_facts text, charge real DEFAULT NULL)
RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER
SET search_path = pg_catalog, pg_temp SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    me rowan.robots;
    fleet rowan.fleet := (SELECT f FROM rowan.fleet f);
    facts jsonb;
    known boolean := EXISTS (SELECT FROM rowan.claims c WHERE c.token = new_token);
BEGIN
    UPDATE rowan.robots r
    SET last_seen = rowan.now(), back_at = CASE WHEN r.last_seen < rowan.now() - interval '4 seconds' THEN rowan.now() ELSE r.back_at END, battery = charge,
        low_since = CASE WHEN charge < fleet.least_battery THEN coalesce(r.low_since, rowan.now())
                         WHEN charge >= fleet.least_battery + 0.05 THEN NULL ELSE r.low_since END
    WHERE r.name = rowan.robot_of(session) RETURNING * INTO me;
    IF NOT rowan.reaches(me.home) THEN
        RAISE EXCEPTION 'this login is no longer bound to the robot''s home' USING ERRCODE = 'RW001';
    END IF;

    IF known OR cardinality(held) > 0 THEN
        UPDATE rowan.tasks SET lease_until = rowan.now() + fleet.lease
        WHERE id IN (SELECT t.id FROM rowan.claims c JOIN rowan.tasks t ON t.id = c.task_id
                     WHERE c.token = ANY (held || new_token) AND c.robot = me.name AND c.ended_at IS NULL
                       AND t.state = 'active' AND t.robot = me.name
                     FOR NO KEY UPDATE OF t SKIP LOCKED);
    END IF;

    -- After an outage of the server or of this robot's own link, the others get one lease in which to come back too.
    IF greatest(me.back_at, rowan.server_start()) + fleet.lease < rowan.now() THEN
        PERFORM rowan.requeue(dead.id, true)
        FROM (SELECT t.id FROM rowan.tasks t WHERE t.home = me.home AND t.state = 'active' AND t.lease_until < rowan.now()
              FOR NO KEY UPDATE SKIP LOCKED) dead;
    END IF;

    IF NOT me.stopped AND NOT known AND new_token IS NOT NULL THEN
        PERFORM rowan.claim(me, new_token, busy_with, busy_for_alarms, fleet);
    END IF;

    facts := rowan.facts_for(me);
    RETURN jsonb_build_object(
        'stopped', me.stopped,
        'lease_seconds', extract(epoch FROM fleet.lease),
        'facts_hash', md5(facts::text),
        'facts', CASE WHEN md5(facts::text) IS DISTINCT FROM known_facts THEN facts END,
        'revoked', (SELECT jsonb_object_agg(c.token, CASE WHEN t.state = 'cancelled' THEN coalesce(t.result->>'reason', 'it was cancelled')
                                                          ELSE 'its lease ran out' END)
                    FROM rowan.claims c JOIN rowan.tasks t ON t.id = c.task_id WHERE c.token = ANY (held) AND c.ended_at IS NOT NULL),
        'forgotten', (SELECT jsonb_agg(h.token) FROM unnest(held) h(token) WHERE NOT EXISTS (SELECT FROM rowan.claims c WHERE c.token = h.token)),
        'token_used', known,
        'task', (SELECT jsonb_build_object('id', t.id, 'created_at', t.created_at, 'mission', t.mission, 'params', t.params, 'priority', t.priority,
                                           'cause', t.cause, 'alarm', t.alarm, 'checkpoint', (SELECT k.state FROM rowan.checkpoints k WHERE k.task_id = t.id))
                 FROM rowan.claims c JOIN rowan.tasks t ON t.id = c.task_id
                 WHERE c.token = new_token AND c.robot = me.name AND c.ended_at IS NULL));
END $$;
