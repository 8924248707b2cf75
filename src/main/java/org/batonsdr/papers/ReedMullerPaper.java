package org.batonsdr.papers;

import static org.batonsdr.papers.Claim.exact;

import java.util.List;
import java.util.function.Supplier;
import org.batonsdr.Lazy;
import org.batonsdr.design.JointSpectrum;
import org.batonsdr.experiment.Resolver;

/** The examples of the paper on Reed-Muller codes, which counts positions from 1. */
final class ReedMullerPaper implements Paper {

    @Override
    public String name() {
        return "rm";
    }

    @Override
    public Results results() {
        return ReedMullerResults.all();
    }

    @Override
    public String citation() {
        return "Ejaz, Yang, Xu: Jointly optimized multiple Reed-Muller codes for wireless half-duplex coded-cooperative network. EURASIP JWCN 2015, doi:10.1186/s13638-015-0334-1";
    }

    @Override
    public List<Claim> claims(CurveRunner runner) {
        Lazy<Resolver.Design> search = new Lazy<>(() -> runner.design("rm-16", "worst-case", 462));
        Supplier<List<Long>> best =
                () -> search.get().maps().orElseThrow().ranking().get(0).counts();
        return List.of(
                exact(
                        "Example 1, |A|",
                        140,
                        () -> runner.code("rm(2,4)").spectrum().count(4)),
                exact(
                        "Example 1, S",
                        462,
                        () -> search.get().maps().orElseThrow().candidates()),
                exact("Example 1, the least K1", 4, () -> best.get().get(0)),
                exact(
                        "Example 1, |C|",
                        6,
                        () -> search.get().maps().orElseThrow().ranking().stream()
                                .filter(entry ->
                                        entry.counts().get(0).equals(best.get().get(0)))
                                .count()),
                exact("Example 1, the least K2", 20, () -> best.get().get(8)),
                exact("Example 1, the winner", "[6, 7, 8, 10, 11]", () -> CurveRunner.winner(search.get(), 1)),
                exact(
                        "words of weight 8 with the optimal selection",
                        20,
                        () -> JointSpectrum.of(
                                        runner.design("rm-16", "exhaustive", 1).scheme())
                                .count(8)),
                exact(
                        "case II, combinations that tie at the end",
                        2,
                        () -> runner.design("rm-32", "worst-case", 1)
                                .maps()
                                .orElseThrow()
                                .ties()));
    }
}
