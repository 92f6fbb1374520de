-- A database holds many homes. Whatever names no home belongs to the one called "default".
-- A login with rows in home_logins is "bound": it reaches those homes only.

-- Empty for a login that is not bound.
CREATE OR REPLACE VIEW rowan.own_homes WITH (security_barrier) AS SELECT home FROM rowan.home_logins WHERE login = session_user::text;

-- With this, reading a task's photos needs no right to read the tasks.
CREATE OR REPLACE VIEW rowan.own_tasks WITH (security_barrier) AS SELECT t.id FROM rowan.tasks t JOIN rowan.own_homes o ON o.home = t.home;

-- Whether the caller's login may see a home.
CREATE OR REPLACE FUNCTION rowan.reaches(home text) RETURNS boolean
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT coalesce(bool_or(o.home = reaches.home), count(*) = 0) FROM rowan.own_homes o);
END $$;

-- The name that a home has now, if it has been renamed.
CREATE OR REPLACE FUNCTION rowan.present_name(named text) RETURNS text LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN coalesce((SELECT f.home FROM rowan.former_names f WHERE f.name = named AND NOT EXISTS (SELECT FROM rowan.homes h WHERE h.name = named)), named);
END $$;

-- The home that a call is about.
CREATE OR REPLACE FUNCTION rowan.home_for(named text) RETURNS text
LANGUAGE plpgsql STABLE AS $$
DECLARE
    own text[] := ARRAY(SELECT home FROM rowan.own_homes);
BEGIN
    IF named IS NOT NULL THEN
        named := rowan.present_name(named);
    END IF;
    IF named IS NULL AND cardinality(own) > 1 THEN
        RAISE EXCEPTION 'this login is bound to several homes; name one' USING ERRCODE = 'RW003';
    ELSIF named IS NULL THEN
        RETURN coalesce(own[1], 'default');
    ELSIF cardinality(own) > 0 AND named <> ALL (own) THEN
        RAISE EXCEPTION 'this login is not bound to the home %; see rowan.home_logins', quote_literal(named) USING ERRCODE = '42501';
    ELSIF NOT EXISTS (SELECT FROM rowan.homes WHERE name = named) THEN
        RAISE EXCEPTION 'there is no home %; correct the name, or add it to rowan.homes', quote_literal(named) USING ERRCODE = 'RW003';
    END IF;
    RETURN named;
END $$;

-- Robots listen on their home's channel, so that one home's news does not wake every robot of a block.
CREATE OR REPLACE FUNCTION rowan.channel_of(home text) RETURNS text LANGUAGE sql IMMUTABLE AS $$ SELECT 'rowan_' || pg_catalog.md5($1) $$;

CREATE OR REPLACE FUNCTION rowan.keep_default_home() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'the default home can be neither renamed nor deleted';
END $$;
CREATE OR REPLACE TRIGGER keep_default BEFORE DELETE OR UPDATE OF name ON rowan.homes
FOR EACH ROW WHEN (OLD.name = 'default') EXECUTE FUNCTION rowan.keep_default_home();

-- A misspelt binding would leave the real login free to reach every home.
CREATE OR REPLACE FUNCTION rowan.check_login() RETURNS trigger LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    IF NOT EXISTS (SELECT FROM pg_roles WHERE rolname = NEW.login AND rolcanlogin) THEN
        RAISE EXCEPTION 'there is no login %; create it first, and name the login itself and not its role', quote_literal(NEW.login);
    END IF;
    RETURN NEW;
END $$;
CREATE OR REPLACE TRIGGER check_login BEFORE INSERT OR UPDATE ON rowan.home_logins FOR EACH ROW EXECUTE FUNCTION rowan.check_login();

-- A row whose home is given as null belongs to the default one.
CREATE OR REPLACE FUNCTION rowan.fill_home() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.home := 'default';
    RETURN NEW;
END $$;

-- The tables places, hotspots, facts and user_position are the default home's partitions of the tables for all homes.
CREATE OR REPLACE FUNCTION rowan.refuse_other_home() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'rowan.% holds the default home''s rows; put those of other homes into rowan.home_%', TG_TABLE_NAME, TG_TABLE_NAME;
END $$;

DO $$
DECLARE
    name text;
BEGIN
    FOREACH name IN ARRAY '{robots,tasks,events,alert_log,faces,places,hotspots,facts,user_position}'::text[] LOOP
        EXECUTE format('CREATE OR REPLACE TRIGGER fill_home BEFORE INSERT ON rowan.%I
                        FOR EACH ROW WHEN (NEW.home IS NULL) EXECUTE FUNCTION rowan.fill_home()', name);
    END LOOP;
    FOREACH name IN ARRAY '{places,hotspots,facts,user_position}'::text[] LOOP
        EXECUTE format('CREATE OR REPLACE TRIGGER only_default BEFORE INSERT ON rowan.%I
                        FOR EACH ROW WHEN (NEW.home <> ''default'') EXECUTE FUNCTION rowan.refuse_other_home()', name);
    END LOOP;
END $$;

-- Moves every row that refers to a home to its new name. The old one goes on meaning the same home.
CREATE OR REPLACE FUNCTION rowan.rename_home(old text, new text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    referrer record;
BEGIN
    INSERT INTO rowan.homes SELECT (jsonb_populate_record(h, jsonb_build_object('name', new))).* FROM rowan.homes h WHERE h.name = old FOR UPDATE;
    FOR referrer IN SELECT c.conrelid::regclass AS name, a.attname FROM pg_constraint c JOIN pg_attribute a ON a.attrelid = c.conrelid AND a.attnum = c.conkey[1]
                    WHERE c.confrelid = 'rowan.homes'::regclass AND c.conparentid = 0 LOOP
        EXECUTE format('UPDATE %1$s SET %2$I = $2 WHERE %2$I = $1', referrer.name, referrer.attname) USING old, new;
    END LOOP;
    UPDATE rowan.deliveries SET home = new WHERE home = old;
    DELETE FROM rowan.homes WHERE name = old;
    INSERT INTO rowan.former_names VALUES (old, new) ON CONFLICT (name) DO UPDATE SET home = excluded.home;
END $$;
