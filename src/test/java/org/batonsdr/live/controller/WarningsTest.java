package org.batonsdr.live.controller;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.live.rig.RigReader;
import org.batonsdr.network.Role;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.Warning;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.Test;

class WarningsTest {
    /** The causes that are named when a point counts nothing, and a stream slips at these seconds. */
    private static List<String> causes(Set<Integer> slipSeconds) {
        Job job = Job.of(
                Fixtures.setup(),
                Optional.of(RigReader.read(Path.of("hw-configs/soapy.yaml"))),
                true,
                Optional.empty(),
                Job.PATIENCE);
        RunResult pending = job.pending();
        LivePoint point = new LivePoint(
                0, job.experiment(), List.of(pending.points().get(0)), new Timetable(job.experiment()), 0);
        Warnings warnings = new Warnings(job.medium(0));
        for (int second = 0; second < 30; second++) {
            warnings.onHeartbeat(
                    Role.RELAY,
                    Heartbeat.newBuilder()
                            .setSlips(slipSeconds.contains(second) ? 1 : 0)
                            .build());
            warnings.follow(point, second * 1_000_000_000L);
        }
        return warnings.addTo(pending).warnings().stream().map(Warning::cause).toList();
    }

    @Test
    void slipsAtTheStartOfASessionAreBorneAndOnesThatGoOnAreNamed() {
        assertThat(causes(Set.of(10, 11, 12, 13))).doesNotContain("slipping");
        assertThat(causes(Set.of(10, 14, 18))).contains("slipping");
    }
}
