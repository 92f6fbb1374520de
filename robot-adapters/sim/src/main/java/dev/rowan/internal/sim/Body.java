package dev.rowan.internal.sim;

import dev.rowan.internal.map.Vector;
import dev.rowan.internal.sim.model.Model;
import dev.rowan.internal.sim.shapes.Block;
import dev.rowan.internal.sim.shapes.Capsule;
import dev.rowan.internal.sim.shapes.Light;
import dev.rowan.internal.sim.shapes.Mesh;
import dev.rowan.internal.sim.shapes.Shape;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.ArrayList;
import java.util.List;

/** Builds a person out of capsules. Coordinates are forward along the person's yaw, to their left, and up. */
final class Body {
    private static final double HEAD = 0.115;

    private final Person person;
    private final int shirt;
    private final int trousers;
    private final int skin;
    private final List<Shape> shapes = new ArrayList<>();

    private Body(Person person) {
        this.person = person;
        shirt = person.looks().clothes();
        // The robot tells those who walk apart by what it sees of their legs.
        trousers = person.posture() == Person.Posture.STANDING ? Light.scaled(shirt, 0.55) : 0x3b4660;
        skin = person.looks().face().colourAt(0.35, -0.2);
    }

    static List<Shape> of(Person person) {
        Model model = person.looks().model();
        if (model != null) {
            return List.of(new Mesh(model, person.pose(), person.size()));
        }
        Body body = new Body(person);
        switch (person.posture()) {
            case LYING -> body.lie();
            case CURLED -> body.curl();
            case WALL -> body.sitOnFloor();
            case CHAIR -> body.sitOnChair();
            case STANDING -> body.stand();
        }
        return body.shapes;
    }

    private void lie() {
        head(at(-0.735, 0, HEAD), direction(0, 1, 0.35), direction(-1, 0, 0));
        pair(shirt, 0.115, -0.5, 0.05, 0.118, -0.02, 0.045, 0.115);
        pair(skin, 0.04, -0.66, 0.01, 0.11, -0.58, 0.01, 0.11);
        pair(shirt, 0.046, -0.52, 0.179, 0.1, -0.27, 0.179, 0.06);
        pair(skin, 0.036, -0.27, 0.189, 0.06, -0.03, 0.189, 0.045);
        pair(skin, 0.028, 0, 0.197, 0.04, 0.08, 0.197, 0.035);
        pair(trousers, 0.075, 0.05, 0.085, 0.08, 0.42, 0.095, 0.075);
        pair(trousers, 0.055, 0.42, 0.095, 0.065, 0.79, 0.1, 0.055);
        pair(skin, 0.04, 0.8, 0.1, 0.05, 0.81, 0.13, 0.17);
    }

    private void curl() {
        head(at(-0.42, 0.1, HEAD), direction(0.3, 1, 0.2), direction(-1, 0.3, 0));
        limb(skin, 0.045, at(-0.4, 0.07, 0.12), at(-0.3, 0, 0.14));
        limb(shirt, 0.14, at(-0.2, -0.08, 0.16), at(0.03, -0.16, 0.14));
        limb(trousers, 0.135, at(0.12, -0.17, 0.15), at(0.2, -0.16, 0.15));
        limb(shirt, 0.048, at(-0.24, -0.06, 0.27), at(-0.08, 0.04, 0.26));
        limb(skin, 0.036, at(-0.08, 0.04, 0.26), at(-0.17, 0.27, 0.1));
        limb(skin, 0.036, at(-0.2, 0.05, 0.05), at(-0.26, 0.3, 0.04));
        for (double height : new double[] {0.07, 0.19}) {
            limb(skin, 0.036, at(0.49, 0.08, height - 0.015), at(0.51, 0.2, height - 0.025));
            limb(trousers, 0.07, at(0.2, -0.14, height), at(0.1, 0.24, height));
            limb(trousers, 0.055, at(0.1, 0.24, height), at(0.47, 0.08, height - 0.015));
        }
    }

    private void sitOnFloor() {
        head(at(-0.37, 0, 0.8), direction(1, 0, -0.15), direction(0, 0, 1));
        pair(shirt, 0.115, -0.32, 0.05, 0.13, -0.385, 0.055, 0.56);
        pair(shirt, 0.042, -0.38, 0.183, 0.58, -0.2, 0.183, 0.1);
        pair(trousers, 0.075, -0.27, 0.085, 0.08, 0.1, 0.1, 0.085);
        pair(trousers, 0.055, 0.1, 0.1, 0.075, 0.44, 0.11, 0.055);
        pair(skin, 0.04, 0.45, 0.11, 0.05, 0.46, 0.14, 0.17);
    }

    private void sitOnChair() {
        head(at(-0.15, 0, 1.2), direction(1, 0, -0.3), direction(0, 0, 1));
        pair(shirt, 0.115, -0.16, 0.05, 0.57, -0.18, 0.055, 0.96);
        pair(shirt, 0.042, -0.17, 0.19, 0.98, -0.08, 0.2, 0.68);
        pair(shirt, 0.038, -0.08, 0.2, 0.68, 0.12, 0.12, 0.63);
        pair(trousers, 0.075, -0.13, 0.09, 0.525, 0.22, 0.1, 0.51);
        pair(trousers, 0.055, 0.23, 0.1, 0.48, 0.21, 0.1, 0.08);
        pair(0x403830, 0.04, 0.2, 0.1, 0.04, 0.31, 0.11, 0.04);
        block(-0.12, 0, 0.46, 0.5, 0.41, 0.45);
        block(-0.33, 0, 0.04, 0.5, 0.45, 0.92);
        for (double forward : new double[] {-0.33, 0.08}) {
            block(forward, 0.23, 0.04, 0.04, 0, 0.41);
            block(forward, -0.23, 0.04, 0.04, 0, 0.41);
        }
    }

    private void stand() {
        head(at(0, 0, 1.6), direction(1, 0, -0.35), direction(0, 0, 1));
        pair(shirt, 0.115, 0, 0.045, 0.95, 0, 0.055, 1.36);
        pair(shirt, 0.042, 0, 0.183, 1.38, 0.02, 0.183, 0.8);
        for (int side = -1; side <= 1; side += 2) {
            double foot = side * person.stride();
            limb(trousers, 0.075, at(0, side * 0.085, 0.88), at(0.01 + foot / 2, side * 0.09, 0.5));
            limb(trousers, 0.055, at(0.01 + foot / 2, side * 0.09, 0.48), at(foot - 0.02, side * 0.095, 0.08));
            limb(0x403830, 0.04, at(foot - 0.04, side * 0.095, 0.04), at(foot + 0.11, side * 0.11, 0.04));
        }
    }

    private Vector at(double forward, double left, double up) {
        Point point = person.pose().ahead(forward * person.size(), left * person.size());
        return new Vector(point.x(), point.y(), up * person.size());
    }

    private Vector direction(double forward, double left, double up) {
        return at(forward, left, up).minus(at(0, 0, 0)).unit();
    }

    /** A capsule on the left and its mirror image. The six numbers are its two ends. */
    private void pair(int colour, double radius, double... ends) {
        for (int side = -1; side <= 1; side += 2) {
            limb(colour, radius, at(ends[0], side * ends[1], ends[2]), at(ends[3], side * ends[4], ends[5]));
        }
    }

    private void limb(int colour, double radius, Vector from, Vector to) {
        shapes.add(new Capsule(from, to, radius * person.size(), normal -> Light.lit(colour, normal)));
    }

    private void block(double forward, double left, double length, double width, double bottom, double top) {
        Vector centre = at(forward, left, 0);
        double size = person.size();
        shapes.add(new Block(
                new Pose(centre.x(), centre.y(), person.pose().yaw()),
                length * size,
                width * size,
                bottom * size,
                top * size,
                0x8b6a48));
    }

    private void head(Vector centre, Vector facing, Vector crown) {
        Vector right = crown.cross(facing).unit();
        Vector up = facing.cross(right);
        int hair = person.looks().face().colourAt(0, 0.95);
        shapes.add(new Capsule(
                centre,
                centre,
                HEAD * person.size(),
                normal -> normal.dot(facing) > 0
                        ? person.looks().face().colourAt(normal.dot(right), normal.dot(up))
                        : Light.lit(hair, normal)));
    }
}
