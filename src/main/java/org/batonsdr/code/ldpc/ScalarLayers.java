package org.batonsdr.code.ldpc;

import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;

/** Layered decoding of one frame at a time. */
final class ScalarLayers extends Layers {
    ScalarLayers(Schedule schedule) {
        super(schedule, 1);
    }

    @Override
    void withdraw(int first, int edge, int checks) {
        for (int check = 0; check < checks; check++) {
            int at = edge + check;
            float message = intBitsToFloat(floatToRawIntBits(messages[first + at]) & current[0]);
            incoming[at] = ratios[bitOfEdge[first + at]] - message;
            int ratio = floatToRawIntBits(incoming[at]);
            sizes[at] = intBitsToFloat(Math.min(ratio & ~SIGN, floatToRawIntBits(CERTAIN)));
            signs[check] ^= ratio;
        }
    }

    /** Sizes are compared as integers, which keeps their order and is quicker. */
    @Override
    void combine(int a, int b, int out, int count) {
        for (int i = 0; i < count; i++) {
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
    void send(int first, int edge, int from, int checks) {
        for (int check = 0; check < checks; check++) {
            float ratio = incoming[edge + check];
            int sign = (signs[check] ^ floatToRawIntBits(ratio)) & SIGN;
            float message = intBitsToFloat(sign ^ floatToRawIntBits(sizes[from + check]));
            messages[first + edge + check] = message;
            ratios[bitOfEdge[first + edge + check]] = ratio + message;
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
