package org.batonsdr.code.polar;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.batonsdr.algebra.Combinations;

/**
 * Chooses a polar code's inputs by {@link GaussianApproximation}, for BPSK on AWGN.
 *
 * @param ebn0Db for each of the k message bits; the CRC's bits are overhead
 * @param order a user's own, which then chooses the inputs of the plain code
 */
record PolarDesign(int n, int k, int crcBits, double ebn0Db, Optional<ReliabilityOrder> order) {
    private static final int[] NONE = {};
    /** A list with a CRC works where plain cancellation still fails often. */
    private static final double TARGET_WITH_CRC = 3e-2;

    private static final double TARGET = 1e-3;

    /** A mother code, with a union bound on how often successive cancellation fails. */
    private record Candidate(MotherCode code, double errorRate) {}

    /** The design for the least Eb/N0, in tenths of a decibel, at which the code is of use. */
    static PolarDesign whereItWorks(int n, int k, int crcBits, Optional<ReliabilityOrder> order) {
        int fails = -20;
        int works = 200;
        while (works - fails > 1) {
            int middle = (fails + works) / 2;
            if (new PolarDesign(n, k, crcBits, middle / 10.0, order).best().errorRate()
                    <= (crcBits > 0 ? TARGET_WITH_CRC : TARGET)) {
                works = middle;
            } else {
                fails = middle;
            }
        }
        return new PolarDesign(n, k, crcBits, works / 10.0, order);
    }

    MotherCode plain() {
        return best().code();
    }

    /** Shortens either the last positions or those that are last with their indices' bits reversed, whichever is better. A given order takes the last. */
    private Candidate best() {
        int length = PolarCode.motherLength(n);
        Candidate last = shortenedAt(length, IntStream.range(n, length).toArray());
        if (n == length || order.isPresent()) {
            return last;
        }
        Candidate spread = shortenedAt(
                length,
                IntStream.range(n, length)
                        .map(i -> Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(length) + 1))
                        .sorted()
                        .toArray());
        return spread.errorRate() < last.errorRate() ? spread : last;
    }

    /** With either pattern, freezing the inputs at the shortened positions makes those positions zero. */
    private Candidate shortenedAt(int length, int[] shortened) {
        int[] sent = Combinations.complement(shortened, length);
        double[] means = inputMeans(length, sent, shortened);
        int[] inputs = Arrays.stream(order.map(given -> given.best(sent, sent.length))
                        .orElseGet(() -> mostReliableFirst(sent, means)))
                .limit((long) k + crcBits)
                .sorted()
                .toArray();
        double errorRate = 0;
        for (int input : inputs) {
            errorRate += GaussianApproximation.errorProbability(means[input]);
        }
        return new Candidate(
                new MotherCode(length, inputs, NONE, NONE, NONE, sent, shortened, remainders(length, inputs)),
                errorRate);
    }

    /**
     * The code whose word starts with that of {@code first}, which is w, and goes on with v + w. The inputs of w that are
     * least reliable in the whole are copied to the most reliable of v, for as long as that gains: the whole is then close to
     * the plain code of its length, and w stays what the relay can decode.
     */
    MotherCode extending(MotherCode first) {
        int half = first.length();
        int[] own = first.sent();
        int relayBits = n - own.length;
        // A relay with fewer bits leaves out its first ones; one with more goes round both halves again.
        int[] sent = IntStream.range(0, n)
                .map(i -> i < 2 * own.length && i >= own.length
                        ? own[i - own.length + Math.max(0, own.length - relayBits)]
                        : own[i % own.length] + (i / own.length % 2 == 0 ? half : 0))
                .toArray();
        int[] shortened = IntStream.concat(Arrays.stream(first.shortened()), moved(first.shortened(), half))
                .toArray();
        double[] means = inputMeans(2 * half, sent, shortened);
        int[] payload = moved(first.inputs(), half).toArray();
        int[] ofV = mostReliableFirst(first.inputs(), means);
        int[] ofW = mostReliableFirst(payload, means);
        int copies = 0;
        while (2 * copies + 1 < ofW.length && means[ofV[copies]] > means[ofW[ofW.length - 1 - copies]]) {
            copies++;
        }
        int[] copiedTo = Arrays.copyOf(ofV, copies);
        int[] copiedFrom = Arrays.copyOfRange(ofW, ofW.length - copies, ofW.length);
        int[] inputs = IntStream.concat(Arrays.stream(copiedTo), Arrays.stream(ofW, 0, ofW.length - copies))
                .sorted()
                .toArray();
        return new MotherCode(
                2 * half, inputs, copiedFrom, copiedTo, NONE, sent, shortened, remainders(2 * half, payload));
    }

    private static IntStream moved(int[] positions, int by) {
        return Arrays.stream(positions).map(position -> position + by);
    }

    private double[] inputMeans(int length, int[] sent, int[] shortened) {
        double mean = 4 * StrictMath.pow(10, ebn0Db / 10) * k / n;
        double[] means = new double[length];
        Arrays.stream(sent).forEach(position -> means[position] += mean);
        Arrays.stream(shortened).forEach(position -> means[position] = Double.POSITIVE_INFINITY);
        return GaussianApproximation.inputMeans(means);
    }

    private static int[] mostReliableFirst(int[] inputs, double[] means) {
        return Arrays.stream(inputs)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(input -> -means[input])
                        .thenComparing(Comparator.reverseOrder()))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private int[] remainders(int length, int[] payload) {
        int[] ofPayload = PolarCrc.remainders(k, crcBits);
        int[] remainders = new int[length];
        for (int i = 0; i < payload.length; i++) {
            remainders[payload[i]] = ofPayload[i];
        }
        return remainders;
    }
}
