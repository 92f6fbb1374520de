package dev.rowan.internal.sim;

/** Colours under one soft light from above. */
final class Light {
    private Light() {}

    static int lit(int rgb, Vector normal) {
        return scaled(rgb, 0.72 + 0.24 * normal.z() + 0.08 * normal.x());
    }

    /** Darkens all three channels with two multiplications, because this runs for every pixel. */
    static int scaled(int rgb, double factor) {
        int level = Math.max(0, Math.min(256, (int) (factor * 256)));
        return ((((rgb & 0xff00ff) * level) >>> 8) & 0xff00ff) | ((((rgb & 0xff00) * level) >>> 8) & 0xff00);
    }

    /** The colour that lies a share of the way from one to another. */
    static int mix(int from, int to, double share) {
        int mixed = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int start = (from >> shift) & 0xff;
            mixed |= Math.max(0, Math.min(255, (int) (start + (((to >> shift) & 0xff) - start) * share))) << shift;
        }
        return mixed;
    }
}
