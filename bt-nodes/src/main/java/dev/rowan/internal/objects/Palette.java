package dev.rowan.internal.objects;

import dev.rowan.internal.map.GreyImage;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.text.UserFiles;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names a colour by a vote among its nearest samples. */
public final class Palette {
    public static final List<String> COLOURS = List.of("black", "white", "red", "green", "blue", "yellow");
    private static final int VOTERS = 3;
    private static final int SAMPLES_A_SIDE = 6;

    /** The shares of red and green, which the light changes little, and the brightness, which counts for less. */
    private record Sample(String colour, double red, double green, double brightness) {
        static Sample of(String colour, int rgb) {
            double sum = 45.0 + ((rgb >> 16) & 0xff) + ((rgb >> 8) & 0xff) + (rgb & 0xff);
            return new Sample(
                    colour, (15 + ((rgb >> 16) & 0xff)) / sum, (15 + ((rgb >> 8) & 0xff)) / sum, 0.12 * Math.log(sum));
        }

        double distanceTo(Sample other) {
            return Math.sqrt(Math.pow(red - other.red, 2)
                    + Math.pow(green - other.green, 2)
                    + Math.pow(brightness - other.brightness, 2));
        }
    }

    private final List<Sample> samples;

    private Palette(List<Sample> samples) {
        this.samples = samples;
    }

    /** Ordinary paints, from full light down to shade. */
    public static Palette standard() {
        int[] paints = {0x202020, 0xf0f0f0, 0xd02828, 0x28a040, 0x2850d0, 0xf0d020};
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < paints.length; i++) {
            for (int percent = 40; percent <= 100; percent += 10) {
                Color paint = new Color(paints[i]);
                samples.add(Sample.of(
                        COLOURS.get(i),
                        new Color(
                                        paint.getRed() * percent / 100,
                                        paint.getGreen() * percent / 100,
                                        paint.getBlue() * percent / 100)
                                .getRGB()));
            }
        }
        return new Palette(samples);
    }

    /** From a folder with a folder of pictures for each colour, whose middles show it. Colours with no folder stay as they are. */
    public static Palette calibrated(Path folder) {
        List<Sample> samples = new ArrayList<>();
        for (Path file : UserFiles.allUnder(List.of(folder), GreyImage.NAMES, "pictures")) {
            String colour = folder.relativize(file).getName(0).toString().toLowerCase(Locale.ROOT);
            if (!COLOURS.contains(colour)) {
                throw new BadInput(file + ": a sample belongs in a folder of " + folder
                        + " that is named after its colour" + Spelling.suggestOrList(colour, COLOURS));
            }
            BufferedImage picture = GreyImage.readPicture(file);
            for (int i = 0; i < SAMPLES_A_SIDE * SAMPLES_A_SIDE; i++) {
                int row = i / SAMPLES_A_SIDE;
                samples.add(Sample.of(
                        colour, picture.getRGB((int) (picture.getWidth() * (0.25 + 0.1 * (i % SAMPLES_A_SIDE))), (int)
                                (picture.getHeight() * (0.25 + 0.1 * row)))));
            }
        }
        Set<String> given = samples.stream().map(Sample::colour).collect(Collectors.toSet());
        standard().samples.stream()
                .filter(sample -> !given.contains(sample.colour()))
                .forEach(samples::add);
        return new Palette(samples);
    }

    public String nameOf(int rgb) {
        Sample seen = Sample.of("", rgb);
        return commonest(samples.stream()
                .sorted(Comparator.comparingDouble(seen::distanceTo))
                .limit(VOTERS)
                .map(Sample::colour)
                .toList());
    }

    /** Whether a colour is really that one, and not merely nearer to it than to the others. */
    boolean shows(int rgb, String colour) {
        Sample seen = Sample.of("", rgb);
        return samples.stream().anyMatch(sample -> sample.colour().equals(colour) && sample.distanceTo(seen) < 0.06);
    }

    /** The first among equals wins. */
    static String commonest(List<String> votes) {
        return Collections.max(votes, Comparator.comparingInt(vote -> Collections.frequency(votes, vote)));
    }

    /** The median of each channel, which a few stray pixels do not move. */
    static int median(int[] colours) {
        return IntStream.of(0, 8, 16)
                .map(shift -> Arrays.stream(colours)
                                .map(rgb -> (rgb >> shift) & 0xff)
                                .sorted()
                                .toArray()[colours.length / 2]
                        << shift)
                .sum();
    }

    static double difference(int one, int other) {
        double sum = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int step = ((one >> shift) & 0xff) - ((other >> shift) & 0xff);
            sum += step * step;
        }
        return Math.sqrt(sum);
    }
}
