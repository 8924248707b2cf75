package org.batonsdr.papers;

import java.util.ArrayList;
import java.util.List;
import org.batonsdr.papers.Trial.Grid;

/** Not a paper: what each {@code -best} preset gains over its paper's own receiver, split into its causes. */
final class BestPresets implements Paper {
    private static final double BER = 1e-4;
    private static final long FRAMES = 500_000;
    private static final Grid FLAT = new Grid(10, 2, 50);

    @Override
    public String name() {
        return "best";
    }

    @Override
    public String citation() {
        return "Baton's -best presets against each paper's own receiver";
    }

    @Override
    public Results results() {
        return new Results("", List.of(), List.of(), List.of());
    }

    @Override
    public List<Claim> claims(CurveRunner runner) {
        List<Claim> claims = new ArrayList<>();
        Grid usual = new Grid(-4, 1, 30);
        add(runner, claims, Trial.of("tdcg-m2", "smart", usual, FRAMES), "smart");
        add(runner, claims, Trial.of("goppa-15", "smart", FLAT, FRAMES), "smart");
        add(runner, claims, Trial.of("rm-16", "majority", usual, FRAMES), "majority");
        add(runner, claims, Trial.of("ogcc-1", "smart", usual, FRAMES), "smart");
        Trial steep = Trial.of("nc-rs-m2", "parallel", new Grid(1.5, 0.5, 20), FRAMES / 10);
        add(runner, claims, steep.with("channel.fading=fast"), "parallel");

        Trial hard = Trial.of("goppa-15", "smart", FLAT, FRAMES);
        Trial soft = hard.with("decoders=joint", "interleave=true");
        claims.add(Claim.measured(
                "goppa-15: an interleaver alone, under smart", BER, hard.with("interleave=true"), hard, runner));
        claims.add(Claim.measured(
                "goppa-15: an interleaver, under joint", BER, soft, hard.with("decoders=joint"), runner));
        claims.add(Claim.measured(
                "goppa-15: the searched map over the paper's with an interleaver",
                BER,
                Trial.of("goppa-15-best", "joint", FLAT, FRAMES),
                soft,
                runner));
        return claims;
    }

    private static void add(CurveRunner runner, List<Claim> claims, Trial paper, String decoder) {
        String preset = paper.preset();
        Trial soft = paper.with("decoders=joint");
        Trial best = Trial.of(preset + "-best", "joint", paper.grid(), paper.frames());
        claims.add(Claim.measured(preset + ": joint over " + decoder, BER, soft, paper, runner));
        claims.add(Claim.measured(preset + ": the searched map over the paper's", BER, best, soft, runner));
        claims.add(Claim.measured(preset + ": both together", BER, best, paper, runner));
    }
}
