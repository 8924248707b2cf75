package org.batonsdr.code.polar;

import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;

import java.util.Arrays;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.dsp.IncubatorModule;

/**
 * The inner loops of the polar decoders, in plain Java. {@link VectorNodeKernels} gives the same results.
 *
 * <p>They work within one array, at the given offsets. A node is a row for each of its bits, and a row is a float for each
 * lane, which is a frame or a path of the list. A decided bit is the sign of a float. Stateless.
 */
class NodeKernels {
    static final NodeKernels BEST = IncubatorModule.twin(NodeKernels.class).orElseGet(NodeKernels::new);
    static final int SIGN = 1 << 31;

    /** The kernels that work lane by lane need a width that is a multiple of this. */
    int lanes() {
        return 1;
    }

    /** The LLR of the sum of two bits: the lesser size, with the product of the signs. */
    void minSum(float[] memory, int a, int b, int out, int count) {
        for (int i = 0; i < count; i++) {
            int x = floatToRawIntBits(memory[a + i]);
            int y = floatToRawIntBits(memory[b + i]);
            memory[out + i] = intBitsToFloat(Math.min(x & ~SIGN, y & ~SIGN) | ((x ^ y) & SIGN));
        }
    }

    void add(float[] memory, int a, int b, int out, int count) {
        for (int i = 0; i < count; i++) {
            memory[out + i] = memory[a + i] + memory[b + i];
        }
    }

    /** b + a where the bit is 0, and b - a where it is 1. */
    void addFlipped(float[] memory, int a, int b, int bits, int out, int count) {
        for (int i = 0; i < count; i++) {
            memory[out + i] = memory[b + i] + flipped(memory[a + i], memory[bits + i]);
        }
    }

    /** Changes the sign of each value whose bit is 1, which adds the bits if the values are bits too. */
    void flip(float[] memory, int values, int bits, int count) {
        for (int i = 0; i < count; i++) {
            memory[values + i] = flipped(memory[values + i], memory[bits + i]);
        }
    }

    private static float flipped(float value, float bit) {
        return intBitsToFloat(floatToRawIntBits(value) ^ (floatToRawIntBits(bit) & SIGN));
    }

    /** Copies LLRs, as their own hard decisions, and tells whether any is smaller than {@code least}. */
    boolean decide(float[] memory, int llrs, int bits, int count, float least) {
        boolean any = false;
        for (int i = 0; i < count; i++) {
            memory[bits + i] = memory[llrs + i];
            any |= Math.abs(memory[llrs + i]) < least;
        }
        return any;
    }

    /** Copies LLRs in, with their sizes limited and {@code dither} added. */
    void load(float[] llrs, int first, float[] memory, int out, int count, float most, float dither) {
        for (int i = 0; i < count; i++) {
            memory[out + i] = SoftPlanes.clip(llrs[first + i], most) + dither;
        }
    }

    /** Adds each term from {@code first} to below {@code end} to the value that far after {@code at}. */
    void addTo(float[] memory, int at, float[] terms, int first, int end) {
        for (int i = first; i < end; i++) {
            memory[at + i] += terms[i];
        }
    }

    /** Writes decided bits as 0 or 1, from the word's position {@code first} on. */
    void signs(float[] memory, int bits, int[] word, int first) {
        for (int i = first; i < word.length; i++) {
            word[i] = floatToRawIntBits(memory[bits + i]) >>> 31;
        }
    }

    void fill(float[] memory, int out, int count, float value) {
        Arrays.fill(memory, out, out + count, value);
    }

    /** Up to 32 decided bits as a number, the first lowest. */
    int pack(float[] memory, int bits, int count) {
        int packed = 0;
        for (int i = 0; i < count; i++) {
            packed |= (floatToRawIntBits(memory[bits + i]) >>> 31) << i;
        }
        return packed;
    }

    /** Adds to each lane's cost the sizes of its LLRs that speak against the bit, which is 0 or {@link #SIGN}. */
    void addCosts(float[] memory, int llrs, int rows, int bit, float[] costs) {
        for (int row = 0, at = llrs; row < rows; row++) {
            for (int lane = 0; lane < costs.length; lane++, at++) {
                costs[lane] += intBitsToFloat(Math.max(floatToRawIntBits(memory[at]) ^ bit ^ SIGN, 0));
            }
        }
    }

    /** Writes each lane's sum of hard decisions, as the sign of an int. */
    void parities(float[] memory, int llrs, int rows, int[] parities) {
        for (int lane = 0; lane < parities.length; lane++) {
            int sum = 0;
            for (int row = 0; row < rows; row++) {
                sum ^= floatToRawIntBits(memory[llrs + row * parities.length + lane]);
            }
            parities[lane] = sum;
        }
    }

    /**
     * Finds each lane's least key above its {@code previous} one. An LLR's key is its size with its row in place of the last
     * bits, so one integer minimum finds both; {@code rows} is a power of two.
     */
    void nextWeakest(float[] memory, int llrs, int rows, int[] previous, int[] keys) {
        for (int lane = 0; lane < keys.length; lane++) {
            int above = previous[lane] + 1;
            int least = ~SIGN;
            for (int row = 0; row < rows; row++) {
                int key = (floatToRawIntBits(memory[llrs + row * keys.length + lane]) & -rows) | row;
                // The keys that are too small wrap round to the top.
                least = Math.min(least, (key - above) & ~SIGN);
            }
            keys[lane] = least + above;
        }
    }

    /** In every row, gives each lane the value that its origin had. The memory's first row is scratch. */
    void permute(float[] memory, int first, int rows, int[] origins) {
        int width = origins.length;
        for (int at = first; at < first + rows * width; at += width) {
            System.arraycopy(memory, at, memory, 0, width);
            for (int lane = 0; lane < width; lane++) {
                memory[at + lane] = memory[origins[lane]];
            }
        }
    }
}
