package dev.rowan.internal.sim.shapes;

import dev.rowan.internal.map.Vector;
import dev.rowan.internal.sim.model.Model;
import dev.rowan.robot.Lens;
import dev.rowan.robot.Pose;

/** Draws a mesh one triangle at a time, which is many times quicker than casting a ray for each pixel. */
public final class MeshView {
    private static final double NEAREST_METRES = 0.02;

    /** Told of each pixel that a triangle has become the nearest thing in. */
    @FunctionalInterface
    public interface Canvas {
        void drawn(int pixel, int triangle);
    }

    private final Mesh mesh;
    private final Model model;
    private final Lens lens;
    /** Each vertex as the camera has it: along its axis, to the left, and up. */
    private final double[] seen;

    private final double[] edges = new double[9];
    private double volume;

    public MeshView(Mesh mesh, Lens lens, Pose camera, double tilt) {
        this.mesh = mesh;
        this.lens = lens;
        model = mesh.model();
        seen = new double[3 * model.vertices()];
        Pose relative = camera.motionTo(mesh.pose());
        double cos = mesh.scale() * Math.cos(relative.yaw());
        double sin = mesh.scale() * Math.sin(relative.yaw());
        double cosTilt = Math.cos(tilt);
        double sinTilt = Math.sin(tilt);
        for (int vertex = 0; vertex < model.vertices(); vertex++) {
            double forward = relative.x() + model.at(vertex, 0) * cos - model.at(vertex, 1) * sin;
            double above = mesh.scale() * model.at(vertex, 2) - lens.mountHeight();
            seen[3 * vertex] = forward * cosTilt + above * sinTilt;
            seen[3 * vertex + 1] = relative.y() + model.at(vertex, 0) * sin + model.at(vertex, 1) * cos;
            seen[3 * vertex + 2] = above * cosTilt - forward * sinTilt;
        }
    }

    public void draw(float[] depth, Canvas canvas) {
        for (int triangle = 0; triangle < model.triangles(); triangle++) {
            double left = Double.POSITIVE_INFINITY;
            double top = Double.POSITIVE_INFINITY;
            double right = Double.NEGATIVE_INFINITY;
            double bottom = Double.NEGATIVE_INFINITY;
            int behind = 0;
            for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
                int at = 3 * model.vertexAt(corner);
                behind += seen[at] < NEAREST_METRES ? 1 : 0;
                double column = lens.centreX() - lens.focalX() * seen[at + 1] / Math.max(1e-6, seen[at]);
                double row = lens.centreY() - lens.focalY() * seen[at + 2] / Math.max(1e-6, seen[at]);
                left = Math.min(left, column);
                right = Math.max(right, column);
                top = Math.min(top, row);
                bottom = Math.max(bottom, row);
            }
            if (behind < 3) {
                fill(
                        triangle,
                        first(left),
                        last(right, lens.width()),
                        first(top),
                        last(bottom, lens.height()),
                        depth,
                        canvas);
            }
        }
    }

    private static int first(double from) {
        return (int) Math.ceil(Math.max(0, from));
    }

    private static int last(double to, int size) {
        return (int) Math.floor(Math.min(size - 1, to));
    }

    private void fill(int triangle, int left, int right, int top, int bottom, float[] depth, Canvas canvas) {
        if (left > right || top > bottom) {
            return;
        }
        prepare(triangle);
        for (int row = top; row <= bottom; row++) {
            for (int column = left; column <= right; column++) {
                double a = weight(0, column, row);
                double b = weight(1, column, row);
                double c = weight(2, column, row);
                double at = volume / (a + b + c);
                int pixel = row * lens.width() + column;
                if (a * b >= 0 && b * c >= 0 && a * c >= 0 && at > NEAREST_METRES && at < depth[pixel]) {
                    depth[pixel] = (float) at;
                    canvas.drawn(pixel, triangle);
                }
            }
        }
    }

    /** A corner's weight in a pixel is the volume between that pixel's ray and the opposite edge. */
    private void prepare(int triangle) {
        for (int corner = 0; corner < 3; corner++) {
            int from = 3 * model.vertexAt(3 * triangle + (corner + 1) % 3);
            int to = 3 * model.vertexAt(3 * triangle + (corner + 2) % 3);
            edges[3 * corner] = seen[from + 1] * seen[to + 2] - seen[from + 2] * seen[to + 1];
            edges[3 * corner + 1] = seen[from + 2] * seen[to] - seen[from] * seen[to + 2];
            edges[3 * corner + 2] = seen[from] * seen[to + 1] - seen[from + 1] * seen[to];
        }
        int first = 3 * model.vertexAt(3 * triangle);
        volume = seen[first] * edges[0] + seen[first + 1] * edges[1] + seen[first + 2] * edges[2];
        for (int corner = 0; corner < 3; corner++) {
            edges[3 * corner + 1] /= lens.focalX();
            edges[3 * corner + 2] /= lens.focalY();
        }
    }

    private double weight(int corner, int column, int row) {
        return edges[3 * corner]
                + edges[3 * corner + 1] * (lens.centreX() - column)
                + edges[3 * corner + 2] * (lens.centreY() - row);
    }

    /** The lit colour of a triangle in a pixel. Either side of it may face the camera. */
    public int colourAt(int triangle, int column, int row) {
        prepare(triangle);
        double sum = weight(0, column, row) + weight(1, column, row) + weight(2, column, row);
        double u = 0;
        double v = 0;
        Vector normal = new Vector(0, 0, 1e-12);
        for (int i = 0; i < 3; i++) {
            double share = weight(i, column, row) / sum;
            int corner = 3 * triangle + i;
            int vertex = model.vertexAt(corner);
            u += share * model.textureAt(corner, 0);
            v += share * model.textureAt(corner, 1);
            normal = normal.plus(
                    new Vector(model.normalAt(vertex, 0), model.normalAt(vertex, 1), model.normalAt(vertex, 2)),
                    volume < 0 ? share : -share);
        }
        return Light.lit(mesh.model().materialOf(triangle).colourAt(u, v), normal.unit());
    }
}
