package org.batonsdr.app.papers;

import java.util.List;
import java.util.Optional;
import org.batonsdr.Text;
import org.batonsdr.input.Value;

/** A gain that no paper prints. */
record MeasuredGain(String what, double ber, Reading curves) implements Claim {
    static MeasuredGain read(Value entry) {
        entry.section("what", "ber", "both", "better", "over");
        double ber = Paper.rate(entry.get("ber"));
        Reading blank = new Reading("", PaperCurve.BLANK, List.of(PaperCurve.BLANK));
        return new MeasuredGain(
                Text.format("%s at BER %.1e", entry.get("what").text(), ber), ber, blank.with(entry, List.of()));
    }

    @Override
    public Recomputed check(Paper paper, PaperStudies studies) {
        Comparison comparison = curves.compare(studies, ber)
                .sharpened(studies, Comparison.FINE_DB, gain -> gain.halfWidth() > Quote.TOLERANCE_DB);
        return new Recomputed(
                this, "", comparison.describe(), Agreement.FITS, Optional.empty(), studies.warnings(curves.all()));
    }
}
