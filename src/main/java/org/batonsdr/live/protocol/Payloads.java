package org.batonsdr.live.protocol;

import com.google.protobuf.ByteString;
import java.util.BitSet;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.live.protocol.wire.Plan;

/**
 * Each burst's payload: a function of the seed and the burst's number, so the destination can count errors itself. Real
 * data, if there is any, is added to those bits, which then whiten it. Not thread-safe.
 */
public final class Payloads {
    private final long seed;
    private final ByteString data;
    private final int turns;
    private final RandomStream random = new RandomStream(RandomStream.Purpose.PAYLOAD, 0);
    private final BitPlanes planes;

    public Payloads(ResolvedExperiment experiment, int frames, ByteString data) {
        seed = experiment.seed();
        turns = experiment.network().turns();
        this.data = data;
        planes = new BitPlanes(experiment.scheme().payloadBits(), frames);
    }

    public boolean carriesData() {
        return !data.isEmpty();
    }

    /** Valid until the next call. */
    public BitPlanes of(Plan plan, long burst, int turn) {
        whiten(burst, turn);
        if (carriesData() && plan.getFrameLimit() > 0) {
            long firstBit = (plan.getFramesBefore() + (burst - plan.getCountedFrom()) * planes.frames() * turns)
                    * planes.length();
            for (int frame = 0; frame < planes.frames(); frame++) {
                for (int bit = 0; bit < planes.length(); bit++) {
                    long index = firstBit + indexInRound(frame, turn, bit);
                    if (index >= 0
                            && index / 8 < data.size()
                            && (data.byteAt((int) (index / 8)) >> index % 8 & 1) != 0) {
                        planes.flip(bit, frame);
                    }
                }
            }
        }
        return planes;
    }

    /** Sets, in the data of a whole round, the bits that one turn's decoded payloads carry. */
    public void extract(BitPlanes decoded, long burst, int turn, BitSet round) {
        whiten(burst, turn);
        for (int frame = 0; frame < planes.frames(); frame++) {
            for (int bit = 0; bit < planes.length(); bit++) {
                round.set(indexInRound(frame, turn, bit), decoded.get(bit, frame) != planes.get(bit, frame));
            }
        }
    }

    private int indexInRound(int frame, int turn, int bit) {
        return (frame * turns + turn) * planes.length() + bit;
    }

    private void whiten(long burst, int turn) {
        random.restart(RandomStream.Purpose.PAYLOAD, seed, burst, turn);
        planes.fill(random);
    }
}
