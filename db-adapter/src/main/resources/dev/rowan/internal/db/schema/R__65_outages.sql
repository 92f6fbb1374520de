-- What a hub did by itself while the database was away. It comes among its readings, in order, as records. Each names the incident
-- that it "concerns": its "id" if the hub knew one, the latest line that the hub "knew" of it, and the "presses" that the hub had added.

-- The alerts that some sensors' messages have raised.
CREATE OR REPLACE FUNCTION rowan.alerts_of_messages(here text, messages text[]) RETURNS SETOF rowan.alert_log LANGUAGE sql STABLE AS $$
    SELECT l.* FROM unnest(messages) m
    JOIN rowan.events e ON e.home = here AND md5(e.message_id) = md5(m) AND e.message_id IS NOT NULL
    JOIN rowan.causes c ON c.event_id = e.id JOIN rowan.alert_log l ON l.task_id = c.task_id AND l.once = l.kind || ' ' || e.id
$$;

-- How far into the timeline someone has seen who was shown a hub's own account: up to the first news that must ring and that the hub did not know.
CREATE OR REPLACE FUNCTION rowan.seen_through_hub(incident rowan.incidents, knew integer, presses text[]) RETURNS integer LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN coalesce((SELECT min(t.news) - 1 FROM rowan.timeline t
                     WHERE t.incident_id = incident.id AND t.loud AND t.news > knew
                       AND NOT EXISTS (SELECT FROM rowan.alerts_of_messages(incident.home, presses) l WHERE l.incident_id = incident.id AND l.news = t.news)),
                    incident.news);
END $$;

-- A message that the hub has sent. Its link goes on working, and its contact is not rung twice.
CREATE OR REPLACE FUNCTION rowan.store_message(incident rowan.incidents, seen integer, message jsonb) RETURNS void
LANGUAGE plpgsql AS $$
DECLARE
    d rowan.deliveries := jsonb_populate_record(NULL::rowan.deliveries, message);
BEGIN
    UPDATE rowan.deliveries SET sent_at = coalesce(sent_at, d.sent_at), error = NULL WHERE token = d.token;
    IF NOT FOUND THEN
        INSERT INTO rowan.deliveries (incident_id, news, alert_id, home, contact, channel, key, urgent, round, with_words, attempts, sent_at, token)
        VALUES (incident.id, seen, coalesce((rowan.lead_of(incident)).alert_id, 0), incident.home, d.contact, d.channel, d.key, d.urgent, d.round,
                d.with_words, d.attempts, d.sent_at, d.token)
        ON CONFLICT (incident_id, key, news, round, with_words, urgent) WHERE incident_id IS NOT NULL DO NOTHING;
    END IF;
    IF NOT FOUND THEN
        -- Another hub has sent the same news, with a link of its own. A round below zero counts for nothing, and keeps this link alive too.
        INSERT INTO rowan.deliveries (incident_id, news, alert_id, home, contact, channel, key, urgent, round, attempts, sent_at, token)
        VALUES (incident.id, seen, 0, incident.home, d.contact, d.channel, d.key, d.urgent, -1 - (hashtext(d.token) & 1073741823), d.attempts, d.sent_at, d.token)
        ON CONFLICT DO NOTHING;
    END IF;
END $$;

-- A record may be stored twice, and its step then counts once.
CREATE OR REPLACE FUNCTION rowan.store_record(record jsonb) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    presses text[] := ARRAY(SELECT jsonb_array_elements_text(record#>'{concerns,presses}'));
    incident rowan.incidents;
    began timestamptz := record#>>'{concerns,opened_at}';
    seen integer;
BEGIN
    IF NOT record ?| '{message,step}' THEN
        RETURN;
    END IF;
    PERFORM rowan.gather_strays();
    SELECT * INTO incident FROM rowan.incidents i WHERE i.home = record->>'home' AND i.id = coalesce(
        (SELECT max(l.incident_id) FROM rowan.alerts_of_messages(record->>'home', presses) l), (record#>>'{concerns,id}')::bigint);
    IF NOT FOUND THEN
        RETURN;
    END IF;
    -- It began when the hub heard the press, and not when that was stored.
    UPDATE rowan.incidents SET opened_at = began, since = began WHERE id = incident.id AND state_news = 1 AND opened_at > began;
    seen := rowan.seen_through_hub(incident, CASE WHEN incident.id = (record#>>'{concerns,id}')::bigint THEN (record#>>'{concerns,knew}')::integer ELSE 0 END, presses);
    IF record ? 'message' THEN
        PERFORM rowan.store_message(incident, seen, record->'message');
    ELSIF record ? 'step' AND (incident.state_news = 1 OR incident.since <= (record#>>'{step,at}')::timestamptz) THEN
        PERFORM rowan.take_step(incident.id, record->'step' || jsonb_build_object('seen', seen));
    END IF;
END $$;

-- The hub of an earlier release kept only the acknowledgement of an SOS, which it knew by its message's id.
CREATE OR REPLACE FUNCTION rowan.take_answer(answer jsonb) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM rowan.gather_strays();
    PERFORM rowan.take_step(l.incident_id, jsonb_build_object('what', 'acknowledge', 'who', answer->>'who', 'seen', l.news))
    FROM rowan.alerts_of_messages(answer->>'home', ARRAY[answer->>'acknowledges']) l;
END $$;

-- The incidents that a hub would have to carry on by itself. Each has a stamp, and its card only if the hub does not have that stamp yet.
CREATE OR REPLACE FUNCTION rowan.hub_live(stamps jsonb) RETURNS jsonb LANGUAGE plpgsql STABLE SECURITY DEFINER
SET search_path = pg_catalog, pg_temp SET jit = off SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    RETURN (SELECT coalesce(jsonb_agg(jsonb_build_object(
                'id', i.id, 'stamp', s.stamp, 'incident', CASE WHEN s.stamp IS DISTINCT FROM stamps->>i.id::text THEN rowan.full_card(i) END)), '[]')
            FROM rowan.incidents i, LATERAL (
                SELECT concat_ws(' ', i.news, i.taker_seen, count(*), count(d.sent_at),
                                 (SELECT sum(t.times + length(l.details::text)) FROM rowan.timeline t JOIN rowan.alert_log l ON l.id = t.alert_id WHERE t.incident_id = i.id))
                FROM rowan.deliveries d WHERE d.incident_id = i.id) s(stamp)
            WHERE i.state <> 'closed');
END $$;
