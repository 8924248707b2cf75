package org.batonsdr.app.papers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.batonsdr.results.report.Axis;
import org.batonsdr.results.report.DbEstimate;
import org.batonsdr.results.report.Plot;
import org.batonsdr.results.report.Reference;

/** Draws a paper's figure from Baton's curves, with what the paper quotes of it. */
final class FigurePlot {
    private FigurePlot() {}

    static byte[] svg(Paper paper, FigureStudy study, PaperStudies studies) {
        PaperFigure figure = study.figure();
        List<Reference> references = new ArrayList<>();
        study.curves().keySet().stream()
                .filter(measured ->
                        figure.unionBounds().contains(measured.curve().name()))
                .forEach(measured -> references.add(unionBound(measured)));
        // The longest bar goes first, so that those over it can be seen.
        study.gains().stream()
                .sorted(Comparator.comparingDouble(gain -> -gain.quote().db()))
                .forEach(gain -> bar(
                                gain, gain.compare(gain.own(), studies).better().snr())
                        .ifPresent(references::add));
        paper.claims(RateClaim.class)
                .filter(rate -> rate.figure().equals(Optional.of(figure.number())))
                .forEach(rate -> references.add(new Reference(
                        "printed BER",
                        rate.curve().name(),
                        Reference.Style.MARKS,
                        List.of(new Reference.Point(rate.snrDb(), rate.ber())))));
        Plot plot = new Plot(
                study.curves().keySet().stream().map(MeasuredCurve::plotted).toList(),
                references,
                "Fig. " + figure.number() + ". " + figure.title(),
                Axis.linear(figure.axis()),
                Axis.rates("BER"),
                List.of());
        return plot.render(Plot.Format.SVG);
    }

    private static Reference unionBound(MeasuredCurve measured) {
        var bound = measured.experiment().unionBound().orElseThrow();
        List<Reference.Point> points = measured.points().stream()
                .map(point -> new Reference.Point(
                        point.snrDb() + measured.curve().shiftDb(),
                        bound.apply(point.snrDb()).ber()))
                .toList();
        return new Reference("union bound", measured.curve().name(), Reference.Style.DASHED, points);
    }

    /** A bar of the printed length, from where the better curve crosses the quoted BER. */
    private static Optional<Reference> bar(GainClaim gain, DbEstimate from) {
        Quote quote = gain.quote();
        String colour = gain.own().rivals().size() > 1 ? "" : gain.own().rival().name();
        List<Reference.Point> ends = List.of(
                new Reference.Point(from.db(), quote.ber()), new Reference.Point(from.db() + quote.db(), quote.ber()));
        return Optional.of(new Reference("printed gain: " + quote, colour, Reference.Style.SPAN, ends))
                .filter(unused -> from.isFinite());
    }
}
