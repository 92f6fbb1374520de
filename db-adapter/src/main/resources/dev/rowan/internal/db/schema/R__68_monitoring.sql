-- What Home Assistant and the hub's metrics read.

-- A home's alarm is on until its incident is closed. Homes with no incident, alert or robot are left out.
CREATE OR REPLACE FUNCTION rowan.hub_states() RETURNS jsonb LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
    WITH alerts AS (
        SELECT home, bool_or(urgent) AS alarm, (array_agg(kind ORDER BY urgent DESC, raised_at DESC))[1] AS kind, count(*) FROM rowan.alerts GROUP BY home),
    live AS (SELECT DISTINCT ON (home) home, (rowan.lead_of(i)).kind FROM rowan.incidents i WHERE state <> 'closed' ORDER BY home, gravity DESC),
    robots AS (SELECT DISTINCT ON (home) home, state, round(battery * 100)::integer AS percent FROM rowan.robot_states ORDER BY home, state = 'idle', name)
    SELECT coalesce(jsonb_object_agg(home, jsonb_build_object(
               'alarm', a.alarm OR l.kind IS NOT NULL, 'alert', CASE WHEN a.alarm THEN a.kind ELSE coalesce(l.kind, a.kind) END, 'alerts', a.count,
               'robot', r.state, 'battery', r.percent)), '{}')
    FROM alerts a FULL JOIN live l USING (home) FULL JOIN robots r USING (home);
$$;

CREATE OR REPLACE FUNCTION rowan.hub_counts() RETURNS jsonb LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
    SELECT jsonb_build_object(
        'alarms', count(*) FILTER (WHERE urgent), 'faults', count(*) FILTER (WHERE NOT urgent),
        'oldest', coalesce(extract(epoch FROM rowan.now() - min(raised_at) FILTER (WHERE urgent)), 0),
        'incidents', (SELECT count(*) FROM rowan.incidents WHERE state <> 'closed'),
        'failing', coalesce(sum((SELECT count(*) FROM rowan.deliveries d WHERE d.incident_id IS NULL AND d.alert_id = a.id AND d.sent_at IS NULL AND d.error IS NOT NULL)), 0)
                   + (SELECT count(*) FROM rowan.incidents i JOIN rowan.deliveries d ON d.incident_id = i.id
                      WHERE i.state <> 'closed' AND d.news >= i.state_news AND d.sent_at IS NULL AND d.error IS NOT NULL))
    FROM rowan.alerts a;
$$;
