package org.batonsdr.papers;

import java.util.List;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;

/** One paper, recomputed: its claims and its figures. Nothing is simulated until it is asked for. */
public final class Reproduction {
    private final Paper paper;
    private final Paper.Results results;
    private final CurveRunner runner;
    private final GainJudge judge;

    /** A claim with what came out. */
    public record Checked(Claim claim, Claim.Outcome outcome) {}

    public Reproduction(String paper, CurveRunner runner) {
        this(Paper.named(paper), runner);
    }

    Reproduction(Paper paper, CurveRunner runner) {
        this.paper = paper;
        this.runner = runner;
        results = paper.results();
        judge = new GainJudge(runner, results.gains());
    }

    /** A paper's name in its usual spelling, once it is known to have these figures. */
    public static String check(String name, List<Integer> figures, boolean drawn) {
        Paper paper = Paper.named(name);
        List<Integer> known = numbers(paper.results());
        BadInputException.require(
                !known.isEmpty() || (figures.isEmpty() && !drawn),
                "%s is no paper, and has no figures; leave out --figures and --figure",
                paper.name());
        for (int figure : figures) {
            BadInputException.require(
                    known.contains(figure),
                    "--figure %d: the error rates of %s are in its figures %d to %d",
                    figure,
                    paper.name(),
                    known.get(0),
                    known.get(known.size() - 1));
        }
        return paper.name();
    }

    private static List<Integer> numbers(Paper.Results results) {
        return results.figures().stream().map(PaperFigure::number).sorted().toList();
    }

    public String citation() {
        return paper.citation();
    }

    /** How Baton reads what all the paper's curves have in common. */
    public String reading() {
        return results.reading();
    }

    public List<Claim> claims() {
        return Stream.of(
                        paper.claims(runner).stream(),
                        results.gains().stream().map(gain -> Claim.gain(gain, judge, runner)),
                        results.rates().stream().map(rate -> Claim.rate(rate, runner)))
                .flatMap(claims -> claims)
                .toList();
    }

    public List<Integer> figures() {
        return numbers(results);
    }

    /** Simulates a figure's curves, and draws them. */
    public DrawnFigure draw(int number) {
        PaperFigure figure = results.figures().stream()
                .filter(candidate -> candidate.number() == number)
                .findFirst()
                .orElseThrow();
        List<FigurePlot.MarkedGain> gains = results.gains().stream()
                .filter(gain -> gain.figure() == number)
                .map(gain -> new FigurePlot.MarkedGain(gain.quote(), judge.compare(gain, gain.own())))
                .toList();
        List<QuotedRate> rates =
                results.rates().stream().filter(rate -> rate.figure() == number).toList();
        List<Sweep> sweeps = figure.curves().stream()
                .map(curve -> sweep(curve, figure.lowestBer(), gains))
                .toList();
        String stem = paper.name() + "-fig-" + number;
        return new DrawnFigure(
                number,
                stem,
                figure.title(),
                figure.assumptions(),
                Claim.warnings(runner, figure.curves().stream()),
                FigurePlot.svg(figure, sweeps, gains, rates),
                FigureData.csv(sweeps),
                FigureData.experiment(stem, figure, sweeps));
    }

    /** A curve that stops short of a quoted BER is followed there with as many frames as that gain took. */
    private Sweep sweep(Trial curve, double lowestBer, List<FigurePlot.MarkedGain> gains) {
        Sweep sweep = runner.sweep(curve, runner.effort(curve), lowestBer, false);
        for (FigurePlot.MarkedGain gain : gains) {
            double ber = gain.quote().ber();
            long frames = gain.comparison()
                    .curves()
                    .filter(follower -> follower.trial().isSameCurve(curve))
                    .mapToLong(follower -> follower.effort().frames())
                    .reduce(0, Math::max);
            if (frames > sweep.effort().frames() && !sweep.reaches(ber)) {
                sweep = runner.sweep(curve, new Effort(sweep.effort().errors(), frames), ber, false);
            }
        }
        return sweep;
    }

    /** The page of figures beside claims, which needs no other file. */
    public String page(List<Checked> claims, List<DrawnFigure> figures) {
        return new PaperPage(paper.name(), citation(), reading(), claims, figures).html();
    }
}
