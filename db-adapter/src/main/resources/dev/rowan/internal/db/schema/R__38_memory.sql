-- What robots have learnt of each home, and what carers have said is a thing.

-- A home's memory. The content is left out if it is what the robot has already.
CREATE OR REPLACE FUNCTION rowan.robot_recall(home text, known_digest text) RETURNS TABLE (digest text, memory bytea)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT m.digest, CASE WHEN m.digest IS DISTINCT FROM $2 THEN m.memory END FROM rowan.memories m WHERE m.home = rowan.home_for($1);
$$;

-- Replaces the memory that the robot has read, and no other. It gives the new digest, or null if there is another.
-- Rooms that exist stay as they are, since people name and correct them.
CREATE OR REPLACE FUNCTION rowan.robot_remember(home text, known_digest text, format integer, memory bytea, rooms jsonb, hotspots jsonb) RETURNS text
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
#variable_conflict use_column
DECLARE
    here text := rowan.home_for($1);
    stored text;
BEGIN
    UPDATE rowan.memories m SET format = $3, memory = $4, saved_at = rowan.now() WHERE m.home = here AND m.digest = $2 RETURNING m.digest INTO stored;
    IF $2 IS NULL THEN
        INSERT INTO rowan.memories (home, format, memory) VALUES (here, $3, $4) ON CONFLICT DO NOTHING RETURNING digest INTO stored;
    END IF;
    IF stored IS NOT NULL THEN
        INSERT INTO rowan.home_places (home, name, x, y, yaw, prior, outline)
        SELECT here, r.name, r.x, r.y, r.yaw, r.prior, r.outline
        FROM jsonb_to_recordset($5) r(name text, x float8, y float8, yaw float8, prior float8, outline jsonb) ON CONFLICT DO NOTHING;
        INSERT INTO rowan.home_hotspots (home, name, x, y, yaw)
        SELECT here, h.name, h.x, h.y, h.yaw FROM jsonb_to_recordset($6) h(name text, x float8, y float8, yaw float8)
        ON CONFLICT (home, name) DO UPDATE SET x = excluded.x, y = excluded.y, yaw = excluded.yaw;
    END IF;
    RETURN stored;
END $$;

-- Where a suspect is, and its size.
CREATE OR REPLACE FUNCTION rowan.suspect_of(task bigint, suspect integer) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
DECLARE
    suspects jsonb;
BEGIN
    SELECT coalesce(t.result->'suspects', '[]') INTO suspects FROM rowan.tasks t WHERE t.id = $1 AND rowan.reaches(t.home);
    IF suspects IS NULL THEN
        RAISE EXCEPTION 'there is no task %', $1 USING ERRCODE = 'RW003';
    ELSIF $2 IS NULL OR $2 < 1 OR suspects->($2 - 1) IS NULL THEN
        RAISE EXCEPTION 'task % has no suspect %; they are counted from 1 in its result', $1, $2 USING ERRCODE = 'RW003';
    END IF;
    RETURN (suspects->($2 - 1)) - 'reason' - 'photo' - 'room';
END $$;

-- Says that one of a search's suspects, counted from 1, is no person. The home's robots read these from the fact marked_things.
CREATE OR REPLACE FUNCTION rowan.mark_thing(task bigint, suspect integer DEFAULT 1) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    here text;
    thing jsonb := rowan.suspect_of($1, $2);
BEGIN
    IF NOT coalesce((thing->>'length')::numeric > 0 AND (thing->>'height')::numeric > 0, false) THEN
        RAISE EXCEPTION 'suspect % of task % was not measured, so the robot would not know it again; mark it after a later search', $2, $1
            USING ERRCODE = 'RW003';
    END IF;
    SELECT t.home INTO here FROM rowan.tasks t WHERE t.id = $1;
    INSERT INTO rowan.home_facts AS f (home, key, value) VALUES (here, 'marked_things', jsonb_build_array(thing))
    ON CONFLICT (home, key) DO UPDATE SET value = f.value || excluded.value, updated_at = rowan.now() WHERE NOT f.value @> excluded.value;
END $$;

-- Takes back every mark of a home.
CREATE OR REPLACE FUNCTION rowan.unmark_things(home text DEFAULT NULL) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    SELECT rowan.set_fact('marked_things', NULL, $1);
$$;
