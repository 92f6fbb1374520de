package dev.rowan.internal.hearing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowan.internal.capabilities.Recognizer;
import dev.rowan.robot.Sound;
import java.nio.ShortBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListeningTest {
    /**
     * Plays a script of seconds of quiet, and of sounds as ANSWER:SECONDS:AMPLITUDE, to a recogniser that knows the script.
     */
    private static Reply replyTo(String script) {
        ShortBuffer stream = ShortBuffer.allocate(40 * Sound.RATE);
        Deque<String> answers = new ArrayDeque<>();
        for (String piece : script.split(" ", -1)) {
            List<String> parts = List.of(piece.split(":", -1));
            boolean quiet = parts.size() == 1;
            int amplitude = quiet ? 0 : Integer.parseInt(parts.get(2));
            for (int i = 0; i < Double.parseDouble(parts.get(quiet ? 0 : 1)) * Sound.RATE; i++) {
                stream.put((short) (amplitude * Math.sin(i * 0.2) + 10 * Math.sin(i * 1.3)));
            }
            if (!quiet) {
                answers.add(parts.get(0));
            }
        }
        Recognizer scripted = (sound, choices) ->
                new Recognizer.Phrase(answers.element(), answers.remove().replace("noise", ""));
        return new Listening(scripted.newDetector(), "Do you need help?", 20, false)
                .toEnd(new Playback(new Sound(Arrays.copyOf(stream.array(), stream.position()))), scripted, List.of());
    }

    @ParameterizedTest
    @CsvSource({
        "1 yes:0.4:3000 3, yes",
        "1 yes:0.4:3000 1 help:1:500, help",
        "1 no:0.4:3000 1.9 help:1:3000, help",
        "1 yes:0.4:3000 1 unclear:1:3000, unclear",
        "1 yes:0.4:3000 1 no:0.4:3000, unclear",
        "1 no:0.4:3000 1 fine:0.6:3000, no",
        "1 filler:0.4:3000 1 yes:0.4:3000, yes",
        "1 filler:0.4:3000, unclear",
        "1 yes:0.4:3000 1 noise:1:3000, unclear",
        "1 yes:0.4:3000 1 noise:1:500, yes",
        "1 noise:0.1:3000 3 yes:0.4:3000, yes",
        "1 noise:1:3000, unclear",
        "noise:3:3000 1, unclear",
        "noise:0.3:3000 1, unclear",
        "noise:0.11:3000 1, silence",
        "yes:0.4:3000 1, yes",
        "help:0.3:3000 1 no:0.4:3000, no",
        "help:0.3:3000 1, silence",
        "help:1.2:3000 1, help",
        "25, silence"
    })
    void aReplyIsAllThatWasSaidButNotTheRobotsOwnEcho(String script, String answer) {
        assertThat(replyTo(script).answer()).isEqualTo(answer);
    }

    @Test
    void talkThatGoesOnIsNoAnswerWhateverItSays() {
        Reply reply = replyTo("1 yes:0.4:3000" + " 1 unclear:3:3000".repeat(6));

        assertThat(reply.answer()).isEqualTo("unclear");
        assertThat(reply.constantTalk()).isTrue();
    }

    @Test
    void aSteadyHumIsSilenceAndSoIsAMicrophoneThatGivesNothing() {
        assertThat(replyTo("noise:30:3000").answer()).isEqualTo("silence");
        assertThat(new Listening((samples, gain) -> 0, "", 20, false)
                        .toEnd(() -> new Sound(new short[0]), (sound, choices) -> null, List.of())
                        .answer())
                .isEqualTo("silence");
    }
}
