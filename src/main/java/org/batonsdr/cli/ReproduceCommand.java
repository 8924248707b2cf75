package org.batonsdr.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.papers.Claim;
import org.batonsdr.papers.CurveRunner;
import org.batonsdr.papers.Paper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reproduce",
        description = "Recompute a paper's tables and quoted gains, and print each beside the printed value.",
        footer = "  baton reproduce tdcg --errors 400")
final class ReproduceCommand implements Runnable {
    @Parameters(
            paramLabel = "PAPER",
            description = "tdcg, goppa, gsm, rm or rs; or best, for the gains of the -best presets.")
    private String paper = "";

    @Option(names = "--tables", description = "Only what needs no simulation.")
    private boolean tablesOnly;

    @Option(
            names = "--errors",
            paramLabel = "N",
            description =
                    "Frame errors for each simulated point (default: 200; more on flat curves, fewer below BER 1e-4).")
    private int errors = 200;

    @Mixin
    private final Computing computing = new Computing();

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        BadInputException.require(errors >= 10 && errors <= 1_000_000, "--errors is %d; use 10 to 1000000", errors);
        Paper chosen = Paper.named(paper);
        List<Claim> claims = chosen.claims(new CurveRunner(computing.searches(), computing.threads(), errors)).stream()
                .filter(claim -> !tablesOnly || !claim.simulated())
                .toList();
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("paper", chosen.citation());
        ArrayNode listed = json.putArray("claims");
        output.println(chosen.citation());
        for (Claim claim : claims) {
            Terminal.draw(List.of(Terminal.bar((double) listed.size() / claims.size()) + " " + claim.what()));
            Claim.Outcome outcome = claim.check().get();
            listed.addObject()
                    .put("what", claim.what())
                    .put("printed", claim.printed())
                    .put("computed", outcome.computed())
                    .put("agrees", outcome.agrees());
            output.println(
                    claim.printed().isEmpty()
                            ? claim.what() + ": " + outcome.computed()
                            : Text.format(
                                    "%-7s  %s: printed %s, computed %s",
                                    outcome.agrees() ? "agrees" : "DIFFERS",
                                    claim.what(),
                                    claim.printed(),
                                    outcome.computed()));
        }
        output.printJson(() -> json);
    }
}
