package org.batonsdr.code.trellis;

import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.batonsdr.dsp.RandomStream;

/** The orders in which a turbo code's second encoder reads the message. Codes are stored by name, so these must never change. */
final class Interleavers {
    private Interleavers() {}

    /** Step i reads bit (f1 i + f2 i^2) mod k, as in LTE. */
    static int[] quadratic(int k, int f1, int f2) {
        int[] order = IntStream.range(0, k)
                .map(i -> (int) ((f1 + (long) f2 * i) * i % k))
                .toArray();
        require(
                Arrays.stream(order).distinct().count() == k,
                "f1=%d and f2=%d do not permute %d bits; take f1 coprime to k and f2 a multiple of each prime in k, or leave both out",
                f1,
                f2,
                k);
        return order;
    }

    /** An S-random order: steps up to S apart read bits more than S apart, with S near 0.6 sqrt(k). */
    static int[] spread(int k, int seed) {
        RandomStream random = new RandomStream(RandomStream.Purpose.SEARCH, seed, k, 0);
        for (int spread = (int) (0.6 * Math.sqrt(k)); ; spread--) {
            int[] order = random.permutation(k);
            if (spreadOut(order, spread)) {
                return order;
            }
        }
    }

    private static boolean spreadOut(int[] order, int spread) {
        // For each bit, how many of the latest steps read one near it.
        int[] near = new int[order.length];
        for (int step = 0; step < order.length; step++) {
            int found = step;
            while (found < order.length && near[order[found]] > 0) {
                found++;
            }
            if (found == order.length) {
                found = earlierStepToTradeWith(order, step, spread, near);
            }
            if (found < 0) {
                return false;
            }
            int bit = order[found];
            order[found] = order[step];
            order[step] = bit;
            mark(near, bit, spread, 1);
            if (step >= spread) {
                mark(near, order[step - spread], spread, -1);
            }
        }
        return true;
    }

    /** Towards the end none of the bits that are left may fit, but one may fit in the place of an earlier bit that does. */
    private static int earlierStepToTradeWith(int[] order, int step, int spread, int[] near) {
        for (int earlier = 0; earlier < step - spread; earlier++) {
            if (near[order[earlier]] == 0 && fits(order, order[step], earlier, spread)) {
                return earlier;
            }
        }
        return -1;
    }

    private static boolean fits(int[] order, int bit, int step, int spread) {
        for (int other = Math.max(0, step - spread); other <= step + spread; other++) {
            if (other != step && Math.abs(order[other] - bit) <= spread) {
                return false;
            }
        }
        return true;
    }

    private static void mark(int[] near, int bit, int spread, int change) {
        int end = Math.min(near.length, bit + spread + 1);
        for (int other = Math.max(0, bit - spread); other < end; other++) {
            near[other] += change;
        }
    }
}
