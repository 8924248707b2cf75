package org.batonsdr.scheme;

import java.util.Arrays;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.code.DecoderChoice;

/** Under {@code forward: on-request}, what the destination asks for: the frames whose CRC fails on the source's codeword alone. Not thread-safe. */
public final class RelayRequest {
    private final Reception reception;
    private final SchemeDecoder alone;
    private final BitPlanes messages;
    private final BitPlanes payloads;
    private final Crc crc;
    private final long[] wanted;

    public RelayRequest(Scheme scheme, DecoderChoice choice, Reception reception) {
        this.reception = reception;
        alone = scheme.newMessageDecoder(choice, reception);
        messages = new BitPlanes(scheme.messageBits(), reception.frames());
        payloads = messages.slice(0, scheme.payloadBits());
        crc = new Crc(messages, scheme.forwarding().crcBits());
        wanted = new long[Bits.longs(reception.frames())];
    }

    /** The set of frames to ask for, once the source's slot has been received. Valid until the next call. */
    public long[] find() {
        if (reception.isErased(0)) {
            // LLRs of zero decode to the zero message, whose CRC holds.
            Arrays.setAll(wanted, group -> Bits.mask(payloads.frames(), group));
        } else {
            messages.copyFrom(alone.decode());
            crc.findFailures(wanted);
        }
        return wanted;
    }

    /** Keeps the frames that were not asked for, and takes the others from {@code cooperative}. */
    SchemeDecoder orElse(SchemeDecoder cooperative) {
        return SchemeDecoder.of(cooperative.method() + ", on request", cooperative.caveats(), () -> {
            if (Bits.next(find(), 0) < payloads.frames()) {
                payloads.copyFrom(cooperative.decode(), wanted);
            }
            return payloads;
        });
    }
}
