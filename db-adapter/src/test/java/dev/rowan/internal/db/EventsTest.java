package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventsTest {
    @RegisterExtension
    final TestDatabase db = TestDatabase.installed();

    private SqlRobot robot;

    @BeforeEach
    void register() {
        robot = new SqlRobot(db, "r", null);
    }

    private void event(String kind, String payload, int secondsAgo) {
        db.sql(
                "SELECT rowan.record_event(?, ?::jsonb, at => now() - make_interval(secs => ?))",
                kind,
                payload.replace('\'', '"'),
                secondsAgo);
    }

    private String states() {
        return db.sql("SELECT coalesce(string_agg(state, ' ' ORDER BY id), '') FROM rowan.tasks");
    }

    @Test
    void anSosAlertsAtOnceAndAlsoSendsTheRobotEvenDuringItsFarewell() {
        event("sos", "{'name': 'Ada', 'battery': 80}", 0);
        assertThat(db.sql("SELECT kind || ' ' || (details->>'name') FROM rowan.alerts"))
                .isEqualTo("sos Ada");
        robot.take();
        assertThat(robot.task.path("params")).hasToString("{\"name\":\"Ada\"}");
        robot.outcome("ok");
        event("sos", "{'name': 'Ada'}", 0);
        robot.finish();

        assertThat(robot.take()).isEqualTo(2);
        assertThat(db.alerts()).isEqualTo("1:sos 2:sos");
    }

    @ParameterizedTest
    @CsvSource({
        "sos,sos,succeeded pending",
        "bed_exit,bed_exit,succeeded",
        "bed_exit,bed_return bed_exit,succeeded pending"
    })
    void anOkDoesNotAnswerWhatHappenedDuringTheSearch(String first, String meanwhile, String states) {
        event(first, "{}", 600);
        robot.take();
        Stream.of(meanwhile.split(" ")).forEach(kind -> event(kind, "{}", 0));
        assertThat(states()).isEqualTo("active");
        long alerts = db.alerts().chars().filter(letter -> letter == ':').count();
        robot.outcome("ok");
        robot.finish();

        assertThat(states()).isEqualTo(states);
        assertThat(db.sql("SELECT count(*) FROM rowan.alerts")).isEqualTo(String.valueOf(alerts));
    }

    @Test
    void aRepeatedMessageChangesNothingAndAnOlderReturnCancelsNothing() {
        String back = "SELECT rowan.record_event('bed_return', message_id => 'm1')";
        String first = db.sql(back);
        event("bed_exit", "{}", 0);

        assertThat(db.sql(back)).isEqualTo(first);
        event("bed_return", "{}", 5);
        assertThat(states()).isEqualTo("pending");
    }

    @ParameterizedTest
    @ValueSource(strings = {"012", "021", "102", "120", "201", "210"})
    void outBackAndOutAgainLeavesTheSecondAlarmInAnyOrder(String order) {
        order.chars()
                .map(digit -> digit - '0')
                .forEach(n -> event(n == 1 ? "bed_return" : "bed_exit", "{}", 200 - 50 * n));

        assertThat(
                        db.sql(
                                "SELECT string_agg(round(extract(epoch FROM created_at + delay - now()) / 50)::text, ' ') FROM rowan.tasks WHERE state = 'pending'"))
                .as("due in steps of 50 s")
                .isEqualTo("4");
    }

    @Test
    void anotherBedsOrPersonsReturnCancelsNothing() {
        event("bed_exit", "{'bed': 1}", 0);
        event("bed_return", "{'bed': 2}", 0);
        event("bed_exit", "{'name': 'Ada'}", 0);
        event("bed_return", "{'name': 'Bob'}", 0);
        event("bed_return", "{}", 0);
        assertThat(states()).isEqualTo("pending pending");

        event("bed_return", "{'bed': '1'}", 0);
        assertThat(states()).isEqualTo("cancelled pending");
        event("bed_return", "{}", 0);
        assertThat(states()).isEqualTo("cancelled cancelled");
    }

    @Test
    void aLateExitIsDueAtOnceWithoutBeingOverdueAndAClockThatIsAheadPutsNothingOff() {
        event("bed_exit", "{'bed': 1}", 3600);
        assertThat(db.alerts()).isEmpty();
        assertThat(robot.take()).isEqualTo(1);

        event("bed_exit", "{'bed': 2}", -86_400);
        assertThat(db.task(2, "created_at + delay < now() + '5 minutes'")).isEqualTo("true");
    }

    @Test
    void jsonInAStringAndAnotherSpellingOfTheKindCount() {
        db.sql("UPDATE rowan.rules SET per = 'side'");
        db.sql(
                "SELECT rowan.record_event('BED_EXIT', to_jsonb('{\"side\": \"left\"}'::text)), rowan.record_event(' Bed exit', '{\"side\": \"right\"}')");
        db.sql(
                "SELECT rowan.record_event('Bed_Return', '{\"side\": \"left\"}'), rowan.record_event('note', '\"{not JSON\"')");

        assertThat(states()).isEqualTo("cancelled pending");
    }

    @Test
    void twoRulesMakeTwoTasksAndAPayloadNeitherOverridesNorSpoilsThem() {
        db.sql(
                "INSERT INTO rowan.rules (event, mission, params, delay) VALUES ('pill', 'remind', '{}', '0'), ('pill', 'remind', '{}', '1 hour'), ('pill', 'remind', '{\"dose\": 9}', '2 hours')");
        event("pill", "{'dose': 2}", 0);
        event("sos", "{'name': {'first': 'Ada'}}", 0);

        assertThat(db.sql("SELECT string_agg(params::text, ' ' ORDER BY id) FROM rowan.tasks"))
                .isEqualTo("{\"dose\": 2} {\"dose\": 2} {\"dose\": 9} {}");
    }

    @Test
    void anAbsurdDelayIsRefused() {
        for (String change : List.of(
                "rules SET delay = '1000000 years'",
                "rules SET delay = '5000000 years -1800000000 days'",
                "fleet SET take_within = '-1000000 years'")) {
            assertThatThrownBy(() -> db.sql("UPDATE rowan." + change)).hasMessageContaining("more than 100 years");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2026-01-10 20:59Z,0",
        "2026-01-10 21:00Z,1",
        "2026-01-11 02:00Z,1",
        "2026-01-11 05:00Z,0",
        "2026-03-29 01:30Z,1",
        "2026-03-29 03:59Z,1",
        "2026-03-29 04:00Z,0",
        "2025-10-26 04:30Z,1"
    })
    void aRulesHoursAreOnTheHomesClock(String at, int tasks) {
        db.sql(
                "UPDATE rowan.homes SET time_zone = 'Europe/Berlin'; UPDATE rowan.rules SET from_time = '22:00', until_time = '06:00'");
        db.sql("SELECT rowan.record_event('bed_exit', at => ?::timestamptz)", at);

        assertThat(db.sql("SELECT count(*) FROM rowan.tasks")).isEqualTo(String.valueOf(tasks));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Europe/Berlim", "UTC+2", "CET"})
    void aTimeZoneThatWouldBeMisreadIsRefused(String zone) {
        assertThatThrownBy(() -> db.sql("UPDATE rowan.homes SET time_zone = ?", zone))
                .hasMessageMatching("(?s).*time.zone.*");
    }

    @Test
    void anOldReminderExpiresButAnOldSearchStillRuns() {
        db.submit("'remind'");
        db.submit("'remind', priority => 1, expires_after => '1 hour'");
        db.submit("'remind', expires_after => '1 week'");
        db.submit("'find_person', priority => -1");
        db.pass("3 days");
        robot.take();
        robot.finish();
        robot.take();

        assertThat(states()).isEqualTo("cancelled cancelled succeeded active");
        assertThat(db.alerts()).isEqualTo("2:expired 2:not_taken 4:not_taken");
    }

    @Test
    void anUncommittedEventHoldsUpNeitherOtherSensorsNorTheRobot() throws SQLException {
        event("sos", "{}", 0);
        try (Connection open = db.owner().connect()) {
            open.setAutoCommit(false);
            Database.call(open, "SELECT rowan.record_event('sos'), rowan.record_event('bed_exit')");
            db.owner().call("SELECT rowan.record_event('bed_exit'), rowan.record_event('sos')");
            assertThat(robot.take()).isEqualTo(1);
            robot.outcome("needs_help");
            open.rollback();
        }
        assertThat(states()).isEqualTo("active pending");
        assertThat(db.alerts()).isEqualTo("1:needs_help 1:sos 1:sos");
    }

    @ParameterizedTest
    @CsvSource({"ON,true", "on,true", "off,false", "OFF,false", "unavailable,false", "unknown,false"})
    void factsAreReadAsDevicesSpellThem(String spelt, boolean on) {
        db.mission("read", """
                <Sequence>
                  <Script code="all := (!@plain ? 'off' : 'on') .. (@flag == true ? 'on' : 'off') .. @level"/>
                  <Report key="all" value="{all}"/><Report key="word" value="{@plain}"/>
                </Sequence>""", "level=7", "flag:boolean=false");
        db.robot("real");
        db.sql(
                "SELECT rowan.set_fact('plain', to_jsonb(?::text)), rowan.set_fact('flag', to_jsonb(?::text)), rowan.set_fact('level', '\"unavailable\"')",
                spelt,
                spelt);
        long task = db.submit("'read'");

        db.awaitState(task, "succeeded");
        assertThat(db.task(task, "result->>'all', result->>'word'"))
                .isEqualTo("(" + (on ? "onon" : "offoff") + "7," + spelt + ")");
    }
}
