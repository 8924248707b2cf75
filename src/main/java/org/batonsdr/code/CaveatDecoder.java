package org.batonsdr.code;

import java.util.Optional;
import java.util.function.Supplier;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;

/** A hard decoder, with a caveat that is worked out only if someone asks for it. */
final class CaveatDecoder extends Decoder {
    private final Decoder inner;
    private final Supplier<Optional<String>> caveat;

    CaveatDecoder(Decoder inner, int frames, Supplier<Optional<String>> caveat) {
        super(inner.method(), frames);
        this.inner = inner;
        this.caveat = caveat;
    }

    @Override
    public void decode(SoftPlanes received, BitPlanes messages) {
        inner.decode(received, messages);
        System.arraycopy(inner.failed, 0, failed, 0, failed.length);
    }

    @Override
    public int corrected(int frame) {
        return inner.corrected(frame);
    }

    @Override
    public Optional<String> caveat() {
        return caveat.get();
    }
}
