package org.batonsdr.code.ldpc;

import java.util.Arrays;
import org.batonsdr.dsp.IncubatorModule;

/**
 * The rule and the order of {@link Layers} in 16 bits, for frames whose LLRs fit. This class works on one frame, and
 * {@link VectorShortLayers} gives the same numbers for many.
 */
class ShortLayers extends FrameLanes {
    /** A number counts in 2^-9 of {@link Layers#UNIT}'s unit, which makes a step of 0.03 in the log-likelihood ratio. */
    static final int FRACTION_BITS = 9;

    static final float SCALE = Layers.UNIT * (1 << FRACTION_BITS);
    static final short KNEE = (short) Math.round(Layers.KNEE * (1 << FRACTION_BITS));

    /** Messages that were cut off below this log-likelihood ratio could raise an error floor. */
    private static final float LEAST_LIMIT = 32;

    /** Below this mean size, the steps are too coarse for a frame's LLRs. */
    private static final float LEAST_MEAN = 1;

    /** Adding this leaves a small number's nearest integer in the low bits of the float. */
    private static final float ROUNDER = 0x1.8p23f;

    /** The largest size of a received LLR and of a message, so that no bit's sum of them can overflow. */
    final short limit;

    final int[] bitsByCheck;
    final int[] checkEnds;
    /** Bit b of lane l is at {@code b * lanes + l}. */
    final short[] llrs;
    /** From check to bit: edge e of lane l is at {@code e * lanes + l}. */
    final short[] messages;
    /** Two rows for each edge of one check: its LLR without the check's message, and the earlier edges' sizes combined. */
    final short[] incoming;
    /** For each lane, all ones, or zeros while its messages are still those of an earlier frame. */
    final short[] current;

    ShortLayers(Schedule schedule, int lanes) {
        super(lanes);
        int bits = schedule.bits;
        bitsByCheck = schedule.bitsByCheck;
        checkEnds = schedule.checkEnds;
        // A bit that is known to be zero has no LLR in 16 bits.
        limit = (short) (schedule.mostChecksOfBit == 0 ? 0 : Short.MAX_VALUE / (schedule.mostChecksOfBit + 1));
        llrs = new short[bits * lanes];
        messages = new short[bitsByCheck.length * lanes];
        int widest = Arrays.stream(schedule.layers)
                .mapToInt(Schedule.Layer::degree)
                .max()
                .orElse(0);
        incoming = new short[2 * widest * lanes];
        current = new short[lanes];
    }

    /** On the Vector API where this JVM has it. */
    static ShortLayers best(Schedule schedule) {
        return IncubatorModule.twin(ShortLayers.class, schedule).orElseGet(() -> new ShortLayers(schedule, 1));
    }

    /** Whether a frame fits whose log-likelihood ratios have this mean size and this largest one. */
    final boolean holds(float mean, float peak) {
        return mean >= LEAST_MEAN && Math.max(peak, LEAST_LIMIT) * SCALE <= limit;
    }

    final void set(int bit, int lane, float llr) {
        llrs[bit * lanes + lane] = quantized(llr);
    }

    static short quantized(float llr) {
        return (short) Float.floatToRawIntBits(llr * SCALE + ROUNDER);
    }

    @Override
    final void restart(int lane) {
        current[lane] = 0;
    }

    @Override
    final void iterate() {
        updateChecks(0, checkEnds.length);
        Arrays.fill(current, (short) -1);
    }

    void updateChecks(int firstCheck, int endCheck) {
        int first = firstCheck == 0 ? 0 : checkEnds[firstCheck - 1];
        for (int check = firstCheck; check != endCheck; check++) {
            int end = checkEnds[check];
            int signs = 0;
            int before = limit;
            for (int edge = first; edge < end; edge++) {
                int llr = llrs[bitsByCheck[edge]] - (messages[edge] & current[0]);
                incoming[2 * (edge - first)] = (short) llr;
                incoming[2 * (edge - first) + 1] = (short) before;
                signs ^= llr;
                before = combine(Math.abs(llr), before);
            }
            int after = limit;
            for (int edge = end - 1; edge >= first; edge--) {
                int llr = incoming[2 * (edge - first)];
                int flip = (llr ^ signs) >> 31;
                int message = (combine(incoming[2 * (edge - first) + 1], after) ^ flip) - flip;
                messages[edge] = (short) message;
                llrs[bitsByCheck[edge]] = (short) (llr + message);
                after = combine(Math.abs(llr), after);
            }
            first = end;
        }
    }

    private static int combine(int a, int b) {
        int small = Math.min(a, b);
        int room = KNEE - Math.max(a, b);
        int near = Math.max(room + small, 0);
        int far = Math.max(room - small, 0);
        return small - (((near - far) * (near + far) + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS);
    }

    @Override
    int solved(int wanted) {
        int first = 0;
        for (int end : checkEnds) {
            int signs = 0;
            for (int edge = first; edge < end; edge++) {
                signs ^= llrs[bitsByCheck[edge]];
            }
            if (signs < 0) {
                return 0;
            }
            first = end;
        }
        for (short llr : llrs) {
            if (llr == 0) {
                return 0;
            }
        }
        return wanted;
    }

    @Override
    final boolean isUndecided(int bit, int lane) {
        return llrs[bit * lanes + lane] == 0;
    }

    @Override
    final void keep(int lane, int[] word, int place) {
        int mask = 1 << place;
        for (int bit = 0, at = lane; bit < word.length; bit++, at += lanes) {
            word[bit] ^= (word[bit] ^ llrs[at] >> 31) & mask;
        }
    }
}
