package dev.rowan.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowan.internal.rig.HubRig;
import java.net.http.HttpResponse;
import java.util.List;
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
}
