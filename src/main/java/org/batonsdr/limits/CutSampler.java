package org.batonsdr.limits;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.batonsdr.dsp.RandomStream;

/**
 * The mean of a chance of failure over independent fades, by seeded importance sampling. A fade is drawn as its rank, which is
 * uniform on (0, 1) under any law. Rare failures come from cuts: sets of links that are all in a deep fade. So the draws come from
 * a mixture with a component for each cut, whose ranks follow histograms that the cross-entropy method fits. Not thread-safe.
 */
final class CutSampler {
    /** The relative standard error that makes a limit good to 2%. */
    static final double PRECISION = 0.007;

    /** The ranks of a link that is not in a deep fade. Links that add up can form a cut against the second, and not the first. */
    private static final double[] LIFTED = {0.5, 0.999};

    private static final int OCTAVES = 50;
    private static final int MAX_CUTS = 256;
    /** The search for cuts ends after this many tries in a row have found no new one. */
    private static final int PATIENCE = 100;

    private static final int FITS = 4;
    private static final int BATCH = 2048;
    private static final int MAX_BATCHES = 512;
    /** The share of each fit that stays as it was, so that no region is starved of draws by chance. */
    private static final double KEPT = 0.3;
    /** The share of draws that are not biased, which bounds the weights. */
    private static final double PLAIN = 0.1;

    private final ToDoubleFunction<double[]> failure;
    private final List<DoubleUnaryOperator> quantiles;
    private final RandomStream random = new RandomStream(RandomStream.Purpose.CALIBRATION, 0);
    private final List<Cut> cuts = new ArrayList<>();
    private final double[] gains;
    /** The draw in hand: link i's rank lies between 2^-octaves[i] and half of that, or below it in the last octave. */
    private final int[] octaves;

    private static final class Cut {
        final int[] links;
        /** For each of its links, the chance of each octave. */
        final double[][] histograms;

        final double[][] seen;
        double share;
        double credit;
        double creditSquares;
        /** Its term of the mixture's density at the draw in hand. */
        double density;

        Cut(int[] links) {
            this.links = links;
            histograms = new double[links.length][OCTAVES];
            seen = new double[links.length][OCTAVES];
        }
    }

    /** {@code failure} takes the links' power gains, and {@code quantiles} give those from their ranks. */
    CutSampler(ToDoubleFunction<double[]> failure, List<DoubleUnaryOperator> quantiles) {
        this.failure = failure;
        this.quantiles = quantiles;
        gains = new double[quantiles.size()];
        octaves = new int[gains.length];
    }

    /** To a relative standard error. It refuses what it cannot bring within twice that. */
    double mean(double precision) {
        if (gains.length == 0) {
            return failure.applyAsDouble(gains);
        }
        findCuts();
        for (int round = 0; round < FITS && !cuts.isEmpty(); round++) {
            fit();
        }
        double sum = 0;
        double squares = 0;
        double error;
        int count = 0;
        do {
            for (int i = 0; i < BATCH; i++, count++) {
                double value = draw();
                sum += value;
                squares += value * value;
            }
            error = sum == 0 ? 0 : Math.sqrt(Math.max(0, squares / sum / sum - 1.0 / count));
        } while (count < 2 * BATCH || (error > precision && count < MAX_BATCHES * BATCH));
        require(
                error < 2 * precision || sum / count < 1e-9,
                "sampling finds this network's limits only to %.0f%%; make it smaller, or let fewer of its links fade slowly",
                200 * error);
        return Math.min(1, sum / count);
    }

    /** Starts with every link in its deepest fade, and lifts them in a random order while the failure lasts. */
    private void findCuts() {
        Set<BitSet> found = new HashSet<>();
        for (int idle = 0; idle < PATIENCE + 8 * found.size(); idle++) {
            BitSet deep = new BitSet();
            deep.set(0, gains.length);
            Arrays.setAll(gains, link -> gain(link, OCTAVES));
            if (!fails()) {
                return;
            }
            for (int link : random.permutation(gains.length)) {
                gains[link] = quantiles.get(link).applyAsDouble(LIFTED[idle % LIFTED.length]);
                if (fails()) {
                    deep.clear(link);
                } else {
                    gains[link] = gain(link, OCTAVES);
                }
            }
            if (found.add(deep) && !deep.isEmpty()) {
                cuts.add(outline(deep.stream().toArray()));
                idle = 0;
            }
            require(
                    cuts.size() <= MAX_CUTS,
                    "a flow of this network has over %d cuts, too many for its limits; use fewer relays side by side, or make some links ideal",
                    MAX_CUTS);
        }
        double total = cuts.stream().mapToDouble(cut -> cut.share).sum();
        cuts.forEach(cut -> cut.share = (1 - KEPT) * cut.share / total + KEPT / cuts.size());
    }

    /** A first guess, which peaks at a corner of the failures: where all its links are about as strong as they can be together. */
    private Cut outline(int[] links) {
        int[] edges = Arrays.stream(links).map(link -> edge(link, OCTAVES)).toArray();
        int shift = -1;
        do {
            shift++;
            for (int i = 0; i < links.length; i++) {
                gains[links[i]] = gain(links[i], Math.min(OCTAVES, edges[i] + shift));
            }
        } while (!fails());
        Cut cut = new Cut(links);
        cut.share = 1;
        for (int i = 0; i < links.length; i++) {
            int shifted = Math.min(OCTAVES, edges[i] + shift);
            // A link that does not add to the others need not give way to them.
            int peak = edge(links[i], shifted) == edges[i] ? edges[i] : shifted;
            double[] masses = IntStream.range(0, OCTAVES)
                    .map(octave -> octave + 1 - peak)
                    .mapToDouble(deeper -> deeper >= 0 ? Math.pow(0.6, deeper) : 0.5 / Math.pow(deeper, 2))
                    .toArray();
            double total = Arrays.stream(masses).sum();
            Arrays.setAll(cut.histograms[i], octave -> masses[octave] / total);
            cut.share *= Math.scalb(1.0, -peak);
        }
        return cut;
    }

    /** The first octave in which one link keeps the failure up, while the others stay. It leaves the link in the octave {@code back}. */
    private int edge(int link, int back) {
        int edge = 0;
        do {
            gains[link] = gain(link, ++edge);
        } while (edge < back && !fails());
        gains[link] = gain(link, back);
        return edge;
    }

    private double gain(int link, int octave) {
        return quantiles.get(link).applyAsDouble(Math.scalb(1.0, -octave));
    }

    private boolean fails() {
        return failure.applyAsDouble(gains) > 0.5;
    }

    /** Moves the mixture towards the weighted failures of some draws. */
    private void fit() {
        for (int i = 0; i < BATCH + 100 * cuts.size(); i++) {
            double value = draw();
            double density = value == 0 ? 0 : density();
            for (int c = 0; value > 0 && c < cuts.size(); c++) {
                Cut cut = cuts.get(c);
                double credit = value * cut.density / density;
                cut.credit += credit;
                cut.creditSquares += credit * credit;
                for (int link = 0; link < cut.links.length; link++) {
                    cut.seen[link][octaves[cut.links[link]]] += credit;
                }
            }
        }
        double total = cuts.stream().mapToDouble(cut -> cut.credit).sum();
        for (Cut cut : cuts) {
            // A few heavy draws say little of a histogram.
            double effective = cut.credit * cut.credit / Math.max(Double.MIN_NORMAL, cut.creditSquares);
            double step = (1 - KEPT) * effective / (effective + 10);
            for (int link = 0; cut.credit > 0 && link < cut.links.length; link++) {
                for (int octave = 0; octave < OCTAVES; octave++) {
                    cut.histograms[link][octave] +=
                            step * (cut.seen[link][octave] / cut.credit - cut.histograms[link][octave]);
                }
                Arrays.fill(cut.seen[link], 0);
            }
            cut.share += total > 0 ? (1 - KEPT) * (cut.credit / total - cut.share) : 0;
            cut.credit = 0;
            cut.creditSquares = 0;
        }
    }

    /** The chance of failure in one draw, times its weight. */
    private double draw() {
        for (int link = 0; link < gains.length; link++) {
            place(link, random.nextDouble());
        }
        double pick = (random.nextDouble() - PLAIN) / (1 - PLAIN);
        for (int c = 0; pick > 0 && c < cuts.size(); c++) {
            Cut cut = cuts.get(c);
            pick -= cut.share;
            for (int i = 0; pick <= 0 && i < cut.links.length; i++) {
                int octave = 0;
                for (double rest = random.nextDouble() - cut.histograms[i][0]; rest > 0 && octave < OCTAVES - 1; ) {
                    rest -= cut.histograms[i][++octave];
                }
                place(cut.links[i], Math.scalb(1.0, -octave) - width(octave) * random.nextDouble());
            }
        }
        double chance = failure.applyAsDouble(gains);
        return chance == 0 || cuts.isEmpty() ? chance : chance / density();
    }

    private void place(int link, double rank) {
        octaves[link] = Math.max(0, Math.min(OCTAVES - 1, -1 - Math.getExponent(rank)));
        gains[link] = quantiles.get(link).applyAsDouble(rank);
    }

    private static double width(int octave) {
        return 1.0 / (1L << Math.min(octave + 1, OCTAVES - 1));
    }

    /** The mixture's, at the draw in hand. */
    private double density() {
        double density = PLAIN;
        for (Cut cut : cuts) {
            cut.density = (1 - PLAIN) * cut.share;
            for (int i = 0; i < cut.links.length; i++) {
                int octave = octaves[cut.links[i]];
                cut.density *= cut.histograms[i][octave] / width(octave);
            }
            density += cut.density;
        }
        return density;
    }
}
