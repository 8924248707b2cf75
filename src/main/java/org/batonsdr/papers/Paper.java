package org.batonsdr.papers;

import java.util.List;
import org.batonsdr.BadInputException;
import org.batonsdr.input.Spelling;

/** A paper whose statements Baton can recompute. */
interface Paper {
    /** What {@code reproduce} calls it. */
    String name();

    String citation();

    /** Those that are neither quoted gains nor quoted rates. */
    List<Claim> claims(CurveRunner runner);

    Results results();

    /**
     * What a paper's section of results holds.
     *
     * @param reading how Baton reads what all its curves have in common
     */
    record Results(String reading, List<PaperFigure> figures, List<Gain> gains, List<QuotedRate> rates) {}

    static Paper named(String name) {
        return switch (Spelling.word(name)) {
            case "tdcg" -> new CumulativeGoppaPaper();
            case "goppa" -> new DistributedGoppaPaper();
            case "gsm", "ogcc" -> new SpatialModulationPaper();
            case "rm" -> new ReedMullerPaper();
            case "rs", "ncrs" -> new NetworkCodingPaper();
            case "best" -> new BestPresets();
            default ->
                throw new BadInputException("there is no paper '" + Spelling.brief(name) + "'; "
                        + Spelling.advice(name, List.of("tdcg", "goppa", "gsm", "rm", "rs", "best")));
        };
    }
}
