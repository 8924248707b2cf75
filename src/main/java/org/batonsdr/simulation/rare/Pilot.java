package org.batonsdr.simulation.rare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.results.BatchCounter;
import org.batonsdr.scheme.Reception;
import org.batonsdr.statistics.WeightedErrors;

/**
 * Tunes a {@link Sampler} by the cross-entropy method, on frames that do not count. After each round it fits one mixture to
 * the frames that each decoder has lost, and gives the larger shares to the decoders that lag.
 */
public final class Pilot {
    private static final int LEAST_ROUNDS = 4;
    private static final int MOST_ROUNDS = 16;
    private static final int BATCHES_PER_ROUND = 4;
    private static final int LEAST_FRAMES_PER_ROUND = 1024;
    /** The effective errors in one round at which a decoder is tuned. */
    private static final int TUNED = 20;
    /** So many of the heaviest frames count alike, so that one cannot capture the fit. */
    private static final int LEVELLED = 16;

    private static final int FITTED_FRAMES = 256;
    private static final int FITTING_STEPS = 8;

    private final Sampler sampler;
    private final BatchCounter counter;
    private final Reception reception;
    private final Runnable transmit;
    private final Runnable count;
    private final List<Learner> learners;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Lost(double weight, double[][] ratios) {}

    /** The lost frames of one of the {@link Sampler#starts}, and the fit to them. */
    private static final class Stratum {
        final List<Lost> lost = new ArrayList<>();
        final Mixture start;
        Mixture mixture;
        WeightedErrors lastRound = WeightedErrors.NONE;

        Stratum(Mixture start) {
            this.start = start;
            mixture = start;
        }

        double weight() {
            return lost.stream().mapToDouble(Lost::weight).sum();
        }

        /** Until it is tuned, its fit may have settled on frames that count for nothing, so it keeps looking. */
        Mixture searching() {
            return lastRound.effective() >= TUNED ? mixture : mixture.blend(start, 0.5);
        }

        void fit() {
            if (lost.isEmpty()) {
                return;
            }
            double[][][] frames = resample(lost);
            for (int step = 0; step < FITTING_STEPS; step++) {
                mixture = mixture.fitted(frames);
            }
        }
    }

    /** What is known of one decoder's failures. */
    private final class Learner {
        final int decoder;
        final List<Stratum> strata = sampler.starts.stream().map(Stratum::new).toList();
        WeightedErrors lastRound = WeightedErrors.NONE;
        double need = 1;

        Learner(int decoder) {
            this.decoder = decoder;
        }

        /** Half of the frames go to the strata alike, and half by their parts of the rate. */
        Mixture mixture() {
            if (strata.size() == 1) {
                return strata.get(0).mixture;
            }
            double total = strata.stream().mapToDouble(Stratum::weight).sum();
            return Mixture.of(
                    strata.stream().map(Stratum::searching).toList(),
                    strata.stream()
                            .mapToDouble(stratum -> 1.0 / strata.size() + (total > 0 ? stratum.weight() / total : 0))
                            .toArray());
        }
    }

    /** {@code transmit} sends a new batch into {@code reception}, and {@code count} decodes that into {@code counter}. */
    public Pilot(Sampler sampler, BatchCounter counter, Reception reception, Runnable transmit, Runnable count) {
        this.sampler = sampler;
        this.counter = counter;
        this.reception = reception;
        this.transmit = transmit;
        this.count = count;
        learners = IntStream.range(0, sampler.setup.experiment().decoders().size())
                .mapToObj(Learner::new)
                .toList();
    }

    public void run() {
        int batches = Math.max(BATCHES_PER_ROUND, LEAST_FRAMES_PER_ROUND * sampler.effort() / sampler.frames);
        int leastRounds = sampler.starts.size() > 1 ? 2 * LEAST_ROUNDS : LEAST_ROUNDS;
        for (int round = 0; round < leastRounds || (round < MOST_ROUNDS && !isTuned()); round++) {
            for (Learner learner : learners) {
                learner.lastRound = WeightedErrors.NONE;
                learner.strata.forEach(stratum -> stratum.lastRound = WeightedErrors.NONE);
            }
            for (int batch = 0; batch < batches; batch++) {
                transmit.run();
                count.run();
                collect();
                if (round < LEAST_ROUNDS && batch == 0) {
                    findSoftDecoders();
                }
            }
            learners.forEach(learner -> learner.strata.forEach(Stratum::fit));
            share();
        }
        for (Learner learner : learners) {
            learner.strata.stream()
                    .flatMap(stratum -> stratum.lost.stream())
                    .forEach(lost -> sampler.noteLost(learner.decoder, lost.weight(), lost.ratios()));
        }
    }

    private boolean isTuned() {
        return learners.stream()
                .allMatch(learner -> learner.lastRound.effective() >= TUNED || sampler.doubts(learner.decoder));
    }

    private void collect() {
        for (int frame = 0; frame < sampler.frames; frame++) {
            double weight = counter.isLost(frame) ? sampler.weight(frame) : 0;
            if (weight > Bias.NEGLIGIBLE) {
                Lost lost = new Lost(weight, sampler.lastRatios());
                int place = sampler.stratum(lost.ratios());
                for (Learner learner : learners) {
                    if (counter.errorsOf(learner.decoder).errorsIn(frame) > 0) {
                        Stratum stratum = learner.strata.get(place);
                        stratum.lost.add(lost);
                        stratum.lastRound = stratum.lastRound.plus(weight);
                        learner.lastRound = learner.lastRound.plus(weight);
                    }
                }
            }
        }
    }

    /** Decodes the batch again with its ratios resized, which changes nothing for a hard decoder. */
    private void findSoftDecoders() {
        List<int[]> before = learners.stream().map(this::errors).toList();
        for (int slot = 0; slot < sampler.setup.scheme().slots().size(); slot++) {
            SoftPlanes bits = reception.slot(slot).bits();
            for (int position = 0; position < bits.length(); position++) {
                float[] llrs = bits.llrs(position);
                for (int frame = 0; frame < bits.frames(); frame++) {
                    llrs[frame] *= 1 + 0.25f * (position % 5);
                }
            }
        }
        count.run();
        learners.stream()
                .filter(learner -> !Arrays.equals(before.get(learner.decoder), errors(learner)))
                .forEach(learner -> sampler.doubts.foundSoft(learner.decoder));
    }

    private int[] errors(Learner learner) {
        return IntStream.range(0, sampler.frames)
                .map(counter.errorsOf(learner.decoder)::errorsIn)
                .toArray();
    }

    /** Frames at even steps of the summed weight, which then count alike. */
    private static double[][][] resample(List<Lost> lost) {
        double[] sorted = lost.stream().mapToDouble(Lost::weight).sorted().toArray();
        double heaviest = sorted[Math.max(0, sorted.length - LEVELLED)];
        double[] weights = lost.stream()
                .mapToDouble(one -> Math.min(heaviest, one.weight()))
                .toArray();
        double step = Bias.sum(weights, 0, weights.length) / FITTED_FRAMES;
        List<double[][]> frames = new ArrayList<>();
        double left = step / 2;
        for (int i = 0; i < weights.length; i++) {
            for (left -= weights[i]; left < 0; left += step) {
                frames.add(lost.get(i).ratios());
            }
        }
        return frames.toArray(double[][][]::new);
    }

    /** A decoder needs the share that it had, over the effective errors that this brought it. */
    private void share() {
        double total = 0;
        for (Learner learner : learners) {
            double errors = Math.max(learner.lastRound.effective(), 2);
            learner.need = sampler.doubts(learner.decoder) ? 0 : learner.need / errors;
            total += learner.need;
        }
        for (Learner learner : learners) {
            learner.need = 0.5 / learners.size() + (total > 0 ? learner.need / total : 0);
        }
        sampler.follow(Mixture.of(
                learners.stream().map(Learner::mixture).toList(),
                learners.stream().mapToDouble(learner -> learner.need).toArray()));
    }
}
