package org.batonsdr.code.polar;

import org.batonsdr.code.CodewordDecoder;

/** {@link SuccessiveCancellation} for one codeword in plain arrays. */
final class SingleCancellation implements CodewordDecoder {
    private final SuccessiveCancellation tree;
    private final boolean isSystematic;

    private final int[] carrying;
    private final int[] word;

    SingleCancellation(PolarBlock code, NodeKernels kernels) {
        tree = new SuccessiveCancellation(code.mother(), 1, kernels);
        isSystematic = code.isSystematic();

        carrying = code.carryingPositions();
        word = new int[code.mother().length()];
    }

    @Override
    public Outcome decode(float[] llrs, int[] message, int[] codeword) {
        boolean found = tree.search(llrs, word);
        tree.code.read(word, isSystematic, carrying, message, codeword);
        return found ? Outcome.FOUND : Outcome.FAILED;
    }
}
