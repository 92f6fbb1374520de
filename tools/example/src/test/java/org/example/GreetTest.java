package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.rowan.bt.Mission;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.bt.Tree;
import dev.rowan.bt.ValueType;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class GreetTest {
    @Test
    void aMissionUsesTheNode() throws InterruptedException {
        Tree tree = Mission.load(Path.of("greet.xml"), NodeCatalog.discover()).newTree(Services.none());
        tree.blackboard().set("guest", "Ada");
        assertEquals(Status.SUCCESS, tree.run());
        assertEquals(
                "Hello, Ada", tree.blackboard().get("greeting", ValueType.TEXT).orElseThrow());
    }
}
