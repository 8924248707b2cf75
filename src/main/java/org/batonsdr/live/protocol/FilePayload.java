package org.batonsdr.live.protocol;

import com.google.protobuf.ByteString;
import java.util.BitSet;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.Plan;

/** A file, laid over a point's counted frames in their order. What arrives goes to the controller with each round's counts. */
record FilePayload(ByteString data, int turns) implements RealPayload {
    @Override
    public boolean exists() {
        return !data.isEmpty();
    }

    @Override
    public void add(Plan plan, long burst, int turn, BitPlanes payloads) {
        if (!exists() || plan.getFrameLimit() == 0) {
            return;
        }
        long firstBit = (plan.getFramesBefore() + (burst - plan.getCountedFrom()) * payloads.frames() * turns)
                * payloads.length();
        for (int frame = 0; frame < payloads.frames(); frame++) {
            for (int bit = 0; bit < payloads.length(); bit++) {
                long index = firstBit + indexInRound(payloads, frame, turn, bit);
                if (index >= 0 && index / 8 < data.size() && (data.byteAt((int) (index / 8)) >> index % 8 & 1) != 0) {
                    payloads.flip(bit, frame);
                }
            }
        }
    }

    @Override
    public void deliver(Plan plan, int turn, BitPlanes bits, BurstCounts.Builder round) {
        BitSet all = BitSet.valueOf(round.getData().asReadOnlyByteBuffer());
        for (int frame = 0; frame < bits.frames(); frame++) {
            for (int bit = 0; bit < bits.length(); bit++) {
                all.set(indexInRound(bits, frame, turn, bit), bits.get(bit, frame));
            }
        }
        round.setData(ByteString.copyFrom(all.toByteArray()));
    }

    private int indexInRound(BitPlanes planes, int frame, int turn, int bit) {
        return (frame * turns + turn) * planes.length() + bit;
    }
}
