package org.batonsdr.code.polar;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.Combinations;

/**
 * The polar code of a power of two in length from which a word is taken. Its word is (v + w, w), where v and w are the
 * words of the first and the second half of the input, and so on down to single bits.
 *
 * @param inputs the inputs that successive cancellation decides, in rising order; the others are zero, or copies
 * @param copiedFrom inputs of the second half that are not decided, since each equals one of the first half
 * @param copiedTo those inputs of the first half
 * @param parityChecks those of the inputs that are sums of earlier ones, each with a bit of the remainder to itself
 * @param sent for each position of the word that is sent, its position here
 * @param shortened positions that are zero in every word
 * @param remainders what each position adds to the CRC's remainder
 */
@SuppressWarnings("ArrayRecordComponent") // Long words have too many positions to box.
record MotherCode(
        int length,
        int[] inputs,
        int[] copiedFrom,
        int[] copiedTo,
        int[] parityChecks,
        int[] sent,
        int[] shortened,
        int[] remainders) {

    /** The positions that hold the message and then its CRC, in rising order. */
    int[] payload() {
        return IntStream.concat(
                        Arrays.stream(inputs).filter(input -> copiedFrom.length == 0 || input >= length / 2),
                        Arrays.stream(copiedFrom))
                .sorted()
                .toArray();
    }

    /** Completes words whose {@code payload} positions are in place. */
    void complete(BitPlanes words, int[] payload) {
        if (copiedFrom.length == 0) {
            solve(words, payload, 0, length);
        } else {
            solve(words, payload, length / 2, length / 2);
            deriveFirstHalf(words);
        }
    }

    /** Systematic encoding, for any set of inputs: w is found first, and then v from what v + w must be. */
    private static void solve(BitPlanes words, int[] payload, int first, int size) {
        int found = Arrays.binarySearch(payload, first);
        int next = found < 0 ? -found - 1 : found;
        if (next == payload.length || payload[next] >= first + size) {
            for (int position = first; position < first + size; position++) {
                Arrays.fill(words.plane(position), 0);
            }
        } else if (next + size > payload.length || payload[next + size - 1] != first + size - 1) {
            int half = size / 2;
            solve(words, payload, first + half, half);
            addSecondHalf(words, first, half);
            solve(words, payload, first, half);
            addSecondHalf(words, first, half);
        }
    }

    /** Writes v + w, given w, where all of v's inputs are copies of w's. */
    void deriveFirstHalf(BitPlanes words) {
        int half = length / 2;
        BitPlanes first = words.slice(0, half);
        BitPlanes inputsOfW = new BitPlanes(half, words.frames());
        inputsOfW.copyFrom(words.slice(half, half));
        transform(inputsOfW);
        first.copyFrom(inputsOfW);
        for (int i = 0; i < copiedFrom.length; i++) {
            Bits.xor(first.plane(copiedTo[i]), inputsOfW.plane(copiedFrom[i] - half));
        }
        transform(first);
    }

    /** Turns inputs into words, and words back into inputs. */
    static void transform(BitPlanes bits) {
        for (int half = 1; half < bits.length(); half *= 2) {
            for (int first = 0; first < bits.length(); first += 2 * half) {
                addSecondHalf(bits, first, half);
            }
        }
    }

    /**
     * Takes what is sent, and the message, from words with frame f in bit f of each element. Unless the code is systematic, that
     * turns them into their inputs.
     */
    void read(int[] words, boolean isSystematic, int[] carrying, int[] messages, int[] codewords) {
        for (int i = 0; i < sent.length; i++) {
            codewords[i] = words[sent[i]];
        }
        for (int half = 1; !isSystematic && half < length; half *= 2) {
            for (int i = half; i < length; i = (i + 1) | half) {
                words[i - half] ^= words[i];
            }
        }
        for (int i = 0; i < carrying.length; i++) {
            messages[i] = words[carrying[i]];
        }
    }

    private static void addSecondHalf(BitPlanes bits, int first, int half) {
        for (int position = first; position < first + half; position++) {
            Bits.xor(bits.plane(position), bits.plane(position + half));
        }
    }

    /** Writes to {@code sums}, a plane for each of their bits, the remainders of the words' given positions. */
    void sumRemainders(BitPlanes words, int[] positions, BitPlanes sums) {
        for (int bit = 0; bit < sums.length(); bit++) {
            Arrays.fill(sums.plane(bit), 0);
        }
        for (int position : positions) {
            for (int left = remainders[position]; left != 0; left &= left - 1) {
                Bits.xor(sums.plane(Integer.numberOfTrailingZeros(left)), words.plane(position));
            }
        }
    }

    /** Of words with frame f in bit f of each element, those that fail the CRC. */
    int failedChecks(int[] words) {
        int[] sums = new int[PolarCrc.MAX_BITS];
        for (int position = 0; position < length; position++) {
            for (int left = remainders[position]; left != 0; left &= left - 1) {
                sums[Integer.numberOfTrailingZeros(left)] ^= words[position];
            }
        }
        return Arrays.stream(sums).reduce(0, (some, more) -> some | more);
    }

    /** The positions of the sent word that come from one half, 0 or 1. */
    int[] sentFrom(int half) {
        return IntStream.range(0, sent.length)
                .filter(position -> sent[position] / (length / 2) == half)
                .toArray();
    }

    /**
     * One half of a code that was designed for a split, as a code by itself. Every copy goes to an input that w uses too, so
     * v + w has the inputs of w; and exchanging the halves of a word gives a word, apart from the CRC.
     */
    MotherCode half(int half) {
        int size = length / 2;
        int[] none = {};
        int[] ofW = Arrays.copyOfRange(remainders, size, length);
        return new MotherCode(
                size,
                Arrays.stream(payload()).map(input -> input - size).toArray(),
                none,
                none,
                none,
                Arrays.stream(sentFrom(half))
                        .map(position -> sent[position] % size)
                        .toArray(),
                Arrays.stream(shortened).filter(position -> position < size).toArray(),
                half == 1 ? ofW : throughDerivation(ofW));
    }

    /** The transpose of {@link #deriveFirstHalf}, which is its own inverse and so also gives w from v + w. */
    private int[] throughDerivation(int[] ofW) {
        int[] sums = ofW.clone();
        transposedTransform(sums);
        for (int i = 0; i < copiedFrom.length; i++) {
            sums[copiedFrom[i] - sums.length] ^= sums[copiedTo[i]];
        }
        transposedTransform(sums);
        return sums;
    }

    /** Turns what each input adds to a sum into what each position of the word adds. */
    static void transposedTransform(int[] values) {
        for (int half = 1; half < values.length; half *= 2) {
            for (int i = 0; i < values.length; i++) {
                values[i] ^= (i & half) == 0 ? 0 : values[i - half];
            }
        }
    }

    /** The code of the sent word's end. */
    MotherCode sentFromPosition(int first) {
        return new MotherCode(
                length,
                inputs,
                copiedFrom,
                copiedTo,
                parityChecks,
                Arrays.copyOfRange(sent, first, sent.length),
                shortened,
                remainders);
    }

    /** The positions that are neither sent nor shortened. */
    int[] punctured() {
        return Combinations.complement(
                IntStream.concat(Arrays.stream(sent), Arrays.stream(shortened))
                        .distinct()
                        .toArray(),
                length);
    }

    /** Whether successive cancellation can decide every input, which puncturing may prevent. */
    boolean isDecodable() {
        double[] heard = new double[length];
        Arrays.fill(heard, Double.POSITIVE_INFINITY);
        Arrays.stream(punctured()).forEach(position -> heard[position] = 0);
        double[] means = GaussianApproximation.inputMeans(heard);
        return Arrays.stream(inputs).allMatch(input -> means[input] > 0);
    }
}
