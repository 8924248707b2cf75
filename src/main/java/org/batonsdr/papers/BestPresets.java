package org.batonsdr.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Not a paper: what each {@code -best} preset gains over its paper's own receiver, split into its two causes. */
final class BestPresets implements Paper {
    private static final double BER = 1e-4;

    @Override
    public String citation() {
        return "Baton's -best presets against each paper's own receiver";
    }

    @Override
    public List<Claim> claims(CurveRunner runner) {
        String[][] rows = {
            {"tdcg-m2", "smart"},
            {"goppa-15", "smart"},
            {"rm-16", "majority"},
            {"ogcc-1", "smart"},
            {"nc-rs-m2", "parallel", "channel.fading=fast"}
        };
        List<Claim> claims = new ArrayList<>();
        for (String[] row : rows) {
            String[] overrides = Arrays.copyOfRange(row, 2, row.length);
            CurveRunner.Trial paper = runner.trial(row[0], row[1], overrides);
            CurveRunner.Trial soft = runner.trial(row[0], "joint", overrides);
            CurveRunner.Trial best = runner.trial(row[0] + "-best", "joint");
            claims.add(Claim.measured(row[0] + ": joint over " + row[1], BER, soft, paper));
            claims.add(Claim.measured(row[0] + ": the searched map over the paper's", BER, best, soft));
            claims.add(Claim.measured(row[0] + ": both together", BER, best, paper));
        }
        return claims;
    }
}
