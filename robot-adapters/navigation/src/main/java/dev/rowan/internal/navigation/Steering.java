package dev.rowan.internal.navigation;

import dev.rowan.internal.capabilities.Driving;
import dev.rowan.internal.map.Costmap;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.List;
import java.util.stream.IntStream;

/** Follows a route by heading for a point a little way along it. */
final class Steering {
    private static final double LOOK_AHEAD = 0.6;

    /** With more to turn than this it turns on the spot, so that it only ever drives where the camera is looking. */
    private static final double WIDEST_ANGLE = 0.5;

    /**
     * How far the robot may cut into a margin. A route only has room at its cells' centres, and between two of them in a
     * narrow gap there can be a little less.
     */
    private static final double SLACK = 0.004;

    private static final double SQUEEZING_SLACK = 0.016;

    private Steering() {}

    /** The route from the point nearest to the robot onwards. */
    static List<Point> remainder(List<Point> route, Point here) {
        int nearest = 0;
        for (int i = 1; i < Math.min(route.size(), 20); i++) {
            nearest = route.get(i).distanceTo(here) < route.get(nearest).distanceTo(here) ? i : nearest;
        }
        return nearest == 0 ? route : List.copyOf(route.subList(nearest, route.size()));
    }

    static Manoeuvre.Move along(List<Point> route, Manoeuvre.Situation now, boolean squeezing) {
        double slack = squeezing ? SQUEEZING_SLACK : SLACK;
        Costmap costmap = now.costmap().get();
        Point here = now.pose().position();
        Point aim = route.get(Math.min(1, route.size() - 1));
        double tightest = Math.min(costmap.gap(here), costmap.gap(aim));
        for (int i = 2; i < route.size() && route.get(i).distanceTo(here) < LOOK_AHEAD; i++) {
            tightest = Math.min(tightest, costmap.gap(route.get(i)));
            // A short cut may give up some of the route's room, but less the less there is.
            if (gapAlong(costmap, here, route.get(i)) >= Math.min(tightest - 0.008, 0.7 * tightest)) {
                aim = route.get(i);
            }
        }
        double angle = Pose.wrap(clearHeading(here, here.bearingTo(aim), costmap, slack)
                - now.pose().yaw());
        double speed = Math.min(Driving.TOP_METRES_PER_SECOND, 0.15 + 2.2 * Math.max(0, tightest));
        speed = Math.min(speed, 0.04 + 1.2 * here.distanceTo(route.get(route.size() - 1)));
        speed *= Math.max(0, 1 - Math.pow(Math.abs(angle) / WIDEST_ANGLE, 2));
        return new Manoeuvre.Move(
                (now.seesFloor() && canStop(now, costmap, slack)) ? speed : 0, Spin.speedFor(0.6 * angle));
    }

    /** The heading nearest to the wanted one that leads no closer to anything that is too close already. */
    private static double clearHeading(Point here, double wanted, Costmap costmap, double slack) {
        double needed = Math.min(-slack, costmap.gap(here) + 0.002);
        for (int turn = 0; turn <= 36; turn++) {
            int steps = turn % 2 == 0 ? turn / 2 : -(turn + 1) / 2;
            double heading = wanted + Math.toRadians(10 * steps);
            if (gapAlong(costmap, here, new Pose(here.x(), here.y(), heading).ahead(0.06, 0)) >= needed) {
                return heading;
            }
        }
        return wanted;
    }

    /** Whether the stretch that braking would take is clear, or at least leads no closer to anything. */
    private static boolean canStop(Manoeuvre.Situation now, Costmap costmap, double slack) {
        double speed = Math.max(0, now.speed());
        Point here = now.pose().position();
        double ahead = gapAlong(costmap, here, now.pose().ahead(0.03 + 0.15 * speed + speed * speed / 2, 0));
        return ahead > -slack - 0.008 || ahead >= costmap.gap(here) - 0.001;
    }

    private static double gapAlong(Costmap costmap, Point from, Point to) {
        int steps = 1 + (int) (from.distanceTo(to) / 0.03);
        return IntStream.rangeClosed(1, steps)
                .mapToDouble(step -> costmap.gap(from.towards(to, (double) step / steps)))
                .min()
                .orElse(0);
    }
}
