import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.batonsdr.network.policy.Feedback;
import org.batonsdr.network.policy.Mode;
import org.batonsdr.network.policy.Policy;
import org.batonsdr.network.policy.PolicyFamily;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/** Automatic rate fallback: one mode down after a bad round, and one up after a run of good ones. Try {@code policy: ladder}. */
public class Ladder implements PolicyFamily {
    @Override
    public Signature signature() {
        return Signature.of(
                "ladder",
                "A slower mode after a bad round, and a faster one after good ones",
                Parameter.integer("rounds", 1, 1000, "how many good rounds in a row")
                        .orElse(20));
    }

    @Override
    public boolean readsCurves() {
        return false;
    }

    @Override
    public Policy create(Arguments arguments, List<Mode> modes) {
        List<Integer> rungs = IntStream.range(0, modes.size())
                .boxed()
                .sorted(Comparator.comparingLong(mode -> modes.get(mode).bitsPerRound()))
                .toList();
        return new Policy() {
            private int rung;
            private int good;

            @Override
            public int choose() {
                return rungs.get(rung);
            }

            @Override
            public void observe(Feedback round) {
                // Rounds that were chosen before the last step say nothing of this rung.
                if (round.sent() == 0 || round.mode() != rungs.get(rung)) {
                    return;
                }
                good = 2 * round.delivered() < round.sent() ? -1 : good + 1;
                if (good < 0 || good == arguments.integer("rounds")) {
                    rung = Math.max(0, Math.min(rungs.size() - 1, rung + Integer.signum(good)));
                    good = 0;
                }
            }
        };
    }
}
