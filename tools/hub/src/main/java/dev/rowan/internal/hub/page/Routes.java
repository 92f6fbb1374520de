package dev.rowan.internal.hub.page;

import static dev.rowan.internal.hub.words.Sentences.say;

import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.web.Refusal;
import dev.rowan.internal.web.Request;
import dev.rowan.internal.web.Right;
import dev.rowan.internal.web.Route;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Everything that the hub answers over HTTP. Only a POST changes anything. */
public final class Routes {
    /** Where the links in messages are. A proxy may pass on this path alone. */
    public static final String LINKS = "/a/";

    private static final String LINK = LINKS + "(?<token>[0-9a-f]{32})";
    private static final String INCIDENT = "/api/incidents/(?<id>-?\\d{1,18})";
    private static final String SUSPECT = "/suspects/(?<task>\\d{1,18})/(?<number>\\d{1,3})";

    private interface Stored {
        void handle(Request request) throws IOException, InterruptedException, Store.Failure;
    }

    private interface Gate {
        Access open(Request request, Desk desk) throws Store.Failure;
    }

    private interface Guarded {
        void handle(Request request, Access access) throws IOException, InterruptedException, Store.Failure;
    }

    private final Desk desk;
    private final CarerPage page;
    private final Answers answers;

    public Routes(Desk desk, CarerPage page, Answers answers) {
        this.desk = desk;
        this.page = page;
        this.answers = answers;
    }

    public List<Route> ofPage() {
        List<Route> own = List.of(
                Route.any("/healthz", Right.ANYONE, page::sendHealth),
                Route.get("/metrics", Right.LOGIN, page::sendMetrics),
                Route.get("/", Right.VISITOR, request -> request.sendAsset(Routes.class, "index.html")),
                Route.post("/api/login", Right.VISITOR, page::logIn),
                Route.post("/api/logout", Right.LOGIN, page::logOut),
                Route.get("/api/board", Right.LOGIN, stored(page::sendBoard)),
                Route.get("/api/history\\.csv", Right.LOGIN, stored(page::sendHistory)),
                Route.post("/api/check", Right.LOGIN, stored(page::check)),
                Route.post("/api/test", Right.LOGIN, stored(page::test)),
                Route.post("/api/faults/(?<id>\\d{1,18})/seen", Right.LOGIN, through(Access::toFault, answers::see)));
        return Stream.of(own, ofIncident(INCIDENT, Right.LOGIN, Access::toIncident), files("/"))
                .flatMap(List::stream)
                .toList();
    }

    /** A link needs no login. */
    public List<Route> ofLinks() {
        List<Route> own = List.of(
                Route.get(LINK, Right.ANYONE, this::sendLinkPage),
                Route.get(LINK + "/card", Right.ANYONE, through(Access::byLink, answers::sendCard)),
                Route.post(LINK + "/acknowledge", Right.ANYONE, through(Access::byLink, answers::acknowledge)),
                Route.post(LINK + "/seen", Right.ANYONE, through(Access::byLink, answers::see)));
        List<Route> strays = List.of(Route.any(LINK + "/(?:acknowledge|close)", Right.ANYONE, Routes::leadToLink));
        return Stream.of(own, ofIncident(LINK, Right.ANYONE, Access::byLink), strays, files(LINKS))
                .flatMap(List::stream)
                .toList();
    }

    private List<Route> ofIncident(String start, Right right, Gate gate) {
        return List.of(
                Route.post(start + "/take", right, through(gate, answers::take)),
                Route.post(start + "/hand-back", right, through(gate, answers::handBack)),
                Route.post(start + "/close", right, through(gate, answers::close)),
                Route.get(start + "/photo", right, through(gate, answers::sendPhoto)),
                Route.get(start + "/plan", right, through(gate, answers::sendPlan)),
                Route.get(start + SUSPECT + "/photo", right, through(gate, answers::sendSuspect)),
                Route.post(start + SUSPECT + "/thing", right, through(gate, answers::markThing)));
    }

    private static List<Route> files(String start) {
        return List.of(
                Route.get(start + "words\\.js", Right.ANYONE, CarerPage::sendWords),
                Route.shared(start),
                Route.files(start, Right.ANYONE, Routes.class, ""));
    }

    /** While the database is away, the page is sent anyway, and keeps asking. */
    private void sendLinkPage(Request request) throws IOException {
        try {
            Access.byLink(request, desk);
        } catch (Store.Failure away) {
            request.setHeader("Retry-After", "2");
        }
        request.sendAsset(Routes.class, "link.html");
    }

    private static void leadToLink(Request request) {
        request.setHeader("Location", "../" + request.part("token"));
        request.reply(303, "nothing was changed; that takes a POST");
    }

    private Route.Handler through(Gate gate, Guarded handler) {
        return stored(request -> handler.handle(request, gate.open(request, desk)));
    }

    /** For a handler that needs the database. */
    private static Route.Handler stored(Stored handler) {
        return request -> {
            try {
                handler.handle(request);
            } catch (Store.Failure e) {
                throw e.isRefusal() ? new Refusal(400, Conversions.reason(e)) : new Refusal(503, say("answer.away"));
            }
        };
    }
}
