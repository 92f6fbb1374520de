package dev.rowan.internal.sim;

import dev.rowan.bt.ValueType;
import dev.rowan.internal.map.GreyImage;
import dev.rowan.internal.map.OccupancyMap;
import dev.rowan.internal.sim.model.Model;
import dev.rowan.internal.sim.shapes.FacePicture;
import dev.rowan.internal.sim.shapes.Paint;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.yaml.YamlValue;
import dev.rowan.robot.Pose;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A simulated resident at one moment.
 *
 * @param pose the centre of the footprint. The feet, or the face of someone upright, point along its yaw
 * @param size a factor on every dimension of the body
 * @param callsFrom the second from which they call for help unasked
 * @param stride how far the left foot is ahead, in metres
 */
public record Person(
        String name,
        Posture posture,
        Pose pose,
        Answers answers,
        double size,
        Looks looks,
        Map<String, List<String>> replies,
        @Nullable Walk walk,
        OptionalDouble callsFrom,
        double stride) {
    private static final int[] SHIRTS = {0x5b84b1, 0xb1605b, 0x6a9c78, 0xc9a24d, 0x8a6bab};

    /** How the body is arranged. */
    public enum Posture {
        LYING,
        CURLED,
        WALL,
        CHAIR,
        STANDING
    }

    /** How the person is, and so what they reply. */
    public enum Answers {
        OK,
        HELP,
        SILENT
    }

    /** A face and the colour of a shirt, or a model that stands for the whole body. */
    public record Looks(
            FacePicture face, int clothes, @Nullable Model model) {}

    static Person read(YamlValue yaml, OccupancyMap map, Function<YamlValue, Model> models) {
        yaml.allowing(
                "name",
                "posture",
                "x",
                "y",
                "yaw",
                "answers",
                "face",
                "size",
                "clothes",
                "replies",
                "walk",
                "model",
                "calls_from");
        String name = yaml.find("name").map(YamlValue::text).orElse("someone");
        Posture posture = yaml.get("posture").choice(Posture.values());
        if (posture != Posture.STANDING && yaml.find("walk").isPresent()) {
            throw yaml.complaint("only someone who is standing can walk; change the posture");
        }
        Looks looks = new Looks(
                yaml.find("face")
                        .map(photo ->
                                FacePicture.of(GreyImage.readPicture(UserFiles.beside(yaml.file(), photo.text()))))
                        .orElseGet(() -> FacePicture.drawn(name)),
                yaml.find("clothes")
                        .map(colour -> colour.choice(Paint.values()).rgb())
                        .orElse(SHIRTS[Math.floorMod(name.hashCode(), SHIRTS.length)]),
                yaml.find("model").map(models).orElse(null));
        return new Person(
                name,
                posture,
                World.freePose(yaml, map, name),
                yaml.find("answers")
                        .map(answers -> answers.choice(Answers.values()))
                        .orElse(Answers.OK),
                yaml.find("size")
                        .map(size -> size.as(
                                ValueType.NUMBER.where(factor -> factor >= 0.5 && factor <= 1.5, "from 0.5 to 1.5")))
                        .orElse(1.0),
                looks,
                Replies.read(yaml),
                yaml.find("walk").map(walk -> Walk.read(walk, map)).orElse(null),
                yaml.find("calls_from").stream().mapToDouble(YamlValue::number).findFirst(),
                0);
    }

    Person at(Pose to, double newStride) {
        return new Person(name, posture, to, answers, size, looks, replies, walk, callsFrom, newStride);
    }
}
