-- From a sensor's message, as the hub has read it, to events, facts and faults. That is called a reading.
-- A replay is a retained message that came with the subscription. A spooled reading has waited on the hub's disk.

-- Sets when a sensor counts as silent.
CREATE OR REPLACE FUNCTION rowan.watch_silence(sensor rowan.sensors) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM rowan.watch(sensor.home, sensor.topic, 'sensor_silent', format('the sensor %s has gone silent', sensor.topic),
                        coalesce(sensor.last_seen, rowan.now()) + sensor.silent_after);
END $$;

-- Whether a reading has been stored before. A packet that was sent again, to another hub, may get here before the first.
CREATE OR REPLACE FUNCTION rowan.is_repeat(sensor rowan.sensors, reading jsonb, at timestamptz) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT (reading @> '{"replay": true}' AND reading->>'digest' = sensor.retained)
        OR (reading->>'packet' = ANY (sensor.packets)
            AND sensor.last_seen >= at - CASE WHEN reading @> '{"again": true}' THEN interval '10 minutes' ELSE '0' END)
$$;

-- Records the events and sets the facts in a reading. A stale one, which later ones have overtaken, counts only for presses and alarms.
-- Says whether anything was new.
CREATE OR REPLACE FUNCTION rowan.store_fields(sensor rowan.sensors, reading jsonb, at timestamptz, stale boolean) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    replay boolean := reading @> '{"replay": true}';
    field record;
    news boolean := false;
BEGIN
    FOR field IN SELECT * FROM jsonb_to_recordset(reading->'fields')
                 f(name text, state text, value jsonb, button boolean, alarm boolean, event text, payload jsonb, fact text) LOOP
        IF field.event IS NOT NULL AND (CASE WHEN field.button THEN NOT replay
                                             WHEN stale THEN field.alarm
                                             ELSE coalesce(sensor.states->>field.name <> field.state, NOT replay) END) THEN
            PERFORM rowan.record_event(field.event, field.payload, sensor.home, coalesce((reading->>'happened')::timestamptz, at),
                                       concat_ws(' ', reading->>'id', field.name, field.event));
            news := true;
        END IF;
        IF field.fact IS NOT NULL AND NOT stale AND NOT (field.button AND replay)
                AND NOT EXISTS (SELECT FROM rowan.home_facts f WHERE f.home = sensor.home AND f.key = field.fact AND f.value = field.value) THEN
            PERFORM rowan.set_fact(field.fact, field.value, sensor.home);
            news := true;
        END IF;
        news := news OR sensor.states->>field.name IS DISTINCT FROM field.state;
    END LOOP;
    RETURN news;
END $$;

-- Raises or mends a sensor's faults, and says whether it has or had any. Good news is the rule, and changes nothing unless there is one.
CREATE OR REPLACE FUNCTION rowan.store_faults(sensor rowan.sensors, reading jsonb) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    offline boolean := reading @> '{"online": false}';
    flat boolean := reading @> '{"flat": true}';
BEGIN
    IF NOT (offline OR flat OR EXISTS (
            SELECT FROM rowan.watches w WHERE w.home = sensor.home AND w.subject = sensor.topic AND w.kind <> 'sensor_silent')) THEN
        RETURN false;
    END IF;
    IF reading ? 'online' THEN
        PERFORM rowan.watch(sensor.home, sensor.topic, 'sensor_offline', format('%s is offline', sensor.topic), CASE WHEN offline THEN rowan.now() END);
    END IF;
    IF reading ? 'flat' THEN
        PERFORM rowan.watch(sensor.home, sensor.topic, 'sensor_battery', format('the battery of the sensor %s is nearly flat', sensor.topic),
                            CASE WHEN flat THEN rowan.now() END);
    END IF;
    RETURN true;
END $$;

-- Keeps what the next reading is compared with, and puts off the alert for silence.
CREATE OR REPLACE FUNCTION rowan.store_state(sensor rowan.sensors, reading jsonb, at timestamptz) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    UPDATE rowan.sensors s SET
        last_seen = CASE WHEN reading @> '{"replay": true}' OR reading @> '{"online": false}' THEN s.last_seen ELSE at END,
        battery = coalesce((reading->>'battery')::real, s.battery),
        states = s.states || (SELECT coalesce(jsonb_object_agg(f.name, f.state), '{}')
                              FROM jsonb_to_recordset(reading->'fields') f(name text, state text, button boolean) WHERE f.state IS NOT NULL AND NOT f.button),
        retained = CASE WHEN reading @> '{"retained": true}' THEN reading->>'digest' ELSE s.retained END,
        packets = (array_remove(ARRAY[reading->>'packet'], NULL) || s.packets)[:32]
    WHERE s.home = sensor.home AND s.topic = sensor.topic RETURNING * INTO sensor;
    IF sensor.silent_after IS NOT NULL AND sensor.last_seen = at THEN
        PERFORM rowan.watch_silence(sensor);
    END IF;
END $$;

-- Stores a reading that is no repeat. Says whether it was more than a sign of life.
CREATE OR REPLACE FUNCTION rowan.store_reading(sensor rowan.sensors, reading jsonb, at timestamptz, spooled boolean) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    stale boolean := spooled AND coalesce(at <= sensor.last_seen, false);
    news boolean := rowan.store_fields(sensor, reading, at, stale);
    faulty boolean;
BEGIN
    IF stale THEN
        RETURN news;
    END IF;
    faulty := rowan.store_faults(sensor, reading);
    IF reading ? 'digest' THEN
        PERFORM rowan.store_state(sensor, reading, at);
    END IF;
    RETURN news OR faulty OR reading @> '{"retained": true}';
END $$;

-- A hub that takes the broker's session from another is sent that one's unconfirmed packets again. If the other is slow, it reads a
-- packet only after its redelivery has been stored, and the packet then looks like a new press. So that original is awaited.
-- The wait is short and ends with one packet, since a broker uses its numbers again, and a press that counts twice is the lesser harm.
CREATE OR REPLACE FUNCTION rowan.await_original(sensor rowan.sensors, packet text, at timestamptz) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    UPDATE rowan.sensors s SET awaited = jsonb_build_object(packet, at + interval '3 seconds')
        || (SELECT coalesce(jsonb_object_agg(a.key, a.value), '{}') FROM jsonb_each_text(s.awaited) a WHERE a.value::timestamptz >= at)
    WHERE s.home = sensor.home AND s.topic = sensor.topic;
END $$;

-- Stores a reading once, however often it comes. Says whether it was more than a sign of life.
CREATE OR REPLACE FUNCTION rowan.take_reading(reading jsonb, spooled boolean) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    sensor rowan.sensors;
    packet text := reading->>'packet';
    again boolean := reading @> '{"again": true}';
    at timestamptz := least((reading->>'at')::timestamptz, rowan.clock_time());
BEGIN
    SELECT * INTO sensor FROM rowan.sensors s WHERE s.home = reading->>'home' AND s.topic = reading->>'topic' FOR UPDATE;
    IF NOT FOUND THEN
        INSERT INTO rowan.sensors (home, topic) VALUES (reading->>'home', reading->>'topic') RETURNING * INTO sensor;
    END IF;
    IF NOT again AND at <= (sensor.awaited->>packet)::timestamptz THEN
        UPDATE rowan.sensors s SET awaited = s.awaited - packet WHERE s.home = sensor.home AND s.topic = sensor.topic;
        RETURN false;
    ELSIF again AND packet <> ALL (sensor.packets) AND packet IS NOT NULL THEN
        PERFORM rowan.await_original(sensor, packet, at);
    END IF;
    IF rowan.is_repeat(sensor, reading, at) THEN
        RETURN false;
    END IF;
    RETURN rowan.store_reading(sensor, reading, at, spooled);
END $$;

-- Stores readings, and a hub's own records among them, in their order. The deliveries that follow at once come back claimed, so that an SOS takes one commit.
CREATE OR REPLACE FUNCTION rowan.hub_take(readings jsonb, spooled boolean) RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER
SET search_path = pg_catalog, pg_temp SET jit = off SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    reading jsonb;
    claimed jsonb := '[]';
    durable boolean := spooled;
BEGIN
    FOR reading IN SELECT jsonb_array_elements(readings) LOOP
        IF reading ? 'concerns' THEN
            durable := true;
            PERFORM rowan.store_record(reading);
        ELSIF reading ? 'acknowledges' THEN
            durable := true;
            PERFORM rowan.take_answer(reading);
        ELSIF rowan.take_reading(reading, spooled) AND NOT spooled THEN
            durable := true;
            claimed := claimed || rowan.deliver_at_once(reading->>'home');
        END IF;
    END LOOP;
    -- Mere signs of life are not worth keeping the next SOS waiting for the disk.
    IF NOT durable THEN
        SET LOCAL synchronous_commit = off;
    END IF;
    RETURN claimed;
END $$;
