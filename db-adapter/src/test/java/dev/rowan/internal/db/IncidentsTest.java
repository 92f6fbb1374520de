package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Incidents as SQL shows them, with no hub. */
class IncidentsTest {
    @RegisterExtension
    final TestDatabase db = TestDatabase.installed();

    @RegisterExtension
    final TestDatabase old = new TestDatabase();

    private String incidents() {
        return db.sql(
                "SELECT string_agg(concat_ws(' ', state, taken_by, outcome), ', ' ORDER BY id) FROM rowan.incidents");
    }

    @Test
    void aCarerTakesHandsBackAndClosesButNotWithWorseNewsUnseen() throws SQLException {
        SqlRobot robot = new SqlRobot(db, "r", null);
        Database carer = db.login("rowan_carer");
        db.sql("SELECT rowan.record_event('sos')");
        robot.take();

        assertThat(
                        carer.call(
                                "SELECT concat(rowan.take_incident(1, 'Maria'), rowan.take_incident(1, 'Tom'), rowan.hand_back_incident(1, 'Tom'))"))
                .contains("tff");
        assertThat(db.sql("SELECT rowan.incident_facts('default')"))
                .isEqualTo("{\"on_the_way\": \"Maria\", \"incident_state\": \"taken\"}");
        carer.call("SELECT rowan.hand_back_incident(1, 'maria')");
        assertThat(db.sql("SELECT rowan.incident_facts('default')->>'on_the_way'"))
                .isNull();
        carer.call("SELECT rowan.take_incident(1, 'Tom')");
        robot.outcome("unresponsive");

        assertThatThrownBy(() -> carer.call("SELECT rowan.close_incident(1, 'false alarm')"))
                .hasMessageContaining("worse news")
                .hasMessageContaining("seen => 5");
        assertThatThrownBy(() -> carer.call("SELECT rowan.close_incident(1, 'fine')"))
                .hasMessageContaining("write helped, ambulance or false_alarm");
        assertThat(
                        carer.call(
                                "SELECT concat(rowan.close_incident(1, 'ambulance', 'her hip', seen => 5), rowan.close_incident(1, 'helped', seen => 9))"))
                .contains("tf");
        assertThat(incidents()).isEqualTo("closed Tom ambulance");
        assertThat(db.alerts()).isEmpty();
        assertThat(db.task(1, "state")).isEqualTo("cancelled");
    }

    @Test
    void acknowledgingTakesOneAlertAndTheLastEndsItsIncident() {
        db.sql("SELECT rowan.record_event('sos')");
        assertThat(db.alerts()).isEqualTo("1:rejected 1:sos");

        db.sql("SELECT rowan.acknowledge(id) FROM rowan.alerts WHERE kind = 'sos'");
        assertThat(incidents() + " " + db.alerts()).isEqualTo("open 1:rejected");

        db.sql("SELECT rowan.acknowledge_alert(1)");
        assertThat(incidents()).isEqualTo("closed acknowledged");
    }

    @Test
    void aTestAlarmNeverHidesARealOne() {
        db.sql("SELECT rowan.test_alarm()");
        db.sql("SELECT rowan.record_event('sos')");

        db.sql("SELECT rowan.take_incident(1)");

        assertThat(incidents()).isEqualTo("closed test, open");
    }

    @Test
    void aCarersOpenTransactionHoldsUpNoAlert() throws SQLException {
        db.sql("SELECT rowan.record_event('sos')");
        try (Connection carer = db.owner().connect()) {
            carer.setAutoCommit(false);
            Database.call(carer, "SELECT rowan.close_incident(1, 'helped')");

            db.sql("SELECT rowan.record_event('sos')");
            db.sql("SELECT rowan.hub_due()");

            assertThat(incidents()).isEqualTo("open, open");
            carer.commit();
        }
        assertThat(incidents() + " " + db.alerts()).isEqualTo("closed helped, open 2:rejected 2:sos");
    }

    @Test
    void simultaneousPressesMakeOneIncident() {
        IntStream.range(0, 4)
                .mapToObj(n -> CompletableFuture.runAsync(
                        () -> {
                            try (Connection sensor = db.owner().connect()) {
                                for (int press = 0; press < 10; press++) {
                                    Database.call(sensor, "SELECT rowan.record_event('sos')");
                                }
                            } catch (SQLException e) {
                                throw new IllegalStateException(e);
                            }
                        },
                        work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);
        db.sql("SELECT rowan.hub_due()");

        assertThat(db.sql("SELECT string_agg(incident_id || ' ' || times, ',') FROM rowan.timeline WHERE kind = 'sos'"))
                .isEqualTo("1 40");
    }

    @Test
    void aBoundLoginNeitherSeesNorTakesAnotherHomesIncident() throws SQLException {
        Database carer = db.login("rowan_carer");
        db.sql("INSERT INTO rowan.homes VALUES ('A'), ('B'); SELECT rowan.record_event('sos', home => 'B')");
        db.sql(
                "INSERT INTO rowan.home_logins VALUES (?, 'A')",
                carer.call("SELECT user").orElseThrow());

        assertThat(
                        carer.call(
                                "SELECT concat((SELECT count(*) FROM rowan.incidents), (SELECT count(*) FROM rowan.timeline), rowan.take_incident(1))"))
                .contains("00f");
    }

    @Test
    void nothingOfAnIncidentIsPrunedUntilItIsClosed() {
        db.sql("SELECT rowan.record_event('sos')");
        db.sql("SELECT rowan.take_incident(1); SELECT rowan.set_clock(now() + '2 days')");

        db.sql("SELECT rowan.prune('1 day'); DELETE FROM rowan.tasks");
        assertThat(db.sql("SELECT count(*) FROM rowan.alert_log")).isEqualTo("2");

        db.sql(
                "SELECT rowan.close_incident(1, 'helped'); SELECT rowan.set_clock(now() + '4 days'); SELECT rowan.prune('1 day')");
        assertThat(db.sql("SELECT (SELECT count(*) FROM rowan.incidents) + (SELECT count(*) FROM rowan.alert_log)"))
                .isEqualTo("0");
    }

    @Test
    void openAlertsOfAReleasedDatabaseBecomeIncidentsWhoseLinksWorkAndThatRingNobodyTwice() {
        old.installUpTo(11);
        old.sql("""
                INSERT INTO rowan.homes VALUES ('A'), ('B'); INSERT INTO rowan.contacts VALUES (' everyone', 'k', 'Maria', 'ntfy', '0', true, '5 minutes');
                SELECT rowan.record_event('sos', home => 'A'), rowan.record_event('sos', home => 'B'), rowan.acknowledge_alert(2)""");
        old.sql(
                "SELECT count(rowan.hub_settle((d->>'id')::bigint, NULL)) FROM jsonb_array_elements(rowan.hub_due()) d");
        String alerts = old.sql("SELECT jsonb_agg(a ORDER BY id) FROM rowan.alerts a");

        Schema.install(old.owner());

        assertThat(old.sql("SELECT jsonb_agg(a ORDER BY id) FROM rowan.alerts a"))
                .isEqualTo(alerts);
        assertThat(old.sql("SELECT string_agg(home || ' ' || state, ', ') FROM rowan.incidents"))
                .isEqualTo("A open");
        assertThat(old.sql("SELECT rowan.hub_due()")).isEqualTo("[]");
        assertThat(old.sql("SELECT string_agg(rowan.hub_link(token)#>>'{incident,id}', ' ') FROM rowan.deliveries"))
                .isEqualTo("1 1");
    }
}
