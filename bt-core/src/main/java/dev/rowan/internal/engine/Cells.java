package dev.rowan.internal.engine;

import dev.rowan.bt.Port;
import dev.rowan.internal.script.Expression;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.socket.Fitting;
import dev.rowan.internal.socket.Socket;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Value;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Like {@link Declare}, for the language's own nodes, which work on entries and scripts themselves. */
public final class Cells {
    private Cells() {}

    /** Null while the node is only being declared. */
    @SuppressWarnings("NullAway")
    private static <T> T from(Function<Site, T> part, Port<?>... ports) {
        if (Socket.current() instanceof Fitting fitting) {
            Stream.of(ports).forEach(fitting::declare);
            return null;
        }
        return part.apply(Site.of(Socket.current()));
    }

    public static Site site() {
        return from(site -> site);
    }

    public static Reading reading() {
        return from(Site::reading);
    }

    public static Entry entry(Port<?> port) {
        return from(site -> site.entry(port), port);
    }

    public static Supplier<Value> source(Port<Object> port) {
        return from(site -> site.source(port), port);
    }

    public static Expression script(Port<Script> port) {
        return from(site -> site.script(port), port);
    }

    /** Whether the node's element passes a test. While the node is only being declared, it does. */
    public static boolean holds(Predicate<Placement> test) {
        return Socket.current() instanceof Fitting || test.test(site().placement());
    }
}
