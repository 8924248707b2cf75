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
import org.batonsdr.code.Decoding;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.ReedSolomonCode;

/**
 * Two sources take turns: the leader sends a word u of the first Reed-Solomon code, and the helper sends a u + b v, with
 * a word v of the second that carries its own message. After Zhao, Yang, Liu and Xu (2025).
 */
public final class NetworkCodedScheme extends Scheme {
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

    public NetworkCodedScheme(ReedSolomonCode first, ReedSolomonCode second, Coefficients coefficients) {
        super(first, parts(first, second, coefficients), Forwarding.ALWAYS);
        this.first = first;
        this.second = second;
        this.coefficients = coefficients;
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
    }

    private static List<BitMatrix> parts(ReedSolomonCode first, ReedSolomonCode second, Coefficients coefficients) {
        requireMatching(first, second);
        GaloisField field = first.field();
        return List.of(
                first.generator().above(BitMatrix.zero(second.messageBits(), first.wordBits())),
                first.generator()
                        .times(field.scaling(coefficients.first(), first.n()))
                        .above(second.generator().times(field.scaling(coefficients.second(), first.n()))));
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
    public List<DecoderKind> decoders() {
        return List.of(DecoderKind.PARALLEL, DecoderKind.JOINT);
    }

    @Override
    String whyNot(DecoderKind kind) {
        return kind == DecoderKind.DIRECT ? "the leader's word alone lacks the helper's message" : super.whyNot(kind);
    }

    @Override
    SchemeDecoder newFirstGuess(Reception reception) {
        return newPaperDecoder(DecoderKind.PARALLEL, new DecoderOptions(Decoding.ALGEBRAIC, 0), reception);
    }

    @Override
    SchemeDecoder newPaperDecoder(DecoderKind kind, DecoderOptions options, Reception reception) {
        require(
                options.component() != Decoding.SOFT_ML,
                "parallel works on hard symbols, so component_decoder cannot be soft-ml; use the joint decoder");
        int frames = reception.frames();
        GaloisField field = first.field();
        Decoder firstDecoder = first.newDecoder(options.component(), frames);
        Decoder secondDecoder = second.newDecoder(options.component(), frames);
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
