package org.batonsdr.app.papers;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.code.GoppaCode;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.Spectrum;
import org.batonsdr.design.JointSpectrum;
import org.batonsdr.design.PolynomialSearch;
import org.batonsdr.design.SearchResult;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.design.SelectionSearch;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.Resolver;
import org.batonsdr.experiment.notation.CodeNotation;
import org.batonsdr.input.Value;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.TableSelector;
import org.batonsdr.scheme.Scheme;

/** An exact result, compared as text. Its entry names a {@code code} or a {@code design}, and what to {@code find} of it. */
record TableClaim(Value entry) implements Claim {
    private enum Find {
        SIZE,
        GENERATOR,
        UNIT_WEIGHT_POSITIONS,
        WEIGHTS,
        WORDS,
        DISTANCE,
        DISTANCE_AND_WORDS,
        RATE,
        NAIVE_THRESHOLD,
        ANTENNA_TABLES,
        POLYNOMIALS_WITHOUT_ROOTS,
        CANDIDATES,
        CANDIDATES_OF_DISTANCE,
        TIES,
        TIES_ON_FIRST_SCORE,
        SCORE,
        WINNER
    }

    /** No fewer than the candidates of any search whose ranking is counted. */
    private static final int WHOLE_RANKING = 512;

    @Override
    public String what() {
        return entry.get("what").text();
    }

    /** A result that cannot be computed, since the paper's input is invalid, differs. */
    @Override
    public Recomputed check(Paper paper, PaperStudies studies) {
        Value value = entry.get("printed");
        String printed = value.isSection()
                ? new TableClaim(value).find(studies.searches()).toString()
                : value.text();
        String computed;
        try {
            computed = find(studies.searches()).toString();
        } catch (BadInputException e) {
            computed = "nothing: " + String.valueOf(e.getMessage()).replaceAll(";.*", "");
        }
        Agreement fit = computed.equals(printed) ? Agreement.FITS : Agreement.DIFFERS;
        return new Recomputed(this, printed, computed, fit, Optional.empty(), List.of());
    }

    private Object find(SearchRunner searches) {
        entry.section("what", "printed", "find", "code", "design", "polynomials", "at", "skip", "count");
        return switch (entry.get("find").choice(Find.class)) {
            case SIZE -> {
                LinearCode code = code(searches);
                yield Text.format("(%d,%d,%d)", code.n(), code.k(), code.distanceBound());
            }
            case GENERATOR -> code(searches).generator().toStrings();
            case UNIT_WEIGHT_POSITIONS ->
                positions(Arrays.stream(SelectionSearch.unitWeightPositions(code(searches)))
                        .boxed());
            case WEIGHTS ->
                spectrum(searches).nonZero().entrySet().stream()
                        .skip(1L + number("skip", 0))
                        .limit(number("count", Integer.MAX_VALUE))
                        .map(weight -> weight.getKey() + ":" + weight.getValue())
                        .collect(Collectors.joining(" "));
            case WORDS -> join(numbers("at").stream().map(spectrum(searches)::count));
            case DISTANCE ->
                entry.get("code").isAbsent()
                        ? spectrum(searches).distance().orElseThrow()
                        : code(searches).distanceBound();
            case DISTANCE_AND_WORDS -> {
                LinearCode code = code(searches);
                yield code.distanceBound() + " " + code.spectrum().count(code.distanceBound());
            }
            case RATE -> {
                Scheme scheme = design(searches, 1).scheme();
                yield scheme.payloadBits() + "/" + scheme.wordBits();
            }
            case NAIVE_THRESHOLD ->
                Text.number(new Resolver(searches)
                        .resolve(experiment(searches))
                        .spec()
                        .naiveThresholdDb()
                        .orElseThrow());
            case ANTENNA_TABLES ->
                join(Stream.of(Antennas.Table.OPTIMAL, Antennas.Table.REDUCED)
                        .map(table -> new Antennas(
                                numbers("at").get(1), numbers("at").get(0), 5, 5, table, Antennas.Power.EQUAL))
                        .map(TableSelector::candidates));
            case POLYNOMIALS_WITHOUT_ROOTS -> polynomials().withoutRoots();
            case CANDIDATES -> search(searches, 1).candidates();
            case CANDIDATES_OF_DISTANCE ->
                scores(searches).stream()
                        .filter(words ->
                                words.subList(1, number("at", 1)).stream().allMatch(count -> count == 0))
                        .count();
            case TIES -> search(searches, 1).ties();
            case TIES_ON_FIRST_SCORE -> {
                List<Long> first =
                        scores(searches).stream().map(scores -> scores.get(0)).toList();
                yield Collections.frequency(first, first.get(0));
            }
            case SCORE -> scores(searches).get(0).get(number("at", 0));
            case WINNER ->
                entry.get("design").isAbsent()
                        ? search(searches, 1).winner()
                        : positions(design(searches, 1).spec().maps().get(0).selection().orElseThrow().stream());
        };
    }

    private LinearCode code(SearchRunner searches) {
        return new CodeNotation(Optional.empty(), searches)
                .code(entry.get("code").text());
    }

    private Experiment experiment(SearchRunner searches) {
        return PaperCurve.BLANK.with(entry.get("design"), List.of()).read(searches);
    }

    private Resolver.Design design(SearchRunner searches, int listed) {
        return new Resolver(searches).design(experiment(searches), listed);
    }

    private Spectrum spectrum(SearchRunner searches) {
        return entry.get("code").isAbsent()
                ? JointSpectrum.of(design(searches, 1).scheme())
                : code(searches).spectrum();
    }

    /** {@code polynomials} gives m, n and the degree. */
    private PolynomialSearch polynomials() {
        List<Integer> sizes = numbers("polynomials");
        GaloisField field = new GaloisField(sizes.get(0));
        return PolynomialSearch.of(field, GoppaCode.defaultLocators(field, sizes.get(1)), sizes.get(2));
    }

    private SearchResult<?> search(SearchRunner searches, int listed) {
        return entry.get("design").isAbsent()
                ? polynomials().find(searches, listed)
                : design(searches, listed).maps().orElseThrow();
    }

    /** Every candidate's counts of low-weight codewords, from the best candidate down. */
    private List<List<Long>> scores(SearchRunner searches) {
        return search(searches, WHOLE_RANKING).ranking().stream()
                .map(candidate -> candidate.counts())
                .toList();
    }

    /** {@code at} is the number that the paper gives the first position. */
    private List<Integer> positions(Stream<Integer> fromZero) {
        return fromZero.map(position -> position + number("at", 0)).toList();
    }

    private int number(String key, int fallback) {
        return numbers(key).stream().findFirst().orElse(fallback);
    }

    private List<Integer> numbers(String key) {
        return Paper.items(entry.get(key)).stream()
                .map(item -> item.integer(0, 1000))
                .toList();
    }

    private static String join(Stream<?> values) {
        return values.map(String::valueOf).collect(Collectors.joining(", "));
    }
}
