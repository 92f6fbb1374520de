package dev.rowan.internal.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A real broker on loopback, which saves every change. Without it a test is skipped, unless ROWAN_REQUIRE_PROGRAMS is set. */
public final class Mosquitto implements AutoCloseable {
    public final int port = freePort();

    private final Path file;
    private final List<Process> listeners = new ArrayList<>();
    private Process process;

    public Mosquitto(Path folder, String settings) throws IOException {
        file = Files.writeString(
                folder.resolve("mosquitto-" + port + ".conf"),
                "user %s\npersistence true\npersistence_location %s/\npersistence_file %d.db\nautosave_on_changes true\nautosave_interval 1\nlistener %d 127.0.0.1\n%s\n"
                        .formatted(System.getProperty("user.name"), folder, port, port, settings));
        start();
    }

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static ProcessBuilder program(String name, Object... arguments) {
        Optional<Path> found = Browser.onPath(name);
        assumeTrue(found.isPresent() || System.getenv("ROWAN_REQUIRE_PROGRAMS") != null, name + " is not installed");
        return new ProcessBuilder(Stream.concat(Stream.of(found.orElseThrow()), Stream.of(arguments))
                        .map(Object::toString)
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    }

    public void start() throws IOException {
        process = program("mosquitto", "-c", file).start();
        await().atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofMillis(20))
                .ignoreExceptions()
                .until(() -> {
                    new Socket(InetAddress.getLoopbackAddress(), port).close();
                    return true;
                });
    }

    /** Says whether the broker confirmed it. */
    public boolean tryToPublish(String topic, String text, Object... options) throws IOException, InterruptedException {
        Process publisher = program(
                        "mosquitto_pub",
                        Stream.concat(
                                        Stream.of("-h", "127.0.0.1", "-p", port, "-q", 1, "-t", topic, "-s"),
                                        Stream.of(options))
                                .toArray())
                .start();
        try (OutputStream in = publisher.getOutputStream()) {
            in.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return publisher.waitFor() == 0;
    }

    /** Single quotes stand for double ones. */
    public void publish(String topic, String text, Object... options) throws IOException, InterruptedException {
        assertThat(tryToPublish(topic, text.replace('\'', '"'), options))
                .as("published on " + topic)
                .isTrue();
    }

    /** Gives a file that gets a line for each message, with its topic first. */
    public Path listen() throws Exception {
        Path log = Files.createTempFile(file.getParent(), "heard", ".txt");
        publish("marker", "here", "-r");
        listeners.add(program("mosquitto_sub", "-h", "127.0.0.1", "-p", port, "-t", "#", "-v")
                .redirectOutput(log.toFile())
                .start());
        await().until(() -> Files.readString(log).contains("marker here"));
        return log;
    }

    /** Sends it a signal, such as STOP or CONT. */
    public void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** Kills it, and starts it with no memory of any session. */
    public void restartAfresh() throws IOException {
        kill();
        Files.deleteIfExists(file.resolveSibling(port + ".db"));
        start();
    }

    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        listeners.forEach(Process::destroyForcibly);
        kill();
    }
}
