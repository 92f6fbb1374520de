package dev.rowan.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.db.EmbeddedDatabase;
import dev.rowan.internal.run.DurableFiles;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Play the night alarm on an embedded database and the simulator.")
final class DemoCommand implements Callable<Integer> {
    @Option(names = "--headless", description = "Run at full speed, print the task's row, and exit.")
    private boolean headless;

    @Option(
            names = "--photos",
            paramLabel = "DIR",
            description = "Where to save copies of the photos. Default: a new temporary folder.")
    private @Nullable Path photoFolder;

    @Mixin
    private RobotOptions robotOptions;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() throws Exception {
        return Shutdown.gracefully(() -> {
            Path scratch = Files.createTempDirectory("rowan-demo-");
            try {
                return play(scratch);
            } finally {
                DurableFiles.deleteTree(scratch);
            }
        });
    }

    private int play(Path scratch) throws IOException, SQLException {
        Account account = new Account(terminal.text());
        Senses senses = Senses.standard();
        try (Robot robot = robotOptions.open(headless ? 0 : 1, senses, account)) {
            senses.prepare();
            account.useClock(robot.get(Clock.class));
            account.tell("database", "starting an embedded PostgreSQL");
            try (EmbeddedDatabase embedded = EmbeddedDatabase.open(scratch.resolve("database"));
                    Station station = new Station(
                            new Station.Settings(
                                    "rowan", embedded.database(), Home.missions(), scratch.resolve("robot"), List.of()),
                            robot,
                            account)) {
                NightAlarm alarm = new NightAlarm(embedded.database(), account);
                alarm.raise(robot.facts(), headless ? 0.2 : 3);
                Thread serving = Thread.currentThread();
                CompletableFuture<Integer> status = CompletableFuture.supplyAsync(
                                () -> report(alarm, account), work -> Threads.start("rowan-demo", work))
                        .whenComplete((unused, error) -> serving.interrupt());
                station.serve();
                return status.getNow(Rowan.FAILED);
            }
        }
    }

    private int report(NightAlarm alarm, Journal journal) {
        try (PhotoFolder photos = PhotoFolder.in(photoFolder, journal)) {
            JsonNode row = alarm.awaitRow(photos);
            terminal.print(row);
            return row.path("state").asText().equals("succeeded") ? 0 : Rowan.FAILED;
        }
    }
}
