package org.batonsdr.live.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.batonsdr.testing.Fixtures.fer;

import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Testbed;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class StandardSplitTest {
    /** An Es/N0 of -3.5 dB is below capacity at the source's rate of 1/2, and 2.5 dB above it at the whole word's. */
    @ParameterizedTest
    @ValueSource(strings = {"nr-ldpc(k=1024, n=4096)", "lte-turbo(k=1024, n=4096)"})
    void liveTheRetransmissionSavesWhatTheFirstTransmissionLoses(String code) {
        ResolvedExperiment setup = Fixtures.preset(
                "ldpc-split",
                "scheme.source=" + code,
                "channel.fading=none",
                "channel.snr_db=-3.5",
                "stop.max_frames=40");
        assertThat(ResolvedExperiment.fromYaml(setup.toYaml()).toYaml()).isEqualTo(setup.toYaml());
        var counts = Testbed.run(setup).points().get(0).counts();
        assertThat(counts.frames()).isEqualTo(40);
        assertThat(fer(counts.total(0))).isGreaterThan(0.8);
        assertThat(fer(counts.total(1))).isZero();
    }
}
