package dev.rowan.internal.ros.devices;

/** Shares the link between depth and colour, and asks for less while images come late. */
public final class ImageBudget {
    private static final double LEAST_DEPTH_SECONDS = 0.085;
    private static final double LEAST_COLOUR_SECONDS = 0.055;
    private static final double COLOUR_SHARE = 0.3;
    private static final double LATE_SECONDS = 0.8;
    private static final double PROMPT_SECONDS = 0.4;

    /** Fewer images than one in this time would do more harm than their delay. */
    private static final double LONGEST_SECONDS = 1;

    private static final double CUT_EVERY_SECONDS = 4;
    private static final double RAISE_AFTER_SECONDS = 60;

    private final double mostBitsPerSecond;
    private double bitsPerSecond;
    private double cutAt = Double.NEGATIVE_INFINITY;
    private double slowAt;

    public ImageBudget(double megabitsPerSecond) {
        mostBitsPerSecond = 1e6 * megabitsPerSecond;
        bitsPerSecond = mostBitsPerSecond;
    }

    /** The least seconds between two images of each kind. */
    public record Periods(double depth, double colour) {}

    /** Colour is usually small, and then comes oftener, so that each depth image has one near its moment. */
    public Periods share(double depthBits, double colourBits, double delaySeconds, double nowSeconds) {
        double both = depthBits + colourBits;
        if (delaySeconds > PROMPT_SECONDS) {
            slowAt = nowSeconds;
        }
        if (delaySeconds > LATE_SECONDS && nowSeconds - cutAt > CUT_EVERY_SECONDS) {
            cutAt = nowSeconds;
            bitsPerSecond = Math.min(bitsPerSecond, Math.max(bitsPerSecond / 2, both / LONGEST_SECONDS));
        } else if (nowSeconds - slowAt > RAISE_AFTER_SECONDS) {
            slowAt = nowSeconds;
            bitsPerSecond = Math.min(mostBitsPerSecond, 1.5 * bitsPerSecond);
        }
        double colour = Math.max(LEAST_COLOUR_SECONDS, Math.min(colourBits / COLOUR_SHARE, both) / bitsPerSecond);
        return new Periods(Math.max(LEAST_DEPTH_SECONDS, depthBits / (bitsPerSecond - colourBits / colour)), colour);
    }
}
