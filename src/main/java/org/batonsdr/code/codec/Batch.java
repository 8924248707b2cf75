package org.batonsdr.code.codec;

import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Codec;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.code.LinearCode;

/** A decoder with the planes that it works on, for up to a fixed number of words in plain arrays. Not thread-safe. */
public final class Batch {
    /** What a hard bit is worth to a soft decoder: about 2% of such bits would be wrong. */
    private static final float HARD_LLR = 4;

    private final LinearCode code;
    private final Decoder decoder;
    private final Transposer transposer;
    private final SoftPlanes received;
    private final BitPlanes messages;
    private final BitPlanes words;
    private final BitPlanes erased;
    /** For each frame a count of symbols, in binary. */
    private final BitPlanes counts;

    private final int[] corrected;
    private boolean hasErasures;

    public Batch(LinearCode code, DecoderChoice choice, int frames) {
        this.code = code;
        decoder = choice.newDecoder(code, frames);
        transposer = new Transposer(code.symbolBits());
        received = new SoftPlanes(code.wordBits(), frames);
        messages = new BitPlanes(code.messageBits(), frames);
        words = new BitPlanes(code.wordBits(), frames);
        erased = new BitPlanes(code.n(), frames);
        counts = new BitPlanes(Integer.SIZE - Integer.numberOfLeadingZeros(code.n()), frames);
        corrected = BitPlanes.newValues(frames);
    }

    public Decoder decoder() {
        return decoder;
    }

    public int frames() {
        return received.frames();
    }

    /** Writes the words for {@code count} messages from {@code first} on. */
    public void encode(int[][] from, int first, int count, int[][] to) {
        transposer.slice(from, first, count, messages);
        code.encode(messages, words);
        transposer.join(words, to, first, count);
    }

    public void load(int[][] symbols, int first, int count) {
        transposer.slice(symbols, first, count, received.hard());
        for (int position = 0; position < received.length() && decoder.isSoft(); position++) {
            received.setKnown(position, received.hard().plane(position), HARD_LLR);
        }
        clearErasures();
    }

    public void load(float[][] llrs, int first, int count) {
        transposer.slice(llrs, first, count, received, HARD_LLR);
        clearErasures();
    }

    private void clearErasures() {
        if (hasErasures) {
            erased.fill(() -> 0);
        }
        hasErasures = false;
    }

    /** Gives the bits of some symbols of one frame the ratio zero, and the hard decision {@code bit}. They are not counted. */
    public void erase(int frame, int[] positions, boolean bit) {
        int m = code.symbolBits();
        for (int position : positions) {
            erased.plane(position)[frame >>> 6] |= 1L << frame;
            hasErasures = true;
            for (int i = position * m; i < (position + 1) * m; i++) {
                received.llrs(i)[frame] = 0;
                if (received.hard().get(i, frame) != bit) {
                    received.hard().flip(i, frame);
                }
            }
        }
    }

    /** Decodes what was loaded, and writes {@code count} results from {@code first} on. */
    public void decode(Codec.DecodedWords results, int first, int count) {
        decoder.decode(received, messages);
        transposer.join(messages, results.messages(), first, count);
        countCorrections();
        for (int frame = 0; frame < count; frame++) {
            boolean failed = decoder.failed(frame);
            results.failed()[first + frame] = failed;
            results.corrected()[first + frame] = failed ? 0 : corrected[frame];
        }
    }

    /** By encoding again, since most decoders keep no count. */
    private void countCorrections() {
        code.encode(messages, words);
        words.add(received.hard());
        counts.fill(() -> 0);
        int m = code.symbolBits();
        for (int position = 0; position < erased.length(); position++) {
            long[] carry = words.plane(position * m);
            for (int bit = 1; bit < m; bit++) {
                long[] more = words.plane(position * m + bit);
                for (int group = 0; group < carry.length; group++) {
                    carry[group] |= more[group];
                }
            }
            for (int group = 0; group < carry.length; group++) {
                long rest = carry[group] & ~erased.plane(position)[group];
                for (int bit = 0; rest != 0; bit++) {
                    rest &= ~(counts.plane(bit)[group] ^= rest);
                }
            }
        }
        counts.gather(0, counts.length(), corrected);
    }
}
