package org.batonsdr.live.controller;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.Forwarded;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.results.Airtime;
import org.batonsdr.results.BurstFades;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.statistics.DecoderCounts;

/** What the nodes' reports of one burst, and the relays' notes on it, mean for a point. Immutable. */
record BurstAccount(ResolvedExperiment experiment, BurstCounts burst, Map<Role, List<Forwarded>> notes) {
    /** With each frame as a unit if {@code independent}, and else the burst as one. */
    PointCounts counts(boolean independent) {
        int decoders = experiment.decoders().size();
        int parts = burst.getCountsCount() / decoders;
        List<DecoderCounts> flat = burst.getCountsList().stream()
                .map(c -> independent && c.hasBitErrorSquares()
                        ? DecoderCounts.ofFrames(
                                c.getFrames(),
                                c.getFrameErrors(),
                                c.getBits(),
                                c.getBitErrors(),
                                c.getBitErrorSquares())
                        : DecoderCounts.ofUnit(c.getFrames(), c.getFrameErrors(), c.getBits(), c.getBitErrors()))
                .toList();
        return new PointCounts(
                IntStream.range(0, decoders)
                        .mapToObj(decoder -> flat.subList(decoder * parts, (decoder + 1) * parts))
                        .toList(),
                airtime());
    }

    /** Only a relay knows which frames it skipped, so without its note the burst's airtime is unknown, unless it was off the air. */
    private Airtime airtime() {
        Network network = experiment.network();
        int frames = (int) burst.getCounts(0).getFrames();
        Map<Integer, Integer> sent = new HashMap<>();
        for (Slot slot : network.airtimeSlots()) {
            Optional<Integer> told = slot.maySkip() ? toldOf(slot) : Optional.of(network.share(frames, slot.turn()));
            if (told.isEmpty() && burst.getErasedCount() == 0) {
                return Airtime.NONE;
            }
            sent.put(slot.index(), told.orElse(0));
        }
        return Airtime.of(experiment, frames, slot -> sent.getOrDefault(slot.index(), 0));
    }

    /** Of relays that contend, only the chosen one sends a note. One of release 0.2.0 does not name its slot. */
    private Optional<Integer> toldOf(Slot slot) {
        boolean contends = experiment.network().choice() != RelayChoice.ALL;
        return notes.entrySet().stream()
                .filter(relay -> contends || relay.getKey().equals(slot.sender()))
                .flatMap(relay -> relay.getValue().stream())
                .filter(note -> contends || note.getSlot() == 0 || note.getSlot() == slot.index())
                .map(Forwarded::getFrames)
                .findFirst();
    }

    /** The Es/N0 of each of a star's links in this burst, where they can be told apart. One that was not heard has zero. */
    Optional<BurstFades> fades(int point, double snrDb, boolean emulated) {
        Network network = experiment.network();
        if (!network.isStar() || network.amplifies() || network.turns() > 1) {
            return Optional.empty();
        }
        Map<Link, Double> levels = new HashMap<>();
        notes.forEach((relay, own) ->
                levels.put(new Link(Role.SOURCE, relay), own.get(0).getIncomingEsn0()));
        burst.getErasedList().forEach(slot -> LinkMeter.linkOf(slot).ifPresent(link -> levels.put(link, 0.0)));
        burst.getLanesList()
                .forEach(slot -> LinkMeter.linkOf(slot)
                        .ifPresent(link -> levels.put(link, slot.getSignalPower() / slot.getNoisePower())));
        OperatingPoint set = experiment.at(snrDb);
        Map<String, Double> named = new TreeMap<>();
        levels.forEach((link, esn0) -> {
            if (!emulated || !set.isIdeal(link.from(), link.to())) {
                named.put(link.from() + "_" + link.to(), esn0);
            }
        });
        return Optional.of(new BurstFades(point, snrDb, burst.getBurst(), named));
    }
}
