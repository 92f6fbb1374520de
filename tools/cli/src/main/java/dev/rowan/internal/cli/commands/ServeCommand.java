package dev.rowan.internal.cli.commands;

import dev.rowan.internal.cli.feeds.Audience;
import dev.rowan.internal.cli.host.Home;
import dev.rowan.internal.cli.host.Shutdown;
import dev.rowan.internal.cli.host.Terminal;
import dev.rowan.internal.cli.options.DatabaseOptions;
import dev.rowan.internal.cli.options.PageOptions;
import dev.rowan.internal.cli.options.RobotOptions;
import dev.rowan.internal.cli.options.SenseOptions;
import dev.rowan.internal.cli.running.Station;
import dev.rowan.internal.cli.wiring.Robot;
import dev.rowan.internal.cli.wiring.Senses;
import dev.rowan.internal.hub.Hub;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.WatchedFile;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.vision.Faces;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Be a robot that takes tasks from a database.")
public final class ServeCommand implements Callable<Integer> {

    @Option(names = "--name", required = true, paramLabel = "ROBOT", description = "This robot's name in the database.")
    private String name = "";

    @Option(names = "--hub", paramLabel = "FILE", description = "Also run the hub of this file, in this process.")
    private @Nullable Path hubFile;

    @Option(
            names = "--hub-port",
            paramLabel = "N",
            description = "The port of the carer's page. Default: 8766, or any if that is taken.")
    private @Nullable Integer hubPort;

    @Option(
            names = "--home",
            paramLabel = "NAME",
            description =
                    "The home that it serves. Default: where it served before, else its login's home, else the default one.")
    private @Nullable String home;

    @Option(names = "--missions", paramLabel = "DIR", description = "The missions to offer. Default: the shipped ones.")
    private @Nullable Path missions;

    @Option(
            names = "--on",
            paramLabel = "TRIGGER=MISSION[:PRIORITY]",
            description =
                    "Start a mission on bumper, low_battery, critical_battery or idle. The mission none switches a trigger off.")
    private Map<String, String> triggers = new LinkedHashMap<>();

    @Option(
            names = "--recordings-mb",
            paramLabel = "N",
            description = "Keep at most this many megabytes of recordings; 0 keeps none. Default: 200.")
    private int recordingsMegabytes = 200;

    @Mixin
    private DatabaseOptions databaseOptions;

    @Mixin
    private RobotOptions robotOptions;

    @Mixin
    private PageOptions pageOptions;

    @Mixin
    private SenseOptions senseOptions;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @Override
    public Integer call() throws Exception {
        if (name.isBlank()
                || name.getBytes(StandardCharsets.UTF_8).length > 50
                || !Terminal.printable(name).equals(name)) {
            throw new BadInput("--name must be 1 to 50 bytes of printable text");
        }
        Path own = databaseOptions.state().resolve("robot-" + URLEncoder.encode(name, StandardCharsets.UTF_8));
        WatchedFile watched = hubFile == null ? null : new WatchedFile(hubFile, System.getenv());
        Optional<HubConfig> hubConfig = Optional.ofNullable(watched).map(WatchedFile::read);
        Senses senses = senseOptions.open(command.commandLine().getErr());
        return Shutdown.gracefully(() -> {
            try (Audience audience = new Audience(command.commandLine().getOut());
                    Robot robot = robotOptions.open(1, senses, audience);
                    DatabaseOptions.Open open = databaseOptions.open(audience)) {
                if (recordingsMegabytes > 0) {
                    audience.recordInto(own.resolve("recordings"), recordingsMegabytes * 1_000_000L);
                }
                audience.openPage(pageOptions);
                audience.follow(robot);
                try (Hub hub = hubConfig.isEmpty()
                        ? null
                        : HubCommand.start(
                                hubConfig.get(),
                                watched,
                                open.database(),
                                databaseOptions.spool(),
                                pageOptions.address().host(),
                                hubPort,
                                audience)) {
                    Optional.ofNullable(hub).ifPresent(audience::shareLinksOf);
                    serve(
                            new Station.Settings(
                                    name,
                                    homeIn(hubConfig),
                                    open.database(),
                                    missions == null ? Home.missions() : missions,
                                    own,
                                    triggers),
                            robot,
                            audience,
                            senses);
                }
            }
            return 0;
        });
    }

    private void serve(Station.Settings settings, Robot robot, Audience audience, Senses senses) {
        List<Faces.Photo> fromFolder = senseOptions.photos();
        try (Station station = audience.stationOf(settings, robot)) {
            station.followFaces(rows -> senses.enrol(fromFolder, rows, audience));
            audience.tell(
                    "ready",
                    name + " is ready in the home '" + station.tasks().home() + "', on " + settings.database()
                            + ", with "
                            + String.join(
                                    ", ",
                                    station.missions().contents().missions().keySet()));
            senses.prepare();
            station.serve();
        }
    }

    /** A robot that runs the hub of a single home is in that home. */
    private @Nullable String homeIn(Optional<HubConfig> hub) {
        return home != null
                ? home
                : hub.map(HubConfig::homes)
                        .filter(homes -> homes.size() == 1)
                        .map(homes -> homes.get(0).name())
                        .orElse(null);
    }
}
