package dev.rowan.internal.cli.options;

import dev.rowan.internal.cli.host.Home;
import dev.rowan.internal.cli.wiring.Robot;
import dev.rowan.internal.visualizer.Page;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the web page. */
public final class PageOptions {
    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The page's port; 0 is any. Default: 8765, or any if that is taken.")
    private @Nullable Integer port;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "The page's address. Any but loopback needs ROWAN_WEB_TOKEN. Default: 127.0.0.1.")
    private String host = "127.0.0.1";

    @Option(names = "--allow-debug", description = "Allow pausing and forcing results on a real robot.")
    private boolean allowDebug;

    public Page.Address address() {
        return new Page.Address(host, port, Home.variable("ROWAN_WEB_TOKEN").orElse(null));
    }

    public String wayTo(Page page) {
        return page.uri() + (address().token() == null ? "" : "?token= and the value of ROWAN_WEB_TOKEN");
    }

    public boolean allowsDebugging(Robot robot) {
        return allowDebug || robot.simulator().isPresent();
    }
}
