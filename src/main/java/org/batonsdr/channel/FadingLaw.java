package org.batonsdr.channel;

import org.batonsdr.Internal;
import org.batonsdr.Supported;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.ExtensionPoint;
import org.batonsdr.plugin.Provider;

/**
 * The extension point for fading: what {@code channel.distribution} can name. The example draws a real Gaussian gain of
 * variance 1, whose magnitude is Nakagami's with m = 1/2.
 * <pre>{@code
 * public class RealGaussian implements FadingLaw, GainDistribution {
 *     public Signature signature() { return Signature.of("real-gaussian", "One-sided Gaussian fading"); }
 *     public GainDistribution create(Arguments arguments) { return this; }
 *     public double amplitude(RandomStream random) { return Math.abs(random.nextGaussian()); }
 *     public void draw(RandomStream random, Signal gains) {
 *         for (int i = 0; i < gains.length(); i++) gains.set(i, random.nextGaussian(), 0);
 *     }
 * }
 * }</pre>
 */
@Supported
public interface FadingLaw extends Provider {
    @Internal
    ExtensionPoint<FadingLaw> POINT =
            new ExtensionPoint<>(FadingLaw.class, "distributions", "fading law", "rayleigh or rician(k_db=6)");

    GainDistribution create(Arguments arguments);
}
