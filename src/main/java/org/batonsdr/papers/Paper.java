package org.batonsdr.papers;

import java.util.List;
import org.batonsdr.BadInputException;
import org.batonsdr.input.Spelling;

/** A paper whose statements Baton can recompute. */
public interface Paper {
    String citation();

    List<Claim> claims(CurveRunner runner);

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
