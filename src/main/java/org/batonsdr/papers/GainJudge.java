package org.batonsdr.papers;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.batonsdr.Text;

/** Gives the verdicts on one paper's gains. Each depends on its own simulations alone, whichever others were asked for. */
final class GainJudge {
    private final CurveRunner runner;
    private final List<Gain> gains;
    private final Map<List<?>, Comparison> comparisons = new HashMap<>();

    GainJudge(CurveRunner runner, List<Gain> gains) {
        this.runner = runner;
        this.gains = gains;
    }

    Finding judge(Gain gain) {
        Finding.Tried own = tryReading(gain, gain.own());
        if (own.fit() == Fit.FITS) {
            return new Finding(Verdict.AGREES, List.of(own), Optional.empty(), Optional.empty(), gain.assumptions());
        }
        List<Finding.Tried> all = gain.readings().stream()
                .map(reading -> tryReading(gain, reading))
                .toList();
        Optional<Finding.Argument> argument = gain.bound().map(bound -> bound.argue(runner, gain));
        Verdict verdict = Verdict.of(
                own.fit(),
                all.stream().skip(1).map(Finding.Tried::fit).toList(),
                argument.filter(Finding.Argument::excludes).isPresent());
        Optional<Finding.Noise> noise =
                verdict == Verdict.UNEXPLAINED || verdict == Verdict.UNDECIDED ? noise(gain) : Optional.empty();
        return new Finding(noise.isPresent() ? Verdict.UNDECIDED : verdict, all, argument, noise, gain.assumptions());
    }

    /** The paper's own sampling error, if that spans the difference. It never makes a gain agree. */
    private Optional<Finding.Noise> noise(Gain gain) {
        Quote quote = gain.quote();
        if (quote.frames().isEmpty()) {
            return Optional.empty();
        }
        long frames = quote.frames().getAsLong();
        Comparison own = compare(gain, gain.own());
        Sweep better = own.better().sweep();
        double spreadDb = Math.hypot(
                better.readingSpreadDb(frames, quote.ber()),
                own.nearest().sweep().readingSpreadDb(frames, quote.ber()));
        return quote.isWithin(spreadDb, own.gain())
                ? Optional.of(new Finding.Noise(frames, better.lostFrames(frames, quote.ber()), spreadDb))
                : Optional.empty();
    }

    private Finding.Tried tryReading(Gain gain, Gain.Reading reading) {
        Comparison comparison = compare(gain, reading);
        Fit fit = gain.quote().fit(comparison.gain());
        Optional<Finding.Support> support = fit == Fit.FITS && !reading.equals(gain.own())
                ? Optional.of(support(reading.name()))
                : Optional.empty();
        return new Finding.Tried(reading.name(), comparison.gain(), describe(runner, comparison), fit, support);
    }

    private Finding.Support support(String name) {
        List<Fit> fits = gains.stream()
                .flatMap(gain -> gain.readings().stream()
                        .filter(reading -> reading.name().equals(name))
                        .map(reading -> gain.quote().fit(compare(gain, reading).gain())))
                .toList();
        return new Finding.Support((int) fits.stream().filter(Fit.FITS::equals).count(), fits.size());
    }

    Comparison compare(Gain gain, Gain.Reading reading) {
        Quote quote = gain.quote();
        return comparisons.computeIfAbsent(
                List.of(quote, reading),
                unused -> new Comparison(
                                Follower.ofBer(runner, reading.better(), quote.ber()),
                                reading.rivals().stream()
                                        .map(rival -> Follower.ofBer(runner, rival, quote.ber()))
                                        .toList())
                        .sharpened(
                                reading.equals(gain.own()) ? Comparison.FINE_DB : Comparison.ROUGH_DB,
                                estimate -> quote.fit(estimate) == Fit.UNCLEAR
                                        || (reading.equals(gain.own())
                                                && !quote.atLeast()
                                                && estimate.isFinite()
                                                && estimate.halfWidth() > Comparison.VAGUE_DB)));
    }

    /** Such as "0.6 +- 0.1 dB (Es/N0 5.0 against 5.6)". */
    static String describe(CurveRunner runner, Comparison comparison) {
        boolean perBit =
                runner.setup(comparison.better().trial()).experiment().channel().perBit();
        return Text.format(
                "%s (%s %s against %s)",
                comparison.gain(),
                perBit ? "Eb/N0" : comparison.better().trial().shiftDb() == 0 ? "Es/N0" : "SNR",
                place(comparison.better().snr()),
                comparison.rivals().stream()
                        .map(rival -> place(rival.snr())
                                + (comparison.rivals().size() > 1
                                        ? " for " + rival.trial().label()
                                        : ""))
                        .collect(Collectors.joining(", ")));
    }

    private static String place(Estimate snr) {
        return snr.isFinite() ? Text.format("%.1f", snr.db()) : snr.toString().replace(" dB", "");
    }
}
