-- Who is told of an incident, and when. The hub's class Escalation does the same while the database is away, and EscalationTest
-- holds both to one table of cases. What is not inlined is PL/pgSQL, which keeps its plans.

-- Where each contact stands in an incident. "Now" means since its last change of state.
--   woken:      an urgent message has reached them, or may have
--   ringing:    an urgent message to them is on its way now, and failed: it has failed twice
--   rung_round: the last round in which they have been rung now, and rung_news: the latest line that any ring has told them of
--   told_news:  the latest line that any message has told them of
CREATE OR REPLACE FUNCTION rowan.standings(i rowan.incidents)
RETURNS TABLE (contact rowan.contacts, is_taker boolean, woken boolean, ringing boolean, failed boolean, sending boolean,
               rung_round integer, rung_news integer, told_news integer, had_words boolean)
LANGUAGE sql STABLE AS $$
    SELECT c, rowan.is_taker(i, c.name, c.key), d.*
    FROM rowan.contacts_for(i.home, '') c, LATERAL (
        SELECT count(*) FILTER (WHERE urgent AND (sent_at IS NOT NULL OR (attempts > 0 AND error IS NULL))) > 0,
               count(*) FILTER (WHERE urgent AND sent_at IS NULL AND news >= i.state_news) > 0,
               count(*) FILTER (WHERE urgent AND sent_at IS NULL AND news >= i.state_news AND attempts > 2) > 0,
               count(*) FILTER (WHERE sent_at IS NULL AND news >= i.state_news) > 0,
               max(round) FILTER (WHERE urgent AND news >= i.state_news),
               coalesce(max(news) FILTER (WHERE urgent AND (sent_at IS NOT NULL OR news >= i.state_news)), 0),
               coalesce(max(news) FILTER (WHERE sent_at IS NOT NULL OR news >= i.state_news), 0),
               count(*) FILTER (WHERE with_words) > 0
        FROM rowan.deliveries WHERE incident_id = i.id AND key = c.key) d
$$;

-- While it is open, each contact is rung at their turn in every round, or at once if all before them have failed twice. Whoever has
-- been rung is rung again for worse news, and hears quietly when the person's words become known. A program that only
-- acknowledges gets the whole alarm again for that.
CREATE OR REPLACE FUNCTION rowan.due_while_open(i rowan.incidents, words boolean)
RETURNS TABLE (contact rowan.contacts, urgent boolean, round integer) LANGUAGE plpgsql AS $$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH passed AS MATERIALIZED (SELECT s.*, rowan.rounds_since(i.since + (contact).after, (contact).every) AS rounds FROM rowan.standings(i) s),
    turns AS (
        SELECT s.*, rowan.slowed(rounds, (contact).every) AS round,
               i.since + (contact).after <= rowan.clock_time()
               OR coalesce(bool_and(failed) OVER (ORDER BY (contact).after GROUPS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING), false) AS has_come
        FROM passed s),
    reasons AS (
        SELECT *, NOT ringing AND coalesce(round > rung_round OR i.loud_news > rung_news, has_come) AND (has_come OR rung_round IS NOT NULL) AS rings FROM turns)
    SELECT contact, rings OR NOT (contact).updates, greatest(round, rung_round) FROM reasons
    WHERE rings OR (rung_round IS NOT NULL AND words AND NOT had_words AND NOT sending);
END $$;

-- Once it is taken, later news goes to whoever is going, and worse news rings for them. If they have no contact that works, it rings
-- for the first contacts and whoever was woken. Those hear quietly who is going.
CREATE OR REPLACE FUNCTION rowan.due_while_taken(i rowan.incidents, words boolean)
RETURNS TABLE (contact rowan.contacts, urgent boolean, round integer) LANGUAGE plpgsql AS $$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH roles AS (
        SELECT s.*, is_taker OR ((woken OR (contact).first) AND NOT bool_or(is_taker AND NOT failed) OVER ()) AS stands_for_taker FROM rowan.standings(i) s),
    reasons AS (
        SELECT *, stands_for_taker AND NOT ringing AND i.loud_news > greatest(i.taker_seen, CASE WHEN rung_round IS NOT NULL THEN rung_news END) AS rings FROM roles)
    SELECT contact, rings, 0 FROM reasons
    WHERE rings OR ((contact).updates AND NOT sending AND CASE
        WHEN is_taker THEN i.alert_news > greatest(i.taker_seen, told_news) OR (words AND NOT had_words)
        ELSE woken AND told_news < i.state_news END);
END $$;

-- Whoever was woken or went hears quietly how it ended, unless they said so themselves.
CREATE OR REPLACE FUNCTION rowan.due_once_closed(i rowan.incidents) RETURNS TABLE (contact rowan.contacts, urgent boolean, round integer) LANGUAGE plpgsql AS $$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    SELECT contact, false, 0 FROM rowan.standings(i)
    WHERE (contact).updates AND (woken OR is_taker) AND told_news < i.state_news
      AND (contact).key IS DISTINCT FROM i.closed_key AND lower((contact).name) <> lower(i.closed_by);
END $$;

-- The robot names the room a moment after the position, and the message waits for it.
CREATE OR REPLACE FUNCTION rowan.awaits_room(alert rowan.alert_log) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT alert.details->>'x' IS NOT NULL AND alert.details->>'room' IS NULL AND NOT rowan.is_events(alert) AND alert.raised_at > rowan.now() - interval '1 second'
$$;

CREATE OR REPLACE FUNCTION rowan.add_incident_deliveries(i rowan.incidents) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    words boolean;
    waits boolean;
BEGIN
    SELECT coalesce(bool_or(l.details->>'heard' IS NOT NULL), false), bool_or(t.news = i.alert_news AND rowan.awaits_room(l)) INTO words, waits
    FROM rowan.timeline t JOIN rowan.alert_log l ON l.id = t.alert_id WHERE t.incident_id = i.id;
    IF waits THEN
        RETURN;
    ELSIF i.state = 'open' THEN
        PERFORM rowan.add_delivery(i, due.contact, due.urgent, due.round, words) FROM rowan.due_while_open(i, words) due;
    ELSIF i.state = 'taken' THEN
        PERFORM rowan.add_delivery(i, due.contact, due.urgent, due.round, words) FROM rowan.due_while_taken(i, words) due;
    ELSE
        PERFORM rowan.add_delivery(i, due.contact, due.urgent, due.round, words) FROM rowan.due_once_closed(i) due;
    END IF;
END $$;

-- Two hubs that find the same message due add it once.
CREATE OR REPLACE FUNCTION rowan.add_delivery(i rowan.incidents, c rowan.contacts, urgent boolean, round integer, words boolean) RETURNS void
LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO rowan.deliveries (incident_id, news, alert_id, home, contact, channel, key, urgent, round, with_words)
    VALUES (i.id, i.news, coalesce((rowan.lead_of(i)).alert_id, 0), i.home, c.name, c.channel, c.key, $3, $4, words) ON CONFLICT DO NOTHING;
END $$;
