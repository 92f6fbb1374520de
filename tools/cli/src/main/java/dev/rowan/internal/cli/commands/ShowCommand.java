package dev.rowan.internal.cli.commands;

import dev.rowan.internal.cli.host.Home;
import dev.rowan.internal.cli.options.MissionOptions;
import dev.rowan.internal.show.TreePicture;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Draw a mission's tree, with its subtrees expanded.")
public final class ShowCommand implements Runnable {
    @Parameters(paramLabel = "MISSION", description = "A shipped mission's name, or a file.")
    private String name;

    @Option(names = "--format", paramLabel = "text|dot|mermaid", description = "Default: text.")
    private TreePicture format = TreePicture.TEXT;

    @Mixin
    private MissionOptions missionOptions;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @Override
    public void run() {
        command.commandLine()
                .getOut()
                .print(format.draw(missionOptions
                        .loader(true)
                        .read(Home.mission(name))
                        .orThrow()
                        .layout()));
    }
}
