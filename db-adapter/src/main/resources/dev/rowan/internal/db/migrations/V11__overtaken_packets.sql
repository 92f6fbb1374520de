-- A hub that takes the broker's session from another is sent that one's unconfirmed packets again. If the other is slow, it
-- reads a packet only after its redelivery has been stored, and the packet then looks like a new press.

CREATE OR REPLACE FUNCTION rowan.schema_version() RETURNS integer LANGUAGE sql IMMUTABLE AS 'SELECT 11';

-- The packets that have only come as redeliveries, each with the time until which its original may still come.
ALTER TABLE rowan.sensors ADD awaited jsonb NOT NULL DEFAULT '{}';

ALTER FUNCTION rowan.take_reading RENAME TO store_reading;

-- The wait is short and ends with one packet, since a broker uses its numbers again, and a press that counts twice is the lesser harm.
CREATE FUNCTION rowan.take_reading(reading jsonb, spooled boolean) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    sensor rowan.sensors;
    packet text := reading->>'packet';
    again boolean := reading @> '{"again": true}';
    at timestamptz := least((reading->>'at')::timestamptz, clock_timestamp());
    news boolean;
BEGIN
    SELECT * INTO sensor FROM rowan.sensors s WHERE s.home = reading->>'home' AND s.topic = reading->>'topic' FOR UPDATE;
    IF NOT again AND at <= (sensor.awaited->>packet)::timestamptz THEN
        UPDATE rowan.sensors s SET awaited = s.awaited - packet WHERE s.home = sensor.home AND s.topic = sensor.topic;
        RETURN false;
    END IF;
    news := rowan.store_reading(reading, spooled);
    IF again AND packet <> ALL (coalesce(sensor.packets, '{}')) AND packet IS NOT NULL THEN
        UPDATE rowan.sensors s SET awaited = jsonb_build_object(packet, at + interval '3 seconds')
            || (SELECT coalesce(jsonb_object_agg(a.key, a.value), '{}') FROM jsonb_each_text(s.awaited) a WHERE a.value::timestamptz >= at)
        WHERE s.home = reading->>'home' AND s.topic = reading->>'topic';
    END IF;
    RETURN news;
END $$;

REVOKE ALL ON FUNCTION rowan.take_reading FROM PUBLIC;
