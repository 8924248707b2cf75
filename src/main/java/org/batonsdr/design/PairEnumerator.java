package org.batonsdr.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.batonsdr.code.CodewordEnumerator;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.batonsdr.modem.Signalling;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SymbolCodebook;

/**
 * How far a scheme's frames lie from each other. A pair's <i>profile</i> says how many of its symbols lie at each squared
 * distance, and pairs are counted by their profile in the source's slot and that in the others. Immutable once built.
 */
final class PairEnumerator {
    /** Every pair of frames is visited, since with QAM the distances depend on which was sent. */
    private static final int MAX_SYMBOL_MESSAGE_BITS = 12;

    private static final int MAX_PROFILES = 2048;

    private final double[] squares;
    private final List<int[]> heads;
    private final List<int[]> tails;
    // By the two profiles: the mean number of other frames, and of the payload bits in which they differ.
    private final double[][] frames;
    private final double[][] bits;

    private PairEnumerator(double[] squares, List<int[]> heads, List<int[]> tails) {
        this.squares = squares;
        this.heads = heads;
        this.tails = tails;
        frames = new double[heads.size()][tails.size()];
        bits = new double[heads.size()][tails.size()];
    }

    /** Where each differing bit adds this squared distance by itself: the split weight enumerator. */
    static PairEnumerator ofBits(Scheme scheme, double square) {
        int first = scheme.blocks().get(0).length();
        int rest = scheme.wordBits() - first;
        IntFunction<List<int[]>> weights = most -> IntStream.rangeClosed(0, most)
                .mapToObj(weight -> new int[] {weight})
                .toList();
        PairEnumerator pairs = new PairEnumerator(new double[] {square}, weights.apply(first), weights.apply(rest));
        CodewordEnumerator head = new CodewordEnumerator(scheme.generator().columnRange(0, first));
        CodewordEnumerator tail = new CodewordEnumerator(scheme.generator().columnRange(first, rest));
        int[] headWeights = new int[head.blockSize()];
        int[] tailWeights = new int[head.blockSize()];
        while (head.next() && tail.next()) {
            head.weigh(headWeights);
            tail.weigh(tailWeights);
            for (int entry = 0; entry < headWeights.length; entry++) {
                pairs.frames[headWeights[entry]][tailWeights[entry]]++;
                pairs.bits[headWeights[entry]][tailWeights[entry]] += Long.bitCount(head.message(entry));
            }
        }
        pairs.frames[0][0]--;
        return pairs;
    }

    /** For any constellation; empty if the scheme is too large. */
    static Optional<PairEnumerator> ofSymbols(Scheme scheme, Signalling signalling) {
        if (!SymbolCodebook.fits(scheme, signalling, MAX_SYMBOL_MESSAGE_BITS)) {
            return Optional.empty();
        }
        SymbolCodebook codebook = new SymbolCodebook(scheme, signalling);
        Distances distances = new Distances(signalling.modulation().points());
        Profiles head = new Profiles(codebook, 0, 1, distances);
        Profiles tail = new Profiles(codebook, 1, scheme.blocks().size(), distances);
        int count = 1 << scheme.payloadBits();
        int[] found = new int[count * (count - 1) / 2];
        for (int sent = 0, pair = 0; sent < count; sent++) {
            for (int other = 0; other < sent; other++) {
                found[pair++] = head.indexOf(sent, other) * MAX_PROFILES + tail.indexOf(sent, other);
            }
            if (Math.max(head.seen.size(), tail.seen.size()) > MAX_PROFILES) {
                return Optional.empty();
            }
        }
        PairEnumerator pairs = new PairEnumerator(distances.squares, head.seen, tail.seen);
        for (int sent = 0, pair = 0; sent < count; sent++) {
            for (int other = 0; other < sent; other++, pair++) {
                pairs.frames[found[pair] / MAX_PROFILES][found[pair] % MAX_PROFILES] += 2.0 / count;
                pairs.bits[found[pair] / MAX_PROFILES][found[pair] % MAX_PROFILES] +=
                        2.0 / count * Integer.bitCount(sent ^ other);
            }
        }
        return Optional.of(pairs);
    }

    /** Sums over the pairs the product of a factor for each symbol, given by its squared distance in either part. */
    UnionBound.Rates sum(DoubleUnaryOperator headFactor, DoubleUnaryOperator tailFactor) {
        double[] first = products(heads, headFactor);
        double[] second = products(tails, tailFactor);
        double frameSum = 0;
        double bitSum = 0;
        for (int head = 0; head < first.length; head++) {
            for (int tail = 0; tail < second.length; tail++) {
                frameSum += frames[head][tail] * first[head] * second[tail];
                bitSum += bits[head][tail] * first[head] * second[tail];
            }
        }
        return new UnionBound.Rates(frameSum, bitSum);
    }

    private double[] products(List<int[]> profiles, DoubleUnaryOperator factor) {
        double[] factors = Arrays.stream(squares).map(factor).toArray();
        double[] products = new double[profiles.size()];
        for (int i = 0; i < products.length; i++) {
            products[i] = 1;
            for (int kind = 0; kind < factors.length; kind++) {
                for (int times = profiles.get(i)[kind]; times > 0; times--) {
                    products[i] *= factors[kind];
                }
            }
        }
        return products;
    }

    /** The squared distances that a constellation has, and which of them lies between each two labels. */
    private static final class Distances {
        final double[] squares;
        final int[][] kinds;

        Distances(Signal points) {
            List<Double> distinct = new ArrayList<>();
            kinds = new int[points.length()][points.length()];
            for (int a = 0; a < kinds.length; a++) {
                for (int b = 0; b < kinds.length; b++) {
                    double re = points.re[a] - points.re[b];
                    double im = points.im[a] - points.im[b];
                    double square = re * re + im * im;
                    kinds[a][b] = (int) distinct.stream()
                            .takeWhile(known -> Math.abs(known - square) > 1e-4)
                            .count();
                    if (kinds[a][b] == distinct.size()) {
                        distinct.add(square);
                    }
                }
            }
            squares = distinct.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    /** The profiles that pairs have in some slots, numbered as they turn up. */
    private static final class Profiles {
        final List<int[]> seen = new ArrayList<>();

        private final char[][] symbols;
        private final int[][] kinds;
        /** A profile is known by the sum of a random key for each symbol's distance. */
        private final long[] keys;

        private final Map<Long, Integer> indexes = new HashMap<>();

        Profiles(SymbolCodebook codebook, int fromSlot, int toSlot, Distances distances) {
            symbols = IntStream.range(fromSlot, toSlot)
                    .boxed()
                    .flatMap(slot -> IntStream.range(0, codebook.symbols(slot))
                            .mapToObj(symbol -> codebook.labels(slot, symbol)))
                    .toArray(char[][]::new);
            kinds = distances.kinds;
            keys = LongStream.generate(new RandomStream(RandomStream.Purpose.SEARCH, 0))
                    .limit(distances.squares.length)
                    .toArray();
        }

        int indexOf(int sent, int other) {
            long key = 0;
            for (char[] labels : symbols) {
                key += keys[kinds[labels[sent]][labels[other]]];
            }
            Integer known = indexes.get(key);
            if (known != null) {
                return known;
            }
            int[] profile = new int[keys.length];
            for (char[] labels : symbols) {
                profile[kinds[labels[sent]][labels[other]]]++;
            }
            indexes.put(key, seen.size());
            seen.add(profile);
            return seen.size() - 1;
        }
    }
}
