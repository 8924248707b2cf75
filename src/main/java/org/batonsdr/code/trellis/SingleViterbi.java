package org.batonsdr.code.trellis;

import java.util.Arrays;

/** {@link ViterbiDecoder} for one terminated codeword, with a state in each lane. */
final class SingleViterbi extends SingleTrellisDecoder {
    private final ConvolutionalCode code;
    private final TrellisKernels kernels;
    private final Butterflies butterflies;
    private final int[] labels;
    private final int[] sources;
    private final short[] start;

    SingleViterbi(ConvolutionalCode code, TrellisKernels kernels, int limit, short impossible) {
        super(code, kernels, limit);
        this.code = code;
        this.kernels = kernels;
        Trellis trellis = code.trellis();
        butterflies = new Butterflies(trellis, code.steps(), kernels.lanes());
        labels = trellis.labelsWithMessage();
        sources = new int[butterflies.llrs.length];
        Arrays.setAll(sources, i -> indexOf(code.place(i / trellis.outputs(), i % trellis.outputs())));
        start = new short[butterflies.states];
        for (int state = 0; state < start.length; state++) {
            start[state] = state % trellis.states() == 0 ? 0 : impossible;
        }
    }

    @Override
    boolean decodeQuantized(int[] message, int[] codeword) {
        for (int i = 0; i < sources.length; i++) {
            butterflies.llrs[i] = quantized[sources[i]];
        }
        System.arraycopy(start, 0, butterflies.metrics, 0, start.length);
        Arrays.fill(butterflies.decisions, (short) 0);
        kernels.run(butterflies);
        traceBack(message, codeword);
        return true;
    }

    private void traceBack(int[] message, int[] codeword) {
        int lastState = code.trellis().states() - 1;
        for (int step = code.steps() - 1, state = 0; step >= 0; step--) {
            int register = 2 * state + butterflies.decision(step, state);
            state = register & lastState;
            int label = labels[register];
            if (step < message.length) {
                message[step] = label & 1;
            }
            for (int output = 0; output != butterflies.outputs; output++) {
                label >>= 1;
                Puncturing.put(codeword, code.place(step, output), label & 1);
            }
        }
    }
}
