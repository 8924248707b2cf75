package org.batonsdr.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.batonsdr.BadInputException.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.batonsdr.Text;
import org.batonsdr.papers.Claim;
import org.batonsdr.papers.CountJournal;
import org.batonsdr.papers.CurveRunner;
import org.batonsdr.papers.DrawnFigure;
import org.batonsdr.papers.Reproduction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reproduce",
        description = "Recompute a paper's tables, quoted gains and figures, and say why each gain agrees or differs.",
        footer = {"  baton reproduce tdcg --figures results/papers", "  baton reproduce gsm --figure 7 --errors 800"})
final class ReproduceCommand implements Runnable {
    @Parameters(
            paramLabel = "PAPER",
            description = "tdcg, goppa, gsm, rm or rs; or best, for the gains of the -best presets.")
    private String paper = "";

    @Option(names = "--tables", description = "Only what needs no simulation.")
    private boolean tablesOnly;

    @Option(
            names = "--figures",
            paramLabel = "DIR",
            description =
                    "Write each figure as SVG, with its CSV and experiment file, and a page of them all. The same DIR resumes.")
    private @Nullable Path folder;

    @Option(
            names = "--figure",
            paramLabel = "N",
            split = ",",
            description = "Only the figures of these numbers, and the values quoted from them.")
    private List<Integer> wanted = new ArrayList<>();

    @Option(
            names = "--errors",
            paramLabel = "N",
            description =
                    "Frame errors for each simulated point (default: 200; more where a gain needs them). The limits on frames, and the time, grow with it.")
    private int errors = CurveRunner.DEFAULT_ERRORS;

    @Mixin
    private final Computing computing = new Computing();

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        require(errors >= 10 && errors <= 1_000_000, "--errors is %d; use 10 to 1000000", errors);
        require(
                !tablesOnly || (folder == null && wanted.isEmpty()),
                "--tables leaves out the simulations that figures need; keep one of the two");
        String name = Reproduction.check(paper, wanted, folder != null);
        int threads = computing.threads();
        try (CountJournal journal =
                folder == null ? CountJournal.inMemory() : CountJournal.open(folder.resolve(name + "-counts.jsonl"))) {
            reproduce(name, new CurveRunner(computing.searches(), threads, errors, journal));
        }
    }

    private void reproduce(String name, CurveRunner runner) {
        Reproduction reproduction = new Reproduction(name, runner);
        List<Claim> claims = reproduction.claims().stream()
                .filter(claim -> !tablesOnly || !claim.simulated())
                .filter(claim -> wanted.isEmpty() || claim.figure().stream().anyMatch(wanted::contains))
                .toList();
        List<Integer> figures = reproduction.figures().stream()
                .filter(number -> folder != null && (wanted.isEmpty() || wanted.contains(number)))
                .toList();
        ReproduceText text = new ReproduceText(reproduction.citation(), output);
        if (!tablesOnly) {
            text.addReading(reproduction.reading());
        }
        List<Reproduction.Checked> checked = new ArrayList<>();
        for (Claim claim : claims) {
            begin(runner, "claim", checked.size(), claims.size(), claim.what());
            checked.add(new Reproduction.Checked(claim, claim.check().get()));
            text.add(checked.get(checked.size() - 1));
        }
        text.addTally(checked);
        if (folder != null) {
            List<DrawnFigure> drawn = new ArrayList<>();
            for (int number : figures) {
                begin(runner, "figure", drawn.size(), figures.size(), "Fig. " + number);
                DrawnFigure figure = reproduction.draw(number);
                drawn.add(figure);
                text.add(
                        figure,
                        write(folder.resolve(figure.stem() + ".svg"), figure.svg()),
                        write(folder.resolve(figure.stem() + ".csv"), figure.csv()),
                        write(folder.resolve(figure.stem() + ".yaml"), figure.experiment()));
            }
            // A page of a few figures would replace that of them all.
            if (wanted.isEmpty()) {
                text.addPage(write(folder.resolve(name + ".html"), reproduction.page(checked, drawn)));
            }
        }
        text.finish();
    }

    private static void begin(CurveRunner runner, String kind, int done, int all, String what) {
        runner.announce(Text.format("%s %d of %d, ", kind, done + 1, all));
        Terminal.draw(List.of(Terminal.bar((double) done / all) + " " + what));
    }

    private static Path write(Path file, String text) {
        OutputFiles.write(file, text.getBytes(UTF_8));
        return file;
    }
}
