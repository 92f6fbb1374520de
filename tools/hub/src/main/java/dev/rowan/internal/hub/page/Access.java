package dev.rowan.internal.hub.page;

import static dev.rowan.internal.hub.words.Sentences.say;

import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.model.Delivery;
import dev.rowan.internal.hub.model.Fault;
import dev.rowan.internal.hub.model.Incident;
import dev.rowan.internal.hub.model.Link;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.hub.words.Sentences;
import dev.rowan.internal.web.Refusal;
import dev.rowan.internal.web.Request;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a request may act on, and in whose name. A login reaches its own homes, and a link the one thing that its message was about.
 * No handler gets an incident, a fault or a home in any other way.
 *
 * @param link the message, if the request came by its link
 */
record Access(Optional<Incident> incident, Optional<Fault> fault, String who, Optional<Delivery> link) {
    private static final int LONGEST_NAME = 60;

    static Access toIncident(Request request, Desk desk) throws Store.Failure {
        Incident incident = desk.incident(Long.parseLong(request.part("id")))
                .filter(found -> request.account().mayReach(found.home()))
                .orElseThrow(Access::notTheirs);
        return new Access(Optional.of(incident), Optional.empty(), nameOf(request), Optional.empty());
    }

    static Access toFault(Request request, Desk desk) throws Store.Failure {
        Fault fault = desk.store()
                .fault(Long.parseLong(request.part("id")))
                .filter(found -> request.account().mayReach(found.alert().home()))
                .orElseThrow(Access::notTheirs);
        return new Access(Optional.empty(), Optional.of(fault), nameOf(request), Optional.empty());
    }

    static Access byLink(Request request, Desk desk) throws Store.Failure {
        Link link = desk.link(request.part("token"))
                .filter(found -> isStillTheirs(found, desk.file().config()))
                .orElseThrow(() -> new Refusal(404, say("answer.link")));
        return new Access(
                Optional.ofNullable(link.incident()),
                Optional.ofNullable(link.fault()),
                link.message().contact(),
                Optional.of(link.message()));
    }

    /** A link ends when its contact is taken off that home. */
    private static boolean isStillTheirs(Link link, HubConfig config) {
        String key = link.message().key();
        return Stream.concat(
                        Stream.ofNullable(link.incident()).map(incident -> config.contact(incident.home(), false, key)),
                        Stream.ofNullable(link.fault())
                                .map(Fault::alert)
                                .map(alert -> config.contact(alert.home(), alert.isEveryHomes(), key)))
                .anyMatch(Optional::isPresent);
    }

    /** Whether they may say that a fault has been seen. A contact of one home cannot say that for the others. */
    boolean speaksForAll(HubConfig config) {
        return link.isEmpty()
                || fault.filter(found ->
                                found.alert().isEveryHomes() && found.alert().id() != 0)
                        .isEmpty()
                || !config.contacts().all().isEmpty()
                || config.homes().stream().allMatch(home -> config.contact(
                                home.name(), false, link.get().key())
                        .isPresent());
    }

    static String homeIn(Request request) {
        return Optional.of(request.json().path("home").asText())
                .filter(request.account()::mayReach)
                .orElseThrow(Access::notTheirs);
    }

    /** The login's name, or else the one that was typed on the page. */
    static String nameOf(Request request) {
        return Stream.of(request.account().name(), request.parameter("who"))
                .flatMap(name -> Sentences.part(name).stream())
                .filter(name -> name.length() <= LONGEST_NAME)
                .findFirst()
                .or(() -> Sentences.part(request.account().name()))
                .orElse(say("answer.unnamed"));
    }

    private static Refusal notTheirs() {
        return new Refusal(404, say("answer.unknown"));
    }

    Incident theIncident() {
        return incident.orElseThrow(Refusal::notFound);
    }

    @Nullable
    String key() {
        return link.map(Delivery::key).orElse(null);
    }
}
