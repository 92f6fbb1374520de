package dev.rowan.internal.speech;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtSession;
import dev.rowan.internal.capabilities.Recognizer;
import dev.rowan.robot.Sound;
import java.nio.FloatBuffer;
import java.util.Map;

/** Silero VAD on one stream. It sees each frame behind the end of the one before, and keeps a state between them. */
final class SileroDetector implements Recognizer.VoiceDetector {
    static final String FILE = "silero_vad_v6.onnx";

    private static final int CONTEXT = 64;
    private static final long[] STATE = {2, 1, 128};

    private final Network network;
    private final float[] window = new float[CONTEXT + SAMPLES];
    private final float[] state = new float[2 * 128];

    SileroDetector(Network network) {
        this.network = network;
    }

    @Override
    public double speechIn(short[] samples, double gain) {
        System.arraycopy(window, SAMPLES, window, 0, CONTEXT);
        for (int i = 0; i < SAMPLES; i++) {
            window[CONTEXT + i] = (float) (samples[i] * gain / Short.MAX_VALUE);
        }
        return network.use((runtime, session) -> {
            try (OnnxTensor input =
                            OnnxTensor.createTensor(runtime, FloatBuffer.wrap(window), new long[] {1, window.length});
                    OnnxTensor before = OnnxTensor.createTensor(runtime, FloatBuffer.wrap(state), STATE);
                    OnnxTensor rate = OnnxTensor.createTensor(runtime, (Object) (long) Sound.RATE);
                    OrtSession.Result result = session.run(Map.of("input", input, "state", before, "sr", rate))) {
                Network.output(result, "stateN").getFloatBuffer().get(state);
                return Network.output(result, "output").getFloatBuffer().get(0);
            }
        });
    }
}
