package dev.rowan.internal.bench;

import dev.rowan.internal.db.Database;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;

/** How soon an SOS reaches a webhook while 5,000 bed messages wait and that webhook hangs on another home, beside the same hub when it is idle. */
final class CrowdBenchmark {
    private static final int WAITING = 5000;
    private static final int ROUNDS = 60;
    private static final int STRETCHES = 4;

    private final HubStand stand;
    private final HubStand.Parts parts;
    private long published;
    private int beds;
    private int presses;

    private CrowdBenchmark(HubStand stand, HubStand.Parts parts) {
        this.stand = stand;
        this.parts = parts;
    }

    static boolean run() throws Exception {
        try (HubStand stand = new HubStand()) {
            return new CrowdBenchmark(stand, stand.start()).measure();
        }
    }

    private boolean measure() throws Exception {
        boolean met = true;
        for (int stretch = 0; stretch < STRETCHES; stretch++) {
            Database.call(parts.carer(), "SELECT count(rowan.acknowledge(id)) FROM rowan.alerts");
            while (stand.metric("messages_waiting") > 0) {
                Thread.sleep(100);
            }
            double[] idle = presses(0);
            publish("z" + HubStand.HANGING + "/pendant", "{\"action\": \"emergency\"}");
            double[] crowded = presses(WAITING);
            double ratio = crowded[ROUNDS / 2] / idle[ROUNDS / 2];
            System.out.printf(
                    Locale.ROOT,
                    "%s  idle %.2f ms (most %.1f)  crowded %.2f ms (most %.1f)  %.1f ×%n",
                    stretch == 0 ? "warm-up  " : "stretch " + stretch,
                    idle[ROUNDS / 2],
                    idle[ROUNDS - 1],
                    crowded[ROUNDS / 2],
                    crowded[ROUNDS - 1],
                    ratio);
            met &= stretch == 0 || ratio <= 3;
        }
        return met;
    }

    /** The sorted times of presses that each find so many messages waiting. */
    private double[] presses(int waiting) throws Exception {
        double[] millis = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; ) {
            fill(waiting);
            millis[round] = stand.time(parts.devices(), "z" + presses++ % HubStand.HANGING + "/pendant");
            published++;
            round += stand.metric("messages_waiting") >= waiting ? 1 : 0;
            HubStand.answer(parts.carer());
        }
        Arrays.sort(millis);
        return millis;
    }

    /** Each message is a change. It sends a fifth more, since the hub goes on storing them. */
    private void fill(int waiting) throws IOException, InterruptedException {
        for (long missing = waiting * 6L / 5 - stand.metric("messages_waiting"); missing > 0; missing--) {
            publish(
                    "z" + beds % HubStand.HOMES + "/bed",
                    "{\"occupancy\": " + (beds++ / HubStand.HOMES % 2 == 0) + "}");
        }
        while (stand.metric("messages_total") < published) {
            Thread.sleep(5);
        }
    }

    private void publish(String topic, String text) {
        parts.devices().mention(topic, text);
        published++;
    }
}
