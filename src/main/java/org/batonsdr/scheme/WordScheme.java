package org.batonsdr.scheme;

import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.Optional;
import org.batonsdr.Internal;
import org.batonsdr.Supported;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.code.WordDecoder;
import org.batonsdr.modem.Signalling;

/**
 * A scheme with a relay and decoders of its own, written for one frame at a time in plain arrays. The source sends its
 * codeword. The relay may answer with bits, soft bits, symbols or silence. In the example, for one relay, it sends the
 * mean of each bit's symbol, tanh(L/2) for the LLR L, and the destination adds up the LLRs.
 * <pre>{@code
 * public class Estimate implements SchemeKind {
 *     public Signature signature() { return Signature.of("estimate", "Estimate and forward"); }
 *     public Scheme create(SchemeSettings settings) {
 *         return new WordScheme(settings, settings.source().wordBits()) {
 *             protected WordRelay newRelay(int relay, WordDecoder unused) {
 *                 return (llrs, output) -> {
 *                     for (int i = 0; i < llrs.length; i++) llrs[i] = (float) StrictMath.tanh(llrs[i] / 2);
 *                     output.softBits(llrs);
 *                 };
 *             }
 *             protected FrameDecoder newDecoder(String name, WordDecoder decoder) {
 *                 return (frame, message) -> {
 *                     ReceivedSlot relayed = frame.slot(1);
 *                     for (int i = 0; relayed.isHeard() && i < source().wordBits(); i++) frame.llrs(0)[i] += frame.llrs(1)[i];
 *                     decoder.decode(frame.llrs(0), message);
 *                 };
 *             }
 *         };
 *     }
 * }
 * }</pre>
 */
@Supported
public abstract class WordScheme extends Scheme {
    /** Each relay's slot holds {@code relayBits} bits, or the symbols that so many take. */
    protected WordScheme(SchemeSettings settings, int relayBits) {
        super(settings, settings.source(), settings.slotBits(relayBits));
        require(
                !settings.forwarding().maybeSilent(),
                "the relay of %s decides by itself what to forward; remove forward",
                settings.arguments());
    }

    /**
     * The work of one relay, for one thread.
     *
     * @param relay which it is, from 0
     * @param decoder the experiment's {@code relay_decoder} for the source's code, should it want to decode
     */
    protected abstract WordRelay newRelay(int relay, WordDecoder decoder);

    /**
     * One of {@link SchemeKind#decoders} other than {@code direct}, for one thread.
     *
     * @param decoder the experiment's {@code component_decoder} for the source's code
     */
    protected abstract FrameDecoder newDecoder(String name, WordDecoder decoder);

    /**
     * Whether its relay or decoders need the symbols, gains and noise of a {@link ReceivedSlot}. They are kept only then. That
     * takes one transmit antenna.
     */
    protected boolean readsSymbols() {
        return false;
    }

    @Internal
    @Override
    public void requireSuits(Signalling signalling) {
        if (readsSymbols()) {
            require(
                    signalling.antennas().transmit() == 1,
                    "this scheme reads received symbols, so it cannot use spatial modulation; use one transmit antenna");
        }
    }

    @Override
    final Runnable bindEncoder(BitPlanes messages, BitPlanes words) {
        BitPlanes sourceWords = words.slice(0, source().wordBits());
        return () -> source().encode(messages, sourceWords);
    }

    @Override
    final Star.Relaying relaying() {
        return new Star.Relaying("what its plug-in makes of the message", payloadBits(), false, Optional.empty(), true);
    }

    @Internal
    @Override
    public final Relay newRelay(int slot, DecoderChoice decoder, Signalling signalling, int frames) {
        WordRelay relay = newRelay(slot - 1, WordDecoder.of(source(), decoder.toString()));
        return new PerWordRelay(relay, source().wordBits(), blocks().get(slot).length(), signalling, frames);
    }

    @Override
    final SchemeDecoder newCooperativeDecoder(String name, DecoderOptions options, Reception reception) {
        FrameDecoder decoder =
                newDecoder(name, WordDecoder.of(source(), options.component().toString()));
        ReceivedFrame received = new ReceivedFrame(this, reception);
        BitPlanes payloads = new BitPlanes(payloadBits(), reception.frames());
        int[] message = new int[payloadBits()];
        return SchemeDecoder.of("the scheme's own, with " + options.component(), () -> {
            for (int frame = 0; frame < payloads.frames(); frame++) {
                received.load(frame);
                Arrays.fill(message, 0);
                decoder.decode(received, message);
                payloads.setBits(frame, message);
            }
            return payloads;
        });
    }
}
