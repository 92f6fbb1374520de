package dev.rowan.internal.perception;

/** The rating of Mayr's thesis (2014, section 4.5.3.1): distance, sightings and size, a third each, from 0 to 100. */
public final class ThesisRating {
    private ThesisRating() {}

    public static double of(Obstacle obstacle) {
        return (forDistance(obstacle.distance())
                        + forSightings(obstacle.sightings())
                        + forSize(obstacle.cells().size()))
                / 3;
    }

    /** Falls from 100 at one metre to 0 at four. */
    static double forDistance(double metres) {
        double decimetres = 10 * Math.max(1, Math.min(4, metres));
        return 400.0 / 3 - decimetres * 10 / 3;
    }

    static double forSightings(double mean) {
        return 100 * Math.min(255, mean) / 255;
    }

    /** The thesis's ranges share their ends. A shared end counts for the lower one, as its "more than 20" implies. */
    static double forSize(int cells) {
        return cells <= 5 ? 10 : cells <= 10 ? 50 : cells <= 20 ? 75 : 100;
    }
}
