package org.batonsdr.app.papers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.batonsdr.results.report.DbEstimate;

/** Something that a paper states, and that Baton can recompute. */
interface Claim {
    String what();

    /** The figure that it was read from, if any. */
    default Optional<Integer> figure() {
        return Optional.empty();
    }

    Recomputed check(Paper paper, PaperStudies studies);

    /**
     * What came out, under the paper's own reading.
     *
     * @param printed the paper's value; empty for a measurement of Baton's own
     * @param judgement for a quoted gain
     * @param warnings of the experiments behind it, such as that a code can correct more than its decoder does
     */
    record Recomputed(
            Claim claim,
            String printed,
            String computed,
            Agreement fit,
            Optional<Judgement> judgement,
            List<String> warnings) {}

    /**
     * The verdict on a quoted gain, and all that it rests on.
     *
     * @param gain under the paper's own reading
     * @param notes the reasons, a line each
     * @param fields the same as JSON
     */
    record Judgement(GainVerdict verdict, DbEstimate gain, List<String> notes, ObjectNode fields) {}
}
