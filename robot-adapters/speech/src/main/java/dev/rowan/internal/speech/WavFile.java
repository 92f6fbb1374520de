package dev.rowan.internal.speech;

import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Conversions;
import dev.rowan.robot.Sound;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** Reads and writes WAV files. */
public final class WavFile {
    private static final int MAX_BYTES = 64 << 20;
    static final AudioFormat FORMAT = new AudioFormat(Sound.RATE, 16, 1, true, false);

    private WavFile() {}

    /** Any rate, width and number of channels, as mono at 16 kHz. */
    public static Sound read(Path file) {
        try (AudioInputStream raw = AudioSystem.getAudioInputStream(
                new ByteArrayInputStream(withLength(UserFiles.bytes(file, MAX_BYTES))))) {
            float rate = raw.getFormat().getSampleRate();
            int channels = raw.getFormat().getChannels();
            if (!(rate >= 4000 && rate <= 384_000)) {
                throw new IOException("its rate is " + Math.round(rate) + " Hz");
            }
            FloatBuffer values = ByteBuffer.wrap(decoded(raw).readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer();
            float[] mono = new float[values.remaining() / channels];
            for (int i = 0; i < mono.length * channels; i++) {
                mono[i / channels] += Float.isFinite(values.get(i)) ? values.get(i) / channels : 0;
            }
            return Resampler.toSound(mono, rate);
        } catch (UnsupportedAudioFileException | IllegalArgumentException e) {
            throw new BadInput(file + ": this is not a WAV file in a known encoding; save it as PCM WAV", e);
        } catch (IOException e) {
            throw new BadInput(file + ": " + Conversions.reason(e) + "; save it again as PCM WAV", e);
        }
    }

    /** A recorder that was cut off leaves the length of its samples at zero, which would read as silence. */
    private static byte[] withLength(byte[] bytes) {
        int data =
                new String(bytes, 0, Math.min(bytes.length, 4096), StandardCharsets.ISO_8859_1).indexOf("data\0\0\0\0");
        if (data >= 0) {
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(data + 4, bytes.length - data - 8);
        }
        return bytes;
    }

    private static AudioInputStream decoded(AudioInputStream raw) {
        AudioFormat from = raw.getFormat();
        AudioInputStream linear = from.getEncoding().toString().startsWith("PCM")
                ? raw
                : AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_SIGNED, raw);
        return AudioSystem.getAudioInputStream(
                new AudioFormat(
                        AudioFormat.Encoding.PCM_FLOAT,
                        from.getSampleRate(),
                        32,
                        from.getChannels(),
                        4 * from.getChannels(),
                        from.getSampleRate(),
                        false),
                linear);
    }

    public static void write(Sound sound, Path file) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (AudioInputStream in =
                new AudioInputStream(new ByteArrayInputStream(sound.bytes()), FORMAT, sound.samples().length)) {
            AudioSystem.write(in, AudioFileFormat.Type.WAVE, bytes);
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
        UserFiles.write(file, bytes.toByteArray());
    }
}
