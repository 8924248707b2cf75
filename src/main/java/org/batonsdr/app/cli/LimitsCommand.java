package org.batonsdr.app.cli;

import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Resolver;
import org.batonsdr.experiment.Study;
import org.batonsdr.results.report.LimitsTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "limits",
        description = "Print the best FER that any code could have in an experiment: outage, and at its length.",
        footer = "  baton limits tdcg-m2 --set channel.fading=slow --snr-for 1e-3")
final class LimitsCommand implements Runnable {
    @Mixin
    private final ExperimentOptions experiment = new ExperimentOptions();

    @Mixin
    private final StudyOptions varied = new StudyOptions();

    @Option(
            names = "--snr-for",
            paramLabel = "RATE",
            description = "State the SNR at which each limit falls to this FER (default: 1e-2).")
    private double rate = 1e-2;

    @Mixin
    private final Computing computing = new Computing();

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        require(rate > 0 && rate < 1, "--snr-for must lie between 0 and 1, such as 1e-2");
        SearchRunner searches = computing.searches();
        Study study = experiment.load(varied, searches).byModes();
        List<LimitsTable> tables = study.parts().stream()
                .map(part -> part.map(own -> {
                    ResolvedExperiment resolved = new Resolver(searches).resolve(own);
                    resolved.requireSnr();
                    return new LimitsTable(resolved, part.at(), rate);
                }))
                .toList();
        output.println(tables.stream().map(LimitsTable::toString).collect(Collectors.joining("\n\n")));
        output.printJson(() -> study.varies() ? json(tables) : tables.get(0).json());
    }

    /** The points of all parts, and under {@code parts} the rest of each one's fields. */
    private static ObjectNode json(List<LimitsTable> tables) {
        ObjectNode root = tables.get(0).json().retain("name", "snr_is", "rate");
        ArrayNode points = root.putArray("points");
        for (LimitsTable table : tables) {
            ObjectNode own = table.json();
            own.remove("points").forEach(points::add);
            root.withArrayProperty("parts").add(own);
        }
        return root;
    }
}
