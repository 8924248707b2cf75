package org.batonsdr.simulation;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.results.PointCounts;

/**
 * A star's FER for any Es/N0 on its links, from three simulated curves: with the direct link alone, with the relays' alone, and
 * with both alike. Between those, the inverse of the SNR that an error rate needs goes linearly with the weaker path's share, which
 * is exact for maximal-ratio combining. Immutable.
 */
public final class ModeCurves {
    /** The error rates at which the curves are held. */
    private static final double[] RATES = {0.9, 0.5, 0.1, 0.01, 0.001};

    private static final double LOWEST_DB = -12;
    private static final double HIGHEST_DB = 60;
    private static final double DEAD_DB = 60;
    private static final int ENOUGH_ERRORS = 40;
    private static final int MOST_FRAMES = 2048;

    private final Network network;
    // For each rate, one over the SNR that it needs; zero if no SNR gives it.
    private final double[] direct;
    private final double[] relayed;
    private final double[] both;

    public ModeCurves(ResolvedExperiment mode, Fading fading) {
        network = mode.scheme().network();
        boolean relays = network.slots().size() > 1;
        direct = simulate(mode, fading, -DEAD_DB);
        relayed = relays ? simulate(mode, fading, DEAD_DB) : new double[RATES.length];
        both = relays ? simulate(mode, fading, 0) : direct;
    }

    private static double[] simulate(ResolvedExperiment mode, Fading fading, double relayGainDb) {
        ResolvedExperiment experiment = mode.alone().with(mode.channel().evenly(fading, relayGainDb));
        BatchSimulator simulator = new BatchSimulator(experiment);
        DoubleUnaryOperator rate = db -> {
            PointCounts counts = PointCounts.empty(experiment);
            int decoder = experiment.strongestDecoder();
            while (counts.frames() < MOST_FRAMES && counts.total(decoder).frameErrors() < ENOUGH_ERRORS) {
                counts = counts.plus(simulator.run(new Batch(
                        db - Math.max(0, relayGainDb), counts.frames(), counts.frames() + Batch.size(experiment))));
            }
            return (counts.total(decoder).frameErrors() + 0.3) / (counts.frames() + 0.6);
        };
        double db = LOWEST_DB;
        while (db < HIGHEST_DB && rate.applyAsDouble(db + 3) > RATES[0]) {
            db += 3;
        }
        double step = fading.speed() == Fading.Speed.SLOW ? 3 : fading.speed() == Fading.Speed.FAST ? 1 : 0.5;
        double[] inverses = new double[RATES.length];
        double before = logOdds(rate.applyAsDouble(db));
        for (int level = 0; level < RATES.length && db < HIGHEST_DB; db += step) {
            double after = logOdds(rate.applyAsDouble(db + step));
            for (; level < RATES.length && after <= logOdds(RATES[level]); level++) {
                double share = before > logOdds(RATES[level])
                        ? (before - logOdds(RATES[level])) / (before - after)
                        : 0.01 * level;
                inverses[level] = Decibels.toRatio(-db - share * step);
            }
            before = after;
        }
        return inverses;
    }

    private static double logOdds(double rate) {
        return StrictMath.log(rate / (1 - rate));
    }

    /** {@code snr} gives each link's Es/N0, as a ratio. */
    public double frameErrorRate(ToDoubleFunction<Link> snr) {
        double directSnr = snr.applyAsDouble(Link.DIRECT);
        List<Slot> relays = network.slots().subList(1, network.slots().size());
        double rate = 0;
        // Over each set of relays that decode. One that fails is silent or, if it cannot tell, ruins the frame unless
        // it is the weaker.
        for (int set = 0; set < 1 << relays.size(); set++) {
            double chance = 1;
            double onward = 0;
            for (int i = 0; i < relays.size(); i++) {
                double first =
                        snr.applyAsDouble(new Link(Role.SOURCE, relays.get(i).sender()));
                double second = snr.applyAsDouble(new Link(relays.get(i).sender(), Role.DESTINATION));
                double fails = network.amplifies() ? 0 : combined(first, 0);
                boolean decodes = (set >> i & 1) != 0;
                chance *= decodes ? 1 - fails : fails;
                onward += !decodes
                        ? 0
                        : (network.amplifies() ? first * second / (first + second + 1) : second) / relays.size();
            }
            boolean ruined = set != (1 << relays.size()) - 1
                    && !network.maySkip()
                    && 2 * strongestOnward(snr, relays) > directSnr;
            rate += chance * (ruined ? 1 : combined(directSnr, onward));
        }
        return rate;
    }

    private static double strongestOnward(ToDoubleFunction<Link> snr, List<Slot> relays) {
        return relays.stream()
                .mapToDouble(slot -> snr.applyAsDouble(new Link(slot.sender(), Role.DESTINATION)))
                .max()
                .orElse(0);
    }

    private double combined(double directSnr, double relaySnr) {
        double strong = Math.max(directSnr, relaySnr);
        if (!(strong > 0)) {
            return 1;
        }
        double share = Math.min(directSnr, relaySnr) / strong;
        double[] alone = directSnr >= relaySnr ? direct : relayed;
        double[] marginsDb = IntStream.range(0, RATES.length)
                .mapToDouble(level -> strong * ((1 - share) * alone[level] + share * both[level]))
                .takeWhile(margin -> margin > 0)
                .map(Decibels::of)
                .toArray();
        if (marginsDb.length < 2) {
            return 1;
        }
        int level = 0;
        while (level < marginsDb.length - 2 && marginsDb[level + 1] > 0) {
            level++;
        }
        double along = marginsDb[level] / Math.max(1e-3, marginsDb[level] - marginsDb[level + 1]);
        double odds = logOdds(RATES[level]) + along * (logOdds(RATES[level + 1]) - logOdds(RATES[level]));
        return 1 / (1 + StrictMath.exp(-odds));
    }
}
