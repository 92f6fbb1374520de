-- What the carer's page, a message's link, Home Assistant and the hub's metrics read.

CREATE OR REPLACE VIEW rowan.robot_states AS
SELECT r.name, r.home, r.battery, CASE
    WHEN r.last_seen < rowan.statement_time() - f.down_after THEN 'down' WHEN r.stopped THEN 'stopped'
    ELSE coalesce((SELECT t.mission FROM rowan.tasks t WHERE t.home = r.home AND t.robot = r.name AND t.state = 'active'
                   ORDER BY t.priority DESC LIMIT 1), 'idle') END AS state
FROM rowan.robots r, rowan.fleet f WHERE r.last_seen IS NOT NULL;

-- For Home Assistant. Homes with neither an alert nor a robot are left out.
CREATE OR REPLACE FUNCTION rowan.hub_states() RETURNS jsonb LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
    SELECT coalesce(jsonb_object_agg(home, jsonb_build_object('alarm', a.alarm, 'alert', a.kind, 'alerts', a.count, 'robot', r.state, 'battery', r.percent)), '{}')
    FROM (SELECT home, bool_or(urgent) AS alarm, (array_agg(kind ORDER BY urgent DESC, raised_at DESC))[1] AS kind, count(*) FROM rowan.alerts GROUP BY home) a
    FULL JOIN (SELECT DISTINCT ON (home) home, state, round(battery * 100)::integer AS percent FROM rowan.robot_states
               ORDER BY home, state = 'idle', name) r USING (home);
$$;

-- For the metrics.
CREATE OR REPLACE FUNCTION rowan.hub_counts() RETURNS jsonb LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
    SELECT jsonb_build_object('alarms', count(*) FILTER (WHERE urgent), 'faults', count(*) FILTER (WHERE NOT urgent),
                              'oldest', coalesce(extract(epoch FROM rowan.now() - min(raised_at) FILTER (WHERE urgent)), 0),
                              'failing', coalesce(sum((SELECT count(*) FROM rowan.deliveries d WHERE d.alert_id = a.id AND d.sent_at IS NULL AND d.error IS NOT NULL)), 0))
    FROM rowan.alerts a;
$$;

-- An alert as the pages show it, open or not, with who was told.
CREATE OR REPLACE FUNCTION rowan.card(a rowan.alerts) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT rowan.describe(a) || jsonb_build_object('told', (
        SELECT coalesce(jsonb_agg(to_jsonb(d) - 'id' ORDER BY d.id), '[]')
        FROM (SELECT DISTINCT ON (key) id, contact, channel, sent_at, error FROM rowan.deliveries WHERE alert_id = a.id ORDER BY key, id DESC) d));
$$;

CREATE OR REPLACE FUNCTION rowan.hub_alert(alert bigint) RETURNS jsonb LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT coalesce(
        (SELECT rowan.card((task_id, reason, kind, raised_at, id, home, task_id IS NOT NULL OR kind = 'test', details)::rowan.alerts)
                || jsonb_strip_nulls(jsonb_build_object('acknowledged_by', acknowledged_by, 'acknowledged_at', acknowledged_at, 'cleared_at', cleared_at))
         FROM rowan.alert_log WHERE id = $1),
        (SELECT rowan.card(a) FROM rowan.alerts a WHERE a.id = $1));
$$;

-- The alert that a message's link opens, and whose link it is.
CREATE OR REPLACE FUNCTION rowan.hub_link(token text) RETURNS jsonb LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT rowan.hub_alert(d.alert_id) || jsonb_build_object('contact', d.contact) FROM rowan.deliveries d WHERE d.token = $1 AND d.expires_at > rowan.now();
$$;

CREATE OR REPLACE FUNCTION rowan.hub_photo(task bigint, name text) RETURNS bytea LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT p.jpeg FROM rowan.photos p WHERE p.task_id = $1 AND p.name = $2;
$$;

-- A home's floor plan, with the names of its places.
CREATE OR REPLACE FUNCTION rowan.hub_plan(home text) RETURNS jsonb LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT coalesce((SELECT f.plan FROM rowan.floor_plans f WHERE f.home = $1), '{}') || jsonb_strip_nulls(jsonb_build_object('places', (
        SELECT jsonb_agg(jsonb_build_object('name', p.name, 'x', p.x, 'y', p.y)) FROM rowan.home_places p WHERE p.home = $1)));
$$;

-- Each of a home's sensors, with what is wrong with it.
CREATE OR REPLACE FUNCTION rowan.sensors_of(here text) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT coalesce(jsonb_agg(jsonb_build_object('topic', s.topic, 'last_seen', s.last_seen, 'battery', s.battery, 'faults', ARRAY(
               SELECT w.kind FROM rowan.watches w WHERE w.home = s.home AND w.subject = s.topic AND w.due_at <= rowan.now())) ORDER BY s.topic), '[]')
    FROM rowan.sensors s WHERE s.home = here;
$$;

-- A home's robots, sensors and latest history.
CREATE OR REPLACE FUNCTION rowan.home_card(here text) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT jsonb_build_object(
        'time_zone', (SELECT time_zone FROM rowan.homes WHERE name = here),
        'robots', (SELECT coalesce(jsonb_agg(r ORDER BY r.name), '[]') FROM rowan.robot_states r WHERE r.home = here),
        'sensors', rowan.sensors_of(here),
        'tasks', (SELECT coalesce(jsonb_agg(t), '[]') FROM (
            SELECT t.cause, t.mission, t.state, t.created_at AS at, t.result->>'outcome' AS outcome, t.result->>'reason' AS reason
            FROM rowan.tasks t WHERE t.home = here AND t.alarm ORDER BY t.id DESC LIMIT 8) t),
        'past', (SELECT coalesce(jsonb_agg(l), '[]') FROM (
            SELECT l.kind, l.raised_at AS at, l.acknowledged_by, l.acknowledged_at FROM rowan.alert_log l
            WHERE l.home = here AND coalesce(l.acknowledged_at, l.cleared_at) IS NOT NULL ORDER BY l.raised_at DESC LIMIT 8) l));
$$;

-- The default home exists in every database, and is only shown once it has a robot or a sensor.
CREATE OR REPLACE FUNCTION rowan.is_lived_in(here text) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT EXISTS (SELECT FROM rowan.robots r WHERE r.home = here) OR EXISTS (SELECT FROM rowan.sensors s WHERE s.home = here);
$$;

-- The carer's page, for these homes or with null for all. The hub's own faults are everyone's business.
CREATE OR REPLACE FUNCTION rowan.hub_board(homes text[], search text) RETURNS jsonb
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
    WITH open AS MATERIALIZED (
        SELECT a, a.home, a.urgent FROM rowan.alerts a WHERE $1 IS NULL OR a.home = ANY ($1) OR a.kind IN ('hub_down', 'broker_lost')),
    counts AS (SELECT home, count(*) FILTER (WHERE urgent) AS alarms, count(*) FILTER (WHERE NOT urgent) AS faults FROM open GROUP BY home),
    own AS (SELECT h.name, c.alarms, c.faults FROM rowan.homes h LEFT JOIN counts c ON c.home = h.name
            WHERE ($1 IS NULL OR h.name = ANY ($1)) AND (h.name <> 'default' OR rowan.is_lived_in(h.name))),
    shown_alerts AS (SELECT a FROM open ORDER BY urgent DESC, (a).raised_at DESC LIMIT 100),
    shown_homes AS (SELECT * FROM own WHERE strpos(lower(name), lower($2)) > 0 ORDER BY alarms DESC NULLS LAST, faults DESC, name LIMIT 20)
    SELECT jsonb_build_object(
        'now', rowan.now(), 'open', (SELECT count(*) FROM open), 'home_count', (SELECT count(*) FROM own),
        'alerts', (SELECT coalesce(jsonb_agg(rowan.card(a)), '[]') FROM shown_alerts),
        'homes', (SELECT coalesce(jsonb_agg(to_jsonb(h) || rowan.home_card(h.name)), '[]') FROM shown_homes h));
$$;
