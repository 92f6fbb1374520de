-- What a hub needs in order to notice that it has gone deaf, and to keep a home's identity.

-- The digests of the file that is in service, and of the one that a hub would like to change to.
ALTER TABLE rowan.fleet ADD hub_file text;
ALTER TABLE rowan.hubs ADD file text, ADD wants text;

-- Robots, triggers and waiting messages may go on using a home's old name.
CREATE TABLE rowan.former_names (
    name text PRIMARY KEY,
    home text NOT NULL REFERENCES rowan.homes ON DELETE CASCADE
);

ALTER TABLE rowan.sensors
    -- Digests of its last message, and whether its messages have a link quality.
    ADD last_said      jsonb NOT NULL DEFAULT '{}',
    -- The fields that have shown more than their event's one word, and so are states and not buttons.
    ADD steady         text[] NOT NULL DEFAULT '{}',
    -- The fields that are in a state which raises an alarm.
    ADD in_alarm       text[] NOT NULL DEFAULT '{}';
CREATE INDEX sensors_in_alarm ON rowan.sensors (home) WHERE in_alarm <> '{}';
CREATE INDEX watches_that_deafen ON rowan.watches (kind) WHERE kind IN ('broker_lost', 'bridge_lost', 'contact_failing');

-- What makes a fault that has come back the same matter as before.
ALTER TABLE rowan.deliveries ADD matter text;
CREATE INDEX deliveries_of_matter ON rowan.deliveries (matter, key, created_at) WHERE matter IS NOT NULL;

-- The digests of the page's sessions that have been logged out, until they would have ended anyway.
CREATE TABLE rowan.ended_logins (
    digest text PRIMARY KEY,
    until  timestamptz NOT NULL
);
