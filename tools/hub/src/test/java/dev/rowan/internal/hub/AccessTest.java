package dev.rowan.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.rig.HubRig;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
@Tag("realtime")
class AccessTest {
    static final String TWO_HOMES = """
            contacts: [{name: Maria, webhook: "RECEIVER/maria"}]
            carers: [{name: Tom, password_env: SECRET, homes: [flat 1]}]
            homes:
              - name: flat 1
                %s
              - name: flat 2
            """.formatted(HubRig.SENSORS);

    @RegisterExtension
    final HubRig rig = new HubRig();

    @Test
    void theRoutesRefuseStrangersOtherSitesAndOtherHomes() throws Exception {
        Hub guarded = rig.hub(TWO_HOMES);
        String origin = guarded.uri().toString().replaceFirst("/$", "");
        rig.sql("SELECT rowan.test_alarm('flat 2')");
        String other = "api/incidents/" + rig.sql("SELECT id FROM rowan.incidents");
        for (String path : List.of("api/board", "metrics", "api/history.csv", other + "/photo")) {
            assertThat(HubRig.http("GET", guarded.uri() + path, "", "Cookie", "rowan_carer=99999999999.00")
                            .statusCode())
                    .as(path)
                    .isEqualTo(401);
        }
        HttpResponse<String> login = HubRig.http(
                "POST",
                origin + "/api/login",
                "{\"name\": \"Tom\", \"password\": \"a long password\"}",
                "Origin",
                origin);
        String cookie = login.headers().firstValue("Set-Cookie").orElseThrow().split(";")[0];
        for (String path : List.of("/api/check", "/api/test", "/" + other + "/take", "/" + other + "/close")) {
            assertThat(HubRig.http("POST", origin + path, "{\"home\": \"flat 2\"}", "Origin", origin, "Cookie", cookie)
                            .statusCode())
                    .as(path)
                    .isEqualTo(404);
        }
        assertThat(HubRig.http(
                                "POST",
                                origin + "/api/test",
                                "{\"home\": \"flat 1\"}",
                                "Origin",
                                "http://example.org",
                                "Cookie",
                                cookie)
                        .statusCode())
                .isEqualTo(403);
        rig.awaitAlerts("test");
        guarded.close();

        assertThat(HubRig.http("GET", rig.hub().uri() + "api/board", "", "X-Forwarded-For", "somewhere")
                        .statusCode())
                .isEqualTo(403);
    }

    private static HttpResponse<String> post(Hub hub, String path, String body, String cookie) throws Exception {
        return HubRig.http(
                "POST",
                hub.uri() + path,
                body,
                "Origin",
                hub.uri().toString().replaceFirst("/$", ""),
                "Cookie",
                cookie);
    }

    private static HttpResponse<String> tryPassword(Hub hub, String password) throws Exception {
        return post(hub, "api/login", "{\"name\": \"Tom\", \"password\": \"" + password + "\"}", "a=b");
    }

    private static String logIn(Hub hub) throws Exception {
        return tryPassword(hub, "a long password")
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow()
                .split(";")[0];
    }

    private static int status(Hub hub, String path, String cookie) throws Exception {
        return HubRig.http("GET", hub.uri() + path, "", "Cookie", cookie).statusCode();
    }

    @Test
    void aLogoutEndsThatSessionForGoodAndARemovalEndsSessionsAndLinks() throws Exception {
        Path file = rig.file(TWO_HOMES);
        Hub first = rig.hubOf(file, null, "spool");
        String phone = logIn(first);
        String laptop = logIn(first);
        assertThat(status(first, "metrics", phone)).isEqualTo(403);
        post(first, "api/logout", "{}", phone);
        assertThat(status(first, "api/board", phone)).isEqualTo(401);
        first.close();
        Hub hub = rig.hubOf(file, null, "spool");
        assertThat(List.of(status(hub, "api/board", phone), status(hub, "api/board", laptop)))
                .containsExactly(401, 200);

        rig.press();
        String link = rig.receiver.first("kind", "sos").path("link").asText();
        rig.change(file, TWO_HOMES.replace("Maria", "Eve").replace("Tom", "Ann"));
        await().until(() -> status(hub, "api/board", laptop) == 401);
        assertThat(HubRig.http("GET", link + "/card", "").statusCode()).isEqualTo(404);
        assertThat(HubRig.http("POST", link + "/acknowledge", "").statusCode()).isEqualTo(404);
        rig.receiver.first("contact", "Eve");
    }

    @Test
    void wrongPasswordsAreLoggedAndDoNotShutOutTheRightOne() throws Exception {
        Hub hub = rig.hub(TWO_HOMES);
        ExecutorService others = Executors.newCachedThreadPool();
        rig.closeLater(others::shutdownNow);
        for (int other = 0; other < 6; other++) {
            others.execute(new FutureTask<>(() -> {
                while (true) {
                    tryPassword(hub, "wrong");
                }
            }));
        }
        rig.awaitJournal("a login from 127.0.0.1 failed");
        for (int again = 0; again < 2; again++) {
            assertThat(status(hub, "api/board", logIn(hub))).isEqualTo(200);
        }
    }

    @Test
    void aLostBrokerShowsNoOtherHomesContactAndOneHomeCannotClearItForAll() throws Exception {
        Hub hub = rig.hub("""
                carers: [{name: Tom, password_env: SECRET, homes: [flat 1]}]
                homes:
                  - {name: flat 1, contacts: [{name: Maria, webhook: "RECEIVER/maria"}]}
                  - {name: flat 2, contacts: [{name: Neighbour, webhook: "RECEIVER/neighbour"}]}
                """);
        rig.broker.kill();
        rig.receiver.first("contact", "Neighbour");
        String link = rig.receiver.first("contact", "Maria").path("link").asText();
        String cookie = logIn(hub);
        assertThat(List.of(
                        HubRig.board(hub, "Cookie", cookie).toString(),
                        HubRig.http("GET", link + "/card", "").body()))
                .allSatisfy(page ->
                        assertThat(page).contains("Sensors are not being heard").doesNotContain("Neighbour", "flat 2"));
        HubRig.http("POST", link + "/acknowledge", "");
        post(hub, "api/faults/" + rig.sql("SELECT id FROM rowan.alerts") + "/seen", "{}", cookie);
        rig.awaitAlerts("broker_lost");
    }
}
