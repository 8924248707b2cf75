package org.batonsdr.code.polar;

import java.util.stream.IntStream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.SoftOutput;

/**
 * Soft output that knows the CRC. {@link SoftCancellation} alone is far weaker than a list, so where the list finds a word
 * that passes, every LLR is turned to that word's side, and raised by the odds against a wrong word's passing.
 */
final class CheckedSoftOutput implements SoftOutput {
    private final PolarBlock code;
    private final SoftOutput unchecked;
    private final Decoder decoder;
    private final float confidence;
    private final SoftPlanes known;
    private final SoftPlanes knownOfMessage;
    private final BitPlanes messages;
    private final BitPlanes words;

    CheckedSoftOutput(PolarBlock code, SoftOutput unchecked, Decoder decoder, float confidence, int frames) {
        this.code = code;
        this.unchecked = unchecked;
        this.decoder = decoder;
        this.confidence = confidence;
        known = new SoftPlanes(code.n(), frames);
        // The list takes what is known of the message only where the word holds it.
        knownOfMessage = known.select(IntStream.range(0, code.isSystematic() ? code.k() : 0)
                .map(code::positionOfMessageBit)
                .toArray());
        messages = new BitPlanes(code.k(), frames);
        words = new BitPlanes(code.n(), frames);
    }

    /** The logarithm of the odds against one of a list's wrong words passing the CRC. */
    static float confidence(int crcBits, int list) {
        return (float) (crcBits * StrictMath.log(2) - StrictMath.log(list));
    }

    @Override
    public void refine(SoftPlanes word, SoftPlanes message, SoftPlanes wordExtrinsic, SoftPlanes messageExtrinsic) {
        unchecked.refine(word, message, wordExtrinsic, messageExtrinsic);
        known.copyFrom(word);
        knownOfMessage.add(message);
        known.decideAll();
        decoder.decode(known, messages);
        code.encode(messages, words);
        confirm(words, wordExtrinsic);
        confirm(messages, messageExtrinsic);
    }

    private void confirm(BitPlanes bits, SoftPlanes extrinsic) {
        for (int position = 0; position < bits.length(); position++) {
            float[] llrs = extrinsic.llrs(position);
            for (int frame = 0; frame < llrs.length; frame++) {
                if (!decoder.failed(frame)) {
                    int sign = bits.get(position, frame) ? -1 : 1;
                    llrs[frame] = sign * (Math.max(0, sign * llrs[frame]) + confidence);
                }
            }
        }
    }
}
