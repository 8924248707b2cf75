package org.batonsdr.code;

import org.batonsdr.Internal;
import org.batonsdr.Supported;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.ExtensionPoint;
import org.batonsdr.plugin.Provider;

/**
 * The extension point for decoders of single words: what {@code component_decoder} and {@code relay_decoder} can name.
 * <pre>{@code
 * public class Signs implements DecoderFamily, SoftWordDecoder {
 *     public Signature signature() { return Signature.of("signs", "Decides uncoded bits"); }
 *     public Decoder newDecoder(LinearCode code, Arguments arguments, int frames) {
 *         BadInputException.require(code instanceof Uncoded, "signs cannot decode %s; use soft-ml", code);
 *         return Decoder.perWord("signs", code, frames, this);
 *     }
 *     public boolean decode(float[] llrs, int[] message) {
 *         Arrays.setAll(message, i -> llrs[i] < 0 ? 1 : 0);
 *         return true;
 *     }
 *     public void refine(float[] word, float[] message, float[] wordExtrinsic, float[] messageExtrinsic) {
 *         System.arraycopy(message, 0, wordExtrinsic, 0, word.length);
 *         System.arraycopy(word, 0, messageExtrinsic, 0, word.length);
 *     }
 * }
 * boolean iterates = new Uncoded(8).newDecoder("signs", 1) instanceof SoftOutput; // true
 * }</pre>
 */
@Supported
public interface DecoderFamily extends Provider {
    @Internal
    ExtensionPoint<DecoderFamily> POINT =
            new ExtensionPoint<>(DecoderFamily.class, "decoders", "component decoder", "soft-ml or bp(iterations=20)");

    /**
     * A decoder for batches of this many frames, which one thread will use. {@link Decoder#perWord} makes one of a function
     * on plain arrays.
     *
     * @throws org.batonsdr.BadInputException if it cannot decode this code
     */
    Decoder newDecoder(LinearCode code, Arguments arguments, int frames);
}
