-- How hubs make themselves known. Several share their work through the tables, and keep nothing else in common.

-- Brings the tables into line with the hub's file. Gives the events that alert at once, and the homes' time zones.
CREATE OR REPLACE FUNCTION rowan.hub_setup(hub uuid, homes jsonb, sensors jsonb, contacts jsonb, residents jsonb, arrive_within interval) RETURNS jsonb
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
#variable_conflict use_column
DECLARE
    sensor rowan.sensors;
BEGIN
    IF EXISTS (SELECT FROM rowan.own_homes) THEN
        RAISE EXCEPTION 'a hub serves every home, so its login cannot be bound; remove it from rowan.home_logins' USING ERRCODE = 'RW003';
    END IF;
    LOCK TABLE rowan.contacts IN EXCLUSIVE MODE;
    INSERT INTO rowan.homes (name) SELECT h->>'home' FROM jsonb_array_elements($2) h ON CONFLICT DO NOTHING;
    UPDATE rowan.homes SET time_zone = h.zone FROM jsonb_to_recordset($2) h(home text, zone text) WHERE name = h.home AND time_zone <> h.zone;

    DELETE FROM rowan.contacts;
    INSERT INTO rowan.contacts (audience, home, key, name, channel, after, first, every, updates)
    SELECT audience, home, key, name, channel, after, first, every, updates FROM jsonb_populate_recordset(NULL::rowan.contacts, $4);
    UPDATE rowan.fleet SET arrive_within = $6 WHERE arrive_within <> $6;

    DELETE FROM rowan.residents WHERE home IN (SELECT h->>'home' FROM jsonb_array_elements($2) h);
    INSERT INTO rowan.residents SELECT * FROM jsonb_populate_recordset(NULL::rowan.residents, $5);

    FOR sensor IN DELETE FROM rowan.sensors WHERE (home, topic) NOT IN (SELECT * FROM jsonb_to_recordset($3) s(home text, topic text)) RETURNING * LOOP
        PERFORM rowan.watch(home, subject, kind, reason, NULL) FROM rowan.watches WHERE home = sensor.home AND subject = sensor.topic;
    END LOOP;
    FOR sensor IN INSERT INTO rowan.sensors AS old (home, topic, silent_after)
                  SELECT * FROM jsonb_to_recordset($3) s(home text, topic text, silent_after interval)
                  ON CONFLICT (home, topic) DO UPDATE SET silent_after = excluded.silent_after
                  WHERE old.silent_after IS DISTINCT FROM excluded.silent_after RETURNING * LOOP
        PERFORM rowan.watch_silence(sensor);
    END LOOP;

    DELETE FROM rowan.hubs WHERE last_seen < rowan.now() - interval '1 day';
    INSERT INTO rowan.hubs (id) VALUES (hub) ON CONFLICT DO NOTHING;
    RETURN jsonb_build_object(
        'alerting', (SELECT jsonb_object_agg(rowan.word(event), alert) FROM rowan.rules WHERE alert IS NOT NULL),
        'zones', (SELECT jsonb_object_agg(name, time_zone) FROM rowan.homes),
        'states', (SELECT jsonb_agg(jsonb_build_object('home', home, 'topic', topic, 'states', states)) FROM rowan.sensors));
END $$;

-- The heartbeat. It ends the alarms that are due in homes without a robot, so that they alert.
-- Says whether this hub may read from the broker, or null if the tables have lost its setup.
-- The state of its link to the broker is 'up', 'down', 'none' if it has no broker, or 'leaving'.
CREATE OR REPLACE FUNCTION rowan.hub_heartbeat(hub uuid, link text) RETURNS boolean
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    free boolean;
BEGIN
    PERFORM rowan.watch('default', '', 'hub_down', 'no hub is running: no sensor is heard, and nobody is told', rowan.now() + interval '1 minute');
    PERFORM rowan.end_task(due.id, 'rejected', 'this home has no robot')
    FROM (SELECT t.id FROM rowan.tasks t WHERE t.state = 'pending' AND t.created_at + t.delay <= rowan.now() AND t.rule_id IS NOT NULL
            AND NOT EXISTS (SELECT FROM rowan.robots r WHERE r.home = t.home) FOR NO KEY UPDATE SKIP LOCKED) due;
    free := NOT EXISTS (SELECT FROM rowan.hubs WHERE id <> hub AND reads_until > rowan.now());
    UPDATE rowan.hubs SET last_seen = rowan.now(), reads_until = CASE WHEN free AND link = 'up' THEN rowan.now() + interval '3 seconds' END WHERE id = hub;
    IF NOT FOUND THEN
        RETURN NULL;
    ELSIF link IN ('up', 'none') THEN
        PERFORM rowan.watch('default', '', 'broker_lost', '', NULL);
    ELSIF free AND link = 'down' AND NOT EXISTS (SELECT FROM rowan.watches WHERE home = 'default' AND subject = '' AND kind = 'broker_lost') THEN
        PERFORM rowan.watch('default', '', 'broker_lost', 'the hub cannot reach the MQTT broker: no sensor or SOS button is heard', rowan.now() + interval '15 seconds');
    END IF;
    RETURN free;
END $$;
