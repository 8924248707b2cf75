package org.batonsdr.live.controller;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.batonsdr.Text;
import org.batonsdr.live.protocol.wire.Fault;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.live.protocol.wire.LinkView;
import org.batonsdr.network.Role;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.Warning;
import org.jspecify.annotations.Nullable;

/** Turns what the daemons see, and how points end, into warnings that name a cause. Belongs to the controller's thread. */
final class Warnings {
    /** Fewer mishaps than this in one point are bad luck. */
    private static final int FREQUENT = 3;

    private static final double NOTABLE_DROPPED_SHARE = 0.05;

    private static final long NOTABLE_NANOS = 5_000_000_000L;

    private final Medium medium;
    private final List<Warning> fresh = new ArrayList<>();
    /** The points for which a daemon has named a cause, and those whose end has been looked at. */
    private final Set<Integer> explained = new HashSet<>();

    private final Set<Integer> judged = new HashSet<>();
    /** The points that this run has had in hand, unlike those that only an earlier part of it measured. */
    private final Set<LivePoint> measured = new LinkedHashSet<>();

    private final Map<Role, Long> mishaps = new TreeMap<>();
    private final Map<Role, List<String>> unlocked = new TreeMap<>();
    private @Nullable LivePoint point;
    private long frames;
    private long seenMishaps;
    /** When the first mishap since the last counted frame came. */
    private OptionalLong troubledSinceNanos = OptionalLong.empty();

    Warnings(Medium medium) {
        this.medium = medium;
    }

    /** What follows is about this point. */
    void follow(LivePoint current, long nanos) {
        measured.add(current);
        if (!current.equals(point)) {
            mishaps.clear();
            seenMishaps = 0;
        }
        if (!current.equals(point) || current.frames() != frames) {
            troubledSinceNanos = OptionalLong.empty();
        }
        point = current;
        frames = current.frames();
        long count = mishaps.values().stream().mapToLong(Long::longValue).sum();
        // Streams slip while their hosts warm up, which spoils nothing unless it goes on.
        boolean goesOn = false;
        if (count > seenMishaps) {
            seenMishaps = count;
            troubledSinceNanos = OptionalLong.of(troubledSinceNanos.orElse(nanos));
            goesOn = nanos - troubledSinceNanos.getAsLong() > NOTABLE_NANOS;
        }
        if (count >= FREQUENT && (goesOn || current.dropped() > NOTABLE_DROPPED_SHARE * current.accountedFor())) {
            warn(
                    "slipping",
                    "the streams keep slipping, and what that spoils is dropped (" + mishaps()
                            + "); lower the rig's sample_rate, raise its lead_time, or give the hosts less else to do");
        }
    }

    private String mishaps() {
        return mishaps.entrySet().stream()
                .map(seen -> seen.getValue() + " at the " + seen.getKey())
                .collect(Collectors.joining(", ", "slips, overflows, underflows and late bursts: ", ""));
    }

    /** Returns whether it tells of a host in trouble. */
    boolean onHeartbeat(Role role, Heartbeat heartbeat) {
        unlocked.put(
                role,
                heartbeat.getLinksList().stream()
                        .filter(link -> !link.getLocked())
                        .map(LinkView::getSender)
                        .toList());
        long count = medium.mishaps(heartbeat);
        if (count > 0) {
            mishaps.merge(role, count, Long::sum);
        }
        return count > 0;
    }

    void onWarning(Role role, Fault fault) {
        warn(
                (fault.getCause().isEmpty() ? "trouble" : fault.getCause()) + " at the " + role,
                "the " + role + ": " + fault.getMessage());
    }

    /** Names a cause of trouble for the point in hand. */
    void warn(String cause, String message) {
        List<Integer> touched = point == null ? List.of() : List.of(point.id);
        explained.addAll(touched);
        fresh.add(new Warning(cause, message, touched));
    }

    /** A result with the warnings that have arisen since the last call. */
    RunResult addTo(RunResult result) {
        for (LivePoint each : measured) {
            PointResult counts = result.points().get(each.id);
            each.warnings().forEach(fresh::add);
            each.tallies().forEach(tally -> audit(tally.id, result.points().get(tally.id)));
            if (each.reason().isComplete() && judged.add(each.id)) {
                medium.review(counts).ifPresent(message -> fresh.add(new Warning("level", message, List.of(each.id))));
            }
            if (each.reason().isFailure() && judged.add(each.id) && !explained.contains(each.id)) {
                fresh.add(new Warning(each.reason().key(), guess(each), List.of(each.id)));
            }
        }
        RunResult warned = result;
        for (Warning warning : fresh) {
            warned = warned.with(warning);
        }
        fresh.clear();
        return warned;
    }

    private void audit(int id, PointResult counts) {
        if (counts.sent() != counts.accountedFor()) {
            fresh.add(new Warning(
                    "accounts",
                    Text.format(
                            "the source sent %d frames, but %d were counted, missed or dropped; do not trust this point, and check that all daemons run the same release",
                            counts.sent(), counts.accountedFor()),
                    List.of(id)));
        }
    }

    /** For a point that failed with no cause known. */
    private String guess(LivePoint failed) {
        return switch (failed.reason()) {
            case SNR_UNREACHABLE ->
                "the radios could not be steered to this SNR; change the path loss or the rig's limits, and look at the links with 'baton rig check'";
            case NO_LOCK -> unheard() + "; " + medium.lockAdvice();
            default -> "the hosts lost every burst; lower the sample rate, or give them less else to do";
        };
    }

    private String unheard() {
        Set<String> links = new LinkedHashSet<>();
        unlocked.forEach((node, senders) ->
                senders.forEach(sender -> links.add("the " + node + " does not find the " + sender)));
        return links.isEmpty() ? "no lock held" : String.join(", ", links);
    }
}
