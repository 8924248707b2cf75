package org.batonsdr.results;

import java.util.Arrays;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.results.statistics.DecoderCounts;

/**
 * Compares decoded payloads with the sent ones. A batch holds many rounds side by side. Each round is a unit, since its frames
 * share their links. Not thread-safe.
 */
public final class ErrorCounter {
    private final int[] bitErrors;
    private final int[] frameErrors;
    private final long[] errored;
    private final long[] lost;
    private final long[] counted;
    private final long[] units;
    private long frames;
    private long bits;

    ErrorCounter(int rounds) {
        bitErrors = new int[rounds];
        frameErrors = new int[rounds];
        errored = new long[Bits.longs(rounds)];
        lost = new long[errored.length];
        counted = new long[errored.length];
        units = new long[errored.length];
    }

    void clear() {
        Arrays.fill(bitErrors, 0);
        Arrays.fill(frameErrors, 0);
        Arrays.fill(errored, 0);
        Arrays.fill(units, 0);
        frames = 0;
        bits = 0;
    }

    /** Counts a run of bits as one frame, in each of a run of rounds. */
    void add(BitPlanes sent, BitPlanes decoded, int fromBit, int toBit, int fromRound, int toRound) {
        for (int group = 0; group < errored.length; group++) {
            lost[group] = 0;
            counted[group] = Bits.mask(toRound, group) & ~Bits.mask(fromRound, group);
            units[group] |= counted[group];
        }
        for (int bit = fromBit; bit < toBit; bit++) {
            long[] right = sent.plane(bit);
            long[] got = decoded.plane(bit);
            for (int group = 0; group < errored.length; group++) {
                long wrong = (right[group] ^ got[group]) & counted[group];
                lost[group] |= wrong;
                for (; wrong != 0; wrong &= wrong - 1) {
                    bitErrors[64 * group + Long.numberOfTrailingZeros(wrong)]++;
                }
            }
        }
        for (int round = Bits.next(lost, 0); round < toRound; round = Bits.next(lost, round + 1)) {
            frameErrors[round]++;
            errored[round >>> 6] |= 1L << round;
        }
        frames += toRound - fromRound;
        bits += (long) (toRound - fromRound) * (toBit - fromBit);
    }

    /** All that has been added since it was cleared. */
    DecoderCounts counts() {
        long wrongFrames = 0;
        long wrongBits = 0;
        for (int round = Bits.next(errored, 0); round < bitErrors.length; round = Bits.next(errored, round + 1)) {
            wrongFrames += frameErrors[round];
            wrongBits += bitErrors[round];
        }
        return new DecoderCounts(
                frames,
                wrongFrames,
                bits,
                wrongBits,
                Bits.weight(units),
                Bits.weight(errored),
                (double) product(this, true),
                (double) product(this, false),
                frames == 0,
                null);
    }

    /** How many bits of a round were wrong. */
    public int errorsIn(int round) {
        return bitErrors[round];
    }

    /** The sum over rounds of the product of both counters' errors, as frames or as bits. */
    long product(ErrorCounter other, boolean ofFrames) {
        int[] own = ofFrames ? frameErrors : bitErrors;
        int[] theirs = ofFrames ? other.frameErrors : other.bitErrors;
        long sum = 0;
        for (int group = 0; group < errored.length; group++) {
            for (long both = errored[group] & other.errored[group]; both != 0; both &= both - 1) {
                int round = 64 * group + Long.numberOfTrailingZeros(both);
                sum += (long) own[round] * theirs[round];
            }
        }
        return sum;
    }
}
