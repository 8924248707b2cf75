package org.batonsdr.papers;

import static org.batonsdr.papers.Claim.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.batonsdr.Lazy;
import org.batonsdr.Text;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.algebra.Polynomial;
import org.batonsdr.code.GoppaCode;
import org.batonsdr.code.LinearCode;
import org.batonsdr.design.Found;
import org.batonsdr.design.PolynomialSearch;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.TableSelector;

/** The tables of the paper on Goppa polynomials with generalised spatial modulation. */
final class SpatialModulationPaper implements Paper {

    /** Table 6: for each code its m and n, then its polynomials, each with the printed d and, if given, J_d. */
    private static final String[][] TABLE_6 = {
        {"m=4, n=10", "x", "3 9", "x+a^10", "3 9", "x+a^12", "2"},
        {"m=4, n=14", "x^2+a^6*x+a^9", "5 10", "x^2+x+a^11", "4", "x^2+a^5*x+a^13", "3"},
        {"m=5, n=22", "x^2+a^22*x+a^16", "5 22", "x^2+x+a^12", "5 37", "x^2+a^7*x+a^26", "4", "x^2+a^12*x+a^10", "3"},
        {
            "m=5, n=27",
            "x^3+a^3*x^2+a^28*x+a^10",
            "7 17",
            "x^3+a^4*x+a^13",
            "7 35",
            "x^3+a^5*x^2+a^11*x+a^24",
            "6",
            "x^3+a^20*x^2+a^5*x+a^12",
            "5"
        },
        {"m=6, n=30", "x+a^43", "3 47", "x+a^49", "3 48", "x", "3 53", "x+a^30", "3 60", "x+a^28", "2"},
        {
            "m=6, n=42",
            "x^3+a^56*x+a^53",
            "7 56",
            "x^3+a*x^2+a^25*x+a^33",
            "7 82",
            "x^3+a^2*x^2+a^5*x+a^23",
            "7 97",
            "x^3+a^34*x+a^15",
            "6",
            "x^3+a^2*x^2+a^53*x+a^42",
            "5"
        }
    };

    @Override
    public String name() {
        return "gsm";
    }

    @Override
    public Results results() {
        return SpatialModulationResults.all();
    }

    @Override
    public String citation() {
        return "Chen, Yang, Waweru: Optimized-Goppa codes for coded-cooperative generalized spatial modulation. Radioengineering 2024, doi:10.13164/re.2024.0075";
    }

    @Override
    public List<Claim> claims(CurveRunner runner) {
        List<Claim> claims = new ArrayList<>();
        addExample(runner, claims);
        int[][] table4 = {{5, 2, 45, 9}, {6, 2, 6435, 3003}, {7, 3, 6545, 561}};
        for (int[] row : table4) {
            claims.add(exact(
                    Text.format(
                            "Table 4, optimal and reduced tables for %d of %d antennas (headings swapped)",
                            row[1], row[0]),
                    row[2] + ", " + row[3],
                    () -> tables(row, Antennas.Table.OPTIMAL) + ", " + tables(row, Antennas.Table.REDUCED)));
        }
        claims.add(exact(
                "Table 5, the rate of scenario 2",
                "2/9",
                () -> runner.design("ogcc-2", "all", 1).scheme().payloadBits() + "/"
                        + runner.design("ogcc-2", "all", 1).scheme().wordBits()));
        for (String[] row : TABLE_6) {
            for (int i = 1; i < row.length; i += 2) {
                String name = "goppa(" + row[0] + ", g=" + row[i] + ")";
                boolean counted = row[i + 1].contains(" ");
                claims.add(exact(
                        "Table 6, d" + (counted ? " and J_d" : "") + " of " + name,
                        row[i + 1],
                        () -> lowest(runner.code(name), counted)));
            }
            int degree = row[1].startsWith("x^") ? row[1].charAt(2) - '0' : 1;
            claims.add(exact(
                    "Table 6, d and J_d of the best polynomial for " + row[0],
                    row[2],
                    () -> lowest(runner.code("goppa(" + row[0] + ", r=" + degree + ")"), true)));
        }
        return claims;
    }

    private static void addExample(CurveRunner runner, List<Claim> claims) {
        GaloisField field = new GaloisField(4);
        PolynomialSearch search = PolynomialSearch.of(field, GoppaCode.defaultLocators(field, 14), 2);
        Lazy<Found<Polynomial>> found = new Lazy<>(() -> search.find(runner.searches(), 256));
        claims.add(exact(
                "the first example's code",
                "(10,6,2)",
                () -> CurveRunner.size(runner.code("goppa(m=4, n=10, g=x+a^12)"))));
        claims.add(exact("quadratics without a root among 14 locators", 123, search::withoutRoots));
        claims.add(exact("those with k = 6", 121, () -> found.get().candidates()));
        claims.add(exact(
                "Table 2, those with d = 5",
                68,
                () -> found.get().ranking().stream()
                        .filter(entry -> entry.counts().subList(1, 5).equals(List.of(0L, 0L, 0L, 0L)))
                        .count()));
        claims.add(exact("the best of them", "x^2+a^6*x+a^9", () -> found.get().winner()));
        claims.add(exact(
                "equation 6",
                "5:10 6:17 7:14 8:10 9:6 10:3 11:2 12:1",
                () -> CurveRunner.weights(
                        runner.code("goppa(m=4, n=14, g=x^2+a^6*x+a^9)").spectrum(), 14)));
        String[] table3 = {
            "x^2+a*x+a^11",
            "16",
            "x^2+a^2*x+a^3",
            "18",
            "x^2+a^5*x+a^6",
            "17",
            "x^2+a^8*x+a^4",
            "17",
            "x^2+a^11*x+a^14",
            "16"
        };
        for (int i = 0; i < table3.length; i += 2) {
            String name = "goppa(m=4, n=14, g=" + table3[i] + ")";
            claims.add(exact(
                    "Table 3, " + table3[i],
                    "5:10 6:17 7:" + table3[i + 1],
                    () -> CurveRunner.weights(runner.code(name).spectrum(), 3)));
        }
    }

    private static BigInteger tables(int[] row, Antennas.Table table) {
        return TableSelector.candidates(new Antennas(row[0], row[1], 5, 5, table, Antennas.Power.EQUAL));
    }

    private static String lowest(LinearCode code, boolean withCount) {
        return code.distanceBound() + (withCount ? " " + code.spectrum().count(code.distanceBound()) : "");
    }
}
