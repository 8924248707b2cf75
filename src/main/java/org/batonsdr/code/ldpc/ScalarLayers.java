package org.batonsdr.code.ldpc;

import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;

import java.util.Arrays;
import org.batonsdr.code.ldpc.Schedule.Layer;

/** Layered decoding of one frame at a time. */
final class ScalarLayers extends Layers {
    ScalarLayers(Schedule schedule) {
        super(schedule, 1);
    }

    @Override
    void withdraw(Layer layer) {
        Arrays.fill(signs, 0);
        int first = layer.first();
        for (int at = 0, check = 0; at < layer.edges(); at++, check = check + 1 < layer.checks() ? check + 1 : 0) {
            float message = intBitsToFloat(floatToRawIntBits(messages[first + at]) & current[0]);
            incoming[at] = ratios[bitOfEdge[first + at]] - message;
            int ratio = floatToRawIntBits(incoming[at]);
            sizes[at] = intBitsToFloat(Math.min(ratio & ~SIGN, floatToRawIntBits(CERTAIN)));
            signs[check] ^= ratio;
        }
    }

    /** Sizes are compared as integers, which keeps their order and is quicker. */
    @Override
    void combine(int a, int b, int out, int end, int step) {
        for (int i = 0; i != end; i += step) {
            int x = floatToRawIntBits(sizes[a + i]);
            int y = floatToRawIntBits(sizes[b + i]);
            float small = intBitsToFloat(Math.min(x, y));
            float room = KNEE - intBitsToFloat(Math.max(x, y));
            float near = intBitsToFloat(Math.max(floatToRawIntBits(room + small), 0));
            float far = intBitsToFloat(Math.max(floatToRawIntBits(room - small), 0));
            sizes[out + i] = small - (near * near - far * far);
        }
    }

    @Override
    void send(Layer layer) {
        int first = layer.first();
        for (int at = 0, check = 0; at < layer.edges(); at++, check = check + 1 < layer.checks() ? check + 1 : 0) {
            float ratio = incoming[at];
            int sign = (signs[check] ^ floatToRawIntBits(ratio)) & SIGN;
            float message = intBitsToFloat(sign ^ floatToRawIntBits(sizes[before + at]));
            messages[first + at] = message;
            ratios[bitOfEdge[first + at]] = ratio + message;
        }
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
