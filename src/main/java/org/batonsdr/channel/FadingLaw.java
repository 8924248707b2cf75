package org.batonsdr.channel;

import org.batonsdr.Internal;
import org.batonsdr.Supported;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.ExtensionPoint;
import org.batonsdr.plugin.Provider;

/** The extension point for fading: what {@code channel.distribution} can name. */
@Supported
public interface FadingLaw extends Provider {
    @Internal
    ExtensionPoint<FadingLaw> POINT = new ExtensionPoint<>(FadingLaw.class, "fading law", "rayleigh or rician(k_db=6)");

    GainDistribution create(Arguments arguments);
}
