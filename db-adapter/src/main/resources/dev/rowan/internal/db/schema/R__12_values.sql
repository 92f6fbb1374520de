-- Small rules about names, times and payloads, which read no table.
--
-- In all these files, only the functions that others may call pin their search path. The helpers run under their caller's, which is faster.

-- A name as Rowan spells it: BED_EXIT and "bed exit" are bed_exit.
CREATE OR REPLACE FUNCTION rowan.word(text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
    SELECT pg_catalog.translate(pg_catalog.lower(pg_catalog.btrim($1, E' \t\r\n')), ' -', '__')
$$;

-- A length of time that can be added to any date of ours. Parts that cancel each other out could still overflow.
CREATE OR REPLACE FUNCTION rowan.is_sane(span interval) RETURNS boolean LANGUAGE sql IMMUTABLE AS $$
    SELECT abs(extract(year FROM $1)) <= 100 AND abs(extract(day FROM $1)) <= 36500 AND abs(extract(hour FROM $1)) <= 876000
$$;

-- Refuses a row in which one of the named columns is an absurd length of time.
CREATE OR REPLACE FUNCTION rowan.check_spans() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    name text;
BEGIN
    FOREACH name IN ARRAY TG_ARGV LOOP
        IF NOT rowan.is_sane((to_jsonb(NEW)->>name)::interval) THEN
            RAISE EXCEPTION '%.% is %, which is more than 100 years', TG_TABLE_NAME, name, to_jsonb(NEW)->>name USING ERRCODE = '23514';
        END IF;
    END LOOP;
    RETURN NEW;
END $$;
CREATE OR REPLACE TRIGGER check_spans BEFORE UPDATE OF lease, take_within, finish_within, down_after, stop_for, expires_after ON rowan.fleet
FOR EACH ROW EXECUTE FUNCTION rowan.check_spans(lease, take_within, finish_within, down_after, stop_for, expires_after);
CREATE OR REPLACE TRIGGER check_spans BEFORE INSERT OR UPDATE OF delay, expires_after ON rowan.rules
FOR EACH ROW EXECUTE FUNCTION rowan.check_spans(delay, expires_after);

-- Whether a time of day is in a span, which may pass midnight. An end that is null is open.
CREATE OR REPLACE FUNCTION rowan.is_within(moment time, from_time time, until_time time) RETURNS boolean LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE WHEN $2 >= $3 THEN $1 >= $2 OR $1 < $3 ELSE coalesce($1 >= $2, true) AND coalesce($1 < $3, true) END
$$;

-- Events of one transaction share their time, and follow each other in the order of the calls.
CREATE OR REPLACE FUNCTION rowan.precedes(earlier timestamptz, later timestamptz) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT $1 < $2 OR ($1 = $2 AND $2 = rowan.now())
$$;

-- The fields of a result or a payload that tell a carer who and where.
CREATE OR REPLACE FUNCTION rowan.details_of(fields jsonb) RETURNS jsonb LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
    RETURN (SELECT coalesce(jsonb_object_agg(key, fields->key), '{}')
            FROM unnest('{name,room,bed,x,y,heard,photos}'::text[]) key WHERE fields->key IS NOT NULL);
END $$;

-- Whom or what an event is about. As text, so that bed 1 and bed "1" are the same.
CREATE OR REPLACE FUNCTION rowan.subject_of(payload jsonb, per text) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT CASE WHEN $2 IS NULL THEN pg_catalog.jsonb_strip_nulls(pg_catalog.jsonb_build_object('bed', $1->>'bed', 'name', $1->>'name'))
                ELSE pg_catalog.jsonb_build_object($2, $1->>$2) END
$$;
