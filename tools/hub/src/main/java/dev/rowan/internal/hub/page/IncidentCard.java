package dev.rowan.internal.hub.page;

import static dev.rowan.internal.hub.words.Sentences.say;

import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.model.Incident;
import dev.rowan.internal.hub.model.Line;
import dev.rowan.internal.hub.model.Visit;
import dev.rowan.internal.hub.words.AlertWords;
import dev.rowan.internal.hub.words.Story;
import dev.rowan.internal.hub.words.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An incident as a page shows it to one person.
 *
 * @param news the latest line that it shows, which the page gives back as what was seen
 * @param loudNews the latest line that must ring
 * @param mine whether this person has taken it
 * @param unseen whether they have, and worse news has come since
 * @param photo changes with the photo, if there is one
 * @param spot where to mark the map
 */
record IncidentCard(
        long id,
        Incident.State state,
        boolean test,
        int news,
        int loudNews,
        boolean mine,
        boolean unseen,
        String headline,
        String whoAndWhere,
        String when,
        String status,
        List<String> details,
        @Nullable String photo,
        @Nullable Spot spot,
        List<Suspect> suspects,
        List<Entry> timeline,
        List<Remark> told) {
    record Spot(double x, double y) {}

    /** Its address is below the card's own. */
    record Suspect(String address, String text, boolean marked) {}

    record Entry(String time, String text) {}

    /** If it is old, nothing is known of what the robot is doing. */
    static IncidentCard of(Incident incident, String who, @Nullable String key, Instant now, boolean old) {
        Story story = Story.of(incident, now);
        Times times = story.times();
        Line lead = incident.leadLine();
        AlertWords words = story.wordsOf(lead);
        boolean mine = incident.state() == Incident.State.TAKEN && incident.isTaker(who, key);
        List<String> details = new ArrayList<>(story.details(lead));
        Optional<Visit> search = Optional.ofNullable(incident.search());
        search.filter(visit -> visit.isUnderWay()
                        ? (!old && incident.state() != Incident.State.CLOSED)
                        : ("ok".equals(visit.outcome()) && !visit.doubtful()))
                .ifPresent(visit -> details.add(Story.ofVisit(visit, times)));
        story.note().ifPresent(details::add);
        return new IncidentCard(
                incident.id(),
                incident.state(),
                incident.test(),
                incident.news(),
                incident.loudLine().news(),
                mine,
                mine && incident.loudLine().news() > incident.takerSeen(),
                words.headline(),
                Remark.joined(Stream.of(story.who(lead), words.place())),
                times.since(incident.timeline().get(0).at()),
                story.state(),
                details,
                incident.gravest(alert -> alert.photo() != null)
                        .filter(alert -> !alert.ofSuspect() || search.isEmpty())
                        .map(Alert::photo)
                        .orElse(null),
                incident.gravest(alert -> alert.x() != null && alert.y() != null)
                        .map(alert -> new Spot(Objects.requireNonNull(alert.x()), Objects.requireNonNull(alert.y())))
                        .orElse(null),
                search.map(IncidentCard::suspectsOf).orElse(List.of()),
                incident.timeline().stream()
                        .map(line -> new Entry(times.clock(line.at()), story.entry(line)))
                        .toList(),
                Remark.ofMessages(
                        incident.told().stream()
                                .filter(delivery -> delivery.isSent()
                                        || delivery.news()
                                                >= incident.stateLine().news())
                                .toList(),
                        times));
    }

    /** Nobody can say that it is a thing without a photo. */
    private static List<Suspect> suspectsOf(Visit visit) {
        return visit.suspects().stream()
                .filter(suspect -> suspect.photo() != null)
                .map(suspect -> new Suspect(
                        "suspects/" + visit.taskId() + "/" + suspect.number(),
                        suspect.room() == null
                                ? say("search.suspect")
                                : say("search.suspect.in_room", "room", AlertWords.room(suspect.room())),
                        suspect.marked()))
                .toList();
    }
}
