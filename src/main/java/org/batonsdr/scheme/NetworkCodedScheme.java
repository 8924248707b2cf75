package org.batonsdr.scheme;

import static org.batonsdr.BadInputException.require;

import org.batonsdr.BadInputException;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.algebra.LinearMap;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.ReedSolomonCode;
import org.batonsdr.network.Network;

/**
 * Two sources take turns: the leader sends a codeword u of the first Reed-Solomon code, and the helper sends a u + b v, with
 * a codeword v of the second that carries its own message. After Zhao, Yang, Liu and Xu (2025).
 */
public final class NetworkCodedScheme extends LinearScheme {
    /** The leader's codeword, then the helper's with the leader's taken out. */
    static final String PARALLEL = "parallel";

    private final LinearMap encoder;
    private final LinearCode first;
    private final LinearCode second;
    private final Coefficients coefficients;

    NetworkCodedScheme(SchemeSettings settings) {
        super(settings, settings.source(), settings.slotBits(settings.source().wordBits()));
        first = settings.source();
        second = settings.relay();
        coefficients = settings.coefficients().orElseThrow();
        encoder = new LinearMap(generator(first, second, coefficients));
    }

    /** The field of two codes; it refuses two that cannot work together. */
    static GaloisField fieldOf(LinearCode first, LinearCode second) {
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
        return u.field();
    }

    private static BitMatrix generator(LinearCode first, LinearCode second, Coefficients coefficients) {
        GaloisField field = coefficients.field();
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

    public LinearCode second() {
        return second;
    }

    public Coefficients coefficients() {
        return coefficients;
    }

    @Override
    Network describe() {
        return Star.inTurns(this, first.messageBits());
    }

    @Override
    String whyAbsent(String decoder) {
        return decoder.equals(DIRECT) ? "the leader's word alone lacks the helper's message" : super.whyAbsent(decoder);
    }

    @Override
    SchemeDecoder newFirstGuess(Reception reception) {
        return newNamedDecoder(PARALLEL, new DecoderOptions(ALGEBRAIC, 0), reception);
    }

    @Override
    protected SchemeDecoder newNamedDecoder(String name, DecoderOptions options, Reception reception) {
        int frames = reception.frames();
        GaloisField field = coefficients.field();
        Decoder firstDecoder = options.newDecoder(first, frames);
        Decoder secondDecoder = options.newDecoder(second, frames);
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
