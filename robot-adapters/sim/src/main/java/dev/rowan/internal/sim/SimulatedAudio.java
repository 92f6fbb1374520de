package dev.rowan.internal.sim;

import dev.rowan.bt.Clock;
import dev.rowan.internal.capabilities.Synthesizer;
import dev.rowan.internal.run.Background;
import dev.rowan.robot.Activity;
import dev.rowan.robot.Loudspeaker;
import dev.rowan.robot.Microphone;
import dev.rowan.robot.Pose;
import dev.rowan.robot.Sound;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The room's sound. The microphone gets people's voices, fainter with distance and through walls, with the room's echo, over its hum and hiss. */
final class SimulatedAudio implements Loudspeaker, Microphone {
    private static final double HISS = 12;
    private static final double RUMBLE = 6;
    private static final double BREATH_SECONDS = 0.3;
    private static final double GAIN_AT_A_METRE = 0.6;
    private static final double THROUGH_A_WALL = 0.4;
    private static final double KEPT_SECONDS = 30;

    private record Playing(Activity activity, String words, double endSeconds) {}

    private record Utterance(Background.Job<Sound> sound, double startSeconds, double gain, boolean person) {
        boolean lastsUntil(double seconds) {
            return seconds <= startSeconds
                    || seconds < startSeconds + sound.result().seconds();
        }
    }

    private static final class Programme {
        final Television television;
        int line;

        @Nullable
        Utterance latest;

        Programme(Television television) {
            this.television = television;
        }
    }

    private final List<Programme> programmes = new ArrayList<>();
    private final Clock clock;
    private final Synthesizer peoplesVoice;
    private final Map<String, Sound> spoken = new ConcurrentHashMap<>();
    private final Background background;
    private final Conversation conversation;
    private final Noise noise;
    private final List<Utterance> utterances = new ArrayList<>();
    private @Nullable Playing playing;
    private double quietSince = Double.NEGATIVE_INFINITY;
    private long drainedTo;
    private double rumble;

    SimulatedAudio(
            Clock clock,
            Synthesizer peoplesVoice,
            Background background,
            Crowd crowd,
            List<Television> televisions,
            Noise noise) {
        this.clock = clock;
        this.peoplesVoice = peoplesVoice;
        this.background = background;
        this.noise = noise;
        conversation = new Conversation(crowd);
        televisions.forEach(television -> programmes.add(new Programme(television)));
    }

    void advance(Scene scene, List<Prop> props, Pose robot) {
        double now = clock.seconds();
        utterances.removeIf(utterance -> now > utterance.startSeconds() + KEPT_SECONDS);
        if (playing != null
                || utterances.stream().anyMatch(utterance -> utterance.person() && utterance.lastsUntil(now))) {
            quietSince = now;
        }
        Playing ended = playing;
        if (ended != null && now >= ended.endSeconds()) {
            playing = null;
            if (ended.activity().isRunning()) {
                ended.activity().succeed();
                conversation
                        .replyTo(ended.words(), scene, props, robot, now)
                        .ifPresent(line -> say(line, scene, robot, true));
            }
        }
        conversation.call(now, quietSince).ifPresent(line -> say(line, scene, robot, true));
        for (Programme programme : programmes) {
            if (programme.latest == null || !programme.latest.lastsUntil(now)) {
                List<String> lines = programme.television.lines();
                Conversation.Line next = new Conversation.Line(
                        lines.get(programme.line++ % lines.size()),
                        programme.television.position(),
                        now + BREATH_SECONDS);
                programme.latest = say(next, scene, robot, false);
            }
        }
    }

    private Utterance say(Conversation.Line line, Scene scene, Pose robot, boolean person) {
        double metres = line.from().distanceTo(robot.position());
        double gain = GAIN_AT_A_METRE
                / Math.max(1, metres)
                * (scene.isOpenBetween(robot.position(), line.from()) ? 1 : THROUGH_A_WALL);
        Utterance utterance = new Utterance(
                background.start(() -> Echo.of(spoken.computeIfAbsent(line.words(), peoplesVoice::speak), metres)),
                line.seconds(),
                metres < Conversation.EARSHOT_METRES ? gain : 0,
                person);
        utterances.add(utterance);
        return utterance;
    }

    private long sampleNow() {
        return clock.nanos() / (1_000_000_000L / Sound.RATE);
    }

    @Override
    public Activity play(Sound sound, String words) {
        playing = new Playing(new Activity(unused -> {}), words, clock.seconds() + sound.seconds());
        return playing.activity();
    }

    @Override
    public void open() {
        drainedTo = sampleNow();
    }

    @Override
    public Sound drain() {
        short[] samples = new short[(int) (sampleNow() - drainedTo)];
        for (int i = 0; i < samples.length; i++) {
            rumble += RUMBLE * noise.next() - 0.03 * rumble;
            samples[i] = (short) (HISS * noise.next() + rumble);
        }
        utterances.stream()
                .filter(utterance -> clock.seconds() > utterance.startSeconds())
                .forEach(utterance -> mix(utterance, samples));
        drainedTo += samples.length;
        return new Sound(samples);
    }

    private void mix(Utterance utterance, short[] samples) {
        short[] voice = utterance.sound().result().samples();
        long offset = drainedTo - Math.round(utterance.startSeconds() * Sound.RATE);
        for (long i = Math.max(0, -offset); i < Math.min(samples.length, voice.length - offset); i++) {
            double sum = samples[(int) i] + utterance.gain() * voice[(int) (offset + i)];
            samples[(int) i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, sum));
        }
    }

    @Override
    public void close() {}
}
