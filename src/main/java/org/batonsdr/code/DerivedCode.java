package org.batonsdr.code;

import static org.batonsdr.BadInputException.require;

import java.util.function.Function;
import org.batonsdr.BadInputException;

/** A binary code that is made from another, and borrows its decoders. */
public abstract sealed class DerivedCode extends LinearCode permits ExtendedCode, RateMatchedCode, ShortenedCode {
    final LinearCode inner;

    DerivedCode(String name, LinearCode inner, int n, int k) {
        super(name, n, k);
        this.inner = inner;
    }

    /** With a last symbol that makes the weight of every binary word even, or that adds a root to a Reed-Solomon code. */
    public static LinearCode extended(LinearCode code) {
        if (code instanceof ReedSolomonCode rs) {
            return new ExtendedReedSolomonCode(rs);
        }
        require(code.symbolBits() == 1, "%s cannot be extended again; use a longer Reed-Solomon code, with m=", code);
        return keepingKind(new ExtendedCode("extended(" + code.name() + ")", code));
    }

    /** The words whose last {@code symbols} message symbols are zero, without those. */
    public static LinearCode shortened(LinearCode code, int symbols) {
        require(
                symbols >= 0 && symbols < code.k(),
                "%s has k=%d, so it can be shortened by at most %d, not %d",
                code,
                code.k(),
                code.k() - 1,
                symbols);
        if (symbols == 0) {
            return code;
        }
        if (code instanceof ReedSolomonCode rs) {
            return rs.resized(rs.n() - symbols, rs.k() - symbols);
        }
        if (code instanceof ExtendedReedSolomonCode extended) {
            return extended(shortened(extended.inner(), symbols));
        }
        return code.shortenedWithin(symbols).orElseGet(() -> keepingKind(new ShortenedCode(code, symbols, false)));
    }

    /** The words of a systematic code whose first message bits are zero, without those. */
    protected static LinearCode withFillers(LinearCode code, int fillers) {
        return fillers == 0 ? code : new ShortenedCode(code, fillers, true);
    }

    /** The [24,12,8] code. */
    public static LinearCode extendedGolay() {
        return new ExtendedCode("golay(24)", new GolayCode());
    }

    /** A matrix has no decoder to lend, and the general ones do better on the new matrix. */
    private static LinearCode keepingKind(DerivedCode code) {
        return code.inner instanceof MatrixCode ? MatrixCode.copyOf(code) : code;
    }

    public final LinearCode inner() {
        return inner;
    }

    @Override
    public final String defaultDecoder() {
        return inner.defaultDecoder();
    }

    /** Makes a decoder of this code out of one of {@link #inner}. */
    public abstract Decoder adapt(Decoder decoder, int frames);

    /** The decoder that {@code family} has for this code, or else the one that it has for the inner code. */
    final Decoder ownOrBorrowed(Function<LinearCode, Decoder> family, int frames) {
        try {
            return family.apply(this);
        } catch (BadInputException refusal) {
            try {
                return adapt(
                        inner instanceof DerivedCode derived
                                ? derived.ownOrBorrowed(family, frames)
                                : family.apply(inner),
                        frames);
            } catch (BadInputException innerRefusal) {
                refusal.addSuppressed(innerRefusal);
                throw refusal;
            }
        }
    }
}
