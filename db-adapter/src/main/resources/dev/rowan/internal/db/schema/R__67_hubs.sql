-- How hubs make themselves known. Several share their work through the tables, and all must have the same file.
-- That comes as JSON with its "digest", "homes", "sensors", "contacts", "residents", "arrive_within" and "alarms".

-- The homes that an earlier file had, and this one has not.
CREATE OR REPLACE FUNCTION rowan.vanished_homes(file jsonb) RETURNS SETOF text LANGUAGE sql STABLE AS $$
    (SELECT home FROM rowan.sensors UNION SELECT home FROM rowan.contacts WHERE home IS NOT NULL)
    EXCEPT (SELECT h->>'home' FROM jsonb_array_elements(file->'homes') h UNION SELECT 'default')
$$;

-- A home is renamed if the file says what it "was", or if only the case or the spaces of its name have changed.
CREATE OR REPLACE FUNCTION rowan.renames_in(file jsonb) RETURNS TABLE (old text, new text) LANGUAGE sql STABLE AS $$
    SELECT DISTINCT ON (o.name) o.name, h.home
    FROM jsonb_to_recordset(file->'homes') h(home text, was text, new boolean) JOIN rowan.homes o ON o.name <> 'default' AND (
        o.name = h.was OR (h.was IS NULL AND NOT h.new AND replace(lower(o.name), ' ', '') = replace(lower(h.home), ' ', '')))
    WHERE NOT EXISTS (SELECT FROM rowan.homes taken WHERE taken.name = h.home) AND NOT file->'homes' @> jsonb_build_array(jsonb_build_object('home', o.name))
$$;

-- Why a file would leave a home's alarms behind, or null if it would not.
CREATE OR REPLACE FUNCTION rowan.objection_to_homes(file jsonb) RETURNS text LANGUAGE plpgsql STABLE AS $$
DECLARE
    gone text[] := ARRAY(SELECT * FROM rowan.vanished_homes(file) EXCEPT SELECT r.old FROM rowan.renames_in(file) r);
BEGIN
    RETURN coalesce(
        (SELECT format('the home %L is new, and has the sensors of %L, which is gone. If it is the same home, add `was: %s` to it, and otherwise `new: true`',
                       s.home, old.home, to_json(old.home))
         FROM rowan.sensors old JOIN jsonb_to_recordset(file->'sensors') s(home text, topic text, bridge boolean) ON s.topic = old.topic AND NOT s.bridge
         JOIN jsonb_to_recordset(file->'homes') h(home text, new boolean) ON h.home = s.home AND NOT h.new
         WHERE old.home = ANY (gone) AND NOT EXISTS (SELECT FROM rowan.homes WHERE name = s.home)
           AND s.home NOT IN (SELECT r.new FROM rowan.renames_in(file) r) LIMIT 1),
        (SELECT format('the home %L is gone from the file, and has an incident or a waiting alarm. Put it back until those are over, or add `was: %s` to its new name',
                       name, to_json(name))
         FROM unnest(gone) name
         WHERE EXISTS (SELECT FROM rowan.incidents i WHERE i.home = name AND i.state <> 'closed')
            OR EXISTS (SELECT FROM rowan.tasks t WHERE t.home = name AND t.alarm AND t.state IN ('pending', 'active')) LIMIT 1));
END $$;

CREATE OR REPLACE FUNCTION rowan.set_up_sensors(sensors jsonb) RETURNS void LANGUAGE plpgsql AS $$
#variable_conflict use_column
DECLARE
    sensor rowan.sensors;
BEGIN
    FOR sensor IN DELETE FROM rowan.sensors WHERE (home, topic) NOT IN (SELECT * FROM jsonb_to_recordset($1) s(home text, topic text)) RETURNING * LOOP
        PERFORM rowan.watch(home, subject, kind, reason, NULL) FROM rowan.watches WHERE home = sensor.home AND subject = sensor.topic;
    END LOOP;
    FOR sensor IN INSERT INTO rowan.sensors AS old (home, topic, silent_after)
                  SELECT * FROM jsonb_to_recordset($1) s(home text, topic text, silent_after interval)
                  ON CONFLICT (home, topic) DO UPDATE SET silent_after = excluded.silent_after
                  WHERE old.silent_after IS DISTINCT FROM excluded.silent_after RETURNING * LOOP
        PERFORM rowan.watch_silence(sensor);
    END LOOP;
END $$;

CREATE OR REPLACE FUNCTION rowan.set_up_contacts(contacts jsonb) RETURNS void LANGUAGE plpgsql AS $$
#variable_conflict use_column
BEGIN
    DELETE FROM rowan.contacts;
    INSERT INTO rowan.contacts (audience, home, key, name, channel, after, first, every, updates)
    SELECT audience, home, key, name, channel, after, first, every, updates FROM jsonb_populate_recordset(NULL::rowan.contacts, $1);
    PERFORM rowan.watch(w.home, w.subject, w.kind, w.reason, NULL) FROM rowan.watches w
    WHERE w.kind = 'contact_failing' AND NOT EXISTS (SELECT FROM rowan.contacts c WHERE c.key = w.subject);
END $$;

-- A sensor whose kind is an alarm needs a rule that alerts at once. It takes an id below all others, which no user's script can be counting on.
CREATE OR REPLACE FUNCTION rowan.set_up_alarms(alarms jsonb) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO rowan.rules (id, event, mission, priority, alert)
    SELECT (SELECT least(min(id), 1) FROM rowan.rules) - row_number() OVER (), kind, 'find_person', 200, kind FROM jsonb_array_elements_text(alarms) kind
    WHERE NOT EXISTS (SELECT FROM rowan.rules r WHERE rowan.word(r.event) = kind AND r.alert IS NOT NULL AND r.home IS NULL);
END $$;

-- The events that alert at once, those that start anything, and those that a rule waits for.
CREATE OR REPLACE FUNCTION rowan.hub_rules() RETURNS jsonb LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT jsonb_build_object(
        'alerting', (SELECT coalesce(jsonb_object_agg(rowan.word(event), alert), '{}') FROM rowan.rules WHERE alert IS NOT NULL),
        'starting', ARRAY(SELECT DISTINCT rowan.word(event) FROM rowan.rules),
        'cancelling', ARRAY(SELECT DISTINCT rowan.word(cancelled_by) FROM rowan.rules WHERE cancelled_by IS NOT NULL));
$$;

-- What a hub needs in order to read messages by itself: the homes' time zones, the sensors' last states, and when a hub was last there.
CREATE OR REPLACE FUNCTION rowan.hub_memory() RETURNS jsonb LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT jsonb_build_object(
        'zones', (SELECT jsonb_object_agg(name, time_zone) FROM rowan.homes),
        'states', (SELECT jsonb_agg(jsonb_build_object('home', home, 'topic', topic, 'states', states, 'steady', steady, 'last_said', last_said)) FROM rowan.sensors),
        'heard_until', (SELECT max(last_seen) FROM rowan.sensors));
$$;

-- Brings the tables into line with a hub's file. Otherwise it says why it is "refused", and whether that "may_pass" as other hubs end or change theirs.
CREATE OR REPLACE FUNCTION rowan.hub_setup(hub uuid, file jsonb) RETURNS jsonb
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
#variable_conflict use_column
DECLARE
    digest text := $2->>'digest';
    objection text;
BEGIN
    IF EXISTS (SELECT FROM rowan.own_homes) THEN
        RAISE EXCEPTION 'a hub serves every home, so its login cannot be bound; remove it from rowan.home_logins' USING ERRCODE = 'RW003';
    END IF;
    LOCK TABLE rowan.contacts IN EXCLUSIVE MODE;
    objection := rowan.objection_to_homes($2);
    IF objection IS NOT NULL THEN
        RETURN jsonb_build_object('refused', objection);
    ELSIF EXISTS (SELECT FROM rowan.hubs h WHERE h.id <> hub AND h.last_seen > rowan.now() - interval '4 seconds'
                     AND h.file <> digest AND h.wants IS DISTINCT FROM digest) THEN
        UPDATE rowan.hubs SET wants = digest WHERE id = hub;
        RETURN jsonb_build_object('may_pass', true, 'refused',
            'another hub serves this database with a different file; give all hubs the same homes, contacts and carers, or give this one a database of its own');
    END IF;

    PERFORM rowan.rename_home(r.old, r.new) FROM rowan.renames_in($2) r;
    INSERT INTO rowan.homes (name) SELECT h->>'home' FROM jsonb_array_elements($2->'homes') h ON CONFLICT DO NOTHING;
    UPDATE rowan.homes SET time_zone = h.zone FROM jsonb_to_recordset($2->'homes') h(home text, zone text) WHERE name = h.home AND time_zone <> h.zone;
    DELETE FROM rowan.residents WHERE home IN (SELECT h->>'home' FROM jsonb_array_elements($2->'homes') h);
    INSERT INTO rowan.residents SELECT * FROM jsonb_populate_recordset(NULL::rowan.residents, $2->'residents');
    PERFORM rowan.set_up_contacts($2->'contacts'), rowan.set_up_sensors($2->'sensors'), rowan.set_up_alarms($2->'alarms');
    UPDATE rowan.fleet SET arrive_within = ($2->>'arrive_within')::interval, hub_file = digest WHERE only_row;

    DELETE FROM rowan.hubs WHERE last_seen < rowan.now() - interval '1 day';
    INSERT INTO rowan.hubs (id, file) VALUES (hub, digest) ON CONFLICT (id) DO UPDATE SET file = digest, wants = NULL, last_seen = rowan.now();
    RETURN '{}';
END $$;

-- What the tables know that would keep an alarm from getting through: a lost broker, and the homes whose bridge is lost or whose contacts all fail.
CREATE OR REPLACE FUNCTION rowan.deafness() RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
DECLARE
    failing text[] := ARRAY(SELECT subject FROM rowan.watches WHERE kind = 'contact_failing');
BEGIN
    RETURN jsonb_build_object(
        'broker_lost', EXISTS (SELECT FROM rowan.watches WHERE kind = 'broker_lost'),
        'unheard', ARRAY(SELECT DISTINCT home FROM rowan.watches WHERE kind = 'bridge_lost' AND due_at <= rowan.now()),
        'unreachable', CASE WHEN failing = '{}' THEN '{}'::text[] ELSE ARRAY(
            SELECT h.name FROM rowan.homes h WHERE (SELECT bool_and(c.key = ANY (failing)) FROM rowan.contacts_for(h.name, '') c)) END);
END $$;

-- Ends the alarms that are due in homes without a robot, so that they alert.
CREATE OR REPLACE FUNCTION rowan.reject_unanswerable() RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM rowan.end_task(due.id, 'rejected', 'this home has no robot')
    FROM (SELECT t.id FROM rowan.tasks t WHERE t.state = 'pending' AND t.created_at + t.delay <= rowan.now() AND t.rule_id IS NOT NULL
            AND NOT EXISTS (SELECT FROM rowan.robots r WHERE r.home = t.home) FOR NO KEY UPDATE SKIP LOCKED) due;
END $$;

-- The heartbeat. It says whether this hub "reads" from the broker, or gives null if the hub has to set up again.
-- The state of its link to the broker is 'up', 'down' for so many seconds, 'none' if it has no broker, or 'leaving'.
CREATE OR REPLACE FUNCTION rowan.hub_heartbeat(hub uuid, link text, down_seconds integer) RETURNS jsonb
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
DECLARE
    free boolean := NOT EXISTS (SELECT FROM rowan.hubs WHERE id <> hub AND reads_until > rowan.now());
BEGIN
    PERFORM rowan.watch('default', '', 'hub_down', 'no hub is running: no sensor is heard, and nobody is told', rowan.now() + interval '1 minute');
    PERFORM rowan.reject_unanswerable(), rowan.watch_stuck_sensors();
    UPDATE rowan.hubs SET last_seen = rowan.now(), reads_until = CASE WHEN free AND link = 'up' THEN rowan.now() + interval '3 seconds' END
    WHERE id = hub AND (SELECT hub_file FROM rowan.fleet) IN (file, wants);
    IF NOT FOUND THEN
        RETURN NULL;
    ELSIF link = 'leaving' THEN
        DELETE FROM rowan.hubs WHERE id = hub;
    ELSIF link IN ('up', 'none') THEN
        PERFORM rowan.watch('default', '', 'broker_lost', '', NULL);
    ELSIF free AND NOT EXISTS (SELECT FROM rowan.watches WHERE home = 'default' AND subject = '' AND kind = 'broker_lost') THEN
        PERFORM rowan.watch('default', '', 'broker_lost', 'the hub does not hear the MQTT broker: no sensor or SOS button is heard',
                            rowan.now() + make_interval(secs => greatest(5, 15 - down_seconds)));
    END IF;
    RETURN jsonb_build_object('reads', free, 'rules', rowan.hub_rules(), 'deafness', rowan.deafness(),
                              'logouts', (SELECT concat(count(*), max(until)) FROM rowan.ended_logins));
END $$;

-- Adds the sessions that have been logged out at this hub, and gives those of all hubs.
CREATE OR REPLACE FUNCTION rowan.hub_logouts(ended jsonb) RETURNS jsonb LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    DELETE FROM rowan.ended_logins WHERE until < rowan.now();
    INSERT INTO rowan.ended_logins SELECT digest, rowan.now() + interval '91 days' FROM jsonb_array_elements_text($1) digest ON CONFLICT DO NOTHING;
    SELECT coalesce(jsonb_agg(digest), '[]') FROM rowan.ended_logins;
$$;
