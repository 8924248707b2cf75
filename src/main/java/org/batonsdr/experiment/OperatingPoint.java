package org.batonsdr.experiment;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;

/**
 * One point of a sweep. All values are in dB, for each receive antenna.
 *
 * @param snrDb the point as the file states it
 * @param meanEsn0Db what a link of 0 dB would have with the same power in every slot
 * @param esn0Db on a star's direct link; in any other network, on a link of 0 dB
 * @param linkDb each link's Es/N0, for one of its directions; infinite for an ideal link
 */
public record OperatingPoint(double snrDb, double meanEsn0Db, double esn0Db, double ebn0Db, Map<Link, Double> linkDb) {
    /** A link's Es/N0; minus infinity if there is no such link. */
    public double db(Role from, Role to) {
        Link link = new Link(from, to);
        return linkDb.getOrDefault(link, linkDb.getOrDefault(link.reversed(), Double.NEGATIVE_INFINITY));
    }

    public boolean isIdeal(Role from, Role to) {
        return db(from, to) == Double.POSITIVE_INFINITY;
    }

    /** Of a star's relays, the one whose weaker link is strongest; among equals, the one whose other link is. */
    public static Role bestRelay(
            List<Role> relays, ToDoubleFunction<Role> incomingDb, ToDoubleFunction<Role> onwardDb) {
        return relays.stream()
                .max(Comparator.<Role>comparingDouble(
                                relay -> Math.min(incomingDb.applyAsDouble(relay), onwardDb.applyAsDouble(relay)))
                        .thenComparingDouble(
                                relay -> Math.max(incomingDb.applyAsDouble(relay), onwardDb.applyAsDouble(relay))))
                .orElseThrow();
    }

    /** The only relay that sends at this point, under {@code relay_choice: best}. */
    public Optional<Role> bestRelay(Network network) {
        return network.choice() != RelayChoice.BEST
                ? Optional.empty()
                : Optional.of(bestRelay(
                        network.contenders().stream().map(Slot::sender).toList(),
                        relay -> db(Role.SOURCE, relay),
                        relay -> db(relay, Role.DESTINATION)));
    }

    /** The slots that may be sent at this point. */
    public List<Slot> slots(Network network) {
        Optional<Role> best = bestRelay(network);
        return network.slots().stream()
                .filter(slot -> best.isEmpty()
                        || !network.isRelayed(slot)
                        || slot.sender().equals(best.get()))
                .toList();
    }
}
