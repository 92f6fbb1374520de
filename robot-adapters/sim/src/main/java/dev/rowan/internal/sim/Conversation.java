package dev.rowan.internal.sim;

import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Who says what, and when. Whoever is near and in front of the robot answers its questions. If they do not, a question about
 * how someone is may be answered by a person who cannot see whom it was meant for. Anyone in need who has heard the
 * robot keeps calling until it has come to them.
 */
final class Conversation {
    static final double EARSHOT_METRES = 6;

    private static final double ADDRESSED_METRES = 3;
    private static final double REACTION_SECONDS = 0.8;
    private static final double CALL_EVERY_SECONDS = 12;
    /** A call waits for this much quiet. */
    private static final double PAUSE_SECONDS = 2;
    /** Someone who is asked how they are stands still for this long. */
    private static final double ATTENTION_SECONDS = 6;
    /** And someone who is asked to wait, for this long. */
    private static final double PATIENCE_SECONDS = 20;

    /** Words that start at a time, from a place. */
    record Line(String words, Point from, double seconds) {}

    /** The index of a person, or none for a portrait. */
    private record Speaker(int person, Point position, Function<String, Optional<String>> replies) {}

    private final IdentityHashMap<List<String>, Integer> asked = new IdentityHashMap<>();
    private final Map<Integer, Double> nextCalls = new TreeMap<>();
    private final Crowd crowd;

    Conversation(Crowd crowd) {
        this.crowd = crowd;
        List<Person> people = crowd.people();
        IntStream.range(0, people.size())
                .forEach(i -> people.get(i).callsFrom().ifPresent(seconds -> nextCalls.put(i, seconds)));
    }

    /** The reply to words that the robot has just ended. */
    Optional<Line> replyTo(String words, Scene scene, List<Prop> props, Pose robot, double now) {
        List<Person> people = crowd.people();
        Point here = robot.position();
        List<Speaker> hearers = speakers(people, props)
                .filter(speaker -> speaker.position().distanceTo(here) < EARSHOT_METRES)
                .sorted(Comparator.comparingDouble(
                        speaker -> speaker.position().distanceTo(here) + Math.abs(robot.turnTo(speaker.position()))))
                .toList();
        Optional<Speaker> addressed = hearers.stream()
                .filter(speaker -> speaker.position().distanceTo(here)
                        < ADDRESSED_METRES * (scene.isOpenBetween(here, speaker.position()) ? 1 : 2.0 / 3))
                .findFirst();
        boolean caring = Replies.asksHowSomeoneIs(words);
        if (Replies.asksToWait(words)) {
            hearers.forEach(hearer -> crowd.hold(hearer.person(), now + PATIENCE_SECONDS));
        }
        for (Speaker hearer : hearers) {
            if (hearer.person() >= 0 && people.get(hearer.person()).answers() == Person.Answers.HELP) {
                if (caring && addressed.equals(Optional.of(hearer)) && isFaceToFace(hearer, robot, scene)) {
                    nextCalls.put(hearer.person(), Double.POSITIVE_INFINITY);
                } else {
                    nextCalls.merge(hearer.person(), now, (due, soon) -> due.isInfinite() ? due : soon);
                }
            }
        }
        Stream<Speaker> bystanders = hearers.stream()
                .filter(speaker -> caring
                        && speaker.person() >= 0
                        && !addressed.equals(Optional.of(speaker))
                        && (addressed.isEmpty() || !scene.isOpenBetween(here, speaker.position())));
        return Stream.concat(addressed.stream(), bystanders)
                .flatMap(speaker -> speaker.replies().apply(words).stream().map(reply -> {
                    if (caring && isFaceToFace(speaker, robot, scene)) {
                        crowd.hold(speaker.person(), now + ATTENTION_SECONDS);
                    }
                    return new Line(reply, speaker.position(), now + REACTION_SECONDS);
                }))
                .findFirst();
    }

    private static boolean isFaceToFace(Speaker speaker, Pose robot, Scene scene) {
        return Math.abs(robot.turnTo(speaker.position())) < 1
                && speaker.position().distanceTo(robot.position()) < ADDRESSED_METRES
                && scene.isOpenBetween(robot.position(), speaker.position());
    }

    private Stream<Speaker> speakers(List<Person> people, List<Prop> props) {
        return Stream.concat(
                IntStream.range(0, people.size())
                        .mapToObj(i -> new Speaker(
                                i, people.get(i).pose().position(), words -> Replies.to(words, people.get(i), asked))),
                props.stream()
                        .filter(prop -> !prop.replies().isEmpty())
                        .map(prop -> new Speaker(
                                -1,
                                prop.pose().ahead(0.1, 0),
                                words -> Replies.scripted(words, prop.replies(), asked))));
    }

    /** A call for help, if one is due. */
    Optional<Line> call(double now, double quietSince) {
        return nextCalls.entrySet().stream()
                .filter(due -> due.getValue() <= now && now >= quietSince + PAUSE_SECONDS)
                .min(Map.Entry.comparingByValue())
                .map(due -> {
                    due.setValue(now + CALL_EVERY_SECONDS);
                    return new Line(
                            Replies.CALL,
                            crowd.people().get(due.getKey()).pose().position(),
                            now);
                });
    }
}
