package org.batonsdr.live.controller;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;

/**
 * Picks the relay for the rounds to come from the latest that was measured: the one whose weaker link was strongest. Belongs to the
 * controller's thread.
 */
final class OpportunisticChoice {
    private final List<Role> relays;
    private Role chosen = Role.RELAY;
    private long choices;
    private long delayRounds;

    OpportunisticChoice(Network network) {
        relays = network.contenders().stream().map(Slot::sender).toList();
    }

    /** Returns whether the choice has changed. It takes effect at the burst {@code from}. */
    boolean update(Report report, long from) {
        if (report.getBurstsCount() == 0
                || report.getBursts(report.getBurstsCount() - 1).getDropped()) {
            return false;
        }
        BurstCounts latest = report.getBursts(report.getBurstsCount() - 1);
        Map<Link, Double> snrs = new HashMap<>();
        latest.getLanesList()
                .forEach(lane -> LinkMeter.linkOf(lane)
                        .ifPresent(link -> snrs.put(link, lane.getSignalPower() / lane.getNoisePower())));
        Role before = chosen;
        chosen = OperatingPoint.bestRelay(
                relays,
                relay -> snrs.getOrDefault(new Link(Role.SOURCE, relay), 0.0),
                relay -> snrs.getOrDefault(new Link(relay, Role.DESTINATION), 0.0));
        choices++;
        delayRounds += from - latest.getBurst();
        return !chosen.equals(before);
    }

    Role chosen() {
        return chosen;
    }

    /** The mean number of rounds from a measurement to the first burst that follows it. */
    OptionalDouble delayRounds() {
        return choices == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) delayRounds / choices);
    }
}
