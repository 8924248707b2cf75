package org.batonsdr.papers;

import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.statistics.Rate;

/**
 * Something that a paper states, and how to recompute it.
 *
 * @param printed the paper's value; empty for a measurement of Baton's own
 * @param simulated whether the check is a simulation, and so slow and statistical
 */
public record Claim(String what, String printed, boolean simulated, Supplier<Outcome> check) {
    /** A gain agrees if it lies within this of the printed one, plus its own uncertainty: the papers read theirs off plots. */
    private static final double GAIN_TOLERANCE_DB = 0.3;

    public record Outcome(String computed, boolean agrees) {}

    /** An exact result, compared as text. One that cannot be computed, since the paper's input is invalid, differs. */
    static Claim exact(String what, Object printed, Supplier<?> compute) {
        return new Claim(what, printed.toString(), false, () -> {
            try {
                String computed = String.valueOf(compute.get());
                return new Outcome(computed, computed.equals(printed.toString()));
            } catch (BadInputException e) {
                return new Outcome("nothing: " + String.valueOf(e.getMessage()).replaceAll(";.*", ""), false);
            }
        });
    }

    /** That {@code better} needs so many dB less than {@code worse} for a BER. */
    static Claim gain(String what, double printedDb, double ber, CurveRunner.Trial better, CurveRunner.Trial worse) {
        return gain(
                what,
                Text.number(printedDb) + " dB",
                ber,
                better,
                worse,
                (db, margin) -> Math.abs(db - printedDb) <= margin);
    }

    /** The same, where the paper says "more than". */
    static Claim gainOver(
            String what, double printedDb, double ber, CurveRunner.Trial better, CurveRunner.Trial worse) {
        return gain(
                what,
                "over " + Text.number(printedDb) + " dB",
                ber,
                better,
                worse,
                (db, margin) -> db >= printedDb - margin);
    }

    /** A gain that no paper prints. */
    static Claim measured(String what, double ber, CurveRunner.Trial better, CurveRunner.Trial worse) {
        return gain(what, "", ber, better, worse, (db, margin) -> true);
    }

    private static Claim gain(
            String what,
            String printed,
            double ber,
            CurveRunner.Trial better,
            CurveRunner.Trial worse,
            BiPredicate<Double, Double> agrees) {
        return new Claim(Text.format("%s at BER %.1e", what, ber), printed, true, () -> {
            Optional<CurveRunner.Crossing> first = better.crossing(ber);
            Optional<CurveRunner.Crossing> second = worse.crossing(ber);
            if (first.isEmpty() || second.isEmpty()) {
                return new Outcome(
                        "no gain: the " + (first.isEmpty() ? "better" : "worse") + " curve floors above this BER",
                        false);
            }
            double db = second.get().esn0Db() - first.get().esn0Db();
            double uncertainty =
                    Math.hypot(first.get().uncertaintyDb(), second.get().uncertaintyDb());
            return new Outcome(
                    Text.format(
                            "%.1f +- %.1f dB (Es/N0 %.1f against %.1f)",
                            db, uncertainty, first.get().esn0Db(), second.get().esn0Db()),
                    agrees.test(db, GAIN_TOLERANCE_DB + uncertainty));
        });
    }

    /** A BER at an SNR, which agrees if the printed one is within a factor of 1.5 of its interval. */
    static Claim ber(String what, double printed, double snrDb, CurveRunner.Trial trial) {
        return new Claim(
                Text.format("%s at %s dB", what, Text.number(snrDb)), Text.format("%.1e", printed), true, () -> {
                    Rate rate = trial.ber(snrDb);
                    return new Outcome(
                            Text.format("%.1e (%.1e to %.1e)", rate.value(), rate.low(), rate.high()),
                            printed >= rate.low() / 1.5 && printed <= rate.high() * 1.5);
                });
    }
}
