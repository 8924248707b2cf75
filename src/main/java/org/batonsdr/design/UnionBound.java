package org.batonsdr.design;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.modem.Interleaving;
import org.batonsdr.modem.Modulation;
import org.batonsdr.modem.Signalling;
import org.batonsdr.network.Network;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.scheme.Scheme;

/**
 * Upper bounds on the error rates of maximum-likelihood decoding, with relays that make no mistakes.
 *
 * <p>They sum, over all pairs of frames, the probability that the one beats the other when that was sent. In Craig's form that
 * is 1/pi times the integral over 0..pi/2 of the product, over the symbols, of m(g d^2 / (4 sin^2)). Here g is the Es/N0 of a
 * symbol's link, d the distance between the two frames' symbols, and m(x) is exp(-x) in noise alone and 1 / (1 + x) in fast
 * Rayleigh fading. Immutable.
 */
public final class UnionBound {
    private static final int MAX_MESSAGE_BITS = 28;

    private final PairEnumerator pairs;
    private final int payloadBits;
    private final int branches;
    private final boolean fades;

    /** The two bounds at one point, each at most one. */
    public record Rates(double fer, double ber) {}

    private UnionBound(PairEnumerator pairs, Scheme scheme, Signalling signalling, Fading fading) {
        this.pairs = pairs;
        payloadBits = scheme.payloadBits();
        branches = signalling.antennas().receive();
        fades = fading.speed() != Fading.Speed.NONE;
    }

    /** The bound, if it holds for this set-up and the code is small enough to enumerate. */
    public static Optional<UnionBound> of(Scheme scheme, Signalling signalling, Fading fading) {
        Network network = scheme.network();
        boolean noise = fading.speed() == Fading.Speed.NONE;
        boolean holds = (noise || (fading.speed() == Fading.Speed.FAST && fading.isRayleigh()))
                && signalling.antennas().transmit() == 1
                && scheme.hasGenerator()
                && network.isStar()
                && network.turns() == 1
                && !network.amplifies()
                && network.choice() != RelayChoice.OPPORTUNISTIC;
        if (!holds || scheme.payloadBits() > MAX_MESSAGE_BITS || scheme.wordBits() > 1024) {
            return Optional.empty();
        }
        // Gray QPSK is two BPSK channels, unless both bits of a symbol meet the same fade in the same word.
        boolean apart = noise || signalling.interleaving() == Interleaving.ACROSS_FRAMES;
        boolean binary =
                signalling.modulation() == Modulation.BPSK || (apart && signalling.modulation() == Modulation.QPSK);
        return (binary
                        ? Optional.of(PairEnumerator.ofBits(
                                scheme, 4.0 / signalling.modulation().bits()))
                        : PairEnumerator.ofSymbols(scheme, signalling))
                .map(pairs -> new UnionBound(pairs, scheme, signalling, fading));
    }

    /** The bounds for the given Es/N0 on the source's link and on the relays'. */
    public Rates at(double sourceDb, double relayDb) {
        // The integrand is smooth and periodic, so the midpoint rule converges fast; only without fading is it ever
        // steep.
        int steps = fades ? 32 : 128;
        double fer = 0;
        double ber = 0;
        for (int step = 0; step < steps; step++) {
            double sine = StrictMath.sin((step + 0.5) * Math.PI / 2 / steps);
            Rates sums = pairs.sum(
                    moment(Decibels.toRatio(sourceDb) / (4 * sine * sine)),
                    moment(Decibels.toRatio(relayDb) / (4 * sine * sine)));
            fer += sums.fer();
            ber += sums.ber();
        }
        return new Rates(Math.min(1, fer / (2 * steps)), Math.min(1, ber / (2 * steps) / payloadBits));
    }

    /** A symbol's factor, by its squared distance. */
    private DoubleUnaryOperator moment(double scale) {
        return square -> StrictMath.pow(fades ? 1 / (1 + scale * square) : StrictMath.exp(-scale * square), branches);
    }
}
