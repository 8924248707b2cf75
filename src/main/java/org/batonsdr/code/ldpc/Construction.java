package org.batonsdr.code.ldpc;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.batonsdr.dsp.RandomStream;

/**
 * Builds irregular repeat-accumulate codes. The graph's first k bits are the message: some are in many checks and the rest
 * in three, by {@link EdgeGrowth}. Each other bit links one check to the next.
 *
 * <p>Up to rate 1/2 the word is laid out so that either half gives the other by {@link Peeling}, which is what belief
 * propagation needs for diversity 2 when the halves fade apart.
 */
final class Construction {
    private static final int LIGHT_DEGREE = 3;
    private static final long EXCHANGE_STEPS = 30_000_000;
    private static final int MAX_EXCHANGES = 2000;

    /** A graph, and which of its bits each position of the word sends. */
    @SuppressWarnings("ArrayRecordComponent") // Long words have too many positions to box.
    record Layout(TannerGraph graph, int[] sentBits) {}

    private final int n;
    private final int k;
    private final int checks;
    private final RandomStream random;

    Construction(int n, int k, int seed) {
        this.n = n;
        this.k = k;
        checks = n - k;
        random = new RandomStream(RandomStream.Purpose.SEARCH, seed, n, k);
    }

    /** The best that is known here for one link, with halves that decode alone if an order of its bits gives such. */
    Layout plain() {
        EdgeGrowth growth = newGrowth();
        accumulate(growth, 0, checks);
        // In one check only, the chain's last bit would end many light words. With three the chain can still be solved.
        growth.connect(n - 1, 0);
        growth.connect(n - 1, checks / 2);
        EdgeGrowth.Pool pool = growth.new Pool(0, checks);
        for (int bit = k - 1; bit >= 0; bit--) {
            for (int edge = 0; edge < degree(bit); edge++) {
                pool.grow(bit);
            }
        }
        TannerGraph graph = growth.graph();
        Optional<int[]> halves = 2 * k < n ? findHalves(graph) : Optional.empty();
        return new Layout(graph, halves.orElseGet(() -> IntStream.range(0, n).toArray()));
    }

    /**
     * Root checks (Boutros and others), which work up to rate 1/2. Each half has its own chain of checks, on its own bits.
     * A message bit is also in one check of the other half's chain, as that check's only stranger.
     */
    Layout rooted() {
        int[] messageBits = {(k + 1) / 2, k / 2};
        int[] count = {(n + 1) / 2 - messageBits[0], n / 2 - messageBits[1]};
        int[] first = {0, count[0]};
        EdgeGrowth growth = newGrowth();
        EdgeGrowth.Pool[] pools = new EdgeGrowth.Pool[2];
        for (int half = 0; half < 2; half++) {
            accumulate(growth, first[half], count[half]);
            pools[half] = growth.new Pool(first[half], count[half]);
            int[] roots = random.permutation(count[half]);
            for (int i = 0; i < Math.min(messageBits[1 - half], roots.length); i++) {
                growth.connect(2 * i + 1 - half, first[half] + roots[i]);
            }
        }
        for (int bit = k - 1; bit >= 0; bit--) {
            for (int edge = 1; edge < degree(bit); edge++) {
                pools[bit % 2].grow(bit);
            }
        }
        int[] order = IntStream.range(0, 2)
                .flatMap(half -> IntStream.concat(
                        IntStream.range(0, messageBits[half]).map(i -> 2 * i + half),
                        Arrays.stream(random.permutation(count[half])).map(i -> k + first[half] + i)))
                .toArray();
        return new Layout(growth.graph(), order);
    }

    private EdgeGrowth newGrowth() {
        return new EdgeGrowth(checks, n, IntStream.range(0, k).map(this::degree).sum(), random);
    }

    private void accumulate(EdgeGrowth growth, int first, int count) {
        for (int check = first; check < first + count; check++) {
            growth.connect(k + check, check);
            if (check > first) {
                growth.connect(k + check - 1, check);
            }
        }
    }

    /** Heavy bits lower the threshold, but a short code has no room for them without short cycles. */
    private int degree(int bit) {
        double rate = (double) k / n;
        int heavy = rate > 0.7 ? 6 : k < 400 ? 8 : 12;
        boolean isHeavy = bit < k * (heavy == 12 ? 0.25 : 0.35);
        return isHeavy ? Math.max(LIGHT_DEGREE, Math.min(heavy, checks / 8)) : LIGHT_DEGREE;
    }

    /**
     * Deals the bits to the halves in turn, so that both get the same degrees. While a half holds a stopping set, it trades
     * one of that set's bits with the other half, unless that leaves more bits unknown.
     */
    private Optional<int[]> findHalves(TannerGraph graph) {
        int[][] halves = {
            IntStream.range(0, (n + 1) / 2).map(i -> 2 * i).toArray(),
            IntStream.range(0, n / 2).map(i -> 2 * i + 1).toArray()
        };
        int[][] stuck = stoppingSets(graph, halves);
        long exchanges = Math.min(MAX_EXCHANGES, EXCHANGE_STEPS / graph.edges());
        for (int i = 0; i < exchanges && size(stuck) > 0; i++) {
            int half = stuck[i % 2].length > 0 ? i % 2 : 1 - i % 2;
            int bit = stuck[half][random.nextInt(stuck[half].length)];
            int here = IntStream.range(0, halves[half].length)
                    .filter(place -> halves[half][place] == bit)
                    .findFirst()
                    .orElseThrow();
            int there = random.nextInt(halves[1 - half].length);
            exchange(halves[half], here, halves[1 - half], there);
            int[][] after = stoppingSets(graph, halves);
            if (size(after) <= size(stuck)) {
                stuck = after;
            } else {
                exchange(halves[half], here, halves[1 - half], there);
            }
        }
        return size(stuck) > 0
                ? Optional.empty()
                : Optional.of(Arrays.stream(halves)
                        .flatMapToInt(this::messageThenShuffled)
                        .toArray());
    }

    /** A cut anywhere but in the middle then takes check bits from all along the chain. */
    private IntStream messageThenShuffled(int[] half) {
        return IntStream.concat(
                Arrays.stream(half).filter(bit -> bit < k).sorted(),
                Arrays.stream(random.permutation(half.length)).map(i -> half[i]).filter(bit -> bit >= k));
    }

    private static int[][] stoppingSets(TannerGraph graph, int[][] halves) {
        return new int[][] {new Peeling(graph, halves[1]).unknownBits(), new Peeling(graph, halves[0]).unknownBits()};
    }

    private static int size(int[][] sets) {
        return sets[0].length + sets[1].length;
    }

    private static void exchange(int[] one, int here, int[] other, int there) {
        int bit = one[here];
        one[here] = other[there];
        other[there] = bit;
    }
}
