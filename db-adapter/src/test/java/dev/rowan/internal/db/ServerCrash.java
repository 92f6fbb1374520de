package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;

/** Crashes an embedded server, and starts it again. */
final class ServerCrash {
    private ServerCrash() {}

    /** The quit signal makes the server drop everything at once, and recover from its log at the next start. */
    static EmbeddedDatabase crashAndReopen(EmbeddedDatabase server, Path folder, Runnable meanwhile) throws Exception {
        Path pidFile = folder.resolve("data/postmaster.pid");
        assertThat(new ProcessBuilder(
                                "sh",
                                "-c",
                                "kill -QUIT " + Files.readAllLines(pidFile).get(0))
                        .start()
                        .waitFor())
                .isZero();
        await().until(() -> !Files.exists(pidFile));
        server.close();
        meanwhile.run();
        return EmbeddedDatabase.open(folder);
    }
}
