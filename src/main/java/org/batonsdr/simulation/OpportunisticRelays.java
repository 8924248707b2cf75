package org.batonsdr.simulation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.modem.SoftBits;
import org.batonsdr.network.Role;
import org.batonsdr.scheme.Reception;

/**
 * Picks one relay for each frame, from the links as their receivers know them (Bletsas, Khisti, Reed and Lippman, 2006). Relays
 * that can tell whether they decoded compete by their onward link, if they did. Others compete by their weaker link, and
 * amplifiers by the SNR through both. Not thread-safe.
 */
final class OpportunisticRelays {
    private final List<SimulatedSlot> relays;
    private final Reception destination;
    private final boolean knowsFailures;
    private final int[] chosen;

    OpportunisticRelays(List<SimulatedSlot> relays, Reception destination, boolean knowsFailures) {
        this.relays = relays;
        this.destination = destination;
        this.knowsFailures = knowsFailures;
        chosen = new int[destination.frames()];
    }

    /** Has the destination know, for each frame, the Es/N0 of the relay that is chosen for it. */
    void tellLinks(OperatingPoint point) {
        double[] onwardDb = relays.stream()
                .mapToDouble(relay -> relay.esn0DbTo(Role.DESTINATION, point))
                .toArray();
        destination.setLinks(relays.get(0).slot.block(), frame -> onwardDb[chosen[frame]]);
    }

    /** Once the gains have been drawn, and decoding relays have heard the source. */
    void choose() {
        relays.forEach(SimulatedSlot::prepare);
        List<List<Hop>> incoming = relays.stream().map(SimulatedSlot::incoming).toList();
        for (int frame = 0; frame < chosen.length; frame++) {
            double best = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < relays.size(); i++) {
                double merit = merit(relays.get(i), incoming.get(i), frame);
                chosen[frame] = merit > best ? i : chosen[frame];
                best = Math.max(best, merit);
            }
            for (int i = 0; i < relays.size(); i++) {
                if (i != chosen[frame]) {
                    relays.get(i).skip(frame);
                    relays.get(i).hops.get(0).model().mute(frame);
                }
            }
        }
    }

    private double merit(SimulatedSlot relay, List<Hop> incoming, int frame) {
        double onward = relay.hops.get(0).model().snr(frame);
        if (relay.skipped(frame)) {
            return -1;
        }
        if (knowsFailures || incoming.isEmpty()) {
            return onward;
        }
        double first = incoming.get(0).model().snr(frame);
        return relay.slot.amplifies() ? first * onward / (first + onward + 1) : Math.min(first, onward);
    }

    /** Once all have sent, gives the destination each frame from the relay that was chosen for it. */
    void gather() {
        int block = relays.get(0).slot.block();
        SoftBits heard = destination.slot(block);
        for (int frame = 0; frame < chosen.length; frame++) {
            heard.take(requireNonNull(relays.get(chosen[frame]).hops.get(0).heard()), frame);
        }
        heard.bits().decideAll();
        destination.setReliability(block, frame -> relays.get(chosen[frame]).reliability(frame));
    }
}
