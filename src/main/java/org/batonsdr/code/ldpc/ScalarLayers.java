package org.batonsdr.code.ldpc;

import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;

/** Layered decoding of one frame at a time. */
final class ScalarLayers extends Layers {
    private final float[] incoming = new float[maxDegree];
    private final float[] before = new float[maxDegree];
    private final float[] after = new float[maxDegree];

    ScalarLayers(TannerGraph graph) {
        super(graph, 1);
    }

    @Override
    void update(int first, int degree) {
        int signs = 0;
        for (int i = 0; i < degree; i++) {
            incoming[i] = ratios[bitOfEdge[first + i]] - messages[first + i];
            signs ^= floatToRawIntBits(incoming[i]);
        }
        int last = degree - 1;
        before[1] = size(incoming[0]);
        after[last - 1] = size(incoming[last]);
        for (int i = 1; i < last; i++) {
            before[i + 1] = combine(before[i], Math.abs(incoming[i]));
            after[last - i - 1] = combine(after[last - i], Math.abs(incoming[last - i]));
        }
        for (int i = 0; i < degree; i++) {
            float size = i == 0 ? after[0] : i == last ? before[last] : combine(before[i], after[i]);
            float message = intBitsToFloat(floatToRawIntBits(size) ^ ((signs ^ floatToRawIntBits(incoming[i])) & SIGN));
            messages[first + i] = message;
            ratios[bitOfEdge[first + i]] = incoming[i] + message;
        }
    }

    private static float size(float ratio) {
        return intBitsToFloat(Math.min(floatToRawIntBits(ratio) & ~SIGN, floatToRawIntBits(CERTAIN)));
    }

    /** Sizes are compared as integers, which keeps their order and is quicker. */
    private static float combine(float a, float b) {
        float small = intBitsToFloat(Math.min(floatToRawIntBits(a), floatToRawIntBits(b)));
        float room = KNEE - intBitsToFloat(Math.max(floatToRawIntBits(a), floatToRawIntBits(b)));
        float near = intBitsToFloat(Math.max(floatToRawIntBits(room + small), 0));
        float far = intBitsToFloat(Math.max(floatToRawIntBits(room - small), 0));
        return small - (near * near - far * far);
    }

    @Override
    void decide(int[] decisions) {
        for (int bit = 0; bit < bits; bit++) {
            decisions[bit] = floatToRawIntBits(ratios[bit]) >>> 31;
        }
    }

    @Override
    int undecided() {
        for (int bit = 0; bit < bits; bit++) {
            if (ratios[bit] == 0) {
                return 1;
            }
        }
        return 0;
    }
}
