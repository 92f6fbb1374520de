package dev.rowan.internal.hub.page;

import static dev.rowan.internal.hub.words.Sentences.say;

import dev.rowan.internal.hub.config.Sensor;
import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.model.Board;
import dev.rowan.internal.hub.model.Incident;
import dev.rowan.internal.hub.model.Visit;
import dev.rowan.internal.hub.words.Sentences;
import dev.rowan.internal.hub.words.Story;
import dev.rowan.internal.hub.words.Times;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A home as the page shows it.
 *
 * @param tone urgent, warn or calm
 * @param search how its latest search is going, or what that came to
 */
record HomeCard(
        String name,
        String title,
        String badge,
        String tone,
        List<Remark> robots,
        List<Remark> sensors,
        boolean canCheck,
        @Nullable String search,
        @Nullable Integer percent,
        List<String> notes,
        String zone) {
    private static final Set<String> OUT_OF_ACTION = Set.of("down", "silent", "stopped");

    static HomeCard of(Board.Home home, Desk.View view) {
        Times times = new Times(Alert.zoneNamed(home.timeZone()), view.board().now());
        List<Remark> robots = home.robots().stream().map(HomeCard::remarkOn).toList();
        List<Remark> sensors = home.sensors().stream()
                .filter(sensor -> !sensor.faults().isEmpty()
                        || !(sensor.topic().endsWith("/bridge")
                                || sensor.topic().equals(Sensor.HOME_ASSISTANT)))
                .map(sensor -> remarkOn(sensor, times))
                .toList();
        String badge = badgeOf(
                home, view, Stream.concat(robots.stream(), sensors.stream()).anyMatch(Remark::bad));
        // Bad news belongs to its incident, and is history once that is closed.
        Optional<Visit> search = Optional.ofNullable(home.search())
                .filter(visit -> visit.isUnderWay()
                        ? !view.old()
                        : (visit.outcome() == null || visit.outcome().equals("ok")));
        return new HomeCard(
                home.name(),
                Remark.joined(Stream.of(
                        Optional.of(home.name().equals(Alert.DEFAULT_HOME) ? say("home.default") : home.name()),
                        Sentences.part(String.join(", ", home.residents())))),
                say(badge),
                badge.equals("home.alarm") ? "urgent" : badge.equals("home.calm") ? "calm" : "warn",
                robots.isEmpty() && !view.old() ? List.of(new Remark(say("robot.none"), false)) : robots,
                sensors,
                home.canCheck()
                        && !view.old()
                        && search.filter(Visit::isUnderWay).isEmpty(),
                search.map(visit -> Story.ofVisit(visit, times)).orElse(null),
                search.filter(visit -> visit.state().equals("active"))
                        .map(Visit::percent)
                        .orElse(null),
                home.notes().stream()
                        .map(note -> times.clock(note.at()) + " "
                                + Sentences.part(note.text()).orElse(""))
                        .toList(),
                times.legend());
    }

    private static String badgeOf(Board.Home home, Desk.View view, boolean unwell) {
        Optional<Incident.State> state = view.board().incidents().stream()
                .filter(incident -> incident.home().equals(home.name()))
                .map(Incident::state)
                .min(Comparator.naturalOrder());
        if (state.isPresent()) {
            return state.get() == Incident.State.OPEN ? "home.alarm" : "home.going";
        }
        boolean faulty = view.board().faults().stream()
                .anyMatch(fault ->
                        fault.alert().isEveryHomes() || fault.alert().home().equals(home.name()));
        return view.old() ? "home.unknown" : (unwell || faulty) ? "home.attention" : "home.calm";
    }

    private static Remark remarkOn(Board.Robot robot) {
        String key = "robot." + robot.state();
        boolean known = Sentences.has(key) && !Set.of("line", "none", "other").contains(robot.state());
        String state =
                known ? say(key) : say("robot.other", "mission", robot.state().replace('_', ' '));
        return new Remark(
                say("robot.line", "name", robot.name(), "state", state)
                        + (robot.battery() == null
                                ? ""
                                : ", " + say("battery", "percent", Math.round(robot.battery() * 100))),
                OUT_OF_ACTION.contains(robot.state()));
    }

    private static Remark remarkOn(Board.Device sensor, Times times) {
        List<String> states = new ArrayList<>(
                sensor.faults().stream().map(kind -> say("sensor." + kind)).toList());
        states.add(
                sensor.lastSeen() == null
                        ? say("sensor.unheard")
                        : say("sensor.heard", "ago", times.ago(sensor.lastSeen())));
        Optional.ofNullable(sensor.battery())
                .ifPresent(percent -> states.add(say("battery", "percent", Math.round(percent))));
        String name = sensor.topic().replaceAll("^zigbee2mqtt/|^.*/binary_sensor/|/state$", "");
        return new Remark(
                say("sensor.line", "name", name, "state", String.join(", ", states)),
                !sensor.faults().isEmpty());
    }
}
