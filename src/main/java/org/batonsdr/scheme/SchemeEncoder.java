package org.batonsdr.scheme;

import java.util.List;
import org.batonsdr.algebra.BitPlanes;

/** Encodes batches of a scheme's frames, as helpers that make no mistakes would complete them. Not thread-safe. */
public final class SchemeEncoder {
    private final BitPlanes messages;
    private final BitPlanes payloads;
    private final BitPlanes words;
    private final List<Crc> crcs;
    private final Runnable encoder;

    public SchemeEncoder(Scheme scheme, int frames) {
        messages = new BitPlanes(scheme.messageBits(), frames);
        payloads = messages.slice(0, scheme.payloadBits());
        words = new BitPlanes(scheme.wordBits(), frames);
        crcs = scheme.checked(messages).stream()
                .map(message -> new Crc(message, scheme.forwarding().crcBits()))
                .toList();
        encoder = scheme.bindEncoder(messages, words);
    }

    /** The joint codewords, in planes that are the same at every call. */
    public BitPlanes encode(BitPlanes information) {
        payloads.copyFrom(information);
        crcs.forEach(Crc::append);
        return encodeMessages();
    }

    /** Where each slot's words appear. */
    public BitPlanes words(Block slot) {
        return words.slice(slot.offset(), slot.length());
    }

    /** The input of {@link #encodeMessages}. */
    BitPlanes messages() {
        return messages;
    }

    /** Encodes the messages as they stand, whether or not their CRC holds. */
    BitPlanes encodeMessages() {
        encoder.run();
        return words;
    }
}
