package dev.rowan.bt;

import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.text.SourceText;
import java.nio.file.Path;
import java.util.List;

/** A checked mission file, from which any number of trees can be made. Immutable. Only Rowan implements this. */
public interface Mission {
    /**
     * Reads a mission and the files that it includes.
     *
     * @throws MissionException with every problem, if there is an error
     */
    static Mission load(Path file, NodeCatalog catalog) {
        return MissionLoader.strict(catalog).read(file).orThrow();
    }

    /** Like {@link #load}, from text. Includes are relative to the working directory. */
    static Mission parse(String xml, NodeCatalog catalog) {
        return MissionLoader.strict(catalog)
                .read(new SourceText(Path.of("mission.xml"), xml))
                .orThrow();
    }

    /** The file's name without its extension. */
    String name();

    /** The ports that {@code TreeNodesModel} declares for the main tree. */
    List<Port<?>> parameters();

    List<Problem> warnings();

    /**
     * A new tree, with the parameters' defaults on its blackboard.
     *
     * @throws MissionException if a node needs a service that is missing
     */
    Tree newTree(Services services);
}
