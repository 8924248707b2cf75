package org.batonsdr.scheme;

import java.util.function.Supplier;
import org.batonsdr.algebra.BitPlanes;

/** Decodes the {@link Reception} that it was made for, again each time that has been filled. Not thread-safe. */
public interface SchemeDecoder {
    /** The payload of each frame, valid until the next call. */
    BitPlanes decode();

    /** Which algorithm runs, in words for the output. */
    String method();

    static SchemeDecoder of(String method, Supplier<BitPlanes> decode) {
        return new SchemeDecoder() {
            @Override
            public BitPlanes decode() {
                return decode.get();
            }

            @Override
            public String method() {
                return method;
            }
        };
    }
}
