package org.batonsdr.code.trellis;

import java.util.Arrays;
import java.util.Optional;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;

/**
 * A shift register that takes one bit a step. Its content is a number whose highest bit is the newest, so that a step with
 * content r leads from state {@code r % states} to state {@code r / 2}. Each output is the parity of r under a generator.
 * So is the message bit, under the feedback polynomial, which makes recursive and feedforward encoders one case. Immutable.
 */
final class Trellis {
    /** LTE's constituent encoder: the message bit, and a parity bit by (1 + D + D^3) / (1 + D^2 + D^3). */
    static final Trellis LTE = new Trellis(new int[] {0b1011, 0b1101}, true);

    private final int[] generators;
    private final int memory;
    private final int feedback;

    /** A recursive encoder feeds back by its first generator, whose output is then the message. */
    Trellis(int[] generators, boolean recursive) {
        this.generators = generators.clone();
        memory = 31 - Integer.numberOfLeadingZeros(Arrays.stream(generators).reduce(0, (a, b) -> a | b));
        feedback = recursive ? generators[0] : 1 << memory;
    }

    int memory() {
        return memory;
    }

    int states() {
        return 1 << memory;
    }

    int outputs() {
        return generators.length;
    }

    int messageBit(int register) {
        return Integer.bitCount(register & feedback) & 1;
    }

    /** For each content of the register, its outputs: output j is bit j. */
    int[] labels() {
        int[] labels = new int[2 * states()];
        for (int register = 0; register < labels.length; register++) {
            for (int output = 0; output < generators.length; output++) {
                labels[register] |= (Integer.bitCount(register & generators[output]) & 1) << output;
            }
        }
        return labels;
    }

    /** As {@link #labels}, with the message bit below the outputs. */
    int[] labelsWithMessage() {
        int[] labels = labels();
        Arrays.setAll(labels, register -> labels[register] << 1 | messageBit(register));
        return labels;
    }

    /**
     * What a tail-biting encoder needs: for each bit of the state in which a message leaves an empty register, its share of
     * the state that this message leads back to itself. Empty if not every message has such a state.
     */
    Optional<int[]> circulation(int steps) {
        int[] drift = new int[states()];
        for (int bit = 0; bit < memory; bit++) {
            int state = 1 << bit;
            for (int step = 0; step < steps; step++) {
                state = (messageBit(state) << memory | state) >> 1;
            }
            for (int lower = 0; lower < 1 << bit; lower++) {
                drift[1 << bit | lower] = drift[lower] ^ state ^ 1 << bit;
            }
        }
        int[] starts = new int[memory];
        for (int start = 1; start < drift.length; start++) {
            if (drift[start] == 0) {
                return Optional.empty();
            }
            if (Integer.bitCount(drift[start]) == 1) {
                starts[Integer.numberOfTrailingZeros(drift[start])] = start;
            }
        }
        return Optional.of(starts);
    }

    /**
     * Starts empty, and ends so after {@link #memory} further steps.
     *
     * @param places for each step and output, its position in {@code words}, or {@link Puncturing#UNSENT}
     */
    void encodeTerminated(BitPlanes messages, int[] places, BitPlanes words) {
        long[] register = new long[memory + 1];
        for (int group = 0; group < Bits.longs(messages.frames()); group++) {
            run(register, messages, places, words, group);
            register[memory] = 0;
            for (int step = messages.length(); step < messages.length() + memory; step++) {
                emitAndShift(register, places, step, words, group);
            }
        }
    }

    /** Starts in the state in which it will end, by the table from {@link #circulation}. */
    void encodeTailBiting(BitPlanes messages, int[] circulation, int[] places, BitPlanes words) {
        for (int group = 0; group < Bits.longs(messages.frames()); group++) {
            long[] end = new long[memory + 1];
            run(end, messages, places, words, group);
            long[] start = new long[memory + 1];
            for (int bit = 0; bit < memory; bit++) {
                for (int taps = circulation[bit]; taps != 0; taps &= taps - 1) {
                    start[Integer.numberOfTrailingZeros(taps)] ^= end[bit];
                }
            }
            run(start, messages, places, words, group);
        }
    }

    private void run(long[] register, BitPlanes messages, int[] places, BitPlanes words, int group) {
        for (int step = 0; step < messages.length(); step++) {
            register[memory] = messages.plane(step)[group] ^ parity(register, feedback & states() - 1);
            emitAndShift(register, places, step, words, group);
        }
    }

    private void emitAndShift(long[] register, int[] places, int step, BitPlanes words, int group) {
        for (int output = 0; output < generators.length; output++) {
            int place = places[step * generators.length + output];
            if (place != Puncturing.UNSENT) {
                words.plane(place)[group] = parity(register, generators[output]);
            }
        }
        System.arraycopy(register, 1, register, 0, memory);
    }

    private static long parity(long[] register, int polynomial) {
        long sum = 0;
        for (int taps = polynomial; taps != 0; taps &= taps - 1) {
            sum ^= register[Integer.numberOfTrailingZeros(taps)];
        }
        return sum;
    }
}
