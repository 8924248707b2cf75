package org.batonsdr.scheme;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.Internal;
import org.batonsdr.Lazy;
import org.batonsdr.Supported;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.code.LinearCode;
import org.batonsdr.modem.Signalling;
import org.batonsdr.network.Network;

/**
 * A cooperation scheme: the slots of a frame, what is sent in each, and the decoders of them all. The leader sends the first
 * slot. Each helper hears that, and sends one of the others. If the relays send linear functions of the message u, a frame
 * is a codeword of one code, u [G | G1 | G2 ..], with a block for each slot. Immutable.
 *
 * <p>A plug-in makes one with {@link #decodeAndForward}, or by extending {@link MappedScheme} or {@link WordScheme}.
 * @see SchemeKind
 */
@Supported
public abstract class Scheme {
    /** The decoder of the source's codeword alone. */
    public static final String DIRECT = "direct";

    /** The decoder of all that was received, by soft maximum likelihood or near it. */
    public static final String JOINT = "joint";

    private final SchemeSettings settings;
    private final LinearCode source;
    private final List<Block> blocks = new ArrayList<>();
    private final Lazy<Network> network = new Lazy<>(this::describe);

    Scheme(SchemeSettings settings, LinearCode source, int... slotBits) {
        require(
                settings.forwarding().crcBits() < source.messageBits(),
                "a CRC of %d bits leaves no payload in the %d message bits of %s; lower crc_bits",
                settings.forwarding().crcBits(),
                source.messageBits(),
                source);
        this.settings = settings;
        this.source = source;
        for (int slot = 0, offset = 0; slot < slotBits.length; offset += slotBits[slot++]) {
            blocks.add(new Block(offset, slotBits[slot]));
        }
    }

    /**
     * A scheme whose relays decode the source's codeword, and send a linear function of its message. It has {@code direct} and
     * {@code joint}, a spectrum and a union bound, and takes {@code forward} if its kind reads that key.
     *
     * @param relayBits the length of each relay's codeword
     */
    public static Scheme decodeAndForward(SchemeSettings settings, int relayBits, RelayEncoder encoder) {
        return new EncodedScheme(settings, relayBits, encoder);
    }

    /** The source's code. */
    public final LinearCode source() {
        return source;
    }

    /** Binds the encoder to its buffers: it writes the leader's slot and, if the scheme is linear, the helpers' too. */
    abstract Runnable bindEncoder(BitPlanes messages, BitPlanes words);

    /** A decoder that is in {@link #decoders}, and is not {@code direct}. */
    abstract SchemeDecoder newCooperativeDecoder(String name, DecoderOptions options, Reception reception);

    /** The work of the helper that sends a slot: the same object in simulation and on the air. */
    @Internal
    public abstract Relay newRelay(int slot, DecoderChoice decoder, Signalling signalling, int frames);

    /** The decoders that suit this scheme, in the order that tables show them. */
    public final List<String> decoders() {
        return settings.kind().decoders().stream()
                .filter(name -> refusal(name).isEmpty())
                .toList();
    }

    /** Those that run when the user lists none. */
    public List<String> usualDecoders() {
        return decoders();
    }

    /** Why a decoder of this kind of scheme does not suit its codes, if it does not. */
    protected Optional<String> refusal(String decoder) {
        return Optional.empty();
    }

    /** Why a decoder that this kind of scheme lacks is missing. */
    String whyAbsent(String decoder) {
        return "it belongs to another kind of scheme";
    }

    /** Who sends which block, when, and who hears it. */
    @Internal
    public final Network network() {
        return network.get();
    }

    Network describe() {
        return Star.of(this, settings, relaying());
    }

    /** What its relays do, if it is a star. */
    Star.Relaying relaying() {
        return new Star.Relaying(
                "a codeword of its own for the message",
                payloadBits(),
                false,
                Optional.empty(),
                forwarding().maybeSilent());
    }

    /** Whether a relay may leave frames out. */
    final boolean maySkip() {
        return network().maySkip();
    }

    /** Refuses antennas or a modulation that it cannot use. */
    @Internal
    public void requireSuits(Signalling signalling) {}

    /** What users should know of it before they read its curves. */
    public List<String> remarks() {
        return List.of();
    }

    @Internal
    public final Forwarding forwarding() {
        return settings.forwarding();
    }

    @Internal
    public final List<Block> blocks() {
        return Collections.unmodifiableList(blocks);
    }

    /** The bits of a frame's message: the source code's, CRC included, and then any of the helper's own. */
    public int messageBits() {
        return source.messageBits();
    }

    /** The information bits of a frame. */
    public final int payloadBits() {
        return messageBits() - checkedMessages() * forwarding().crcBits();
    }

    /** How many messages a frame holds that have a CRC each. Their payloads come first, and then their CRCs. */
    int checkedMessages() {
        return 1;
    }

    /** A view of each of those, with its CRC last. */
    final List<BitPlanes> checked(BitPlanes messages) {
        int each = payloadBits() / checkedMessages();
        int crcBits = forwarding().crcBits();
        return IntStream.range(0, checkedMessages())
                .mapToObj(
                        i -> messages.slice(i * each, each).then(messages.slice(payloadBits() + i * crcBits, crcBits)))
                .toList();
    }

    /** The bits of all slots. */
    public final int wordBits() {
        Block last = blocks.get(blocks.size() - 1);
        return last.offset() + last.length();
    }

    /** Whether it is one linear code that is small enough for {@link #generator}. */
    public boolean hasGenerator() {
        return false;
    }

    /** The generator from the payload to the joint codeword. */
    public BitMatrix generator() {
        throw new BadInputException(
                "this scheme is not a linear code with a generator matrix, so it has no spectrum or bound");
    }

    /** Encodes one batch into all its slots or, if the scheme is not linear, the source's. */
    public final void encode(BitPlanes payloads, BitPlanes words) {
        words.copyFrom(new SchemeEncoder(this, payloads.frames()).encode(payloads));
    }

    /**
     * A decoder bound to {@code reception}.
     *
     * @throws BadInputException if it does not suit this scheme, or could not finish
     */
    @Internal
    public final SchemeDecoder newDecoder(String name, DecoderOptions options, Reception reception) {
        if (!decoders().contains(name)) {
            throw new BadInputException(Text.format(
                    "%s cannot decode this scheme: %s; choose from %s",
                    name, refusal(name).orElseGet(() -> whyAbsent(name)), String.join(", ", decoders())));
        }
        if (name.equals(DIRECT)) {
            return newSourceDecoder(options.component(), reception);
        }
        SchemeDecoder cooperative = newCooperativeDecoder(name, options, reception);
        return forwarding().isOnRequest()
                ? new RelayRequest(this, options.component(), reception).orElse(cooperative)
                : cooperative;
    }

    /** A decoder of the first slot, which gives the source code's message. */
    Decoder newLeaderDecoder(DecoderChoice choice, int frames) {
        return choice.newDecoder(source, frames);
    }

    SchemeDecoder newSourceDecoder(DecoderChoice choice, Reception reception) {
        return newMessageDecoder(choice, reception).first(payloadBits());
    }

    /** Decodes the source's codeword alone, and gives its whole message. */
    final SchemeDecoder newMessageDecoder(DecoderChoice choice, Reception reception) {
        // A source that does not cooperate sends the relay's codewords in its own slot too.
        SoftPlanes word = reception
                .word()
                .slice(0, Math.min(source.wordBits(), blocks.get(0).length()));
        return SchemeDecoder.of(
                newLeaderDecoder(choice, reception.frames()), () -> word, source.messageBits(), reception.frames());
    }
}
