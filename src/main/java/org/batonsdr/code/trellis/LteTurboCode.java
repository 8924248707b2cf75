package org.batonsdr.code.trellis;

import static java.util.Objects.requireNonNull;
import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.Lazy;
import org.batonsdr.Resources;
import org.batonsdr.Text;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.code.CircularBuffer;
import org.batonsdr.code.CodeArguments;
import org.batonsdr.code.CodeFamily;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.RateMatchedCode;
import org.batonsdr.code.Transmissions;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/** One code block of LTE's turbo code, 3GPP TS 36.212, without a CRC: the encoder's word, or that after rate matching. */
public final class LteTurboCode extends RateMatchedCode {
    private static final int MAX_K = 6144;
    /** Of the sub-block interleaver, which reads them in bit-reversed order. */
    private static final int COLUMNS = 32;

    /** By block size: f1 and f2. */
    private static final Lazy<NavigableMap<Integer, int[]>> INTERLEAVERS = new Lazy<>(LteTurboCode::readInterleavers);

    private final TurboCode mother;

    /** The inner word is the mother's without the fillers' own bits. */
    private LteTurboCode(String name, TurboCode mother, int k, Transmissions transmissions, int[] motherBits) {
        super(
                name,
                withFillers(mother, mother.k() - k),
                transmissions,
                Arrays.stream(motherBits)
                        .map(bit -> bit - Math.min(mother.k() - k, bit / TurboCode.STREAMS + 1))
                        .toArray());
        this.mother = mother;
    }

    private static NavigableMap<Integer, int[]> readInterleavers() {
        NavigableMap<Integer, int[]> table = new TreeMap<>();
        Resources.text(LteTurboCode.class, "lte-interleavers.txt")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .flatMap(line -> Stream.of(line.split(" ", -1)))
                .map(entry -> Stream.of(entry.split("[:,]", -1))
                        .mapToInt(Integer::parseInt)
                        .toArray())
                .forEach(entry -> table.put(entry[0], Arrays.copyOfRange(entry, 1, 3)));
        return table;
    }

    /** The code of the least block size that holds k bits. */
    private static TurboCode motherFor(int k) {
        var entry = requireNonNull(INTERLEAVERS.get().ceilingEntry(k));
        int f1 = entry.getValue()[0];
        int f2 = entry.getValue()[1];
        return TurboCode.of(
                Interleavers.quadratic(entry.getKey(), f1, f2),
                ", f1=" + f1 + ", f2=" + f2,
                Puncturing.NONE,
                OptionalInt.empty(),
                TurboCode.Thinning.AUTO);
    }

    private static LteTurboCode rateMatched(TurboCode mother, int k, Transmissions transmissions) {
        return new LteTurboCode(
                Text.format("lte-turbo(k=%d, n=%d%s)", k, transmissions.n(), transmissions.arguments()),
                mother,
                k,
                transmissions,
                buffer(mother, mother.k() - k).read(transmissions));
    }

    /** As 5.1.4.1 fills it: the systematic stream, then the two parities in turn, each through the sub-block interleaver. */
    private static CircularBuffer buffer(TurboCode mother, int fillers) {
        // The standard deals the tails out to the streams in the order of the mother's word.
        int steps = mother.n() / TurboCode.STREAMS;
        int rows = (steps + COLUMNS - 1) / COLUMNS;
        int size = rows * COLUMNS;
        int[] bits = new int[TurboCode.STREAMS * size];
        for (int stream = 0; stream < TurboCode.STREAMS; stream++) {
            boolean second = stream == 2;
            for (int i = 0; i < size; i++) {
                int column = Integer.reverse(i / rows) >>> Integer.numberOfLeadingZeros(COLUMNS - 1);
                int step = (column + COLUMNS * (i % rows) + (second ? 1 : 0)) % size - (size - steps);
                bits[stream == 0 ? i : size + 2 * i + stream - 1] =
                        step < (second ? 0 : fillers) ? CircularBuffer.NULL : TurboCode.STREAMS * step + stream;
            }
        }
        return new CircularBuffer(bits, rv -> rows * (24 * rv + 2));
    }

    @Override
    protected RateMatchedCode with(Transmissions other) {
        return rateMatched(mother, k(), other);
    }

    @Override
    protected boolean innerDecodesFrom(int[] positions) {
        int[] fillers = IntStream.range(0, mother.k() - k())
                .map(step -> TurboCode.STREAMS * step)
                .toArray();
        int[] others = Combinations.complement(fillers, mother.n());
        boolean[] known = new boolean[mother.n()];
        IntStream.concat(Arrays.stream(fillers), Arrays.stream(positions).map(position -> others[position]))
                .forEach(bit -> known[bit] = true);
        return mother.isDecodableFrom(known);
    }

    /** Provides {@code lte-turbo}. */
    public static final class Family implements CodeFamily {
        @Override
        public Signature signature() {
            return Signature.of(
                    "lte-turbo",
                    "LTE's turbo code, 3GPP TS 36.212",
                    Parameter.integer(
                            "k", 1, MAX_K, "the bits of one code block; without n, one of the standard's sizes"),
                    Parameter.integer(
                                    "n",
                                    1,
                                    Transmissions.MAX_BITS,
                                    "the length after rate matching; without it, the encoder's 3k + 12 bits in their order")
                            .optional()
                            .byPlace(),
                    Transmissions.RV,
                    Transmissions.RELAY_RV,
                    Transmissions.SOURCE_BITS);
        }

        @Override
        public LinearCode create(CodeArguments arguments) {
            int k = arguments.integer("k");
            TurboCode mother = motherFor(k);
            if (arguments.has("n")) {
                return rateMatched(mother, k, Transmissions.of(arguments, k, arguments.integer("n")))
                        .checked();
            }
            Integer below = INTERLEAVERS.get().lowerKey(k);
            require(
                    mother.k() == k,
                    "LTE has no interleaver of %d bits; use k=%s%d, or give n, and filler bits make up the block",
                    k,
                    below == null ? "" : below + " or ",
                    mother.k());
            Transmissions whole = Transmissions.of(arguments, k, mother.n());
            require(
                    whole.rv() == 0 && !arguments.has("source_bits"),
                    "rv and source_bits in lte-turbo are for rate matching; give n too, such as n=%d",
                    mother.n());
            return new LteTurboCode(
                    "lte-turbo(k=" + k + whole.arguments() + ")", mother, k, whole, Combinations.all(mother.n()));
        }
    }
}
