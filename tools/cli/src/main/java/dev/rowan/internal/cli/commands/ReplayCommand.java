package dev.rowan.internal.cli.commands;

import dev.rowan.internal.cli.options.PageOptions;
import dev.rowan.internal.trace.Recording;
import dev.rowan.internal.visualizer.Page;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Show a recorded run in the browser.")
public final class ReplayCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            description = "A recording, from --record or from the state folder of `rowan serve`.")
    private Path file;

    @Mixin
    private PageOptions pageOptions;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @Override
    public Integer call() {
        Recording.Contents recording = Recording.read(file);
        try (Page page = Page.replay(pageOptions.address(), recording)) {
            if (recording.cutShort()) {
                command.commandLine()
                        .getErr()
                        .println("rowan: " + file + " was cut short; it is shown up to its last whole record");
            }
            command.commandLine()
                    .getOut()
                    .println("Replaying " + recording.events().size() + " records at " + page.uri() + " until Ctrl-C");
            while (!Thread.interrupted()) {
                LockSupport.park();
            }
        }
        return 0;
    }
}
