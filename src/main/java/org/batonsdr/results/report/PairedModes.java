package org.batonsdr.results.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.batonsdr.Text;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.statistics.BatchMeans;
import org.batonsdr.results.statistics.Rate;

/**
 * The differences between modes that took turns round by round. Each cycle, in which every mode has one round, gives a pair, so what
 * the channel does to both cancels. A policy that follows the channel would bias them, and gets none. Immutable.
 */
public final class PairedModes {
    private static final int LEAST_CYCLES = 20;
    private static final double LEAST_SHARE_IN_CYCLES = 0.9;

    /** What {@code mode} has more than {@code against}; goodput in kbit/s. {@code point} is the first of those that took turns. */
    public record Difference(int point, String mode, String against, int cycles, Rate fer, Rate goodput) {}

    private final List<Difference> differences = new ArrayList<>();

    /** {@code modes} are all of the run's, in the order of its points. */
    public PairedModes(List<String> modes, List<RoundCounts> rounds) {
        if (modes.size() > 1) {
            rounds.stream()
                    .collect(Collectors.groupingBy(
                            round -> round.point() / modes.size(), TreeMap::new, Collectors.toList()))
                    .forEach((place, own) -> compare(place * modes.size(), modes, cycles(modes.size(), own)));
        }
    }

    static boolean tookTurns(int modes, List<RoundCounts> rounds) {
        return !cycles(modes, rounds).isEmpty();
    }

    /** Each in the order of the modes. None, unless nearly all rounds lie in one. */
    private static List<List<RoundCounts>> cycles(int modes, List<RoundCounts> rounds) {
        List<List<RoundCounts>> cycles = new ArrayList<>();
        int next = 0;
        while (next + modes <= rounds.size()) {
            List<RoundCounts> cycle = rounds.subList(next, next + modes);
            boolean whole = Differences.count(cycle, RoundCounts::point) == modes;
            if (whole) {
                cycles.add(cycle.stream()
                        .sorted(Comparator.comparingInt(RoundCounts::point))
                        .toList());
            }
            next += whole ? modes : 1;
        }
        return (double) cycles.size() * modes < LEAST_SHARE_IN_CYCLES * rounds.size()
                ? List.of()
                : cycles.stream()
                        .filter(cycle ->
                                cycle.stream().allMatch(round -> round.frames().dropped() == 0))
                        .toList();
    }

    private void compare(int point, List<String> modes, List<List<RoundCounts>> cycles) {
        for (int against = 0; against < modes.size() && cycles.size() >= LEAST_CYCLES; against++) {
            for (int mode = against + 1; mode < modes.size(); mode++) {
                List<RoundCounts> own = column(cycles, mode);
                List<RoundCounts> other = column(cycles, against);
                double unseen = RoundRates.UNSEEN / Math.min(RoundRates.sent(own), RoundRates.sent(other));
                double most = Math.max(
                        RoundRates.goodput(own).value(),
                        RoundRates.goodput(other).value());
                differences.add(new Difference(
                        point,
                        modes.get(mode),
                        modes.get(against),
                        cycles.size(),
                        paired(
                                own,
                                other,
                                round -> RoundRates.lost(round) / round.frames().sent(),
                                unseen),
                        paired(own, other, round -> RoundRates.kilobits(round) / round.airSeconds(), unseen * most)));
            }
        }
    }

    private static List<RoundCounts> column(List<List<RoundCounts>> cycles, int mode) {
        return cycles.stream().map(cycle -> cycle.get(mode)).toList();
    }

    private static Rate paired(
            List<RoundCounts> own, List<RoundCounts> other, ToDoubleFunction<RoundCounts> value, double leastMargin) {
        double[] ones = new double[own.size()];
        Arrays.fill(ones, 1);
        return BatchMeans.ratio(
                IntStream.range(0, own.size())
                        .mapToDouble(i -> value.applyAsDouble(own.get(i)) - value.applyAsDouble(other.get(i)))
                        .toArray(),
                ones,
                leastMargin);
    }

    public List<Difference> differences() {
        return List.copyOf(differences);
    }

    public List<String> lines(RunResult run) {
        return differences.stream()
                .map(own -> Text.format(
                        "at %s dB, %s against %s, paired over %d turns: FER %+.3g (%+.3g to %+.3g), goodput %+.1f kbit/s (%+.1f to %+.1f)",
                        Text.number(run.points().get(own.point).snrDb()),
                        own.mode,
                        own.against,
                        own.cycles,
                        own.fer.value(),
                        own.fer.low(),
                        own.fer.high(),
                        own.goodput.value(),
                        own.goodput.low(),
                        own.goodput.high()))
                .toList();
    }

    /** Appends them to a list, as those of a folder. */
    public void addTo(ArrayNode list, String folder) {
        for (Difference own : differences) {
            ObjectNode json = list.addObject()
                    .put("folder", folder)
                    .put("point", own.point)
                    .put("mode", own.mode)
                    .put("against", own.against)
                    .put("turns", own.cycles);
            json.put("fer", own.fer.value())
                    .putArray("fer_ci95")
                    .add(own.fer.low())
                    .add(own.fer.high());
            json.put("goodput_kbps", own.goodput.value())
                    .putArray("goodput_ci95")
                    .add(own.goodput.low())
                    .add(own.goodput.high());
        }
    }
}
