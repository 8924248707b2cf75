package org.batonsdr.simulation.rare;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.results.BatchCounter;
import org.batonsdr.results.statistics.WeightedErrors;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Scheme;

/**
 * Tunes a {@link Sampler} by the cross-entropy method, on frames that do not count. After each round it fits one mixture to
 * the frames that each decoder has lost, and gives the larger shares to the decoders that lag.
 */
public final class TrialRun {
    private static final int LEAST_ROUNDS = 4;
    private static final int MOST_ROUNDS = 16;
    private static final int BATCHES_PER_ROUND = 4;
    private static final int LEAST_FRAMES_PER_ROUND = 1024;
    /** The first round draws so many frames for each stratum, before any fit can turn away from it. */
    private static final int EXPLORING_FRAMES = 1024;
    /** A stratum that holds this share of a rate must have lost several frames of like weight in a round. */
    private static final double NOTABLE_SHARE = 0.1;

    private final Sampler sampler;
    private final BatchCounter counter;
    private final Reception reception;
    private final Runnable transmit;
    private final Runnable count;
    private final IntPredicate failedCrc;
    private final List<Learner> learners;
    private final FalsePasses falsePasses;

    /** What is known of one decoder's failures. */
    private final class Learner {
        final int decoder;
        final List<Stratum> strata = sampler.starts.stream().map(Stratum::new).toList();
        WeightedErrors lastRound = WeightedErrors.NONE;
        double need = 1;

        Learner(int decoder) {
            this.decoder = decoder;
        }

        double lostWeight() {
            return strata.stream().mapToDouble(Stratum::weight).sum();
        }

        boolean isTuned() {
            double notable = NOTABLE_SHARE * lostWeight();
            return lastRound.effective() >= Stratum.TUNED
                    && strata.stream()
                            .allMatch(stratum ->
                                    stratum.weight() < notable || stratum.lastRound.effective() >= Stratum.TUNED / 4.0);
        }

        boolean mindsFalsePasses() {
            return !sampler.experiment.decoders().get(decoder).equals(Scheme.DIRECT)
                    && falsePasses.matter(lostWeight());
        }

        /** Half of the frames go to the strata alike, and half by their parts of the rate. */
        Mixture mixture() {
            if (strata.size() == 1) {
                return strata.get(0).mixture;
            }
            double total = lostWeight();
            return Mixture.of(
                    strata.stream().map(Stratum::searching).toList(),
                    strata.stream()
                            .mapToDouble(stratum -> 1.0 / strata.size() + (total > 0 ? stratum.weight() / total : 0))
                            .toArray());
        }
    }

    /**
     * @param transmit sends a new batch into {@code reception}
     * @param count decodes that into {@code counter}
     * @param failedCrc whether a CRC caught a wrong word in a frame of that batch
     */
    public TrialRun(
            Sampler sampler,
            BatchCounter counter,
            Reception reception,
            Runnable transmit,
            Runnable count,
            IntPredicate failedCrc) {
        this.failedCrc = failedCrc;
        falsePasses = new FalsePasses(
                new Stratum(sampler.untuned),
                sampler.experiment.scheme().forwarding().crcBits());
        this.sampler = sampler;
        this.counter = counter;
        this.reception = reception;
        this.transmit = transmit;
        this.count = count;
        learners = IntStream.range(0, sampler.experiment.decoders().size())
                .mapToObj(Learner::new)
                .toList();
    }

    public void run() {
        int batches = Math.max(BATCHES_PER_ROUND, LEAST_FRAMES_PER_ROUND * sampler.effort() / sampler.frames);
        int leastRounds = sampler.starts.size() > 1 ? 2 * LEAST_ROUNDS : LEAST_ROUNDS;
        int exploring = Math.max(batches, sampler.starts.size() * EXPLORING_FRAMES / sampler.frames);
        sampler.explore();
        for (int round = 0; round < leastRounds || (round < MOST_ROUNDS && !isTuned()); round++) {
            for (Learner learner : learners) {
                learner.lastRound = WeightedErrors.NONE;
                learner.strata.forEach(stratum -> stratum.lastRound = WeightedErrors.NONE);
            }
            for (int batch = 0; batch < (round == 0 ? exploring : batches); batch++) {
                transmit.run();
                count.run();
                collect();
                if (round < LEAST_ROUNDS && batch == 0) {
                    findSoftDecoders();
                }
            }
            learners.forEach(learner -> learner.strata.forEach(Stratum::fit));
            sampler.follow(share());
        }
        List<Learner> exposed =
                learners.stream().filter(Learner::mindsFalsePasses).toList();
        if (!exposed.isEmpty()) {
            awaitFalsePasses(exposed);
        }
        for (Learner learner : learners) {
            learner.strata.stream()
                    .flatMap(stratum -> stratum.frames.stream())
                    // Tuning may have made a frame lighter.
                    .forEach(lost ->
                            sampler.noteLost(learner.decoder, Math.min(lost.weight(), sampler.weight(lost.ratios()))));
        }
    }

    /** Draws frames where a CRC is put to the test, and has these decoders' points last until one false pass is a small part of them. */
    private void awaitFalsePasses(List<Learner> exposed) {
        for (int round = 0; round < LEAST_ROUNDS; round++) {
            falsePasses.caught().fit();
        }
        double leastLost =
                exposed.stream().mapToDouble(Learner::lostWeight).min().orElseThrow();
        sampler.divert(falsePasses.caught().mixture, falsePasses.share(leastLost));
        double weight = falsePasses.typicalWeight(sampler);
        exposed.forEach(learner -> sampler.noteLost(learner.decoder, weight));
    }

    private boolean isTuned() {
        return learners.stream().allMatch(learner -> learner.isTuned() || sampler.doubts.about(learner.decoder));
    }

    private void collect() {
        for (int frame = 0; frame < sampler.frames; frame++) {
            boolean caught = frame % FalsePasses.STRIDE == 0 && failedCrc.test(frame);
            double weight = caught || counter.isLost(frame) ? sampler.weight(frame) : 0;
            if (weight > Bias.NEGLIGIBLE) {
                Stratum.Frame drawn = new Stratum.Frame(weight, sampler.lastRatios());
                if (caught) {
                    falsePasses.caught().add(drawn);
                }
                int place = sampler.stratum(drawn.ratios());
                for (Learner learner : learners) {
                    if (counter.errorsOf(learner.decoder).errorsIn(frame) > 0) {
                        learner.strata.get(place).add(drawn);
                        learner.lastRound = learner.lastRound.plus(weight);
                    }
                }
            }
        }
    }

    /** Decodes the batch again with its ratios resized, which changes nothing for a hard decoder. */
    private void findSoftDecoders() {
        List<int[]> before = learners.stream().map(this::errors).toList();
        for (int slot = 0; slot < sampler.experiment.scheme().blocks().size(); slot++) {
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
                .forEach(learner -> sampler.doubts.soft().set(learner.decoder));
    }

    private int[] errors(Learner learner) {
        return IntStream.range(0, sampler.frames)
                .map(counter.errorsOf(learner.decoder)::errorsIn)
                .toArray();
    }

    /** A decoder needs the share that it had, over the effective errors that this brought it. */
    private Mixture share() {
        double total = 0;
        for (Learner learner : learners) {
            double errors = Math.max(learner.lastRound.effective(), 2);
            learner.need = sampler.doubts.about(learner.decoder) ? 0 : learner.need / errors;
            total += learner.need;
        }
        for (Learner learner : learners) {
            learner.need = 0.5 / learners.size() + (total > 0 ? learner.need / total : 0);
        }
        return Mixture.of(
                learners.stream().map(Learner::mixture).toList(),
                learners.stream().mapToDouble(learner -> learner.need).toArray());
    }
}
