-- From an event to a task. Events may come late, twice and out of order, so what counts is when they happened.
-- No step waits long for another caller. Where it cannot see what that one is doing, it errs towards a search too many.

-- Gives the event's id, which for a repeated message is that of the first.
CREATE OR REPLACE FUNCTION rowan.record_event(kind text, payload jsonb DEFAULT '{}', home text DEFAULT NULL, at timestamptz DEFAULT NULL, message_id text DEFAULT NULL)
RETURNS bigint LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
#variable_conflict use_column
DECLARE
    here text := rowan.home_for($3);
    event bigint;
BEGIN
    INSERT INTO rowan.events (kind, payload, home, at, message_id) VALUES ($1, coalesce($2, '{}'), here, coalesce($4, rowan.now()), nullif($5, ''))
    ON CONFLICT (home, md5(message_id)) WHERE message_id IS NOT NULL DO NOTHING RETURNING id INTO event;
    RETURN coalesce(event, (SELECT id FROM rowan.events WHERE home = here AND md5(message_id) = md5($5) AND message_id IS NOT NULL));
END $$;

-- A clock that is ahead must not put an alarm off. Many clients send their JSON as a JSON string.
CREATE OR REPLACE FUNCTION rowan.tidy_event() RETURNS trigger LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    NEW.at := CASE WHEN isfinite(NEW.at) THEN least(NEW.at, rowan.clock_time()) ELSE rowan.now() END;
    WHILE jsonb_typeof(NEW.payload) = 'string' AND NEW.payload #>> '{}' ~ '^\s*["{]' LOOP
        BEGIN
            NEW.payload := (NEW.payload #>> '{}')::jsonb;
        EXCEPTION WHEN data_exception THEN
            EXIT;
        END;
    END LOOP;
    RETURN NEW;
END $$;
CREATE OR REPLACE TRIGGER tidy_event BEFORE INSERT ON rowan.events FOR EACH ROW EXECUTE FUNCTION rowan.tidy_event();

-- Takes a lock until the transaction ends, unless someone else keeps it past the deadline. Says whether it got it.
-- There are few locks for all the keys, so that a large import cannot use them up.
CREATE OR REPLACE FUNCTION rowan.take_turn(purpose integer, key text, deadline timestamptz) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
    WHILE NOT pg_try_advisory_xact_lock(purpose, hashtext(key) & 1023) LOOP
        IF rowan.clock_time() >= deadline THEN
            RETURN false;
        END IF;
        PERFORM pg_sleep(0.002);
    END LOOP;
    RETURN true;
END $$;

-- Cancels what a new event is the answer to, and then gives it a task under each rule that applies.
CREATE OR REPLACE FUNCTION rowan.apply_rules() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    kind text := rowan.word(NEW.kind);
    rules rowan.rules[] := ARRAY(SELECT r FROM rowan.rules r WHERE (r.home IS NULL OR r.home = NEW.home)
                                   AND kind IN (rowan.word(r.event), rowan.word(r.cancelled_by)) ORDER BY r.delay, r.id);
    rule rowan.rules;
    clock time;
    patience timestamptz := rowan.clock_time() + '300 milliseconds';
BEGIN
    -- Taking turns lets simultaneous repeats see each other.
    FOREACH rule IN ARRAY rules LOOP
        PERFORM rowan.take_turn(x'726f7761'::integer, NEW.home || ' ' || rowan.word(rule.event), patience);
    END LOOP;
    PERFORM rowan.call_off(NEW);
    FOREACH rule IN ARRAY rules LOOP
        CONTINUE WHEN rowan.word(rule.event) <> kind;
        IF rule.from_time IS NOT NULL OR rule.until_time IS NOT NULL THEN
            clock := (SELECT NEW.at AT TIME ZONE time_zone FROM rowan.homes WHERE name = NEW.home);
        END IF;
        IF rowan.is_within(clock, rule.from_time, rule.until_time) THEN
            PERFORM rowan.task_for(rule, NEW);
        END IF;
    END LOOP;
    RETURN NULL;
END $$;
CREATE OR REPLACE TRIGGER apply_rules AFTER INSERT ON rowan.events FOR EACH ROW EXECUTE FUNCTION rowan.apply_rules();

-- The fields of a payload that the mission declares. One that would get the task rejected is left out.
CREATE OR REPLACE FUNCTION rowan.declared_in(payload jsonb, mission text, home text) RETURNS jsonb
LANGUAGE plpgsql STABLE AS $$
#variable_conflict use_variable
BEGIN
    RETURN (SELECT coalesce(jsonb_object_agg(p.name, payload->p.name), '{}')
            FROM rowan.robots r, jsonb_to_recordset(r.offers->mission->'parameters') p(name text, type text)
            WHERE r.home = home AND payload->>p.name IS NOT NULL AND CASE p.type
                WHEN 'text' THEN jsonb_typeof(payload->p.name) NOT IN ('object', 'array')
                WHEN 'integer' THEN payload->>p.name ~ '^-?\d{1,9}(\.0+)?$'
                WHEN 'number' THEN payload->>p.name ~ '^-?\d{1,99}(\.\d+)?$'
                WHEN 'boolean' THEN payload->>p.name ~* '^(true|false|1|0)$'
                ELSE true END);
END $$;

-- The first event after this one that calls its rule off.
CREATE OR REPLACE FUNCTION rowan.called_off_at(rule rowan.rules, event rowan.events, before timestamptz) RETURNS timestamptz
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT e.at FROM rowan.events e
            WHERE e.home = event.home AND e.at > event.at AND e.at < before AND rowan.word(e.kind) = rowan.word(rule.cancelled_by)
              AND rowan.subject_of(e.payload, rule.per) = rowan.subject_of(event.payload, rule.per)
            ORDER BY e.at LIMIT 1);
END $$;

-- A repeat joins a task only while that one is still going to answer it. Once a carer has dealt with the task's alert, it
-- may not, unless the repeat raises an alert of its own.
CREATE OR REPLACE FUNCTION rowan.task_to_join(key text, at timestamptz, alerts boolean) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
    fleet rowan.fleet := (SELECT f FROM rowan.fleet f);
    task bigint;
BEGIN
    SELECT t.id INTO task FROM rowan.tasks t
    WHERE t.repeat_key = key AND t.state IN ('pending', 'active') AND t.happened_at <= at AND CASE
        WHEN t.state = 'pending' THEN t.started_at IS NULL AND NOT rowan.has_expired(t, fleet)
                                      AND t.created_at + greatest(t.delay, '0') + fleet.take_within > rowan.clock_time()
        WHEN t.lease_until < rowan.clock_time() OR t.result->>'outcome' = 'ok' THEN false
        ELSE alerts OR NOT EXISTS (SELECT FROM rowan.alert_log l WHERE l.task_id = t.id AND l.acknowledged_at IS NOT NULL) END
    ORDER BY t.id DESC LIMIT 1 FOR KEY SHARE OF t SKIP LOCKED;
    RETURN task;
END $$;

-- A home may do without a robot. Its residents, too, get their time to come back.
CREATE OR REPLACE FUNCTION rowan.waits_without_robot(rule rowan.rules, event rowan.events) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
    RETURN rule.cancelled_by IS NOT NULL AND event.home <> 'default' AND event.at + rule.delay > rowan.clock_time()
        AND NOT EXISTS (SELECT FROM rowan.robots r WHERE r.home = event.home);
END $$;

-- Raises a rule's own alert once for each event, also if the event comes to have a second task.
CREATE OR REPLACE FUNCTION rowan.alert_on_event(task bigint, kind text, event rowan.events) RETURNS void LANGUAGE plpgsql AS $$
#variable_conflict use_variable
DECLARE
    once text := kind || ' ' || event.id;
BEGIN
    IF NOT EXISTS (SELECT FROM rowan.causes c JOIN rowan.alert_log l ON l.task_id = c.task_id AND l.once = once WHERE c.event_id = event.id) THEN
        PERFORM rowan.raise_alert(task, kind, kind, once, rowan.details_of(event.payload) - 'photos' || jsonb_build_object('at', event.at));
    END IF;
END $$;

-- Gives an event its task under one rule.
CREATE OR REPLACE FUNCTION rowan.task_for(rule rowan.rules, event rowan.events) RETURNS void
LANGUAGE plpgsql AS $$
DECLARE
    about jsonb := rowan.subject_of(event.payload, rule.per);
    given jsonb := CASE WHEN jsonb_typeof(rule.params) = 'object'
                        THEN rowan.declared_in(event.payload, rule.mission, event.home) || rule.params ELSE rule.params END;
    key text := md5(jsonb_build_array(event.home, rule.id, rule.mission, given, about)::text);
    objection text := rowan.objection(rule.mission, given, NULL, event.home);
    called_off boolean;
    task bigint;
BEGIN
    IF NOT rowan.is_sane(rule.delay) THEN
        objection := format('the delay of rule %s is %s; correct it', rule.id, rule.delay);
        rule.delay := '0';
    END IF;
    IF objection IS NOT NULL AND rowan.waits_without_robot(rule, event) THEN
        objection := NULL;
    END IF;
    called_off := rule.cancelled_by IS NOT NULL AND rowan.called_off_at(rule, event, event.at + rule.delay) IS NOT NULL;
    IF NOT called_off AND EXISTS (SELECT FROM rowan.tasks t WHERE t.repeat_key = key AND t.state IN ('pending', 'active')) THEN
        task := rowan.task_to_join(key, event.at, rule.alert IS NOT NULL);
    END IF;
    IF task IS NULL THEN
        INSERT INTO rowan.tasks (home, mission, params, priority, delay, alarm, cause, cancelled_by, subject, per, repeat_key, rule_id, happened_at, expires_after)
        VALUES (event.home, rule.mission, given, rule.priority, rule.delay - make_interval(secs => extract(epoch FROM rowan.now() - event.at)), rule.alarm,
                rule.event, rule.cancelled_by, about, rule.per, key, rule.id, event.at, rule.expires_after)
        RETURNING id INTO task;
    ELSE
        objection := NULL;
    END IF;
    INSERT INTO rowan.causes VALUES (task, event.id) ON CONFLICT DO NOTHING;
    IF rule.alert IS NOT NULL THEN
        PERFORM rowan.alert_on_event(task, rule.alert, event);
    END IF;
    IF called_off THEN
        PERFORM rowan.end_task(task, 'cancelled', 'cancelled by the event ' || rule.cancelled_by);
    ELSIF objection IS NOT NULL THEN
        PERFORM rowan.end_task(task, 'rejected', objection);
    END IF;
END $$;

-- Whether an event is about whoever a waiting task is about. If only one of the two says whom it is about, the event counts
-- only while nothing else is waiting for it.
CREATE OR REPLACE FUNCTION rowan.is_about(event rowan.events, task rowan.tasks) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN coalesce(
        (SELECT bool_and(s.value IS NOT DISTINCT FROM event.payload->>s.key) FROM jsonb_each_text(task.subject) s
         WHERE task.per IS NOT NULL OR event.payload->>s.key IS NOT NULL),
        task.subject = rowan.subject_of(event.payload, NULL) OR NOT EXISTS (
            SELECT FROM rowan.tasks o
            WHERE o.home = task.home AND o.state = 'pending' AND o.cancelled_by = task.cancelled_by AND o.subject <> task.subject));
END $$;

-- Cancels the waiting tasks that an event is the answer to. Repeats that happened after it get a task again.
CREATE OR REPLACE FUNCTION rowan.call_off(event rowan.events) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    task rowan.tasks;
BEGIN
    FOR task IN
        SELECT * FROM rowan.tasks t
        WHERE t.home = event.home AND t.state = 'pending' AND t.started_at IS NULL AND rowan.word(t.cancelled_by) = rowan.word(event.kind)
          AND rowan.precedes(t.happened_at, event.at) AND event.at < t.created_at + t.delay AND rowan.is_about(event, t)
        ORDER BY t.id FOR UPDATE OF t SKIP LOCKED
    LOOP
        PERFORM rowan.end_task(task.id, 'cancelled', 'cancelled by the event ' || event.kind);
        PERFORM rowan.task_for(later.r, later.e)
        FROM (SELECT r, e FROM rowan.causes c JOIN rowan.events e ON e.id = c.event_id JOIN rowan.rules r ON r.id = task.rule_id
              WHERE c.task_id = task.id AND NOT rowan.precedes(e.at, event.at) ORDER BY e.at, e.id OFFSET 0) later;
    END LOOP;
END $$;

-- An "ok" does not answer what happened after the search began: the person may have been asked before. A sensor that
-- merely says again that the bed is empty is no news.
CREATE OR REPLACE FUNCTION rowan.answer_again(task rowan.tasks) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    rule rowan.rules := (SELECT r FROM rowan.rules r WHERE r.id = task.rule_id);
    event rowan.events;
    first rowan.events;
BEGIN
    FOR event IN SELECT e.* FROM rowan.causes c JOIN rowan.events e ON e.id = c.event_id
                 WHERE c.task_id = task.id AND e.at > task.started_at AND rule.id IS NOT NULL ORDER BY e.at, e.id LOOP
        first := event;
        first.at := task.happened_at;
        IF rule.cancelled_by IS NULL OR rowan.called_off_at(rule, first, event.at + '1 microsecond') IS NOT NULL THEN
            PERFORM rowan.task_for(rule, event);
        END IF;
    END LOOP;
END $$;
