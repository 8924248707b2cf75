package org.batonsdr.papers;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** How many of some claims' gains got each verdict. */
public record Tally(Map<Verdict, Integer> counts) {
    public static Tally of(List<Reproduction.Checked> claims) {
        List<Verdict> verdicts = claims.stream()
                .flatMap(checked -> checked.outcome().finding().stream())
                .map(Finding::verdict)
                .toList();
        Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
        for (Verdict verdict : Verdict.values()) {
            counts.put(verdict, Collections.frequency(verdicts, verdict));
        }
        return new Tally(counts);
    }

    public int gains() {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }

    @Override
    public String toString() {
        return gains()
                + (gains() == 1 ? " gain: " : " gains: ")
                + counts.entrySet().stream()
                        .map(entry -> entry.getKey().words() + " " + entry.getValue())
                        .collect(Collectors.joining(", "));
    }
}
