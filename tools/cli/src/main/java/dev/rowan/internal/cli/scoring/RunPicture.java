package dev.rowan.internal.cli.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.exploration.RunLengths;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.Grid;
import dev.rowan.internal.map.OccupancyMap;
import dev.rowan.internal.perception.Images;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.sim.Simulator;
import dev.rowan.internal.sim.World;
import dev.rowan.internal.sim.shapes.Footprint;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/** Draws a simulated run from above: the map, the floor that was seen, the true people and clutter, the path and the report. */
public final class RunPicture implements Journal, TreeObserver {
    private static final int PIXELS_PER_CELL = 4;

    private final List<Point> path = new ArrayList<>();
    private Supplier<Object> searched = () -> "";
    private Supplier<Pose> truePose = () -> Pose.ORIGIN;

    public void follow(Simulator simulator) {
        truePose = simulator::truePose;
    }

    @Override
    public void tell(String kind, String text) {}

    @Override
    public void show(String layer, Supplier<Object> state) {
        if (layer.equals("searched")) {
            searched = state;
        }
    }

    @Override
    public void ticked() {
        path.add(truePose.get().position());
    }

    public byte[] png(World world, FloorPlan plan, JsonNode result) {
        Grid grid = plan.grid();
        BufferedImage image = new BufferedImage(
                grid.width() * PIXELS_PER_CELL, grid.height() * PIXELS_PER_CELL, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        BitSet seen = RunLengths.decode(searched.get().toString());
        pen.translate(0, image.getHeight());
        pen.scale(PIXELS_PER_CELL, -PIXELS_PER_CELL);
        for (int cell = 0; cell < grid.size(); cell++) {
            byte kind = plan.map().at(cell);
            pen.setColor(new Color(
                    kind == OccupancyMap.OCCUPIED
                            ? 0x39424e
                            : kind == OccupancyMap.UNKNOWN ? 0xc9ced6 : seen.get(cell) ? 0xdff1e3 : 0xffffff));
            pen.fillRect(cell % grid.width(), cell / grid.width(), 1, 1);
        }
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.scale(1 / grid.resolution(), 1 / grid.resolution());
        pen.rotate(-grid.origin().yaw());
        pen.translate(-grid.origin().x(), -grid.origin().y());
        for (Footprint shape : world.footprints()) {
            pen.setColor(new Color(shape.person() ? 0xd9480f : 0xb98f5a));
            pen.fill(through(shape.outline()));
        }
        pen.setStroke(new BasicStroke(0.035f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        pen.setColor(new Color(0x1c6fd1));
        pen.draw(through(path));
        pen.fill(circle(world.start().position(), 0.12));
        pen.setColor(new Color(0x9c36b5));
        result.path("suspects").forEach(suspect -> pen.draw(circle(Trial.pointOf(suspect), 0.3)));
        if (result.hasNonNull("x")) {
            pen.setColor(Color.BLACK);
            pen.draw(circle(Trial.pointOf(result), 0.3));
        }
        pen.dispose();
        return Images.png(image);
    }

    private static Path2D through(List<Point> points) {
        Path2D line = new Path2D.Double();
        points.stream().limit(1).forEach(first -> line.moveTo(first.x(), first.y()));
        points.forEach(point -> line.lineTo(point.x(), point.y()));
        return line;
    }

    private static Ellipse2D circle(Point centre, double radius) {
        return new Ellipse2D.Double(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius);
    }
}
