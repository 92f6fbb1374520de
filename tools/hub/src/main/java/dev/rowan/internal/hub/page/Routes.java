package dev.rowan.internal.hub.page;

import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.web.Refusal;
import dev.rowan.internal.web.Request;
import dev.rowan.internal.web.Right;
import dev.rowan.internal.web.Route;
import java.io.IOException;
import java.util.List;

/** Everything that the hub answers over HTTP. */
public final class Routes {
    /** Where the links in messages are. A proxy may pass on this path alone. */
    public static final String LINKS = "/a/";

    private static final String LINK = LINKS + "(?<token>[0-9a-f]{32})";
    private static final String ALERT = "/api/alerts/(?<id>-?\\d{1,18})";

    private final CarerPage page;

    public Routes(CarerPage page) {
        this.page = page;
    }

    public List<Route> ofPage() {
        return List.of(
                Route.any("/healthz", Right.ANYONE, page::sendHealth),
                Route.get("/metrics", Right.LOGIN, page::sendMetrics),
                Route.get("/", Right.VISITOR, request -> request.sendAsset(Routes.class, "index.html")),
                Route.post("/api/login", Right.VISITOR, page::logIn),
                Route.post("/api/logout", Right.LOGIN, page::logOut),
                Route.get("/api/board", Right.LOGIN, stored(page::sendBoard)),
                Route.post("/api/check", Right.LOGIN, stored(page::check)),
                Route.post("/api/test", Right.LOGIN, stored(page::test)),
                Route.get(
                        ALERT + "/photo",
                        Right.LOGIN,
                        stored(request -> page.sendPhoto(request, page.ownAlert(request)))),
                Route.get(
                        ALERT + "/plan",
                        Right.LOGIN,
                        stored(request -> page.sendPlan(request, page.ownAlert(request)))),
                Route.post(ALERT + "/acknowledge", Right.LOGIN, stored(page::acknowledge)),
                Route.shared("/"),
                Route.files("/", Right.ANYONE, Routes.class, ""));
    }

    /** A link opens one alert, with no login. Only a POST changes anything. */
    public List<Route> ofLinks() {
        return List.of(
                Route.get(LINK, Right.ANYONE, stored(request -> {
                    page.linkedAlert(request);
                    request.sendAsset(Routes.class, "link.html");
                })),
                Route.get(LINK + "/alert", Right.ANYONE, stored(request -> request.send(page.linkedAlert(request)))),
                Route.get(
                        LINK + "/photo",
                        Right.ANYONE,
                        stored(request -> page.sendPhoto(request, page.linkedAlert(request)))),
                Route.get(
                        LINK + "/plan",
                        Right.ANYONE,
                        stored(request -> page.sendPlan(request, page.linkedAlert(request)))),
                Route.post(LINK + "/acknowledge", Right.ANYONE, stored(page::acknowledgeByLink)),
                Route.any(LINK + "/acknowledge", Right.ANYONE, CarerPage::leadToLink),
                Route.shared(LINKS),
                Route.files(LINKS, Right.ANYONE, Routes.class, ""));
    }

    private interface Stored {
        void handle(Request request) throws IOException, InterruptedException, Store.Failure;
    }

    /** For a handler that needs the database. */
    private static Route.Handler stored(Stored handler) {
        return request -> {
            try {
                handler.handle(request);
            } catch (Store.Failure e) {
                throw e.isRefusal()
                        ? new Refusal(400, Conversions.reason(e))
                        : new Refusal(503, "the database is away; try again in a moment");
            }
        };
    }
}
