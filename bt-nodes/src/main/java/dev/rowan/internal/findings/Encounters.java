package dev.rowan.internal.findings;

import dev.rowan.robot.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Everyone whom a search has met, and every voice that it has heard. One microphone cannot tell where a voice comes from,
 * so loudness decides whose it may have been. A voice that nobody accounts for is a person who needs help.
 */
public record Encounters(List<Meeting> meetings, List<Heard> voices) {
    public static final Encounters NONE = new Encounters(List.of(), List.of());

    private static final double SAME_PERSON_METRES = 0.3;
    private static final double EARSHOT_METRES = 8;
    /** One person's words differ in loudness by about this much, and a call may be this much louder than talk. */
    private static final double SPREAD_DECIBELS = 4;

    private static final double SHOUT_DECIBELS = 10;
    /** An answer this much fainter than another person's, at the same distance, came from further away. */
    private static final double FAINTER_DECIBELS = 6;

    private static final int MOST_VOICES = 40;

    public Encounters with(Meeting meeting) {
        return new Encounters(
                Stream.concat(
                                meetings.stream()
                                        .filter(earlier -> earlier.onFloor() != meeting.onFloor()
                                                || earlier.position().distanceTo(meeting.position())
                                                        > (earlier.state() == null
                                                                ? earlier.reach()
                                                                : SAME_PERSON_METRES)),
                                Stream.of(meeting))
                        .toList(),
                voices);
    }

    /** Those whose answers are in. Anyone else has yet to be looked at again, if the search was interrupted. */
    public List<Meeting> asked() {
        return meetings.stream().filter(meeting -> meeting.state() != null).toList();
    }

    public Encounters without(Predicate<Meeting> gone) {
        return new Encounters(meetings.stream().filter(gone.negate()).toList(), voices);
    }

    /** Of very many voices, the faintest of the commonest kind is forgotten. */
    public Encounters with(Heard voice) {
        List<Heard> all = new ArrayList<>(voices);
        if (all.size() >= MOST_VOICES) {
            all.stream()
                    .collect(Collectors.groupingBy(Heard::says, TreeMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .max(Comparator.comparingInt(List::size))
                    .ifPresent(kind -> all.remove(Collections.min(kind, Comparator.comparingDouble(Heard::decibels))));
        }
        all.add(voice);
        return new Encounters(meetings, List.copyOf(all));
    }

    /**
     * Everyone, the worst off first.
     *
     * @param ended false while a voice that did not call for help may yet turn out to be that of someone who is fine
     */
    public List<Found> people(boolean ended) {
        List<Meeting> speakers = meetings.stream()
                .filter(meeting -> meeting.decibels() != null && !isBorrowed(meeting))
                .toList();
        List<Heard> open = voices.stream()
                .filter(voice -> ended || voice.says() == Heard.Says.HELP)
                .filter(voice -> speakers.stream().noneMatch(speaker -> accountsFor(speaker, voice)))
                .filter(voice -> ended || meetings.stream().noneMatch(meeting -> mayYetAccountFor(meeting, voice)))
                .sorted(Comparator.comparingDouble(Encounters::nearness).reversed())
                .toList();
        List<Heard> callers = new ArrayList<>();
        for (Heard voice : open) {
            if (callers.stream().allMatch(other -> metresBetween(voice, other) > 1.5 * EARSHOT_METRES)) {
                callers.add(voice);
            }
        }
        // Among those who are fine the latest comes first, who is the wanted person if their word ended the search.
        List<Meeting> ordered = new ArrayList<>();
        meetings.forEach(meeting -> ordered.add(meeting.isFine() ? 0 : ordered.size(), meeting));
        return Stream.concat(ordered.stream().map(this::found), callers.stream().map(Encounters::found))
                .sorted(Comparator.comparingInt(Found::gravity).reversed())
                .toList();
    }

    /** The last answer of someone behind a door, if it was that they are fine, nobody has cried for help, and nobody else is in need. */
    public Optional<Heard> awaited() {
        List<Found> open = people(true).stream()
                .filter(person -> !person.outcome().equals(Outcome.OK))
                .toList();
        if (open.size() != 1
                || open.get(0).by() != Found.By.VOICE
                || voices.stream().anyMatch(voice -> voice.says() == Heard.Says.HELP)) {
            return Optional.empty();
        }
        return voices.stream()
                .filter(Heard::atDoor)
                .reduce((earlier, later) -> later)
                .filter(last -> last.says() == Heard.Says.FINE);
    }

    private static double metresBetween(Heard one, Heard other) {
        return one.from().position().distanceTo(other.from().position());
    }

    /** The robot keeps its distance from what it speaks to, and a door muffles, so either tells more than a spot on the way. */
    private static double nearness(Heard voice) {
        return voice.decibels() + (voice.atDoor() ? FAINTER_DECIBELS : voice.thing() == null ? 0 : SPREAD_DECIBELS);
    }

    /** Whoever answers a call to the whole home may have walked anywhere since. Only someone in need accounts for a cry. */
    private static boolean accountsFor(Meeting speaker, Heard voice) {
        Point spot = voice.from().position();
        boolean cry = voice.says() == Heard.Says.HELP;
        if (!cry && voice.thing() == null && !voice.atDoor()) {
            return true;
        }
        return (!cry || Outcome.NEEDS_HELP.equals(speaker.state()))
                && speaker.position().distanceTo(spot) < EARSHOT_METRES
                && voice.decibels() < speaker.decibelsAt(spot) + (cry ? SHOUT_DECIBELS : SPREAD_DECIBELS);
    }

    /** Someone who has only just been seen is reported as in need anyway. Their answer will show whether a cry was theirs. */
    private static boolean mayYetAccountFor(Meeting meeting, Heard voice) {
        return meeting.state() == null
                && meeting.position().distanceTo(voice.from().position()) < EARSHOT_METRES;
    }

    /** Whether an answer was too faint to be theirs, and fits someone else who is known to be within earshot. */
    private boolean isBorrowed(Meeting meeting) {
        Double decibels = meeting.decibels();
        Point spot = meeting.from().position();
        if (decibels == null) {
            return false;
        }
        double own = meeting.decibelsAt(meeting.position());
        return meetings.stream()
                .anyMatch(other -> other.position().distanceTo(spot) < EARSHOT_METRES
                        && (!Outcome.NEEDS_HELP.equals(meeting.state()) || Outcome.NEEDS_HELP.equals(other.state()))
                        && own < other.decibelsAt(other.position()) - FAINTER_DECIBELS
                        && decibels < other.decibelsAt(spot) + SPREAD_DECIBELS);
    }

    private Found found(Meeting meeting) {
        String state = meeting.state();
        String outcome = Objects.requireNonNullElse(state, Outcome.NEEDS_HELP);
        String note = state == null ? "has not been asked yet" : null;
        if (isBorrowed(meeting)) {
            outcome = Outcome.UNRESPONSIVE;
            note = "there was an answer, but it seemed to come from someone else";
        } else if (meeting.onFloor() && outcome.equals(Outcome.OK)) {
            outcome = Outcome.NEEDS_HELP;
            note = "says that they are fine, but is on the floor";
        }
        return new Found(
                outcome,
                meeting.position(),
                meeting.from(),
                meeting.recognised() ? Found.By.SIGHT : Found.By.SHAPE,
                meeting.onFloor(),
                meeting.words(),
                meeting.name(),
                meeting.photo(),
                note);
    }

    private static Found found(Heard voice) {
        return new Found(
                Outcome.NEEDS_HELP,
                Objects.requireNonNullElse(voice.thing(), voice.from().position()),
                voice.from(),
                Found.By.VOICE,
                null,
                voice.words(),
                null,
                voice.photo(),
                voice.thing() != null
                        ? "was heard at something that could not be made out"
                        : voice.atDoor() ? "was heard behind a door near here" : "was heard best from here");
    }
}
