-- What needs mending, while nobody is known to be in danger. A fault is worked out when someone looks, so that it shows with no
-- process running. Its id is set aside beforehand, and it goes into the log under that id when it is acknowledged or mended.

-- A robot's three alert_ids are for robot_down, stop_left_on and battery_low.
CREATE OR REPLACE VIEW rowan.robot_faults AS
SELECT name AS robot, home, alert_ids[1] AS id, 'robot_down' AS kind, format('robot %s is down, and cannot answer an alarm', name) AS reason,
       last_seen + (SELECT down_after FROM rowan.fleet) AS raised_at
FROM rowan.robots WHERE last_seen < rowan.statement_time() - (SELECT down_after FROM rowan.fleet)
UNION ALL
SELECT name, home, alert_ids[2], 'stop_left_on', format('robot %s is still stopped, and cannot answer an alarm', name),
       stopped_at + (SELECT stop_for FROM rowan.fleet)
FROM rowan.robots WHERE stopped_at < rowan.statement_time() - (SELECT stop_for FROM rowan.fleet)
UNION ALL
SELECT name, home, alert_ids[3], 'battery_low', format('the battery of robot %s is too low for a search', name), low_since
FROM rowan.robots WHERE low_since IS NOT NULL;

-- A watch is a fault that shows from a given time on, unless good news puts that off first.
CREATE OR REPLACE VIEW rowan.faults AS
SELECT id, home, kind, reason, raised_at FROM rowan.robot_faults
UNION ALL SELECT id, home, kind, reason, due_at FROM rowan.watches WHERE due_at <= rowan.statement_time();

-- Sets when a fault is to show. Null is never. One that shows already stays as it is, unless it is put off.
CREATE OR REPLACE FUNCTION rowan.watch(home text, subject text, kind text, reason text, due_at timestamptz) RETURNS void
LANGUAGE plpgsql AS $$
#variable_conflict use_column
DECLARE
    old rowan.watches;
BEGIN
    UPDATE rowan.watches SET due_at = $5 WHERE home = $1 AND subject = $2 AND kind = $3 AND due_at > rowan.clock_time() AND $5 IS NOT NULL;
    IF FOUND THEN
        RETURN;
    END IF;
    SELECT * INTO old FROM rowan.watches WHERE home = $1 AND subject = $2 AND kind = $3 FOR UPDATE;
    IF old.due_at <= rowan.clock_time() THEN
        IF $5 <= rowan.clock_time() THEN
            RETURN;
        END IF;
        INSERT INTO rowan.alert_log (id, home, kind, reason, raised_at, cleared_at) VALUES (old.id, $1, $3, old.reason, old.due_at, rowan.now())
        ON CONFLICT (id) DO UPDATE SET cleared_at = rowan.now();
        old.id := NULL;
    ELSIF old.id IS NULL AND $5 IS NULL THEN
        RETURN;
    END IF;
    IF $5 IS NULL THEN
        DELETE FROM rowan.watches WHERE home = $1 AND subject = $2 AND kind = $3;
    ELSE
        INSERT INTO rowan.watches VALUES ($1, $2, $3, $4, $5, coalesce(old.id, nextval('rowan.alert_ids')))
        ON CONFLICT (home, subject, kind) DO UPDATE SET reason = excluded.reason, due_at = excluded.due_at, id = excluded.id;
    END IF;
END $$;

-- A fault that is mended goes into the log as cleared. If it comes back, that is a new alert.
CREATE OR REPLACE FUNCTION rowan.watch_robot() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    fault rowan.robot_faults;
BEGIN
    NEW.stopped_at := CASE WHEN NEW.stopped THEN coalesce(NEW.stopped_at, rowan.now()) END;
    FOR fault IN SELECT * FROM rowan.robot_faults f WHERE f.robot = OLD.name LOOP
        CONTINUE WHEN NOT CASE fault.kind WHEN 'robot_down' THEN NEW.last_seen > OLD.last_seen
                                          WHEN 'stop_left_on' THEN NOT NEW.stopped ELSE NEW.low_since IS NULL END;
        INSERT INTO rowan.alert_log (id, home, kind, reason, raised_at, cleared_at)
        VALUES (fault.id, fault.home, fault.kind, fault.reason, fault.raised_at, rowan.now())
        ON CONFLICT (id) DO UPDATE SET cleared_at = rowan.now();
        NEW.alert_ids := array_replace(NEW.alert_ids, fault.id, nextval('rowan.alert_ids'));
    END LOOP;
    RETURN NEW;
END $$;
CREATE OR REPLACE TRIGGER watch_new_robot BEFORE INSERT ON rowan.robots FOR EACH ROW WHEN (NEW.stopped) EXECUTE FUNCTION rowan.watch_robot();
CREATE OR REPLACE TRIGGER watch_robot BEFORE UPDATE ON rowan.robots FOR EACH ROW
WHEN (NEW.stopped <> OLD.stopped OR NEW.last_seen > OLD.last_seen + '1 second' OR (NEW.low_since IS NULL AND OLD.low_since IS NOT NULL))
EXECUTE FUNCTION rowan.watch_robot();
