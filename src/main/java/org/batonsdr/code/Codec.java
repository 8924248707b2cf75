package org.batonsdr.code;

import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.List;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;

/** Encodes and decodes one word at a time, as arrays of symbols: the simple way to use a code from Java. Not thread-safe. */
public final class Codec {
    private final LinearCode code;
    private final Decoder decoder;
    private final SoftPlanes received;
    private final BitPlanes message;

    /** A decoded word: its message, how many symbols were corrected, and whether the decoder gave up. */
    public record Decoded(List<Integer> message, int corrected, boolean failed) {}

    public Codec(LinearCode code, Decoding decoding) {
        this(code, Text.label(decoding));
    }

    /** With a decoder named as for {@code component_decoder}, such as {@code bp(iterations=20)}, or {@code auto}. */
    public Codec(LinearCode code, String decoderName) {
        this.code = code;
        decoder = code.newDecoder(decoderName, 1);
        received = new SoftPlanes(code.wordBits(), 1);
        message = new BitPlanes(code.messageBits(), 1);
    }

    /** The n symbols of the word for these k. */
    public int[] encode(int... symbols) {
        unpack(symbols, message);
        code.encode(message, received.hard());
        return pack(received.hard());
    }

    /** Decodes n hard symbols. */
    public Decoded decode(int... symbols) {
        unpack(symbols, received.hard());
        for (int position = 0; position < received.length(); position++) {
            received.setKnown(position, received.hard().plane(position), 1);
        }
        return run();
    }

    /** Decodes a log-likelihood ratio for each bit of the word. A positive one means 0. */
    public Decoded decodeSoft(float... llrs) {
        require(llrs.length == code.wordBits(), "%s needs %d ratios, not %d", code, code.wordBits(), llrs.length);
        for (int position = 0; position < llrs.length; position++) {
            require(Float.isFinite(llrs[position]), "ratio %d is %s; ratios must be finite", position, llrs[position]);
            received.llrs(position)[0] = llrs[position];
            received.decide(position);
        }
        return run();
    }

    private Decoded run() {
        decoder.decode(received, message);
        return new Decoded(Arrays.stream(pack(message)).boxed().toList(), decoder.corrected(0), decoder.failed(0));
    }

    private void unpack(int[] symbols, BitPlanes bits) {
        int m = code.symbolBits();
        require(
                symbols.length * m == bits.length(),
                "%s needs %d symbols here, not %d",
                code,
                bits.length() / m,
                symbols.length);
        for (int position = 0; position < bits.length(); position++) {
            int symbol = symbols[position / m];
            require(symbol >>> m == 0, "%d is not a symbol of %s; use 0 to %d", symbol, code, (1 << m) - 1);
            bits.plane(position)[0] = (long) symbol >>> position % m & 1;
        }
    }

    private int[] pack(BitPlanes bits) {
        int m = code.symbolBits();
        int[] symbols = new int[bits.length() / m];
        for (int position = 0; position < bits.length(); position++) {
            symbols[position / m] |= (bits.get(position, 0) ? 1 : 0) << position % m;
        }
        return symbols;
    }
}
