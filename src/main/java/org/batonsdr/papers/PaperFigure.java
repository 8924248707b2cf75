package org.batonsdr.papers;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One of a paper's figures of BER against SNR.
 *
 * @param axis the label of the horizontal axis
 * @param lowestBer how far down its curves are followed, if their frames suffice
 * @param unionBounds the curves whose union bound is drawn too
 * @param assumptions what Baton had to choose, since the paper does not say
 */
record PaperFigure(
        int number,
        String title,
        String axis,
        double lowestBer,
        List<Trial> curves,
        List<Trial> unionBounds,
        List<String> assumptions) {
    static final String ES_N0 = "Es/N0 (dB)";

    static PaperFigure of(int number, String title, String axis, double lowestBer, List<Trial> curves) {
        return new PaperFigure(number, title, axis, lowestBer, curves, List.of(), List.of());
    }

    PaperFigure withUnionBounds(Trial... bounded) {
        return new PaperFigure(number, title, axis, lowestBer, curves, List.of(bounded), assumptions);
    }

    PaperFigure assuming(String... more) {
        List<String> all = Stream.concat(assumptions.stream(), Stream.of(more)).toList();
        return new PaperFigure(number, title, axis, lowestBer, curves, unionBounds, all);
    }

    /** The curve as this figure names it. */
    Optional<Trial> find(Trial trial) {
        return curves.stream().filter(trial::isSameCurve).findFirst();
    }
}
