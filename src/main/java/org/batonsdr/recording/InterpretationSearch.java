package org.batonsdr.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.batonsdr.Progress;

/**
 * Finds how a recording must be taken, by letting a receiver listen to a short piece of it in each likely way. Only headers
 * and known symbols are judged, never payload, so the choice cannot flatter an error rate.
 *
 * @param sampleRate the link's
 * @param carrierHz where the experiment says that the signal is
 * @param live whether a node made the recording, which must then be heard as the node heard it if it can be
 * @param trialTicks how much the {@code trial} listens to
 */
public record InterpretationSearch(
        double sampleRate,
        double symbolRate,
        double carrierHz,
        boolean live,
        long trialTicks,
        Function<Playback, Heard> trial) {
    /** Where to listen, as shares of the recording: the signal may start late or end early. */
    private static final double[] PLACES = {0, 0.5, 0.25, 0.75, 0.125, 0.875, 0.375, 0.625};

    /** A signal this many symbol rates from the centre is left to the receiver. */
    private static final double NEAR = 0.04;

    /** What a receiver made of a piece: the bursts that it confirmed, their ratio of signal to noise, and their carrier. */
    public record Heard(int bursts, double snr, double offsetHz) {
        /** By more than chance: two bursts, or as many bursts and 1 dB. */
        boolean beats(Heard other) {
            return bursts > 0
                    && (other.bursts == 0
                            || bursts > other.bursts + 1
                            || (bursts >= other.bursts - 1 && snr > 1.26 * other.snr));
        }
    }

    private record Tried(Interpretation interpretation, Heard heard) {}

    /** The file as it stands, unless another way is clearly better. */
    public Interpretation find(SampleFile file) {
        long ticks;
        try (Playback whole = new Playback(file, Interpretation.stated(file), sampleRate)) {
            ticks = whole.ticks();
        }
        long places = Math.min(PLACES.length, 1 + ticks / trialTicks);
        Optional<Interpretation> found = Optional.empty();
        for (int place = 0; place < places && found.isEmpty(); place++) {
            found = at(file, PLACES[place]);
            Progress.report("looking for the signal", found.isPresent() ? 1 : (place + 1.0) / places);
        }
        return found.orElse(Interpretation.stated(file));
    }

    private Optional<Interpretation> at(SampleFile file, double from) {
        List<SampleType> types = Stream.concat(Stream.of(file.type()), Survey.betterTypes(file, from).stream())
                .toList();
        double declaredHz = carrierHz - file.frequencyHz();
        boolean inBand = Math.abs(declaredHz) < file.sampleRate().orElse(sampleRate) / 2;
        List<Double> offsets = inBand && declaredHz != 0 ? List.of(0.0, declaredHz) : List.of(0.0);
        Function<Boolean, List<Interpretation>> declared = swapped -> types.stream()
                .flatMap(type -> offsets.stream().map(offset -> new Interpretation(type, swapped, offset)))
                .toList();
        Optional<Tried> best = best(Optional.empty(), file, declared.apply(false), from)
                .or(() -> best(Optional.empty(), file, declared.apply(true), from));
        // Far from the centre a signal may be heard and yet have lost a part of its band to the resampler.
        if (best.filter(tried -> isCentred(tried.heard) || isAsRecorded(tried.interpretation, file))
                .isEmpty()) {
            List<SampleType> left =
                    best.map(tried -> List.of(tried.interpretation.type())).orElse(types);
            best = best(best, file, fromSpectrum(file, left, from), from);
        }
        return best.map(Tried::interpretation);
    }

    private boolean isCentred(Heard heard) {
        return Math.abs(heard.offsetHz) < NEAR * symbolRate;
    }

    private boolean isAsRecorded(Interpretation interpretation, SampleFile file) {
        return live && interpretation.equals(Interpretation.stated(file)) && Playback.ratio(file, sampleRate) == 1;
    }

    private List<Interpretation> fromSpectrum(SampleFile file, List<SampleType> types, double from) {
        List<Interpretation> found = new ArrayList<>();
        for (SampleType type : types) {
            for (double centreHz : Survey.bands(file, type, sampleRate, symbolRate, from)) {
                if (Math.abs(centreHz) >= NEAR * symbolRate) {
                    found.add(new Interpretation(type, false, centreHz));
                    found.add(new Interpretation(type, true, -centreHz));
                }
            }
        }
        return found;
    }

    /** Of those heard equally well, the first that is centred, or else the first. */
    private Optional<Tried> best(Optional<Tried> sofar, SampleFile file, List<Interpretation> candidates, double from) {
        Optional<Tried> best = sofar;
        for (Interpretation candidate : candidates) {
            try (Playback playback = new Playback(file, candidate, sampleRate, from)) {
                Heard heard = trial.apply(playback);
                Heard most = best.map(Tried::heard).orElse(new Heard(0, 0, 0));
                if (heard.beats(most)
                        || (heard.bursts > 0 && !most.beats(heard) && isCentred(heard) && !isCentred(most))) {
                    best = Optional.of(new Tried(candidate, heard));
                }
            }
        }
        return best;
    }
}
