package org.batonsdr.code.ldpc;

import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ShortLayers} with a frame in each lane. Its rule is written out three times, for the reason in {@link VectorLayers}. */
final class VectorShortLayers extends ShortLayers {
    static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED.length() > Integer.SIZE
            ? ShortVector.SPECIES_512
            : ShortVector.SPECIES_PREFERRED;
    private static final int LANES = SHORTS.length();
    private static final ShortVector ZERO = ShortVector.zero(SHORTS);
    private static final ShortVector KNEES = ShortVector.broadcast(SHORTS, KNEE);
    private static final ShortVector HALF = ShortVector.broadcast(SHORTS, (short) (1 << (FRACTION_BITS - 1)));

    /** Negative for a lane whose decisions are no word. */
    private final short[] faults = new short[LANES];

    VectorShortLayers(Schedule schedule) {
        super(schedule, LANES);
    }

    @Override
    void updateChecks(int firstCheck, int endCheck) {
        ShortVector isCurrent = fromArray(SHORTS, current, 0);
        ShortVector limits = ShortVector.broadcast(SHORTS, limit);
        int first = firstCheck == 0 ? 0 : checkEnds[firstCheck - 1];
        for (int check = firstCheck; check != endCheck; check++) {
            int end = checkEnds[check];
            ShortVector signs = ShortVector.zero(SHORTS);
            ShortVector before = limits;
            int row = 0;
            for (int edge = first; edge != end; edge++, row += 2 * LANES) {
                ShortVector llr = fromArray(SHORTS, llrs, bitsByCheck[edge] * LANES)
                        .sub(fromArray(SHORTS, messages, edge * LANES).and(isCurrent));
                llr.intoArray(incoming, row);
                ZERO.or(before).intoArray(incoming, row + LANES);
                signs = llr.lanewise(XOR, signs);
                ShortVector size = llr.abs();
                ShortVector small = size.min(before);
                ShortVector room = KNEES.sub(size.max(before));
                ShortVector near = room.add(small).max(ZERO);
                ShortVector far = room.sub(small).max(ZERO);
                before = small.sub(near.sub(far).mul(near.add(far)).add(HALF).lanewise(ASHR, FRACTION_BITS));
            }
            ShortVector after = limits;
            for (int edge = end - 1; row != 0; edge--) {
                row -= 2 * LANES;
                ShortVector llr = fromArray(SHORTS, incoming, row);
                ShortVector earlier = fromArray(SHORTS, incoming, row + LANES);
                ShortVector flip = llr.lanewise(XOR, signs).lanewise(ASHR, 15);
                ShortVector small = earlier.min(after);
                ShortVector room = KNEES.sub(earlier.max(after));
                ShortVector near = room.add(small).max(ZERO);
                ShortVector far = room.sub(small).max(ZERO);
                ShortVector message = small.sub(
                                near.sub(far).mul(near.add(far)).add(HALF).lanewise(ASHR, FRACTION_BITS))
                        .lanewise(XOR, flip)
                        .sub(flip);
                message.intoArray(messages, edge * LANES);
                llr.add(message).intoArray(llrs, bitsByCheck[edge] * LANES);
                ShortVector size = llr.abs();
                small = size.min(after);
                room = KNEES.sub(size.max(after));
                near = room.add(small).max(ZERO);
                far = room.sub(small).max(ZERO);
                after = small.sub(near.sub(far).mul(near.add(far)).add(HALF).lanewise(ASHR, FRACTION_BITS));
            }
            first = end;
        }
    }

    @Override
    int solved(int wanted) {
        ShortVector found = ShortVector.zero(SHORTS);
        int edge = 0;
        for (int end : checkEnds) {
            ShortVector signs = ShortVector.zero(SHORTS);
            for (; edge != end; edge++) {
                signs = fromArray(SHORTS, llrs, bitsByCheck[edge] * LANES).lanewise(XOR, signs);
            }
            found = ZERO.or(signs).or(found);
        }
        for (int at = 0; at < llrs.length; at += LANES) {
            found = fromArray(SHORTS, llrs, at).abs().sub((short) 1).or(found);
        }
        ZERO.or(found).intoArray(faults, 0);
        int solved = wanted;
        for (int lane = 0; lane < LANES; lane++) {
            solved &= ~(faults[lane] >>> 31 << lane);
        }
        return solved;
    }
}
