package org.batonsdr.app.papers;

import java.util.Optional;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.input.Value;
import org.batonsdr.results.statistics.Rate;

/** A BER that a paper quotes at an SNR of one of its figures. */
record RateClaim(String what, Optional<Integer> figure, PaperCurve curve, double snrDb, double ber) implements Claim {
    private static final double TOLERANCE = 1.5;
    /** An interval whose limits lie further apart than this factor agrees with too much. */
    private static final double WIDEST = 3;

    static RateClaim read(Value entry, PaperFigure figure) {
        entry.section("what", "figure", "curve", "snr_db", "ber");
        double snrDb = Paper.decibels(entry.get("snr_db"));
        return new RateClaim(
                Text.format("%s at %s dB", entry.get("what").text(), Text.number(snrDb)),
                Optional.of(figure.number()),
                figure.curve(entry.get("curve")),
                snrDb,
                Paper.rate(entry.get("ber")));
    }

    @Override
    public Recomputed check(Paper paper, PaperStudies studies) {
        Rate rate = studies.ber(curve, snrDb - curve.shiftDb(), new Effort(1, Effort.MOST_FRAMES));
        boolean near = ber >= rate.low() / TOLERANCE && ber <= rate.high() * TOLERANCE;
        return new Recomputed(
                this,
                Text.format("%.1e", ber),
                describe(rate),
                !near ? Agreement.DIFFERS : rate.high() <= WIDEST * rate.low() ? Agreement.FITS : Agreement.UNCLEAR,
                Optional.empty(),
                studies.warnings(Stream.of(curve)));
    }

    static String describe(Rate rate) {
        return Text.format("%.1e (%.1e to %.1e)", rate.value(), rate.low(), rate.high());
    }
}
