package org.batonsdr.live.protocol;

import java.util.Collections;
import java.util.List;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.ErrorCounts;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.results.BatchCounter;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.scheme.SchemeDecoder;

/** Counts the errors of one burst number in the flows that end at one node, as a report holds them. Not thread-safe. */
public final class BurstCounter {
    private final ResolvedExperiment experiment;
    private final BatchCounter counter;
    private final List<SchemeDecoder> guesses;

    /** Gives a turn's decoders, which may first need the node's own messages from what was sent. */
    @FunctionalInterface
    public interface Decoding {
        List<SchemeDecoder> of(int turn, BitPlanes sent);
    }

    public BurstCounter(ResolvedExperiment experiment, Role sink, int frames) {
        this.experiment = experiment;
        counter = new BatchCounter(experiment, frames, List.of(sink));
        BitPlanes zeros = new BitPlanes(experiment.scheme().payloadBits(), frames);
        guesses = Collections.nCopies(experiment.decoders().size(), SchemeDecoder.of("", () -> zeros));
    }

    /** The decoders of a node that has heard nothing, and can only guess. */
    public List<SchemeDecoder> guesses() {
        return guesses;
    }

    /** Adds the counts of the first {@code counted} frames to a result. */
    public void count(Plan plan, int counted, Payloads payloads, BurstCounts.Builder result, Decoding decoding) {
        Network network = experiment.network();
        PointCounts total = PointCounts.empty(experiment);
        for (int turn = 0; turn < network.turns(); turn++) {
            BitPlanes sent = payloads.of(plan, result.getBurst(), turn);
            total = total.plus(counter.count(decoding.of(turn, sent), turn, sent, 0, counted));
        }
        for (List<DecoderCounts> parts : total.byDecoder()) {
            for (DecoderCounts counts : parts) {
                ErrorCounts.Builder told = result.addCountsBuilder()
                        .setFrames(counts.frames())
                        .setFrameErrors(counts.frameErrors())
                        .setBits(counts.bits())
                        .setBitErrors(counts.bitErrors());
                // The frames of one turn share their links, so they are no units of their own.
                if (network.frames() == network.turns()) {
                    told.setBitErrorSquares(counts.bitErrorSquares());
                }
            }
        }
    }
}
