-- The database's one clock. No other file asks PostgreSQL for the time, so a test or a rehearsal can set it here for everything.

-- How far this clock is ahead of the real one. It is a constant, and so costs a live database nothing, until set_clock replaces it.
CREATE OR REPLACE FUNCTION rowan.clock_shift() RETURNS interval LANGUAGE sql STABLE RETURN interval '0';
DELETE FROM rowan.clock;

-- When this transaction began.
CREATE OR REPLACE FUNCTION rowan.now() RETURNS timestamptz LANGUAGE sql STABLE RETURN pg_catalog.now() + rowan.clock_shift();

-- When this statement began. Views use it, so that they stay right inside a long transaction.
CREATE OR REPLACE FUNCTION rowan.statement_time() RETURNS timestamptz LANGUAGE sql STABLE
RETURN pg_catalog.statement_timestamp() + rowan.clock_shift();

-- This very moment.
CREATE OR REPLACE FUNCTION rowan.clock_time() RETURNS timestamptz LANGUAGE sql RETURN pg_catalog.clock_timestamp() + rowan.clock_shift();

-- When the server last started.
CREATE OR REPLACE FUNCTION rowan.server_start() RETURNS timestamptz LANGUAGE sql STABLE
RETURN pg_catalog.pg_postmaster_start_time() + rowan.clock_shift();

-- Sets the clock, which then runs on from there. Null is the real time. It runs with its caller's rights, and takes the schema's owner.
CREATE OR REPLACE FUNCTION rowan.set_clock(moment timestamptz) RETURNS void LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    -- In seconds, because a day is not always 24 hours long.
    ahead interval := make_interval(secs => coalesce(extract(epoch FROM moment - clock_timestamp()), 0));
BEGIN
    UPDATE rowan.clock SET shift = ahead;
    IF NOT FOUND THEN
        INSERT INTO rowan.clock (shift) VALUES (ahead);
        CREATE OR REPLACE FUNCTION rowan.clock_shift() RETURNS interval LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp
        AS 'BEGIN RETURN coalesce((SELECT shift FROM rowan.clock), ''0''); END';
    END IF;
END $$;
