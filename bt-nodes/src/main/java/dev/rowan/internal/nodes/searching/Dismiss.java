package dev.rowan.internal.nodes.searching;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.search.Search;
import dev.rowan.internal.search.Target;
import dev.rowan.robot.Point;

/** Leaves a target behind. */
public final class Dismiss extends Node {
    public static final Port<String> PHOTO = Port.input("photo", ValueType.TEXT, "A photo of it, from TakePhoto.")
            .optional();

    private static final Port<String> SUSPECT = Port.input(
                    "suspect",
                    ValueType.TEXT,
                    "Why a carer should still look at it. If set, it is listed among the suspects.")
            .optional();

    public static final NodeType TYPE = NodeType.action("Dismiss", Dismiss::new)
            .instant()
            .withPorts(Search.PORT, Approach.TARGET, SUSPECT, PHOTO)
            .needs(Reporter.class)
            .withHelp(
                    "Takes a target off the list. It comes back if it later looks clearly more like a person, or larger.");

    private final Input<Search> search;
    private final Input<Target> target;
    private final Input<String> suspect;
    private final Input<String> photo;
    private final Reporter reporter;

    private Dismiss(NodeSetup setup) {
        super(setup);
        search = setup.input(Search.PORT);
        target = setup.input(Approach.TARGET);
        suspect = setup.input(SUSPECT);
        photo = setup.input(PHOTO);
        reporter = setup.service(Reporter.class);
    }

    @Override
    protected Status onTick() {
        String reason = suspect.find();
        if (reason != null) {
            Point centre = search.get().centreOf(target.get()).rounded();
            Search.Suspect found = new Search.Suspect(centre.x(), centre.y(), reason, photo.find());
            search.get().suspect(found);
            reporter.finding("suspect", found);
        }
        search.get().dismiss(target.get(), false);
        return Status.SUCCESS;
    }
}
