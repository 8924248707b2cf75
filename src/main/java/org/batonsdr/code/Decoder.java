package org.batonsdr.code;

import java.util.Optional;
import java.util.function.Supplier;
import org.batonsdr.Internal;
import org.batonsdr.Supported;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;

/**
 * Decodes batches of one code's words, and keeps what became of each frame of the last batch. Its scratch memory is made
 * once, so one thread uses it at a time. A frame's result must not depend on the other frames, or on earlier batches.
 * <pre>{@code
 * SoftPlanes received = new SoftPlanes(3, 1);
 * received.setWord(0, new float[] {1, 1, -3});
 * received.decideAll();
 * BitPlanes messages = new BitPlanes(1, 1);
 * new BchCode(3, 1).newDecoder("soft-ml", 1).decode(received, messages);
 * messages.get(0, 0); // true: one sure 1 outweighs two doubtful zeros
 * }</pre>
 */
@Supported
public abstract class Decoder {
    /** The frames of the last batch for which no word was found: frame f is bit f % 64 of element f / 64. */
    protected final long[] failed;

    private final String method;
    private Supplier<Optional<String>> caveat = Optional::empty;

    /** {@code method} says which algorithm runs, in words for the output. */
    protected Decoder(String method, int frames) {
        this.method = method;
        failed = new long[Bits.longs(frames)];
    }

    /** A soft decoder that hands each frame to {@code decoder}. It has {@link SoftOutput} if that is a {@link SoftWordDecoder}. */
    public static Decoder perWord(String method, LinearCode code, int frames, WordDecoder decoder) {
        return decoder instanceof SoftWordDecoder soft
                ? new PerWordDecoder.Refining(method, code, frames, soft)
                : new PerWordDecoder(method, code, frames, decoder);
    }

    /**
     * Writes each word's message, and leaves {@code received} as it is. Where decoding fails, it writes its best guess: for a
     * hard decoder of a systematic code, the message symbols as received.
     */
    public abstract void decode(SoftPlanes received, BitPlanes messages);

    /** Whether the decoder found no word for this frame. */
    public final boolean failed(int frame) {
        return Bits.get(failed, frame);
    }

    /** In how many symbols the decoded word differs from the hard decisions, if it is a hard decoder that keeps count; zero after a failure. */
    @Internal
    public int corrected(int frame) {
        return 0;
    }

    /** The same decoder for one codeword in plain arrays, if it has a faster way for that than a batch of one. */
    @Internal
    public Optional<CodewordDecoder> codewordDecoder() {
        return Optional.empty();
    }

    /** The same for a vector's worth of codewords. */
    @Internal
    public Optional<GroupDecoder> groupDecoder() {
        return Optional.empty();
    }

    /** Whether it reads the log-likelihood ratios, and not just the hard decisions. */
    public boolean isSoft() {
        return false;
    }

    /** What users must know before they trust its error rates, and what to use instead. */
    public Optional<String> caveat() {
        return caveat.get();
    }

    /** It is worked out only if someone asks for it, since that may take a search. */
    final void setCaveat(Supplier<Optional<String>> caveat) {
        this.caveat = caveat;
    }

    public final String method() {
        return method;
    }
}
