package org.batonsdr.live.controller;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.batonsdr.Text;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.network.Link;
import org.batonsdr.results.AirCounts;

/** What was measured of each link in a point's counted bursts, and how often it was not heard. Belongs to the controller's thread. */
final class LinkTally {
    /** A link that is erased less often than this is merely found again after a long fade. */
    private static final double NOTABLE_SHARE = 0.01;

    private final Map<String, AirCounts.Level> levels;
    private final Map<Link, Long> erasures = new LinkedHashMap<>();
    private long bursts;

    LinkTally(Map<String, AirCounts.Level> earlier) {
        levels = new TreeMap<>(earlier);
    }

    void clear() {
        levels.clear();
    }

    void add(BurstCounts burst) {
        bursts++;
        burst.getLanesList()
                .forEach(slot -> LinkMeter.linkOf(slot)
                        .ifPresent(
                                link -> add(link, new AirCounts.Level(slot.getSignalPower(), slot.getNoisePower()))));
        burst.getErasedList().stream()
                .flatMap(slot -> LinkMeter.linkOf(slot).stream())
                .distinct()
                .forEach(link -> {
                    add(link, AirCounts.Level.UNHEARD);
                    erasures.merge(link, 1L, Long::sum);
                });
    }

    private void add(Link link, AirCounts.Level level) {
        levels.merge(AirCounts.key(link), level, AirCounts.Level::plus);
    }

    void putAll(Map<String, AirCounts.Level> measured) {
        levels.putAll(measured);
    }

    Map<String, AirCounts.Level> levels() {
        return Map.copyOf(levels);
    }

    /** A line for each link that was often not heard, by a cause that names it. */
    Map<String, String> findings() {
        Map<String, String> findings = new LinkedHashMap<>();
        erasures.forEach((link, erased) -> {
            if (erased > NOTABLE_SHARE * bursts) {
                findings.put(
                        "unheard " + link,
                        Text.format(
                                "the link %s was %s; its slots count as erasures",
                                link, erased == bursts ? "not heard" : "not heard for a part of the time"));
            }
        });
        return findings;
    }
}
