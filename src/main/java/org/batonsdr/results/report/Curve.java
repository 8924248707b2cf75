package org.batonsdr.results.report;

import java.util.List;
import java.util.Optional;
import org.batonsdr.Text;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.statistics.Rate;

/** One decoder's error rate against SNR, or whatever else a {@link Figure} shows, in order of x. */
public record Curve(String label, RunResult.Level level, List<Point> points) {
    /**
     * A value with its 95% interval. Crossings and gains take {@code x} to be in dB.
     *
     * @param source the frames that an error rate was counted on, if they are known
     */
    public record Point(double x, Rate rate, Optional<Source> source) {
        public Point(double x, Rate rate) {
            this(x, rate, Optional.empty());
        }

        boolean isWeighted() {
            return rate.weighted();
        }

        /** How far two points' rates err together: not at all, unless they are two decoders' of the same frames. */
        double correlation(Point other) {
            return source.flatMap(own -> other.source
                            .filter(theirs -> theirs.frames().equals(own.frames()))
                            .map(theirs ->
                                    own.counts().correlation(own.decoder(), theirs.decoder(), own.frameErrors())))
                    .orElse(0.0);
        }
    }

    /** {@code frames} is equal for the decoders of one point of one run, and for no others. */
    public record Source(Object frames, PointCounts counts, int decoder, boolean frameErrors) {}

    /** How much less SNR {@code better} needs than {@code worse} for some error rate, and half its 95% interval, in dB. */
    public record Gain(String better, String worse, double db, double uncertaintyDb) {}

    /** Where a curve passes an error rate, and half the 95% interval of that, in dB: infinite if its points do not bound it. */
    public record Crossing(double db, double uncertaintyDb) {}

    /** The label without its level. */
    String subject() {
        return label.replaceFirst(", " + Text.label(level) + "$", "");
    }

    /** Where the curve last falls through a rate, between two points with errors. It is never extrapolated. */
    public Optional<Crossing> crossing(double rate) {
        return Interpolation.of(points, rate).map(at -> new Crossing(at.db(), at.uncertaintyDb()));
    }
}
