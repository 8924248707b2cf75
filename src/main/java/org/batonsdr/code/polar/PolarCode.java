package org.batonsdr.code.polar;

import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.code.Split;

/**
 * A systematic polar code, of any length, whose message may be followed by a CRC.
 *
 * <pre>{@code
 * LinearCode code = PolarCode.of(1024, 512, 16, OptionalDouble.of(2), Optional.empty());
 * Decoder decoder = code.newDecoder("scl(list=8)", 64);
 * }</pre>
 */
final class PolarCode extends PolarBlock {
    static final int MAX_LENGTH = 1 << 16;

    private final String label;
    private final PolarDesign design;
    private final MotherCode mother;
    private final boolean isSplit;
    private final int[] payload;

    private PolarCode(PolarDesign design, MotherCode mother, int sourceBits) {
        super(name(design, sourceBits, UnaryOperator.identity()), design.n(), design.k());
        label = name(design, sourceBits, order -> Text.format("#%08x", order.hashCode()));
        this.design = design;
        this.mother = mother;
        isSplit = sourceBits > 0;
        payload = mother.payload();
    }

    private static String name(PolarDesign design, int sourceBits, UnaryOperator<String> showOrder) {
        return Text.format(
                "polar(%d,%d%s, design=%s%s%s)",
                design.n(),
                design.k(),
                design.crcBits() == 0 ? "" : ", crc=" + design.crcBits(),
                Text.number(design.ebn0Db()),
                sourceBits == 0 ? "" : ", source_bits=" + sourceBits,
                design.order()
                        .map(order -> ", reliability=" + showOrder.apply(order.text(motherLength(design.n()))))
                        .orElse(""));
    }

    static int motherLength(int n) {
        return Integer.highestOneBit(2 * n - 1);
    }

    /** The code for this Eb/N0, or without one for the Eb/N0 at which it starts to work. k does not count the CRC. */
    static PolarCode of(int n, int k, int crcBits, OptionalDouble designDb, Optional<ReliabilityOrder> order) {
        require(
                k + crcBits <= n,
                "a polar word of %d bits cannot hold %d message bits%s; raise n or lower k",
                n,
                k,
                crcBits == 0 ? "" : " and a CRC of " + crcBits);
        PolarDesign design = designDb.isPresent()
                ? new PolarDesign(n, k, crcBits, designDb.getAsDouble(), order)
                : PolarDesign.whereItWorks(n, k, crcBits, order);
        return new PolarCode(design, design.plain(), 0);
    }

    /** The code of this size whose first {@code sourceBits} bits are a polar code by themselves. */
    PolarCode startingWith(int sourceBits) {
        require(
                sourceBits >= payload.length && sourceBits < n(),
                "the source's part of %s must hold its message and CRC, %d bits, and leave the relay something; use a relay_share above 0 and up to %.3f",
                this,
                payload.length,
                Math.floor(1000.0 * (n() - payload.length) / n()) / 1000);
        return new PolarCode(design, design.extending(ofLength(sourceBits).mother), sourceBits);
    }

    private PolarCode ofLength(int length) {
        return of(length, k(), design.crcBits(), OptionalDouble.of(design.ebn0Db()), design.order());
    }

    /** The source sends w, a polar code that the relay can decode, and the relay sends v + w. */
    @Override
    public Split split(OptionalDouble relayShare) {
        int usual = isSplit
                ? (int) Arrays.stream(mother.sent())
                        .takeWhile(position -> position >= mother.length() / 2)
                        .count()
                : Math.max(payload.length, (n() + 1) / 2);
        int cut = relayShare.isPresent() ? (int) Math.round(n() * (1 - relayShare.getAsDouble())) : usual;
        PolarCode whole = startingWith(cut);
        String remark = "";
        if (!whole.mother.half(0).isDecodable()) {
            remark = "the relay's part does not decode alone, so this split cannot have diversity 2";
        } else if (n() > 2 * cut) {
            remark = Text.format(
                    "%d of the relay's bits are repeats, since it sends more than the source", n() - 2 * cut);
        }
        return new Split(whole, Combinations.all(n()), cut, Optional.of(ofLength(cut)), remark);
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public void encode(BitPlanes messages, BitPlanes words) {
        BitPlanes all = new BitPlanes(mother.length(), words.frames());
        int[] message = carryingPositions();
        all.select(message).copyFrom(messages);
        int[] lowestTermFirst = new int[design.crcBits()];
        Arrays.setAll(lowestTermFirst, bit -> payload[payload.length - 1 - bit]);
        mother.sumRemainders(all, message, all.select(lowestTermFirst));
        mother.complete(all, payload);
        words.slice(0, n()).copyFrom(all.select(mother.sent()));
    }

    @Override
    protected Optional<int[]> findMessagePositions() {
        int[] sentAt = new int[mother.length()];
        for (int position = n() - 1; position >= 0; position--) {
            sentAt[mother.sent()[position]] = position;
        }
        return Optional.of(Arrays.stream(carryingPositions())
                .map(position -> sentAt[position])
                .toArray());
    }

    /** A word is at least as heavy as the lightest row of the transform that it uses, unless bits are punctured. */
    @Override
    public int designedDistance() {
        MotherCode whole = isSplit ? mother.half(1) : mother;
        return 1 << Arrays.stream(whole.inputs()).map(Integer::bitCount).min().orElseThrow();
    }

    @Override
    int crcBits() {
        return design.crcBits();
    }

    @Override
    MotherCode mother() {
        return mother;
    }

    @Override
    boolean isSplit() {
        return isSplit;
    }

    @Override
    int[] carryingPositions() {
        return Arrays.copyOf(payload, k());
    }
}
