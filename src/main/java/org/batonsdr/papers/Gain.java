package org.batonsdr.papers;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A gain that a paper quotes, and the ways to look for it.
 *
 * @param readings the paper's own, and then any others
 * @param bound what may show that it cannot hold as the paper describes it
 * @param assumptions what Baton had to choose, since the paper does not say
 */
record Gain(
        String what, int figure, Quote quote, List<Reading> readings, Optional<Bound> bound, List<String> assumptions) {
    static final String OWN = "the paper's own";

    /** The gain is that of {@code better} over the best of its rivals. Gains that share a reading give it the same name. */
    record Reading(String name, Trial better, List<Trial> rivals) {
        Stream<Trial> curves() {
            return Stream.concat(Stream.of(better), rivals.stream());
        }
    }

    static Gain of(String what, int figure, Quote quote, Trial better, Trial... rivals) {
        return new Gain(
                what, figure, quote, List.of(new Reading(OWN, better, List.of(rivals))), Optional.empty(), List.of());
    }

    Gain or(String reading, Trial better, Trial... rivals) {
        List<Reading> more = Stream.concat(readings.stream(), Stream.of(new Reading(reading, better, List.of(rivals))))
                .toList();
        return new Gain(what, figure, quote, more, bound, assumptions);
    }

    /** Another reading, which changes the same keys in every curve of the paper's own. */
    Gain orWith(String reading, String... keys) {
        return or(
                reading,
                own().better().with(keys),
                own().rivals().stream().map(rival -> rival.with(keys)).toArray(Trial[]::new));
    }

    Gain boundedBy(Bound newBound) {
        return new Gain(what, figure, quote, readings, Optional.of(newBound), assumptions);
    }

    Gain readFrom(long frames) {
        return new Gain(what, figure, quote.readFrom(frames), readings, bound, assumptions);
    }

    Gain assuming(String... more) {
        return new Gain(
                what,
                figure,
                quote,
                readings,
                bound,
                Stream.concat(assumptions.stream(), Stream.of(more)).toList());
    }

    Reading own() {
        return readings.get(0);
    }
}
