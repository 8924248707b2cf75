package org.batonsdr.app.papers;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.channel.Fading;
import org.batonsdr.experiment.ChannelSpec;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.input.Value;
import org.batonsdr.results.report.DbEstimate;
import org.batonsdr.results.statistics.Rate;

/**
 * An argument that limits a gain, with its numbers computed. It may turn out too weak to rule the printed one out.
 *
 * @param changed the curves of the paper's {@code own} reading, with the entry's changes
 */
record Bound(Basis basis, Value entry, Quote quote, Reading own, Reading changed) {
    /** An SNR at which a link makes no errors that matter. */
    private static final double FLAWLESS_DB = 60;

    private static final Effort MANY_ERRORS = new Effort(16, 1);

    enum Basis {
        /** The changed curves lie further apart than the paper's can, for the entry's {@code reason}. */
        WIDER_GAP,
        STRONGER_LINK,
        RELAY_ERRORS,
        ERROR_FLOOR,
        EQUAL_CODES,
        ALL_COEFFICIENTS,
        SYMBOL_ERRORS
    }

    /** {@code excludes} is whether it rules the printed gain out. */
    record Ruling(String text, boolean excludes) {}

    static Bound read(Value entry, Quote quote, Reading own, PaperFigure figure) {
        entry.section("kind", "both", "better", "over", "reason", "elements", "snr_db");
        return new Bound(entry.get("kind").choice(Basis.class), entry, quote, own, own.with(entry, figure.curves()));
    }

    Ruling argue(PaperStudies studies) {
        return switch (basis) {
            case WIDER_GAP -> atMost(studies, entry.get("reason").text(), changed.compare(studies, quote.ber()));
            case STRONGER_LINK -> strongerLink(studies.channel(own.better()));
            case RELAY_ERRORS -> relayErrors(studies);
            case ERROR_FLOOR -> errorFloor(studies);
            case EQUAL_CODES -> equalCodes(studies);
            case ALL_COEFFICIENTS -> allCoefficients(studies);
            case SYMBOL_ERRORS -> symbolErrors(studies);
        };
    }

    /** {@code reason} ends where "the gain is at most" can follow. */
    private Ruling atMost(PaperStudies studies, String reason, Comparison wider) {
        Predicate<DbEstimate> unclear = gain -> !quote.exceeds(gain) && gain.low() < quote.db() - Quote.TOLERANCE_DB;
        DbEstimate most = wider.sharpened(studies, Comparison.ROUGH_DB, unclear).gain();
        return new Ruling(Text.format("%s the gain is at most %s", reason, most), quote.exceeds(most));
    }

    /** The same, for the paper's better curve over one that is no better than its rival. */
    private Ruling atMost(PaperStudies studies, String reason, MeasuredCurve worst) {
        return atMost(studies, reason, new Comparison(List.of(studies.toBer(own.better(), quote.ber()), worst)));
    }

    /** On fast fading a second sender brings no diversity, and so nothing but its stronger link. */
    private Ruling strongerLink(ChannelSpec channel) {
        double most = Collections.max(channel.relayGainDb());
        return new Ruling(
                Text.format(
                        "on fast fading both send the same words through independent fades, and differ only by %s dB on one of them, so the gain is at most that",
                        Text.number(most)),
                channel.fading().speed() == Fading.Speed.FAST && quote.exceeds(DbEstimate.around(most, 0)));
    }

    /** A noisy link to the relay changes only the frames that the relay gets wrong. The changed rival is the relay's decoding. */
    private Ruling relayErrors(PaperStudies studies) {
        double linkDb = studies.channel(own.rival()).sourceRelayDb().get(0);
        double fer = studies.fer(changed.rival(), linkDb, MANY_ERRORS).high();
        String reason = Text.format("at %s dB the relay gets under %.1e of the frames wrong", Text.number(linkDb), fer);
        double left = quote.ber() - fer / 2;
        return left <= 0
                ? new Ruling(reason + ", which sets no limit", false)
                : atMost(
                        studies,
                        reason + "; even if each of those ends as coin tosses,",
                        studies.toBer(own.better(), left));
    }

    /** The changed rival never reaches the quoted rate, since a helper forwards its own mistakes. */
    private Ruling errorFloor(PaperStudies studies) {
        Rate floor = studies.ber(changed.rival(), FLAWLESS_DB, Effort.FIRST);
        return new Ruling(
                "even over flawless links to the destination, the helper's mistakes leave a BER of "
                        + RateClaim.describe(floor),
                floor.low() > quote.ber());
    }

    /** Codes that correct as many errors differ only in how many bits a lost frame costs, and it cannot cost more than all. */
    private Ruling equalCodes(PaperStudies studies) {
        String codes = codes(studies.experiment(own.better()));
        if (!codes.equals(codes(studies.experiment(own.rival())))) {
            return new Ruling("the codes differ in n, k or t, which sets no limit", false);
        }
        String reason = "both pairs of codes are " + codes
                + ", so they fail as often; even if the worse pair loses every bit of each such frame,";
        return atMost(studies, reason, studies.toFer(own.rival(), quote.ber()));
    }

    private static String codes(ResolvedExperiment resolved) {
        return resolved.spec().scheme().codes().stream()
                .map(code -> Text.format("(%d,%d) with t=%d", code.n(), code.k(), (code.distanceBound() - 1) / 2))
                .collect(Collectors.joining(" and "));
    }

    /**
     * Tries every pair of coefficients, at an SNR where that is cheap. They lose the same frames, so the ratio of their BERs,
     * which on slow fading barely moves along the curve, is all that sets them apart.
     */
    private Ruling allCoefficients(PaperStudies studies) {
        double snrDb = Paper.decibels(entry.get("snr_db"));
        DoubleSummaryStatistics bers = new DoubleSummaryStatistics();
        for (Value first : entry.get("elements").items()) {
            for (Value second : entry.get("elements").items()) {
                PaperCurve curve = own.better().with("scheme.coefficients", Value.listOf(first, second));
                bers.accept(studies.ber(curve, snrDb, Effort.FIRST).value());
            }
        }
        double ratio = bers.getMax() / bers.getMin();
        String reason = Text.format(
                "all %d pairs of coefficients correct the same errors, and at %s dB the worst has %.1f times the BER of the best, so",
                bers.getCount(), Text.number(snrDb), ratio);
        return atMost(studies, reason, studies.toBer(own.better(), quote.ber() / ratio));
    }

    /** A decoder of hard symbols sees a channel without memory only through its symbol error rate. The changed curves send single symbols. */
    private Ruling symbolErrors(PaperStudies studies) {
        DbEstimate snr = studies.toBer(own.better(), quote.ber()).snr();
        if (!snr.isFinite()) {
            return new Ruling("the better curve gives no SNR to start from", false);
        }
        double snrDb = Math.round(snr.db() * 10) / 10.0;
        double rate = studies.fer(changed.better(), snrDb, MANY_ERRORS).value();
        String reason = Text.format(
                "a decoder of hard symbols sees only their error rate, here %.2f; with no code, at that rate,", rate);
        Stream<MeasuredCurve> uncoded = changed.all().map(curve -> studies.toFer(curve, rate));
        return atMost(studies, reason, new Comparison(uncoded.toList()));
    }
}
