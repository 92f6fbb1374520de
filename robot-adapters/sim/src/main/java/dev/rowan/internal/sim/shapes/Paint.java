package dev.rowan.internal.sim.shapes;

/** The colours that a world can give to clothes and objects. */
public enum Paint {
    BLACK(0x242226),
    WHITE(0xf8f8fa),
    RED(0xc42e28),
    GREEN(0x2c9c48),
    BLUE(0x2c54c4),
    YELLOW(0xecd02c);

    private final int rgb;

    Paint(int rgb) {
        this.rgb = rgb;
    }

    public int rgb() {
        return rgb;
    }
}
