package org.batonsdr.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.batonsdr.Text;

/**
 * The verdict on a quoted gain, with all that it rests on.
 *
 * @param readings the paper's own and, unless that fits, every other that was tried
 * @param noise of the printed gain, if that could account for the difference
 */
public record Finding(
        Verdict verdict,
        List<Tried> readings,
        Optional<Argument> argument,
        Optional<Noise> noise,
        List<String> assumptions) {
    /**
     * The gain under one reading.
     *
     * @param computed the gain in words, with the SNRs that it lies between
     * @param support for another reading that fits: how it fares on all the paper's gains that it applies to
     */
    public record Tried(String reading, Estimate gain, String computed, Fit fit, Optional<Support> support) {}

    public record Support(int fits, int tried) {
        /** A reading that explains nothing else is no evidence of what the authors ran. */
        public boolean isFittedToOneNumber() {
            return fits == 1;
        }

        @Override
        public String toString() {
            return isFittedToOneNumber()
                    ? "picked to fit this one number"
                            + (tried > 1 ? Text.format(": it fits no other of the %d it was tried on", tried) : "")
                    : Text.format("it fits %d of the %d gains it was tried on", fits, tried);
        }
    }

    /** {@code excludes} is whether it rules the printed gain out. */
    public record Argument(String text, boolean excludes) {}

    /** {@code lost} is how many of the paper's frames the better curve loses at the quoted BER; the spread is half a 95% interval. */
    public record Noise(long frames, double lost, double spreadDb) {
        @Override
        public String toString() {
            return Text.format(
                    "within the paper's own noise: at this BER its %d frames lose about %.1f, which leaves its gain unsure by %.1f dB",
                    frames, lost, spreadDb);
        }
    }

    /** The reasons for the verdict, a line each. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        assumptions.forEach(assumption -> notes.add("assumed: " + assumption));
        for (Tried tried : readings.subList(1, readings.size())) {
            notes.add(Text.format(
                    "%s with %s: %s%s",
                    Text.label(tried.fit()),
                    tried.reading(),
                    tried.gain(),
                    tried.support().map(support -> " (" + support + ")").orElse("")));
        }
        argument.filter(Argument::excludes).ifPresent(bound -> notes.add("ruled out as described: " + bound.text()));
        noise.ifPresent(paper -> notes.add(paper.toString()));
        return notes;
    }
}
