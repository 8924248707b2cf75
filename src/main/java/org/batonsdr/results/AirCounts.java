package org.batonsdr.results;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;

/**
 * What a live point records besides its errors. The frames counted, missed and dropped should add up to those sent.
 *
 * @param sent the frames that the source says it sent; empty where it was not asked, as in a replay
 * @param missed frames that the destination did not acquire
 * @param dropped frames lost to a host: a late burst, an overflow, a restart
 * @param levels for each link, by its {@link #key}, the sums of what its receiver measured in each counted burst; zeros if it never heard the sender
 * @param relay the relay that was chosen as the best, or empty
 */
public record AirCounts(OptionalLong sent, long missed, long dropped, Map<String, Level> levels, String relay) {
    static final AirCounts NONE = new AirCounts(0, 0, Map.of(), "");

    /** A link's key among the levels: one that ends at the destination goes by its sender alone. */
    public static String key(Link link) {
        return link.to().equals(Role.DESTINATION) ? link.from().name() : link.toString();
    }

    /** What was measured of each link. */
    public Map<Link, Level> links() {
        Map<Link, Level> links = new TreeMap<>(Comparator.comparing(Link::from).thenComparing(Link::to));
        levels.forEach((key, level) -> {
            String[] ends = key.split("-", 2);
            links.put(new Link(new Role(ends[0]), ends.length > 1 ? new Role(ends[1]) : Role.DESTINATION), level);
        });
        return links;
    }

    /** Without a count from the source. */
    public AirCounts(long missed, long dropped, Map<String, Level> levels, String relay) {
        this(OptionalLong.empty(), missed, dropped, levels, relay);
    }

    /** Sums of signal and noise power at the matched filter's output, for each receive antenna. */
    public record Level(double signal, double noise) {
        public static final Level UNHEARD = new Level(0, 0);

        public boolean isHeard() {
            return noise > 0;
        }

        public Level plus(Level other) {
            return new Level(signal + other.signal, noise + other.noise);
        }

        public Optional<Double> esn0Db() {
            return signal > 0 && noise > 0 ? Optional.of(Decibels.of(signal / noise)) : Optional.empty();
        }
    }

    public Optional<Double> measuredDb(String sender) {
        return Optional.ofNullable(levels.get(sender)).flatMap(Level::esn0Db);
    }
}
