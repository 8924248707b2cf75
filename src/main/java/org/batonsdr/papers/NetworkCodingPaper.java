package org.batonsdr.papers;

import static org.batonsdr.papers.Claim.ber;
import static org.batonsdr.papers.Claim.exact;
import static org.batonsdr.papers.Claim.gain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.batonsdr.Text;
import org.batonsdr.design.JointSpectrum;

/** Its SNR is read as Es/N0 for each receive antenna. */
final class NetworkCodingPaper implements Paper {
    private static final String FAST = "channel.fading=fast";
    private static final String SIX = "antennas.receive=6";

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
        CurveRunner.Trial random = runner.trial("nc-rs-m1", "parallel", "scheme.coefficients=random");
        claims.add(gain("ONCCCS over random coefficients, M1", 2, 4e-5, runner.trial("nc-rs-m1", "parallel"), random));
        claims.add(gain(
                "LC-ONCCCS over random coefficients, M1",
                1.75,
                4e-5,
                runner.trial("nc-rs-m1", "parallel", "scheme.coefficients=[a^10, a^10]"),
                random));
        // For each scenario: the BER, AWGN's gains over slow and fast fading; then the antennas, link and loss of
        // section 5.3.
        double[][] rows = {
            {1e-5, 4.9, 1.4, 4, 17, 0.2, 2.9e-6},
            {1e-5, 5.8, 1.25, 5, 19, 0.16, 1e-5},
            {1e-4, 4.9, 1.2, 6, 23, 0.16, 1e-5}
        };
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            String preset = "nc-rs-m" + (i + 1);
            CurveRunner.Trial awgn = runner.trial(preset, "parallel", SIX, "channel.fading=none");
            claims.add(gain(
                    "AWGN over slow fading, six antennas, M" + (i + 1),
                    row[1],
                    row[0],
                    awgn,
                    runner.trial(preset, "parallel", SIX)));
            claims.add(gain(
                    "AWGN over fast fading, six antennas, M" + (i + 1),
                    row[2],
                    row[0],
                    awgn,
                    runner.trial(preset, "parallel", SIX, FAST)));
            String antennas = "antennas.receive=" + (int) row[3];
            claims.add(gain(
                    Text.format("an ideal link between the sources over one at %.0f dB, M%d", row[4], i + 1),
                    row[5],
                    row[6],
                    runner.trial(preset, "parallel", antennas, FAST),
                    runner.trial(preset, "parallel", antennas, FAST, "channel.source_relay_db=" + row[4])));
        }
        for (double[] row :
                new double[][] {{4, 7e-4, 1, 1}, {4, 7e-4, 0, 1.5}, {6, 4e-6, 1, 0.75}, {6, 4e-6, 0, 1.1}}) {
            String antennas = "antennas.receive=" + (int) row[0];
            claims.add(gain(
                    Text.format(
                            "a second link 2 dB stronger over one %.0f dB stronger, %.0f antennas, M1", row[2], row[0]),
                    row[3],
                    row[1],
                    runner.trial("nc-rs-m1", "parallel", antennas, FAST),
                    runner.trial("nc-rs-m1", "parallel", antennas, FAST, "channel.relay_gain_db=" + row[2])));
        }
        double[] slow = {1.4e-3, 2.8e-4, 5.3e-5, 2e-6};
        double[] fast = {3.6e-3, 2.1e-4, 2.5e-5, 1e-6};
        for (int i = 0; i < slow.length; i++) {
            claims.add(ber(
                    "section 5.5, slow fading, " + (i + 3) + " antennas",
                    slow[i],
                    14,
                    runner.trial("nc-rs-m2", "parallel", "antennas.receive=" + (i + 3))));
            claims.add(ber(
                    "section 5.5, fast fading, " + (i + 3) + " antennas",
                    fast[i],
                    9,
                    runner.trial("nc-rs-m2", "parallel", "antennas.receive=" + (i + 3), FAST)));
        }
        return claims;
    }
}
