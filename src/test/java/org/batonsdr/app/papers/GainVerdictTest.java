package org.batonsdr.app.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.batonsdr.results.report.DbEstimate;
import org.batonsdr.results.report.RequiredSnr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GainVerdictTest {
    @ParameterizedTest
    @CsvSource({
        "false, 2.2, 0.2, FITS",
        "false, 1.8, 0.25, FITS",
        "false, 2.0, 0.6, UNCLEAR",
        "false, 2.25, 0.3, UNCLEAR",
        "false, 1.5, 0.3, UNCLEAR",
        "false, 1.65, 0.1, UNCLEAR",
        "false, 1.5, 0.1, DIFFERS",
        "false, 2.5, 0.1, DIFFERS",
        "true, 9, 3, FITS",
        "true, 2.3, 0.9, UNCLEAR",
        "true, 1.5, 0.1, DIFFERS"
    })
    void aGainFitsOnlyIfItsWholeIntervalIsNear(boolean atLeast, double db, double halfWidth, Agreement fit) {
        assertThat(new Quote(2, atLeast, 1e-3).fit(DbEstimate.around(db, halfWidth)))
                .isEqualTo(fit);
    }

    @Test
    void aGainOfWhichOneLimitIsKnownIsJudgedByThat() {
        RequiredSnr better = RequiredSnr.limited(DbEstimate.around(10, 0.1));
        RequiredSnr worse = RequiredSnr.limited(DbEstimate.above(15));
        DbEstimate large = better.gainOver(worse);
        assertThat(large).hasToString("over 4.9 dB");
        assertThat(new Quote(2, true, 1e-3).fit(large)).isEqualTo(Agreement.FITS);
        assertThat(new Quote(2, false, 1e-3).fit(large)).isEqualTo(Agreement.DIFFERS);
        assertThat(new Quote(7, false, 1e-3).fit(large)).isEqualTo(Agreement.UNCLEAR);
        assertThat(new Quote(7, true, 1e-3).fit(large)).isEqualTo(Agreement.UNCLEAR);
        assertThat(new Quote(2, true, 1e-3).fit(worse.gainOver(better))).isEqualTo(Agreement.DIFFERS);
        assertThat(new Quote(2, true, 1e-3)
                        .fit(RequiredSnr.limited(DbEstimate.above(9)).gainOver(worse)))
                .isEqualTo(Agreement.UNCLEAR);
    }

    @ParameterizedTest
    @CsvSource({
        "FITS, FITS, true, AGREES",
        "DIFFERS, DIFFERS FITS, false, OTHER_READING",
        "DIFFERS, FITS, true, OTHER_READING",
        "UNCLEAR, FITS, false, UNDECIDED",
        "UNCLEAR, DIFFERS, true, CANNOT_HOLD",
        "DIFFERS, UNCLEAR, true, CANNOT_HOLD",
        "DIFFERS, DIFFERS UNCLEAR, false, UNDECIDED",
        "DIFFERS, DIFFERS DIFFERS, false, UNEXPLAINED"
    })
    void thePapersOwnReadingComesFirst(Agreement own, String others, boolean excluded, GainVerdict verdict) {
        assertThat(GainVerdict.of(
                        own,
                        Arrays.stream(others.split(" ")).map(Agreement::valueOf).toList(),
                        excluded))
                .isEqualTo(verdict);
    }
}
