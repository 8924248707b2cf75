package org.batonsdr.live.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.batonsdr.testing.Fixtures.ber;

import java.util.Collections;
import java.util.List;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.ExperimentReader;
import org.batonsdr.experiment.Presets;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.results.PointCounts;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Testbed;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PresetsTest {
    /** The studies have a test of their own. */
    static List<String> names() {
        return Presets.names().stream()
                .filter(name -> !Presets.text(name).orElseThrow().contains("\nvary:"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("names")
    @Tag("slow")
    void everyPresetRunsSimulatedAndLiveAndReadsBackFromItsResolvedFile(String name) {
        Experiment preset = new ExperimentReader(Fixtures.SEARCHES).load(name, List.of());
        ResolvedExperiment setup = Fixtures.preset(
                name,
                "channel.snr_db=" + Collections.max(preset.channel().snrDb()),
                "stop.max_frames=300",
                "scheme.search_effort=0.05",
                "naive_threshold_db=0",
                "link.window_rounds=4");
        assertThat(ResolvedExperiment.fromYaml(setup.toYaml()).toYaml()).isEqualTo(setup.toYaml());
        for (PointCounts tally : List.of(
                Fixtures.simulate(setup), Testbed.run(setup).points().get(0).counts())) {
            // With modes, a point ends on a whole round.
            assertThat(tally.frames()).isBetween(300L, 299L + new Timetable(setup).framesPerCount(0));
            assertThat(ber(tally.total(tally.byDecoder().size() - 1))).isLessThan(0.01);
        }
    }
}
