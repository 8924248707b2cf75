package org.batonsdr.code.polar;

/**
 * Successive cancellation on a node of eight bits of one codeword, which fills no vector, in registers. An LLR is a float's bits.
 * {@code free} has a bit for each input that is not frozen, and the result one for each bit of the node's word. Not thread-safe.
 */
final class SmallNodes {
    static final int SIZE = 8;

    private static final int SIGN = NodeKernels.SIGN;
    private static final int GUESS = Float.floatToRawIntBits(CancellationTree.GUESS);

    /** Set once a decision has rested on a guess. */
    boolean guessed;

    void decode(int free, float[] memory, int llrs, int bits) {
        int a = Float.floatToRawIntBits(memory[llrs]);
        int b = Float.floatToRawIntBits(memory[llrs + 1]);
        int c = Float.floatToRawIntBits(memory[llrs + 2]);
        int d = Float.floatToRawIntBits(memory[llrs + 3]);
        int e = Float.floatToRawIntBits(memory[llrs + 4]);
        int f = Float.floatToRawIntBits(memory[llrs + 5]);
        int g = Float.floatToRawIntBits(memory[llrs + 6]);
        int h = Float.floatToRawIntBits(memory[llrs + 7]);
        int v = (free & 15) == 0 ? 0 : four(free & 15, minSum(a, e), minSum(b, f), minSum(c, g), minSum(d, h));
        int w = four(free >> 4, add(a, e, v), add(b, f, v >> 1), add(c, g, v >> 2), add(d, h, v >> 3));
        int word = (v ^ w) | w << 4;
        for (int i = 0; i < SIZE; i++) {
            memory[bits + i] = Float.intBitsToFloat(word >> i << 31);
        }
    }

    private int four(int free, int a, int b, int c, int d) {
        if (free == 15) {
            return decide(a) | decide(b) << 1 | decide(c) << 2 | decide(d) << 3;
        }
        int v = (free & 3) == 0 ? 0 : two(free & 3, minSum(a, c), minSum(b, d));
        int w = two(free >> 2, add(a, c, v), add(b, d, v >> 1));
        return (v ^ w) | w << 2;
    }

    private int two(int free, int a, int b) {
        if (free == 3) {
            return decide(a) | decide(b) << 1;
        }
        return free == 2 ? 3 * decide(add(a, b, 0)) : free == 1 ? decide(minSum(a, b)) : 0;
    }

    private int decide(int llr) {
        if ((llr & ~SIGN) < GUESS) {
            guessed = true;
        }
        return llr >>> 31;
    }

    private static int minSum(int a, int b) {
        return Math.min(a & ~SIGN, b & ~SIGN) | ((a ^ b) & SIGN);
    }

    /** b + a or b - a, by the lowest of the bits. */
    private static int add(int a, int b, int bits) {
        return Float.floatToRawIntBits(Float.intBitsToFloat(b) + Float.intBitsToFloat(a ^ bits << 31));
    }
}
