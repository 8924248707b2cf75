package org.batonsdr.live.controller;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.batonsdr.Text;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.live.protocol.wire.InputView;
import org.batonsdr.live.protocol.wire.LinkView;
import org.batonsdr.live.rig.Device;
import org.batonsdr.live.rig.Rig;
import org.batonsdr.network.Role;

/** Watches a short run on a rig, and says what is wrong with each node and link, and what to do about it. Thread-safe. */
public final class RigCheck {
    private static final double RATE_TOLERANCE = 0.02;
    /** For a converter of 12 bits: 9 dB over its own noise. Each bit fewer raises it by 6 dB. */
    private static final double LOW_LEVEL_DBFS = -65;
    /** A receiver takes a steady DC offset out, but one this large leaves the signal little of the converter's range. */
    private static final double HIGH_DC_DBFS = -15;
    /** What a receiver follows: carriers apart by this share of the sample rate, and sample clocks by so many ppm. */
    private static final double MAX_OFFSET_SHARE = 0.3;

    private static final double MAX_DRIFT_PPM = 150;

    /** One finding. Its advice is empty if all is well. */
    public record Finding(String subject, String measured, String advice) {}

    private final Job job;
    private final Map<Role, Heartbeat> seen = new ConcurrentHashMap<>();

    private final CompletableFuture<Void> flowing = new CompletableFuture<>();

    public RigCheck(Job job) {
        this.job = job;
    }

    /** Completes once samples have reached the first sink. */
    public CompletableFuture<Void> flowing() {
        return flowing.copy();
    }

    /** Keeps each node's most telling heartbeat, since a new session starts from nothing. */
    public void observe(Role role, Heartbeat heartbeat) {
        seen.merge(role, heartbeat, (old, fresh) -> richness(fresh) >= richness(old) ? fresh : old);
        if (role.equals(job.experiment().network().sinks().get(0))
                && heartbeat.getInput().getSamples() > 0) {
            flowing.complete(null);
        }
    }

    private static int richness(Heartbeat heartbeat) {
        InputView input = heartbeat.getInput();
        return (input.getSampleRate() > 0 ? 4 : 0)
                + (input.getSamples() > 0 ? 2 : 0)
                + (heartbeat.getWaitingFor().isEmpty() ? 0 : 1) * (input.getSamples() > 0 ? 0 : 1);
    }

    public List<Finding> findings() {
        Rig rig = job.rig().orElseThrow();
        Timetable timetable = new Timetable(job.experiment());
        List<Finding> findings = new ArrayList<>();
        for (Role role : timetable.nodes()) {
            Heartbeat heartbeat = seen.get(role);
            boolean listens = Job.needs(job.experiment(), timetable, rig, role).receive() > 0;
            if (heartbeat == null) {
                findings.add(new Finding(
                        role.toString(),
                        "not connected",
                        "start 'baton node " + role + "' on " + rig.node(role).host()));
            } else if (heartbeat.getInput().getSamples() == 0
                    && (listens || !heartbeat.getWaitingFor().isEmpty())) {
                findings.add(new Finding(role + " endpoints", "silent", "it waits for " + heartbeat.getWaitingFor()));
            } else {
                findings.add(new Finding(role + " endpoints", "answer", ""));
                if (listens) {
                    findings.addAll(input(role, heartbeat.getInput(), rig));
                }
                heartbeat.getLinksList().forEach(link -> findings.addAll(link(role, link, rig)));
            }
        }
        return findings;
    }

    private static List<Finding> input(Role role, InputView input, Rig rig) {
        Device kind = rig.node(role).kind();
        boolean rateHolds = Math.abs(input.getSampleRate() / rig.sampleRate() - 1) <= RATE_TOLERANCE;
        return List.of(
                finding(
                        role + " sample rate",
                        Text.format("%.3f MS/s", input.getSampleRate() / 1e6),
                        rateHolds,
                        Text.format(
                                "the rig says %.3f MS/s; generate the flowgraphs again, or lower the rate if the host cannot keep up",
                                rig.sampleRate() / 1e6)),
                finding(
                        role + " level",
                        Text.format("%.1f dBFS", input.getLevelDbfs()),
                        input.getLevelDbfs() > LOW_LEVEL_DBFS + 6 * (12 - kind.bits()),
                        "the converter's own noise dominates; raise rx_gain_db"),
                finding(
                        role + " clipping",
                        Text.format("%.3f%%", 100 * input.getClippedShare()),
                        input.getClippedShare() < 1e-4,
                        "lower rx_gain_db, or add attenuation"),
                finding(
                        role + " DC",
                        Text.format("%.1f dBFS", input.getDcDbfs()),
                        input.getDcDbfs() < HIGH_DC_DBFS,
                        kind.hasMixer()
                                ? "set lo_offset to about the sample rate, to move it out of the band"
                                : "lower rx_gain_db"));
    }

    private List<Finding> link(Role role, LinkView link, Rig rig) {
        String name = link.getSender() + " to " + role;
        if (!link.getLocked()) {
            return List.of(new Finding(
                    name,
                    "no lock",
                    "check the cables, the antenna ports and the attenuation, and raise tx_gain_db within the limits"
                            + Text.format(
                                    "; the two crystals may differ by at most %.0f ppm at this frequency and rate",
                                    Math.min(
                                            MAX_DRIFT_PPM,
                                            1e6 * MAX_OFFSET_SHARE * rig.sampleRate() / rig.frequencyHz()))));
        }
        OperatingPoint point =
                job.experiment().at(job.experiment().channel().snrDb().get(0));
        double wantedDb = Math.min(point.esn0Db(), point.db(new Role(link.getSender()), role));
        double offsetHz = link.getCarrierOffsetHz();
        double ppm = 1e6 * offsetHz / rig.frequencyHz();
        boolean clocksHold = Math.abs(ppm) <= MAX_DRIFT_PPM;
        return List.of(
                finding(
                        name + " Es/N0",
                        Text.format("%.1f dB", link.getEsn0Db()),
                        link.getEsn0Db() > wantedDb - 3,
                        Text.format(
                                "the check aimed at %.0f dB; take attenuation out, or raise limits.max_tx_gain_db if that is safe",
                                wantedDb)),
                finding(
                        name + " carrier offset",
                        Text.format("%.0f Hz (%.2f ppm)", offsetHz, ppm),
                        clocksHold && Math.abs(offsetHz) <= MAX_OFFSET_SHARE * rig.sampleRate(),
                        clocksHold
                                ? Text.format(
                                        "a receiver is sure of %.0f%% of the sample rate; raise the rate, lower the frequency, or share a reference",
                                        100 * MAX_OFFSET_SHARE)
                                : Text.format(
                                        "a receiver is sure of sample clocks %.0f ppm apart; share a reference, or use another radio",
                                        MAX_DRIFT_PPM)));
    }

    private static Finding finding(String subject, String measured, boolean fine, String advice) {
        return new Finding(subject, measured, fine ? "" : advice);
    }
}
