package org.batonsdr.code;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.algebra.LinearMap;
import org.batonsdr.algebra.SoftPlanes;
import org.jspecify.annotations.Nullable;

/**
 * The words of a binary code that are zero at its last few information positions, without those. It is systematic on
 * the others, also where the inner code is not.
 */
final class ShortenedCode extends DerivedCode {
    /** The inner code's information positions: those of this code's message, and then those that are dropped. */
    private final int[] information;

    private final int[] dropped;
    private final int[] kept;
    /** How many of the dropped bits come before this code's message in the inner one: none, or all. */
    private final int leading;
    // Between the inner code's message and its bits at the information positions; null where they are the same.
    private final @Nullable LinearMap toMessage;
    private final @Nullable LinearMap toInformation;

    /** {@code first} drops the first bits of a systematic code's message in place of the last, as a standard does its fillers. */
    ShortenedCode(LinearCode inner, int bits, boolean first) {
        super("shortened(" + inner.name() + ", " + bits + ")", inner, inner.n() - bits, inner.k() - bits);
        leading = first ? bits : 0;
        if (inner.isSystematic()) {
            information = IntStream.range(0, inner.k())
                    .map(bit -> inner.positionOfMessageBit((bit + leading) % inner.k()))
                    .toArray();
            toMessage = null;
            toInformation = null;
        } else {
            information = inner.generator().reduced().leadingColumns();
            BitMatrix square = inner.generator().selectColumns(information);
            toMessage = new LinearMap(square.rightInverse());
            toInformation = new LinearMap(square);
        }
        dropped = Arrays.stream(information).skip(k()).sorted().toArray();
        kept = Combinations.complement(dropped, inner.n());
        // A block code's message is a matter of convention, but a long code's decoder is built around its own.
        if (toMessage != null && inner.hasOwnSoftDecoder()) {
            warn(label() + " drops bits of the word and takes others for its message, since " + inner
                    + " does not send its own; that changes the BER. Build the code with a lower k instead");
        }
    }

    @Override
    public void encode(BitPlanes messages, BitPlanes words) {
        int frames = messages.frames();
        BitPlanes padded =
                new BitPlanes(leading, frames).then(messages).then(new BitPlanes(dropped.length - leading, frames));
        BitPlanes innerMessages = padded;
        if (toMessage != null) {
            innerMessages = new BitPlanes(inner.k(), frames);
            toMessage.apply(padded, innerMessages);
        }
        BitPlanes innerWords = new BitPlanes(inner.n(), frames);
        inner.encode(innerMessages, innerWords);
        words.copyFrom(innerWords.select(kept));
    }

    @Override
    public int designedDistance() {
        return inner.designedDistance();
    }

    @Override
    protected Optional<int[]> findMessagePositions() {
        return Optional.of(IntStream.range(0, k())
                .map(bit -> Arrays.binarySearch(kept, information[bit]))
                .toArray());
    }

    @Override
    public Decoder adapt(Decoder decoder, int frames) {
        return decoder instanceof SoftOutput soft
                ? new Refining(this, decoder, soft, frames)
                : new Padding(this, decoder, frames);
    }

    /** Puts the dropped zeros back, and fails where the inner decoder overturns one. */
    private static class Padding extends BorrowedDecoder {
        /** A dropped bit's LLR is twice the largest of its word, and at least this: a fixed size could be outweighed. */
        private static final float MIN_KNOWN_LLR = 32;

        final ShortenedCode code;
        final SoftPlanes innerWord;
        final SoftPlanes keptPart;
        private final BitPlanes innerMessage;
        private final BitPlanes information;
        private final BitPlanes droppedInformation;

        Padding(ShortenedCode code, Decoder inner, int frames) {
            super(inner.method(), code, inner, frames);
            this.code = code;
            innerWord = new SoftPlanes(code.inner.n(), frames);
            keptPart = innerWord.select(code.kept);
            innerMessage = new BitPlanes(code.inner.k(), frames);
            information = code.toInformation == null
                    ? innerMessage
                            .slice(code.leading, code.inner.k() - code.leading)
                            .then(innerMessage.slice(0, code.leading))
                    : new BitPlanes(code.inner.k(), frames);
            droppedInformation = information.slice(code.k(), code.dropped.length);
        }

        @Override
        final void decodeByInner(SoftPlanes received, BitPlanes messages) {
            copy(received, keptPart);
            if (isSoft()) {
                setDroppedLlrs();
            }
            inner.decode(innerWord, innerMessage);
            if (code.toInformation != null) {
                code.toInformation.apply(innerMessage, information);
            }
            messages.copyFrom(information);
            droppedInformation.nonZeroFrames(failed);
        }

        final void setDroppedLlrs() {
            float[] known = innerWord.llrs(code.dropped[0]);
            Arrays.fill(known, MIN_KNOWN_LLR);
            for (int position = 0; position < keptPart.length(); position++) {
                float[] llrs = keptPart.llrs(position);
                for (int frame = 0; frame < known.length; frame++) {
                    known[frame] = Math.max(known[frame], 2 * Math.abs(llrs[frame]));
                }
            }
            for (int position : code.dropped) {
                System.arraycopy(known, 0, innerWord.llrs(position), 0, known.length);
            }
        }

        @Override
        public final int corrected(int frame) {
            return failed(frame) ? 0 : inner.corrected(frame);
        }
    }

    /** What is known of the message enters at its places in the word, since the inner code's message may be another. */
    private static final class Refining extends Padding implements SoftOutput {
        private final SoftOutput soft;
        private final SoftPlanes noPrior;
        private final SoftPlanes unused;
        private final SoftPlanes innerExtrinsic;

        Refining(ShortenedCode code, Decoder inner, SoftOutput soft, int frames) {
            super(code, inner, frames);
            this.soft = soft;
            noPrior = new SoftPlanes(code.inner.k(), frames);
            unused = new SoftPlanes(code.inner.k(), frames);
            innerExtrinsic = new SoftPlanes(code.inner.n(), frames);
        }

        @Override
        public void refine(SoftPlanes word, SoftPlanes message, SoftPlanes wordExtrinsic, SoftPlanes messageExtrinsic) {
            copyLlrs(word, keptPart, word.length());
            for (int bit = 0; bit < message.length(); bit++) {
                add(message.llrs(bit), keptPart.llrs(code.positionOfMessageBit(bit)));
            }
            setDroppedLlrs();
            soft.refine(innerWord, noPrior, innerExtrinsic, unused);
            for (int position = 0; position < word.length(); position++) {
                System.arraycopy(
                        innerExtrinsic.llrs(code.kept[position]), 0, wordExtrinsic.llrs(position), 0, word.frames());
            }
            for (int bit = 0; bit < message.length(); bit++) {
                int position = code.positionOfMessageBit(bit);
                System.arraycopy(wordExtrinsic.llrs(position), 0, messageExtrinsic.llrs(bit), 0, word.frames());
                add(word.llrs(position), messageExtrinsic.llrs(bit));
                add(message.llrs(bit), wordExtrinsic.llrs(position));
            }
        }

        private static void add(float[] terms, float[] sums) {
            for (int frame = 0; frame < sums.length; frame++) {
                sums[frame] += terms[frame];
            }
        }
    }
}
