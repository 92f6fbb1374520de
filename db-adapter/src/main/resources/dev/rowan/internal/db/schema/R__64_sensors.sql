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

-- Whether a field's event has happened. The hub has marked the field as a "button" if every message counts, as a "word" if it cannot
-- tell a button from a state, and as "quiet" if its state may be old. It has an "alert" if its event alerts at once.
CREATE OR REPLACE FUNCTION rowan.has_happened(sensor rowan.sensors, reading jsonb, field jsonb, spooled boolean, stale boolean) RETURNS boolean
LANGUAGE plpgsql STABLE AS $$
DECLARE
    replay boolean := reading @> '{"replay": true}';
BEGIN
    IF field @> '{"quiet": true}' THEN
        RETURN false;
    ELSIF field @> '{"button": true}' OR (field @> '{"word": true}' AND field->>'name' <> ALL (sensor.steady)) THEN
        RETURN NOT replay;
    ELSIF stale OR (spooled AND field @> '{"alarm": true}') THEN
        -- The hub has rung for it. Anything else in a reading that later ones have overtaken is past.
        RETURN field @> '{"alarm": true}';
    ELSIF coalesce(sensor.states->>(field->>'name') <> field->>'state', NOT replay) THEN
        RETURN true;
    END IF;
    -- Some alarms never say that they are over. If one says the very same again, and not as part of other news, it has gone off again.
    RETURN field->>'alert' IS NOT NULL AND NOT replay AND reading#>>'{said,gist}' = sensor.last_said->>'gist' AND NOT field @> '{"stamp": true}'
        AND NOT EXISTS (SELECT FROM rowan.incidents i WHERE i.home = sensor.home AND i.state = 'open');
END $$;

-- Records the events and sets the facts in a reading. Says whether anything was new.
CREATE OR REPLACE FUNCTION rowan.store_fields(sensor rowan.sensors, reading jsonb, at timestamptz, spooled boolean, stale boolean) RETURNS boolean
LANGUAGE plpgsql AS $$
DECLARE
    field jsonb;
    news boolean := false;
BEGIN
    FOR field IN SELECT jsonb_array_elements(reading->'fields') LOOP
        IF field->>'event' IS NOT NULL AND rowan.has_happened(sensor, reading, field, spooled, stale) THEN
            PERFORM rowan.record_event(field->>'event', field->'payload', sensor.home, coalesce((reading->>'happened')::timestamptz, at),
                                       concat_ws(' ', reading->>'id', field->>'name', field->>'event'));
            news := true;
        END IF;
        IF field->>'fact' IS NOT NULL AND NOT stale AND NOT (field @> '{"button": true}' AND reading @> '{"replay": true}') AND NOT field @> '{"quiet": true}'
                AND NOT EXISTS (SELECT FROM rowan.home_facts f WHERE f.home = sensor.home AND f.key = field->>'fact' AND f.value = field->'value') THEN
            PERFORM rowan.set_fact(field->>'fact', field->'value', sensor.home);
            news := true;
        END IF;
        news := news OR sensor.states->>(field->>'name') IS DISTINCT FROM field->>'state';
    END LOOP;
    RETURN news;
END $$;

-- A bridge, such as Zigbee2MQTT or Home Assistant, gets a moment in which to restart.
CREATE OR REPLACE FUNCTION rowan.store_bridge(bridge rowan.sensors, reading jsonb) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF reading @> '{"online": true}' THEN
        PERFORM rowan.watch(bridge.home, bridge.topic, kind, '', NULL) FROM unnest('{bridge_lost,sensor_offline}'::text[]) kind;
    ELSIF reading ? 'online' AND NOT EXISTS (SELECT FROM rowan.watches w WHERE (w.home, w.subject, w.kind) = (bridge.home, bridge.topic, 'bridge_lost')) THEN
        PERFORM rowan.watch(bridge.home, bridge.topic, 'bridge_lost', format('%s is offline, so its sensors and buttons are not heard', reading->>'bridge'),
                            rowan.now() + interval '15 seconds');
    ELSIF reading ? 'wrong_clock' THEN
        PERFORM rowan.watch(bridge.home, bridge.topic, 'sensor_clock', format('the clocks of %s and the hub differ by minutes; set them both', reading->>'bridge'),
                            CASE WHEN reading @> '{"wrong_clock": true}' THEN rowan.now() END);
    END IF;
END $$;

-- A sensor that still says "alarm" when its incident is over could not tell of the next one.
CREATE OR REPLACE FUNCTION rowan.watch_stuck_sensors() RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM rowan.watch(stuck.home, stuck.topic, 'sensor_stuck', format('the sensor %s still says that there is an alarm, and may miss the next; reset it', stuck.topic),
                        rowan.now() + interval '2 minutes')
    FROM (SELECT s.home, s.topic FROM rowan.sensors s
          WHERE s.in_alarm <> '{}' AND NOT EXISTS (SELECT FROM rowan.incidents i WHERE i.home = s.home AND i.state <> 'closed')
            AND NOT EXISTS (SELECT FROM rowan.watches w WHERE (w.home, w.subject, w.kind) = (s.home, s.topic, 'sensor_stuck')) FOR UPDATE SKIP LOCKED) stuck;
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
DECLARE
    was_in_alarm boolean := sensor.in_alarm <> '{}';
    field record;
BEGIN
    FOR field IN SELECT * FROM jsonb_to_recordset(reading->'fields') f(name text, state text, button boolean, word boolean, stamp boolean, event text, alert text)
                 WHERE f.state IS NOT NULL AND NOT f.button LOOP
        sensor.states := sensor.states || jsonb_build_object(field.name, field.state);
        IF field.word AND field.event IS NULL AND field.name <> ALL (sensor.steady) THEN
            sensor.steady := sensor.steady || field.name;
        END IF;
        sensor.in_alarm := array_remove(sensor.in_alarm, field.name);
        IF field.alert IS NOT NULL AND field.stamp IS NOT TRUE AND (field.word IS NOT TRUE OR field.name = ANY (sensor.steady)) THEN
            sensor.in_alarm := sensor.in_alarm || field.name;
        END IF;
    END LOOP;
    UPDATE rowan.sensors s SET
        last_seen = CASE WHEN reading @> '{"replay": true}' OR reading @> '{"online": false}' OR reading ? 'unheard' THEN s.last_seen ELSE at END,
        battery = coalesce((reading->>'battery')::real, s.battery), states = sensor.states, steady = sensor.steady, in_alarm = sensor.in_alarm,
        last_said = s.last_said || coalesce(reading->'said', '{}'),
        retained = CASE WHEN reading @> '{"retained": true}' THEN reading->>'digest' ELSE s.retained END,
        packets = (array_remove(ARRAY[reading->>'packet'], NULL) || s.packets)[:32]
    WHERE s.home = sensor.home AND s.topic = sensor.topic RETURNING * INTO sensor;
    IF sensor.silent_after IS NOT NULL AND sensor.last_seen = at THEN
        PERFORM rowan.watch_silence(sensor);
    END IF;
    IF was_in_alarm AND sensor.in_alarm = '{}' THEN
        PERFORM rowan.watch(sensor.home, sensor.topic, 'sensor_stuck', '', NULL);
    END IF;
END $$;

-- Stores a reading that is no repeat. Says whether it was more than a sign of life.
CREATE OR REPLACE FUNCTION rowan.store_reading(sensor rowan.sensors, reading jsonb, at timestamptz, spooled boolean) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    stale boolean := spooled AND coalesce(at <= sensor.last_seen, false);
    news boolean := rowan.store_fields(sensor, reading, at, spooled, stale);
    faulty boolean;
BEGIN
    IF stale THEN
        RETURN news;
    ELSIF reading ? 'bridge' THEN
        PERFORM rowan.store_bridge(sensor, reading);
        RETURN true;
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
        IF spooled AND reading ? 'home' THEN
            reading := reading || jsonb_build_object('home', rowan.present_name(reading->>'home'));
        END IF;
        IF reading ? 'new_session' THEN
            -- A broker that has forgotten the hub numbers its packets from the start.
            durable := true;
            UPDATE rowan.sensors SET packets = '{}', awaited = '{}' WHERE packets <> '{}';
        ELSIF reading ? 'concerns' THEN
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
