package dev.rowan.robot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A planar range scanner. */
public interface Laser {
    /**
     * One sweep, anticlockwise.
     *
     * @param mount the scanner's pose on the base
     * @param ranges in metres; infinite where nothing was in range, and NaN where the reading is invalid
     */
    @SuppressWarnings("ArrayRecordComponent") // read in bulk, and never compared
    record Scan(long nanos, Pose mount, double heightMetres, double firstRadians, double stepRadians, float[] ranges) {
        public double bearing(int beam) {
            return firstRadians + beam * stepRadians;
        }

        /** Where the beams ended, in the base's frame, without those that hit nothing or the robot's own body. */
        public List<Point> hits(double robotRadius) {
            List<Point> hits = new ArrayList<>(ranges.length);
            for (int beam = 0; beam < ranges.length; beam++) {
                if (Float.isFinite(ranges[beam])) {
                    Point hit =
                            mount.ahead(ranges[beam] * Math.cos(bearing(beam)), ranges[beam] * Math.sin(bearing(beam)));
                    if (hit.x() * hit.x() + hit.y() * hit.y() > robotRadius * robotRadius) {
                        hits.add(hit);
                    }
                }
            }
            return hits;
        }
    }

    Optional<Scan> latest();
}
