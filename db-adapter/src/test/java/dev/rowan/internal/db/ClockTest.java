package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClockTest {
    @RegisterExtension
    final TestDatabase db = TestDatabase.installed();

    @Test
    void aSetClockDatesEventsStartsDelayedTasksAndMakesThemLate() throws SQLException {
        db.sql("SELECT rowan.set_clock('2012-11-22 03:00Z')");
        SqlRobot robot = new SqlRobot(db, "r", null);
        db.sql("SELECT rowan.record_event('bed_exit')");
        assertThat(db.sql("SELECT to_char(at AT TIME ZONE 'UTC', 'YYYY HH24:MI') FROM rowan.events"))
                .isEqualTo("2012 03:00");

        db.sql("SELECT rowan.set_clock('2012-11-22 03:05:20Z')");
        assertThat(db.alerts()).isEmpty();

        db.sql("SELECT rowan.set_clock('2012-11-22 03:06Z')");
        assertThat(db.login("rowan_carer").call("SELECT kind FROM rowan.alerts WHERE urgent"))
                .contains("not_taken");
        assertThat(robot.take()).isEqualTo(1);

        db.sql("SELECT rowan.set_clock(NULL)");
        assertThat(db.sql("SELECT rowan.now() = now()")).isEqualTo("t");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rowan_sensor", "rowan_robot", "rowan_carer", "rowan_hub", "rowan_admin"})
    void noLiveLoginCanSetIt(String role) throws SQLException {
        Database live = db.login(role);

        for (String attempt :
                List.of("SELECT rowan.set_clock('2012-11-22')", "INSERT INTO rowan.clock (shift) VALUES ('1 day')")) {
            assertThatThrownBy(() -> live.call(attempt)).hasMessageContaining("permission denied");
        }
        assertThat(live.call("SELECT rowan.now() = now()")).contains("t");
    }
}
