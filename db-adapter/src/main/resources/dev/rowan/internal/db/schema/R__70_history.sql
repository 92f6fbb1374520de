-- Forgetting. Nothing goes that a carer has yet to look at.

-- Whoever deletes tasks, and however, one that a carer has yet to look at stays.
CREATE OR REPLACE FUNCTION rowan.keep_alerted_task() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    IF EXISTS (SELECT FROM rowan.alert_log WHERE task_id = OLD.id AND acknowledged_at IS NULL AND cleared_at IS NULL)
            OR EXISTS (SELECT FROM rowan.alert_log l JOIN rowan.incidents i ON i.id = l.incident_id WHERE l.task_id = OLD.id AND i.state <> 'closed')
            OR (OLD.alarm AND OLD.state IN ('pending', 'active')) THEN
        RAISE WARNING 'task % is kept, because it is an unfinished alarm or has an open alert or incident', OLD.id;
        RETURN NULL;
    END IF;
    RETURN OLD;
END $$;
CREATE OR REPLACE TRIGGER keep_alerted BEFORE DELETE ON rowan.tasks FOR EACH ROW EXECUTE FUNCTION rowan.keep_alerted_task();

-- Deletes old history, but nothing that an open alert, an incident or an unfinished task still needs. Says how many rows went.
CREATE OR REPLACE FUNCTION rowan.prune(history interval, photos interval DEFAULT NULL) RETURNS bigint
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    cut timestamptz := rowan.now() - history;
    photo_cut timestamptz := rowan.now() - coalesce(photos, history);
    deleted bigint;
BEGIN
    DELETE FROM rowan.incidents WHERE state = 'closed' AND closed_at < cut AND rowan.reaches(home);
    WITH needed AS MATERIALIZED (
        SELECT l.task_id FROM rowan.alert_log l LEFT JOIN rowan.incidents i ON i.id = l.incident_id
        WHERE l.task_id IS NOT NULL AND ((l.acknowledged_at IS NULL AND l.cleared_at IS NULL) OR i.state <> 'closed')),
    old_photos AS (
        DELETE FROM rowan.photos p USING rowan.tasks t
        WHERE t.id = p.task_id AND p.at < photo_cut AND t.finished_at IS NOT NULL AND t.id NOT IN (TABLE needed) AND rowan.reaches(t.home) RETURNING 1),
    old_tasks AS (
        DELETE FROM rowan.tasks t WHERE t.finished_at < cut AND t.id NOT IN (TABLE needed) AND rowan.reaches(t.home) RETURNING 1)
    SELECT (SELECT count(*) FROM old_photos) + (SELECT count(*) FROM old_tasks) INTO deleted;
    WITH old_alerts AS (
        DELETE FROM rowan.alert_log WHERE task_id IS NULL AND coalesce(cleared_at, acknowledged_at) < cut
          AND id NOT IN (SELECT f.id FROM rowan.faults f) AND rowan.reaches(home) RETURNING 1),
    old_events AS (
        DELETE FROM rowan.events e WHERE coalesce(received_at, at) < cut AND rowan.reaches(home)
          AND NOT EXISTS (SELECT FROM rowan.causes c WHERE c.event_id = e.id) RETURNING 1)
    SELECT deleted + (SELECT count(*) FROM old_alerts) + (SELECT count(*) FROM old_events) INTO deleted;
    RETURN deleted;
END $$;
