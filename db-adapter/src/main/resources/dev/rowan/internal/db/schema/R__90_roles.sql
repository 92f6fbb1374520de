-- Roles without logins, each with the least that it needs. Row policies then keep a bound login to its homes.

-- Lets any login see whether the schema is up to date. Raise it, and Schema.VERSION, for the first change to any SQL after a release.
-- That also makes this file run again, so that no new function is left open to everyone.
CREATE OR REPLACE FUNCTION rowan.schema_version() RETURNS integer LANGUAGE sql IMMUTABLE AS 'SELECT 16';

-- Every right, and the roles that have it.
CREATE OR REPLACE FUNCTION rowan.rights() RETURNS TABLE (roles text[], what text) LANGUAGE sql IMMUTABLE AS $$
    VALUES
    ('{sensor,robot,carer,hub,admin}'::text[], 'USAGE ON SCHEMA rowan'),
    ('{sensor,robot,carer,hub,admin}', 'EXECUTE ON FUNCTION rowan.schema_version'),

    ('{sensor,admin}', 'EXECUTE ON FUNCTION rowan.record_event, rowan.set_fact, rowan.set_user_position, rowan.stop_robots'),

    ('{robot}', 'EXECUTE ON FUNCTION rowan.robot_register, rowan.robot_home, rowan.robot_offer, rowan.robot_plan, rowan.robot_recover,
        rowan.robot_sync, rowan.robot_report, rowan.robot_board, rowan.robot_photo, rowan.robot_cancel, rowan.robot_recall, rowan.robot_remember,
        rowan.robot_doing, rowan.submit_task, rowan.channel_of'),
    ('{robot}', 'SELECT ON rowan.faces'),

    ('{carer,admin}', 'EXECUTE ON FUNCTION rowan.submit_task, rowan.cancel_task, rowan.stop_robots, rowan.start_robots, rowan.acknowledge,
        rowan.acknowledge_alert, rowan.switch_lights, rowan.test_alarm, rowan.mark_thing, rowan.unmark_things,
        rowan.take_incident, rowan.hand_back_incident, rowan.close_incident'),
    ('{carer,admin}', 'SELECT ON rowan.homes, rowan.alerts, rowan.alert_log, rowan.tasks, rowan.findings, rowan.photos, rowan.robots, rowan.events,
        rowan.causes, rowan.sensors, rowan.places, rowan.home_places, rowan.user_position, rowan.home_user_position,
        rowan.incidents, rowan.timeline, rowan.notes, rowan.residents'),
    ('{carer,admin}', 'SELECT (id, alert_id, home, contact, channel, round, attempts, created_at, next_at, sent_at, error, incident_id, urgent)
        ON rowan.deliveries'),

    ('{hub}', 'EXECUTE ON FUNCTION rowan.hub_setup, rowan.hub_heartbeat, rowan.hub_rules, rowan.hub_memory, rowan.hub_logouts, rowan.hub_take, rowan.hub_due, rowan.hub_settle, rowan.hub_lights,
        rowan.hub_states, rowan.hub_counts, rowan.hub_live, rowan.hub_incident, rowan.hub_fault, rowan.hub_link, rowan.hub_photo, rowan.hub_plan,
        rowan.hub_board, rowan.hub_history, rowan.hub_step, rowan.hub_check, rowan.acknowledge, rowan.submit_task, rowan.test_alarm, rowan.mark_thing'),

    ('{admin}', 'EXECUTE ON FUNCTION rowan.prune'),
    ('{admin}', 'SELECT, INSERT, UPDATE, DELETE ON rowan.homes, rowan.home_logins, rowan.rules, rowan.settings, rowan.faces, rowan.places,
        rowan.hotspots, rowan.facts, rowan.home_places, rowan.home_hotspots, rowan.home_facts, rowan.residents'),
    ('{admin}', 'SELECT, UPDATE (lease, max_attempts, take_within, finish_within, alarm_missions, down_after, stop_for, expires_after,
        least_battery, robot_priority, arrive_within) ON rowan.fleet'),
    ('{admin}', 'UPDATE (login), DELETE ON rowan.robots'),
    ('{admin}', 'SELECT, DELETE ON rowan.memories'),
    ('{admin}', 'DELETE ON rowan.tasks, rowan.events, rowan.photos')
$$;

-- Creates a role if it is missing and the caller may. Says whether it is there now.
CREATE OR REPLACE FUNCTION rowan.create_role(role text) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
    IF to_regrole(role) IS NULL THEN
        EXECUTE format('CREATE ROLE %I NOLOGIN', role);
    END IF;
    RETURN true;
EXCEPTION
    WHEN duplicate_object OR unique_violation THEN
        RETURN true; -- Roles belong to the whole server, and another database has just made this one.
    WHEN insufficient_privilege THEN
        RAISE WARNING 'this login may not create the role %; have a superuser run SELECT rowan.install_roles()', role;
        RETURN false;
END $$;

-- Creates the roles if they are missing, and grants. It runs with its caller's rights.
CREATE OR REPLACE FUNCTION rowan.install_roles() RETURNS void LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    role text;
    granted text;
BEGIN
    -- PostgreSQL lets everyone call a new function, and also one that was restored without its grants.
    REVOKE ALL ON ALL FUNCTIONS IN SCHEMA rowan FROM PUBLIC;
    -- Row policies, views and columns' defaults use these with the rights of whoever asks.
    GRANT SELECT ON rowan.own_homes, rowan.own_tasks TO PUBLIC;
    GRANT EXECUTE ON FUNCTION rowan.clock_shift, rowan.now, rowan.statement_time, rowan.clock_time TO PUBLIC;

    FOR role IN SELECT DISTINCT unnest(roles) FROM rowan.rights() ORDER BY 1 LOOP
        CONTINUE WHEN NOT rowan.create_role('rowan_' || role);
        FOR granted IN SELECT what FROM rowan.rights() WHERE role = ANY (roles) LOOP
            EXECUTE format('GRANT %s TO %I', granted, 'rowan_' || role);
        END LOOP;
    END LOOP;
END $$;

SELECT rowan.install_roles();
