package org.batonsdr.code;

import org.batonsdr.Internal;
import org.batonsdr.Supported;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.ExtensionPoint;
import org.batonsdr.plugin.Provider;

/** The extension point for decoders of single words: what {@code component_decoder} and {@code relay_decoder} can name. */
@Supported
public interface DecoderFamily extends Provider {
    @Internal
    ExtensionPoint<DecoderFamily> POINT =
            new ExtensionPoint<>(DecoderFamily.class, "component decoder", "soft-ml or bp(iterations=20)");

    /**
     * A decoder for batches of this many frames, which one thread will use. {@link Decoder#perWord} makes one of a function
     * on plain arrays.
     *
     * @throws org.batonsdr.BadInputException if it cannot decode this code
     */
    Decoder newDecoder(LinearCode code, Arguments arguments, int frames);
}
