package dev.rowan.internal.bench;

import dev.rowan.internal.capabilities.FaceFinder;
import dev.rowan.internal.vision.Faces;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Scores face naming and detection on a folder with ten photos for each person. */
final class FaceBenchmark {
    private static final int GROUP = 5;

    private final Faces faces;
    private final List<List<Faces.Photo>> people;

    FaceBenchmark(Path folder, Faces.Models models) {
        faces = new Faces(models);
        Comparator<String> byNumber = Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());
        people = List.copyOf(Faces.photosIn(folder).stream()
                .sorted(Comparator.comparing(Faces.Photo::label, byNumber))
                .collect(Collectors.groupingBy(Faces.Photo::name, () -> new TreeMap<>(byNumber), Collectors.toList()))
                .values());
    }

    /** Each five people in turn are the residents, with their first five photos. Everyone else is a stranger. */
    boolean naming() {
        List<Boolean> named = new ArrayList<>();
        List<Boolean> mistaken = new ArrayList<>();
        for (int first = 0; first + GROUP <= people.size(); first += GROUP) {
            List<List<Faces.Photo>> residents = people.subList(first, first + GROUP);
            faces.enrol(residents.stream()
                            .flatMap(photos -> photos.stream().limit(GROUP))
                            .toList())
                    .forEach(System.out::println);
            for (List<Faces.Photo> photos : people) {
                if (residents.contains(photos)) {
                    photos.stream()
                            .skip(GROUP)
                            .forEach(photo -> named.add(namesIn(photo).equals(List.of(photo.name()))));
                } else {
                    photos.forEach(photo -> mistaken.add(!namesIn(photo).isEmpty()));
                }
            }
        }
        boolean residentsKnown =
                Benchmarks.printShare("residents named", Collections.frequency(named, true), named.size()) >= 0.85;
        return Benchmarks.printShare("strangers named", Collections.frequency(mistaken, true), mistaken.size()) <= 0.02
                && residentsKnown;
    }

    private List<String> namesIn(Faces.Photo photo) {
        BufferedImage picture = photo.picture().get();
        return faces.find(picture).stream()
                .flatMap(face -> Stream.ofNullable(face.name()))
                .toList();
    }

    /** Turns one photo of each person, another for each angle, on a grey ground. A face counts if it is the only one found, in the middle. */
    boolean rotations() {
        double worst = 1;
        for (int degrees = 0; degrees < 360; degrees += 15) {
            int turn = degrees;
            long found = people.stream()
                    .map(photos -> turned(
                            photos.get(photos.size() - 1 - turn / 15 % photos.size())
                                    .picture()
                                    .get(),
                            turn))
                    .filter(this::showsOneFace)
                    .count();
            worst = Math.min(worst, Benchmarks.printShare("found at " + degrees + " degrees", found, people.size()));
        }
        return worst >= 0.9;
    }

    private boolean showsOneFace(BufferedImage picture) {
        List<FaceFinder.Face> found = faces.find(picture);
        return found.size() == 1
                && Math.hypot(
                                found.get(0).x() - picture.getWidth() / 2.0,
                                found.get(0).y() - picture.getHeight() / 2.0)
                        < picture.getWidth() / 5.0;
    }

    private static BufferedImage turned(BufferedImage photo, int degrees) {
        int side = (int) Math.hypot(photo.getWidth(), photo.getHeight());
        BufferedImage turned = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = turned.createGraphics();
        pen.setColor(Color.GRAY);
        pen.fillRect(0, 0, side, side);
        pen.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        pen.rotate(Math.toRadians(degrees), side / 2.0, side / 2.0);
        pen.drawImage(photo, (side - photo.getWidth()) / 2, (side - photo.getHeight()) / 2, null);
        pen.dispose();
        return turned;
    }
}
