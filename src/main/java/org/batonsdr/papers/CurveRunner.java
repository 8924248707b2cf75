package org.batonsdr.papers;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.Lazy;
import org.batonsdr.Text;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.Spectrum;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Resolver;
import org.batonsdr.experiment.yaml.ExperimentReader;
import org.batonsdr.notation.CodeNotation;
import org.batonsdr.results.PointCounts;
import org.batonsdr.simulation.LocalBatchRunner;
import org.batonsdr.statistics.DecoderCounts;
import org.batonsdr.statistics.Rate;

/** What the checks of the papers work with: presets, searches, and simulations that find where a curve crosses a BER. */
public final class CurveRunner {
    private static final double LOWEST_DB = -12;
    private static final double HIGHEST_DB = 60;
    private static final double MAX_STEP_DB = 4;
    private static final int SCOUTING_ERRORS = 30;
    private static final double DEEP_BER = 1e-4;

    /** In decades a dB. */
    private static final double STEEP = 0.4;

    private final SearchRunner searches;
    private final int threads;
    private final int errors;
    private final Map<List<String>, Trial> trials = new HashMap<>();

    /** Where a curve crosses a BER, with half the width of the 95% interval. The SNR is on the experiment's own axis. */
    record Crossing(double esn0Db, double uncertaintyDb) {}

    /** {@code errors} is the frame errors wanted at the point that decides a crossing. */
    public CurveRunner(SearchRunner searches, int threads, int errors) {
        this.searches = searches;
        this.threads = threads;
        this.errors = errors;
    }

    SearchRunner searches() {
        return searches;
    }

    LinearCode code(String name) {
        return new CodeNotation(Optional.empty(), searches).code(name);
    }

    /** A preset's scheme with this selection, and its search's best {@code listed} candidates. */
    Resolver.Design design(String preset, String select, int listed) {
        return new Resolver(searches)
                .design(
                        new ExperimentReader(searches)
                                .load(preset, List.of(select.contains("=") ? select : "scheme.select=" + select)),
                        listed);
    }

    /** One curve: a preset under one decoder, with some keys changed. */
    Trial trial(String preset, String decoder, String... overrides) {
        List<String> key = Stream.concat(Stream.of(preset, "decoders=" + decoder), Arrays.stream(overrides))
                .toList();
        return trials.computeIfAbsent(
                key,
                unused -> new Trial(new Lazy<>(() -> new Resolver(searches)
                        .resolve(new ExperimentReader(searches).load(preset, key.subList(1, key.size()))))));
    }

    /** The lowest weights of a spectrum, as in "4:1 6:6 10:50". */
    static String weights(Spectrum spectrum, int count) {
        return spectrum.nonZero().entrySet().stream()
                .skip(1)
                .limit(count)
                .map(entry -> entry.getKey() + ":" + entry.getValue())
                .collect(Collectors.joining(" "));
    }

    static String size(LinearCode code) {
        return Text.format("(%d,%d,%d)", code.n(), code.k(), code.distanceBound());
    }

    /** A search's winning selection, counted from {@code first}. */
    static List<Integer> winner(Resolver.Design design, int first) {
        return design.spec().maps().get(0).selection().orElseThrow().stream()
                .map(position -> position + first)
                .toList();
    }

    final class Trial {
        private final Lazy<ResolvedExperiment> setup;
        private final Map<Double, Optional<Crossing>> crossings = new HashMap<>();

        private Trial(Lazy<ResolvedExperiment> setup) {
            this.setup = setup;
        }

        Rate ber(double snrDb) {
            return measure(snrDb, errors, 100_000_000L, 0).ber().orElseThrow();
        }

        /** Ends early once the BER is known to lie below {@code floor}. */
        private DecoderCounts measure(double snrDb, int wantedErrors, long maxFrames, double floor) {
            PointCounts[] sum = {PointCounts.empty(setup.get())};
            new LocalBatchRunner(setup.get(), threads).run(snrDb, 0, maxFrames, tally -> {
                sum[0] = sum[0].plus(tally);
                DecoderCounts counts = sum[0].total(0);
                return counts.frameErrors() < wantedErrors
                        && (counts.bitErrors() >= floor * counts.bits()
                                || counts.ber().orElseThrow().high() >= floor);
            });
            return sum[0].total(0);
        }

        /** Empty if the curve floors above the BER. */
        Optional<Crossing> crossing(double ber) {
            return crossings.computeIfAbsent(ber, this::findCrossing);
        }

        /**
         * Walks down the curve, aiming each step by its slope, since a point far below the target would cost more than all
         * the others. One well-measured point near the target, and the slope from a decade above it, give the crossing.
         */
        private Optional<Crossing> findCrossing(double target) {
            double slope = STEEP;
            NavigableMap<Double, Rate> curve = new TreeMap<>();
            double snrDb = Math.max(
                    LOWEST_DB, setup.get().experiment().channel().snrDb().get(0) - 4);
            boolean near = false;
            for (int step = 0; step < 60 && snrDb < HIGHEST_DB; step++) {
                // The flatter the curve, the more errors the same precision in dB takes.
                int wanted = target < DEEP_BER
                        ? Math.max(SCOUTING_ERRORS, errors / 4)
                        : (int) (errors * Math.max(1, Math.min(10, Math.pow(STEEP / slope, 2))));
                Rate rate = measure(
                                snrDb,
                                near || curve.size() < 3 ? wanted : Math.max(SCOUTING_ERRORS, wanted / 2),
                                (long) (3 * wanted / target / 2),
                                target / 3)
                        .ber()
                        .orElseThrow();
                double value = Math.max(rate.value(), target / 30);
                curve.put(snrDb, new Rate(value, rate.low(), rate.high()));
                slope = slope(curve, snrDb);
                double missDb = Math.log10(value / target) / slope;
                if (Math.abs(Math.log10(value / target)) < 0.3 && curve.size() > 1) {
                    double spread = Math.log10(rate.high() / rate.low()) / 2 / slope;
                    return Optional.of(new Crossing(snrDb + missDb, Math.hypot(spread, 0.25 * missDb)));
                }
                // Curves steepen as they fall, so a step goes only most of the way.
                near = Math.abs(missDb) < MAX_STEP_DB;
                snrDb += Math.round(100
                                * Math.max(
                                        -MAX_STEP_DB,
                                        Math.min(
                                                MAX_STEP_DB,
                                                Math.abs(Math.log10(value / target)) > 1
                                                        ? 0.6 * missDb
                                                        : 0.85 * missDb)))
                        / 100.0;
            }
            return Optional.empty();
        }

        /** In decades a dB, from the nearest point whose rate is well apart. */
        private static double slope(NavigableMap<Double, Rate> curve, double snrDb) {
            double here = requireNonNull(curve.get(snrDb)).value();
            return curve.entrySet().stream()
                    .filter(other -> Math.abs(Math.log10(other.getValue().value() / here)) > 0.5)
                    .min(Comparator.comparingDouble(other -> Math.abs(other.getKey() - snrDb)))
                    .map(other ->
                            Math.max(0.02, Math.log10(other.getValue().value() / here) / (snrDb - other.getKey())))
                    .orElse(0.15);
        }
    }
}
