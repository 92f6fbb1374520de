package dev.rowan.internal.cli.commands;

import dev.rowan.internal.cli.host.Home;
import dev.rowan.internal.cli.host.Shutdown;
import dev.rowan.internal.cli.host.Terminal;
import dev.rowan.internal.cli.options.DatabaseOptions;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.hub.Hub;
import dev.rowan.internal.hub.HubCheck;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.WatchedFile;
import dev.rowan.internal.run.Journal;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "hub", description = "Bring sensors in by MQTT, send alerts out, and serve the carer's page.")
public final class HubCommand implements Callable<Integer> {
    @Option(
            names = "--config",
            required = true,
            paramLabel = "FILE",
            description = "The broker, the homes, their sensors and the contacts.")
    private Path file = Path.of("");

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The page's port; 0 is any. Default: 8766, or any if that is taken.")
    private @Nullable Integer port;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "The page's address. Any but loopback needs a login. Default: 127.0.0.1.")
    private String host = "127.0.0.1";

    @Option(
            names = "--check",
            description = "Try the broker and any --db, send every contact a message that says it is a test, and exit.")
    private boolean check;

    @Mixin
    private DatabaseOptions databaseOptions;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    /** Starts a hub, and says where its page is. It follows the watched file, if there is one. */
    static Hub start(
            HubConfig config,
            @Nullable WatchedFile watched,
            Database database,
            Path spool,
            String host,
            @Nullable Integer port,
            Journal journal)
            throws InterruptedException {
        Hub hub = new Hub(
                new Hub.Settings(
                        config,
                        watched,
                        database,
                        spool,
                        host,
                        port,
                        Home.variable("ROWAN_WEB_TOKEN").orElse(null)),
                journal);
        journal.tell("carer", "the carer's page is at " + hub.uri());
        return hub;
    }

    @Override
    public Integer call() throws Exception {
        WatchedFile watched = new WatchedFile(file, System.getenv());
        HubConfig config = watched.read();
        PrintWriter out = command.commandLine().getOut();
        DateTimeFormatter clock = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
        Journal journal = (kind, text) -> out.println(String.format(
                Locale.ROOT,
                "%s  %-8s %s",
                clock.format(LocalTime.now(ZoneId.systemDefault())),
                kind,
                Terminal.printable(text)));
        if (check) {
            return HubCheck.run(config, databaseOptions.given(), journal) ? 0 : Terminal.FAILED;
        }
        return Shutdown.gracefully(() -> {
            try (DatabaseOptions.Open open = databaseOptions.open(journal);
                    Hub hub = start(config, watched, open.database(), databaseOptions.spool(), host, port, journal)) {
                journal.tell("ready", "the hub is ready at " + hub.uri() + ", on " + open.database());
                while (!Thread.interrupted()) {
                    LockSupport.park();
                }
                return 0;
            } catch (InterruptedException e) {
                return 0;
            }
        });
    }
}
