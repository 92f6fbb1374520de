package dev.rowan.internal.ros.devices;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Messages;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Activity;
import dev.rowan.robot.Loudspeaker;
import dev.rowan.robot.Microphone;
import dev.rowan.robot.Sound;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A speaker and a microphone on the robot, as topics of 16 kHz mono samples, 16-bit little-endian. */
public final class RosAudio implements Loudspeaker, Microphone {
    private static final int CHUNK_BYTES = 2 * Sound.RATE / 10;
    private static final double LEAD_SECONDS = 0.2;
    /** The link and the robot's own buffers outlast the last sample. */
    private static final double ECHO_SECONDS = 0.4;

    private final Graph graph;
    private final ExecutorService playing = Executors.newSingleThreadExecutor(Threads.daemons("rowan-speaker"));
    private final ByteArrayOutputStream heard = new ByteArrayOutputStream();
    private boolean listening;

    public RosAudio(Graph graph) {
        this.graph = graph;
        graph.listen(Role.MICROPHONE, Transport.Delivery.EVERY, this::hear);
    }

    private synchronized void hear(JsonNode message) {
        if (listening) {
            heard.writeBytes(Messages.bytes(message.path("data")));
        }
    }

    @Override
    public Activity play(Sound sound, String words) {
        Activity activity = new Activity(unused -> {});
        playing.execute(() -> stream(sound, words, activity));
        return activity;
    }

    /** Sends only a little ahead of time, so that a halt cuts the words off. */
    private void stream(Sound sound, String words, Activity activity) {
        byte[] bytes = sound.bytes();
        int session = graph.transport.session();
        double start = graph.clock.seconds();
        for (int at = 0;
                at < bytes.length && waitUntil(start + at / (2.0 * Sound.RATE) - LEAD_SECONDS, activity);
                at += CHUNK_BYTES) {
            graph.publish(
                    Role.SPEAKER,
                    Json.object().put("data", Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + CHUNK_BYTES))));
        }
        if (!waitUntil(start + sound.seconds() + ECHO_SECONDS, activity)
                || session == 0
                || session != graph.transport.session()) {
            activity.fail("the link to the robot was lost while it spoke");
        } else {
            activity.succeed();
            graph.publish(Role.CAPTIONS, Json.object().put("data", words));
        }
    }

    private boolean waitUntil(double seconds, Activity activity) {
        return Graph.waitFor(10, () -> !activity.isRunning() || graph.clock.seconds() >= seconds)
                && activity.isRunning();
    }

    @Override
    public synchronized void open() {
        heard.reset();
        listening = true;
    }

    @Override
    public synchronized Sound drain() {
        Sound sound = Sound.of(heard.toByteArray());
        heard.reset();
        return sound;
    }

    @Override
    public synchronized void close() {
        listening = false;
    }
}
