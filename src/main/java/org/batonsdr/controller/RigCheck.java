package org.batonsdr.controller;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.batonsdr.Text;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.protocol.wire.Heartbeat;
import org.batonsdr.protocol.wire.InputView;
import org.batonsdr.protocol.wire.LinkView;
import org.batonsdr.rig.Rig;
import org.batonsdr.scheme.Role;

/** Watches a short run on a rig, and says what is wrong with each node and link, and what to do about it. Thread-safe. */
public final class RigCheck {
    private static final double RATE_TOLERANCE = 0.02;
    private static final double LOW_LEVEL_DBFS = -65;
    private static final double HIGH_OFFSET_SHARE = 0.01;

    /** One finding. Its advice is empty if all is well. */
    public record Finding(String subject, String measured, String advice) {}

    private final Job job;
    private final Map<Role, Heartbeat> seen = new ConcurrentHashMap<>();

    public RigCheck(Job job) {
        this.job = job;
    }

    /** Keeps each node's most telling heartbeat, since a new session starts from nothing. */
    public void observe(Role role, Heartbeat heartbeat) {
        seen.merge(role, heartbeat, (old, fresh) -> richness(fresh) >= richness(old) ? fresh : old);
    }

    private static int richness(Heartbeat heartbeat) {
        InputView input = heartbeat.getInput();
        return (input.getSampleRate() > 0 ? 4 : 0)
                + (input.getSamples() > 0 ? 2 : 0)
                + (heartbeat.getWaitingFor().isEmpty() ? 0 : 1) * (input.getSamples() > 0 ? 0 : 1);
    }

    public List<Finding> findings() {
        Rig rig = job.rig().orElseThrow();
        Timetable timetable = new Timetable(job.setup());
        List<Finding> findings = new ArrayList<>();
        for (Role role : timetable.nodes()) {
            Heartbeat heartbeat = seen.get(role);
            boolean listens = Job.needs(job.setup(), timetable, rig, role).receive() > 0;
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
                        input.getLevelDbfs() > LOW_LEVEL_DBFS,
                        "the converter's own noise dominates; raise rx_gain_db"),
                finding(
                        role + " clipping",
                        Text.format("%.3f%%", 100 * input.getClippedShare()),
                        input.getClippedShare() < 1e-4,
                        "lower rx_gain_db, or add attenuation"),
                finding(
                        role + " DC",
                        Text.format("%.1f dBFS", input.getDcDbfs()),
                        input.getDcDbfs() < input.getLevelDbfs() - 10,
                        "set lo_offset to about the sample rate, to move it out of the band"));
    }

    private List<Finding> link(Role role, LinkView link, Rig rig) {
        String name = link.getSender() + " to " + role;
        if (!link.getLocked()) {
            return List.of(new Finding(
                    name,
                    "no lock",
                    "check the cables, the antenna ports and the attenuation, and raise tx_gain_db within the limits"));
        }
        double wantedDb = job.setup()
                .at(job.setup().experiment().channel().snrDb().get(0))
                .esn0Db();
        return List.of(
                finding(
                        name + " Es/N0",
                        Text.format("%.1f dB", link.getEsn0Db()),
                        link.getEsn0Db() > wantedDb - 3,
                        Text.format("the check aimed at %.0f dB; raise tx_gain_db, or take attenuation out", wantedDb)),
                finding(
                        name + " carrier offset",
                        Text.format(
                                "%.0f Hz (%.2f ppm)",
                                link.getCarrierOffsetHz(), 1e6 * link.getCarrierOffsetHz() / rig.frequencyHz()),
                        Math.abs(link.getCarrierOffsetHz()) < HIGH_OFFSET_SHARE * rig.sampleRate(),
                        "locking will be slow; share a 10 MHz reference, or raise the sample rate"));
    }

    private static Finding finding(String subject, String measured, boolean fine, String advice) {
        return new Finding(subject, measured, fine ? "" : advice);
    }
}
