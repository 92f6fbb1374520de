package dev.rowan.internal.speech;

import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.robot.Activity;
import dev.rowan.robot.Loudspeaker;
import dev.rowan.robot.Microphone;
import dev.rowan.robot.Sound;
import java.io.ByteArrayOutputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.jspecify.annotations.Nullable;

/** This computer's default speaker and microphone. Each use opens its line on a thread of its own, so none blocks a tick. */
public final class SoundCard implements Loudspeaker, Microphone {
    private static final int CHUNK_BYTES = 2 * Sound.RATE / 20;
    /** The room's echo and the card's own buffers outlast the last sample. */
    private static final long ECHO_MILLIS = 150;

    private static final String NO_SPEAKER =
            "there is no speaker that can be used; connect one, and make it the default sound output";
    private static final String NO_MICROPHONE =
            "there is no microphone that can be used; connect one, and make it the default sound input";

    private final Journal journal;
    private final ExecutorService playing = Executors.newSingleThreadExecutor(Threads.daemons("rowan-speaker"));
    private final ExecutorService listening = Executors.newSingleThreadExecutor(Threads.daemons("rowan-microphone"));
    private volatile @Nullable ByteArrayOutputStream heard;

    public SoundCard(Journal journal) {
        this.journal = journal;
    }

    /** Why nothing can be played, if that is so. */
    public static Optional<String> speakerProblem() {
        return AudioSystem.isLineSupported(new DataLine.Info(SourceDataLine.class, WavFile.FORMAT))
                ? Optional.empty()
                : Optional.of(NO_SPEAKER);
    }

    public static Optional<String> microphoneProblem() {
        return AudioSystem.isLineSupported(new DataLine.Info(TargetDataLine.class, WavFile.FORMAT))
                ? Optional.empty()
                : Optional.of(NO_MICROPHONE);
    }

    @Override
    public Activity play(Sound sound, String words) {
        Activity activity = new Activity(unused -> {});
        playing.execute(() -> play(sound.bytes(), activity));
        return activity;
    }

    private void play(byte[] bytes, Activity activity) {
        try (SourceDataLine line = AudioSystem.getSourceDataLine(WavFile.FORMAT)) {
            line.open(WavFile.FORMAT, 4 * CHUNK_BYTES);
            line.start();
            for (int at = 0; at < bytes.length && activity.isRunning(); at += CHUNK_BYTES) {
                if (line.write(bytes, at, Math.min(CHUNK_BYTES, bytes.length - at)) <= 0) {
                    throw new LineUnavailableException("it stopped taking sound");
                }
            }
            if (activity.isRunning()) {
                line.drain();
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(ECHO_MILLIS));
            }
            line.flush();
            activity.succeed();
        } catch (LineUnavailableException | IllegalArgumentException e) {
            activity.fail(NO_SPEAKER);
        }
    }

    @Override
    public void open() {
        ByteArrayOutputStream into = new ByteArrayOutputStream();
        heard = into;
        listening.execute(() -> record(into));
    }

    /** A microphone that fails gives silence, and silence raises the alarm. */
    private void record(ByteArrayOutputStream into) {
        try (TargetDataLine line = AudioSystem.getTargetDataLine(WavFile.FORMAT)) {
            line.open(WavFile.FORMAT);
            line.start();
            byte[] chunk = new byte[CHUNK_BYTES];
            while (into.equals(heard)) {
                int count = line.read(chunk, 0, chunk.length);
                if (count <= 0) {
                    throw new LineUnavailableException("it stopped giving sound");
                }
                into.write(chunk, 0, count);
            }
        } catch (LineUnavailableException | IllegalArgumentException e) {
            journal.tell("warning", NO_MICROPHONE);
        }
    }

    @Override
    public Sound drain() {
        ByteArrayOutputStream from = Objects.requireNonNullElseGet(heard, ByteArrayOutputStream::new);
        synchronized (from) {
            Sound sound = Sound.of(from.toByteArray());
            from.reset();
            return sound;
        }
    }

    @Override
    public void close() {
        heard = null;
    }
}
