package dev.rowan.internal.sim;

import dev.rowan.bt.Clock;
import dev.rowan.internal.map.Point;
import dev.rowan.internal.map.Pose;
import dev.rowan.internal.robot.Activity;
import dev.rowan.internal.robot.Loudspeaker;
import dev.rowan.internal.robot.Microphone;
import dev.rowan.internal.robot.Sound;
import dev.rowan.internal.robot.Synthesizer;
import dev.rowan.internal.run.Background;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The room's sound. A person within earshot answers a question aloud, and the microphone gets that over a faint hiss. */
final class SimulatedAudio implements Loudspeaker, Microphone {
    private static final double EARSHOT_METRES = 3;
    private static final double REACTION_SECONDS = 0.8;
    private static final double HISS = 12;

    private record Playing(Activity activity, String words, double endSeconds) {}

    private record Utterance(Background.Job<Sound> sound, long firstSample, double gain) {}

    private record Speaker(Point position, Function<String, Optional<String>> replies) {}

    private final IdentityHashMap<List<String>, Integer> asked = new IdentityHashMap<>();
    private final Clock clock;
    private final Synthesizer peoplesVoice;
    private final Background background;
    private final Noise noise;
    private @Nullable Playing playing;
    private @Nullable Utterance utterance;
    private long drainedTo;

    SimulatedAudio(Clock clock, Synthesizer peoplesVoice, Background background, Noise noise) {
        this.clock = clock;
        this.peoplesVoice = peoplesVoice;
        this.background = background;
        this.noise = noise;
    }

    void advance(Scene scene, List<Person> people, List<Prop> props, Pose facing) {
        Point robot = facing.position();
        if (playing == null || clock.seconds() < playing.endSeconds()) {
            return;
        }
        Playing ended = playing;
        playing = null;
        if (ended.activity().isRunning()) {
            ended.activity().succeed();
            Stream.concat(
                            people.stream()
                                    .map(person -> new Speaker(
                                            person.pose().position(), words -> Replies.to(words, person, asked))),
                            props.stream()
                                    .filter(prop -> !prop.replies().isEmpty())
                                    .map(prop -> new Speaker(
                                            prop.pose().ahead(0.1, 0),
                                            words -> Replies.scripted(words, prop.replies(), asked))))
                    .filter(speaker -> hears(speaker.position(), robot, scene))
                    // Whoever is near and in front feels spoken to.
                    .min(Comparator.comparingDouble(speaker ->
                            speaker.position().distanceTo(robot) + Math.abs(facing.turnTo(speaker.position()))))
                    .ifPresent(speaker -> speaker.replies()
                            .apply(ended.words())
                            .ifPresent(reply -> utterance = new Utterance(
                                    background.start(() -> peoplesVoice.speak(reply)),
                                    sampleNow() + (long) (REACTION_SECONDS * Sound.RATE),
                                    0.6 / Math.max(1, speaker.position().distanceTo(robot)))));
        }
    }

    /** Behind a wall or furniture, a voice carries only two thirds as far. */
    private static boolean hears(Point speaker, Point robot, Scene scene) {
        double distance = speaker.distanceTo(robot);
        boolean inSight = scene.toWall(robot, robot.bearingTo(speaker), distance) >= distance;
        return distance < EARSHOT_METRES * (inSight ? 1 : 2.0 / 3);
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
        short[] voice = (utterance == null || sampleNow() <= utterance.firstSample())
                ? new short[0]
                : utterance.sound().result().samples();
        for (int i = 0; i < samples.length; i++) {
            long at = utterance == null ? -1 : drainedTo + i - utterance.firstSample();
            samples[i] = (short) (HISS * noise.next()
                    + ((utterance != null && at >= 0 && at < voice.length) ? utterance.gain() * voice[(int) at] : 0));
        }
        drainedTo += samples.length;
        return new Sound(samples);
    }

    @Override
    public void close() {}
}
