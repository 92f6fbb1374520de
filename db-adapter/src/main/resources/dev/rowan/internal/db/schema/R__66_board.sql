-- What the carer's page and a message's link read and do. A list of homes that is null means all.

-- What each robot is doing: "down", "silent" once it has missed its lease, "stopped", a mission's name, or "idle".
CREATE OR REPLACE VIEW rowan.robot_states AS
SELECT r.name, r.home, r.battery, CASE
    WHEN r.last_seen < rowan.statement_time() - f.down_after THEN 'down'
    WHEN r.last_seen < rowan.statement_time() - f.lease THEN 'silent'
    WHEN r.stopped THEN 'stopped'
    ELSE coalesce((SELECT t.mission FROM rowan.tasks t WHERE t.home = r.home AND t.robot = r.name AND t.state = 'active'
                   ORDER BY t.priority DESC LIMIT 1), r.doing, 'idle') END AS state
FROM rowan.robots r, rowan.fleet f WHERE r.last_seen IS NOT NULL;

-- A fault or a note, open or not, with who was told.
CREATE OR REPLACE FUNCTION rowan.fault_card(a rowan.alerts) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT jsonb_strip_nulls(jsonb_build_object(
        'alert', rowan.describe(a),
        'seen_by', (SELECT acknowledged_by FROM rowan.alert_log WHERE id = a.id), 'mended_at', (SELECT cleared_at FROM rowan.alert_log WHERE id = a.id),
        'told', (SELECT jsonb_agg(to_jsonb(d) - 'id' ORDER BY d.id) FROM (
                     SELECT DISTINCT ON (key) id, key, contact, channel, token, sent_at, error, expires_at FROM rowan.deliveries
                     WHERE alert_id = a.id AND incident_id IS NULL ORDER BY key, id DESC) d)));
$$;

CREATE OR REPLACE FUNCTION rowan.hub_fault(id bigint) RETURNS jsonb LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT coalesce((SELECT rowan.fault_card(rowan.as_alert(l)) FROM rowan.alert_log l WHERE l.id = $1 AND l.incident_id IS NULL),
                    (SELECT rowan.fault_card(rowan.note_as_alert(n)) FROM rowan.notes n WHERE n.id = $1),
                    (SELECT rowan.fault_card(a) FROM rowan.alerts a WHERE a.id = $1 AND NOT a.urgent));
$$;

CREATE OR REPLACE FUNCTION rowan.hub_incident(id bigint) RETURNS jsonb LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT rowan.full_card(i) FROM rowan.incidents i WHERE i.id = $1;
$$;

-- What a message's link opens, and the message.
CREATE OR REPLACE FUNCTION rowan.hub_link(token text) RETURNS jsonb LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT jsonb_strip_nulls(jsonb_build_object(
        'message', rowan.message_of(d) || jsonb_build_object('news', coalesce(d.news, l.news)),
        'incident', rowan.hub_incident(coalesce(d.incident_id, l.incident_id)), 'fault', CASE WHEN d.incident_id IS NULL THEN rowan.hub_fault(d.alert_id) END))
    FROM rowan.deliveries d LEFT JOIN rowan.alert_log l ON l.id = d.alert_id WHERE d.token = $1 AND d.expires_at > rowan.now();
$$;

CREATE OR REPLACE FUNCTION rowan.hub_step(incident bigint, step jsonb) RETURNS text LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT rowan.take_step($1, $2);
$$;

CREATE OR REPLACE FUNCTION rowan.hub_photo(task bigint, name text) RETURNS bytea LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT p.jpeg FROM rowan.photos p WHERE p.task_id = $1 AND p.name = $2;
$$;

-- A home's floor plan, with the names of its places.
CREATE OR REPLACE FUNCTION rowan.hub_plan(home text) RETURNS jsonb LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT coalesce((SELECT f.plan FROM rowan.floor_plans f WHERE f.home = $1), '{}') || jsonb_strip_nulls(jsonb_build_object('places', (
        SELECT jsonb_agg(jsonb_build_object('name', p.name, 'x', p.x, 'y', p.y)) FROM rowan.home_places p WHERE p.home = $1)));
$$;

-- Whether a robot of this home could start a search now.
CREATE OR REPLACE FUNCTION rowan.can_check(here text) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT EXISTS (SELECT FROM rowan.robot_states s JOIN rowan.robots r USING (name)
                   WHERE s.home = here AND s.state NOT IN ('down', 'silent', 'stopped') AND 'find_person' = ANY (r.missions));
$$;

-- The search that is under way in a home, or else its latest.
CREATE OR REPLACE FUNCTION rowan.latest_search(here text) RETURNS rowan.tasks LANGUAGE sql STABLE AS $$
    SELECT t FROM (SELECT * FROM rowan.tasks WHERE home = here AND alarm ORDER BY id DESC LIMIT 20) recent JOIN rowan.tasks t USING (id)
    WHERE t.mission = 'find_person' AND t.created_at + t.delay <= rowan.clock_time() AND (t.started_at IS NOT NULL OR t.state = 'pending')
    ORDER BY t.state IN ('pending', 'active') DESC, t.id DESC LIMIT 1;
$$;

-- Sends a robot to look for the resident, unless one is on its way. Gives the task, or null if no robot can go.
CREATE OR REPLACE FUNCTION rowan.hub_check(home text) RETURNS bigint LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    latest rowan.tasks;
BEGIN
    PERFORM pg_advisory_xact_lock(x'726f7763'::integer, hashtext($1));
    latest := rowan.latest_search($1);
    IF latest.state IN ('pending', 'active') THEN
        RETURN latest.id;
    ELSIF NOT rowan.can_check($1) THEN
        RETURN NULL;
    END IF;
    RETURN rowan.submit_task('find_person', priority => 100, home => $1, params => rowan.declared_in(
        jsonb_build_object('name', (SELECT min(r.name) FROM rowan.residents r WHERE r.home = $1 HAVING count(*) = 1)), 'find_person', $1));
END $$;

-- Each of a home's sensors, with what is wrong with it.
CREATE OR REPLACE FUNCTION rowan.sensors_of(here text) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT coalesce(jsonb_agg(jsonb_build_object('topic', s.topic, 'last_seen', s.last_seen, 'battery', s.battery, 'faults', ARRAY(
               SELECT w.kind FROM rowan.watches w WHERE w.home = s.home AND w.subject = s.topic AND w.due_at <= rowan.now())) ORDER BY s.topic), '[]')
    FROM rowan.sensors s WHERE s.home = here;
$$;

-- A home's residents, robots and sensors, and its search and notes of the last day.
CREATE OR REPLACE FUNCTION rowan.home_card(home rowan.homes) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT jsonb_strip_nulls(jsonb_build_object(
        'name', $1.name, 'time_zone', $1.time_zone, 'can_check', rowan.can_check($1.name), 'sensors', rowan.sensors_of($1.name),
        'residents', ARRAY(SELECT r.name FROM rowan.residents r WHERE r.home = $1.name ORDER BY r.name),
        'robots', (SELECT coalesce(jsonb_agg(r ORDER BY r.name), '[]') FROM rowan.robot_states r WHERE r.home = $1.name),
        'search', (SELECT rowan.search_card(t) FROM rowan.latest_search($1.name) t WHERE t.id IS NOT NULL AND coalesce(t.finished_at > rowan.now() - interval '1 day', true)),
        'notes', (SELECT coalesce(jsonb_agg(n), '[]') FROM (
                      SELECT n.text, n.at FROM rowan.notes n WHERE n.home = $1.name AND n.at > rowan.now() - interval '1 day' ORDER BY n.id DESC LIMIT 5) n)));
$$;

-- The default home exists in every database, and is only shown once it has a robot or a sensor.
CREATE OR REPLACE FUNCTION rowan.is_lived_in(here text) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT EXISTS (SELECT FROM rowan.robots r WHERE r.home = here) OR EXISTS (SELECT FROM rowan.sensors s WHERE s.home = here);
$$;

-- Sorts "flat 2" before "flat 10".
CREATE OR REPLACE FUNCTION rowan.sort_key(name text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
    SELECT regexp_replace(regexp_replace(lower(name), '(\d+)', '000000000\1', 'g'), '0*(\d{10})', '\1', 'g')
$$;

-- Closed incidents, the latest first.
CREATE OR REPLACE FUNCTION rowan.hub_history(homes text[], most integer, skip integer) RETURNS jsonb
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
    SELECT coalesce(jsonb_agg(jsonb_strip_nulls(jsonb_build_object(
               'id', i.id, 'home', i.home, 'time_zone', (SELECT time_zone FROM rowan.homes WHERE name = i.home), 'resident', rowan.resident_in(i),
               'alert', (SELECT rowan.describe(rowan.as_alert(l)) FROM rowan.alert_log l WHERE l.id = (rowan.lead_of(i)).alert_id),
               'opened_at', i.opened_at, 'answered_at', i.answered_at, 'taken_by', i.taken_by, 'closed_at', i.closed_at, 'closed_by', i.closed_by,
               'outcome', i.outcome, 'note', i.note)) ORDER BY i.closed_at DESC, i.id DESC), '[]')
    FROM (SELECT id FROM rowan.incidents WHERE state = 'closed' AND ($1 IS NULL OR home = ANY ($1)) ORDER BY closed_at DESC, id DESC LIMIT $2 OFFSET $3) latest
    JOIN rowan.incidents i USING (id);
$$;

-- The carer's page. The hub's own faults are everyone's business. A fault counts until it is mended, whether or not someone has seen it.
CREATE OR REPLACE FUNCTION rowan.hub_board(homes text[], search text) RETURNS jsonb
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
    WITH live AS MATERIALIZED (SELECT i, i.home, i.state FROM rowan.incidents i WHERE i.state <> 'closed' AND ($1 IS NULL OR i.home = ANY ($1))),
    faults AS MATERIALIZED (
        SELECT (NULL, f.reason, f.kind, f.raised_at, f.id, f.home, false, '{}')::rowan.alerts AS a, f.home,
               EXISTS (SELECT FROM rowan.alert_log l WHERE l.id = f.id) AS seen
        FROM rowan.faults f WHERE $1 IS NULL OR f.home = ANY ($1) OR f.kind IN ('hub_down', 'broker_lost')),
    own AS (SELECT h, h.name FROM rowan.homes h WHERE ($1 IS NULL OR h.name = ANY ($1)) AND (h.name <> 'default' OR rowan.is_lived_in(h.name))),
    found AS (SELECT h, name FROM own WHERE strpos(lower(name), lower(btrim($2))) > 0
                 OR name IN (SELECT r.home FROM rowan.residents r WHERE strpos(lower(r.name), lower(btrim($2))) > 0)),
    shown_incidents AS (SELECT i FROM live ORDER BY state = 'taken', (i).gravity DESC, (i).id LIMIT 50),
    shown_faults AS (SELECT a FROM faults ORDER BY seen, (a).raised_at DESC LIMIT 50),
    shown_homes AS (SELECT h FROM found ORDER BY name IN (SELECT home FROM live) DESC, name IN (SELECT home FROM faults) DESC, rowan.sort_key(name) LIMIT 20)
    SELECT jsonb_build_object(
        'now', rowan.now(), 'open', (SELECT count(*) FROM live WHERE state = 'open'), 'taken', (SELECT count(*) FROM live WHERE state = 'taken'),
        'unmended', (SELECT count(*) FROM faults), 'home_count', (SELECT count(*) FROM own), 'found_count', (SELECT count(*) FROM found),
        'incidents', (SELECT coalesce(jsonb_agg(rowan.full_card(i)), '[]') FROM shown_incidents),
        'faults', (SELECT coalesce(jsonb_agg(rowan.fault_card(a)), '[]') FROM shown_faults),
        'homes', (SELECT coalesce(jsonb_agg(rowan.home_card(h)), '[]') FROM shown_homes),
        'history', rowan.hub_history(CASE WHEN btrim($2) = '' THEN $1 ELSE ARRAY(SELECT name FROM found) END, 20, 0));
$$;
