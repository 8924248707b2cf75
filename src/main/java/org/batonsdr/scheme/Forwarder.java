package org.batonsdr.scheme;

import java.util.Arrays;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.LinearMap;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.Decoding;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.osd.OrderedStatistics;
import org.jspecify.annotations.Nullable;

/** A decoding relay's work on a batch: decode the leader's words, judge them, and encode its own slot. Not thread-safe. */
public final class Forwarder {
    /** An adaptive relay skips a frame that is wrong with a higher probability than this. */
    private static final double MAX_DOUBT = 0.05;

    private final Scheme scheme;
    private final Decoder decoder;
    private final @Nullable OrderedStatistics judge;
    private final LinearMap encoder;
    private final LinearMap crcCheck;
    private final BitPlanes messages;
    private final BitPlanes decoded;
    private final BitPlanes crcSyndromes;
    private final BitPlanes words;
    private final SoftPlanes judged;
    private final float[] llrs;
    private final long[] word;
    private final long[] errors;
    private final long[] silent;
    private int reliability;

    /** An adaptive relay always decodes softly, since its judgement comes from that search. */
    public Forwarder(Scheme scheme, int slot, Decoding decoding, int frames) {
        this.scheme = scheme;
        LinearCode source = scheme.source();
        Slot part = scheme.slots().get(slot);
        boolean adaptive = scheme.forwarding().mode() == Forwarding.Mode.ADAPTIVE;
        decoder = source.newDecoder(adaptive ? Decoding.SOFT_ML : decoding, frames);
        judge = adaptive ? source.softSearch().newWordDecoder() : null;
        encoder = new LinearMap(scheme.messageGenerator().columnRange(part.offset(), part.length()));
        crcCheck = new LinearMap(
                scheme.forwarding().appendCrc(source.messageBits()).nullSpace().transposed());
        messages = new BitPlanes(scheme.messageGenerator().rows(), frames);
        decoded = messages.slice(0, source.messageBits());
        crcSyndromes = new BitPlanes(scheme.forwarding().crcBits(), frames);
        words = new BitPlanes(part.length(), frames);
        judged = new SoftPlanes(adaptive ? source.wordBits() : 0, frames);
        llrs = new float[source.wordBits()];
        word = new long[Bits.longs(llrs.length)];
        errors = new long[word.length];
        silent = new long[Bits.longs(frames)];
    }

    /**
     * The slot's words, valid until the next call.
     *
     * @param payloads the true payloads, of which only the helper's own bits are read
     */
    public BitPlanes forward(SoftPlanes heard, BitPlanes payloads) {
        if (judge != null) {
            judge(judge, heard);
        } else {
            decoder.decode(heard, decoded);
        }
        if (scheme.forwarding().mode() == Forwarding.Mode.CRC) {
            checkCrc();
        }
        for (int bit = scheme.leaderBits(); bit < scheme.payloadBits(); bit++) {
            System.arraycopy(payloads.plane(bit), 0, messages.plane(bit), 0, silent.length);
        }
        encoder.apply(messages, words);
        return words;
    }

    /** The frames of the last batch that are not to be sent. */
    public long[] silent() {
        return silent;
    }

    /** What to tell the destination of the last batch: see {@link RelayReliability}. */
    public int reliability() {
        return reliability;
    }

    private void checkCrc() {
        crcCheck.apply(decoded, crcSyndromes);
        crcSyndromes.nonZeroFrames(silent);
        for (int frame = 0; frame < words.frames(); frame++) {
            silent[frame >>> 6] |= decoder.failed(frame) ? 1L << frame : 0;
        }
        // About one wrong word in 2^bits slips through for each that is caught.
        double caught = (Bits.weight(silent) + 0.5) / (words.frames() + 1);
        reliability = RelayReliability.encode(
                caught, Math.scalb(caught, -scheme.forwarding().crcBits()));
    }

    private void judge(OrderedStatistics search, SoftPlanes heard) {
        Arrays.fill(silent, 0);
        double expectedWrong = 0;
        for (int frame = 0; frame < words.frames(); frame++) {
            heard.getWord(frame, llrs);
            double doubt = search.findErrorsWithDoubt(llrs, errors);
            if (doubt > MAX_DOUBT) {
                Bits.flip(silent, frame);
            } else {
                expectedWrong += doubt;
            }
            heard.hard().getWord(frame, word);
            Bits.xor(word, errors);
            judged.hard().setWord(frame, word);
        }
        // These are codewords, so the decoder only reads their messages off.
        decoder.decode(judged, decoded);
        reliability =
                RelayReliability.encode((double) Bits.weight(silent) / words.frames(), expectedWrong / words.frames());
    }
}
