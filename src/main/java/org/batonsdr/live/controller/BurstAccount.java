package org.batonsdr.live.controller;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.Forwarded;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.results.Airtime;
import org.batonsdr.results.BurstFades;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.statistics.DecoderCounts;

/** What the destination's report of one burst, and the relays' notes on it, mean for a point. Immutable. */
record BurstAccount(ResolvedExperiment experiment, BurstCounts burst, Map<Role, Forwarded> notes) {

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

    /** Only a relay knows which frames it skipped, so without its note the burst's airtime is unknown. */
    private Airtime airtime() {
        Network network = experiment.network();
        int frames = (int) burst.getCounts(0).getFrames();
        if (!network.maySkip()) {
            return Airtime.of(
                    experiment,
                    frames,
                    slot -> network.airtimeSlots().contains(slot) ? network.share(frames, slot.turn()) : 0);
        }
        return notes.size() < experiment.scheme().blocks().size() - 1
                ? Airtime.NONE
                : Airtime.of(
                        experiment,
                        frames,
                        slot -> slot.index() == 0
                                ? frames
                                : notes.getOrDefault(slot.sender(), Forwarded.getDefaultInstance())
                                        .getFrames());
    }

    /** Each link's Es/N0 in this burst, where the destination can tell the links apart. */
    Optional<BurstFades> fades(int point, double snrDb, boolean emulated) {
        if (experiment.scheme().amplifies() || experiment.scheme().turns() > 1) {
            return Optional.empty();
        }
        Map<String, Double> levels = new TreeMap<>();
        burst.getLanesList()
                .forEach(slot ->
                        levels.put(slot.getSender() + "_destination", slot.getSignalPower() / slot.getNoisePower()));
        notes.forEach((relay, note) -> {
            if (!emulated
                    || Double.isFinite(experiment.channel().sourceRelayDb().get(relay.relayIndex()))) {
                levels.put("source_" + relay, note.getIncomingEsn0());
            }
        });
        return Optional.of(new BurstFades(point, snrDb, burst.getBurst(), levels));
    }
}
