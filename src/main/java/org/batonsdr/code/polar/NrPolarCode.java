package org.batonsdr.code.polar;

import static org.batonsdr.BadInputException.require;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.code.CodeArguments;
import org.batonsdr.code.CodeFamily;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.Split;
import org.batonsdr.code.Transmissions;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/** The polar code of 5G NR's uplink control information, 3GPP TS 38.212, 6.3.1: one code block, or two for a long message. */
public final class NrPolarCode extends LinearCode {
    private static final int MAX_BLOCK_BITS = 8192;

    /** A block with its first bit of the message and its positions in the word. */
    @SuppressWarnings("ArrayRecordComponent") // Long words have too many positions to box.
    record Segment(NrPolarBlock block, int firstBit, int[] positions) {}

    private final int sourceBits;
    private final List<Segment> segments;

    private NrPolarCode(int k, int n, int sourceBits) {
        super(name(k, n, sourceBits), n, k);
        this.sourceBits = sourceBits;
        int blocks = blocks(k, sourceBits);
        int blockBits = (k + blocks - 1) / blocks;
        int fillers = blocks * blockBits - k;
        int first = sourceBits / blocks;
        int second = (n - sourceBits) / blocks;
        segments = IntStream.range(0, blocks)
                .mapToObj(i -> new Segment(
                        i == 0
                                ? new NrPolarBlock(name(), blockBits - fillers, fillers, first, second)
                                : new NrPolarBlock(name(), blockBits, 0, first, second),
                        i * (blockBits - fillers),
                        IntStream.concat(
                                        IntStream.range(i * first, (i + 1) * first),
                                        IntStream.range(sourceBits + i * second, sourceBits + (i + 1) * second))
                                .toArray()))
                .toList();
    }

    private static NrPolarCode of(int k, int n, int sourceBits) {
        require(
                sourceBits >= leastLength(k) && sourceBits <= blocks(k, sourceBits) * (MAX_BLOCK_BITS + 1) - 1,
                "nr-polar sends %d message bits and their check bits in %d to %d bits, not %d; change %s",
                k,
                leastLength(k),
                blocks(k, MAX_BLOCK_BITS) * (MAX_BLOCK_BITS + 1) - 1,
                sourceBits,
                sourceBits == n ? "n" : "the source's share");
        require(sourceBits <= n, "source_bits cannot be more than n, here %d", n);
        return new NrPolarCode(k, n, sourceBits);
    }

    private static String name(int k, int n, int sourceBits) {
        return Text.format("nr-polar(k=%d, n=%d%s)", k, n, sourceBits == n ? "" : ", source_bits=" + sourceBits);
    }

    private static int blocks(int k, int n) {
        return k >= 1013 || (k >= 360 && n >= 1088) ? 2 : 1;
    }

    private static int leastLength(int k) {
        int blocks = blocks(k, k);
        return blocks * NrPolarBlock.leastLength((k + blocks - 1) / blocks);
    }

    List<Segment> segments() {
        return segments;
    }

    /** A transmission of odd length in two blocks ends with a zero. */
    @Override
    public void encode(BitPlanes messages, BitPlanes words) {
        BitPlanes all = new BitPlanes(n(), words.frames());
        for (Segment segment : segments) {
            segment.block.encode(messages.slice(segment.firstBit, segment.block.k()), all.select(segment.positions));
        }
        words.slice(0, n()).copyFrom(all);
    }

    @Override
    protected Optional<int[]> findMessagePositions() {
        return Optional.empty();
    }

    @Override
    public String defaultDecoder() {
        return "scl";
    }

    /** The source sends the standard's word of its length. There are no redundancy versions, so the relay reads on from its end. */
    @Override
    public Split split(OptionalDouble relayShare) {
        int usual = sourceBits < n() ? sourceBits : Math.max(leastLength(k()), (n() + 1) / 2);
        int cut = relayShare.isPresent() ? (int) Math.round(n() * (1 - relayShare.getAsDouble())) : usual;
        require(
                cut >= leastLength(k()) && cut < n(),
                "the source's part of %s must hold its message and check bits, %d in all, and leave the relay something; use a relay_share above 0 and up to %.3f",
                this,
                leastLength(k()),
                Math.floor(1000.0 * (n() - leastLength(k())) / n()) / 1000);
        NrPolarCode whole = of(k(), n(), cut);
        return new Split(whole, Combinations.all(n()), cut, Optional.of(of(k(), cut, cut)), whole.remark());
    }

    private String remark() {
        int blocks = segments.size();
        MotherCode mother = segments.get(blocks - 1).block.mother();
        if (!mother.sentFromPosition(sourceBits / blocks).isDecodable()) {
            return "the relay's part does not decode alone, so this split cannot have diversity 2";
        }
        long fresh = IntStream.of(mother.sent()).distinct().count()
                - IntStream.of(mother.sent())
                        .limit(sourceBits / blocks)
                        .distinct()
                        .count();
        return Text.format(
                "5G NR's polar code has no redundancy versions, so %d of the relay's %d bits are repeats",
                n() - sourceBits - blocks * fresh, n() - sourceBits);
    }

    /** Provides {@code nr-polar}. */
    public static final class Family implements CodeFamily {
        @Override
        public Signature signature() {
            return Signature.of(
                    "nr-polar",
                    "5G NR's uplink polar code, 3GPP TS 38.212",
                    Parameter.integer("k", 12, 1706, "the message's length, without the CRC"),
                    Parameter.integer("n", 1, 4 * (MAX_BLOCK_BITS + 1), "the length after rate matching"),
                    Transmissions.SOURCE_BITS);
        }

        @Override
        public LinearCode create(CodeArguments arguments) {
            int n = arguments.integer("n");
            return of(arguments.integer("k"), n, arguments.has("source_bits") ? arguments.integer("source_bits") : n);
        }
    }
}
