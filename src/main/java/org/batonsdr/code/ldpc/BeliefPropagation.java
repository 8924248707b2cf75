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
 * Layered belief propagation on batches. Each frame stops at the first iteration that gives a word, and the next frame
 * takes its lane. A frame that gives none has failed, and its message is the last iteration's best guess.
 */
final class BeliefPropagation extends Decoder implements SoftOutput {
    private static final float MAX_RATIO = 1e9f;
    /** Small enough for a float to hold the difference between what comes out and what went in. */
    private static final float MAX_SOFT_RATIO = 1e4f;
    /** After one iteration the first layers have not heard from the later ones. */
    private static final int MIN_SOFT_ITERATIONS = 2;

    private final Layers layers;
    private final int iterations;
    private final int frames;
    private final int lanes;
    private final int[] sentBits;
    private final int[] puncturedBits;
    private final int[] messageBits;
    private final int[] frameInLane;
    private final int[] iterationsInLane;
    private final int[] decisions;
    /** For each 32 frames, the decided words by the graph's bits. */
    private final int[][] words;

    private final float[] gains;
    private final BitPlanes overturned;
    /** What a message bit is taken for if nothing speaks for either value: zero would favour the all-zero word. */
    private final long[] guesses;

    BeliefPropagation(LdpcCode code, Layers layers, int iterations, int frames) {
        super("layered belief propagation", frames);
        this.layers = layers;
        this.iterations = iterations;
        this.frames = frames;
        lanes = layers.lanes;
        sentBits = code.sentBits();
        puncturedBits = Combinations.complement(sentBits, layers.bits);
        messageBits = code.carryingBits();
        frameInLane = new int[lanes];
        iterationsInLane = new int[lanes];
        decisions = new int[layers.bits + 1];
        words = new int[2 * Bits.longs(frames)][layers.bits];
        gains = new float[frames];
        overturned = new BitPlanes(sentBits.length, frames);
        guesses = new long[Bits.longs(layers.bits)];
        RandomStream random = new RandomStream(RandomStream.Purpose.SEARCH, 0);
        Arrays.setAll(guesses, i -> random.getAsLong());
    }

    /** What is done with a frame as it enters its lane, and as it leaves it. */
    private interface Ends {
        void enter(int frame, int lane);

        void leave(int frame, int lane, boolean solved);
    }

    private void runAllFrames(int leastIterations, Ends ends) {
        for (int next = 0, busy = 0; next < frames || busy != 0; ) {
            int ripe = 0;
            int exhausted = 0;
            for (int lane = 0; lane < lanes; lane++) {
                if ((busy >>> lane & 1) == 0 && next < frames) {
                    busy |= 1 << lane;
                    frameInLane[lane] = next;
                    iterationsInLane[lane] = 0;
                    layers.restart(lane);
                    for (int bit : puncturedBits) {
                        layers.ratios[bit * lanes + lane] = 0;
                    }
                    ends.enter(next++, lane);
                }
                ripe |= ++iterationsInLane[lane] >= leastIterations ? 1 << lane : 0;
                exhausted |= iterationsInLane[lane] >= iterations ? 1 << lane : 0;
            }
            layers.iterate();
            int solved = layers.solved(busy & ripe, decisions);
            for (int done = solved | (busy & exhausted); done != 0; done &= done - 1) {
                int lane = Integer.numberOfTrailingZeros(done);
                ends.leave(frameInLane[lane], lane, (solved >>> lane & 1) != 0);
                busy &= ~(1 << lane);
            }
        }
    }

    @Override
    public void decode(SoftPlanes received, BitPlanes messages) {
        chooseGains(received);
        Arrays.fill(failed, 0);
        runAllFrames(1, new Ends() {
            @Override
            public void enter(int frame, int lane) {
                load(received, frame, lane, gains[frame], MAX_RATIO);
            }

            @Override
            public void leave(int frame, int lane, boolean solved) {
                if (!solved) {
                    giveUp(received, frame, lane);
                }
                keep(words[frame >>> 5], frame & 31, lane);
            }
        });
        copyOut(messageBits, messages);
        copyOut(sentBits, overturned);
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

    private void load(SoftPlanes received, int frame, int lane, float gain, float most) {
        float[] ratios = layers.ratios;
        for (int position = 0; position < sentBits.length; position++) {
            ratios[sentBits[position] * lanes + lane] =
                    Layers.UNIT * limit(gain * received.llrs(position)[frame], most);
        }
    }

    /** Not a number counts as erased. */
    private static float limit(float ratio, float most) {
        return Math.abs(ratio) <= most ? ratio : ratio > 0 ? most : ratio < 0 ? -most : 0;
    }

    private void keep(int[] word, int place, int lane) {
        int others = ~(1 << place);
        for (int bit = 0; bit < word.length; bit++) {
            word[bit] = (word[bit] & others) | (decisions[bit] >>> lane & 1) << place;
        }
    }

    private void giveUp(SoftPlanes received, int frame, int lane) {
        Bits.flip(failed, frame);
        if (gains[frame] != 1) {
            // The raised ratios were overconfident, so those that came in are the better guess.
            load(received, frame, lane, 1, MAX_RATIO);
        }
        for (int bit : messageBits) {
            float ratio = layers.ratios[bit * lanes + lane];
            boolean one = ratio == 0 ? Bits.get(guesses, bit) : ratio < 0;
            decisions[bit] = (decisions[bit] & ~(1 << lane)) | (one ? 1 << lane : 0);
        }
    }

    private void copyOut(int[] bits, BitPlanes planes) {
        for (int position = 0; position < bits.length; position++) {
            long[] plane = planes.plane(position);
            for (int group = 0; group < failed.length; group++) {
                plane[group] = Integer.toUnsignedLong(words[2 * group][bits[position]])
                        | (long) words[2 * group + 1][bits[position]] << 32;
            }
        }
    }

    @Override
    public void refine(SoftPlanes word, SoftPlanes message, SoftPlanes wordExtrinsic, SoftPlanes messageExtrinsic) {
        runAllFrames(MIN_SOFT_ITERATIONS, new Ends() {
            @Override
            public void enter(int frame, int lane) {
                load(word, frame, lane, 1, MAX_SOFT_RATIO);
                for (int i = 0; i < messageBits.length; i++) {
                    layers.ratios[messageBits[i] * lanes + lane] +=
                            Layers.UNIT * limit(message.llrs(i)[frame], MAX_SOFT_RATIO);
                }
            }

            @Override
            public void leave(int frame, int lane, boolean solved) {
                subtract(word, sentBits, frame, lane, wordExtrinsic);
                subtract(message, messageBits, frame, lane, messageExtrinsic);
            }
        });
    }

    private void subtract(SoftPlanes input, int[] bits, int frame, int lane, SoftPlanes extrinsic) {
        for (int position = 0; position < bits.length; position++) {
            float own = Layers.UNIT * limit(input.llrs(position)[frame], MAX_SOFT_RATIO);
            float others = layers.ratios[bits[position] * lanes + lane] - own;
            extrinsic.llrs(position)[frame] = limit(others * (1 / Layers.UNIT), MAX_SOFT_RATIO);
        }
    }

    @Override
    public int corrected(int frame) {
        int count = 0;
        for (int position = 0; position < sentBits.length && !failed(frame); position++) {
            count += overturned.get(position, frame) ? 1 : 0;
        }
        return count;
    }

    @Override
    public boolean isSoft() {
        return true;
    }
}
