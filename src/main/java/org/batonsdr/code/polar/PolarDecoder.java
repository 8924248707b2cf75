package org.batonsdr.code.polar;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.batonsdr.Lazy;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.CodewordDecoder;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.FrameByFrame;
import org.batonsdr.code.GroupDecoder;
import org.batonsdr.code.SoftOutput;

/**
 * Decodes a polar code by successive cancellation, with a list or without.
 *
 * <p>Cancellation starts with v, of which one half of the word says nothing without the other. So a code that was designed
 * for a split is also decoded from each half alone, and the likeliest of the three words is taken. That is what survives a
 * silent relay, and what gives diversity 2.
 */
final class PolarDecoder extends Decoder implements SoftOutput {
    /** A weaker CRC passes too many wrong words for its verdict to help another decoder. */
    private static final float MIN_CONFIDENCE = 3;

    /** Up to so many frames are decoded faster one by one than side by side. */
    private static final int FEW_FRAMES = 8;

    private final PolarBlock code;
    private final Lazy<Optional<FrameByFrame>> frameByFrame;
    private final MotherCode mother;
    private final boolean isSystematic;
    private final CancellationTree search;
    private final BitPlanes words;
    private final BitPlanes sentWords;
    private final BitPlanes decodedMessages;

    private final List<Half> halves = new ArrayList<>();
    private final float[] costs;
    private final Lazy<SoftOutput> soft;

    PolarDecoder(PolarBlock code, int list, int frames, NodeKernels kernels) {
        super(list == 1 ? "successive cancellation" : "successive cancellation with a list of " + list, frames);
        this.code = code;
        frameByFrame = new Lazy<>(() -> codewordDecoder().map(single -> new FrameByFrame(code, single)));
        mother = code.mother();
        isSystematic = code.isSystematic();
        search = newSearch(mother, list, frames, kernels);
        words = new BitPlanes(mother.length(), frames);
        sentWords = words.select(mother.sent());
        decodedMessages = words.select(code.carryingPositions());

        costs = new float[frames];
        soft = new Lazy<>(() -> newSoftOutput(code, list, frames, kernels));
        for (int half = 0; half < 2 && code.isSplit(); half++) {
            MotherCode alone = mother.half(half);
            if (alone.isDecodable()) {
                halves.add(new Half(half, newSearch(alone, list, frames, kernels)));
            }
        }
    }

    private static CancellationTree newSearch(MotherCode code, int list, int frames, NodeKernels kernels) {
        return list == 1 && code.parityChecks().length == 0
                ? new SuccessiveCancellation(code, frames, kernels)
                : new ListCancellation(code, list, kernels);
    }

    private static SoftOutput newSoftOutput(PolarBlock code, int list, int frames, NodeKernels kernels) {
        SoftOutput unchecked = new SoftCancellation(code, frames, kernels);
        float confidence = CheckedSoftOutput.confidence(code.crcBits(), list);
        return confidence < MIN_CONFIDENCE
                ? unchecked
                : new CheckedSoftOutput(
                        code, unchecked, new PolarDecoder(code, list, frames, kernels), confidence, frames);
    }

    @Override
    public Optional<CodewordDecoder> codewordDecoder() {
        return search instanceof SuccessiveCancellation && halves.isEmpty()
                ? Optional.of(new SingleCancellation(code, search.kernels))
                : Optional.empty();
    }

    @Override
    public Optional<GroupDecoder> groupDecoder() {
        return codewordDecoder().flatMap(floats -> ShortCancellation.of(code, floats));
    }

    @Override
    public void decode(SoftPlanes received, BitPlanes messages) {
        if (received.frames() <= FEW_FRAMES
                && frameByFrame.get().isPresent()
                && frameByFrame.get().get().decode(received, messages, failed)) {
            return;
        }
        search.search(received, words, failed);
        if (!halves.isEmpty()) {
            received.cost(sentWords, costs);
            halves.forEach(half -> half.compete(received));
        }
        if (!isSystematic) {
            MotherCode.transform(words);
        }
        messages.copyFrom(decodedMessages);
    }

    /** The decoder of one half of the word. */
    private final class Half {
        private final CancellationTree alone;
        private final int[] positions;
        /** The half's word goes second here, whichever half it is. */
        private final BitPlanes derived = new BitPlanes(mother.length(), costs.length);

        private final BitPlanes found = derived.slice(mother.length() / 2, mother.length() / 2);
        private final BitPlanes competitors;
        private final BitPlanes sentCompetitors;
        private final float[] competitorCosts = new float[costs.length];
        private final long[] competitorFailed = new long[failed.length];

        Half(int half, CancellationTree alone) {
            this.alone = alone;
            positions = mother.sentFrom(half);
            competitors = half == 1 ? derived : found.then(derived.slice(0, found.length()));
            sentCompetitors = competitors.select(mother.sent());
        }

        void compete(SoftPlanes received) {
            alone.search(received.select(positions), found, competitorFailed);
            mother.deriveFirstHalf(derived);
            received.cost(sentCompetitors, competitorCosts);
            for (int group = 0; group < failed.length; group++) {
                long wins = 0;
                for (int frame = 64 * group; frame < Math.min(costs.length, 64 * group + 64); frame++) {
                    boolean competitorFails = Bits.get(competitorFailed, frame);
                    if (competitorFails == failed(frame) ? competitorCosts[frame] < costs[frame] : !competitorFails) {
                        wins |= 1L << frame;
                        costs[frame] = competitorCosts[frame];
                    }
                }
                failed[group] ^= (failed[group] ^ competitorFailed[group]) & wins;
                for (int position = 0; wins != 0 && position < words.length(); position++) {
                    long[] plane = words.plane(position);
                    plane[group] ^= (plane[group] ^ competitors.plane(position)[group]) & wins;
                }
            }
        }
    }

    @Override
    public void refine(SoftPlanes word, SoftPlanes message, SoftPlanes wordExtrinsic, SoftPlanes messageExtrinsic) {
        soft.get().refine(word, message, wordExtrinsic, messageExtrinsic);
    }

    @Override
    public boolean isSoft() {
        return true;
    }
}
