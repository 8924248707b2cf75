package org.batonsdr.papers;

import static org.batonsdr.papers.Claim.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.batonsdr.Text;
import org.batonsdr.code.Spectrum;
import org.batonsdr.design.JointSpectrum;
import org.batonsdr.design.SelectionSearch;
import org.batonsdr.experiment.Resolver;
import org.batonsdr.experiment.yaml.ExperimentReader;
import org.batonsdr.scheme.Scheme;

/** The tables of the paper on distributed Goppa codes, which counts positions from 1. */
final class DistributedGoppaPaper implements Paper {
    @Override
    public String name() {
        return "goppa";
    }

    @Override
    public Results results() {
        return DistributedGoppaResults.all();
    }

    @Override
    public String citation() {
        return "Feng, Yang, Chen, Zhao: Jointly optimized design of distributed Goppa codes and decoding. Radioengineering 2023, doi:10.13164/re.2023.0023";
    }

    @Override
    public List<Claim> claims(CurveRunner runner) {
        String hamming = "goppa(m=4, n=15, g=x)";
        List<Claim> claims = new ArrayList<>(List.of(exact(
                "Example 1, the generator",
                "[11110010, 11001101]",
                () -> runner.code("goppa(m=3, g=x^2+x+1, locators=[0, 1, a, a^2, a^3, a^5, a^4, a^6])")
                        .generator()
                        .toStrings())));
        String[][] codes = {
            {hamming, "(15,11,3)"},
            {"goppa(m=4, n=15, g=x^2+x+a^3)", "(15,7,5)"},
            {"goppa(m=5, n=31, g=x^2+x+1)", "(31,21,5)"},
            {"goppa(m=5, n=31, g=x^3+x+1)", "(21,16,7)"},
            {"goppa(m=6, n=63, g=x^2+x+1)", "(63,51,5)"},
            {"goppa(m=6, n=63, g=x^7+x+1)", "(63,21,15)"}
        };
        Arrays.stream(codes)
                .forEach(row ->
                        claims.add(exact("Table 1, " + row[0], row[1], () -> CurveRunner.size(runner.code(row[0])))));
        String best = "[1, 3, 6, 7, 9, 10, 11]";
        claims.add(exact(
                "patterns for length 15",
                330,
                () -> runner.design("goppa-15", "exhaustive", 1)
                        .maps()
                        .orElseThrow()
                        .candidates()));
        claims.add(exact(
                "the exhaustive search's winner",
                best,
                () -> CurveRunner.winner(runner.design("goppa-15", "exhaustive", 1), 1)));
        claims.add(exact(
                "the set tau",
                "[1, 6, 7, 9, 10, 11]",
                () -> Arrays.stream(SelectionSearch.unitWeightPositions(runner.code(hamming)))
                        .map(p -> p + 1)
                        .boxed()
                        .toList()));
        claims.add(exact(
                "patterns of the partial search",
                5,
                () -> runner.design("goppa-15", "unit-weight", 1)
                        .maps()
                        .orElseThrow()
                        .candidates()));
        claims.add(exact(
                "the partial search's winner",
                best,
                () -> CurveRunner.winner(runner.design("goppa-15", "unit-weight", 1), 1)));
        claims.add(exact("|A|", 48, () -> runner.code(hamming).spectrum().count(3)));
        for (List<Integer> pattern : List.of(
                List.of(1, 2, 3, 4, 5, 6, 11),
                List.of(2, 3, 4, 7, 8, 10, 11),
                List.of(1, 4, 6, 7, 9, 10, 11),
                List.of(1, 5, 6, 7, 9, 10, 11),
                List.of(1, 6, 7, 8, 9, 10, 11))) {
            claims.add(exact(
                    "Tables 2 and 3, words of weight 3 for " + pattern,
                    3,
                    () -> JointSpectrum.of(scheme(runner, "goppa-15", pattern)).count(3)));
        }
        List<List<Integer>> patterns = List.of(
                List.of(2, 4, 5, 7, 9, 10, 11, 12, 13, 14, 15, 16, 18, 19, 20, 21),
                List.of(2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 18, 19),
                List.of(2, 3, 4, 5, 7, 9, 10, 11, 12, 13, 14, 16, 18, 19, 20, 21));
        for (int row = 0; row < patterns.size(); row++) {
            List<Integer> pattern = patterns.get(row);
            claims.add(exact("Table 4, u0 and u1 of row " + (row + 1), row == 0 ? "0, 13" : "0, 14", () -> {
                // No word that the relay sees is lighter than 5 + 7, and one of that weight has both halves at their
                // least.
                Spectrum spectrum = JointSpectrum.of(scheme(runner, "goppa-31", pattern));
                return spectrum.count(5) + ", " + spectrum.count(12);
            }));
        }
        claims.add(exact(
                "the naive threshold for length 15, in dB",
                4,
                () -> Text.number(new Resolver(runner.searches())
                        .resolve(new ExperimentReader(runner.searches())
                                .load("goppa-15", List.of("channel.relay_gain_db=0")))
                        .experiment()
                        .naiveThresholdDb()
                        .orElseThrow())));
        return claims;
    }

    private static Scheme scheme(CurveRunner runner, String preset, List<Integer> fromOne) {
        return runner.design(
                        preset,
                        fromOne.stream().map(position -> position - 1).toList().toString(),
                        1)
                .scheme();
    }
}
