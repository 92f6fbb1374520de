package dev.rowan.internal.ros;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowan.internal.ros.devices.ImageBudget;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageBudgetTest {
    private final ImageBudget budget = new ImageBudget(18);

    private double megabits(double depth, double colour, double delay, double now) {
        ImageBudget.Periods periods = budget.share(depth * 1e6, colour * 1e6, delay, now);
        return depth / periods.depth() + colour / periods.colour();
    }

    @ParameterizedTest
    @CsvSource({"14.7, 1.5", "4, 0.6", "0.2, 0.1", "0.3, 22", "14.7, 22"})
    void bothStreamsTogetherKeepWithinIt(double depth, double colour) {
        assertThat(megabits(depth, colour, 0.1, 0)).isLessThanOrEqualTo(18.001);
    }

    @Test
    void lateImagesAreAskedForLessButStillOnceASecondAndLaterForMoreAgain() {
        assertThat(DoubleStream.of(0, 1, 5, 10, 15).map(now -> Math.rint(0.01 + megabits(3, 1, 2, now))))
                .containsExactly(9.0, 9.0, 5.0, 4.0, 4.0);
        assertThat(DoubleStream.of(20, 80, 150, 220, 290).map(now -> Math.rint(0.01 + megabits(3, 1, 0.1, now))))
                .containsExactly(4.0, 6.0, 9.0, 14.0, 18.0);
    }
}
