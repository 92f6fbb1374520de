package dev.rowan.internal.cli.commands;

import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print a completion script for bash or zsh. Use: source <(rowan completion)")
public final class CompletionCommand implements Runnable {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @Override
    public void run() {
        command.commandLine()
                .getOut()
                .print(picocli.AutoComplete.bash("rowan", command.root().commandLine()));
    }
}
