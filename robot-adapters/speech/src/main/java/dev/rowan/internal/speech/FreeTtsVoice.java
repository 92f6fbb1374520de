package dev.rowan.internal.speech;

import com.sun.speech.freetts.Voice;
import com.sun.speech.freetts.audio.NullAudioPlayer;
import com.sun.speech.freetts.en.us.cmu_us_kal.KevinVoiceDirectory;
import dev.rowan.internal.capabilities.Synthesizer;
import dev.rowan.internal.run.Lazy;
import dev.rowan.robot.Sound;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.text.Normalizer;
import java.util.Arrays;

/** FreeTTS's 16 kHz voice, written to memory so that no sound device is needed. */
public final class FreeTtsVoice implements Synthesizer {
    private static final Lazy<Voice> KEVIN = new Lazy<>(() -> {
        Voice voice = Arrays.stream(new KevinVoiceDirectory().getVoices())
                .filter(each -> each.getName().equals("kevin16"))
                .findFirst()
                .orElseThrow();
        voice.allocate();
        return voice;
    });

    private final float pitchHertz;
    private final float wordsPerMinute;

    public FreeTtsVoice(float pitchHertz, float wordsPerMinute) {
        this.pitchHertz = pitchHertz;
        this.wordsPerMinute = wordsPerMinute;
    }

    /** The robot's own voice. */
    public static FreeTtsVoice robot() {
        return new FreeTtsVoice(100, 150);
    }

    /** A higher and slower one, for simulated people. */
    public static FreeTtsVoice resident() {
        return new FreeTtsVoice(135, 135);
    }

    @Override
    public Sound speak(String text) {
        Recorder recorder = new Recorder();
        Voice voice = KEVIN.get();
        // It only knows plain letters, so accents are taken off and typographic apostrophes made plain.
        String plain = Normalizer.normalize(text.replace('\u2019', '\''), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^ -~]", " ");
        synchronized (KEVIN) {
            voice.setPitch(pitchHertz);
            voice.setRate(wordsPerMinute);
            voice.setAudioPlayer(recorder);
            voice.speak(plain);
        }
        ShortBuffer samples = ByteBuffer.wrap(recorder.bytes.toByteArray()).asShortBuffer();
        short[] all = new short[samples.remaining()];
        samples.get(all);
        return new Sound(all);
    }

    /** Keeps what the voice plays, which is 16-bit big-endian. */
    private static final class Recorder extends NullAudioPlayer {
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        @Override
        public boolean write(byte[] data, int offset, int size) {
            bytes.write(data, offset, size);
            return true;
        }
    }
}
