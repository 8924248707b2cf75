package org.batonsdr.code.codec;

import java.util.Arrays;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;

/** Moves words between arrays of symbols, one for each word, and planes of bits. Not thread-safe. */
final class Transposer {
    private final int symbolBits;
    private final int symbolsInLong;
    /** A square of bits: some symbols of 64 words, or as many planes. */
    private final long[] square = new long[Long.SIZE];

    Transposer(int symbolBits) {
        this.symbolBits = symbolBits;
        symbolsInLong = Long.SIZE / symbolBits;
    }

    /** Fills the planes with {@code count} words from {@code first} on, and then with zero words. */
    void slice(int[][] words, int first, int count, BitPlanes planes) {
        int length = planes.length() / symbolBits;
        for (int group = 0; group < Bits.longs(planes.frames()); group++) {
            for (int low = 0; low < length; low += symbolsInLong) {
                int high = Math.min(length, low + symbolsInLong);
                for (int row = 0; row < Long.SIZE; row++) {
                    int frame = Long.SIZE * group + row;
                    square[row] = frame < count ? pack(words[first + frame], low, high) : 0;
                }
                putSquare(planes, low * symbolBits, high * symbolBits, group);
            }
        }
    }

    private long pack(int[] word, int low, int high) {
        long packed = 0;
        for (int i = high - 1; i >= low; i--) {
            packed = packed << symbolBits | word[i];
        }
        return packed;
    }

    /** The same for ratios, which also gives their hard decisions. The words that fill up have the ratio {@code certain}. */
    void slice(float[][] words, int first, int count, SoftPlanes planes, float certain) {
        for (int position = 0; position < planes.length(); position++) {
            float[] llrs = planes.llrs(position);
            long[] hard = planes.hard().plane(position);
            for (int group = 0; group < hard.length; group++) {
                long signs = 0;
                for (int frame = Math.min(count, Long.SIZE * (group + 1)) - 1; frame >= Long.SIZE * group; frame--) {
                    float llr = words[first + frame][position];
                    llrs[frame] = llr;
                    signs = signs << 1 | Float.floatToRawIntBits(llr) >>> 31;
                }
                hard[group] = signs;
            }
            Arrays.fill(llrs, count, llrs.length, certain);
        }
    }

    private void putSquare(BitPlanes planes, int low, int high, int group) {
        transpose();
        for (int position = low; position < high; position++) {
            planes.plane(position)[group] = square[position - low];
        }
    }

    /** Makes the arrays of {@code count} words from {@code first} on. */
    void join(BitPlanes planes, int[][] words, int first, int count) {
        int length = planes.length() / symbolBits;
        for (int frame = 0; frame < count; frame++) {
            words[first + frame] = new int[length];
        }
        for (int group = 0; group < Bits.longs(count); group++) {
            for (int low = 0; low < length; low += symbolsInLong) {
                int high = Math.min(length, low + symbolsInLong);
                for (int position = low * symbolBits; position < high * symbolBits; position++) {
                    square[position - low * symbolBits] = planes.plane(position)[group];
                }
                transpose();
                for (int row = 0; row < Math.min(Long.SIZE, count - Long.SIZE * group); row++) {
                    unpack(square[row], words[first + Long.SIZE * group + row], low, high);
                }
            }
        }
    }

    private void unpack(long packed, int[] word, int low, int high) {
        int mask = (1 << symbolBits) - 1;
        long rest = packed;
        for (int i = low; i < high; i++) {
            word[i] = (int) rest & mask;
            rest >>>= symbolBits;
        }
    }

    /** Swaps the two off-diagonal quarters of the square, then those of each quarter, and so on. */
    private void transpose() {
        long mask = 0xFFFFFFFFL;
        for (int half = Long.SIZE / 2; half > 0; half >>= 1, mask ^= mask << half) {
            for (int row = 0; row < Long.SIZE; row = row + half + 1 & ~half) {
                long swapped = (square[row] >>> half ^ square[row + half]) & mask;
                square[row] ^= swapped << half;
                square[row + half] ^= swapped;
            }
        }
    }
}
