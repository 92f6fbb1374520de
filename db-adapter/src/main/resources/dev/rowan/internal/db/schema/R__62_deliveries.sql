-- Who is told of an alert, and when. The hub's Emergencies do the same while the database is away, and EscalationTest holds both to one table.

-- An alert with all that a message or a page says about it. What a search has found so far fills the gaps.
CREATE OR REPLACE FUNCTION rowan.describe(a rowan.alerts) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
DECLARE
    task rowan.tasks := (SELECT t FROM rowan.tasks t WHERE t.id = a.task_id);
    known jsonb := jsonb_strip_nulls(rowan.details_of(task.result)) || jsonb_strip_nulls(a.details);
BEGIN
    RETURN known - 'photos' || jsonb_strip_nulls(jsonb_build_object(
        'id', a.id, 'kind', a.kind, 'home', a.home, 'reason', a.reason, 'urgent', a.urgent, 'task_id', a.task_id, 'raised_at', a.raised_at,
        'time_zone', (SELECT time_zone FROM rowan.homes WHERE name = a.home), 'photo', known#>>'{photos,0}',
        'looking_for', coalesce(nullif(task.params->>'name', ''), task.subject->>'name'), 'cause', rowan.word(task.cause), 'robot_state', task.state, 'outcome', task.result->>'outcome'));
END $$;

-- Those who hear of an alert: a home's own contacts, or else the common ones. The hub's own trouble goes to its keepers.
CREATE OR REPLACE FUNCTION rowan.contacts_for(home text, kind text) RETURNS SETOF rowan.contacts LANGUAGE sql STABLE AS $$
    SELECT * FROM rowan.contacts c WHERE c.home = $1 AND $2 <> 'broker_lost'
    UNION ALL
    SELECT * FROM rowan.contacts c
    WHERE c.home IS NULL AND c.audience = CASE WHEN $2 = 'broker_lost' THEN 'keepers'
                                               WHEN (SELECT true FROM rowan.contacts own WHERE own.home = $1 LIMIT 1) IS NULL THEN 'everyone' END
$$;

-- Whoever asks is a running hub. And what fell silent while the server itself was down gets a moment to speak again.
CREATE OR REPLACE FUNCTION rowan.is_worth_telling(alert rowan.alerts) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT alert.kind <> 'hub_down'
       AND (alert.urgent OR alert.raised_at > rowan.server_start() OR rowan.now() > rowan.server_start() + interval '20 seconds')
$$;

-- The robot names the room a moment after the position, and the message waits for it.
CREATE OR REPLACE FUNCTION rowan.awaits_room(alert rowan.alerts) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT alert.details->>'x' IS NOT NULL AND alert.details->>'room' IS NULL AND alert.kind <> 'sos'
       AND alert.raised_at > rowan.now() - interval '1 second'
$$;

-- How many rounds have gone by since a contact's first turn.
CREATE OR REPLACE FUNCTION rowan.rounds_since(first_turn timestamptz, every interval) RETURNS integer LANGUAGE sql AS $$
    SELECT greatest(0, floor(extract(epoch FROM rowan.clock_time() - first_turn) / extract(epoch FROM every)))::integer
$$;

-- Adds a delivery for each contact whose turn has come. Maintenance goes only to the first contacts, once a day.
CREATE OR REPLACE FUNCTION rowan.add_deliveries(alerts rowan.alerts[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    WITH turns AS (
        SELECT a.id AS alert_id, a.home, c.name, c.channel, c.key,
               rowan.rounds_since(a.raised_at + c.after, CASE WHEN a.urgent THEN c.every ELSE '1 day' END) AS round,
               a.details->>'heard' IS NOT NULL AS with_words,
               (a.urgent OR c.first) AND a.raised_at + c.after <= rowan.clock_time() AS has_come
        FROM unnest(alerts) a, rowan.contacts_for(a.home, a.kind) c WHERE NOT rowan.awaits_room(a)),
    -- Nobody is sent a second message while one is on its way, or the same news twice in a round.
    untold AS (
        SELECT * FROM turns t
        WHERE (SELECT true FROM rowan.deliveries d WHERE d.alert_id = t.alert_id AND d.key = t.key
                 AND (d.sent_at IS NULL OR (d.round >= t.round AND d.with_words >= t.with_words)) LIMIT 1) IS NULL)
    INSERT INTO rowan.deliveries (alert_id, home, contact, channel, key, round, with_words)
    SELECT alert_id, home, name, channel, key, round, with_words FROM untold t
    -- Nobody waits for their turn behind contacts who have failed twice.
    WHERE has_come OR (SELECT bool_and(d.sent_at IS NULL AND d.attempts > 2) FROM rowan.deliveries d WHERE d.alert_id = t.alert_id)
    ORDER BY alert_id, key ON CONFLICT DO NOTHING;
END $$;

-- Claims the deliveries that are to be tried now, the urgent ones first. A claim that is not settled runs out, and any hub then tries again.
CREATE OR REPLACE FUNCTION rowan.claim_deliveries(alerts rowan.alerts[]) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
    claimed jsonb;
BEGIN
    WITH due AS (
        SELECT d.id, a FROM unnest(alerts) a JOIN rowan.deliveries d ON d.alert_id = a.id
        WHERE d.sent_at IS NULL AND d.next_at <= rowan.clock_time() ORDER BY a.urgent DESC, d.attempts, d.id LIMIT 200 FOR UPDATE OF d SKIP LOCKED),
    taken AS (
        UPDATE rowan.deliveries d SET attempts = attempts + 1, next_at = rowan.now() + interval '15 seconds', expires_at = rowan.now() + interval '1 day'
        FROM due WHERE d.id = due.id RETURNING d.id, d.key, d.token, d.round, due.a)
    SELECT jsonb_agg(jsonb_build_object('id', id, 'key', key, 'token', token, 'round', round, 'alert', rowan.describe(a)) ORDER BY id)
    INTO claimed FROM taken;
    RETURN coalesce(claimed, '[]');
END $$;

-- The messages that the calling hub is to send now.
CREATE OR REPLACE FUNCTION rowan.hub_due() RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER
SET search_path = pg_catalog, pg_temp SET jit = off SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    open rowan.alerts[] := ARRAY(SELECT a FROM rowan.alerts a WHERE rowan.is_worth_telling(a));
BEGIN
    PERFORM rowan.add_deliveries(open);
    RETURN rowan.claim_deliveries(open);
END $$;

-- Adds and claims the first deliveries of the alerts that this transaction has raised in a home.
CREATE OR REPLACE FUNCTION rowan.deliver_at_once(here text) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
    alert rowan.alerts;
    claimed jsonb := '[]';
BEGIN
    FOR alert IN SELECT l.task_id, l.reason, l.kind, l.raised_at, l.id, l.home, true, l.details FROM rowan.alert_log l
                 WHERE l.home = here AND l.raised_at = rowan.now() AND l.task_id IS NOT NULL AND l.acknowledged_at IS NULL ORDER BY l.id LOOP
        WITH made AS (
            INSERT INTO rowan.deliveries (alert_id, home, contact, channel, key, attempts, next_at)
            SELECT alert.id, alert.home, c.name, c.channel, c.key, 1, rowan.now() + interval '15 seconds'
            FROM rowan.contacts_for(alert.home, alert.kind) c WHERE c.after = '0' ON CONFLICT DO NOTHING RETURNING id, key, token, round)
        SELECT claimed || coalesce(jsonb_agg(to_jsonb(made) || jsonb_build_object('alert', rowan.describe(alert))), '[]') INTO claimed FROM made;
    END LOOP;
    RETURN claimed;
END $$;

-- Notes how a delivery went. One that failed is tried again after 1, 2, 4 and at most 30 seconds. If a crash loses this, a message is only sent twice.
CREATE OR REPLACE FUNCTION rowan.hub_settle(delivery bigint, failure text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    SET LOCAL synchronous_commit = off;
    UPDATE rowan.deliveries SET error = failure, sent_at = CASE WHEN failure IS NULL THEN rowan.now() END,
                                next_at = rowan.now() + make_interval(secs => least(30, 2 ^ least(attempts - 1, 5)))
    WHERE id = delivery AND sent_at IS NULL;
END $$;

CREATE OR REPLACE FUNCTION rowan.forget_deliveries() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    DELETE FROM rowan.deliveries WHERE alert_id = OLD.id;
    RETURN NULL;
END $$;
CREATE OR REPLACE TRIGGER forget_deliveries AFTER DELETE ON rowan.alert_log FOR EACH ROW EXECUTE FUNCTION rowan.forget_deliveries();
