package org.batonsdr.scheme;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.batonsdr.BadInputException;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.SoftOutput;

/**
 * Joint decoding of long codewords by the turbo principle: the source's decoder and each relay's take turns, and pass each other
 * what they have learnt of the selected message bits. Under Plotkin's construction a relay's slot is the sum of two codewords,
 * so they also pass what they have learnt of those. A frame is settled once a pass changes none of its decisions.
 */
final class IterativeDecoder implements SchemeDecoder {
    private static final int MAX_ITERATIONS = 8;

    private final boolean summed;
    private final Part source;
    private final List<RelayPart> relays = new ArrayList<>();
    /** All that is known of the message. */
    private final SoftPlanes belief;

    private final BitPlanes messages;
    private final long[] open;
    private final long[] changed;

    /** One code's decoder, with its inputs and outputs. */
    private static class Part {
        final Decoder decoder;
        final SoftPlanes heard;
        final SoftPlanes word;
        final SoftPlanes prior;
        final SoftPlanes wordExtrinsic;
        final SoftPlanes extrinsic;

        Part(LinearCode code, DecoderChoice choice, SoftPlanes heard, boolean summed) {
            int frames = heard.frames();
            this.heard = heard;
            decoder = choice.newSoftOutputDecoder(code, frames)
                    .orElseThrow(
                            () -> new BadInputException(
                                    "joint iterates between the two codes' decoders, and " + code
                                            + " has none that gives ratios out; use an LDPC, polar, turbo or convolutional code for both"));
            word = summed ? new SoftPlanes(code.wordBits(), frames) : heard;
            prior = new SoftPlanes(code.messageBits(), frames);
            wordExtrinsic = new SoftPlanes(code.wordBits(), frames);
            extrinsic = new SoftPlanes(code.messageBits(), frames);
        }

        final void refine() {
            ((SoftOutput) decoder).refine(word, prior, wordExtrinsic, extrinsic);
        }
    }

    private final class RelayPart extends Part {
        final SoftPlanes selected;
        /** What its slot says of the source's codeword, given what its decoder knows of its own. */
        final SoftPlanes ofSourceWord;

        RelayPart(LinearCode code, DecoderChoice choice, SoftPlanes heard, RelayMap map) {
            super(code, choice, heard, summed);
            selected = belief.select(map.sourceBits());
            ofSourceWord = new SoftPlanes(summed ? code.wordBits() : 0, heard.frames());
        }

        void takeTurn() {
            selected.subtract(extrinsic);
            prior.copyFrom(selected);
            if (summed) {
                source.word.subtract(ofSourceWord);
                word.copyFrom(source.word);
                word.add(source.wordExtrinsic);
                llrsOfSum(heard, word, word);
            }
            refine();
            selected.add(extrinsic);
            if (summed) {
                llrsOfSum(heard, wordExtrinsic, ofSourceWord);
                source.word.add(ofSourceWord);
            }
        }
    }

    IterativeDecoder(MappedScheme scheme, DecoderChoice choice, SoftPlanes word) {
        require(
                scheme.selects(),
                "joint passes selected bits between two long codes' decoders, and a linear map selects none; use select");
        int first = scheme.source().wordBits();
        int each = scheme.relay().wordBits();
        summed = scheme.addsSourceWord();
        belief = new SoftPlanes(scheme.messageBits(), word.frames());
        source = new Part(scheme.source(), choice, word.slice(0, first), summed);
        for (RelayMap map : scheme.maps()) {
            relays.add(new RelayPart(scheme.relay(), choice, word.slice(first + relays.size() * each, each), map));
        }
        messages = new BitPlanes(scheme.messageBits(), word.frames());
        open = new long[Bits.longs(word.frames())];
        changed = new long[open.length];
    }

    @Override
    public BitPlanes decode() {
        restart();
        takeSourceTurn();
        for (int iteration = 0; iteration < MAX_ITERATIONS && Bits.next(open, 0) < messages.frames(); iteration++) {
            record();
            Arrays.fill(changed, 0);
            for (int i = 0; i < relays.size(); i++) {
                relays.get(i).takeTurn();
            }
            record();
            takeSourceTurn();
            record();
            for (int group = 0; group < open.length; group++) {
                open[group] &= changed[group];
            }
        }
        return messages;
    }

    private void restart() {
        Arrays.fill(open, -1);
        belief.clear();
        source.extrinsic.clear();
        if (summed) {
            source.word.copyFrom(source.heard);
        }
        for (int i = 0; i < relays.size(); i++) {
            relays.get(i).extrinsic.clear();
            relays.get(i).ofSourceWord.clear();
        }
    }

    private void takeSourceTurn() {
        belief.subtract(source.extrinsic);
        source.prior.copyFrom(belief);
        source.refine();
        belief.add(source.extrinsic);
    }

    /** Takes the decisions of the frames that are still open, and notes which of those differ from before. */
    private void record() {
        belief.decideAll();
        keep(belief.hard(), messages, open, changed);
    }

    /** Copies the decisions of the {@code open} frames, and adds to {@code changed} those in which they differ. */
    static void keep(BitPlanes decisions, BitPlanes messages, long[] open, long[] changed) {
        for (int bit = 0; bit < messages.length(); bit++) {
            long[] kept = messages.plane(bit);
            long[] decided = decisions.plane(bit);
            for (int group = 0; group < kept.length; group++) {
                long differing = (kept[group] ^ decided[group]) & open[group];
                kept[group] ^= differing;
                changed[group] |= differing;
            }
        }
    }

    /** The LLR of the sum of two independent bits: min-sum, with a linear fit to its correction. */
    static void llrsOfSum(SoftPlanes first, SoftPlanes second, SoftPlanes sum) {
        for (int position = 0; position < sum.length(); position++) {
            float[] a = first.llrs(position);
            float[] b = second.llrs(position);
            float[] out = sum.llrs(position);
            for (int frame = 0; frame < out.length; frame++) {
                float least = Math.min(Math.abs(a[frame]), Math.abs(b[frame]));
                out[frame] = Math.signum(a[frame]) * Math.signum(b[frame]) * least
                        + correction(a[frame] + b[frame])
                        - correction(a[frame] - b[frame]);
            }
        }
    }

    /** Close to ln(1 + exp(-|x|)). */
    private static float correction(float x) {
        return Math.max(0, 0.625f - Math.abs(x) / 4);
    }

    @Override
    public String method() {
        return "up to " + MAX_ITERATIONS + " iterations between " + source.decoder.method() + " and "
                + relays.get(0).decoder.method();
    }
}
