package org.batonsdr.results.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.batonsdr.Text;
import org.batonsdr.network.Link;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.RunResult;
import org.junit.jupiter.api.Test;

/** Made-up logs of rounds that take 10 ms and send 100 frames of 50 bits, which is 500 kbit/s. */
class RoundsReportTest {
    private static final List<String> MODES = List.of("a", "b");

    private static RoundCounts round(int mode, int delivered, double db, String label) {
        RoundCounts.Frames frames = delivered < 0
                ? new RoundCounts.Frames(100, 0, 100, 0, 0)
                : new RoundCounts.Frames(100, 0, 0, delivered, 50L * delivered);
        return new RoundCounts(mode, 0, 0, 0.01, MODES.get(mode), "joint", frames, Map.of(Link.DIRECT, db), label);
    }

    private static List<Curve.Point> points(String x, boolean goodput, boolean cdf) {
        // A second each: clean, half lost with every tenth round dropped, and not heard. One more round makes no
        // window.
        List<RoundCounts> rounds = IntStream.range(0, 301)
                .mapToObj(i -> i < 100
                        ? round(0, 100, 9.7 + i % 2 * 0.5, "desk")
                        : i < 200
                                ? round(0, i % 10 == 0 ? -1 : 50, i % 2 * 0.4 - 0.2, "hall")
                                : round(0, 0, Double.NEGATIVE_INFINITY, "hall"))
                .toList();
        return new RoundsFigure(
                        List.of(new RoundsFigure.Log("", RunResult.Level.RADIO, rounds)),
                        new RoundsFigure.Request(x, goodput, cdf, OptionalDouble.of(1)))
                .curves()
                .get(0)
                .points();
    }

    private static List<String> values(List<Curve.Point> points) {
        return points.stream()
                .map(point -> Text.format("%.1f: %.2f", point.x(), point.rate().value()))
                .toList();
    }

    @Test
    void roundsAreBinnedByTimeLabelOrLevelWithoutThoseThatWereDropped() {
        assertThat(values(points("time", true, false))).containsExactly("0.5: 500.00", "1.5: 250.00", "2.5: 0.00");
        assertThat(values(points("time", true, true))).containsExactly("0.0: 0.33", "250.0: 0.67", "500.0: 1.00");
        assertThat(values(points("label", false, false))).containsExactly("0.0: 0.00", "1.0: 0.76");
        assertThat(values(points("source-destination", false, false))).containsExactly("0.0: 0.50", "10.0: 0.00");
        assertThat(points("label", false, false).get(0).rate().high())
                .isCloseTo(1 - Math.pow(0.025, 1e-4), within(1e-6));
        assertThatThrownBy(() -> points("a-b", false, false)).hasMessageContaining("source-destination");
    }

    /** Of 400 logs, 380 should be covered, give or take 4.4. An interval of independent rounds would cover about 100. */
    @Test
    void thePairedDifferenceCoversTheTruthThoughFadesLastForFortyTurns() {
        SplittableRandom random = new SplittableRandom(1);
        int covered = 0;
        for (int log = 0; log < 400; log++) {
            List<RoundCounts> rounds = new ArrayList<>();
            boolean faded = random.nextBoolean();
            for (int turn = 0; turn < 3000; turn++) {
                faded ^= random.nextInt(40) == 0;
                int shared = random.nextInt(40);
                rounds.add(round(0, (faded ? 40 : 100) - shared, 0, ""));
                rounds.add(round(1, turn % 500 == 0 ? -1 : (faded ? 60 : 100) - shared, 0, ""));
            }
            PairedModes.Difference difference =
                    new PairedModes(MODES, rounds).differences().get(0);
            assertThat(difference.cycles()).isEqualTo(2994);
            assertThat(difference.goodput().value())
                    .isCloseTo(-500 * difference.fer().value(), within(1e-6));
            assertThat(difference.fer().high() - difference.fer().low()).isLessThan(0.1);
            covered +=
                    difference.fer().low() <= -0.1 && -0.1 <= difference.fer().high() ? 1 : 0;
        }
        assertThat(covered).isBetween(364, 394);
    }

    @Test
    void modesInTurnGetAGenieWhoTakesTheBestOfEachWindowAndAPolicyGetsOneCurve() {
        List<RoundCounts> inTurn = IntStream.range(0, 200)
                .mapToObj(i -> round(i % 2, i % 2 == 1 ? 60 : i < 100 ? 100 : 20, 0, ""))
                .toList();
        List<RoundCounts> chosen = IntStream.range(0, 200)
                .mapToObj(i -> i < 110 ? round(0, i < 100 ? 100 : 20, 0, "") : round(1, 60, 0, ""))
                .toList();
        List<Curve> curves = new RoundsFigure(
                        List.of(
                                new RoundsFigure.Log("x", RunResult.Level.RADIO, inTurn),
                                new RoundsFigure.Log("y", RunResult.Level.RADIO, chosen)),
                        new RoundsFigure.Request("time", true, false, OptionalDouble.of(1)))
                .curves();
        assertThat(curves.stream().map(curve -> curve.label().replaceFirst(", \\w+$", " ") + values(curve.points())))
                .containsExactly(
                        "x, a [0.5: 500.00, 1.5: 100.00]",
                        "x, b [0.5: 300.00, 1.5: 300.00]",
                        "x, genie [0.5: 500.00, 1.5: 300.00]",
                        "y, policy [0.5: 500.00, 1.5: 280.00]");
    }

    @Test
    void theTimelinePassesOverModesThatWereOnlyTriedOrTookTurns() {
        ModeTimeline chosen = new ModeTimeline();
        ModeTimeline inTurn = new ModeTimeline();
        for (int i = 0; i < 300; i++) {
            chosen.accept(round(i == 50 || (i >= 120 && i < 250) ? 1 : 0, 100, 0, ""));
            inTurn.accept(round(i % 2, 100, 0, ""));
        }
        assertThat(chosen.line()).hasValue("modes: a from 0.0 s, b from 1.2 s, a from 2.5 s");
        assertThat(inTurn.line()).isEmpty();
    }

    @Test
    void modesThatFollowedTheChannelAreNotPaired() {
        assertThat(new PairedModes(
                                MODES,
                                IntStream.range(0, 2000)
                                        .mapToObj(i -> round(i % 10 == 0 ? 1 : 0, 90, 0, ""))
                                        .toList())
                        .differences())
                .isEmpty();
    }
}
