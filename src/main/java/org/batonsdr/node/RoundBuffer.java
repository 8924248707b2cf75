package org.batonsdr.node;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.batonsdr.Lazy;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.protocol.wire.BurstCounts;
import org.batonsdr.protocol.wire.ErrorCounts;
import org.batonsdr.protocol.wire.Plan;
import org.batonsdr.results.ErrorCounter;
import org.batonsdr.results.PointCounts;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeDecoder;
import org.batonsdr.statistics.DecoderCounts;

/** The slots of one burst number, gathered at the destination until all are there. Reused. Not thread-safe. */
final class RoundBuffer {
    final ResolvedExperiment setup;
    final BurstCounts.Builder result = BurstCounts.newBuilder();

    private final List<Reception> receptions;
    /** Made on first use, since a buffer that never completes needs none. */
    private final Lazy<List<List<SchemeDecoder>>> decoders;

    /** The slots that have come, as a mask. */
    int slots;

    RoundBuffer(ResolvedExperiment setup, int frames) {
        this.setup = setup;
        receptions = Stream.generate(() -> new Reception(setup.scheme(), setup.signalling(), frames))
                .limit(setup.scheme().turns())
                .toList();
        decoders = new Lazy<>(() -> receptions.stream().map(setup::newDecoders).toList());
    }

    void begin(long burst, double esn0Db) {
        slots = 0;
        result.clear().setBurst(burst);
        receptions.forEach(reception -> reception.begin(esn0Db));
    }

    Reception reception(int turn) {
        return receptions.get(turn);
    }

    /** Decodes with every decoder, and adds the counts of the first {@code counted} frames to the result. */
    void decode(Plan plan, int counted, Payloads payloads, ErrorCounter counter) {
        Scheme scheme = setup.scheme();
        PointCounts tally = PointCounts.empty(setup);
        BitSet data = new BitSet();
        for (int turn = 0; turn < scheme.turns(); turn++) {
            List<List<DecoderCounts>> counts = new ArrayList<>();
            BitPlanes sent = payloads.of(plan, result.getBurst(), turn);
            BitPlanes decoded = sent;
            for (SchemeDecoder decoder : decoders.get().get(turn)) {
                decoded = decoder.decode();
                counts.add(counter.count(
                        scheme, turn, sent, decoded, 0, ErrorCounter.share(counted, turn, scheme.turns())));
            }
            tally = tally.plus(new PointCounts(counts));
            if (payloads.carriesData()) {
                payloads.extract(decoded, result.getBurst(), turn, data);
            }
        }
        tally.byDecoder().stream()
                .flatMap(List::stream)
                .forEach(counts -> result.addCounts(ErrorCounts.newBuilder()
                        .setFrames(counts.frames())
                        .setFrameErrors(counts.frameErrors())
                        .setBits(counts.bits())
                        .setBitErrors(counts.bitErrors())));
        result.setData(ByteString.copyFrom(data.toByteArray()));
    }
}
