package org.batonsdr.code.trellis;

import java.util.Arrays;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;

/**
 * Moves one group of frames at a time between a batch and the kernels' rows.
 *
 * <p>Each frame has its own scale, which a sample of its own LLRs sets. An LLR of 32 is as good as certain, so as a rule
 * that is the largest that is told apart. A frame whose LLRs are nearly all large, or nearly all small, is scaled to fit.
 * Erased and known bits have no say in that.
 */
final class Quantizer {

    private static final int SAMPLES = 64;
    /** The share of the sample that is passed over at each end is one in this many. */
    private static final int OUTLIERS = 16;

    // Sizes, as powers of two.
    private static final int CERTAIN = 5;
    private static final int ORDINARY = 6;
    private static final int KNOWN = 19;
    private static final int ROOM_ABOVE_WEAK = 6;
    private static final int ROOM_ABOVE_STRONG = 3;
    private static final int FARTHEST = 100;
    private static final int BIAS = Float.MAX_EXPONENT;

    /** Where three lines of slope -1/2, -1/4 and -1/16 start, whose maximum is within 0.03 of ln(1 + e^-x). */
    private static final float[] INTERCEPTS = {0.70f, 0.57f, 0.25f};

    private final TrellisKernels kernels;
    private final int lanes;
    private final int limit;
    private final float[] scales;
    private final float[] clipLevels;
    private final short[] loaded;
    private final float[][] sample = new float[SAMPLES][];
    private float[][] ownSample = new float[SAMPLES][0];
    private final byte[] octaves = new byte[2 * BIAS + 2];
    /** The octave of the largest LLR in the sample whose ceiling was last found. */
    private int peak;

    private int sampled;
    private int firstFrame;
    private int frames;

    /** Raises the clipping level by so many octaves, but by no more than {@code headroom} past the sample's largest LLR. */
    record Raise(int octaves, int headroom) {
        static final Raise NONE = new Raise(0, 0);
    }

    /** No LLR in a row is larger than {@code limit}. */
    Quantizer(TrellisKernels kernels, int limit) {
        this.kernels = kernels;
        this.limit = limit;
        lanes = kernels.lanes();
        scales = new float[lanes];
        clipLevels = new float[lanes];
        loaded = new short[lanes];
    }

    /** A fixed, patternless bit for each place, which settles ties so that they favour no word that users would send. */
    static int coin(int place) {
        long mixed = (place + 1L) * 0x9E3779B97F4A7C15L;
        return (int) (((mixed ^ mixed >>> 31) * 0xBF58476D1CE4E5B9L) >>> 63);
    }

    /** Starts a batch, all of whose LLRs are in {@code parts}. */
    void sample(SoftPlanes... parts) {
        int length = Arrays.stream(parts).mapToInt(SoftPlanes::length).sum();
        sampled = Math.min(SAMPLES, length);
        for (int i = 0; i < sampled; i++) {
            int position = sampledPosition(i, length);
            int part = 0;
            while (position >= parts[part].length()) {
                position -= parts[part++].length();
            }
            sample[i] = parts[part].llrs(position);
        }
    }

    /** Starts a batch of up to one group, each of whose frames is in an array of its own. */
    void sampleWords(float[]... words) {
        if (ownSample[0].length != words.length) {
            ownSample = new float[SAMPLES][words.length];
        }
        sampled = Math.min(SAMPLES, words[0].length);
        for (int i = 0; i < sampled; i++) {
            int position = sampledPosition(i, words[0].length);
            sample[i] = ownSample[i];
            for (int frame = 0; frame < words.length; frame++) {
                sample[i][frame] = words[frame][position];
            }
        }
    }

    /** Each lane's. Not to be changed. */
    float[] scales() {
        return scales;
    }

    /** Whether a lane's codeword, which is that bit of each element, contradicts one of its LLRs that was clipped. */
    boolean isOutvoted(int lane, float[] llrs, int[] codewords) {
        for (int position = 0; Float.isFinite(clipLevels[lane]) && position < llrs.length; position++) {
            if (llrs[position] * (2 * (codewords[position] >>> lane & 1) - 1) > clipLevels[lane]) {
                return true;
            }
        }
        return false;
    }

    /** Steps of the golden ratio fall evenly on every stream and every stretch of the word. */
    private static int sampledPosition(int i, int length) {
        return length <= SAMPLES ? i : (int) ((Integer.toUnsignedLong(i * 0x9E3779B9) * length) >>> 32);
    }

    /** Quantizes all LLRs of the one frame that was sampled. */
    void loadAll(float[] llrs, short[] quantized) {
        Arrays.fill(scales, scales[0]);
        int rows = llrs.length / lanes;
        for (int row = 0; row < rows; row++) {
            kernels.quantize(llrs, row * lanes, scales, limit, quantized, row);
        }
        for (int position = rows * lanes; position < llrs.length; position++) {
            quantized[position] = TrellisKernels.quantized(llrs[position], scales[0], limit);
        }
    }

    /** Turns to the group that starts at this frame. */
    void moveTo(int frame) {
        moveTo(frame, Raise.NONE);
    }

    void moveTo(int frame, Raise raise) {
        firstFrame = frame;
        frames = Math.min(lanes, sample[0].length - frame);
        for (int lane = 0; lane < frames; lane++) {
            int ceiling = ceiling(frame + lane);
            int unclipped = Math.min(FARTHEST, peak + 1);
            ceiling = Math.max(ceiling, Math.min(ceiling + raise.octaves, unclipped + raise.headroom));
            scales[lane] = Math.scalb((float) limit, -ceiling);
            clipLevels[lane] = ceiling < unclipped ? Math.scalb(1f, ceiling) : Float.POSITIVE_INFINITY;
        }
    }

    /** The size at which a lane's LLRs are clipped; infinite if none of its sample is. */
    float clipLevel(int lane) {
        return clipLevels[lane];
    }

    /** How many lanes of this group hold a frame. */
    int frames() {
        return frames;
    }

    /** The power of two that becomes the limit. */
    private int ceiling(int frame) {
        Arrays.fill(octaves, (byte) 0);
        int lowest = octaves.length;
        int highest = 0;
        for (int i = 0; i < sampled; i++) {
            int octave = Math.getExponent(sample[i][frame]) + BIAS;
            octaves[octave]++;
            lowest = Math.min(lowest, octave - 1 & 0xFF);
            highest = Math.max(highest, octave);
        }
        lowest++;
        peak = highest - BIAS;
        int count = sampled - octaves[0];
        if (count == 0) {
            return CERTAIN;
        }
        while (lowest < BIAS + ORDINARY && highest >= BIAS + KNOWN) {
            count -= octaves[highest--];
        }
        int weak = octaveAfter(count / OUTLIERS, lowest, 1);
        int strong = octaveAfter(count / OUTLIERS, highest, -1);
        int ceiling = Math.min(Math.max(CERTAIN, weak + ROOM_ABOVE_WEAK), strong + ROOM_ABOVE_STRONG);
        return Math.max(-FARTHEST, Math.min(FARTHEST, ceiling));
    }

    private int octaveAfter(int passed, int start, int direction) {
        int octave = start;
        for (int seen = octaves[octave]; seen <= passed; seen += octaves[octave]) {
            octave += direction;
        }
        return octave - BIAS;
    }

    /**
     * Writes the first three rows, which turn a maximum into the logarithm of a sum. A frame whose LLRs are nearly all below 2 gets
     * zeros, and thus max-log: either nothing can decode it, or its LLRs are not to scale, which only max-log forgives.
     */
    void corrections(short[] rows) {
        for (int line = 0; line < INTERCEPTS.length; line++) {
            for (int lane = 0; lane < lanes; lane++) {
                boolean toScale = scales[lane] <= limit / 16f;
                rows[line * lanes + lane] = (short) (toScale ? INTERCEPTS[line] * scales[lane] + 0.25f : 0);
            }
        }
    }

    /** Fills a row from a position, or with zeros if that is {@link Puncturing#UNSENT}. */
    void load(SoftPlanes planes, int position, short[] rows, int row) {
        if (position != Puncturing.UNSENT && frames == lanes) {
            kernels.quantize(planes.llrs(position), firstFrame, scales, limit, rows, row);
            return;
        }
        Arrays.fill(rows, row * lanes, (row + 1) * lanes, (short) 0);
        for (int lane = 0; position != Puncturing.UNSENT && lane < frames; lane++) {
            rows[row * lanes + lane] =
                    TrellisKernels.quantized(planes.llrs(position)[firstFrame + lane], scales[lane], limit);
        }
    }

    /** Writes what a row of posteriors adds to the LLRs that were loaded from this position, if it is sent. */
    void storeExtrinsic(short[] rows, int row, SoftPlanes given, int position, SoftPlanes extrinsic) {
        if (position == Puncturing.UNSENT) {
            return;
        }
        load(given, position, loaded, 0);
        float[] llrs = extrinsic.llrs(position);
        for (int lane = 0; lane < frames; lane++) {
            llrs[firstFrame + lane] = (rows[row * lanes + lane] - loaded[lane]) / scales[lane];
        }
    }

    /** Decides one bit of the messages from a row of posteriors. */
    void storeSigns(short[] rows, int row, BitPlanes messages, int bit) {
        storeBits(kernels.signs(rows, row, coin(bit)), messages.plane(bit));
    }

    /** Writes a bit for each frame of the group, the first lowest. */
    void storeBits(long bits, long[] plane) {
        long mask = ((1L << frames) - 1) << firstFrame;
        plane[firstFrame / 64] = (plane[firstFrame / 64] & ~mask) | (bits << firstFrame & mask);
    }
}
