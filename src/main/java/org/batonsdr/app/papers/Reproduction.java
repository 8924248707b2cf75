package org.batonsdr.app.papers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.batonsdr.BadInputException;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.app.launch.RunLauncher;

/** Recomputes one paper. It says what it finds as text when it is found, and as JSON at the end. */
public final class Reproduction {
    public static final int DEFAULT_ERRORS = 200;
    private static final String INDENT = " ".repeat(9);

    /**
     * What to recompute.
     *
     * @param tablesOnly whether to leave out all that is simulated
     * @param figures only these, and the values quoted from them; empty for all
     * @param folder where figures are drawn and counts kept
     * @param errors the frame errors wanted at a point
     */
    public record Scope(boolean tablesOnly, List<Integer> figures, Optional<Path> folder, int errors) {}

    /** Where its text, its progress and its files go. */
    public record Outlets(Consumer<String> lines, ObjDoubleConsumer<String> progress, BiConsumer<Path, byte[]> files) {}

    private final Paper paper;
    private final Scope scope;
    private final PaperStudies studies;
    private final Outlets outlets;
    private final ObjectNode json = JsonNodeFactory.instance.objectNode();
    private final Set<String> warned = new HashSet<>();

    private Reproduction(Paper paper, Scope scope, PaperStudies studies, Outlets outlets) {
        this.paper = paper;
        this.scope = scope;
        this.studies = studies;
        this.outlets = outlets;
    }

    /** Its studies are kept in the scope's folder, or else under the launcher's results root. */
    public static JsonNode run(String name, Scope scope, RunLauncher launcher, Outlets outlets) {
        return run(Paper.named(name), scope, launcher, outlets);
    }

    static JsonNode run(Paper paper, Scope scope, RunLauncher launcher, Outlets outlets) {
        List<Integer> known = paper.figures().stream().map(PaperFigure::number).toList();
        require(
                !known.isEmpty() || (scope.figures().isEmpty() && scope.folder().isEmpty()),
                "%s is no paper, and has no figures; leave out --figures and --figure",
                paper.name());
        for (int figure : scope.figures()) {
            require(
                    known.contains(figure),
                    "--figure %d: the error rates of %s are in its figures %d to %d",
                    figure,
                    paper.name(),
                    Collections.min(known),
                    Collections.max(known));
        }
        scope.folder()
                .ifPresent(folder ->
                        require(!Files.isRegularFile(folder), "%s is a file; give --figures a folder", folder));
        try {
            StoredCounts stored = new StoredCounts(
                    scope.folder().orElse(launcher.resultsRoot()).resolve(paper.name() + "-counts"));
            Reproduction reproduction =
                    new Reproduction(paper, scope, new PaperStudies(launcher, scope.errors(), stored), outlets);
            PaperPage page = new PaperPage(paper, reproduction.checkClaims());
            scope.folder().ifPresent(folder -> reproduction.drawFigures(folder, page));
            return reproduction.json;
        } catch (RuntimeException e) {
            // The stores name the option that gives other commands their folder.
            if (Failure.unwrap(e) instanceof BadInputException) {
                throw new BadInputException(Failure.describe(e).replace("--out", "--figures"));
            }
            throw Failure.unwrap(e) instanceof Failure
                    ? new Failure(Failure.describe(e).replace(" with this folder as --out", ""), e)
                    : e;
        }
    }

    private boolean isWanted(Optional<Integer> figure) {
        return scope.figures().isEmpty()
                || figure.filter(scope.figures()::contains).isPresent();
    }

    private List<Claim.Recomputed> checkClaims() {
        json.put("paper", paper.citation()).putArray("claims");
        json.putArray("warnings");
        print(paper.citation());
        if (!scope.tablesOnly() && !paper.reading().isEmpty()) {
            json.put("reading", paper.reading());
            print(paper.reading());
        }
        List<Claim> claims = paper.claims().stream()
                .filter(claim -> isWanted(claim.figure()) && (!scope.tablesOnly() || claim instanceof TableClaim))
                .toList();
        List<Claim.Recomputed> outcomes = new ArrayList<>();
        for (Claim claim : claims) {
            begin("claim", outcomes.size(), claims.size(), claim.what());
            Claim.Recomputed outcome = claim.check(paper, studies);
            outcomes.add(outcome);
            add(outcome);
        }
        long gains = claims.stream().filter(GainClaim.class::isInstance).count();
        if (gains > 0) {
            StringJoiner line = new StringJoiner(", ", gains + (gains == 1 ? " gain: " : " gains: "), "");
            GainVerdict.count(outcomes).forEach((verdict, count) -> {
                json.withObjectProperty("verdicts").put(Text.label(verdict), count);
                line.add(verdict.words() + " " + count);
            });
            print(line.toString());
        }
        return outcomes;
    }

    private void add(Claim.Recomputed outcome) {
        String what = outcome.claim().what();
        ObjectNode entry = json.withArrayProperty("claims")
                .addObject()
                .put("what", what)
                .put("printed", outcome.printed())
                .put("computed", outcome.computed())
                .put("agrees", outcome.fit() == Agreement.FITS);
        outcome.claim().figure().ifPresent(number -> entry.put("figure", number));
        String mark = switch (outcome.fit()) {
            case FITS -> "agrees";
            case DIFFERS -> "DIFFERS";
            case UNCLEAR -> "unclear";
        };
        print(
                outcome.printed().isEmpty()
                        ? what + ": " + outcome.computed()
                        : Text.format(
                                "%-7s  %s: printed %s, computed %s",
                                mark, what, outcome.printed(), outcome.computed()));
        outcome.judgement().ifPresent(judgement -> {
            entry.put("verdict", Text.label(judgement.verdict())).setAll(judgement.fields());
            if (judgement.verdict() != GainVerdict.AGREES) {
                print(INDENT + "verdict: " + judgement.verdict().words());
            }
            judgement.notes().forEach(note -> print(INDENT + "- " + note));
        });
        warn(outcome.warnings());
    }

    private void drawFigures(Path folder, PaperPage page) {
        List<PaperFigure> figures = paper.figures().stream()
                .filter(figure -> isWanted(Optional.of(figure.number())))
                .toList();
        List<String> sections = new ArrayList<>();
        for (PaperFigure figure : figures) {
            begin("figure", sections.size(), figures.size(), "Fig. " + figure.number());
            FigureStudy study = FigureStudy.simulate(paper, figure, studies);
            byte[] svg = FigurePlot.svg(paper, study, studies);
            Path stem = folder.resolve(study.stem());
            ObjectNode entry = json.withArrayProperty("figures")
                    .addObject()
                    .put("number", figure.number())
                    .put("title", figure.title())
                    .put("svg", write(stem + ".svg", svg))
                    .put("csv", write(stem + ".csv", study.csv().getBytes(UTF_8)))
                    .put("experiment", write(stem + ".yaml", study.yaml().getBytes(UTF_8)))
                    .put("results", stem.toString());
            studies.run(study.cases(), stem);
            figure.assumptions().forEach(entry.putArray("assumptions")::add);
            print(Text.format("Fig. %-2d  %s: %s.svg", figure.number(), figure.title(), stem));
            figure.assumptions().forEach(assumption -> print(INDENT + "- assumed: " + assumption));
            List<String> warnings = studies.warnings(figure.curves().stream());
            warn(warnings);
            sections.add(page.section(study, svg, warnings));
        }
        // A page of a few figures would replace that of them all.
        if (scope.figures().isEmpty()) {
            String file = write(
                    folder.resolve(paper.name()) + ".html", page.html(sections).getBytes(UTF_8));
            json.put("page", file);
            print("all of it on one page: " + file);
        }
    }

    private void begin(String kind, int done, int all, String what) {
        studies.announce(Text.format("%s %d of %d, ", kind, done + 1, all));
        outlets.progress().accept(what, (double) done / all);
    }

    private void warn(List<String> warnings) {
        warnings.stream().filter(warned::add).forEach(warning -> {
            json.withArrayProperty("warnings").add(warning);
            print(INDENT + "warning: " + warning);
        });
    }

    private void print(String line) {
        outlets.lines().accept(line);
    }

    private String write(String file, byte[] bytes) {
        outlets.files().accept(Path.of(file), bytes);
        return file;
    }
}
