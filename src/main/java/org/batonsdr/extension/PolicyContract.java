package org.batonsdr.extension;

import static org.batonsdr.extension.PluginContract.expect;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.network.policy.Feedback;
import org.batonsdr.network.policy.Mode;
import org.batonsdr.network.policy.Policy;
import org.batonsdr.network.policy.PolicyFamily;
import org.batonsdr.plugin.Choice;

/** What every policy must do, as made-up rounds show it. */
final class PolicyContract {
    private static final int ROUNDS = 2000;
    private static final int FRAMES = 50;
    /** How many rounds lie between a choice and its feedback. */
    private static final int DELAY = 5;

    private static final List<String> LINKS = List.of("source-destination", "source-relay", "relay-destination");
    private static final List<Mode> MODES =
            List.of(new Stock("fast", 0, 4000, 12), new Stock("robust", 0, 1000, 2), new Stock("relayed", 1, 2000, 12));

    /** A mode that loses half of its frames at a threshold. */
    private record Stock(String name, int relays, long bitsPerRound, double thresholdDb) implements Mode {
        @Override
        public boolean fades() {
            return false;
        }

        @Override
        public double frameErrorRate(Map<String, Double> esn0Db) {
            double db = LINKS.subList(0, relays > 0 ? 3 : 1).stream()
                    .filter(link -> link.endsWith("destination"))
                    .mapToDouble(link -> esn0Db.getOrDefault(link, Double.NEGATIVE_INFINITY))
                    .max()
                    .orElseThrow();
            return 1 / (1 + StrictMath.exp(3 * (db - thresholdDb)));
        }
    }

    private PolicyContract() {}

    /** Returns what it found to hold. */
    static String check(Choice<PolicyFamily> family) {
        for (List<Mode> modes : List.of(MODES, MODES.subList(0, 1))) {
            expect(
                    choices(family, modes).equals(choices(family, modes)),
                    "the same rounds bring other choices; keep no state outside the policy, read no clock, and draw no unseeded numbers");
        }
        return "a listed mode for every round, through dead links and lost rounds, and the same choices each time";
    }

    private static List<Integer> choices(Choice<PolicyFamily> family, List<Mode> modes) {
        Policy policy = family.provider().create(family.arguments(), modes);
        RandomStream random = new RandomStream(RandomStream.Purpose.CALIBRATION, 0);
        Map<String, Double> levels = new TreeMap<>();
        List<Integer> chosen = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            int mode = policy.choose();
            expect(
                    mode >= 0 && mode < modes.size(),
                    "it chose mode " + mode + " of " + modes.size() + "; count them from 0");
            chosen.add(mode);
            if (round % 100 == 0) {
                LINKS.forEach(link ->
                        levels.put(link, random.nextInt(4) == 0 ? Double.NEGATIVE_INFINITY : random.nextInt(30)));
            }
            if (round >= DELAY) {
                int past = chosen.get(round - DELAY);
                int sent = round % 37 == 0 ? 0 : FRAMES;
                policy.observe(new Feedback(
                        past,
                        sent,
                        (int) Math.round(sent * (1 - modes.get(past).frameErrorRate(levels))),
                        Map.copyOf(levels)));
            }
        }
        return chosen;
    }
}
