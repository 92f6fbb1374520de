package dev.rowan.internal.ros.graph;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** The tree of frames over the last few seconds, in the robot's own stamps. */
public final class Transforms {
    public static final long LATEST = Long.MAX_VALUE;
    private static final long KEPT = TimeUnit.SECONDS.toNanos(10);
    private static final long SLACK = TimeUnit.MILLISECONDS.toNanos(30);
    private static final int DEEPEST = 64;

    /** A stand-in comes from odometry or AMCL, and counts only until TF itself has that edge. */
    private record Edge(String parent, boolean fixed, boolean standIn, NavigableMap<Long, Rigid> history) {}

    private final String mapFrame;
    private final Map<String, Edge> edges = new HashMap<>();

    public Transforms(String mapFrame) {
        this.mapFrame = mapFrame;
    }

    public synchronized void add(JsonNode tfMessage, boolean fixed) {
        for (JsonNode each : tfMessage.path("transforms")) {
            put(
                    new Edge(Messages.frameOf(each), fixed, false, new TreeMap<>()),
                    Messages.frame(each.path("child_frame_id")),
                    Messages.stampOf(each),
                    Rigid.read(each.path("transform")));
        }
    }

    public synchronized void addStandIn(String parent, String child, long stamp, Rigid motion) {
        Edge known = edges.get(child);
        if (known == null || known.standIn()) {
            put(new Edge(parent, false, true, new TreeMap<>()), child, stamp, motion);
        }
    }

    private void put(Edge like, String child, long stamp, Rigid motion) {
        Edge edge = edges.get(child);
        // A stamp from well before the newest means that the robot's clock was set back.
        if (edge == null
                || like.fixed()
                || !edge.parent().equals(like.parent())
                || edge.fixed()
                || edge.standIn() != like.standIn()
                || stamp < edge.history().lastKey() - KEPT / 5) {
            edge = like;
            edges.put(child, edge);
        }
        edge.history().put(stamp, motion);
        edge.history().headMap(stamp - KEPT).clear();
    }

    /** Where one frame was in another at a time, if that is known yet. */
    public synchronized Optional<Rigid> find(String in, String frame, long stamp) {
        List<String> above = chainOf(in);
        return chainOf(frame).stream().filter(above::contains).findFirst().flatMap(common -> from(common, in, stamp)
                .flatMap(one -> from(common, frame, stamp).map(one.inverse()::then)));
    }

    private List<String> chainOf(String frame) {
        List<String> chain = new ArrayList<>(List.of(frame));
        for (Edge edge = edges.get(frame); edge != null && chain.size() < DEEPEST; edge = edges.get(edge.parent())) {
            chain.add(edge.parent());
        }
        return chain;
    }

    private Optional<Rigid> from(String ancestor, String frame, long stamp) {
        if (frame.equals(ancestor)) {
            return Optional.of(Rigid.IDENTITY);
        }
        Edge edge = Objects.requireNonNull(edges.get(frame));
        return from(ancestor, edge.parent(), stamp)
                .flatMap(upper -> valueOf(edge, stamp).map(upper::then));
    }

    /** The map's correction changes slowly and comes seldom, so its nearest value holds. Other edges must span the time. */
    private Optional<Rigid> valueOf(Edge edge, long stamp) {
        Map.Entry<Long, Rigid> before = edge.history().floorEntry(stamp);
        Map.Entry<Long, Rigid> after = edge.history().ceilingEntry(stamp);
        if (before != null && after != null) {
            return Optional.of(before.getValue()
                    .towards(
                            after.getValue(),
                            (double) (stamp - before.getKey()) / Math.max(1, after.getKey() - before.getKey())));
        }
        boolean holds = stamp == LATEST || edge.fixed() || edge.parent().equals(mapFrame);
        return Optional.ofNullable(before == null ? after : before)
                .filter(nearest -> holds || Math.abs(stamp - nearest.getKey()) <= SLACK)
                .map(Map.Entry::getValue);
    }
}
