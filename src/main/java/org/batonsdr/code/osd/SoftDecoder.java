package org.batonsdr.code.osd;

import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.syndrome.SyndromeDecoder;

/** Soft decoding of a batch, by {@link OrderedStatistics} on each word whose hard decisions are not a codeword. */
public final class SoftDecoder extends SyndromeDecoder {
    private final OrderedStatistics search;
    private final float[] llrs;
    private final long[] errors;

    public SoftDecoder(SoftSearch code, int frames) {
        super(code.method(), code.checks(), 1, frames);
        search = code.newWordDecoder();
        llrs = new float[checks.wordBits()];
        errors = new long[Bits.longs(llrs.length)];
    }

    @Override
    protected void correctAll(SoftPlanes received, long[] wrong) {
        for (int frame = Bits.next(wrong, 0); frame < received.frames(); frame = Bits.next(wrong, frame + 1)) {
            received.getWord(frame, llrs);
            search.findErrors(llrs, errors);
            correct(frame, errors, 0);
        }
    }

    @Override
    public boolean isSoft() {
        return true;
    }
}
