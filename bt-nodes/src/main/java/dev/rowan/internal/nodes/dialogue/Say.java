package dev.rowan.internal.nodes.dialogue;

import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.run.Background;

/** Speaks. */
public final class Say extends Speaking {
    public static final NodeType TYPE = NodeType.of("Say", Say::new)
            .owns("speaker")
            .needs(Background.class)
            .withHelp("Speaks, and succeeds when the last word has ended. A halt cuts it off.");

    @Override
    Status spoken(String words) {
        return Status.SUCCESS;
    }
}
