-- Orders for a home's lights, which the hub carries out.

-- Without a hub to carry them out, orders are dropped here after a while.
CREATE OR REPLACE FUNCTION rowan.switch_lights(turn_on boolean, room text DEFAULT NULL, home text DEFAULT NULL, at_night boolean DEFAULT false)
RETURNS void LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    DELETE FROM rowan.light_orders WHERE id IN (SELECT id FROM rowan.light_orders WHERE at < rowan.now() - interval '2 minutes' FOR UPDATE SKIP LOCKED);
    INSERT INTO rowan.light_orders (home, room, turn_on, at_night) VALUES (rowan.home_for($3), nullif($2, ''), $1, $4);
    SELECT pg_notify('lights', '');
$$;

-- A mission switches the lights by reporting a finding.
CREATE OR REPLACE FUNCTION rowan.lights_found() RETURNS trigger LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    PERFORM rowan.switch_lights(NEW.details @> '{"on": true}', NEW.details->>'room', t.home, NEW.details @> '{"at_night": true}')
    FROM rowan.tasks t WHERE t.id = NEW.task_id AND t.state = 'active' AND rowan.reaches(t.home);
    RETURN NULL;
END $$;
CREATE OR REPLACE TRIGGER lights AFTER INSERT ON rowan.findings FOR EACH ROW WHEN (NEW.kind = 'lights') EXECUTE FUNCTION rowan.lights_found();

-- And it has them put back in the same way.
CREATE OR REPLACE FUNCTION rowan.lights_back_found() RETURNS trigger LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    INSERT INTO rowan.light_orders (home, turn_on, at_night, put_back)
    SELECT t.home, true, true, true FROM rowan.tasks t WHERE t.id = NEW.task_id AND t.state = 'active' AND rowan.reaches(t.home);
    PERFORM pg_notify('lights', '');
    RETURN NULL;
END $$;
CREATE OR REPLACE TRIGGER lights_back AFTER INSERT ON rowan.findings FOR EACH ROW WHEN (NEW.kind = 'lights_back') EXECUTE FUNCTION rowan.lights_back_found();

-- The orders for lights that are still worth carrying out, after deleting those that are done.
CREATE OR REPLACE FUNCTION rowan.hub_lights(done bigint[]) RETURNS jsonb LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    DELETE FROM rowan.light_orders WHERE id = ANY ($1);
    SELECT coalesce(jsonb_agg(to_jsonb(o) || jsonb_build_object('clock', to_char(o.at AT TIME ZONE h.time_zone, 'HH24:MI')) ORDER BY o.id), '[]')
    FROM rowan.light_orders o JOIN rowan.homes h ON h.name = o.home WHERE o.at > rowan.now() - interval '2 minutes';
$$;
