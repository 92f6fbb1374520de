-- Incidents, residents and quiet notes.

ALTER TABLE rowan.fleet ADD arrive_within interval NOT NULL DEFAULT '30 minutes' CHECK (arrive_within > '0');

-- The follow-up that a robot is running, which is no task.
ALTER TABLE rowan.robots ADD doing text;

CREATE TABLE rowan.residents (
    home text NOT NULL REFERENCES rowan.homes ON DELETE CASCADE,
    name text NOT NULL,
    -- A resident with a room of her own has incidents of her own.
    room text,
    PRIMARY KEY (home, name)
);

CREATE TABLE rowan.incidents (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    home        text NOT NULL REFERENCES rowan.homes,
    -- Null if it is the whole home's.
    resident    text,
    -- A test alarm never shares an incident with a real one.
    test        boolean NOT NULL,
    state       text NOT NULL DEFAULT 'open' CHECK (state IN ('open', 'taken', 'closed')),
    opened_at   timestamptz NOT NULL,
    -- When it was first taken, or else closed.
    answered_at timestamptz,
    taken_by    text,
    taken_at    timestamptz,
    closed_by   text,
    closed_at   timestamptz,
    outcome     text CHECK (outcome IN ('helped', 'ambulance', 'false_alarm', 'acknowledged', 'test')),
    note        text,
    -- Since when it has been in this state. While it is open, contacts' turns count from then.
    since       timestamptz NOT NULL,
    gravity     integer NOT NULL DEFAULT 0,
    -- Numbers in its timeline: the latest line, change of state, alert, and alert that must ring, and the latest that its taker has seen.
    news        integer NOT NULL DEFAULT 0,
    state_news  integer NOT NULL DEFAULT 1,
    alert_news  integer NOT NULL DEFAULT 0,
    loud_news   integer NOT NULL DEFAULT 0,
    taker_seen  integer NOT NULL DEFAULT 0,
    -- The login that took it, and the contacts by whose links it was taken and closed.
    taken_as    text,
    taken_key   text,
    closed_key  text,
    -- Whether everyone has heard how it ended.
    all_told    boolean NOT NULL DEFAULT false
);
CREATE INDEX incidents_live ON rowan.incidents (home) WHERE state <> 'closed';
CREATE INDEX incidents_ended ON rowan.incidents (closed_at) WHERE state = 'closed';
CREATE INDEX incidents_untold ON rowan.incidents (closed_at) WHERE state = 'closed' AND NOT all_told;
CREATE INDEX incidents_of_home ON rowan.incidents (home, id);

-- What has happened in an incident. An alert that repeats an earlier one is counted on that one's line.
CREATE TABLE rowan.timeline (
    incident_id bigint NOT NULL REFERENCES rowan.incidents ON DELETE CASCADE,
    news        integer NOT NULL,
    at          timestamptz NOT NULL,
    what        text NOT NULL CHECK (what IN ('alert', 'taken', 'handed_back', 'overdue', 'closed')),
    who         text,
    -- The latest alert on this line, and what makes another a repeat of it.
    alert_id    bigint,
    kind        text,
    subject     text,
    times       integer NOT NULL DEFAULT 1,
    gravity     integer NOT NULL DEFAULT 0,
    loud        boolean NOT NULL DEFAULT false,
    with_photo  boolean NOT NULL DEFAULT false,
    PRIMARY KEY (incident_id, news)
);

ALTER TABLE rowan.alert_log ADD incident_id bigint REFERENCES rowan.incidents ON DELETE SET NULL, ADD news integer;
CREATE INDEX alert_log_of_incident ON rowan.alert_log (incident_id, news) WHERE incident_id IS NOT NULL;
CREATE INDEX alert_log_stray ON rowan.alert_log (id) WHERE incident_id IS NULL AND acknowledged_at IS NULL AND cleared_at IS NULL;

-- What a mission has to tell carers that is no alarm. Its id is from the alerts' series, so that a delivery can name either.
CREATE TABLE rowan.notes (
    id      bigint PRIMARY KEY DEFAULT nextval('rowan.alert_ids'),
    home    text NOT NULL REFERENCES rowan.homes,
    task_id bigint NOT NULL REFERENCES rowan.tasks ON DELETE CASCADE,
    text    text NOT NULL,
    at      timestamptz NOT NULL DEFAULT rowan.now()
);
CREATE UNIQUE INDEX notes_once ON rowan.notes (task_id, md5(text));
CREATE INDEX notes_of_home ON rowan.notes (home, id);
CREATE INDEX notes_by_time ON rowan.notes (at);

-- Whether it is a person, or a program that follows incidents to their end.
ALTER TABLE rowan.contacts ADD updates boolean NOT NULL DEFAULT true;
UPDATE rowan.contacts SET updates = false WHERE channel = 'webhook';

ALTER TABLE rowan.deliveries
    ADD incident_id bigint REFERENCES rowan.incidents ON DELETE CASCADE,
    -- The latest line of the timeline that it tells of.
    ADD news        integer,
    ADD urgent      boolean NOT NULL DEFAULT false,
    DROP CONSTRAINT deliveries_alert_id_key_round_with_words_key;
CREATE UNIQUE INDEX deliveries_of_alert ON rowan.deliveries (alert_id, key, round, with_words) WHERE incident_id IS NULL;
CREATE UNIQUE INDEX deliveries_of_incident ON rowan.deliveries (incident_id, key, news, round, with_words, urgent) WHERE incident_id IS NOT NULL;

ALTER TABLE rowan.residents ENABLE ROW LEVEL SECURITY;
ALTER TABLE rowan.incidents ENABLE ROW LEVEL SECURITY;
ALTER TABLE rowan.notes ENABLE ROW LEVEL SECURITY;
ALTER TABLE rowan.timeline ENABLE ROW LEVEL SECURITY;
CREATE POLICY own_homes ON rowan.residents USING (NOT EXISTS (SELECT FROM rowan.own_homes) OR home IN (SELECT o.home FROM rowan.own_homes o));
CREATE POLICY own_homes ON rowan.incidents USING (NOT EXISTS (SELECT FROM rowan.own_homes) OR home IN (SELECT o.home FROM rowan.own_homes o));
CREATE POLICY own_homes ON rowan.notes USING (NOT EXISTS (SELECT FROM rowan.own_homes) OR home IN (SELECT o.home FROM rowan.own_homes o));
CREATE POLICY own_homes ON rowan.timeline USING (EXISTS (SELECT FROM rowan.incidents i WHERE i.id = incident_id));

-- A hub of an earlier release knows no incidents. Without these it reports that its database is away, and does not go on in silence.
DROP FUNCTION rowan.hub_beat, rowan.hub_setup, rowan.hub_alert, rowan.card;
DROP FUNCTION rowan.on_the_way;
