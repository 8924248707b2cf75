package org.batonsdr.testing;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.SoftOutput;
import org.batonsdr.dsp.RandomStream;

/** A batch of seeded messages as BPSK on AWGN delivers them. The noise is the same at every Eb/N0, but for its size. */
public record NoisyWords(LinearCode code, BitPlanes messages, BitPlanes words, SoftPlanes received) {
    /** What a decoder made of one frame. */
    public record Outcome(String message, boolean failed) {}

    /** The extrinsic ratios that a decoder gave. */
    public record Refined(SoftPlanes word, SoftPlanes message) {}

    public static NoisyWords of(LinearCode code, int frames, double ebn0Db) {
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 7);
        NoisyWords batch = new NoisyWords(
                code,
                new BitPlanes(code.k(), frames),
                new BitPlanes(code.n(), frames),
                new SoftPlanes(code.n(), frames));
        batch.messages.fill(random);
        batch.words.fill(random);
        code.encode(batch.messages, batch.words);
        double variance = code.n() / (2 * code.k() * Math.pow(10, ebn0Db / 10));
        for (int frame = 0; frame < frames; frame++) {
            for (int i = 0; i < code.n(); i++) {
                double sample = (batch.words.get(i, frame) ? -1 : 1) + Math.sqrt(variance) * random.nextGaussian();
                batch.received.llrs(i)[frame] = (float) (2 * sample / variance);
            }
        }
        batch.received.decideAll();
        return batch;
    }

    public int frames() {
        return messages.frames();
    }

    public NoisyWords with(IntPredicate positions, DoubleUnaryOperator change) {
        IntStream.range(0, code.n()).filter(positions).mapToObj(received::llrs).forEach(llrs -> {
            for (int frame = 0; frame < llrs.length; frame++) {
                llrs[frame] = (float) change.applyAsDouble(llrs[frame]);
            }
        });
        received.decideAll();
        return this;
    }

    public NoisyWords withKnown(IntPredicate positions, float size) {
        IntStream.range(0, code.n()).filter(positions).forEach(i -> received.setKnown(i, words.plane(i), size));
        return this;
    }

    public float[] ratios(int frame) {
        float[] ratios = new float[code.n()];
        received.getWord(frame, ratios);
        return ratios;
    }

    public List<Outcome> outcomes(Decoder decoder) {
        return outcomes(decoder, received);
    }

    /** From a decoder for batches of one frame. */
    public List<Outcome> outcomesOneByOne(Decoder decoder) {
        SoftPlanes single = new SoftPlanes(code.n(), 1);
        return IntStream.range(0, frames())
                .mapToObj(frame -> {
                    single.setWord(0, ratios(frame));
                    single.decideAll();
                    return outcomes(decoder, single).get(0);
                })
                .toList();
    }

    private List<Outcome> outcomes(Decoder decoder, SoftPlanes input) {
        BitPlanes decoded = new BitPlanes(code.k(), input.frames());
        decoder.decode(input, decoded);
        return IntStream.range(0, input.frames())
                .mapToObj(frame -> new Outcome(text(decoded, frame), decoder.failed(frame)))
                .toList();
    }

    public long errors(Decoder decoder) {
        List<Outcome> outcomes = outcomes(decoder);
        return IntStream.range(0, frames())
                .filter(frame -> !outcomes.get(frame).message().equals(text(messages, frame)))
                .count();
    }

    public Refined refined(Decoder decoder, SoftPlanes priors) {
        Refined refined = new Refined(new SoftPlanes(code.n(), frames()), new SoftPlanes(code.k(), frames()));
        ((SoftOutput) decoder).refine(received, priors, refined.word(), refined.message());
        return refined;
    }

    public static String text(BitPlanes bits, int frame) {
        StringBuilder text = new StringBuilder();
        IntStream.range(0, bits.length()).forEach(i -> text.append(bits.get(i, frame) ? '1' : '0'));
        return text.toString();
    }

    /** Every word of a small code; frame f has the bits of f as its message. */
    public static NoisyWords everyWord(LinearCode code) {
        NoisyWords all = of(code, 1 << code.k(), 0);
        for (int frame = 0; frame < all.frames(); frame++) {
            all.messages.setWord(frame, new long[] {frame});
        }
        code.encode(all.messages, all.words);
        return all;
    }

    /** Minus the logarithm of a word's likelihood under these ratios, up to a constant. */
    public double cost(int frame, float[] ratios) {
        return IntStream.range(0, ratios.length)
                .mapToDouble(i -> words.get(i, frame) ? ratios[i] : 0)
                .sum();
    }
}
