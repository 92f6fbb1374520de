package dev.rowan.bt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

public class LibraryTest {
    private static final Port<String> WHO = Port.input("who", ValueType.TEXT, "Whom to greet.");
    private static final Port<String> GREETING = Port.output("greeting", ValueType.TEXT, "The greeting.");

    public static final class Greetings implements NodeLibrary {
        @Override
        public List<NodeType> nodeTypes() {
            return List.of(NodeType.action("Greet", setup -> new Node(setup) {
                        private final Input<String> who = setup.input(WHO);
                        private final Output<String> greeting = setup.output(GREETING);

                        @Override
                        protected Status onTick() {
                            greeting.set("Hello, " + who.get());
                            return Status.SUCCESS;
                        }
                    })
                    .withPorts(WHO, GREETING)
                    .instant());
        }
    }

    private final List<String> log = new ArrayList<>();
    private final NodeCatalog catalog = NodeCatalog.builtIn()
            .with(
                    NodeType.action("Work", setup -> new Work(setup, "")),
                    NodeType.action("BadStart", setup -> new Work(setup, "start")),
                    NodeType.action("BadStop", setup -> new Work(setup, "stop")),
                    NodeType.action("Serviced", setup -> new Work(setup, "")).needs(Runnable.class));

    private final class Work extends Action {
        private final String throwsIn;

        Work(NodeSetup setup, String throwsIn) {
            super(setup);
            this.throwsIn = throwsIn;
        }

        private Status step(String name) {
            log.add(name);
            if (name.equals(throwsIn)) {
                throw new IllegalStateException("the motor is on fire");
            }
            return Status.RUNNING;
        }

        @Override
        protected Status onStart() {
            return step("start");
        }

        @Override
        protected Status onRunning() {
            return Status.RUNNING;
        }

        @Override
        protected void onStop() {
            step("stop");
        }
    }

    private Tree tree(String body) {
        return Mission.parse(Xml.tree(body), catalog).newTree(Services.none());
    }

    @Test
    void aNodeFromAnotherJarIsDiscoveredAndRuns() throws InterruptedException {
        String xml = Xml.tree("<Sequence><Sleep msec='5'/><Greet who='{name}' greeting='{text}'/></Sequence>");
        Tree tree = Mission.parse(xml, NodeCatalog.discover()).newTree(Services.none());
        tree.blackboard().set("name", "Ada");

        assertThat(tree.run()).isEqualTo(Status.SUCCESS);
        assertThat(tree.blackboard().get("text", ValueType.TEXT)).contains("Hello, Ada");
    }

    @Test
    void anExceptionNamesItsPlaceAndHaltsEverythingIncludingTheThrower() {
        Tree tree =
                tree("<Precondition if='true'><Parallel name='both'><Work/>\n<BadStart/></Parallel></Precondition>");

        assertThatThrownBy(tree::tick)
                .isInstanceOf(NodeException.class)
                .hasMessage("mission.xml:2: Precondition/both/BadStart: the motor is on fire");
        assertThat(log).containsExactly("start", "start", "stop", "stop");
    }

    @Test
    void aHaltThatThrowsDoesNotShieldTheOthers() {
        Tree tree = tree("<Parallel><BadStop/><BadStop/><Work/></Parallel>");
        tree.tick();

        assertThatThrownBy(tree::halt).isInstanceOf(NodeException.class);
        assertThat(log).containsExactly("start", "start", "start", "stop", "stop", "stop");
    }

    @Test
    void aMissingServiceIsRefusedBeforeAnythingStarts() {
        assertThatThrownBy(() -> tree("<Sequence><Work/><Serviced/></Sequence>"))
                .isInstanceOf(MissionException.class)
                .hasMessageContaining("Serviced needs a Runnable");
        assertThat(log).isEmpty();
    }

    @Test
    void aSteadyTickAllocatesNothing() {
        Tree tree = tree("""
                <Parallel>
                  <Repeat num_cycles="-1"><Script code="n += 0.5; big := n * 1000; mode := n > 3 ? 'a' : 'b'"/></Repeat>
                  <Switch2 variable="{mode}" case_1="b" case_2="a" _while="0 < n < 1e9"><Work/><Work/><Work/></Switch2>
                  <Timeout msec="1000000"><Work/></Timeout>
                </Parallel>""");
        tree.blackboard().set("n", 5);
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        tree.tick();
        tree.tick();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 20_000; i++) {
            tree.tick();
        }

        // Less than a byte a tick: the smallest object has 16, and the compiler itself allocates a few.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000);
    }

    @Test
    void theSameScriptRunsEachTimeOnTheBlackboardOfItsOwnTree() {
        Tree tree = Mission.parse("""
                        <root BTCPP_format="4" main_tree_to_execute="main">
                          <BehaviorTree ID="main"><Sequence>
                            <Script code="n := 0; other := 10"/><Script code="n += 1"/>
                            <SubTree ID="count" n="{other}"/><Script code="n += 1"/>
                          </Sequence></BehaviorTree>
                          <BehaviorTree ID="count"><Script code="n += 1"/></BehaviorTree>
                        </root>""", NodeCatalog.builtIn()).newTree(Services.none());
        tree.tick();

        assertThat(tree.blackboard().get("n", ValueType.INTEGER)).contains(2);
        assertThat(tree.blackboard().get("other", ValueType.INTEGER)).contains(11);
    }
}
