package dev.rowan.bt;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.optional;
import static dev.rowan.bt.Declare.output;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class DeclareTest {
    private static final class Add extends Node {
        private final Input<Integer> first = input("a", ValueType.INTEGER, "One.");
        private final Input<Integer> second = input("b", ValueType.INTEGER, "10", "Another.");
        private final Input<String> note = optional("note", ValueType.TEXT, "For the log.");
        private final Output<Integer> sum = output("sum", ValueType.INTEGER, "Both.");
        private final StringBuilder log = needs(StringBuilder.class);

        @Override
        protected Status onTick() {
            sum.set(first.get() + second.get());
            log.append(note.find());
            return Status.SUCCESS;
        }
    }

    /** In the long form. */
    private static final class Twice extends Decorator {
        Twice(NodeSetup setup) {
            super(setup);
        }

        @Override
        protected Status decorate(Node child) {
            child.tick();
            child.reset();
            return child.tick();
        }
    }

    private static final class Hasty extends Node {
        private final int length = needs(StringBuilder.class).length();

        @Override
        protected Status onTick() {
            return length > 0 ? Status.SUCCESS : Status.FAILURE;
        }
    }

    private final NodeCatalog catalog =
            NodeCatalog.builtIn().with(NodeType.of("Add", Add::new), NodeType.decorator("Twice", Twice::new));

    @Test
    void theFieldsAreTheDeclaration() {
        NodeType type = NodeType.of("Add", Add::new).needs(Clock.class);
        assertThat(type.ports())
                .extracting(port -> port.name() + " " + port.isRequired() + " "
                        + port.defaultText().orElse("-"))
                .containsExactly("a true -", "b false 10", "note false -", "sum false -");
        assertThat(type.services()).containsExactly(StringBuilder.class, Clock.class);
        assertThat(List.of(type.kind(), NodeType.ofCondition("Add", Add::new).kind()))
                .containsExactly(NodeType.Kind.ACTION, NodeType.Kind.CONDITION);
    }

    @Test
    void eachNodeHasItsOwnPortsAndBothFormsWorkTogether() {
        Mission mission = Mission.parse(
                Xml.tree(
                        "<Sequence><Add a='1' sum='{n}' note='x'/><Twice><Add a='{n}' b='2' sum='{n}' note='y'/></Twice></Sequence>"),
                catalog);
        StringBuilder log = new StringBuilder();
        Tree tree = mission.newTree(Services.none().with(StringBuilder.class, log));
        assertThat(tree.tick()).isEqualTo(Status.SUCCESS);
        assertThat(tree.blackboard().get("n", ValueType.INTEGER)).contains(15);
        assertThat(log).hasToString("xyy");
        assertThatThrownBy(() -> mission.newTree(Services.none()))
                .isInstanceOf(MissionException.class)
                .hasMessageContaining("StringBuilder");
    }

    @Test
    void aMisuseIsNamed() {
        assertThatThrownBy(() -> NodeType.of("Hasty", Hasty::new)).hasMessageContainingAll("Hasty", "may only store");
        assertThatThrownBy(Add::new).hasMessageContaining("NodeType.of");
    }
}
