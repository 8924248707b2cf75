package org.batonsdr.code;

import org.batonsdr.Internal;
import org.batonsdr.Supported;
import org.batonsdr.plugin.ExtensionPoint;
import org.batonsdr.plugin.Provider;

/**
 * The extension point for codes: what {@code scheme.source}, {@code scheme.relay} and {@code baton code} can name.
 * <pre>{@code
 * public class Repeat implements CodeFamily {
 *     public Signature signature() { return Signature.of("repeat", "Repetition", Parameter.integer("n", 2, 99, "copies")); }
 *     public LinearCode create(CodeArguments arguments) {
 *         return new WordCode(arguments, arguments.integer("n"), 1) {
 *             public void encode(int[] message, int[] word) { Arrays.fill(word, message[0]); }
 *         };
 *     }
 * }
 * new Codec(Library.code("repeat(3)")).encode(1); // [1, 1, 1]: once the plug-in is loaded
 * }</pre>
 */
@Supported
public interface CodeFamily extends Provider {
    @Internal
    ExtensionPoint<CodeFamily> POINT =
            new ExtensionPoint<>(CodeFamily.class, "codes", "code family", "rs(15,3) or goppa(m=4, n=15, g=x^2+x+a^3)");

    /**
     * The code that a user wrote.
     *
     * @throws org.batonsdr.BadInputException if the family has none such
     */
    LinearCode create(CodeArguments arguments);
}
