package org.batonsdr.network.policy;

import java.util.List;
import org.batonsdr.Internal;
import org.batonsdr.Supported;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.ExtensionPoint;
import org.batonsdr.plugin.Provider;

/**
 * The extension point for policies: what {@code policy} can name. The example always takes the mode that carries the most.
 *
 * <pre>{@code
 * public class Greedy implements PolicyFamily {
 *     public Signature signature() { return Signature.of("greedy", "The fastest mode, come what may"); }
 *     public Policy create(Arguments arguments, List<Mode> modes) {
 *         int fastest = modes.indexOf(modes.stream().max((a, b) -> Long.compare(a.bitsPerRound(), b.bitsPerRound())).get());
 *         return () -> fastest;
 *     }
 * }
 * }</pre>
 */
@Supported
public interface PolicyFamily extends Provider {
    @Internal
    ExtensionPoint<PolicyFamily> POINT =
            new ExtensionPoint<>(PolicyFamily.class, "policies", "policy", "goodput or reliable(fer=1e-2)");

    /** A policy that has seen nothing yet. Each point of a run gets a new one, and so does each new start of its streams. */
    Policy create(Arguments arguments, List<Mode> modes);

    /** Whether it calls {@link Mode#frameErrorRate}, for which Baton simulates each mode before the run. */
    default boolean readsCurves() {
        return true;
    }
}
