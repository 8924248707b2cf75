package org.batonsdr.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.Test;

class LongBurstTest {
    private static Timetable timetable(String frames) {
        return new Timetable(Fixtures.setup(
                "scheme={kind: direct, source: uncoded(1000)}", "decoders=direct", "link.frames_per_burst=" + frames));
    }

    @Test
    void longWordsKeepTheFramesThatTheFirstReleaseGaveThem() {
        assertThat(timetable("auto").frames()).isEqualTo(32);
    }

    @Test
    void tooManyFramesAreRefusedWithHowManyFit() {
        assertThat(timetable("131").frames()).isEqualTo(131);
        assertThatThrownBy(() -> timetable("132")).hasMessageContaining("use at most 131 frames");
    }
}
