package org.batonsdr.code;

import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.Optional;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;

/** Undoes rate matching for the inner code's decoder: the LLRs of a bit's copies add, and a bit that was not sent is erased. */
class RateRecovery extends BorrowedDecoder {
    /** Keeps a sum of infinite LLRs a number. */
    private static final float MAX_LLR = 1e30f;

    final int[] sent;
    final SoftPlanes innerWord;

    private RateRecovery(RateMatchedCode code, int[] sent, Decoder inner, int frames) {
        super(inner.method(), code, inner, frames);
        this.sent = sent;
        innerWord = new SoftPlanes(code.inner.n(), frames);
    }

    static Decoder of(RateMatchedCode code, int[] sent, Decoder inner, int frames) {
        require(inner.isSoft(), "a hard decoder cannot take the erasures of %s; use %s", code, code.defaultDecoder());
        return inner instanceof SoftOutput soft
                ? new Refining(code, sent, inner, soft, frames)
                : new RateRecovery(code, sent, inner, frames);
    }

    @Override
    final void decodeByInner(SoftPlanes received, BitPlanes messages) {
        combine(received, MAX_LLR);
        innerWord.decideAll();
        inner.decode(innerWord, messages);
    }

    @Override
    public final Optional<CodewordDecoder> codewordDecoder() {
        return inner.codewordDecoder().map(this::afterCombining);
    }

    private CodewordDecoder afterCombining(CodewordDecoder decoder) {
        float[] sums = new float[innerWord.length()];
        int[] innerCodeword = new int[sums.length];
        return (llrs, message, codeword) -> {
            Arrays.fill(sums, 0);
            for (int position = 0; position < sent.length; position++) {
                sums[sent[position]] += SoftPlanes.clip(llrs[position], MAX_LLR);
            }
            CodewordDecoder.Outcome outcome = decoder.decode(sums, message, innerCodeword);
            for (int position = 0; position < sent.length; position++) {
                codeword[position] = innerCodeword[sent[position]];
            }
            return outcome;
        };
    }

    final void combine(SoftPlanes received, float most) {
        for (int position : sent) {
            Arrays.fill(innerWord.llrs(position), 0);
        }
        for (int position = 0; position < sent.length; position++) {
            float[] llrs = received.llrs(position);
            float[] sums = innerWord.llrs(sent[position]);
            for (int frame = 0; frame < sums.length; frame++) {
                sums[frame] += SoftPlanes.clip(llrs[frame], most);
            }
        }
    }

    /** A bit's other copies are extrinsic to each. */
    private static final class Refining extends RateRecovery implements SoftOutput {
        /** Small enough for a float to hold a weak copy's LLR beside a strong one's. */
        private static final float MAX_SOFT_LLR = 1e4f;

        private final SoftOutput soft;
        private final SoftPlanes innerExtrinsic;

        Refining(RateMatchedCode code, int[] sent, Decoder inner, SoftOutput soft, int frames) {
            super(code, sent, inner, frames);
            this.soft = soft;
            innerExtrinsic = new SoftPlanes(code.inner.n(), frames);
        }

        @Override
        public void refine(SoftPlanes word, SoftPlanes message, SoftPlanes wordExtrinsic, SoftPlanes messageExtrinsic) {
            combine(word, MAX_SOFT_LLR);
            soft.refine(innerWord, message, innerExtrinsic, messageExtrinsic);
            for (int position = 0; position < sent.length; position++) {
                float[] own = word.llrs(position);
                float[] sums = innerWord.llrs(sent[position]);
                float[] learnt = innerExtrinsic.llrs(sent[position]);
                float[] extrinsic = wordExtrinsic.llrs(position);
                for (int frame = 0; frame < own.length; frame++) {
                    extrinsic[frame] = learnt[frame] + (sums[frame] - SoftPlanes.clip(own[frame], MAX_SOFT_LLR));
                }
            }
        }
    }
}
