package org.batonsdr.code.polar;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.Combinations;

/** One code block of 5G NR's uplink polar code: 3GPP TS 38.212, 5.3.1 and 5.4.1. The message is in the inputs, not in the word. */
final class NrPolarBlock extends PolarBlock {
    /** Shorter messages have a CRC of 6 bits and parity-check bits. */
    private static final int MIN_K_OF_CRC_11 = 20;

    private static final int PARITY_CHECKS = 3;
    /** A parity-check bit is the sum of the earlier payload bits whose inputs are a multiple of this away. */
    private static final int PARITY_PERIOD = 5;

    /** Table 5.4.1.1-1. */
    private static final int[] SUB_BLOCKS = {
        0, 1, 2, 4, 3, 5, 6, 7, 8, 16, 9, 17, 10, 18, 11, 19, 12, 20, 13, 21, 14, 22, 15, 23, 24, 25, 26, 28, 27, 29,
        30, 31
    };

    private static final int[] NONE = {};

    private final int crcBits;
    private final int[] message;
    /** The inputs of the CRC, its lowest term first, and then of the parity-check bits. */
    private final int[] checks;
    /** For each input of the message, a bit for each of the {@link #checks} that it flips. */
    private final int[] flips;

    private final MotherCode mother;

    /**
     * @param fillers zeros before the k bits, which make two blocks equally long
     * @param sourceBits the length that the block is made for
     * @param relayBits a second transmission's, which goes on through the circular buffer
     */
    NrPolarBlock(String name, int k, int fillers, int sourceBits, int relayBits) {
        super(name, sourceBits + relayBits, k);
        crcBits = crcBits(k);
        int payloadBits = fillers + k + crcBits;
        int length = motherLength(payloadBits, sourceBits);
        int[] interleaved = IntStream.range(0, length)
                .map(i -> SUB_BLOCKS[32 * i / length] * (length / 32) + i % (length / 32))
                .toArray();
        int unsent = Math.max(0, length - sourceBits);
        boolean punctures = unsent > 0 && 16 * payloadBits <= 7 * sourceBits;
        int[] buffer = punctures ? interleaved : Arrays.copyOf(interleaved, length - unsent);
        int start = punctures ? unsent : 0;
        int[] usable = Arrays.stream(buffer, start, buffer.length)
                .filter(input -> !punctures || input >= weakenedInputs(length, sourceBits))
                .toArray();

        int[] chosen = ReliabilityOrder.nr().best(usable, fillers + leastLength(k));
        int[] parityChecks = k < MIN_K_OF_CRC_11 ? parityChecks(chosen, sourceBits - payloadBits + 3 > 192) : NONE;
        int[] payload = without(chosen, parityChecks).sorted().skip(fillers).toArray();
        message = Arrays.copyOf(payload, k);
        checks = IntStream.concat(
                        IntStream.range(0, crcBits).map(bit -> payload[payload.length - 1 - bit]),
                        Arrays.stream(parityChecks))
                .toArray();
        int[] remainders = remainders(length, payload, parityChecks);
        flips = Arrays.stream(message).map(input -> flipsOf(input, remainders)).toArray();

        int[] inputs = IntStream.concat(Arrays.stream(payload), Arrays.stream(parityChecks))
                .sorted()
                .toArray();
        int[] sent = IntStream.concat(
                        channelOrder(sourceBits).map(i -> start + i),
                        channelOrder(relayBits).map(i -> start + sourceBits + i))
                .map(place -> buffer[place % buffer.length])
                .toArray();
        MotherCode.transposedTransform(remainders);
        mother = new MotherCode(
                length, inputs, NONE, NONE, parityChecks, sent, Combinations.complement(buffer, length), remainders);
    }

    private static int crcBits(int k) {
        return k < MIN_K_OF_CRC_11 ? 6 : 11;
    }

    /** The message with its check bits. */
    static int leastLength(int k) {
        return k + crcBits(k) + (k < MIN_K_OF_CRC_11 ? PARITY_CHECKS : 0);
    }

    /** From 32 to 1,024. A few bits are rather repeated than many punctured, and the rate stays above 1/16. */
    private static int motherLength(int payloadBits, int n) {
        int above = Integer.highestOneBit(2 * n - 1);
        int fitting = 16 * n <= 9 * above && 16 * payloadBits < 9 * n ? above / 2 : above;
        return Math.max(32, Math.min(Math.min(fitting, Integer.highestOneBit(16 * payloadBits - 1)), 1024));
    }

    /** How many first inputs are frozen since puncturing weakens them. */
    private static int weakenedInputs(int length, int n) {
        return 4 * n >= 3 * length ? (3 * length - 2 * n + 3) / 4 : (9 * length - 4 * n + 15) / 16;
    }

    /** The least reliable inputs; at a low rate the third gives way to the most reliable of those with the lightest rows. */
    private static int[] parityChecks(int[] mostReliableFirst, boolean lowRate) {
        int others = mostReliableFirst.length - PARITY_CHECKS;
        int[] checks = Arrays.copyOfRange(mostReliableFirst, others, mostReliableFirst.length);
        if (lowRate) {
            checks[0] = Arrays.stream(mostReliableFirst, 0, others)
                    .boxed()
                    .sorted(Comparator.comparingInt(Integer::bitCount))
                    .findFirst()
                    .orElseThrow();
        }
        return checks;
    }

    private static IntStream without(int[] inputs, int[] taken) {
        return Arrays.stream(inputs).filter(input -> Arrays.stream(taken).noneMatch(other -> other == input));
    }

    /** What each input adds to the CRC's remainder and, in the bits above that, to the parity checks. */
    private int[] remainders(int length, int[] payload, int[] parityChecks) {
        int[] ofPayload = PolarCrc.remainders(k(), crcBits);
        int[] remainders = new int[length];
        for (int i = 0; i < payload.length; i++) {
            remainders[payload[i]] = ofPayload[i];
        }
        for (int check = 0; check < parityChecks.length; check++) {
            int own = parityChecks[check];
            remainders[own] = 1 << (crcBits + check);
            for (int input : payload) {
                remainders[input] |= input < own && (own - input) % PARITY_PERIOD == 0 ? remainders[own] : 0;
            }
        }
        return remainders;
    }

    /** A message bit flips bits of the CRC, and those flip parity-check bits in turn. */
    private int flipsOf(int input, int[] remainders) {
        int flipped = remainders[input];
        for (int bit = 0; bit < crcBits; bit++) {
            flipped ^= (flipped >> bit & 1) * (remainders[checks[bit]] >> crcBits << crcBits);
        }
        return flipped;
    }

    /** The channel interleaver of 5.4.1.3 writes a triangle by rows, and reads it by columns. */
    private static IntStream channelOrder(int n) {
        int side = IntStream.iterate(0, t -> t + 1)
                .filter(t -> t * (t + 1) / 2 >= n)
                .findFirst()
                .orElseThrow();
        return IntStream.range(0, side)
                .flatMap(column ->
                        IntStream.range(0, side - column).map(row -> row * side - row * (row - 1) / 2 + column))
                .filter(i -> i < n);
    }

    @Override
    public void encode(BitPlanes messages, BitPlanes words) {
        BitPlanes all = new BitPlanes(mother.length(), words.frames());
        all.select(message).copyFrom(messages);
        for (int bit = 0; bit < message.length; bit++) {
            for (int left = flips[bit]; left != 0; left &= left - 1) {
                Bits.xor(all.plane(checks[Integer.numberOfTrailingZeros(left)]), messages.plane(bit));
            }
        }
        MotherCode.transform(all);
        words.copyFrom(all.select(mother.sent()));
    }

    @Override
    protected Optional<int[]> findMessagePositions() {
        return Optional.empty();
    }

    @Override
    MotherCode mother() {
        return mother;
    }

    @Override
    int crcBits() {
        return crcBits;
    }

    @Override
    boolean isSplit() {
        return false;
    }

    @Override
    int[] carryingPositions() {
        return message;
    }
}
