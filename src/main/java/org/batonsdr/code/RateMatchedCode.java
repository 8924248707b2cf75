package org.batonsdr.code;

import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Combinations;

/** A code whose word is read from a {@link CircularBuffer}, so that a bit of the inner word is sent once, several times or never. */
public abstract non-sealed class RateMatchedCode extends DerivedCode {
    /** The highest rate of 5G NR's tables of modulation and coding. */
    private static final double MAX_USUAL_RATE = 948 / 1024.0;

    private final Transmissions transmissions;
    private final int[] sent;

    /** {@code sent} holds, for each position of the word, its position in the inner one. */
    protected RateMatchedCode(String name, LinearCode inner, Transmissions transmissions, int[] sent) {
        super(name, inner, sent.length, inner.k());
        this.transmissions = transmissions;
        this.sent = sent;
    }

    /** The family's code for the same message and other transmissions. */
    protected abstract RateMatchedCode with(Transmissions other);

    /** Whether the default decoder finds the message from these distinct positions of the inner word, free of noise. */
    protected abstract boolean innerDecodesFrom(int[] positions);

    private boolean decodesFrom(int first, int end) {
        return innerDecodesFrom(Arrays.stream(sent, first, end).distinct().toArray());
    }

    /** This code, with a warning if it is of use only beside another transmission. */
    public final LinearCode checked() {
        if (!decodesFrom(0, n())) {
            warn(this + " cannot be decoded by " + defaultDecoder() + " even without noise; " + remedy());
        }
        return this;
    }

    private String remedy() {
        return transmissions.rv() == 0 ? "raise n" : "raise n, or use rv=0";
    }

    @Override
    public final void encode(BitPlanes messages, BitPlanes words) {
        BitPlanes innerWords = new BitPlanes(inner.n(), words.frames());
        inner.encode(messages, innerWords);
        words.slice(0, n()).copyFrom(innerWords.select(sent));
    }

    /** Spectra and the general decoders need independent rows. */
    @Override
    final BitMatrix findGenerator() {
        BitMatrix generator = super.findGenerator();
        require(generator.rank() == k(), "%s gives several messages the same word; %s", this, remedy());
        return generator;
    }

    @Override
    protected final Optional<int[]> findMessagePositions() {
        if (!inner.isSystematic()) {
            return Optional.empty();
        }
        int[] sentAt = new int[inner.n()];
        Arrays.fill(sentAt, -1);
        for (int position = n() - 1; position >= 0; position--) {
            sentAt[sent[position]] = position;
        }
        int[] found = Arrays.stream(inner.messagePositions())
                .map(position -> sentAt[position])
                .toArray();
        return Arrays.stream(found).allMatch(position -> position >= 0) ? Optional.of(found) : Optional.empty();
    }

    @Override
    public final Optional<LinearCode> shortenedWithin(int bits) {
        return isInnerWord() ? inner.shortenedWithin(bits) : Optional.empty();
    }

    private boolean isInnerWord() {
        return Arrays.equals(sent, Combinations.all(inner.n()));
    }

    @Override
    public final Decoder adapt(Decoder decoder, int frames) {
        return isInnerWord() ? decoder : RateRecovery.of(this, sent, decoder, frames);
    }

    /** The source sends a first transmission, and the relay a retransmission. */
    @Override
    public final Split split(OptionalDouble relayShare) {
        int cut = relayShare.isPresent()
                ? (int) Math.round(n() * (1 - relayShare.getAsDouble()))
                : transmissions.relayBits() > 0 ? transmissions.sourceBits() : usualSourceBits();
        require(
                cut >= k() && cut < n(),
                "the source's part of %s must hold its message and leave the relay something; %s",
                this,
                relayShare.isPresent() ? "change relay_share" : "raise n");
        RateMatchedCode whole = with(transmissions.cutAt(cut));
        require(
                whole.decodesFrom(0, cut),
                "the source's %d bits of %s do not give the relay the message; %s",
                cut,
                this,
                transmissions.rv() == 0 ? "give the source more" : "use rv=0");
        return new Split(
                whole, Combinations.all(n()), cut, Optional.of(with(whole.transmissions.first())), whole.remark());
    }

    /** Half of the word, or the least above that which the relay can decode. */
    private int usualSourceBits() {
        int least = Math.max((n() + 1) / 2, (int) Math.ceil(k() / MAX_USUAL_RATE));
        return IntStream.iterate(least, bits -> bits < n(), bits -> bits + 1 + bits / 32)
                .filter(bits -> with(transmissions.cutAt(bits).first()).decodesFrom(0, bits))
                .findFirst()
                .orElse(Math.min(least, n()));
    }

    private String remark() {
        int cut = transmissions.sourceBits();
        if (decodesFrom(cut, n())) {
            return "";
        }
        return "the relay's part, redundancy version " + transmissions.relayRv()
                + ", does not decode alone by " + defaultDecoder() + ", so this split cannot have diversity 2"
                + IntStream.of(3, 0)
                        .filter(rv -> with(new Transmissions(n(), cut, transmissions.rv(), rv))
                                .decodesFrom(cut, n()))
                        .mapToObj(rv -> "; with relay_rv=" + rv + " in the code it does")
                        .findFirst()
                        .orElse("");
    }
}
