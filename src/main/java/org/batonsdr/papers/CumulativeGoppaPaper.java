package org.batonsdr.papers;

import static org.batonsdr.papers.Claim.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.design.JointSpectrum;

/** The tables of the paper on cumulative Goppa codes. */
final class CumulativeGoppaPaper implements Paper {
    private static final int ALL = 100;

    @Override
    public String name() {
        return "tdcg";
    }

    @Override
    public Results results() {
        return CumulativeGoppaResults.all();
    }

    @Override
    public String citation() {
        return "Waweru, Yang, Zhao, Paul, Xu: Distributed totally decomposed cumulative Goppa coded-cooperative communication. JCN 2023, doi:10.23919/JCN.2023.000013";
    }

    @Override
    public List<Claim> claims(CurveRunner runner) {
        List<Claim> claims = new ArrayList<>();
        String[][] spectra = {
            {"tdcg(21,14)", "4:84 6:924 8:2982 10:5796 12:4340 14:1956 16:273 18:28"},
            {"tdcg(21,11)", "5:168 7:210 9:1008 11:280 13:360 15:21"},
            {"tdcg(21,5)", "10:21 12:7 14:3"},
            {"tdcg(21,3)", "12:7"},
            {
                "tdcg(73,27)",
                "20:26280 24:667293 28:6981136 32:28840329 36:49665696 40:35826210 44:10837872 48:1307430 52:64824 56:657"
            },
            {"tdcg(73,18)", "24:1533 28:12629 32:59130 36:92929 40:72927 44:20367 48:2409 52:219"}
        };
        for (String[] row : spectra) {
            // Only the upper weights of the two long codes can be read in the copy of the paper that was used.
            int unreadable = row[0].contains("73") ? 2 : 0;
            claims.add(exact(
                    "Table I, " + row[0],
                    skip(row[1], unreadable),
                    () -> skip(CurveRunner.weights(runner.code(row[0]).spectrum(), ALL), unreadable)));
        }
        String[] presets = {"tdcg-m1", "tdcg-m2", "tdcg-m3", "bch-m4", "bch-m5", "bch-m6"};
        int[] distances = {10, 4, 20, 7, 3, 17};
        for (int i = 0; i < presets.length; i++) {
            String preset = presets[i];
            claims.add(exact(
                    "Table " + (i < 3 ? "II" : "VI") + ", d_free of " + preset,
                    distances[i],
                    () -> JointSpectrum.of(runner.design(preset, "seed=1", 1).scheme())
                            .distance()
                            .orElseThrow()));
        }
        for (int number = 0; number < 10; number++) {
            String select = Arrays.toString(Combinations.at(number, 5, 3));
            claims.add(exact(
                    "Table III, " + select,
                    number == 1 || number == 7 ? "10:2 12:1 22:19 24:6 26:3" : "10:3 22:18 24:7 26:3",
                    () -> spectrum(runner, "tdcg-m1", select, ALL)));
        }
        claims.add(exact(
                "Table IV, optimal patterns of M1",
                2,
                () -> runner.design("tdcg-m1", "exhaustive", 1)
                        .maps()
                        .orElseThrow()
                        .ties()));
        claims.add(exact(
                "candidates of the partial search for M2",
                16,
                () -> runner.design("tdcg-m2", "halves", 1).maps().orElseThrow().candidates()));
        claims.add(exact(
                "its winner",
                "[0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]",
                () -> CurveRunner.winner(runner.design("tdcg-m2", "halves", 1), 0)));
        claims.add(exact("its lowest weights", "4:1 6:6 10:50", () -> spectrum(runner, "tdcg-m2", "halves", 3)));
        String printedOptimum = "[2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13]";
        claims.add(exact(
                "Table V, lowest weights of the optimum for M2 (printed: those of its pattern)",
                spectrum(runner, "tdcg-m2", printedOptimum, 3),
                () -> spectrum(runner, "tdcg-m2", "exhaustive", 3)));
        return claims;
    }

    private static String skip(String weights, int count) {
        return Arrays.stream(weights.split(" ")).skip(count).collect(Collectors.joining(" "));
    }

    private static String spectrum(CurveRunner runner, String preset, String select, int weights) {
        return CurveRunner.weights(
                JointSpectrum.of(runner.design(preset, select, 1).scheme()), weights);
    }
}
