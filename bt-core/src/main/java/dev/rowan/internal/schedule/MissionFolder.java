package dev.rowan.internal.schedule;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.MissionException;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.internal.engine.Checkpoint;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The missions in a folder, kept up to date. A broken edit leaves the last good version in service. */
public final class MissionFolder {
    private static final int OLD_VERSIONS = 32;

    /** The missions that can run, and the first error of each file that cannot. */
    public record Contents(Map<String, LoadedMission> missions, Map<String, String> problems) {}

    private final Path folder;
    private final MissionLoader loader;
    private final Predicate<Class<?>> available;
    private final Journal journal;
    private final Set<Path> included = new HashSet<>();
    private final Deque<LoadedMission> replaced = new ConcurrentLinkedDeque<>();
    private Map<Path, String> stamps = Map.of();
    private volatile Contents contents = new Contents(Map.of(), Map.of());

    /** A mission is only offered if every service that it needs is available. */
    public MissionFolder(Path folder, NodeCatalog catalog, Predicate<Class<?>> available, Journal journal) {
        if (!Files.isDirectory(folder)) {
            throw new BadInput(folder + ": no such folder; name the folder that holds the mission files");
        }
        this.folder = folder;
        this.available = available;
        this.journal = journal;
        loader = MissionLoader.strict(catalog);
        refresh();
    }

    public Contents contents() {
        return contents;
    }

    /** The version that a checkpoint was made by, if that is still known, or else the current one. */
    Optional<LoadedMission> find(String name, JsonNode checkpoint) {
        return replaced.stream()
                .filter(old -> old.name().equals(name) && Checkpoint.fits(checkpoint, old.fingerprint()))
                .findFirst()
                .or(() -> Optional.ofNullable(contents.missions().get(name)));
    }

    /** Reads the files again if any has changed, and says whether one had. Call it from one thread, off the tick. */
    public boolean refresh() {
        List<Path> files;
        try (Stream<Path> listing = Files.list(folder)) {
            files = listing.filter(file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.xml"))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            // A folder that is briefly away, as during a deployment, is no reason to withdraw every mission.
            return false;
        }
        Map<Path, String> now = Stream.concat(files.stream(), included.stream())
                .distinct()
                .collect(Collectors.toMap(file -> file, MissionFolder::stamp));
        if (now.equals(stamps) && contents.problems().isEmpty()) {
            return false;
        }
        stamps = now;
        Contents before = contents;
        Contents after = new Contents(new TreeMap<>(), new TreeMap<>());
        files.forEach(file -> read(file, before, after));
        before.missions().forEach((name, old) -> retire(old, after.missions().get(name)));
        contents = after;
        return !after.equals(before);
    }

    private void read(Path file, Contents before, Contents after) {
        String name = LoadedMission.nameOf(file);
        LoadedMission old = before.missions().get(name);
        MissionLoader.Result result = loader.read(file);
        result.files().stream().skip(1).forEach(source -> included.add(source.file()));
        if (old == null && result.mission() == null && !result.hasErrors()) {
            return;
        }
        try {
            LoadedMission mission = result.orThrow();
            mission.unmetNeed(available).ifPresent(problem -> {
                throw new MissionException(List.of(problem));
            });
            after.missions()
                    .put(name, (old != null && old.fingerprint().equals(mission.fingerprint())) ? old : mission);
        } catch (MissionException e) {
            String problem = Conversions.reason(e).lines().findFirst().orElse("");
            after.problems().put(name, problem);
            if (!problem.equals(before.problems().get(name))) {
                journal.tell(
                        "warning",
                        problem
                                + (old == null
                                        ? " (" + name + " is not offered)"
                                        : " (the earlier " + name + " stays in service)"));
            }
            if (old != null) {
                after.missions().put(name, old);
            }
        }
    }

    private void retire(LoadedMission old, @Nullable LoadedMission successor) {
        if (!old.equals(successor)) {
            journal.tell("mission", old.name() + (successor == null ? " was removed" : " was updated"));
            replaced.addFirst(old);
            if (replaced.size() > OLD_VERSIONS) {
                replaced.removeLast();
            }
        }
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.lastModifiedTime() + " " + attributes.size() + " " + attributes.fileKey();
        } catch (IOException e) {
            return "unreadable";
        }
    }
}
