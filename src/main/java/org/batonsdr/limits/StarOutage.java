package org.batonsdr.limits;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.batonsdr.channel.Fading;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.limits.Distribution.Cell;
import org.batonsdr.modem.Modulation;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;

/**
 * The chance that a star's slots fail to carry its payload, under one {@link Limit}. It is the protocol of {@link FlowOutage},
 * but the relays' links are independent of each other here, so it is integrated and not sampled. Immutable.
 */
final class StarOutage {
    private final ResolvedExperiment experiment;
    private final Network network;
    private final OperatingPoint point;
    private final Function<Link, Distribution> gains;
    private final Modulation modulation;
    private final ChannelInput input;
    private final boolean finite;
    private final boolean fast;
    /** Those that may be sent, the source's first. */
    private final List<Slot> slots;

    /** {@code gains} gives each link's power gain. */
    StarOutage(ResolvedExperiment experiment, OperatingPoint point, Limit limit, Function<Link, Distribution> gains) {
        this.experiment = experiment;
        this.point = point;
        this.gains = gains;
        network = experiment.network();
        slots = point.slots(network);
        modulation = experiment.signalling().modulation();
        input = ChannelInput.of(limit, modulation);
        finite = limit == Limit.FINITE_LENGTH;
        fast = experiment.channel().fading().speed() == Fading.Speed.FAST;
    }

    /** Of a frame or, where two sources take turns, of one source's part of it. */
    double failure(Optional<Role> source) {
        Slot first = slots.get(0);
        if (network.turns() > 1) {
            return (turn(0, source) + turn(1, source)) / 2;
        }
        if (network.amplifies()) {
            Distribution snr = slots.stream()
                    .map(this::snr)
                    .reduce((some, more) -> some.plus(more, 0))
                    .orElseThrow();
            return failure(carried(snr, first), network.payloadBits(), symbols(first));
        }
        return forwarded(network.sendsCopies() ? snr(first) : carried(snr(first), first), symbols(first), 1);
    }

    /** Sums over which of the remaining relays decode. {@code heard} is an SNR for copies, and otherwise bits. */
    private double forwarded(Distribution heard, double symbols, int next) {
        int payload = network.payloadBits();
        if (next == slots.size()) {
            return failure(network.sendsCopies() ? carried(heard, slots.get(0)) : heard, payload, symbols);
        }
        Slot slot = slots.get(next);
        double silent = silence(slots.get(0), slot.sender());
        double without = silent > 0 ? forwarded(heard, symbols, next + 1) : 0;
        double with = network.sendsCopies()
                ? forwarded(heard.plus(snr(slot), 0), symbols, next + 1)
                : forwarded(heard.plus(carried(snr(slot), slot), payload), symbols + symbols(slot), next + 1);
        return silent * without + (1 - silent) * with;
    }

    /** The helper's own bits travel in its slot alone, and the leader's in both if the helper decoded them. */
    private double turn(int turn, Optional<Role> source) {
        Slot leader = slots.get(2 * turn);
        Slot helper = slots.get(2 * turn + 1);
        int led = leader.content().messageBits();
        int all = helper.content().messageBits();
        double both = symbols(leader) + symbols(helper);
        Distribution first = carried(snr(leader), leader);
        Distribution second = carried(snr(helper), helper);
        double silent = silence(leader, helper.sender());
        double ledLost = failure(first, led, symbols(leader));
        if (source.equals(Optional.of(leader.sender()))) {
            Distribution tooWeak = first.weighted(cell -> failure(cell, led, symbols(leader)));
            return silent * ledLost + (1 - silent) * failure(tooWeak.plus(second, all), all, both);
        }
        double ownLost = failure(second, all - led, symbols(helper));
        Distribution ownSaved = second.weighted(cell -> 1 - failure(cell, all - led, symbols(helper)));
        double alone = source.isPresent() ? 0 : (1 - ownLost) * ledLost;
        return ownLost + silent * alone + (1 - silent) * failure(ownSaved.plus(first, all), all, both);
    }

    /** The chance that a relay fails to decode a slot. */
    private double silence(Slot slot, Role relay) {
        Path path = Path.of(experiment, point, slot, relay);
        return path.isIdeal()
                ? 0
                : Math.min(
                        1,
                        failure(carried(path.snr(gains), slot), slot.content().messageBits(), symbols(slot)));
    }

    private Distribution snr(Slot slot) {
        return Path.of(experiment, point, slot, Role.DESTINATION).snr(gains);
    }

    /** Without padding, as Eb/N0 counts them. */
    private double symbols(Slot slot) {
        return (double) slot.bits() / modulation.bits();
    }

    /** The bits that a slot carries. */
    private Distribution carried(Distribution snr, Slot slot) {
        double count = symbols(slot);
        Distribution bits =
                snr.map(ratio -> count * input.information(ratio), ratio -> count * input.dispersion(ratio));
        return fast ? bits.averaged(count) : bits;
    }

    private double failure(Distribution carried, int bits, double symbols) {
        return carried.expectation(cell -> failure(cell, bits, symbols));
    }

    private double failure(Cell carried, int bits, double symbols) {
        return carried.shareBelow(
                finite ? bits - Carried.allowance(Carried.dimensions(modulation, symbols)) : bits, finite);
    }
}
