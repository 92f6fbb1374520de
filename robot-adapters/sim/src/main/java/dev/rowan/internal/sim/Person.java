package dev.rowan.internal.sim;

import dev.rowan.internal.map.Pose;

/**
 * A simulated resident.
 *
 * @param pose the centre of the footprint. The feet, or the face of someone upright, point along its yaw
 * @param size a factor on every dimension of the body
 */
public record Person(String name, Posture posture, Pose pose, Answers answers, double size, FacePicture face) {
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
}
