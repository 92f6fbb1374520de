package dev.rowan.internal.actions;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.Cells;
import dev.rowan.internal.script.Expression;
import dev.rowan.internal.script.Script;

/** Script and ScriptCondition. */
public final class RunScript extends Node {

    public static final NodeType ACTION =
            NodeType.of("Script", () -> new RunScript(false)).instant().withHelp("Runs a script and succeeds.");
    public static final NodeType CONDITION = NodeType.ofCondition("ScriptCondition", () -> new RunScript(true))
            .withHelp("Succeeds if a script is true.");

    private final Expression script = Cells.script(Port.input("code", Script.TYPE, "The script."));
    private final boolean isCondition;

    private RunScript(boolean isCondition) {
        this.isCondition = isCondition;
    }

    @Override
    protected Status onTick() {
        if (isCondition) {
            return script.test() ? Status.SUCCESS : Status.FAILURE;
        }
        script.evaluate();
        return Status.SUCCESS;
    }
}
