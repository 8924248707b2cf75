package org.batonsdr.code.ldpc;

import java.util.Arrays;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.SoftOutput;
import org.batonsdr.dsp.RandomStream;

/**
 * Layered belief propagation on batches. Each frame stops at the first iteration that gives a word, whatever the frames in
 * the other lanes do. A frame that gives none has failed, and its message is the last iteration's best guess.
 */
final class BeliefPropagation extends Decoder implements SoftOutput {
    private static final float MAX_RATIO = 1e9f;
    /** Small enough for a float to hold the difference between what comes out and what went in. */
    private static final float MAX_SOFT_RATIO = 1e4f;
    /** A word that arrives whole has still to spread its ratios. */
    private static final int MIN_SOFT_ITERATIONS = 2;

    private final LdpcCode code;
    private final Layers layers;
    private final int iterations;
    private final int frames;
    private final int lanes;
    private final int[] sentBits;
    private final int[] messageBits;
    private final int[] allFrames;
    private final int[] stragglers;
    private final int[] decisions;
    private final int[] results;
    private final float[] gains;
    /** By the graph's bits. */
    private final BitPlanes words;

    private final BitPlanes sentWords;
    private final BitPlanes decodedMessages;
    private final BitPlanes overturned;
    /** What a message bit is taken for if nothing speaks for either value: zero would favour the all-zero word. */
    private final long[] guesses;

    private int stragglerCount;

    BeliefPropagation(LdpcCode code, Layers layers, int iterations, int frames) {
        super("layered belief propagation", frames);
        this.code = code;
        this.layers = layers;
        this.iterations = iterations;
        this.frames = frames;
        lanes = layers.lanes;
        sentBits = code.sentBits();
        messageBits = code.carryingBits();
        allFrames = Combinations.all(frames);
        stragglers = new int[frames];
        decisions = new int[layers.bits + 1];
        results = new int[layers.bits];
        gains = new float[frames];
        words = new BitPlanes(layers.bits, frames);
        sentWords = words.select(sentBits);
        decodedMessages = words.select(messageBits);
        overturned = new BitPlanes(sentBits.length, frames);
        guesses = new long[Bits.longs(layers.bits)];
        RandomStream random = new RandomStream(RandomStream.Purpose.SEARCH, 0);
        Arrays.setAll(guesses, i -> random.getAsLong());
    }

    @Override
    public void decode(SoftPlanes received, BitPlanes messages) {
        chooseGains(received);
        Arrays.fill(failed, 0);
        stragglerCount = 0;
        for (int first = 0; first < frames; first += lanes) {
            decodeGroup(received, allFrames, first, Math.min(lanes, frames - first), frames > 2 * lanes);
        }
        for (int first = 0; first < stragglerCount; first += lanes) {
            decodeGroup(received, stragglers, first, Math.min(lanes, stragglerCount - first), false);
        }
        messages.copyFrom(decodedMessages);
        overturned.copyFrom(sentWords);
        overturned.add(received.hard());
    }

    /**
     * True ratios whose mean size is below three times the rate carry far too little to decode. Such a frame is either lost
     * or not to scale, as hard decisions of size 1 are, so it is raised to the size at which codes of this rate work.
     */
    private void chooseGains(SoftPlanes received) {
        Arrays.fill(gains, 0);
        for (int position = 0; position < sentBits.length; position++) {
            float[] llrs = received.llrs(position);
            for (int frame = 0; frame < gains.length; frame++) {
                gains[frame] += Math.abs(llrs[frame]);
            }
        }
        float rate = (float) messageBits.length / sentBits.length;
        for (int frame = 0; frame < frames; frame++) {
            float mean = gains[frame] / sentBits.length;
            gains[frame] = mean < 3 * rate && mean > 1e-30f ? rate * (5 + 6 * rate) / mean : 1;
        }
    }

    /**
     * Decodes {@code count} frames of a list. With {@code mayDefer} it leaves the last few of them to start again in a full
     * group, since one frame that never settles would keep all lanes for every iteration.
     */
    private void decodeGroup(SoftPlanes received, int[] list, int first, int count, boolean mayDefer) {
        layers.clear();
        load(received, list, first, count);
        int active = (int) Bits.mask(count, 0);
        for (int iteration = 0; ; iteration++) {
            int solved = layers.solved(active, decisions);
            keep(solved);
            active &= ~solved;
            boolean defer = mayDefer && Integer.bitCount(active) <= lanes / 8 && 2 * iteration < iterations;
            if (active == 0 || iteration == iterations || (defer && iteration > 2)) {
                for (; active != 0; active &= active - 1) {
                    int lane = Integer.numberOfTrailingZeros(active);
                    if (iteration < iterations) {
                        stragglers[stragglerCount++] = list[first + lane];
                    } else {
                        giveUp(received, list[first + lane], lane);
                    }
                }
                store(list, first, count);
                return;
            }
            layers.iterate();
        }
    }

    private void load(SoftPlanes received, int[] list, int first, int count) {
        float[] ratios = layers.ratios;
        for (int position = 0; position < sentBits.length; position++) {
            float[] llrs = received.llrs(position);
            int at = sentBits[position] * lanes;
            for (int lane = 0; lane < count; lane++) {
                int frame = list[first + lane];
                ratios[at + lane] = Layers.UNIT * limit(gains[frame] * llrs[frame], MAX_RATIO);
            }
        }
    }

    /** Not a number counts as erased. */
    private static float limit(float ratio, float most) {
        return Math.abs(ratio) <= most ? ratio : ratio > 0 ? most : ratio < 0 ? -most : 0;
    }

    private void keep(int chosenLanes) {
        for (int bit = 0; chosenLanes != 0 && bit < results.length; bit++) {
            results[bit] ^= (results[bit] ^ decisions[bit]) & chosenLanes;
        }
    }

    private void giveUp(SoftPlanes received, int frame, int lane) {
        Bits.flip(failed, frame);
        if (gains[frame] != 1) {
            // The raised ratios were overconfident, so those that came in are the better guess.
            for (int position = 0; position < sentBits.length; position++) {
                layers.ratios[sentBits[position] * lanes + lane] = received.llrs(position)[frame];
            }
        }
        for (int bit : messageBits) {
            float ratio = layers.ratios[bit * lanes + lane];
            boolean one = ratio == 0 ? Bits.get(guesses, bit) : ratio < 0;
            results[bit] = (results[bit] & ~(1 << lane)) | (one ? 1 << lane : 0);
        }
    }

    @SuppressWarnings("ReferenceEquality") // It is the list of all frames whose groups are runs of bits in a plane.
    private void store(int[] list, int first, int count) {
        int run = list == allFrames ? count : 1;
        for (int lane = 0; lane < count; lane += run) {
            int frame = list[first + lane];
            long place = Bits.mask(run, 0) << frame;
            for (int bit = 0; bit < results.length; bit++) {
                long[] plane = words.plane(bit);
                plane[frame >>> 6] ^= (plane[frame >>> 6] ^ ((long) results[bit] >>> lane << frame)) & place;
            }
        }
    }

    @Override
    public void refine(SoftPlanes word, SoftPlanes message, SoftPlanes wordExtrinsic, SoftPlanes messageExtrinsic) {
        for (int first = 0; first < frames; first += lanes) {
            int count = Math.min(lanes, frames - first);
            layers.clear();
            add(word, sentBits, first, count);
            add(message, messageBits, first, count);
            int active = (int) Bits.mask(count, 0);
            for (int iteration = 1; active != 0; iteration++) {
                layers.iterate();
                int done = iteration == iterations
                        ? active
                        : iteration < MIN_SOFT_ITERATIONS ? 0 : layers.solved(active, decisions);
                subtract(word, sentBits, first, done, wordExtrinsic);
                subtract(message, messageBits, first, done, messageExtrinsic);
                active &= ~done;
            }
        }
    }

    private void add(SoftPlanes input, int[] bits, int first, int count) {
        for (int position = 0; position < bits.length; position++) {
            float[] llrs = input.llrs(position);
            for (int lane = 0; lane < count; lane++) {
                layers.ratios[bits[position] * lanes + lane] += Layers.UNIT * limit(llrs[first + lane], MAX_SOFT_RATIO);
            }
        }
    }

    private void subtract(SoftPlanes input, int[] bits, int first, int chosenLanes, SoftPlanes extrinsic) {
        for (int position = 0; chosenLanes != 0 && position < bits.length; position++) {
            float[] llrs = input.llrs(position);
            float[] out = extrinsic.llrs(position);
            for (int left = chosenLanes; left != 0; left &= left - 1) {
                int lane = Integer.numberOfTrailingZeros(left);
                float own = Layers.UNIT * limit(llrs[first + lane], MAX_SOFT_RATIO);
                float others = layers.ratios[bits[position] * lanes + lane] - own;
                out[first + lane] = limit(others * (1 / Layers.UNIT), MAX_SOFT_RATIO);
            }
        }
    }

    @Override
    public int corrected(int frame) {
        int count = 0;
        for (int position = 0; position < code.n() && !failed(frame); position++) {
            count += overturned.get(position, frame) ? 1 : 0;
        }
        return count;
    }

    @Override
    public boolean isSoft() {
        return true;
    }
}
