package org.batonsdr.code.ldpc;

import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.batonsdr.Text;
import org.batonsdr.code.CodeArguments;
import org.batonsdr.code.CodeFamily;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.RateMatchedCode;
import org.batonsdr.code.Transmissions;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/**
 * One code block of 5G NR's LDPC code, as 3GPP TS 38.212 encodes it and matches its rate, without a CRC or the bit interleaver.
 *
 * <p>The decoder's graph leaves out the filler bits, which are known, and each check whose own check bit is not sent, since
 * such a check says nothing. So no LLR has to stand for certainty, and a high rate costs few checks.
 */
public final class NrLdpcCode extends RateMatchedCode {
    private final LdpcCode pruned;
    private final Optional<NrBaseGraph> forced;

    private NrLdpcCode(
            String name, LdpcCode pruned, Optional<NrBaseGraph> forced, Transmissions transmissions, int[] sent) {
        super(name, pruned, transmissions, sent);
        this.pruned = pruned;
        this.forced = forced;
    }

    private static NrLdpcCode of(int k, Optional<NrBaseGraph> forced, Transmissions transmissions) {
        String name = Text.format(
                "nr-ldpc(k=%d, n=%d%s%s)",
                k,
                transmissions.n(),
                forced.map(graph -> ", bg=" + graph.number()).orElse(""),
                transmissions.arguments());
        NrBaseGraph base = forced.orElse(NrBaseGraph.chosenFor(k, transmissions.sourceBits()));
        require(
                k <= base.maxMessageBits(),
                "%s has base graph 2, which holds %d bits, so the standard would cut it into several code blocks; lower k, or give bg=1",
                name,
                base.maxMessageBits());
        int[] read = base.buffer(k).read(transmissions);
        int[] distinct = Arrays.stream(read).distinct().toArray();
        int[] kept = IntStream.concat(IntStream.range(0, base.coreBits(k)), Arrays.stream(distinct))
                .distinct()
                .sorted()
                .toArray();
        int[][] all = base.checks(k);
        int[][] checks = Arrays.stream(kept)
                .skip(k)
                .mapToObj(bit -> placesIn(kept, all[bit - k]))
                .toArray(int[][]::new);
        LdpcCode pruned = LdpcCode.of(name, new TannerGraph(checks, kept.length), placesIn(kept, distinct));
        // The buffer is read in order, but a retransmission may go back over part of it.
        int[] firstSentAt = new int[k + all.length];
        for (int position = 0; position < distinct.length; position++) {
            firstSentAt[distinct[position]] = position;
        }
        int[] sent = Arrays.stream(read).map(bit -> firstSentAt[bit]).toArray();
        return new NrLdpcCode(name, pruned, forced, transmissions, sent);
    }

    private static int[] placesIn(int[] sorted, int[] bits) {
        return Arrays.stream(bits).map(bit -> Arrays.binarySearch(sorted, bit)).toArray();
    }

    @Override
    protected RateMatchedCode with(Transmissions other) {
        return of(k(), forced, other);
    }

    @Override
    protected boolean innerDecodesFrom(int[] positions) {
        return pruned.decodesAlone(positions);
    }

    /** Provides {@code nr-ldpc}. */
    public static final class Family implements CodeFamily {
        @Override
        public Signature signature() {
            return Signature.of(
                    "nr-ldpc",
                    "5G NR's LDPC code, 3GPP TS 38.212",
                    Parameter.integer("k", 1, NrBaseGraph.ONE.maxMessageBits(), "the bits of one code block"),
                    Parameter.integer("n", 1, Transmissions.MAX_BITS, "the length after rate matching"),
                    Parameter.integer("bg", 1, 2, "the base graph; by default the standard's choice")
                            .optional(),
                    Transmissions.RV,
                    Transmissions.RELAY_RV,
                    Transmissions.SOURCE_BITS);
        }

        @Override
        public LinearCode create(CodeArguments arguments) {
            int k = arguments.integer("k");
            Optional<NrBaseGraph> forced = arguments.has("bg")
                    ? Optional.of(arguments.integer("bg") == 1 ? NrBaseGraph.ONE : NrBaseGraph.TWO)
                    : Optional.empty();
            return of(k, forced, Transmissions.of(arguments, k, arguments.integer("n")))
                    .checked();
        }
    }
}
