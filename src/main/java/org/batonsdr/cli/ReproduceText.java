package org.batonsdr.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.batonsdr.Text;
import org.batonsdr.papers.Claim;
import org.batonsdr.papers.DrawnFigure;
import org.batonsdr.papers.Finding;
import org.batonsdr.papers.Reproduction;
import org.batonsdr.papers.Tally;
import org.batonsdr.papers.Verdict;
import org.jspecify.annotations.Nullable;

/** What {@code reproduce} finds: as text when it is found, and as JSON at the end. */
final class ReproduceText {
    private static final String INDENT = " ".repeat(9);

    private final Output output;
    private final ObjectNode json = JsonNodeFactory.instance.objectNode();
    private final ArrayNode claims;
    private final Set<String> warned = new HashSet<>();

    ReproduceText(String citation, Output output) {
        this.output = output;
        claims = json.put("paper", citation).putArray("claims");
        json.putArray("warnings");
        output.println(citation);
    }

    void addReading(String reading) {
        if (!reading.isEmpty()) {
            json.put("reading", reading);
            output.println(reading);
        }
    }

    void add(Reproduction.Checked checked) {
        Claim claim = checked.claim();
        Claim.Outcome outcome = checked.outcome();
        ObjectNode entry = claims.addObject()
                .put("what", claim.what())
                .put("printed", claim.printed())
                .put("computed", outcome.computed())
                .put("agrees", outcome.agrees());
        claim.figure().ifPresent(number -> entry.put("figure", number));
        String mark = switch (outcome.fit()) {
            case FITS -> "agrees";
            case DIFFERS -> "DIFFERS";
            case UNCLEAR -> "unclear";
        };
        output.println(
                claim.printed().isEmpty()
                        ? claim.what() + ": " + outcome.computed()
                        : Text.format(
                                "%-7s  %s: printed %s, computed %s",
                                mark, claim.what(), claim.printed(), outcome.computed()));
        outcome.finding().ifPresent(finding -> {
            if (finding.verdict() != Verdict.AGREES) {
                output.println(INDENT + "verdict: " + finding.verdict().words());
            }
            finding.notes().forEach(note -> output.println(INDENT + "- " + note));
            put(entry, finding);
        });
        warn(outcome.warnings());
    }

    private static void put(ObjectNode entry, Finding finding) {
        entry.put("verdict", Text.label(finding.verdict()));
        for (Finding.Tried tried : finding.readings()) {
            ObjectNode reading = entry.withArrayProperty("readings")
                    .addObject()
                    .put("reading", tried.reading())
                    .put("gain_db", finite(tried.gain().db()))
                    .put("gain_db_low", finite(tried.gain().low()))
                    .put("gain_db_high", finite(tried.gain().high()))
                    .put("fit", Text.label(tried.fit()));
            tried.support()
                    .ifPresent(support -> reading.put("gains_fitted", support.fits())
                            .put("gains_tried", support.tried())
                            .put("fitted_to_one_number", support.isFittedToOneNumber()));
        }
        finding.argument()
                .ifPresent(argument -> entry.putObject("bound")
                        .put("argument", argument.text())
                        .put("excludes", argument.excludes()));
        finding.noise().ifPresent(noise -> entry.put("printed_spread_db", noise.spreadDb()));
        finding.assumptions().forEach(entry.putArray("assumptions")::add);
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private void warn(List<String> warnings) {
        warnings.stream().filter(warned::add).forEach(warning -> {
            json.withArrayProperty("warnings").add(warning);
            output.println(INDENT + "warning: " + warning);
        });
    }

    void addTally(List<Reproduction.Checked> checked) {
        Tally tally = Tally.of(checked);
        if (tally.gains() > 0) {
            tally.counts()
                    .forEach((verdict, count) ->
                            json.withObjectProperty("verdicts").put(Text.label(verdict), count));
            output.println(tally);
        }
    }

    void add(DrawnFigure figure, Path svg, Path csv, Path experiment) {
        ObjectNode entry = json.withArrayProperty("figures")
                .addObject()
                .put("number", figure.number())
                .put("title", figure.title())
                .put("svg", svg.toString())
                .put("csv", csv.toString())
                .put("experiment", experiment.toString());
        figure.assumptions().forEach(entry.putArray("assumptions")::add);
        output.println(Text.format("Fig. %-2d  %s: %s", figure.number(), figure.title(), svg));
        figure.assumptions().forEach(assumption -> output.println(INDENT + "- assumed: " + assumption));
        warn(figure.warnings());
    }

    void addPage(Path page) {
        json.put("page", page.toString());
        output.println("all of it on one page: " + page);
    }

    void finish() {
        output.printJson(() -> json);
    }
}
