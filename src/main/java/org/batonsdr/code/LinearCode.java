package org.batonsdr.code;

import static java.util.Objects.requireNonNull;
import static org.batonsdr.BadInputException.require;

import org.batonsdr.BadInputException;
import org.batonsdr.Lazy;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.LinearMap;
import org.batonsdr.code.osd.SoftDecoder;
import org.batonsdr.code.osd.SoftSearch;
import org.batonsdr.code.syndrome.CosetLeaders;
import org.batonsdr.code.syndrome.InformationSets;
import org.batonsdr.code.syndrome.LocatingDecoder;
import org.batonsdr.code.syndrome.NearestWord;
import org.batonsdr.code.syndrome.ParityChecks;
import org.batonsdr.code.syndrome.TableDecoder;
import org.jspecify.annotations.Nullable;

/**
 * A linear block code of n symbols that carries k. Everything works on its binary image, in which bit i of a symbol is
 * sent i-th. Immutable, so threads may share it; each thread makes its own decoders.
 */
public abstract class LinearCode {
    private final String name;
    private final int symbolBits;
    private final BitMatrix generator;
    private final int @Nullable [] messageBitPositions;
    private final Lazy<LinearMap> encoder;
    private final Lazy<Spectrum> spectrum = new Lazy<>(this::findSpectrum);
    private final Lazy<ParityChecks> parityChecks;
    private final Lazy<CosetLeaders> allCosetLeaders =
            new Lazy<>(() -> new CosetLeaders(parityChecks(), Integer.MAX_VALUE));
    private final Lazy<InformationSets> informationSets = new Lazy<>(() -> new InformationSets(generator()));

    /** {@code messageBitPositions} says where each message bit appears in a word; null if the code is not systematic. */
    LinearCode(String name, int symbolBits, BitMatrix generator, int @Nullable [] messageBitPositions) {
        require(
                generator.rows() > 0,
                "%s carries no message: its checks leave only the zero word; make it longer or weaker",
                name);
        this.name = name;
        this.symbolBits = symbolBits;
        this.generator = generator;
        this.messageBitPositions = messageBitPositions;
        encoder = new Lazy<>(() -> new LinearMap(generator));
        parityChecks = new Lazy<>(() -> new ParityChecks(generator, messageBitPositions));
    }

    /** The binary code of a parity-check matrix, in systematic form: the free columns carry the message. */
    LinearCode(String name, BitMatrix parityCheck) {
        this(name, 1, parityCheck.nullSpace(), parityCheck.freeColumns());
    }

    /** The code in Baton's notation, with nothing left to search for. */
    public final String name() {
        return name;
    }

    public final int n() {
        return wordBits() / symbolBits;
    }

    public final int k() {
        return messageBits() / symbolBits;
    }

    public final int symbolBits() {
        return symbolBits;
    }

    public final int wordBits() {
        return generator.columns();
    }

    public final int messageBits() {
        return generator.rows();
    }

    public final BitMatrix generator() {
        return generator;
    }

    public final boolean isSystematic() {
        return messageBitPositions != null;
    }

    /** Where a bit of the message appears in a word of a systematic code. */
    public final int positionOfMessageBit(int bit) {
        return requireNonNull(messageBitPositions)[bit];
    }

    public final void encode(BitPlanes messages, BitPlanes words) {
        encoder.get().apply(messages, words);
    }

    /** The distance that the construction guarantees. */
    public abstract int designedDistance();

    /** The minimum distance if the spectrum can be found, else the designed one: a lower bound either way. */
    public final int distanceBound() {
        return spectrum().distance().orElse(designedDistance());
    }

    /** How many words have each weight, in symbols. Where counting would take too long, it ends early. */
    public final Spectrum spectrum() {
        return spectrum.get();
    }

    Spectrum findSpectrum() {
        return Spectra.isCountable(generator, 1)
                ? Spectra.of(generator, 1)
                : Spectrum.emptyBelow(designedDistance(), n());
    }

    /**
     * A decoder for batches of this many frames.
     *
     * @throws BadInputException if this code has no such decoder, or is too large for it
     */
    public final Decoder newDecoder(Decoding decoding, int frames) {
        return switch (decoding) {
            case ALGEBRAIC -> newAlgebraicDecoder(frames);
            case PATTERSON, EUCLID -> newGoppaDecoder(decoding, frames);
            case HARD_ML -> newHardMlDecoder(frames);
            case SOFT_ML -> new SoftDecoder(softSearch(), frames);
        };
    }

    /** What a soft decoder of this code needs. */
    public final SoftSearch softSearch() {
        return new SoftSearch(name, generator, parityChecks);
    }

    abstract Decoder newAlgebraicDecoder(int frames);

    Decoder newGoppaDecoder(Decoding decoding, int frames) {
        throw new BadInputException(
                Text.label(decoding) + " decodes only Goppa codes, not " + name + "; use algebraic");
    }

    final Decoder newHardMlDecoder(int frames) {
        require(symbolBits == 1, "hard-ml decodes only binary codes, not %s; use algebraic or soft-ml", name);
        if (CosetLeaders.fit(wordBits(), messageBits())) {
            return new TableDecoder("hard ML", parityChecks(), allCosetLeaders.get(), frames);
        }
        if (messageBits() <= NearestWord.MAX_MESSAGE_BITS) {
            return new LocatingDecoder("hard ML", this, new NearestWord(generator), frames);
        }
        require(
                wordBits() <= InformationSets.MAX_WORD_BITS,
                "hard ML decoding of a [%d,%d] code would take too long (the limit is length %d); use soft-ml",
                n(),
                k(),
                InformationSets.MAX_WORD_BITS);
        return new LocatingDecoder(
                "information sets (near hard ML)", this, informationSets.get().newLocator(designedDistance()), frames);
    }

    public final ParityChecks parityChecks() {
        return parityChecks.get();
    }

    @Override
    public final String toString() {
        return name;
    }
}
