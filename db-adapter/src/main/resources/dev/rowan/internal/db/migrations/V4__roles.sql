-- Four roles without logins, each with the least that it needs.

-- Lets any login see whether the schema is up to date. Each later migration replaces it.
CREATE FUNCTION rowan.schema_version() RETURNS integer LANGUAGE sql IMMUTABLE AS 'SELECT 4';

-- Creates the roles if they are missing, and grants. It runs with its caller's rights.
CREATE FUNCTION rowan.install_roles() RETURNS void LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    role text;
BEGIN
    FOREACH role IN ARRAY ARRAY['rowan_robot', 'rowan_sensor', 'rowan_carer', 'rowan_admin'] LOOP
        BEGIN
            IF to_regrole(role) IS NULL THEN
                EXECUTE format('CREATE ROLE %I NOLOGIN', role);
            END IF;
        EXCEPTION WHEN duplicate_object OR unique_violation THEN
            NULL; -- Roles belong to the whole server, and another database has just made this one.
        END;
    END LOOP;

    GRANT USAGE ON SCHEMA rowan TO rowan_robot, rowan_sensor, rowan_carer, rowan_admin;
    GRANT EXECUTE ON FUNCTION rowan.schema_version TO rowan_robot, rowan_sensor, rowan_carer, rowan_admin;

    GRANT EXECUTE ON FUNCTION rowan.record_event, rowan.set_fact, rowan.set_user_position, rowan.stop_robots
        TO rowan_sensor, rowan_admin;

    GRANT EXECUTE ON FUNCTION rowan.robot_register, rowan.robot_offer, rowan.robot_recover, rowan.robot_sync,
        rowan.robot_report, rowan.robot_board, rowan.robot_photo, rowan.robot_cancel, rowan.submit_task TO rowan_robot;
    GRANT SELECT ON rowan.faces TO rowan_robot;

    GRANT EXECUTE ON FUNCTION rowan.submit_task, rowan.cancel_task, rowan.stop_robots, rowan.start_robots,
        rowan.acknowledge_alert TO rowan_carer, rowan_admin;
    GRANT SELECT ON rowan.alerts, rowan.alert_log, rowan.tasks, rowan.findings, rowan.photos, rowan.robots,
        rowan.events, rowan.places, rowan.user_position TO rowan_carer, rowan_admin;

    GRANT SELECT, INSERT, UPDATE, DELETE ON rowan.rules, rowan.places, rowan.hotspots, rowan.settings, rowan.facts,
        rowan.faces TO rowan_admin;
    GRANT SELECT, UPDATE (lease, max_attempts, take_within, finish_within, alarm_missions) ON rowan.fleet TO rowan_admin;
    GRANT UPDATE (login), DELETE ON rowan.robots TO rowan_admin;
    GRANT DELETE ON rowan.tasks, rowan.events, rowan.photos TO rowan_admin;
END $$;

-- PostgreSQL lets everyone call a new function.
REVOKE ALL ON ALL FUNCTIONS IN SCHEMA rowan FROM PUBLIC;

DO $$
BEGIN
    PERFORM rowan.install_roles();
EXCEPTION WHEN insufficient_privilege THEN
    RAISE WARNING 'this login may not create roles; have a superuser run SELECT rowan.install_roles()';
END $$;
