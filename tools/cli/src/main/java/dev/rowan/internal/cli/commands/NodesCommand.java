package dev.rowan.internal.cli.commands;

import dev.rowan.bt.NodeCatalog;
import dev.rowan.internal.show.CatalogListing;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "nodes", description = "List the nodes that missions can use.")
public final class NodesCommand implements Runnable {
    @Option(
            names = "--format",
            paramLabel = "text|markdown|groot|xsd",
            description = "groot is a palette for Groot2, and xsd a schema for XML editors. Default: text.")
    private CatalogListing format = CatalogListing.TEXT;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @Override
    public void run() {
        command.commandLine().getOut().print(format.write(NodeCatalog.discover()));
    }
}
