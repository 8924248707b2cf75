package org.batonsdr.papers;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.statistics.Rate;

/**
 * Something that a paper states, and how to recompute it.
 *
 * @param printed the paper's value; empty for a measurement of Baton's own
 * @param simulated whether the check is a simulation, and so slow and statistical
 * @param figure the figure that it was read from
 */
public record Claim(String what, String printed, boolean simulated, OptionalInt figure, Supplier<Outcome> check) {
    /**
     * What came out, under the paper's own reading.
     *
     * @param finding for a quoted gain
     * @param warnings of the experiments behind it, such as that a code can correct more than its decoder does
     */
    public record Outcome(String computed, Fit fit, Optional<Finding> finding, List<String> warnings) {
        public boolean agrees() {
            return fit == Fit.FITS;
        }
    }

    /** An exact result, compared as text. One that cannot be computed, since the paper's input is invalid, differs. */
    static Claim exact(String what, Object printed, Supplier<?> compute) {
        return new Claim(what, printed.toString(), false, OptionalInt.empty(), () -> {
            String computed;
            try {
                computed = String.valueOf(compute.get());
            } catch (BadInputException e) {
                computed = "nothing: " + String.valueOf(e.getMessage()).replaceAll(";.*", "");
            }
            return new Outcome(
                    computed,
                    computed.equals(printed.toString()) ? Fit.FITS : Fit.DIFFERS,
                    Optional.empty(),
                    List.of());
        });
    }

    static Claim gain(Gain gain, GainJudge judge, CurveRunner runner) {
        String what = atBer(gain.what(), gain.quote().ber());
        return new Claim(what, gain.quote().toString(), true, OptionalInt.of(gain.figure()), () -> {
            Finding finding = judge.judge(gain);
            Stream<Trial> trials =
                    gain.readings().stream().limit(finding.readings().size()).flatMap(Gain.Reading::curves);
            Finding.Tried own = finding.readings().get(0);
            return new Outcome(own.computed(), own.fit(), Optional.of(finding), warnings(runner, trials));
        });
    }

    /** A gain that no paper prints. */
    static Claim measured(String what, double ber, Trial better, Trial worse, CurveRunner runner) {
        return new Claim(atBer(what, ber), "", true, OptionalInt.empty(), () -> {
            Comparison comparison = new Comparison(
                            Follower.ofBer(runner, better, ber), Follower.ofBer(runner, worse, ber))
                    .sharpened(Comparison.FINE_DB, gain -> gain.halfWidth() > Quote.TOLERANCE_DB);
            return new Outcome(
                    GainJudge.describe(runner, comparison),
                    Fit.FITS,
                    Optional.empty(),
                    warnings(runner, Stream.of(better, worse)));
        });
    }

    static Claim rate(QuotedRate quoted, CurveRunner runner) {
        String what = Text.format("%s at %s dB", quoted.what(), Text.number(quoted.snrDb()));
        return new Claim(what, Text.format("%.1e", quoted.ber()), true, OptionalInt.of(quoted.figure()), () -> {
            Rate rate = quoted.measure(runner);
            return new Outcome(
                    Text.format("%.1e (%.1e to %.1e)", rate.value(), rate.low(), rate.high()),
                    quoted.fit(rate),
                    Optional.empty(),
                    warnings(runner, Stream.of(quoted.trial())));
        });
    }

    private static String atBer(String what, double ber) {
        return Text.format("%s at BER %.1e", what, ber);
    }

    static List<String> warnings(CurveRunner runner, Stream<Trial> trials) {
        return trials.flatMap(trial -> runner.setup(trial).warnings().stream())
                .distinct()
                .toList();
    }
}
