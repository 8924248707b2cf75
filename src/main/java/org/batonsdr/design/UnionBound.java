package org.batonsdr.design;

import java.util.Optional;
import org.batonsdr.channel.Fading;
import org.batonsdr.code.WordWalk;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.modem.Modulation;
import org.batonsdr.modem.Signalling;
import org.batonsdr.scheme.Scheme;

/**
 * Upper bounds on the error rates of soft maximum-likelihood decoding, with BPSK and relays that make no mistakes.
 *
 * <p>They sum, over the joint code's split weight enumerator, the probability that a word with weights w1 and w2 on
 * links of Es/N0 g1 and g2 beats the sent one. In Craig's form that is 1/pi times the integral over 0..pi/2 of
 * m(g1 / sin^2)^w1 m(g2 / sin^2)^w2, where m(x) is exp(-x) in noise alone and 1 / (1 + x) in fast Rayleigh fading.
 * Immutable.
 */
public final class UnionBound {
    private static final int MAX_MESSAGE_BITS = 28;
    private static final int STEPS = 256;

    // By the weight in the first slot, then in the others: the words, and their summed payload weights.
    private final double[][] words;
    private final double[][] payloadWeights;
    private final int payloadBits;

    /** The two bounds at one point, each at most one. */
    public record Rates(double fer, double ber) {}

    private UnionBound(Scheme scheme) {
        payloadBits = scheme.payloadBits();
        int first = scheme.slots().get(0).length();
        int rest = scheme.wordBits() - first;
        words = new double[first + 1][rest + 1];
        payloadWeights = new double[first + 1][rest + 1];
        WordWalk head = new WordWalk(scheme.generator().columnRange(0, first));
        WordWalk tail = new WordWalk(scheme.generator().columnRange(first, rest));
        int[] headWeights = new int[head.blockSize()];
        int[] tailWeights = new int[head.blockSize()];
        while (head.next() && tail.next()) {
            head.weigh(headWeights);
            tail.weigh(tailWeights);
            for (int entry = 0; entry < headWeights.length; entry++) {
                words[headWeights[entry]][tailWeights[entry]]++;
                payloadWeights[headWeights[entry]][tailWeights[entry]] += Long.bitCount(head.message(entry));
            }
        }
        words[0][0]--;
    }

    /** The bound, if it holds for this set-up and the code is small enough to enumerate. */
    public static Optional<UnionBound> of(Scheme scheme, Signalling signalling, Fading fading) {
        boolean noise = fading.speed() == Fading.Speed.NONE;
        boolean rayleigh = fading.speed() == Fading.Speed.FAST && fading.isRayleigh();
        // In noise alone, Gray QPSK is two BPSK channels.
        boolean binary =
                signalling.modulation() == Modulation.BPSK || (noise && signalling.modulation() == Modulation.QPSK);
        boolean holds = (noise || rayleigh)
                && binary
                && signalling.antennas().transmit() == 1
                && scheme.hasGenerator()
                && scheme.turns() == 1
                && !scheme.amplifies();
        return holds && scheme.payloadBits() <= MAX_MESSAGE_BITS && scheme.wordBits() <= 1024
                ? Optional.of(new UnionBound(scheme))
                : Optional.empty();
    }

    /** The bounds for the given Es/N0 on the source's link and on the relays'. */
    public Rates at(double sourceDb, double relayDb, Signalling signalling, Fading fading) {
        int branches = signalling.antennas().receive();
        double fer = 0;
        double ber = 0;
        for (int step = 0; step < STEPS; step++) {
            double sine = StrictMath.sin((step + 0.5) * Math.PI / 2 / STEPS);
            double scale = 1 / (sine * sine * signalling.modulation().bits());
            double first = StrictMath.pow(moment(Decibels.toRatio(sourceDb) * scale, fading), branches);
            double second = StrictMath.pow(moment(Decibels.toRatio(relayDb) * scale, fading), branches);
            fer += evaluate(words, first, second);
            ber += evaluate(payloadWeights, first, second);
        }
        return new Rates(Math.min(1, fer / (2 * STEPS)), Math.min(1, ber / (2 * STEPS) / payloadBits));
    }

    private static double moment(double snr, Fading fading) {
        return fading.speed() == Fading.Speed.NONE ? StrictMath.exp(-snr) : 1 / (1 + snr);
    }

    private static double evaluate(double[][] coefficients, double x, double y) {
        double sum = 0;
        for (int i = coefficients.length - 1; i >= 0; i--) {
            double inner = 0;
            for (int j = coefficients[i].length - 1; j >= 0; j--) {
                inner = inner * y + coefficients[i][j];
            }
            sum = sum * x + inner;
        }
        return sum;
    }
}
