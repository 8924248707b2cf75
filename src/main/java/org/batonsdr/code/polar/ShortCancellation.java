package org.batonsdr.code.polar;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.code.CodewordDecoder;
import org.batonsdr.code.GroupDecoder;
import org.batonsdr.code.codec.RowQuantizer;
import org.batonsdr.dsp.IncubatorModule;
import org.jspecify.annotations.Nullable;

/**
 * {@link SuccessiveCancellation} on a group of codewords in 16 bits, with the decisions that floats give.
 *
 * <p>A frame's largest LLR sets its scale, and sums are halved, so nothing is ever clipped. Quantizing is wrong by up to half a step.
 * Each halved sum adds as much, and the min-sum rule adds nothing. So a decision on an LLR that is larger than this bound is the one
 * that floats make. A frame with any other decision is decoded again in floats: as a rule one that is lost anyway, or one whose weak
 * part decides although another is far stronger.
 */
final class ShortCancellation implements GroupDecoder {
    /** Two of these add up to a short. */
    private static final int LIMIT = Short.MAX_VALUE / 2;

    /** With a peak above this, the dither of the floats is far below a step. */
    private static final float LEAST_PEAK = 0x1p-40f;

    private final MotherCode mother;
    private final boolean isSystematic;
    private final int[] carrying;
    private final NodeKind[] kinds;
    private final RowQuantizer quantizer;
    private final ShortNodeKernels kernels;
    private final int pairs;

    /** The LLRs of the current node of each size, from the row of that number on. */
    private final int[] rows;

    /** Where rows wait to be put in their places, unless they are sent in order. */
    private final int @Nullable [] tile;

    private final BitSet shortened = new BitSet();
    private final int[] words;
    private final float[][] llrsByLane;
    private final float[] scales;

    private final CodewordDecoder floats;
    private final int[] message;
    private final int[] codeword;

    private ShortCancellation(
            PolarBlock code, RowQuantizer quantizer, ShortNodeKernels kernels, CodewordDecoder floats) {
        this.quantizer = quantizer;
        this.kernels = kernels;
        this.floats = floats;
        mother = code.mother();
        isSystematic = code.isSystematic();
        carrying = code.carryingPositions();
        kinds = NodeKind.tree(mother.length(), mother.inputs(), mother.parityChecks());
        pairs = quantizer.pairs();
        rows = new int[2 * mother.length() * pairs];
        words = new int[mother.length()];
        llrsByLane = new float[2 * pairs][];
        scales = new float[2 * pairs];
        message = new int[code.k()];
        codeword = new int[code.n()];
        Arrays.stream(mother.shortened()).forEach(shortened::set);
        tile = Arrays.equals(mother.sent(), Combinations.all(code.n())) ? null : new int[pairs * pairs];
        makeCertain(0, mother.length());
    }

    /** On the Vector API, for a code that repeats no bit and copies no input. */
    static Optional<GroupDecoder> of(PolarBlock code, CodewordDecoder floats) {
        MotherCode mother = code.mother();
        boolean isPlain =
                Arrays.stream(mother.sent()).distinct().count() == code.n() && mother.copiedFrom().length == 0;
        return RowQuantizer.best()
                .filter(quantizer -> isPlain && code.n() >= quantizer.pairs())
                .flatMap(quantizer -> IncubatorModule.twin(ShortNodeKernels.class)
                        .map(kernels -> new ShortCancellation(code, quantizer, kernels, floats)));
    }

    @Override
    public int frames() {
        return 2 * pairs;
    }

    @Override
    public long decode(float[][] llrs, float[] peaks, int[] messages, int[] codewords) {
        int doubtful = load(llrs, peaks);
        doubtful |= byFrame(walk(1, 0, words.length));
        if (Integer.bitCount(doubtful) > frames() / 4) {
            // A batch in floats is then faster.

            return DECLINED;
        }
        for (int position = 0; position < words.length; position++) {
            words[position] = byFrame(words[position]);
        }
        int failed = mother.failedChecks(words) & ~doubtful;
        mother.read(words, isSystematic, carrying, messages, codewords);
        for (; doubtful != 0; doubtful &= doubtful - 1) {
            int frame = Integer.numberOfTrailingZeros(doubtful);
            failed |= floats.decode(llrs[frame], message, codeword) == CodewordDecoder.Outcome.FOUND ? 0 : 1 << frame;
            insert(message, frame, messages);
            insert(codeword, frame, codewords);
        }
        return Integer.toUnsignedLong(failed);
    }

    /** The first half of the frames takes the even lanes. Gives a bit for each frame whose scale is too extreme. */
    private int load(float[][] llrs, float[] peaks) {
        int extreme = 0;
        for (int frame = 0; frame < 2 * pairs; frame++) {
            int lane = frame % pairs * 2 + frame / pairs;
            llrsByLane[lane] = llrs[frame];
            scales[lane] = LIMIT / Math.max(peaks[frame], LEAST_PEAK);
            extreme |= peaks[frame] < LEAST_PEAK || peaks[frame] > CancellationTree.MAX_LLR ? 1 << frame : 0;
        }
        for (int position = 0; position < codeword.length; position += pairs) {
            int first = Math.min(position, codeword.length - pairs);
            if (tile == null) {
                quantizer.quantize(llrsByLane, first, scales, LIMIT, rows, words.length + first);
                continue;
            }
            quantizer.quantize(llrsByLane, first, scales, LIMIT, tile, 0);
            for (int i = 0; i < pairs; i++) {
                System.arraycopy(tile, i * pairs, rows, (words.length + mother.sent()[first + i]) * pairs, pairs);
            }
        }
        return extreme;
    }

    /** Gives a bit for each lane with a decision that floats might not share. */
    private int walk(int node, int first, int size) {
        if (kinds[node] == NodeKind.FROZEN) {
            Arrays.fill(words, first, first + size, 0);
            return 0;
        }
        if (kinds[node] == NodeKind.FREE) {
            // Each 1 in a node's number but the highest stands for a sum on the way to it.
            return kernels.decide(rows, size, words, first, Integer.bitCount(node) / 2 + 1);
        }
        int half = size / 2;
        if (kinds[2 * node] != NodeKind.FROZEN) {
            kernels.minSum(rows, half);
        }
        int doubtful = walk(2 * node, first, half);
        kernels.average(rows, half, words, first);
        makeCertain(first + half, half);
        doubtful |= walk(2 * node + 1, first + half, half);
        for (int position = first; position < first + half; position++) {
            words[position] ^= words[position + half];
        }
        return doubtful;
    }

    /** Gives a node's shortened bits an LLR that none exceeds. Those of a first half have shortened partners, so min-sum keeps it. */
    private void makeCertain(int first, int size) {
        for (int position = shortened.nextSetBit(first);
                position >= 0 && position < first + size;
                position = shortened.nextSetBit(position + 1)) {
            int at = (size + position - first) * pairs;
            Arrays.fill(rows, at, at + pairs, LIMIT << 16 | LIMIT);
        }
    }

    private int byFrame(int byLane) {
        return (byLane & 0xFFFF) | byLane >>> 16 << pairs;
    }

    private static void insert(int[] word, int frame, int[] group) {
        for (int i = 0; i < word.length; i++) {
            group[i] = (group[i] & ~(1 << frame)) | word[i] << frame;
        }
    }
}
