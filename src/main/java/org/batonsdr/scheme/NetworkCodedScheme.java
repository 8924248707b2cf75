package org.batonsdr.scheme;

import static org.batonsdr.BadInputException.require;

import java.util.List;
import org.batonsdr.BadInputException;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.algebra.LinearMap;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.ReedSolomonCode;

/**
 * Two sources take turns: the leader sends a word u of the first Reed-Solomon code, and the helper sends a u + b v, with
 * a word v of the second that carries its own message. After Zhao, Yang, Liu and Xu (2025).
 */
public final class NetworkCodedScheme extends LinearScheme {
    /** The leader's word, then the helper's with the leader's taken out. */
    static final String PARALLEL = "parallel";

    private final LinearMap encoder;
    private final ReedSolomonCode first;
    private final ReedSolomonCode second;
    private final Coefficients coefficients;

    /** The field elements a and b. */
    public record Coefficients(int first, int second) {
        public Coefficients {
            require(
                    second != 0,
                    "the second coefficient is zero, which would drop the helper's own word; use a non-zero one");
        }

        public List<String> format(GaloisField field) {
            return List.of(field.format(first), field.format(second));
        }
    }

    NetworkCodedScheme(SchemeSettings settings) {
        super(
                settings,
                settings.source(),
                settings.slotBits(
                        settings.source().wordBits(), settings.source().wordBits()));
        first = (ReedSolomonCode) settings.source();
        second = (ReedSolomonCode) settings.relay();
        coefficients = settings.coefficients.orElseThrow();
        encoder = new LinearMap(generator(first, second, coefficients));
    }

    /** Refuses two codes that cannot work together, before any search for coefficients. */
    public static void requireMatching(LinearCode first, LinearCode second) {
        if (!(first instanceof ReedSolomonCode u && second instanceof ReedSolomonCode v)) {
            throw new BadInputException("network-coded needs Reed-Solomon codes, such as rs(15,3) and rs(15,2)");
        }
        require(
                u.n() == v.n(),
                "network-coded adds the two words, so their lengths must be equal, not %d and %d",
                u.n(),
                v.n());
        require(
                u.field().polynomial() == v.field().polynomial(),
                "%s and %s lie in different fields; give both the same m and poly",
                u,
                v);
        require(
                u.sharesRootsWith(v),
                "network-coded needs one code to hold the other; give %s and %s the same first_root and root_step",
                u,
                v);
    }

    private static BitMatrix generator(ReedSolomonCode first, ReedSolomonCode second, Coefficients coefficients) {
        GaloisField field = first.field();
        return first.generator()
                .above(BitMatrix.zero(second.messageBits(), first.wordBits()))
                .beside(first.generator()
                        .times(field.scaling(coefficients.first(), first.n()))
                        .above(second.generator().times(field.scaling(coefficients.second(), first.n()))));
    }

    @Override
    Runnable bindEncoder(BitPlanes messages, BitPlanes words) {
        return () -> encoder.apply(messages, words);
    }

    @Override
    public int messageBits() {
        return first.messageBits() + second.messageBits();
    }

    public ReedSolomonCode second() {
        return second;
    }

    public Coefficients coefficients() {
        return coefficients;
    }

    @Override
    public int turns() {
        return 2;
    }

    @Override
    String whyAbsent(String decoder) {
        return decoder.equals(DIRECT) ? "the leader's word alone lacks the helper's message" : super.whyAbsent(decoder);
    }

    @Override
    SchemeDecoder newFirstGuess(Reception reception) {
        return newPaperDecoder(PARALLEL, new DecoderOptions(ALGEBRAIC, 0), reception);
    }

    @Override
    SchemeDecoder newPaperDecoder(String name, DecoderOptions options, Reception reception) {
        int frames = reception.frames();
        GaloisField field = first.field();
        Decoder firstDecoder = options.component().newDecoder(first, frames);
        Decoder secondDecoder = options.component().newDecoder(second, frames);
        require(
                !secondDecoder.isSoft(),
                "parallel works on hard symbols, so component_decoder cannot be %s; use the joint decoder",
                options.component());
        BitPlanes payloads = new BitPlanes(payloadBits(), frames);
        BitPlanes firstMessages = payloads.slice(0, first.messageBits());
        BitPlanes secondMessages = payloads.slice(first.messageBits(), second.messageBits());
        SoftPlanes u = reception.slot(0).bits();
        SoftPlanes v = new SoftPlanes(second.wordBits(), frames);
        // v = (a u + w) / b, with u encoded again from its decoded message.
        BitPlanes known = firstMessages.then(reception.slot(1).bits().hard());
        LinearMap cancel = new LinearMap(first.generator()
                .times(field.scaling(field.divide(coefficients.first(), coefficients.second()), first.n()))
                .above(field.scaling(field.inverse(coefficients.second()), first.n())));
        return SchemeDecoder.of(firstDecoder.method() + "; then " + secondDecoder.method(), () -> {
            firstDecoder.decode(u, firstMessages);
            cancel.apply(known, v.hard());
            secondDecoder.decode(v, secondMessages);
            return payloads;
        });
    }
}
