-- The messages that a hub is to send. A row of rowan.deliveries is added when one is due, claimed by a hub, and settled when that knows how it went.

-- Those who hear of an alert: a home's own contacts, or else the common ones. The hub's own trouble goes to its keepers.
CREATE OR REPLACE FUNCTION rowan.contacts_for(home text, kind text) RETURNS SETOF rowan.contacts LANGUAGE sql STABLE AS $$
    SELECT * FROM rowan.contacts c WHERE c.home = $1 AND $2 <> 'broker_lost'
    UNION ALL
    SELECT * FROM rowan.contacts c
    WHERE c.home IS NULL AND c.audience = CASE WHEN $2 = 'broker_lost' THEN 'keepers'
                                               WHEN (SELECT true FROM rowan.contacts own WHERE own.home = $1 LIMIT 1) IS NULL THEN 'everyone' END
$$;

-- How many rounds have gone by since a contact's first turn.
CREATE OR REPLACE FUNCTION rowan.rounds_since(first_turn timestamptz, every interval) RETURNS integer LANGUAGE sql AS $$
    SELECT greatest(0, floor(extract(epoch FROM rowan.clock_time() - first_turn) / extract(epoch FROM every)))::integer
$$;

-- The round that an alarm is in. After eight, more and more are left out, until one an hour remains. Otherwise one alarm that
-- nobody answers would use up what a message service allows for all homes.
CREATE OR REPLACE FUNCTION rowan.slowed(rounds integer, every interval) RETURNS integer LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE WHEN rounds < 8 THEN rounds
                ELSE rounds - rounds % greatest(1, least(2 ^ (floor(log(2, rounds)) - 2), floor(3600 / extract(epoch FROM every))))::integer END
$$;

-- Faults and notes, which are told quietly. Whoever asks is a running hub. And what fell silent while the server itself was down
-- gets a moment to speak again.
CREATE OR REPLACE FUNCTION rowan.quiet_matters() RETURNS rowan.alerts[] LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN ARRAY(SELECT a FROM rowan.alerts a WHERE NOT a.urgent AND a.kind <> 'hub_down'
                   AND (a.raised_at > rowan.server_start() OR rowan.now() > rowan.server_start() + interval '20 seconds')
                 UNION ALL SELECT rowan.note_as_alert(n) FROM rowan.notes n WHERE n.at > rowan.now() - interval '23 hours');
END $$;

-- A fault that comes and goes is one matter, which is told of once a day. If no alarm gets through while it lasts, once an hour.
CREATE OR REPLACE FUNCTION rowan.matter_of(a rowan.alerts) RETURNS text LANGUAGE sql STABLE AS $$
    SELECT CASE WHEN a.kind NOT IN ('note', 'contact_failing') THEN md5(jsonb_build_array(a.home, a.kind, a.reason)::text) END
$$;

CREATE OR REPLACE FUNCTION rowan.was_told_lately(a rowan.alerts, contact text) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT EXISTS (SELECT FROM rowan.deliveries d
                   WHERE d.matter = rowan.matter_of(a) AND d.key = $2 AND d.alert_id <> a.id AND (d.sent_at IS NOT NULL OR (d.attempts > 0 AND d.error IS NULL))
                     AND d.created_at > rowan.now() - CASE WHEN a.kind IN ('broker_lost', 'bridge_lost') THEN interval '1 hour' ELSE '1 day' END)
$$;

-- They go to the first contacts, once a day, and to the others only if those have failed twice. That a contact is failing also
-- goes to that contact, which is how the hub finds out when they can be reached again.
CREATE OR REPLACE FUNCTION rowan.add_quiet_deliveries(matters rowan.alerts[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    WITH turns AS (
        SELECT a, a.id AS alert_id, a.home, c.name, c.channel, c.key, rowan.rounds_since(a.raised_at + c.after, '1 day') AS round,
               (c.first AND a.raised_at + c.after <= rowan.clock_time())
               OR (a.kind = 'contact_failing' AND EXISTS (SELECT FROM rowan.watches w WHERE w.kind = 'contact_failing' AND w.id = a.id AND w.subject = c.key)) AS has_come
        FROM unnest(matters) a, rowan.contacts_for(a.home, a.kind) c),
    untold AS (
        SELECT * FROM turns t
        WHERE (SELECT true FROM rowan.deliveries d WHERE d.incident_id IS NULL AND d.alert_id = t.alert_id AND d.key = t.key
                 AND (d.sent_at IS NULL OR d.round >= t.round) LIMIT 1) IS NULL)
    INSERT INTO rowan.deliveries (alert_id, home, contact, channel, key, round, matter)
    SELECT alert_id, home, name, channel, key, round, rowan.matter_of(a) FROM untold t
    WHERE (has_come OR (SELECT bool_and(d.sent_at IS NULL AND d.attempts > 2) FROM rowan.deliveries d WHERE d.incident_id IS NULL AND d.alert_id = t.alert_id))
      AND NOT rowan.was_told_lately(a, key)
    ORDER BY alert_id, key ON CONFLICT DO NOTHING;
END $$;

-- Claims those of some deliveries that are to be tried now. A first alarm goes before a repeat, and that before anything quiet.
-- A claim that is not settled runs out, and any hub then tries again.
CREATE OR REPLACE FUNCTION rowan.claim_deliveries(unsent bigint[]) RETURNS SETOF rowan.deliveries LANGUAGE plpgsql AS $$
BEGIN
    RETURN QUERY
    UPDATE rowan.deliveries SET attempts = attempts + 1, next_at = rowan.now() + interval '15 seconds', expires_at = rowan.now() + interval '1 day'
    WHERE id = ANY (ARRAY(SELECT d.id FROM rowan.deliveries d WHERE d.id = ANY (unsent) AND d.sent_at IS NULL AND d.next_at <= rowan.clock_time()
                          ORDER BY d.urgent DESC, d.round > 0, d.attempts, d.id LIMIT 200 FOR UPDATE SKIP LOCKED))
    RETURNING *;
END $$;

CREATE OR REPLACE FUNCTION rowan.message_of(d rowan.deliveries) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT jsonb_build_object('id', d.id, 'key', d.key, 'contact', d.contact, 'channel', d.channel, 'token', d.token, 'news', d.news, 'round', d.round,
                              'urgent', d.urgent, 'with_words', d.with_words, 'attempts', d.attempts, 'expires_at', d.expires_at)
$$;

-- Claims what is to be sent about some incidents. A message that has not gone out by the next change of state is dropped.
CREATE OR REPLACE FUNCTION rowan.claim_for_incidents(ids bigint[]) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
    claimed jsonb := '[]';
    delivery rowan.deliveries;
    card jsonb;
BEGIN
    FOR delivery IN SELECT * FROM rowan.claim_deliveries(ARRAY(
            SELECT d.id FROM rowan.incidents i JOIN rowan.deliveries d ON d.incident_id = i.id
            WHERE i.id = ANY (ids) AND d.sent_at IS NULL AND d.news >= i.state_news)) c ORDER BY c.urgent DESC, c.round > 0, c.id LOOP
        IF card->>'id' IS DISTINCT FROM delivery.incident_id::text THEN
            card := (SELECT rowan.incident_card(i) FROM rowan.incidents i WHERE i.id = delivery.incident_id);
        END IF;
        claimed := claimed || (rowan.message_of(delivery) || jsonb_build_object('incident', card));
    END LOOP;
    RETURN claimed;
END $$;

CREATE OR REPLACE FUNCTION rowan.claim_for_quiet(matters rowan.alerts[]) RETURNS jsonb LANGUAGE plpgsql AS $$
BEGIN
    RETURN (SELECT coalesce(jsonb_agg(rowan.message_of(c) || jsonb_build_object('alert', rowan.describe(a)) ORDER BY c.id), '[]')
            FROM rowan.claim_deliveries(ARRAY(SELECT d.id FROM unnest(matters) m JOIN rowan.deliveries d ON d.alert_id = m.id
                                              WHERE d.incident_id IS NULL AND d.sent_at IS NULL)) c
            JOIN unnest(matters) a ON a.id = c.alert_id);
END $$;

-- The messages that the calling hub is to send now. How an incident ended is worth telling for an hour.
CREATE OR REPLACE FUNCTION rowan.hub_due() RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER
SET search_path = pg_catalog, pg_temp SET jit = off SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    ids bigint[];
    matters rowan.alerts[] := rowan.quiet_matters();
BEGIN
    PERFORM rowan.log_overdue();
    PERFORM rowan.gather_strays();
    PERFORM rowan.gather_sightings();
    PERFORM rowan.reopen_overdue();
    ids := ARRAY(SELECT i.id FROM rowan.incidents i WHERE i.state <> 'closed'
                 UNION ALL SELECT i.id FROM rowan.incidents i WHERE i.state = 'closed' AND i.closed_at > rowan.now() - interval '1 hour' AND NOT i.all_told);
    PERFORM rowan.add_incident_deliveries(i) FROM rowan.incidents i WHERE i.id = ANY (ids);
    PERFORM rowan.finish_telling(ids);
    PERFORM rowan.add_quiet_deliveries(matters);
    RETURN rowan.claim_for_incidents(ids) || rowan.claim_for_quiet(matters);
END $$;

-- A closed incident with nothing left to send is not looked at again.
CREATE OR REPLACE FUNCTION rowan.finish_telling(ids bigint[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    UPDATE rowan.incidents SET all_told = true WHERE id = ANY (ARRAY(
        SELECT i.id FROM rowan.incidents i WHERE i.id = ANY (ids) AND i.state = 'closed' AND i.closed_at < rowan.now() - interval '2 seconds'
           AND NOT EXISTS (SELECT FROM rowan.deliveries d WHERE d.incident_id = i.id AND d.sent_at IS NULL AND d.news >= i.state_news)
        FOR NO KEY UPDATE SKIP LOCKED));
END $$;

-- Gathers the alerts that this transaction has raised in a home, and claims the messages that follow at once.
CREATE OR REPLACE FUNCTION rowan.deliver_at_once(here text) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
    alert rowan.alert_log;
    ids bigint[];
BEGIN
    FOR alert IN SELECT * FROM rowan.alert_log l
                 WHERE l.home = here AND l.raised_at = rowan.now() AND l.task_id IS NOT NULL AND l.incident_id IS NULL AND l.acknowledged_at IS NULL ORDER BY l.id LOOP
        PERFORM rowan.gather(alert, rowan.clock_time() + interval '20 milliseconds', false);
    END LOOP;
    IF NOT FOUND THEN
        RETURN '[]';
    END IF;
    ids := ARRAY(SELECT i.id FROM rowan.incidents i WHERE i.home = here AND i.state <> 'closed');
    PERFORM rowan.add_incident_deliveries(i) FROM rowan.incidents i WHERE i.id = ANY (ids);
    RETURN rowan.claim_for_incidents(ids);
END $$;

-- A contact is failing from their second failure until a message gets through. The hub's health says so at once, and people are told after five minutes.
CREATE OR REPLACE FUNCTION rowan.watch_contact(d rowan.deliveries) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF d.error IS NULL THEN
        PERFORM rowan.watch(w.home, w.subject, w.kind, w.reason, NULL) FROM rowan.watches w WHERE w.kind = 'contact_failing' AND w.subject = d.key;
    ELSIF d.attempts > 1 AND NOT EXISTS (SELECT FROM rowan.watches w WHERE w.kind = 'contact_failing' AND w.subject = d.key) THEN
        PERFORM rowan.watch(coalesce(c.home, 'default'), d.key, 'contact_failing', format('%s could not be reached by %s: %s', d.contact, d.channel, d.error),
                            rowan.now() + interval '5 minutes')
        FROM (SELECT c.home FROM rowan.contacts c WHERE c.key = d.key AND c.audience <> 'keepers' ORDER BY c.home NULLS FIRST LIMIT 1) c;
    END IF;
END $$;

-- Notes how a delivery went. One that failed is tried again after 1, 2, 4 and at most 30 seconds. If a crash loses this, a message is only sent twice.
CREATE OR REPLACE FUNCTION rowan.hub_settle(delivery bigint, failure text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    settled rowan.deliveries;
BEGIN
    SET LOCAL synchronous_commit = off;
    UPDATE rowan.deliveries SET error = failure, sent_at = CASE WHEN failure IS NULL THEN rowan.now() END,
                                next_at = rowan.now() + make_interval(secs => least(30, 2 ^ least(attempts - 1, 5)))
    WHERE id = delivery AND sent_at IS NULL RETURNING * INTO settled;
    IF FOUND THEN
        PERFORM rowan.watch_contact(settled);
    END IF;
END $$;

-- An incident's deliveries go with the incident, and all others with their alert or note.
CREATE OR REPLACE FUNCTION rowan.forget_deliveries() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    DELETE FROM rowan.deliveries WHERE alert_id = OLD.id AND incident_id IS NULL;
    RETURN NULL;
END $$;
CREATE OR REPLACE TRIGGER forget_deliveries AFTER DELETE ON rowan.alert_log FOR EACH ROW EXECUTE FUNCTION rowan.forget_deliveries();
CREATE OR REPLACE TRIGGER forget_deliveries AFTER DELETE ON rowan.notes FOR EACH ROW EXECUTE FUNCTION rowan.forget_deliveries();
