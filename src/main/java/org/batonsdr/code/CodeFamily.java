package org.batonsdr.code;

import org.batonsdr.Internal;
import org.batonsdr.Supported;
import org.batonsdr.plugin.ExtensionPoint;
import org.batonsdr.plugin.Provider;

/** The extension point for codes: what {@code scheme.source}, {@code scheme.relay} and {@code baton code} can name. */
@Supported
public interface CodeFamily extends Provider {
    @Internal
    ExtensionPoint<CodeFamily> POINT =
            new ExtensionPoint<>(CodeFamily.class, "code family", "rs(15,3) or goppa(m=4, n=15, g=x^2+x+a^3)");

    /**
     * The code that a user wrote.
     *
     * @throws org.batonsdr.BadInputException if the family has none such
     */
    LinearCode create(CodeArguments arguments);
}
