package org.batonsdr.live.node;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.batonsdr.Lazy;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.BurstCounter;
import org.batonsdr.live.protocol.Payloads;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.RealPayload;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.RelayRequest;
import org.batonsdr.scheme.SchemeDecoder;

/** The slots of one burst number, gathered at a node until all are there or given up. Reused. Not thread-safe. */
final class RoundBuffer {
    final ResolvedExperiment experiment;
    final BurstCounts.Builder result = BurstCounts.newBuilder();

    private final Role node;
    private final Payloads payloads;
    /** By turn; none unless a flow ends at the node. */
    private final List<Reception> receptions;
    /** Made on first use, since a buffer that never completes needs none. */
    private final Lazy<List<List<SchemeDecoder>>> decoders;

    private final Lazy<RelayRequest> request;
    private final Lazy<BurstCounter> counter;
    /** The slots from which it decodes, as a mask. */
    private final long decodedSlots;

    /** The slots that have come, as a mask. */
    private long slots;
    /** Those of the network's among them. */
    private long carried;

    RoundBuffer(ResolvedExperiment experiment, Role node, int frames, RealPayload real) {
        payloads = new Payloads(experiment, frames, real);
        this.experiment = experiment;
        this.node = node;
        Network network = experiment.network();
        decodedSlots = network.decodedAt(node).stream()
                .mapToLong(slot -> 1L << slot.index())
                .sum();
        receptions = Stream.generate(() -> new Reception(experiment.scheme(), experiment.signalling(), frames, node))
                .limit(decodedSlots == 0 ? 0 : network.turns())
                .toList();
        decoders = new Lazy<>(
                () -> receptions.stream().map(experiment::newDecoders).toList());
        counter = new Lazy<>(() -> new BurstCounter(experiment, node, frames));
        request = new Lazy<>(() -> new RelayRequest(experiment.scheme(), experiment.component(), receptions.get(0)));
    }

    void begin(long burst, double esn0Db) {
        slots = 0;
        carried = 0;
        result.clear().setBurst(burst);
        receptions.forEach(reception -> reception.begin(esn0Db));
    }

    boolean has(Timetable.TimeSlot slot) {
        return (slots >> slot.index() & 1) != 0;
    }

    void add(HeardSlot heard, PlanBook.Entry entry) {
        slots |= 1L << heard.slot.index();
        long own = heard.slot.carries().map(slot -> 1L << slot.index()).orElse(0L) & decodedSlots;
        carried |= own;
        if (own != 0) {
            heard.readInto(receptions.get(heard.slot.carries().orElseThrow().turn()), entry);
        }
    }

    /** The frames to ask the relays for, once the source's slot has been read. */
    long[] wanted() {
        return request.get().find();
    }

    /** Decodes with every decoder, with what has not come as erasures, and adds the counts of the first {@code counted} frames to the result. */
    void decode(PlanBook.Entry entry, int counted) {
        for (Slot slot : experiment.network().decodedAt(node)) {
            if ((carried >> slot.index() & 1) == 0 && entry.uses(slot.sender())) {
                receptions.get(slot.turn()).erase(slot.block());
            }
        }

        counter.get().count(entry.plan(), counted, payloads, result, (turn, sent) -> {
            if (carried == 0) {
                return counter.get().guesses();
            }
            receptions.get(turn).know(sent, turn);
            List<SchemeDecoder> all = new ArrayList<>(decoders.get().get(turn));
            int strongest = experiment.strongestDecoder();
            all.set(strongest, payloads.delivering(all.get(strongest), entry.plan(), turn, result));
            return all;
        });
    }
}
