package dev.rowan.internal.bench;

import com.badlogic.gdx.ai.btree.BehaviorTree;
import com.badlogic.gdx.ai.btree.Task;
import com.badlogic.gdx.ai.btree.branch.Selector;
import com.badlogic.gdx.ai.btree.branch.Sequence;
import com.badlogic.gdx.ai.btree.leaf.Failure;
import com.badlogic.gdx.ai.btree.leaf.Success;
import dev.rowan.bt.Status;
import dev.rowan.bt.Tree;
import dev.rowan.internal.text.SourceText;
import dev.rowan.internal.xml.XmlElement;
import dev.rowan.internal.xml.XmlReader;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One tick of about 1,100 nodes, in Rowan and in gdx-ai. */
@State(Scope.Thread)
public class TickBenchmark {
    private final Tree plain = Trees.load(Trees.named("plain"));
    private final Tree scripted = Trees.load(Trees.named("scripted"));
    private final BehaviorTree<Object> gdx =
            new BehaviorTree<>(translate(XmlReader.read(new SourceText(Path.of("plain.xml"), Trees.named("plain")))
                    .descendants()
                    .get(1)));

    private static Task<Object> translate(XmlElement element) {
        Task<Object> task =
                switch (element.tag()) {
                    case "Sequence" -> new Sequence<>();
                    case "Fallback" -> new Selector<>();
                    case "AlwaysSuccess" -> new Success<>();
                    case "AlwaysFailure" -> new Failure<>();
                    default -> throw new IllegalArgumentException("gdx-ai has no " + element.tag());
                };
        element.children().forEach(child -> task.addChild(translate(child)));
        return task;
    }

    @Benchmark
    public Status plain() {
        return plain.tick();
    }

    @Benchmark
    public Status scripted() {
        return scripted.tick();
    }

    @Benchmark
    public Task.Status gdxAi() {
        gdx.step();
        return gdx.getStatus();
    }
}
