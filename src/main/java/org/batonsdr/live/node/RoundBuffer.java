package org.batonsdr.live.node;

import com.google.protobuf.ByteString;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.batonsdr.Lazy;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.live.protocol.Payloads;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.ErrorCounts;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.results.BatchCounter;
import org.batonsdr.results.PointCounts;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.RelayRequest;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeDecoder;

/** The slots of one burst number, gathered at the destination until all are there. Reused. Not thread-safe. */
final class RoundBuffer {
    final ResolvedExperiment experiment;
    final BurstCounts.Builder result = BurstCounts.newBuilder();

    private final List<Reception> receptions;
    /** Made on first use, since a buffer that never completes needs none. */
    private final Lazy<List<List<SchemeDecoder>>> decoders;

    private final Lazy<RelayRequest> request;
    private final BatchCounter counter;

    /** The slots that have come, as a mask. */
    int slots;

    RoundBuffer(ResolvedExperiment experiment, int frames) {
        this.experiment = experiment;
        receptions = Stream.generate(() -> new Reception(experiment.scheme(), experiment.signalling(), frames))
                .limit(experiment.scheme().turns())
                .toList();
        decoders = new Lazy<>(
                () -> receptions.stream().map(experiment::newDecoders).toList());
        counter = new BatchCounter(experiment, frames);
        request = new Lazy<>(() -> new RelayRequest(experiment.scheme(), experiment.component(), receptions.get(0)));
    }

    void begin(long burst, double esn0Db) {
        slots = 0;
        result.clear().setBurst(burst);
        receptions.forEach(reception -> reception.begin(esn0Db));
    }

    Reception reception(int turn) {
        return receptions.get(turn);
    }

    /** The frames to ask the relays for, once the source's slot has been read. */
    long[] wanted() {
        return request.get().find();
    }

    /** Decodes with every decoder, and adds the counts of the first {@code counted} frames to the result. */
    void decode(Plan plan, int counted, Payloads payloads) {
        Scheme scheme = experiment.scheme();
        PointCounts total = PointCounts.empty(experiment);
        BitSet data = new BitSet();
        for (int turn = 0; turn < scheme.turns(); turn++) {
            BitPlanes sent = payloads.of(plan, result.getBurst(), turn);
            total = total.plus(counter.count(decoders.get().get(turn), turn, sent, 0, counted));
            if (payloads.carriesData()) {
                payloads.extract(
                        decoders.get()
                                .get(turn)
                                .get(experiment.strongestDecoder())
                                .decode(),
                        result.getBurst(),
                        turn,
                        data);
            }
        }
        total.byDecoder().stream()
                .flatMap(List::stream)
                .forEach(counts -> result.addCounts(ErrorCounts.newBuilder()
                        .setFrames(counts.frames())
                        .setFrameErrors(counts.frameErrors())
                        .setBits(counts.bits())
                        .setBitErrors(counts.bitErrors())
                        .setBitErrorSquares(counts.bitErrorSquares())));
        result.setData(ByteString.copyFrom(data.toByteArray()));
    }
}
