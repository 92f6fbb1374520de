-- What missions read as {@key}.

-- A null value removes the fact.
CREATE OR REPLACE FUNCTION rowan.set_fact(key text, value jsonb, home text DEFAULT NULL) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
#variable_conflict use_column
DECLARE
    here text := rowan.home_for($3);
BEGIN
    IF $2 IS NULL THEN
        DELETE FROM rowan.home_facts WHERE home = here AND key = $1;
    ELSE
        INSERT INTO rowan.home_facts (home, key, value) VALUES (here, $1, $2)
        ON CONFLICT (home, key) DO UPDATE SET value = excluded.value, updated_at = rowan.now();
    END IF;
END $$;

CREATE OR REPLACE FUNCTION rowan.set_user_position(room text, x double precision DEFAULT NULL, y double precision DEFAULT NULL, home text DEFAULT NULL)
RETURNS void LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    INSERT INTO rowan.home_user_position (home, room, x, y) VALUES (rowan.home_for($4), $1, $2, $3)
    ON CONFLICT (home) DO UPDATE SET room = excluded.room, x = excluded.x, y = excluded.y, updated_at = rowan.now();
$$;

-- Tells the robots that are concerned to read their facts again.
CREATE OR REPLACE FUNCTION rowan.announce_facts() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    PERFORM pg_notify('facts_changed', '');
    IF TG_LEVEL = 'ROW' THEN
        PERFORM pg_notify(rowan.channel_of(coalesce(NEW.home, OLD.home)), '');
    ELSE
        PERFORM pg_notify('settings_changed', '');
    END IF;
    RETURN NULL;
END $$;
CREATE OR REPLACE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON rowan.settings EXECUTE FUNCTION rowan.announce_facts();
CREATE OR REPLACE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON rowan.home_facts FOR EACH ROW EXECUTE FUNCTION rowan.announce_facts();
CREATE OR REPLACE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON rowan.home_places FOR EACH ROW EXECUTE FUNCTION rowan.announce_facts();
CREATE OR REPLACE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON rowan.home_hotspots FOR EACH ROW EXECUTE FUNCTION rowan.announce_facts();
CREATE OR REPLACE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON rowan.home_user_position FOR EACH ROW EXECUTE FUNCTION rowan.announce_facts();

-- Who has said within the hour that they are going, by acknowledging an alert since a search began. A bare login is no name.
CREATE OR REPLACE FUNCTION rowan.on_the_way(search rowan.tasks) RETURNS text LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT l.acknowledged_by FROM rowan.alert_log l
            WHERE l.home = search.home AND l.raised_at >= search.created_at AND l.task_id IS NOT NULL
              AND l.acknowledged_at > rowan.now() - interval '1 hour' AND l.acknowledged_by <> l.acknowledged_as
            ORDER BY l.acknowledged_at LIMIT 1);
END $$;

-- The facts "incident_state" and "on_the_way", about the latest alarm that a robot of this home took up. If no person has taken or closed
-- its incident, the plain acknowledgements count. A program's acknowledgement does not mean that anyone has come.
CREATE OR REPLACE FUNCTION rowan.incident_facts(here text) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
DECLARE
    search rowan.tasks;
    incident rowan.incidents;
BEGIN
    SELECT * INTO search FROM rowan.tasks t WHERE t.home = here AND t.alarm AND t.started_at IS NOT NULL ORDER BY t.id DESC LIMIT 1;
    IF NOT FOUND THEN
        RETURN '{}';
    END IF;
    SELECT * INTO incident FROM rowan.incidents i WHERE i.id = (SELECT max(l.incident_id) FROM rowan.alert_log l WHERE l.task_id = search.id);
    RETURN jsonb_build_object(
        'incident_state', CASE WHEN incident.outcome IS DISTINCT FROM 'acknowledged' THEN incident.state END,
        'on_the_way', CASE WHEN incident.state = 'taken' THEN nullif(incident.taken_by, incident.taken_as)
                           WHEN incident.answered_at IS NULL OR incident.outcome = 'acknowledged' THEN rowan.on_the_way(search) END);
END $$;

-- Tables outrank settings, which outrank facts, so that a sensor cannot change the first two.
CREATE OR REPLACE FUNCTION rowan.facts_for(me rowan.robots) RETURNS jsonb
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT coalesce(jsonb_object_agg(key, value), '{}') - '{places,hotspots,user_room,user_position,on_the_way}'::text[]
            FROM rowan.home_facts WHERE home = me.home)
        || (SELECT coalesce(jsonb_object_agg(s.key, s.value ORDER BY s.robot NULLS FIRST), '{}')
            FROM rowan.settings s WHERE coalesce(s.robot, '') IN ('', me.name))
        || jsonb_strip_nulls(rowan.incident_facts(me.home) || jsonb_build_object(
            'places', (SELECT jsonb_agg(to_jsonb(p) - 'home' ORDER BY p.prior DESC, p.name) FROM rowan.home_places p WHERE p.home = me.home),
            'hotspots', (SELECT jsonb_agg(to_jsonb(h) - 'home' ORDER BY h.name) FROM rowan.home_hotspots h WHERE h.home = me.home))
            || coalesce((SELECT jsonb_build_object('user_room', room, 'user_position',
                                                   CASE WHEN x + y IS NOT NULL THEN jsonb_build_object('x', x, 'y', y, 'yaw', 0) END)
                         FROM rowan.home_user_position WHERE home = me.home), '{}'));
END $$;
