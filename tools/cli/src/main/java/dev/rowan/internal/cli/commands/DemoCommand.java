package dev.rowan.internal.cli.commands;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.cli.feeds.Audience;
import dev.rowan.internal.cli.host.Home;
import dev.rowan.internal.cli.host.Shutdown;
import dev.rowan.internal.cli.host.Terminal;
import dev.rowan.internal.cli.options.PageOptions;
import dev.rowan.internal.cli.options.WorldOptions;
import dev.rowan.internal.cli.running.NightAlarm;
import dev.rowan.internal.cli.running.PhotoFolder;
import dev.rowan.internal.cli.running.Station;
import dev.rowan.internal.cli.wiring.Robot;
import dev.rowan.internal.cli.wiring.Senses;
import dev.rowan.internal.db.EmbeddedDatabase;
import dev.rowan.internal.hub.Hub;
import dev.rowan.internal.run.DurableFiles;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = "Play the night alarm on an embedded database and the simulator, and show it in the browser.")
public final class DemoCommand implements Callable<Integer> {
    @Option(names = "--headless", description = "Run at full speed with no page, print the task's row, and exit.")
    private boolean headless;

    @Option(
            names = "--photos",
            paramLabel = "DIR",
            description = "Where to save copies of the photos. Default: a new temporary folder.")
    private @Nullable Path photoFolder;

    @Option(names = "--record", paramLabel = "FILE", description = "Record the run for `rowan replay`.")
    private @Nullable Path record;

    @Mixin
    private WorldOptions worldOptions;

    @Mixin
    private PageOptions pageOptions;

    @Mixin
    private Terminal terminal;

    private volatile int status = Terminal.FAILED;

    @Override
    public Integer call() throws Exception {
        return Shutdown.gracefully(() -> {
            Path scratch = Files.createTempDirectory("rowan-demo-");
            try (Audience audience = new Audience(terminal.text())) {
                play(scratch, audience);
                return status;
            } catch (InterruptedException e) {
                return status;
            } finally {
                DurableFiles.deleteTree(scratch);
            }
        });
    }

    private void play(Path scratch, Audience audience) throws IOException, SQLException, InterruptedException {
        Senses senses = Senses.standard();
        try (Robot robot = worldOptions.open(headless ? 0 : 1, senses, audience)) {
            Optional.ofNullable(record).ifPresent(audience::recordTo);
            if (!headless) {
                audience.openPage(pageOptions);
            }
            audience.follow(robot);
            senses.prepare();
            audience.tell("database", "starting an embedded PostgreSQL");
            try (EmbeddedDatabase embedded = EmbeddedDatabase.open(scratch.resolve("database"));
                    Station station = audience.stationOf(
                            new Station.Settings(
                                    "demo",
                                    NightAlarm.HOME,
                                    embedded.database(),
                                    Home.missions(),
                                    scratch.resolve("robot"),
                                    Map.of()),
                            robot);
                    Hub hub = HubCommand.start(
                            NightAlarm.hubFile(),
                            null,
                            embedded.database(),
                            scratch.resolve("hub"),
                            pageOptions.address().host(),
                            headless ? Integer.valueOf(0) : null,
                            audience)) {
                NightAlarm alarm = new NightAlarm(embedded.database(), audience);
                alarm.raise(hub, robot.facts(), headless ? 0.2 : 5);
                Thread serving = Thread.currentThread();
                Threads.start("rowan-demo", () -> report(alarm, audience, serving));
                station.serve();
            }
        }
    }

    private void report(NightAlarm alarm, Journal journal, Thread serving) {
        try (PhotoFolder photos = PhotoFolder.in(photoFolder, journal)) {
            JsonNode row = alarm.awaitRow(photos);
            terminal.print(row);
            status = row.path("state").asText().equals("succeeded") ? 0 : Terminal.FAILED;
        } catch (BadInput e) {
            journal.tell("warning", Conversions.reason(e));
        } finally {
            if (headless) {
                serving.interrupt();
            } else {
                journal.tell(
                        "watch",
                        "the alert waits on the carer's page, and the robot takes tasks from its own; Ctrl-C ends the demo");
            }
        }
    }
}
