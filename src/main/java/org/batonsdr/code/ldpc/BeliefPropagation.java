package org.batonsdr.code.ldpc;

import java.util.Arrays;
import java.util.Optional;
import org.batonsdr.Lazy;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.CodewordDecoder;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.FrameByFrame;
import org.batonsdr.code.SoftOutput;
import org.batonsdr.dsp.RandomStream;

/**
 * Layered belief propagation on batches. Each frame stops at the first iteration that gives a word. A frame that gives none has
 * failed, and its message is the last iteration's best guess. A frame is decoded in 16 bits if its own LLRs fit, else in floats.
 */
final class BeliefPropagation extends Decoder implements SoftOutput {
    private static final float MAX_LLR = 1e9f;
    /** Small enough for a float to hold the difference between what comes out and what went in. */
    private static final float MAX_SOFT_LLR = 1e4f;
    /** After one iteration the first layers have not heard from the later ones. */
    private static final int MIN_SOFT_ITERATIONS = 2;

    /** No matrix lets more frames than these be decoded faster one by one. */
    private static final int FEW_FRAMES = 16;

    private final LdpcCode code;
    private final RowKernels rowKernels;
    private final Lazy<Optional<FrameByFrame>> frameByFrame = new Lazy<>(this::newFrameByFrame);
    private final Layers layers;
    private final ShortLayers shortLayers;
    private final int iterations;
    private final int frames;
    private final int lanes;
    private final int[] sentBits;
    private final int[] puncturedBits;
    private final int[] messageBits;
    private final int[] floatFrames;
    private final int[] shortFrames;
    /** For each 32 frames, the decided words by the graph's bits. */
    private final int[][] words;

    /** Of the sizes of each frame's LLRs. */
    private final float[] means;

    private final float[] peaks;

    /** What a message bit is taken for if nothing speaks for either value: zero would favour the all-zero word. */
    private final long[] guesses;

    BeliefPropagation(LdpcCode code, Layers layers, ShortLayers shortLayers, int iterations, int frames) {
        super("layered belief propagation", frames);
        this.code = code;
        rowKernels = layers.lanes == 1 ? RowKernels.SCALAR : RowKernels.BEST;
        this.layers = layers;
        this.shortLayers = shortLayers;
        this.iterations = iterations;
        this.frames = frames;
        lanes = layers.lanes;
        sentBits = code.sentBits();
        puncturedBits = Combinations.complement(sentBits, layers.bits);
        messageBits = code.carryingBits();
        floatFrames = new int[frames];
        shortFrames = new int[frames];
        words = new int[2 * Bits.longs(frames)][layers.bits];
        means = new float[frames];
        peaks = new float[frames];

        guesses = new long[Bits.longs(layers.bits)];
        RandomStream random = new RandomStream(RandomStream.Purpose.SEARCH, 0);
        Arrays.setAll(guesses, i -> random.getAsLong());
    }

    /** Not if the sizes of 16 bits leave no room for the LLR of an idle lane, as with a matrix whose bits are in two checks at most. */
    @Override
    public Optional<CodewordDecoder> codewordDecoder() {
        return shortLayers.limit > Short.MAX_VALUE / 4 ? Optional.empty() : Optional.of(new Single());
    }

    private Optional<FrameByFrame> newFrameByFrame() {
        boolean pays = frames <= FEW_FRAMES
                && frames * code.checkGroups(rowKernels.shortLanes()).cost() <= layers.bitOfEdge.length;
        if (!pays) {
            return Optional.empty();
        }
        // Now, and not in the middle of a live run, when the first frame needs floats.
        code.checkGroups(rowKernels.floatLanes());
        return codewordDecoder().map(single -> new FrameByFrame(code, single));
    }

    @Override
    public void decode(SoftPlanes received, BitPlanes messages) {
        if (frameByFrame.get().isPresent() && frameByFrame.get().get().decode(received, messages, failed)) {
            return;
        }
        measure(received);
        Arrays.fill(failed, 0);
        int floats = 0;
        int shorts = 0;
        for (int frame = 0; frame < frames; frame++) {
            if (gain(means[frame]) == 1 && shortLayers.holds(means[frame], peaks[frame])) {
                shortFrames[shorts++] = frame;
            } else {
                floatFrames[floats++] = frame;
            }
        }
        decodeShorts(received, shorts);
        decodeFloats(received, floats);
        copyOut(messages);
    }

    private void measure(SoftPlanes received) {
        Arrays.fill(means, 0);
        Arrays.fill(peaks, 0);
        for (int position = 0; position < sentBits.length; position++) {
            float[] llrs = received.llrs(position);
            for (int frame = 0; frame < means.length; frame++) {
                means[frame] += Math.abs(llrs[frame]);
                peaks[frame] = Math.max(peaks[frame], Math.abs(llrs[frame]));
            }
        }
        for (int frame = 0; frame < frames; frame++) {
            means[frame] /= sentBits.length;
        }
    }

    /**
     * True LLRs whose mean size is below three times the rate carry far too little to decode. Such a frame is either lost
     * or not to scale, as hard decisions of size 1 are, so it is raised to the size at which codes of this rate work.
     */
    private float gain(float mean) {
        float rate = (float) messageBits.length / sentBits.length;
        return mean < 3 * rate && mean > 1e-30f ? rate * (5 + 6 * rate) / mean : 1;
    }

    private void decodeShorts(SoftPlanes received, int count) {
        shortLayers.run(shortFrames, count, 1, iterations, new FrameLanes.Ends() {
            @Override
            public void enter(int frame, int lane) {
                for (int bit : puncturedBits) {
                    shortLayers.set(bit, lane, 0);
                }
                for (int position = 0; position < sentBits.length; position++) {
                    shortLayers.set(sentBits[position], lane, received.llrs(position)[frame]);
                }
            }

            @Override
            public void leave(int frame, int lane, boolean solved) {
                keep(shortLayers, frame, lane, solved);
            }
        });
    }

    private void decodeFloats(SoftPlanes received, int count) {
        layers.run(floatFrames, count, 1, iterations, new FrameLanes.Ends() {
            @Override
            public void enter(int frame, int lane) {
                load(received, frame, lane, gain(means[frame]), MAX_LLR);
            }

            @Override
            public void leave(int frame, int lane, boolean solved) {
                if (!solved && gain(means[frame]) != 1) {
                    // The raised LLRs were overconfident, so those that came in are the better guess.
                    loadSent(received, frame, lane, 1, MAX_LLR);
                }
                keep(layers, frame, lane, solved);
            }
        });
    }

    private void load(SoftPlanes received, int frame, int lane, float gain, float most) {
        for (int bit : puncturedBits) {
            layers.llrs[bit * lanes + lane] = 0;
        }
        loadSent(received, frame, lane, gain, most);
    }

    private void loadSent(SoftPlanes received, int frame, int lane, float gain, float most) {
        float[] llrs = layers.llrs;
        for (int position = 0; position < sentBits.length; position++) {
            llrs[sentBits[position] * lanes + lane] =
                    Layers.UNIT * SoftPlanes.clip(gain * received.llrs(position)[frame], most);
        }
    }

    private void keep(FrameLanes from, int frame, int lane, boolean solved) {
        int[] word = words[frame >>> 5];
        from.keep(lane, word, frame & 31);
        if (solved) {
            return;
        }
        Bits.flip(failed, frame);
        for (int bit : messageBits) {
            if (from.isUndecided(bit, lane)) {
                word[bit] = (word[bit] & ~(1 << frame)) | (Bits.get(guesses, bit) ? 1 << frame : 0);
            }
        }
    }

    private void copyOut(BitPlanes messages) {
        for (int position = 0; position < messageBits.length; position++) {
            int bit = messageBits[position];
            long[] plane = messages.plane(position);
            for (int group = 0; group < failed.length; group++) {
                plane[group] = Integer.toUnsignedLong(words[2 * group][bit]) | (long) words[2 * group + 1][bit] << 32;
            }
        }
    }

    @Override
    public void refine(SoftPlanes word, SoftPlanes message, SoftPlanes wordExtrinsic, SoftPlanes messageExtrinsic) {
        Arrays.setAll(floatFrames, frame -> frame);
        layers.run(floatFrames, frames, MIN_SOFT_ITERATIONS, iterations, new FrameLanes.Ends() {
            @Override
            public void enter(int frame, int lane) {
                load(word, frame, lane, 1, MAX_SOFT_LLR);
                for (int i = 0; i < messageBits.length; i++) {
                    layers.llrs[messageBits[i] * lanes + lane] +=
                            Layers.UNIT * SoftPlanes.clip(message.llrs(i)[frame], MAX_SOFT_LLR);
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
            float own = Layers.UNIT * SoftPlanes.clip(input.llrs(position)[frame], MAX_SOFT_LLR);
            float others = layers.llrs[bits[position] * lanes + lane] - own;
            extrinsic.llrs(position)[frame] = SoftPlanes.clip(others * (1 / Layers.UNIT), MAX_SOFT_LLR);
        }
    }

    @Override
    public boolean isSoft() {
        return true;
    }

    /** The same steps for one codeword. */
    private final class Single implements CodewordDecoder {
        private final Lazy<CheckLanes.Shorts> shorts = new Lazy<>(
                () -> new CheckLanes.Shorts(code.checkGroups(rowKernels.shortLanes()), layers.bits, rowKernels));
        private final Lazy<CheckLanes.Floats> floats = new Lazy<>(
                () -> new CheckLanes.Floats(code.checkGroups(rowKernels.floatLanes()), layers.bits, rowKernels));

        @Override
        public Outcome decode(float[] llrs, int[] message, int[] codeword) {
            float sum = 0;
            int peak = 0;
            for (float llr : llrs) {
                sum += Math.abs(llr);
                peak = Math.max(peak, Float.floatToRawIntBits(llr) & Integer.MAX_VALUE);
            }
            float mean = sum / llrs.length;
            float gain = gain(mean);
            if (gain == 1 && shortLayers.holds(mean, Float.intBitsToFloat(peak))) {
                shorts.get().load(llrs, sentBits);
                return leave(shorts.get(), shorts.get().run(iterations), message, codeword);
            }
            floats.get().clear();
            floats.get().load(llrs, sentBits, gain, MAX_LLR);
            boolean solved = floats.get().run(iterations);
            if (!solved && gain != 1) {
                floats.get().load(llrs, sentBits, 1, MAX_LLR);
            }
            return leave(floats.get(), solved, message, codeword);
        }

        private Outcome leave(CheckLanes from, boolean solved, int[] message, int[] codeword) {
            from.decide(messageBits, message);
            if (solved) {
                from.decide(sentBits, codeword);
                return Outcome.FOUND;
            }
            for (int i = 0; i < message.length; i++) {
                if (from.isUndecided(messageBits[i])) {
                    message[i] = Bits.get(guesses, messageBits[i]) ? 1 : 0;
                }
            }
            return Outcome.FAILED;
        }
    }
}
