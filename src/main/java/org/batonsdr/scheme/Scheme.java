package org.batonsdr.scheme;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.Lazy;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.LinearMap;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.Decoding;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.osd.SoftSearch;

/**
 * A cooperation scheme: one binary linear code whose word is split over slots. The leader sends the source code's word
 * in the first. Each helper decodes that, adds any message of its own, and sends its slot's part of the joint word.
 *
 * <p>A subclass gives the generator matrix and the papers' decoders. Encoding, forwarding and soft decoding are written
 * once, against the matrix. Immutable.
 */
public abstract class Scheme {
    /** Above this many message bits, ordered statistics on a whole Reed-Solomon word is too slow and too shallow. */
    private static final int LONG_SYMBOL_CODE_BITS = 32;

    private final LinearCode source;
    private final Forwarding forwarding;
    private final BitMatrix messageGenerator;
    private final BitMatrix generator;
    private final List<Slot> slots = new ArrayList<>();
    private final Lazy<LinearMap> encoder = new Lazy<>(() -> new LinearMap(generator()));
    private final Map<Integer, SoftSearch> searches = new ConcurrentHashMap<>();

    /** {@code parts} holds each slot's generator, whose first rows belong to the source code's message. */
    Scheme(LinearCode source, List<BitMatrix> parts, Forwarding forwarding) {
        require(
                forwarding.crcBits() < source.messageBits(),
                "a CRC of %d bits leaves no payload in the %d message bits of %s; lower crc_bits",
                forwarding.crcBits(),
                source.messageBits(),
                source);
        this.source = source;
        this.forwarding = forwarding;
        int offset = 0;
        for (BitMatrix part : parts) {
            slots.add(new Slot(offset, part.columns()));
            offset += part.columns();
        }
        messageGenerator = parts.stream().reduce(BitMatrix::beside).orElseThrow();
        generator = forwarding.crcBits() == 0
                ? messageGenerator
                : forwarding.appendCrc(source.messageBits()).times(messageGenerator);
    }

    /** The decoders that suit this scheme, in the order that tables show them. */
    public abstract List<DecoderKind> decoders();

    /** A decoder of the papers' that is in {@link #decoders} and is not {@code direct} or {@code joint}. */
    SchemeDecoder newPaperDecoder(DecoderKind kind, DecoderOptions options, Reception reception) {
        throw new IllegalArgumentException("no decoder " + kind);
    }

    /** Why a decoder that is not in {@link #decoders} is not. */
    String whyNot(DecoderKind kind) {
        return "it belongs to another kind of scheme";
    }

    /** How many nodes take turns to lead. */
    public int turns() {
        return 1;
    }

    /** Whether every slot carries the same symbols, so that the destination can add them up. */
    public boolean sendsCopies() {
        return false;
    }

    /** Whether the helpers pass on what they hear without decoding it. */
    public boolean amplifies() {
        return false;
    }

    public final LinearCode source() {
        return source;
    }

    public final Forwarding forwarding() {
        return forwarding;
    }

    public final List<Slot> slots() {
        return Collections.unmodifiableList(slots);
    }

    /** The generator from the payload to the joint word. */
    public final BitMatrix generator() {
        return generator;
    }

    /** The generator from the whole message, as if there were no CRC. */
    public final BitMatrix messageGenerator() {
        return messageGenerator;
    }

    /** The information bits of a frame. */
    public final int payloadBits() {
        return generator.rows();
    }

    /** How many of the payload's bits, its first, are the leader's; the rest are the helper's own. */
    public final int leaderBits() {
        return source.messageBits() - forwarding.crcBits();
    }

    public final int wordBits() {
        return generator.columns();
    }

    /** Writes the joint words, as helpers that make no mistakes would complete them. */
    public final void encode(BitPlanes payloads, BitPlanes words) {
        encoder.get().apply(payloads, words);
    }

    /**
     * A decoder bound to {@code reception}.
     *
     * @throws BadInputException if it does not suit this scheme, or could not finish
     */
    public final SchemeDecoder newDecoder(DecoderKind kind, DecoderOptions options, Reception reception) {
        if (!decoders().contains(kind)) {
            throw new BadInputException(Text.format(
                    "%s cannot decode this scheme: %s; choose from %s",
                    Text.label(kind), whyNot(kind), Text.labels(decoders())));
        }
        if (kind == DecoderKind.DIRECT) {
            return newSourceDecoder(options.component(), reception);
        }
        SchemeDecoder trusting =
                kind == DecoderKind.JOINT ? newJointDecoder(reception) : newPaperDecoder(kind, options, reception);
        if (!forwarding.maybeSilent()) {
            return trusting;
        }
        List<SchemeDecoder> candidates = new ArrayList<>(List.of(trusting));
        if (kind == DecoderKind.JOINT) {
            // Every set of slots that holds the first, short of all.
            for (int set = 1; set < (1 << slots.size()) - 1; set += 2) {
                candidates.add(newSoftDecoder(set, reception));
            }
        } else {
            candidates.add(newSourceDecoder(options.component(), reception));
        }
        return new RelayAwareDecoder(this, reception, candidates);
    }

    SchemeDecoder newJointDecoder(Reception reception) {
        return newSoftDecoder((1 << slots.size()) - 1, reception);
    }

    /** A soft decoder of the slots in a set, given as a mask. */
    private SchemeDecoder newSoftDecoder(int set, Reception reception) {
        List<Slot> used = IntStream.range(0, slots.size())
                .filter(slot -> (set >> slot & 1) != 0)
                .mapToObj(slots::get)
                .toList();
        int[] positions = used.stream()
                .flatMapToInt(slot -> IntStream.range(slot.offset(), slot.offset() + slot.length()))
                .toArray();
        SoftPlanes heard = reception.word().select(positions);
        if (source.symbolBits() > 1 && payloadBits() > LONG_SYMBOL_CODE_BITS) {
            int[] lengths = used.stream().mapToInt(Slot::length).toArray();
            return new StagedDecoder(generator.selectColumns(positions), lengths, heard, newFirstGuess(reception));
        }
        SoftSearch search = searches.computeIfAbsent(
                set, unused -> new SoftSearch("the joint code", generator.selectColumns(positions)));
        return decoding(search.newDecoder(reception.frames()), () -> heard, payloadBits(), reception);
    }

    /** The algebraic decoder whose answer a long soft search starts from. */
    SchemeDecoder newFirstGuess(Reception reception) {
        return newSourceDecoder(Decoding.ALGEBRAIC, reception);
    }

    final SchemeDecoder newSourceDecoder(Decoding decoding, Reception reception) {
        SoftPlanes word = reception.word().slice(0, source.wordBits());
        return decoding(source.newDecoder(decoding, reception.frames()), () -> word, source.messageBits(), reception);
    }

    /** Wraps a decoder of one code whose message starts with the payload. */
    final SchemeDecoder decoding(Decoder decoder, Supplier<SoftPlanes> word, int messageBits, Reception reception) {
        BitPlanes messages = new BitPlanes(messageBits, reception.frames());
        BitPlanes payloads = messages.slice(0, payloadBits());
        return SchemeDecoder.of(decoder.method(), () -> {
            decoder.decode(word.get(), messages);
            return payloads;
        });
    }
}
