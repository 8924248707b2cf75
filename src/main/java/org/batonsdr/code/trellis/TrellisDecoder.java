package org.batonsdr.code.trellis;

import java.util.List;
import java.util.Optional;
import org.batonsdr.Lazy;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.FrameByFrame;
import org.batonsdr.code.LinearCode;

/**
 * A decoder in 16 bits, which takes a batch one group of frames at a time.
 *
 * <p>Where one part of a word is far stronger than the rest, its LLRs are clipped, and many weak ones can outvote them. That
 * shows as a codeword which contradicts a clipped LLR. Such a frame is decoded again at ever coarser scales, which clip less, and
 * keeps the likeliest codeword. If no clipped LLR is contradicted, their full sizes would only have raised the other words' costs.
 */
abstract class TrellisDecoder extends Decoder {
    /**
     * The further tries. The last rounds the weak LLRs to zero, for iterations count those many times over, and can so outvote even
     * LLRs that are not clipped.
     */
    private static final List<Quantizer.Raise> RETRIES = List.of(
            new Quantizer.Raise(2, 0),
            new Quantizer.Raise(5, 0),
            new Quantizer.Raise(Short.MAX_VALUE, 0),
            new Quantizer.Raise(Short.MAX_VALUE, 4));

    final Quantizer quantizer;
    final int lanes;

    private final LinearCode code;
    private final Lazy<Attempt> first;
    private final Lazy<Retry> retry;
    private final Lazy<Optional<FrameByFrame>> frameByFrame;
    /** For each frame, the size at which its LLRs were first clipped. */
    private final float[] clipLevels;

    /** No LLR in the kernels' rows is larger than {@code limit}. */
    TrellisDecoder(String method, LinearCode code, int frames, TrellisKernels kernels, int limit) {
        super(method, frames);
        this.code = code;
        lanes = kernels.lanes();
        quantizer = new Quantizer(kernels, limit);
        first = new Lazy<>(() -> new Attempt(frames));
        retry = new Lazy<>(Retry::new);
        frameByFrame = new Lazy<>(() -> codewordDecoder().map(single -> new FrameByFrame(code, single)));
        clipLevels = new float[frames];
    }

    /** Up to so many frames are decoded faster one by one than as a group. */
    int fewFrames() {
        return lanes / 5;
    }

    /** Decodes the quantizer's present group, and gives a bit for each lane that failed. */
    abstract long decodeGroup(SoftPlanes received, BitPlanes messages);

    @Override
    public final void decode(SoftPlanes received, BitPlanes messages) {
        if (received.frames() <= fewFrames()
                && frameByFrame.get().isPresent()
                && frameByFrame.get().get().decode(received, messages, failed)) {
            return;
        }
        boolean clipped = false;
        quantizer.sample(received);
        for (int frame = 0; frame < received.frames(); frame += lanes) {
            quantizer.moveTo(frame);
            quantizer.storeBits(decodeGroup(received, messages), failed);
            for (int lane = 0; lane < quantizer.frames(); lane++) {
                clipLevels[frame + lane] = quantizer.clipLevel(lane);
                clipped |= Float.isFinite(clipLevels[frame + lane]);
            }
        }
        if (clipped) {
            retryOutvoted(received, messages);
        }
    }

    private void retryOutvoted(SoftPlanes received, BitPlanes messages) {
        Attempt attempt = first.get();
        attempt.measure(received, messages);
        for (int frame = 0; frame < received.frames(); frame++) {
            if (attempt.contradicts(received, frame, clipLevels[frame])) {
                retry.get().add(received, frame, attempt.costs[frame]);
                if (retry.get().count == lanes) {
                    retry.get().run(messages);
                }
            }
        }
        if (retry.get().count > 0) {
            retry.get().run(messages);
        }
    }

    @Override
    public final boolean isSoft() {
        return true;
    }

    /** The codewords of some decoded messages, and how well they fit. */
    private final class Attempt {
        final BitPlanes words;
        /** For each frame, the summed size of the LLRs that its codeword contradicts. */
        final float[] costs;

        Attempt(int frames) {
            words = new BitPlanes(code.n(), frames);
            costs = new float[frames];
        }

        void measure(SoftPlanes received, BitPlanes messages) {
            code.encode(messages, words);
            received.cost(words, costs);
        }

        boolean contradicts(SoftPlanes received, int frame, float level) {
            for (int position = 0; costs[frame] > level && position < code.n(); position++) {
                float llr = received.llrs(position)[frame];
                if ((words.get(position, frame) ? llr : -llr) > level) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Outvoted frames, gathered into one group so that the others are not decoded again. */
    private final class Retry {
        final SoftPlanes gathered = new SoftPlanes(code.n(), lanes);
        final BitPlanes decoded = new BitPlanes(code.k(), lanes);
        final Attempt attempt = new Attempt(lanes);
        final int[] frames = new int[lanes];
        final float[] leastCosts = new float[lanes];
        final long[] message = new long[Bits.longs(code.k())];
        int count;

        void add(SoftPlanes received, int frame, float cost) {
            for (int position = 0; position < code.n(); position++) {
                gathered.llrs(position)[count] = received.llrs(position)[frame];
            }
            leastCosts[count] = cost;
            frames[count++] = frame;
        }

        void run(BitPlanes messages) {
            long open = (1L << count) - 1;
            gathered.decideAll();
            quantizer.sample(gathered);
            long clipped = open;
            for (int i = 0; i < RETRIES.size() && open != 0; i++) {
                if ((open & clipped) == 0 && RETRIES.get(i).headroom() == 0) {
                    continue; // The scales would be those of the last try.
                }
                quantizer.moveTo(0, RETRIES.get(i));
                long failures = decodeGroup(gathered, decoded);
                attempt.measure(gathered, decoded);
                for (int lane = 0; lane < count; lane++) {
                    boolean found = (open & ~failures & 1L << lane) != 0;
                    if (found && attempt.costs[lane] < leastCosts[lane]) {
                        keep(lane, messages);
                    }
                    clipped &= Float.isFinite(quantizer.clipLevel(lane)) ? -1 : ~(1L << lane);
                    if (found && !attempt.contradicts(gathered, lane, quantizer.clipLevel(lane))) {
                        open &= ~(1L << lane);
                    }
                }
            }
            count = 0;
        }

        private void keep(int lane, BitPlanes messages) {
            leastCosts[lane] = attempt.costs[lane];
            decoded.getWord(lane, message);
            messages.setWord(frames[lane], message);
            failed[frames[lane] / 64] &= ~(1L << frames[lane]);
        }
    }
}
