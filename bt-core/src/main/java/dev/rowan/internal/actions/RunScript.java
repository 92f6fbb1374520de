package dev.rowan.internal.actions;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.script.Expression;
import dev.rowan.internal.script.Script;

/** Script and ScriptCondition. */
public final class RunScript extends Node {
    private static final Port<Script> CODE = Port.input("code", Script.TYPE, "The script.");

    public static final NodeType ACTION = NodeType.action("Script", setup -> new RunScript(setup, false))
            .instant()
            .withPorts(CODE)
            .withHelp("Runs a script and succeeds.");
    public static final NodeType CONDITION = NodeType.condition("ScriptCondition", setup -> new RunScript(setup, true))
            .withPorts(CODE)
            .withHelp("Succeeds if a script is true.");

    private final Expression script;
    private final boolean isCondition;

    private RunScript(NodeSetup setup, boolean isCondition) {
        super(setup);
        this.isCondition = isCondition;
        script = Site.of(setup).script(CODE);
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
