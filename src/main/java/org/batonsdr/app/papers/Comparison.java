package org.batonsdr.app.papers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.results.report.DbEstimate;

/** How much less SNR the first of some curves needs than the best of the others. */
record Comparison(List<MeasuredCurve> curves) {
    /** For a figure that is reported for its own sake. */
    static final double FINE_DB = 0.15;
    /** For one that only has to be told from a printed gain. */
    static final double ROUGH_DB = 0.3;
    /** A gain that is vaguer than this gets more frames, even if it plainly differs. */
    static final double VAGUE_DB = 1;

    MeasuredCurve better() {
        return curves.get(0);
    }

    Stream<MeasuredCurve> rivals() {
        return curves.stream().skip(1);
    }

    MeasuredCurve nearest() {
        return rivals().min(Comparator.comparingDouble(rival -> rival.snr().low()))
                .orElseThrow();
    }

    DbEstimate gain() {
        return rivals().map(better()::gainOver).reduce(DbEstimate::min).orElseThrow();
    }

    /**
     * Simulates on until half the gain's interval is {@code sureDb}, or the frames allowed are spent. A gain that is
     * {@code unclear} goes further, and gets more frames.
     */
    Comparison sharpened(PaperStudies studies, double sureDb, Predicate<DbEstimate> unclear) {
        DbEstimate gain = gain();
        boolean needed = unclear.test(gain);
        if (!needed && gain.halfWidth() <= sureDb) {
            return this;
        }
        // The vaguer curve may settle the matter alone, and while it has no crossing nothing else can.
        List<MeasuredCurve> vaguestFirst = Stream.of(better(), nearest())
                .sorted(Comparator.comparingDouble(curve -> -curve.snr().halfWidth()))
                .toList();
        for (MeasuredCurve curve :
                vaguestFirst.subList(0, vaguestFirst.get(0).snr().isFinite() ? 2 : 1)) {
            Optional<Effort> more = curve.nextEffort(needed);
            if (more.isPresent()) {
                List<MeasuredCurve> surer = new ArrayList<>(curves);
                surer.set(
                        curves.indexOf(curve),
                        studies.sweep(curve.curve(), more.get(), curve.quantity(), curve.target()));
                return new Comparison(surer).sharpened(studies, sureDb, unclear);
            }
        }
        return this;
    }

    /** Such as "0.6 +- 0.1 dB (Es/N0 5.0 against 5.6)". */
    String describe() {
        boolean perBit = better().experiment().channel().perBit();
        return Text.format(
                "%s (%s %s against %s)",
                gain(),
                perBit ? "Eb/N0" : better().curve().shiftDb() == 0 ? "Es/N0" : "SNR",
                place(better().snr()),
                rivals().map(rival -> place(rival.snr())
                                + (curves.size() > 2 ? " for " + rival.curve().name() : ""))
                        .collect(Collectors.joining(", ")));
    }

    private static String place(DbEstimate snr) {
        return snr.isFinite() ? Text.format("%.1f", snr.db()) : snr.toString().replace(" dB", "");
    }
}
