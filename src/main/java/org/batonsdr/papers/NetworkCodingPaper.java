package org.batonsdr.papers;

import static org.batonsdr.papers.Claim.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.batonsdr.design.JointSpectrum;

/** The tables of the paper on network-coded Reed-Solomon codes. */
final class NetworkCodingPaper implements Paper {

    @Override
    public String name() {
        return "rs";
    }

    @Override
    public Results results() {
        return NetworkCodingResults.all();
    }

    @Override
    public String citation() {
        return "Zhao, Yang, Liu, Xu: network-coding-based Reed-Solomon coded cooperation with several receive antennas. Radioengineering 2025";
    }

    @Override
    public List<Claim> claims(CurveRunner runner) {
        List<Claim> claims = new ArrayList<>();
        String[] codes = {"15,3,13", "15,2,14", "31,11,21", "31,8,24", "63,28,36", "63,20,44"};
        Arrays.stream(codes)
                .forEach(code -> claims.add(exact(
                        "Table 2",
                        "(" + code + ")",
                        () -> CurveRunner.size(runner.code("rs(" + code.replaceFirst(",\\d+$", ")"))))));
        for (String[] row : new String[][] {{"[a, a]", "20"}, {"[a^10, a^10]", "20"}, {"random", "15"}}) {
            claims.add(exact(
                    "d_free of M1 with coefficients " + row[0],
                    row[1],
                    () -> JointSpectrum.of(runner.design("nc-rs-m1", "scheme.coefficients=" + row[0], 1)
                                    .scheme())
                            .distance()
                            .orElseThrow()));
        }
        return claims;
    }
}
