package dev.rowan.internal.cli.commands;

import dev.rowan.bt.NodeCatalog;
import dev.rowan.internal.cli.editing.EditorRuns;
import dev.rowan.internal.cli.editing.HomeFiles;
import dev.rowan.internal.cli.editing.HomeSetup;
import dev.rowan.internal.cli.feeds.Audience;
import dev.rowan.internal.cli.host.Home;
import dev.rowan.internal.cli.host.Shutdown;
import dev.rowan.internal.cli.host.Terminal;
import dev.rowan.internal.cli.options.DatabaseOptions;
import dev.rowan.internal.cli.options.MissionOptions;
import dev.rowan.internal.cli.options.PageOptions;
import dev.rowan.internal.db.HomePlaces;
import dev.rowan.internal.editor.Editor;
import dev.rowan.internal.editor.Project;
import dev.rowan.internal.editor.Workspace;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.visualizer.LiveFeed;
import dev.rowan.internal.visualizer.Page;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "edit", description = "Edit, check and try missions in the browser. It only ever drives the simulator.")
public final class EditCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            description = "A mission, a new name, or a folder. Only files in its folder are read and written.")
    private Path file;

    @Option(names = "--palette", paramLabel = "FILE", description = MissionOptions.PALETTE_HELP)
    private List<Path> palettes = List.of();

    @Option(names = "--allow-unknown", description = "Make unknown nodes and missing subtrees or includes warnings.")
    private boolean allowUnknown;

    @Option(names = "--db", paramLabel = "JDBC_URL", description = "A database to save a home's places to.")
    private @Nullable String database;

    @Option(names = "--home", paramLabel = "NAME", description = "The home in that database. Default: the default one.")
    private @Nullable String home;

    @Mixin
    private PageOptions pageOptions;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() throws Exception {
        NodeCatalog catalog = NodeCatalog.discover();
        Workspace workspace = new Workspace(
                file,
                Stream.concat(Stream.of(Home.maps(), Home.models()), palettes.stream())
                        .toList());
        Project project = new Project(
                workspace,
                allowUnknown ? MissionLoader.allowingUnknown(catalog) : MissionLoader.strict(catalog),
                palettes);
        Editor editor = new Editor(project);
        HomeFiles homes = new HomeFiles(workspace);
        new HomeSetup(homes, Optional.ofNullable(database).map(url -> new HomePlaces(DatabaseOptions.at(url), home)))
                .offerTo(editor);
        LiveFeed feed = new LiveFeed();
        return Shutdown.gracefully(() -> {
            try (Page page = Page.live(pageOptions.address(), feed);
                    EditorRuns runs = new EditorRuns(
                            project,
                            homes,
                            () -> new Audience(new PrintWriter(Writer.nullWriter()), feed, page, pageOptions))) {
                runs.offerTo(editor);
                editor.showOn(page);
                terminal.out().println("The editor is ready at " + pageOptions.wayTo(page));
                terminal.out().println("Ctrl+S there saves, and Ctrl-C here ends it.");
                while (!Thread.interrupted()) {
                    LockSupport.park();
                }
                return 0;
            }
        });
    }
}
