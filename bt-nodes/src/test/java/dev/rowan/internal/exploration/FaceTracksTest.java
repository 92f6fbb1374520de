package dev.rowan.internal.exploration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rowan.internal.perception.FaceSpotter;
import dev.rowan.internal.perception.Pairing;
import dev.rowan.robot.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FaceTracksTest {
    private final FaceTracks tracks = new FaceTracks();

    private static FaceSpotter.Sighting at(double x, String name) {
        return new FaceSpotter.Sighting(new Point(x, 0), 1.2, name);
    }

    @Test
    void twoFacesSideBySideKeepTheirTracksWhereNearestFirstWouldStartAThird() {
        tracks.add(List.of(at(0, "Ada"), at(0.5, "Bob")), 0);
        tracks.add(List.of(at(0.27, "Ada"), at(0.55, "Bob")), 1);
        assertThat(tracks.all())
                .extracting(track -> track.name() + track.sightings())
                .containsExactly("Ada2", "Bob2");
    }

    @Test
    void aNameSeenElsewhereFadesAndItsTrackThenExpires() {
        tracks.add(List.of(at(0, "Ada"), at(9, "Bob")), 0);
        tracks.add(List.of(at(3, "Ada")), 1);
        assertThat(tracks.all()).extracting(FaceTracks.Track::name).containsExactly(null, "Bob", "Ada");
        tracks.add(List.of(), 130);
        assertThat(tracks.all()).extracting(FaceTracks.Track::name).containsExactly("Bob", "Ada");
    }

    @Test
    void namesAreAskedByVotesAndAConfirmedOneLeavesEveryOtherFace() {
        Stream.of("Bob", "Bob", "Bob", "Bob").forEach(name -> tracks.add(List.of(at(3, name)), 0));
        Stream.of("Bob", "Cy", "Cy").forEach(name -> tracks.add(List.of(at(0, name)), 0));
        assertThat(tracks.beginAsking(new Point(0, 0), 0.5)).containsExactly("Cy", "Bob");
        assertThat(tracks.all())
                .extracting(track -> track.state() + " " + track.name())
                .containsExactly("UNCONFIRMED Bob", "ASKING Cy");
        tracks.endAsking(new Point(0, 0), 0.5, "Bob");
        assertThat(tracks.all())
                .extracting(track -> track.state() + " " + track.name())
                .containsExactly("UNCONFIRMED null", "CONFIRMED Bob");
        tracks.endAsking(new Point(3, 0), 0.5, null);
        assertThat(tracks.all().get(0).state()).isEqualTo(FaceTracks.State.FAILED);
    }

    @Test
    void thePairingCostsNoMoreThanAnyOther() {
        Random random = new Random(7);
        for (int round = 0; round < 300; round++) {
            List<Double> seen = random.doubles(random.nextInt(5), 0, 2).boxed().toList();
            List<Double> known = random.doubles(random.nextInt(5), 0, 2).boxed().toList();
            int[] pairs = Pairing.of(seen, known, (a, b) -> Math.abs(a - b), 0.5);
            assertThat(Arrays.stream(pairs).filter(pair -> pair >= 0)).doesNotHaveDuplicates();
            assertThat(IntStream.range(0, pairs.length)
                            .mapToDouble(i -> pairs[i] < 0 ? 0.5 : Math.abs(seen.get(i) - known.get(pairs[i])))
                            .sum())
                    .isCloseTo(cheapest(seen, known), within(1e-9));
        }
    }

    private static double cheapest(List<Double> seen, List<Double> known) {
        if (seen.isEmpty()) {
            return 0;
        }
        List<Double> rest = seen.subList(1, seen.size());
        return known.stream()
                .mapToDouble(taken -> Math.abs(taken - seen.get(0))
                        + cheapest(
                                rest,
                                known.stream()
                                        .filter(other -> !other.equals(taken))
                                        .toList()))
                .reduce(0.5 + cheapest(rest, known), Math::min);
    }
}
