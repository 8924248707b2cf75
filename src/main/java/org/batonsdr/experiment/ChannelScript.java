package org.batonsdr.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.batonsdr.network.Link;

/**
 * How the emulator's links change while a point is counted. Second 0 is the point's first counted round. Immutable.
 *
 * @param tracks by link; one that is listed in a single direction holds for both
 */
public record ChannelScript(Map<Link, Track> tracks) {
    public static final ChannelScript NONE = new ChannelScript(Map.of());

    /** One link's mean Es/N0 over time. It keeps its last level for ever. */
    public sealed interface Track {
        double esn0Db(double settingDb, double seconds);

        double peakDb(double settingDb);

        double endSeconds();
    }

    /** From a second on, a link lies {@code gainDb} from its setting. It gets there in {@code rampSeconds}, linearly in dB. */
    public record Step(double atSeconds, double gainDb, double rampSeconds) {
        double endSeconds() {
            return atSeconds + rampSeconds;
        }
    }

    /** In order of time, and none before the last one's ramp has ended. */
    public record Steps(List<Step> steps) implements Track {
        @Override
        public double esn0Db(double settingDb, double seconds) {
            int begun = countUpTo(seconds, steps.size(), index -> steps.get(index).atSeconds);
            if (begun == 0) {
                return settingDb;
            }
            Step step = steps.get(begun - 1);
            double fromDb = begun == 1 ? 0 : steps.get(begun - 2).gainDb;
            double share = seconds < step.endSeconds() ? (seconds - step.atSeconds) / step.rampSeconds : 1;
            return settingDb + fromDb + share * (step.gainDb - fromDb);
        }

        private static int countUpTo(double limit, int size, IntToDoubleFunction rising) {
            int low = 0;
            int high = size;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (rising.applyAsDouble(middle) <= limit) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }

        @Override
        public double peakDb(double settingDb) {
            return settingDb + steps.stream().mapToDouble(Step::gainDb).reduce(0, Math::max);
        }

        @Override
        public double endSeconds() {
            return steps.get(steps.size() - 1).endSeconds();
        }
    }

    /** Measured levels at even times from second 0. They take the place of the link's setting. */
    public record Trace(double everySeconds, List<Double> levelsDb) implements Track {
        @Override
        public double esn0Db(double settingDb, double seconds) {
            // The margin keeps a round of the measured length on its own level, whatever its time was rounded to.
            return levelsDb.get((int) Math.min(levelsDb.size() - 1, seconds / everySeconds + 0.01));
        }

        @Override
        public double peakDb(double settingDb) {
            return levelsDb.stream().reduce(settingDb, Math::max);
        }

        @Override
        public double endSeconds() {
            return everySeconds * (levelsDb.size() - 0.01);
        }
    }

    public boolean isEmpty() {
        return tracks.isEmpty();
    }

    public Optional<Track> of(Link link) {
        return Optional.ofNullable(tracks.getOrDefault(link, tracks.get(link.reversed())));
    }

    /** Whether it plays levels that were measured. */
    public boolean isMeasured() {
        return tracks.values().stream().anyMatch(Trace.class::isInstance);
    }

    /** When its last change is over. */
    public double endSeconds() {
        return tracks.values().stream().mapToDouble(Track::endSeconds).max().orElse(0);
    }

    /** As a file lists it. A trace is one string, since a document may hold only so many values. */
    List<YamlSection> entries() {
        List<YamlSection> entries = new ArrayList<>();
        tracks.forEach((link, track) -> {
            if (track instanceof Steps listed) {
                listed.steps.forEach(step -> entries.add(new YamlSection()
                        .put("at", step.atSeconds)
                        .put("link", link.toString())
                        .put("gain_db", step.gainDb)
                        .putUnless("ramp", step.rampSeconds, 0.0)));
            } else if (track instanceof Trace trace) {
                entries.add(new YamlSection()
                        .put("link", link.toString())
                        .put("every", trace.everySeconds)
                        .put(
                                "esn0_db",
                                trace.levelsDb.stream().map(String::valueOf).collect(Collectors.joining(" "))));
            }
        });
        return entries;
    }
}
