package org.batonsdr.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.batonsdr.papers.Synthetic.CLEAR;
import static org.batonsdr.papers.Synthetic.FADED;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PapersTest {
    @ParameterizedTest
    @CsvSource({"tdcg, 5, 19, 15", "goppa, 3, 11, 4", "gsm, 4, 16, 15", "rm, 5, 12, 4", "rs, 3, 15, 16"})
    void everyFigureAndGainIsThereAndEachQuotedCurveIsInItsFigure(String name, int first, int last, int gains) {
        Paper.Results results = Paper.named(name).results();
        assertThat(results.gains()).hasSize(gains);
        assertThat(results.figures().stream().map(PaperFigure::number).sorted())
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(first, last).boxed().toList());
        for (PaperFigure figure : results.figures()) {
            assertThat(figure.curves().stream().map(Trial::label)).doesNotHaveDuplicates();
            assertThat(Stream.concat(
                            results.gains().stream()
                                    .filter(gain -> gain.figure() == figure.number())
                                    .flatMap(gain -> gain.own().curves()),
                            results.rates().stream()
                                    .filter(rate -> rate.figure() == figure.number())
                                    .map(QuotedRate::trial)))
                    .allMatch(trial -> figure.find(trial).isPresent());
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"tdcg", "goppa", "gsm", "rm", "rs"})
    void everyCurveOfEveryReadingIsAValidExperiment(String name) {
        Paper.Results results = Paper.named(name).results();
        CurveRunner runner = Synthetic.runner();
        Stream.concat(
                        results.figures().stream().flatMap(figure -> figure.curves().stream()),
                        results.gains().stream()
                                .flatMap(gain -> gain.readings().stream())
                                .flatMap(Gain.Reading::curves))
                // These only spare the searches.
                .map(trial -> trial.with("naive_threshold_db=0", "scheme.search_effort=0.01"))
                .forEach(trial -> assertThat(runner.setup(trial).methods()).hasSize(1));
    }

    @Test
    void thePageHoldsEachFigureBesideItsClaimsAndNeedsNoOtherFile() {
        PaperFigure figure = PaperFigure.of(3, "Clear & faded", PaperFigure.ES_N0, 1e-2, List.of(CLEAR, FADED))
                .assuming("a < b");
        Reproduction reproduction = new Reproduction(
                new Synthetic(new Paper.Results(
                        "As it stands.",
                        List.of(figure),
                        List.of(Synthetic.gain(9.5), Synthetic.gain(5)),
                        List.of(new QuotedRate("faded", 3, 2.3e-2, 10, FADED)))),
                Synthetic.runner());
        DrawnFigure drawn = reproduction.draw(3);
        assertThat(drawn.svg())
                .contains("printed gain: 9.5 dB", "printed gain: 5 dB", "printed BER", "faded &lt;one antenna");
        List<Reproduction.Checked> claims = reproduction.claims().stream()
                .map(claim -> new Reproduction.Checked(claim, claim.check().get()))
                .toList();
        assertThat(claims.stream().map(checked -> checked.outcome().agrees()))
                .containsExactly(false, true, false, true);
        String page = reproduction.page(claims, List.of(drawn));
        assertThat(page)
                .contains("agrees: 1", "unexplained: 1", "BPSK &amp; nothing", "two and two")
                .doesNotContainPattern("<script|<link|src=\"(?!data:)|https?:");
        assertThat(page.substring(page.indexOf("<section"), page.indexOf("</section>")))
                .contains("data:image/svg+xml", "Printed <b>9.5", "Printed <b>2.3e-02", "assumed: a &lt; b");
    }
}
