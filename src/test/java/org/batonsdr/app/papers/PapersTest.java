package org.batonsdr.app.papers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.input.Value;
import org.batonsdr.input.YamlDocument;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PapersTest {
    @ParameterizedTest
    @CsvSource({"tdcg, 5, 19, 15", "goppa, 3, 11, 4", "gsm, 4, 16, 15", "rm, 5, 12, 4", "rs, 3, 15, 16"})
    void everyFigureAndGainIsThereAndEachQuotedCurveIsInItsFigure(String name, int first, int last, int gains) {
        Paper paper = Paper.named(name);
        assertThat(paper.claims(GainClaim.class)).hasSize(gains);
        assertThat(paper.figures().stream().map(PaperFigure::number))
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(first, last).boxed().toList());
        for (PaperFigure figure : paper.figures()) {
            assertThat(figure.curves().stream().map(PaperCurve::name))
                    .doesNotHaveDuplicates()
                    .containsAll(figure.unionBounds());
        }
        paper.claims(GainClaim.class)
                .forEach(gain -> assertThat(paper.figures()
                                .get(gain.figure().orElseThrow() - first)
                                .curves())
                        .containsAll(gain.own().all().toList()));
    }

    @Test
    void thePapersAreTheFilesOfTheirFolder() {
        assertThat(Path.of("experiments/papers").toFile().list())
                .containsExactlyInAnyOrderElementsOf(
                        Paper.NAMES.stream().map(name -> name + ".yaml").toList());
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"tdcg", "goppa", "gsm", "rm", "rs", "best"})
    void everyCurveOfEveryReadingAndBoundIsAValidExperiment(String name) {
        Paper paper = Paper.named(name);
        PaperStudies studies = Synthetic.studies();
        Value noSearches = YamlDocument.parse("{naive_threshold_db: 0, scheme.search_effort: 0.01}", "the test");
        Stream<Reading> readings = Stream.concat(
                paper.claims(MeasuredGain.class).map(MeasuredGain::curves),
                paper.claims(GainClaim.class)
                        .flatMap(gain ->
                                Stream.concat(gain.others().stream(), gain.bound().map(Bound::changed).stream())));
        assertThat(Stream.concat(
                        paper.figures().stream().flatMap(figure -> figure.curves().stream()),
                        readings.flatMap(Reading::all)))
                .isNotEmpty()
                .allSatisfy(curve -> assertThat(studies.experiment(curve.with(noSearches, List.of()))
                                .methods())
                        .hasSize(1));
    }

    @ParameterizedTest
    @CsvSource({
        "tdcg, 'Table I, tdcg(21,11)|Table V,|Table VI, d_free of bch-m4'",
        "rm, words of weight 8|case II",
        "rs, d_free"
    })
    void thePapersTablesComeOutExceptWhereTheyAreKnownToBeWrong(String name, String wrong) {
        Paper paper = Paper.named(name);
        assertThat(paper.claims(TableClaim.class)).isNotEmpty().allSatisfy(claim -> {
            Claim.Recomputed outcome = claim.check(paper, Synthetic.studies());
            assertThat(outcome.computed()).as(claim.what()).doesNotStartWith("nothing");
            assertThat(outcome.fit() == Agreement.DIFFERS)
                    .as(claim.what())
                    .isEqualTo(Arrays.stream(wrong.split("\\|")).anyMatch(claim.what()::startsWith));
        });
    }

    @Test
    void aMistakeInAPapersFileIsNamedWithItsLine() {
        assertThatThrownBy(() -> Synthetic.paper("rates: {what: a rate, figure: 3, curve: dim, snr_db: 0, ber: 0.1}"))
                .hasMessage("synthetic.yaml:12: rates.curve: the figure has no curve 'dim'");
    }

    @Test
    void thePageHoldsEachFigureBesideItsClaimsAndNeedsNoOtherFile(@TempDir Path folder) {
        Paper paper = Synthetic.paper("""
                tables: {what: the Hamming code, printed: 5, find: distance, code: 'bch(7,4)'}
                gains:
                  - {what: clear over faded, figure: 3, db: 9.5, ber: 1e-2, better: clear, over: faded}
                  - {what: clear over faded, figure: 3, db: 5, ber: 1e-2, better: clear, over: faded}
                rates: {what: faded, figure: 3, curve: faded, snr_db: 10, ber: 2.3e-2}
                """);
        Map<Path, String> files = new HashMap<>();
        JsonNode found = Reproduction.run(
                paper,
                new Reproduction.Scope(false, List.of(), Optional.of(folder), 200),
                Synthetic.launcher(folder),
                new Reproduction.Outlets(
                        line -> {}, (what, done) -> {}, (file, bytes) -> files.put(file, new String(bytes, UTF_8))));
        assertThat(files.get(folder.resolve("synthetic-fig-3.svg")))
                .contains("printed gain: 9.5 dB", "printed gain: 5 dB", "printed BER", "Clear &amp; faded");
        assertThat(found.path("claims")
                        .valueStream()
                        .map(claim -> claim.path("agrees").asBoolean()))
                .containsExactly(false, true, false, true);
        String page = requireNonNull(files.get(folder.resolve("synthetic.html")));
        assertThat(page)
                .contains("agrees: 1", "unexplained: 1", "BPSK &amp; nothing", "the Hamming code")
                .doesNotContainPattern("<script|<link|src=\"(?!data:)|https?:");
        assertThat(page.substring(page.indexOf("<section"), page.indexOf("</section>")))
                .contains("data:image/svg+xml", "Printed <b>9.5", "Printed <b>2.3e-02", "assumed: a &lt; b");
    }
}
