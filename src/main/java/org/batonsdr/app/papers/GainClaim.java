package org.batonsdr.app.papers;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.app.papers.Claim.Recomputed;
import org.batonsdr.input.Value;
import org.batonsdr.results.report.DbEstimate;
import org.jspecify.annotations.Nullable;

/**
 * A gain that a paper quotes, and the ways to look for it. Its verdict is the same whichever other claims are asked for.
 *
 * @param others the readings that are tried if the paper's own does not fit
 * @param bound what may show that it cannot hold as the paper describes it
 * @param assumptions what Baton had to choose, since the paper does not say
 */
record GainClaim(
        String what,
        Optional<Integer> figure,
        Quote quote,
        Reading own,
        List<Reading> others,
        Optional<Bound> bound,
        List<String> assumptions)
        implements Claim {
    static GainClaim read(Value entry, PaperFigure figure) {
        entry.section("what", "figure", "db", "over_db", "ber", "better", "over", "readings", "bound", "assumed");
        boolean atLeast = entry.get("db").isAbsent();
        Quote quote =
                new Quote(Paper.decibels(entry.get(atLeast ? "over_db" : "db")), atLeast, Paper.rate(entry.get("ber")));
        Reading own = new Reading(
                "the paper's own",
                figure.curve(entry.get("better")),
                entry.get("over").items().stream().map(figure::curve).toList());
        return new GainClaim(
                Text.format("%s at BER %.1e", entry.get("what").text(), quote.ber()),
                Optional.of(figure.number()),
                quote,
                own,
                Paper.items(entry.get("readings")).stream()
                        .map(other -> own.with(other.section("name", "both", "better", "over"), figure.curves()))
                        .toList(),
                entry.get("bound").optional(bound -> Bound.read(bound, quote, own, figure)),
                Paper.texts(entry.get("assumed")));
    }

    /** Simulates until the gain is told from the printed one, and under the paper's own reading until it is worth reporting. */
    Comparison compare(Reading reading, PaperStudies studies) {
        boolean isOwn = reading.equals(own);
        return reading.compare(studies, quote.ber())
                .sharpened(
                        studies,
                        isOwn ? Comparison.FINE_DB : Comparison.ROUGH_DB,
                        gain -> quote.fit(gain) == Agreement.UNCLEAR
                                || (isOwn
                                        && !quote.atLeast()
                                        && gain.isFinite()
                                        && gain.halfWidth() > Comparison.VAGUE_DB));
    }

    @Override
    public Recomputed check(Paper paper, PaperStudies studies) {
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        List<String> notes = new ArrayList<>();
        assumptions.forEach(assumption -> notes.add("assumed: " + assumption));

        Comparison comparison = compare(own, studies);
        Agreement fit = quote.fit(comparison.gain());
        addReading(fields, own, comparison.gain());
        List<Reading> tried = fit == Agreement.FITS ? List.of() : others;
        List<Agreement> fits = new ArrayList<>();
        for (Reading other : tried) {
            DbEstimate gain = compare(other, studies).gain();
            ObjectNode entry = addReading(fields, other, gain);
            String support =
                    quote.fit(gain) == Agreement.FITS ? " (" + support(other, paper, studies, entry) + ")" : "";
            notes.add(Text.format("%s with %s: %s%s", Text.label(quote.fit(gain)), other.name(), gain, support));
            fits.add(quote.fit(gain));
        }

        Optional<Bound.Ruling> argument =
                bound.filter(unused -> fit != Agreement.FITS).map(limit -> limit.argue(studies));
        argument.ifPresent(
                made -> fields.putObject("bound").put("argument", made.text()).put("excludes", made.excludes()));
        Optional<Bound.Ruling> exclusion = argument.filter(Bound.Ruling::excludes);
        exclusion.ifPresent(made -> notes.add("ruled out as described: " + made.text()));
        GainVerdict verdict = GainVerdict.of(fit, fits, exclusion.isPresent());

        // The paper's own sampling error may span the difference. It never makes a gain agree.
        if (paper.frames().isPresent() && (verdict == GainVerdict.UNEXPLAINED || verdict == GainVerdict.UNDECIDED)) {
            long frames = paper.frames().get();
            double spreadDb = Math.hypot(
                    comparison.better().spreadDb(frames), comparison.nearest().spreadDb(frames));
            if (quote.isWithin(spreadDb, comparison.gain())) {
                verdict = GainVerdict.UNDECIDED;
                fields.put("printed_spread_db", spreadDb);
                notes.add(Text.format(
                        "within the paper's own noise: at this BER its %d frames lose about %.1f, which leaves its gain unsure by %.1f dB",
                        frames, comparison.better().lostFrames(frames), spreadDb));
            }
        }
        assumptions.forEach(fields.putArray("assumptions")::add);
        return new Recomputed(
                this,
                quote.toString(),
                comparison.describe(),
                fit,
                Optional.of(new Judgement(verdict, comparison.gain(), notes, fields)),
                studies.warnings(Stream.concat(own.all(), tried.stream().flatMap(Reading::all))));
    }

    private ObjectNode addReading(ObjectNode fields, Reading reading, DbEstimate gain) {
        return fields.withArrayProperty("readings")
                .addObject()
                .put("reading", reading.name())
                .put("gain_db", finite(gain.db()))
                .put("gain_db_low", finite(gain.low()))
                .put("gain_db_high", finite(gain.high()))
                .put("fit", Text.label(quote.fit(gain)));
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** How a reading fares on all the gains that it applies to. One that explains nothing else is no evidence of what the authors ran. */
    private static String support(Reading reading, Paper paper, PaperStudies studies, ObjectNode entry) {
        List<Agreement> all = paper.claims(GainClaim.class)
                .flatMap(claim -> claim.others.stream()
                        .filter(other -> other.name().equals(reading.name()))
                        .map(other ->
                                claim.quote.fit(claim.compare(other, studies).gain())))
                .toList();
        int fitted = Collections.frequency(all, Agreement.FITS);
        entry.put("gains_fitted", fitted).put("gains_tried", all.size()).put("fitted_to_one_number", fitted == 1);
        return fitted > 1
                ? Text.format("it fits %d of the %d gains it was tried on", fitted, all.size())
                : "picked to fit this one number"
                        + (all.size() > 1
                                ? Text.format(": it fits no other of the %d it was tried on", all.size())
                                : "");
    }
}
