package org.batonsdr.app.papers;

import java.util.List;
import java.util.stream.Stream;
import org.batonsdr.input.Value;

/** One way to read a gain: as that of {@code better} over the best of its rivals. Gains that share a reading give it one name. */
record Reading(String name, PaperCurve better, List<PaperCurve> rivals) {
    /** Changes the curves as an entry's {@code both}, and then its {@code better} and {@code over}, say. */
    Reading with(Value entry, List<PaperCurve> named) {
        return new Reading(
                entry.get("name").or(name, Value::text),
                better.with(entry.get("both"), named).with(entry.get("better"), named),
                rivals.stream()
                        .map(rival -> rival.with(entry.get("both"), named).with(entry.get("over"), named))
                        .toList());
    }

    PaperCurve rival() {
        return rivals.get(0);
    }

    Stream<PaperCurve> all() {
        return Stream.concat(Stream.of(better), rivals.stream());
    }

    Comparison compare(PaperStudies studies, double ber) {
        return new Comparison(all().map(curve -> studies.toBer(curve, ber)).toList());
    }
}
