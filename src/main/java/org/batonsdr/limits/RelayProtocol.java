package org.batonsdr.limits;

import java.util.List;
import java.util.Optional;
import org.batonsdr.channel.Fading;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.limits.Distribution.Cell;
import org.batonsdr.modem.Modulation;
import org.batonsdr.scheme.Scheme;

/**
 * The chance that a scheme's slots fail to carry its payload, under one {@link Limit}. Copies add their SNRs, and different
 * words add their information. A relay that decodes sends if the source's slot carried the payload to it, and is silent
 * otherwise. Immutable.
 */
final class RelayProtocol {
    private final Scheme scheme;
    private final Modulation modulation;
    private final ChannelInput input;
    private final boolean finite;
    private final boolean fast;

    /**
     * The SNRs of one relay's links.
     *
     * @param incoming empty for an ideal link
     * @param meanIncoming the mean of that, as a ratio
     */
    record RelayLinks(Optional<Distribution> incoming, double meanIncoming, Distribution onward) {}

    RelayProtocol(ResolvedExperiment resolved, Limit limit) {
        scheme = resolved.scheme();
        modulation = resolved.signalling().modulation();
        input = limit == Limit.OUTAGE ? ChannelInput.GAUSSIAN : ConstellationInput.of(modulation);
        finite = limit == Limit.FINITE_LENGTH;
        fast = resolved.channel().fading().speed() == Fading.Speed.FAST;
    }

    /** {@code relays} are those that may send, in the order of their slots. */
    double failure(Distribution direct, List<RelayLinks> relays) {
        if (scheme.turns() > 1) {
            RelayLinks partner = relays.get(0);
            return (turn(direct, partner.onward(), partner) + turn(partner.onward(), direct, partner)) / 2;
        }
        if (scheme.amplifies()) {
            Distribution snr = direct;
            for (RelayLinks relay : relays) {
                snr = snr.plus(amplified(relay), 0);
            }
            return failure(carried(snr, 0), scheme.payloadBits(), symbols(0));
        }
        return forwarded(scheme.sendsCopies() ? direct : carried(direct, 0), symbols(0), relays, 0);
    }

    /** Sums over which of the remaining relays decode. {@code heard} is an SNR for copies, and otherwise bits. */
    private double forwarded(Distribution heard, double symbols, List<RelayLinks> relays, int next) {
        int payload = scheme.payloadBits();
        if (next == relays.size()) {
            return failure(scheme.sendsCopies() ? carried(heard, 0) : heard, payload, symbols);
        }
        RelayLinks relay = relays.get(next);
        double silent = silence(relay);
        double without = silent > 0 ? forwarded(heard, symbols, relays, next + 1) : 0;
        double with = scheme.sendsCopies()
                ? forwarded(heard.plus(relay.onward(), 0), symbols, relays, next + 1)
                : forwarded(
                        heard.plus(carried(relay.onward(), next + 1), payload),
                        symbols + symbols(next + 1),
                        relays,
                        next + 1);
        return silent * without + (1 - silent) * with;
    }

    /** The helper's own bits travel in its slot alone, and the leader's in both if the helper decoded them. */
    private double turn(Distribution leader, Distribution helper, RelayLinks partner) {
        int own = scheme.payloadBits() - scheme.leaderBits();
        Distribution first = carried(leader, 0);
        Distribution second = carried(helper, 1);
        double ownLost = failure(second, own, symbols(1));
        Distribution ownSaved = second.weighted(cell -> 1 - failure(cell, own, symbols(1)));
        double helped =
                failure(ownSaved.plus(first, scheme.payloadBits()), scheme.payloadBits(), symbols(0) + symbols(1));
        double alone = (1 - ownLost) * failure(first, scheme.leaderBits(), symbols(0));
        double silent = silence(partner);
        return ownLost + silent * alone + (1 - silent) * helped;
    }

    private double silence(RelayLinks relay) {
        return relay.incoming()
                .map(snr -> Math.min(1, failure(carried(snr, 0), scheme.leaderBits(), symbols(0))))
                .orElse(0.0);
    }

    /** The SNR through both hops. A gain that does not follow the first hop's fade suits its mean. */
    private Distribution amplified(RelayLinks relay) {
        boolean fixed = !scheme.amplification().followsFade(!fast);
        return relay.incoming()
                .map(incoming -> incoming.combine(
                        relay.onward(),
                        (first, second) -> first * second / ((fixed ? relay.meanIncoming() : first) + second + 1),
                        0))
                .orElse(relay.onward());
    }

    /** Without padding, as Eb/N0 counts them. */
    private double symbols(int slot) {
        return (double) scheme.blocks().get(slot).length() / modulation.bits();
    }

    /** The bits that a slot carries. */
    private Distribution carried(Distribution snr, int slot) {
        double count = symbols(slot);
        Distribution bits =
                snr.map(ratio -> count * input.information(ratio), ratio -> count * input.dispersion(ratio));
        return fast ? bits.averaged(count) : bits;
    }

    private double failure(Distribution carried, int bits, double symbols) {
        return carried.expectation(cell -> failure(cell, bits, symbols));
    }

    /** Polyanskiy, Poor and Verdu's approximation has the term log2(n) / 2, in which n counts real dimensions. */
    private double failure(Cell carried, int bits, double symbols) {
        double dimensions = modulation == Modulation.BPSK ? symbols : 2 * symbols;
        return carried.shareBelow(finite ? bits - Math.log(Math.max(1, dimensions)) / Math.log(4) : bits, finite);
    }
}
