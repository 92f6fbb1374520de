package dev.rowan.internal.ros.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.value.Json;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.java_websocket.WebSocket;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.server.WebSocketServer;

/** Answers each request with whatever frames a script gives: text for a string, and binary for bytes. */
public final class ScriptedServer extends WebSocketServer implements AutoCloseable {
    /** The requests, each with the number of the connection that it came on. */
    public final List<JsonNode> requests = new CopyOnWriteArrayList<>();

    private final Function<JsonNode, List<?>> script;
    private final CountDownLatch started = new CountDownLatch(1);
    private final AtomicInteger connections = new AtomicInteger();

    public ScriptedServer(Function<JsonNode, List<?>> script) throws InterruptedException {
        super(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1);
        this.script = script;
        start();
        started.await();
    }

    public Rosbridge client() {
        return new Rosbridge("ws://127.0.0.1:" + getPort(), Journal.SILENT);
    }

    @Override
    public void onStart() {
        started.countDown();
    }

    @Override
    public void onOpen(WebSocket socket, ClientHandshake handshake) {
        socket.setAttachment(connections.incrementAndGet());
    }

    @Override
    public void onMessage(WebSocket socket, String text) {
        ObjectNode request = ((ObjectNode) Json.parse(text)).put("connection", socket.<Integer>getAttachment());
        requests.add(request);
        for (Object frame : script.apply(request)) {
            if (!socket.isOpen()) {
                return;
            }
            if (frame instanceof byte[] bytes) {
                socket.send(bytes);
            } else {
                socket.send(frame.toString());
            }
        }
    }

    @Override
    public void onClose(WebSocket socket, int code, String reason, boolean remote) {}

    @Override
    public void onError(WebSocket socket, Exception error) {
        started.countDown();
    }

    @Override
    public void close() throws InterruptedException {
        stop(100);
    }
}
