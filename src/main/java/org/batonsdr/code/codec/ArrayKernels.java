package org.batonsdr.code.codec;

import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.dsp.IncubatorModule;

/** The loops that touch every element of a caller's arrays, written plainly. Not thread-safe. */
public class ArrayKernels {
    ArrayKernels() {}

    /** On the Vector API where this JVM has it. */
    public static ArrayKernels best() {
        return IncubatorModule.twin(ArrayKernels.class).orElseGet(ArrayKernels::new);
    }

    /**
     * Copies {@code count} words of LLRs from {@code first} on into the first frames, and sets the bits of their hard
     * decisions, which must be clear. Tells whether every LLR is finite.
     */
    boolean slice(float[][] words, int first, int count, SoftPlanes planes) {
        return slicePart(words, first, 0, count, 0, planes);
    }

    /** The same for some of the frames, from one position on. */
    static boolean slicePart(float[][] words, int first, int low, int high, int firstPosition, SoftPlanes planes) {
        boolean finite = true;
        for (int position = firstPosition; position < planes.length() && low < high; position++) {
            float[] llrs = planes.llrs(position);
            long[] hard = planes.hard().plane(position);
            for (int frame = low; frame < high; ) {
                long signs = 0;
                for (int end = Math.min(high, (frame | 63) + 1); frame < end; frame++) {
                    float llr = words[first + frame][position];
                    llrs[frame] = llr;
                    signs |= (long) (Float.floatToRawIntBits(llr) >>> 31) << frame;
                    finite &= Float.isFinite(llr);
                }
                hard[(frame - 1) >>> 6] |= signs;
            }
        }
        return finite;
    }

    /** Writes the symbols from {@code low} to below {@code high}, of which the first is in the lowest bits. */
    void unpack(long packed, int symbolBits, int[] word, int low, int high) {
        int mask = (1 << symbolBits) - 1;
        long rest = packed;
        for (int i = low; i < high; i++) {
            word[i] = (int) rest & mask;
            rest >>>= symbolBits;
        }
    }

    /** The largest size among the LLRs from {@code first} on. It is finite only if all are. */
    public float peak(float[] llrs, int first) {
        int peak = 0;
        for (int position = first; position < llrs.length; position++) {
            peak = Math.max(peak, Float.floatToRawIntBits(llrs[position]) & Integer.MAX_VALUE);
        }
        return Float.intBitsToFloat(peak);
    }

    /** In how many bits from {@code first} on one frame's codeword differs from the hard decisions. It is that bit of each element. */
    public int countCorrections(float[] llrs, int[] codewords, int frame, int first) {
        int count = 0;
        for (int position = first; position < llrs.length; position++) {
            count += (Float.floatToRawIntBits(llrs[position]) >>> 31) ^ (codewords[position] >>> frame & 1);
        }
        return count;
    }

    /** Copies one frame's bit of each element from {@code first} on. */
    public void extract(int[] words, int frame, int[] word, int first) {
        for (int position = first; position < word.length; position++) {
            word[position] = words[position] >>> frame & 1;
        }
    }
}
