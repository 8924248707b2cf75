package org.batonsdr.network.policy;

import java.util.List;
import org.batonsdr.Internal;
import org.batonsdr.Supported;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.ExtensionPoint;
import org.batonsdr.plugin.Provider;

/**
 * The extension point for policies: what {@code policy} can name. The example keeps a mode until a round of it loses a frame.
 *
 * <pre>{@code
 * public class Restless implements PolicyFamily {
 *     public Signature signature() { return Signature.of("restless", "The next mode after each loss"); }
 *     public Policy create(Arguments arguments, List<Mode> modes) {
 *         return new Policy() {
 *             int mode;
 *             public int choose() { return mode; }
 *             public void observe(Feedback round) {
 *                 if (round.mode() == mode && round.delivered() < round.sent()) mode = (mode + 1) % modes.size();
 *             }
 *         };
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
