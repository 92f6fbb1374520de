package dev.rowan.internal.vision;

import dev.rowan.internal.capabilities.FaceFinder;
import dev.rowan.internal.map.GreyImage;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Conversions;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.opencv.core.Core;
import org.opencv.core.Mat;

/** Finds faces, and names those of the people who are enrolled. */
public final class Faces implements FaceFinder {
    /** In a photo, faces narrower than this share of its longer side are not looked for. */
    private static final double SMALLEST_SHARE = 1.0 / 16;

    /**
     * Networks to use instead of the Haar cascade and the pattern histograms.
     *
     * @param threshold the likeness, up to 1, that a face needs in order to be named
     */
    public record Models(
            @Nullable Path detector,
            @Nullable Path embedding,
            @Nullable Double threshold) {
        public static final Models BUILT_IN = new Models(null, null, null);
    }

    /** A photo of one person. The label says where it is from, for messages. */
    public record Photo(String name, String label, Supplier<BufferedImage> picture) {}

    private final Detector detector;
    private final Describer describer;
    private final double threshold;
    private volatile Map<String, List<float[]>> enrolled = Map.of();

    public Faces(Models models) {
        detector = models.detector() == null ? new HaarDetector() : new YuNetDetector(models.detector());
        describer = models.embedding() == null ? new PatternDescriber() : new OnnxDescriber(models.embedding());
        threshold = Objects.requireNonNullElse(models.threshold(), describer.threshold());
    }

    /** The photos in a folder that has one folder for each person. */
    public static List<Photo> photosIn(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new BadInput(folder + ": no such folder; name one that has a folder of photos for each person");
        }
        List<Photo> photos = UserFiles.under(folder, GreyImage.NAMES).stream()
                .filter(file -> folder.relativize(file).getNameCount() > 1)
                .map(file -> new Photo(
                        folder.relativize(file).getName(0).toString(),
                        file.toString(),
                        () -> GreyImage.readPicture(file)))
                .filter(photo -> !photo.name().startsWith("."))
                .toList();
        if (photos.isEmpty()) {
            throw new BadInput(folder + ": there are no photos here; put each person's into a folder with their name");
        }
        return photos;
    }

    /** Replaces whoever was enrolled, and says which photos could not be used. The largest face in a photo counts. */
    public List<String> enrol(List<Photo> photos) {
        Map<String, List<float[]>> learnt = new TreeMap<>();
        List<String> problems = new ArrayList<>();
        for (Photo photo : photos) {
            try {
                describeLargest(photo)
                        .forEach(description -> learnt.computeIfAbsent(photo.name(), unused -> new ArrayList<>())
                                .add(description));
            } catch (BadInput e) {
                problems.add(Conversions.reason(e));
            }
        }
        enrolled = learnt;
        return problems;
    }

    private synchronized List<float[]> describeLargest(Photo photo) {
        BufferedImage picture = photo.picture().get();
        Mat colour = OpenCv.colour(picture);
        Mat mirror = new Mat();
        try {
            List<Detection> found =
                    RotatedSearch.find(colour, detector, smallestIn(picture), RotatedSearch.Scope.ANYWHERE);
            Detection face = found.stream()
                    .filter(each -> each.strength() >= found.get(0).strength() / 2)
                    .max(Comparator.comparingDouble(Detection::size))
                    .orElseThrow(() ->
                            new BadInput(photo.label() + ": no face was found; use a sharp photo from the front"));

            Core.flip(colour, mirror, 1);
            return List.of(
                    describer.describe(colour, face),
                    describer.describe(
                            mirror,
                            new Detection(
                                    colour.cols() - 1 - face.x(),
                                    face.y(),
                                    face.size(),
                                    -face.degrees(),
                                    face.strength())));
        } finally {
            colour.release();
            mirror.release();
        }
    }

    private static double smallestIn(BufferedImage photo) {
        return Math.max(30, SMALLEST_SHARE * Math.max(photo.getWidth(), photo.getHeight()));
    }

    /** The faces in a photo, any way up. */
    public List<Face> find(BufferedImage photo) {
        return find(photo, smallestIn(photo), RotatedSearch.Scope.ANYWHERE);
    }

    @Override
    public List<Face> find(BufferedImage image, double smallestPixels, boolean anyWayUp) {
        return find(image, smallestPixels, anyWayUp ? RotatedSearch.Scope.MIDDLE : RotatedSearch.Scope.UPRIGHT);
    }

    private synchronized List<Face> find(BufferedImage image, double smallestPixels, RotatedSearch.Scope scope) {
        Mat colour = OpenCv.colour(image);
        try {
            return RotatedSearch.find(colour, detector, smallestPixels, scope).stream()
                    .map(face -> new Face(face.x(), face.y(), face.size(), nameOf(colour, face)))
                    .toList();
        } finally {
            colour.release();
        }
    }

    private @Nullable String nameOf(Mat colour, Detection face) {
        Map<String, List<float[]>> people = enrolled;
        if (people.isEmpty()) {
            return null;
        }
        float[] seen = describer.describe(colour, face);
        Map<String, Double> likeness = new TreeMap<>();
        people.forEach((name, photos) -> likeness.put(
                name,
                describer.likeness(
                        seen,
                        photos.stream()
                                .sorted(Comparator.comparingDouble(photo -> -Describer.dot(seen, photo)))
                                .toList())));
        String best = Collections.max(likeness.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        double own = Objects.requireNonNull(likeness.remove(best));
        // Some faces look a little like everyone, and have that much more to prove.
        double toOthers = likeness.values().stream()
                        .mapToDouble(value -> value - describer.strangersLikeness())
                        .sum()
                / people.size();
        return own - toOthers / 2 >= threshold ? best : null;
    }
}
