package org.batonsdr.live.protocol;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.batonsdr.Lazy;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.SenderPlan;
import org.batonsdr.modem.Antennas;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.jspecify.annotations.Nullable;

/** A session's plans, by the burst from which each holds. One thread adds; any may read. */
public final class PlanBook {
    private static final int KEPT = 2048;

    private final NavigableMap<Long, Entry> plans = new ConcurrentSkipListMap<>();
    private final int kept;
    private String yaml;
    private Lazy<ResolvedExperiment> experiment;

    /** A plan, with the experiment that it belongs to. Immutable. */
    public static final class Entry {
        private final Plan plan;
        private final Lazy<ResolvedExperiment> experiment;
        private final Lazy<OperatingPoint> point;

        private Entry(Plan plan, Lazy<ResolvedExperiment> experiment) {
            this.plan = plan;
            this.experiment = experiment;
            point = new Lazy<>(() -> experiment.get().at(plan.getSnrDb()));
        }

        public Plan plan() {
            return plan;
        }

        /** What runs in its rounds. */
        public ResolvedExperiment experiment() {
            return whole().inMode(plan.getMode());
        }

        /** The experiment with all its modes. */
        public ResolvedExperiment whole() {
            return experiment.get();
        }

        public OperatingPoint point() {
            return point.get();
        }

        public SenderPlan sender(Role role) {
            return plan.getSendersOrDefault(role.toString(), SenderPlan.getDefaultInstance());
        }

        /** A sender's antenna table. */
        public int[] table(Role role) {
            List<Integer> masks = sender(role).getAntennaTableList();
            Antennas antennas = experiment().signalling().antennas();
            if (!antennas.hasChoice()) {
                return NO_TABLE;
            }
            return masks.isEmpty()
                    ? antennas.firstTable()
                    : masks.stream().mapToInt(Integer::intValue).toArray();
        }

        /** Whether a node's words are sent and decoded: a relay's are not, where another is or will be the chosen one. */
        public boolean uses(Role role) {
            return experiment().network().choice() == RelayChoice.ALL
                    || !role.isRelay()
                    || plan.getRelay().equals(role.toString());
        }
    }

    private static final int[] NO_TABLE = {};

    /** {@code keepsAll} is for a recording, whose plans are all known beforehand. */
    public PlanBook(String yaml, boolean keepsAll) {
        this.yaml = yaml;
        kept = keepsAll ? Integer.MAX_VALUE : KEPT;
        experiment = parse(yaml);
    }

    /** An empty book for the next session, which need not read the same experiment again. */
    public synchronized PlanBook next(String nextExperiment) {
        PlanBook next = new PlanBook(nextExperiment, kept > KEPT);
        if (nextExperiment.equals(yaml)) {
            next.experiment = experiment;
        }
        return next;
    }

    private static Lazy<ResolvedExperiment> parse(String yaml) {
        return new Lazy<>(() -> ResolvedExperiment.fromYaml(yaml));
    }

    /** How many of a burst's frames count under a plan. */
    public static int countedFrames(Plan plan, long burst, Timetable timetable) {
        return countedFrames(plan, burst, timetable.framesPerRound()) * timetable.framesPerCount(plan.getMode());
    }

    /** The same as the plan itself counts them: see {@link Timetable#framesPerRound}. */
    public static int countedFrames(Plan plan, long burst, int framesPerRound) {
        long left = plan.getFrameLimit() - (burst - plan.getCountedFrom()) * framesPerRound;
        return burst < plan.getCountedFrom() ? 0 : (int) Math.max(0, Math.min(framesPerRound, left));
    }

    /** How many of a point's counted rounds go before a burst, in all its segments; negative for one of training. */
    public static long countedRound(Plan plan, long burst, int framesPerRound) {
        return plan.getFrameLimit() == 0 || burst < plan.getCountedFrom()
                ? -1
                : plan.getFramesBefore() / framesPerRound + burst - plan.getCountedFrom();
    }

    /** The latest experiment. */
    public synchronized ResolvedExperiment experiment() {
        return experiment.get();
    }

    /** Returns whether the plan brings another experiment, which has yet to be parsed. */
    public synchronized boolean add(Plan plan) {
        boolean changes =
                !plan.getExperiment().isEmpty() && !plan.getExperiment().equals(yaml);
        if (changes) {
            yaml = plan.getExperiment();
            experiment = parse(yaml);
        }
        plans.put(plan.getFirstBurst(), new Entry(plan, experiment));
        if (plans.size() > kept) {
            plans.pollFirstEntry();
        }
        return changes;
    }

    /** Null for a burst from before the session. */
    public @Nullable Entry at(long burst) {
        Map.Entry<Long, Entry> found = plans.floorEntry(burst);
        return found == null ? null : found.getValue();
    }
}
