package org.batonsdr.simulation.rare;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;

/**
 * How each symbol of one frame on one link stands against each other symbol that could have been sent. The odds are given the
 * gain if that is slow, and over the fading otherwise. Not thread-safe.
 */
final class Rivals {
    /** A rival whose bound is below the exponential of minus this is left alone. */
    private static final double FARTHEST = GaussianTail.LIMIT * GaussianTail.LIMIT / 2.0;

    private static final int CRAIG_STEPS = 1024;
    private static final Odds NEVER = new Odds(0, 0, 0);

    final Alphabet alphabet;
    final DrawnLink link;

    // Of the frame in hand, by symbol and then rival.
    /** The chance that the rival is likelier than what was sent. */
    final double[] chance;
    /** Its root by the rival's bits, which ranks one symbol's many wrong bits with as many in different symbols. */
    final double[] chancePerBit;
    /** Bhattacharyya's bound on that chance, which is the mean of {@link #root}. */
    final double[] bound;
    /** The root of the rival's likelihood over that of what was sent. */
    final double[] root;

    private final boolean slow;
    private final Signal step;
    /** By label and then rival; on slow fading, only for the frame in hand. */
    private final Odds[] odds;

    private final int[] oddsFrame;
    private int frame = -1;

    private record Odds(double chance, double chancePerBit, double bound) {
        static Odds of(double chance, double bound, int rival) {
            int bits = Integer.bitCount(rival);
            return new Odds(chance, bits == 1 ? chance : StrictMath.pow(chance, 1.0 / bits), bound);
        }
    }

    Rivals(Alphabet alphabet, DrawnLink link) {
        this.alphabet = alphabet;
        this.link = link;
        chance = new double[link.symbols * alphabet.size];
        chancePerBit = new double[chance.length];
        bound = new double[chance.length];
        root = new double[chance.length];
        slow = link.law.fading().speed() == Fading.Speed.SLOW;
        step = new Signal(link.transmit);
        odds = new Odds[alphabet.size * alphabet.size];
        oddsFrame = new int[alphabet.size];
        Map<List<Double>, Double> known = new HashMap<>();
        Arrays.setAll(odds, pair -> slow ? NEVER : overFading(pair / alphabet.size, pair % alphabet.size, known));
    }

    private Odds overFading(int label, int rival, Map<List<Double>, Double> known) {
        double squared = alphabet.step(label, rival, step);
        if (squared == 0) {
            return NEVER;
        }
        double sumRe = 0;
        double sumIm = 0;
        for (int antenna = 0; antenna < link.transmit; antenna++) {
            sumRe += step.re[antenna];
            sumIm += step.im[antenna];
        }
        double depth = squared / (4 * link.noisePower);
        double steadyPower = link.law.steady() * link.law.steady() * (sumRe * sumRe + sumIm * sumIm) / squared;
        double exponent = -link.receive * link.law.logMoment(depth, steadyPower);
        if (link.law.scattered() == 0 || exponent > FARTHEST) {
            return givenGain(exponent, rival);
        }
        double mean = known.computeIfAbsent(List.of(depth, steadyPower), unused -> craig(depth, steadyPower));
        return Odds.of(mean, StrictMath.exp(-exponent), rival);
    }

    /** The mean of the Gaussian tail over the fading, by Craig's integral. */
    private double craig(double depth, double steadyPower) {
        double sum = 0;
        for (int i = 0; i < CRAIG_STEPS; i++) {
            double sine = StrictMath.sin((i + 0.5) * Math.PI / 2 / CRAIG_STEPS);
            sum += StrictMath.exp(link.receive * link.law.logMoment(depth / (sine * sine), steadyPower));
        }
        return sum / (2 * CRAIG_STEPS);
    }

    private static Odds givenGain(double exponent, int rival) {
        if (exponent == 0 || exponent > FARTHEST) {
            return NEVER;
        }
        double bound = StrictMath.exp(-exponent);
        return Odds.of(bound * GaussianTail.scaled(Math.sqrt(2 * exponent)), bound, rival);
    }

    /** The mean over the labels of a rival's bound. On slow fading, in a fade that leaves the nearest ones a little in doubt. */
    double typicalBound(int rival) {
        double nearest = Double.MAX_VALUE;
        for (int other = 1; other < alphabet.size; other++) {
            nearest = Math.min(nearest, alphabet.step(0, other, step));
        }
        double sum = 0;
        for (int label = 0; label < alphabet.size; label++) {
            sum += slow
                    ? StrictMath.exp(-2 * alphabet.step(label, rival, step) / nearest)
                    : odds[label * alphabet.size + rival].bound();
        }
        return sum / alphabet.size;
    }

    /** Forgets the last batch. */
    void clear() {
        frame = -1;
        Arrays.fill(oddsFrame, -1);
    }

    /** Takes a frame in hand, whose slow fades have been drawn. It leaves {@link #root} as it was. */
    void take(int newFrame) {
        if (frame == newFrame) {
            return;
        }
        frame = newFrame;
        for (int symbol = 0; symbol < link.symbols; symbol++) {
            int label = link.label(frame, symbol);
            for (int rival = 1; rival < alphabet.size; rival++) {
                if (slow && oddsFrame[label] != frame) {
                    alphabet.step(label, rival, step);
                    odds[label * alphabet.size + rival] = givenGain(link.exponent(frame, symbol, step), rival);
                }
                Odds own = odds[label * alphabet.size + rival];
                chance[symbol * alphabet.size + rival] = own.chance();
                chancePerBit[symbol * alphabet.size + rival] = own.chancePerBit();
                bound[symbol * alphabet.size + rival] = own.bound();
            }
            oddsFrame[label] = frame;
        }
    }

    /** Takes a finished frame in hand, with its {@link #root}. */
    void observe(int newFrame) {
        take(newFrame);
        for (int symbol = 0; symbol < link.symbols; symbol++) {
            for (int rival = 1, at = symbol * alphabet.size + 1; rival < alphabet.size; rival++, at++) {
                alphabet.step(link.label(frame, symbol), rival, step);
                root[at] = bound[at] > 0 ? StrictMath.exp(link.evidence(frame, symbol, step)) : 0;
            }
        }
    }

    /** Redraws the symbol at an entry with the true density times that entry's root over its bound: midway to the rival. */
    void tilt(int entry, RandomStream random) {
        int symbol = entry / alphabet.size;
        alphabet.step(link.label(frame, symbol), entry % alphabet.size, step);
        link.tilt(frame, symbol, step, random);
    }

    /** Redraws it from the true law, given that the rival is the likelier. The tilted law is the envelope for rejection. */
    void force(int entry, RandomStream random) {
        double evidence;
        do {
            tilt(entry, random);
            evidence = link.evidence(frame, entry / alphabet.size, step);
        } while (evidence <= 0 || random.nextDouble() > StrictMath.exp(-evidence));
    }
}
