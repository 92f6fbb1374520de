package dev.rowan.internal.load;

import dev.rowan.bt.NodeType;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.controls.RoundRobin;
import dev.rowan.internal.controls.SequenceWithMemory;
import dev.rowan.internal.controls.ThresholdParallel;
import dev.rowan.internal.decorators.BlackboardCheck;
import dev.rowan.internal.decorators.Repeat;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The nodes that only format 3 has, or that mean something else there. */
public final class FormatThreeNodes {
    private static final Map<String, NodeType> BY_NAME = Stream.of(
                    SequenceWithMemory.FORMAT_THREE,
                    ThresholdParallel.TYPE,
                    RoundRobin.FORMAT_THREE,
                    Repeat.repeat(false),
                    Repeat.retry("RetryUntilSuccessful", false),
                    Repeat.retry("RetryUntilSuccesful", false),
                    BlackboardCheck.of("BlackboardCheckInt", ValueType.INTEGER),
                    BlackboardCheck.of("BlackboardCheckDouble", ValueType.NUMBER),
                    BlackboardCheck.of("BlackboardCheckBool", ValueType.BOOLEAN),
                    BlackboardCheck.of("BlackboardCheckString", ValueType.TEXT))
            .collect(Collectors.toUnmodifiableMap(NodeType::name, type -> type));

    private FormatThreeNodes() {}

    public static Optional<NodeType> find(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }
}
