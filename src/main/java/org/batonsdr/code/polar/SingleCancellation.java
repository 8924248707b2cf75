package org.batonsdr.code.polar;

import org.batonsdr.code.CodewordDecoder;

/** {@link SuccessiveCancellation} for one codeword in plain arrays. */
final class SingleCancellation implements CodewordDecoder {
    private final SuccessiveCancellation tree;
    private final boolean isSystematic;
    private final int[] sent;
    private final int[] carrying;
    private final int[] word;

    SingleCancellation(PolarBlock code, NodeKernels kernels) {
        tree = new SuccessiveCancellation(code.mother(), 1, kernels);
        isSystematic = code.isSystematic();
        sent = code.mother().sent();
        carrying = code.carryingPositions();
        word = new int[code.mother().length()];
    }

    @Override
    public Outcome decode(float[] llrs, int[] message, int[] codeword) {
        boolean found = tree.search(llrs, word);
        if (tree.isSentInOrder) {
            System.arraycopy(word, 0, codeword, 0, sent.length);
        } else {
            gather(sent, codeword);
        }
        if (!isSystematic) {
            transform();
        }
        gather(carrying, message);
        return found ? Outcome.FOUND : Outcome.FAILED;
    }

    private void gather(int[] positions, int[] bits) {
        for (int i = 0; i < positions.length; i++) {
            bits[i] = word[positions[i]];
        }
    }

    /** Turns the word back into its inputs. */
    private void transform() {
        for (int half = 1; half < word.length; half *= 2) {
            for (int i = half; i < word.length; i = (i + 1) | half) {
                word[i - half] ^= word[i];
            }
        }
    }
}
