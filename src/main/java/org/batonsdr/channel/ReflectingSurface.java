package org.batonsdr.channel;

import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/**
 * A reconfigurable surface that brings all its elements' paths into phase. Each path has two Rayleigh hops, and there is no
 * direct one. The sum is scaled to unit mean power, like every law, so the array's gain belongs in the SNR.
 */
public final class ReflectingSurface implements FadingLaw {
    private static final Rician HOP = new Rician(0);

    @Override
    public Signature signature() {
        return Signature.of(
                "ris",
                "A phase-aligned reflecting surface, at unit mean power",
                Parameter.integer("elements", 1, 1024, "how many reflectors it has"));
    }

    @Override
    public GainDistribution create(Arguments arguments) {
        int elements = arguments.integer("elements");
        // A product of two hops has the mean pi/4 and the mean square one.
        double scale = 1 / Math.sqrt(elements * (1 + (elements - 1) * Math.PI * Math.PI / 16));
        return random -> {
            double sum = 0;
            for (int element = 0; element < elements; element++) {
                sum += HOP.amplitude(random) * HOP.amplitude(random);
            }
            return scale * sum;
        };
    }
}
