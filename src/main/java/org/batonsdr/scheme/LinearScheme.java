package org.batonsdr.scheme;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.Lazy;
import org.batonsdr.Supported;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.SoftSearch;
import org.batonsdr.modem.Signalling;

/**
 * A decode-and-forward scheme: one binary linear code whose codeword is split over slots. Each helper decodes the first, adds any
 * message of its own, and sends its slot's part of the joint codeword.
 *
 * <p>A subclass gives the encoder and its papers' decoders. Forwarding and soft decoding are written once.
 * @see MappedScheme
 */
@Supported(only = "newNamedDecoder")
public abstract class LinearScheme extends Scheme {
    static final DecoderChoice ALGEBRAIC = DecoderChoice.parse("algebraic");

    /** Above this many message bits, ordered statistics on a whole Reed-Solomon word is too slow and too shallow. */
    private static final int LONG_SYMBOL_CODE_BITS = 32;

    private final Lazy<BitMatrix> messageGenerator = new Lazy<>(() -> BitMatrix.ofEncoder(
            messageBits(),
            wordBits(),
            (messages, words) -> bindEncoder(messages, words).run()));
    private final Lazy<BitMatrix> generator = new Lazy<>(() -> forwarding().crcBits() == 0
            ? messageGenerator()
            : BitMatrix.ofEncoder(payloadBits(), wordBits(), this::encode));
    private final Map<Integer, SoftSearch> searches = new ConcurrentHashMap<>();

    LinearScheme(SchemeSettings settings, LinearCode source, int... slotBits) {
        super(settings, source, slotBits);
    }

    /** One of {@link SchemeKind#decoders} other than {@code direct} and {@code joint}, which Baton supplies. For one thread. */
    protected SchemeDecoder newNamedDecoder(String name, DecoderOptions options, Reception reception) {
        throw new BadInputException(
                "a decode-and-forward scheme has no decoder " + name + "; extend WordScheme to give one");
    }

    /** Whether its codes are beyond exact search and bring decoders of their own, which {@code joint} then uses. */
    boolean usesOwnDecoders() {
        return false;
    }

    /** Decodes a joint codeword by the codes' own decoders, and gives the whole messages. An erased slot holds zeros. */
    SchemeDecoder newOwnDecoder(DecoderChoice choice, SoftPlanes word) {
        return SchemeDecoder.of(
                choice.newSoftDecoder(source(), word.frames()), () -> word, messageBits(), word.frames());
    }

    /** Whether a code is beyond exact search, and its default decoder is a soft one of its own. */
    static boolean hasOwnDecoder(LinearCode code) {
        return code.messageBits() > SoftSearch.MAX_EXACT_BITS && code.hasOwnSoftDecoder();
    }

    /** The code of the first slot alone. */
    LinearCode leaderCode() {
        return source();
    }

    @Override
    public boolean hasGenerator() {
        return source().hasGenerator();
    }

    @Override
    public final BitMatrix generator() {
        return generator.get();
    }

    /** The generator from the whole message, as if there were no CRC. */
    public final BitMatrix messageGenerator() {
        require(
                hasGenerator(),
                "the joint code is [%d,%d], too large for what needs its generator matrix; use shorter codes",
                wordBits(),
                messageBits());
        return messageGenerator.get();
    }

    @Override
    public final Relay newRelay(int slot, DecoderChoice decoder, Signalling signalling, int frames) {
        return new Forwarder(this, slot, decoder, frames);
    }

    @Override
    final SchemeDecoder newCooperativeDecoder(String name, DecoderOptions options, Reception reception) {
        if (name.equals(JOINT) && SymbolMlDecoder.suits(this, reception.signalling())) {
            return new SymbolMlDecoder(this, new SymbolCodebook(this, reception.signalling()), reception);
        }
        if (name.equals(JOINT) && usesOwnDecoders()) {
            return maySkip()
                    ? new CrcAidedDecoder(this, options.component(), reception)
                    : newTrustingOwnDecoder(options.component(), reception).first(payloadBits());
        }
        SchemeDecoder trusting =
                name.equals(JOINT) ? newJointDecoder(reception) : newNamedDecoder(name, options, reception);
        // A CRC that holds outweighs any likelihood of the relay's silence.
        if (!maySkip() || trusting instanceof CrcAidedDecoder) {
            return trusting;
        }
        List<SchemeDecoder> candidates = new ArrayList<>(List.of(trusting));
        if (name.equals(JOINT)) {
            // Every set of slots that holds the first, short of all.
            for (int set = 1; set < (1 << blocks().size()) - 1; set += 2) {
                candidates.add(newSoftDecoder(set, reception));
            }
        } else {
            candidates.add(newSourceDecoder(options.component(), reception));
        }
        return new RelayAwareDecoder(this, reception, candidates);
    }

    /** The codes' own decoders on all that was received, as if every helper had sent. */
    SchemeDecoder newTrustingOwnDecoder(DecoderChoice choice, Reception reception) {
        return newOwnDecoder(choice, reception.word());
    }

    SchemeDecoder newJointDecoder(Reception reception) {
        return newSoftDecoder((1 << blocks().size()) - 1, reception);
    }

    /** A soft decoder of the slots in a set, given as a mask. */
    private SchemeDecoder newSoftDecoder(int set, Reception reception) {
        List<Block> used = IntStream.range(0, blocks().size())
                .filter(slot -> (set >> slot & 1) != 0)
                .mapToObj(blocks()::get)
                .toList();
        int[] positions = used.stream()
                .flatMapToInt(slot -> IntStream.range(slot.offset(), slot.offset() + slot.length()))
                .toArray();
        SoftPlanes heard = reception.word().select(positions);
        if (source().symbolBits() > 1
                && payloadBits() > LONG_SYMBOL_CODE_BITS
                && leaderCode().equals(source())) {
            int[] lengths = used.stream().mapToInt(Block::length).toArray();
            return new StagedDecoder(generator().selectColumns(positions), lengths, heard, newFirstGuess(reception));
        }
        SoftSearch.requireSize(
                "the joint code",
                positions.length,
                payloadBits(),
                "list other decoders, or use LDPC, polar, turbo or convolutional codes");
        SoftSearch search = searches.computeIfAbsent(
                set, unused -> new SoftSearch("the joint code", generator().selectColumns(positions)));
        return SchemeDecoder.of(search.newDecoder(reception.frames()), () -> heard, payloadBits(), reception.frames());
    }

    /** The algebraic decoder whose answer a long soft search starts from. */
    SchemeDecoder newFirstGuess(Reception reception) {
        return newSourceDecoder(ALGEBRAIC, reception);
    }
}
