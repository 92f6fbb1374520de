package dev.rowan.internal.bench;

import dev.rowan.internal.capabilities.PersonFinder;
import dev.rowan.internal.map.GreyImage;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.vision.PersonDetector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Scores the person detector on photographs in the folders lying, upright and nobody, and by source if a name starts with one. */
final class PeopleBenchmark {
    private final Path folder;
    private final PersonFinder finder = new PersonDetector(Benchmarks.weights());

    PeopleBenchmark(Path folder) {
        this.folder = folder;
    }

    /** Prints the shares in which somebody is found, and says whether they meet the targets. */
    boolean run() {
        boolean lying = share("lying").orElse(1) >= 0.92;
        boolean upright = share("upright").orElse(1) >= 0.98;
        return share("nobody").orElse(0) <= 0.05 && lying && upright;
    }

    private OptionalDouble share(String kind) {
        if (!Files.isDirectory(folder.resolve(kind))) {
            return OptionalDouble.empty();
        }
        Map<String, IntSummaryStatistics> sources = new TreeMap<>();
        IntSummaryStatistics all = new IntSummaryStatistics();
        for (Path file : UserFiles.allUnder(List.of(folder.resolve(kind)), GreyImage.NAMES, "images")) {
            int found =
                    finder.find(GreyImage.readPicture(file), PersonFinder.SURE).isEmpty() ? 0 : 1;
            String name = String.valueOf(file.getFileName());
            if (name.contains("-")) {
                sources.computeIfAbsent(name.substring(0, name.indexOf('-')), unused -> new IntSummaryStatistics())
                        .accept(found);
            }
            all.accept(found);
        }
        double share = Benchmarks.printShare(kind, all.getSum(), (int) all.getCount());
        sources.forEach(
                (source, finds) -> Benchmarks.printShare("  " + source, finds.getSum(), (int) finds.getCount()));
        return OptionalDouble.of(share);
    }
}
