package dev.rowan.internal.ros.nodes;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Action;
import dev.rowan.bt.Countdown;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.ros.RosLink;
import dev.rowan.internal.ros.graph.Profile;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.value.PortTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Starts one exchange with the robot, waits for its answer within a time, and cancels it on a halt. */
abstract class RosNode extends Action {
    /** The ports that say what is reached, and for how long it is waited for. */
    record Address(String kind, Port<String> name, Port<String> type, Port<Integer> timeout) {
        /** The kind is that in a type's name: action, srv or msg. */
        static Address of(String what, String kind, String example, int timeoutMillis) {
            return new Address(
                    kind,
                    Port.input(
                            what,
                            Profile.NAME,
                            "Its name. Without a leading slash, it is within the robot's namespace."),
                    Port.input(
                            "type",
                            ValueType.TEXT.where(
                                    text -> text.matches("\\w+/(" + kind + "/)?\\w+"), "a type such as " + example),
                            "As in " + example + "."),
                    Port.input("timeout", PortTypes.MILLISECONDS, "Milliseconds until it fails.")
                            .orElse(String.valueOf(timeoutMillis)));
        }

        @SafeVarargs
        final Port<?>[] with(Stream<Port<?>>... others) {
            List<Port<?>> ports = new ArrayList<>(List.of(name, type));
            for (Stream<Port<?>> more : others) {
                more.forEach(ports::add);
            }
            ports.add(timeout);
            return ports.toArray(Port<?>[]::new);
        }
    }

    private final Input<String> name;
    private final Input<String> type;
    private final Input<Integer> timeout;
    private final String kind;
    private final Fields fields;
    private final RosLink link;
    private final Countdown countdown;
    private CompletableFuture<RosLink.Answer> answer = new CompletableFuture<>();

    RosNode(NodeSetup setup, Address address, Fields fields) {
        super(setup);
        this.fields = fields;
        name = setup.input(address.name());
        type = setup.input(address.type());
        timeout = setup.input(address.timeout());
        kind = address.kind();
        link = setup.service(RosLink.class);
        countdown = setup.countdown();
    }

    abstract CompletableFuture<RosLink.Answer> exchange(RosLink link, Endpoint endpoint, JsonNode message);

    /** Time that the exchange takes by design, which does not count towards the timeout. */
    double seconds() {
        return 0;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // waking cannot fail
    protected final Status onStart() {
        countdown.start(timeout.get() + (long) (1000 * seconds()));
        answer = exchange(
                link,
                new Endpoint(name.get(), type.get().replaceFirst("/(\\w+/)?", "/" + kind + "/")),
                fields.message());
        answer.thenRun(this::wake);
        return onRunning();
    }

    @Override
    protected final Status onRunning() {
        if (!answer.isDone() && !countdown.isExpired()) {
            return Status.RUNNING;
        }
        onStop();
        RosLink.Answer given = answer.isCancelled()
                ? new RosLink.Answer(
                        Json.MAPPER.missingNode(),
                        Optional.of(name.get() + " gave nothing in " + timeout.get() + " ms; check its name and type"))
                : answer.join();
        Optional<String> missing = fields.write(given.message());
        return given.failure().or(() -> missing).map(this::fail).orElse(Status.SUCCESS);
    }

    @Override
    protected final void onStop() {
        countdown.stop();
        answer.cancel(false);
    }
}
