package org.batonsdr.results.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.batonsdr.Text;
import org.batonsdr.results.RoundCounts;

/** Says when a policy settled on which mode. It takes a run's rounds in order, and keeps only a few. Not thread-safe. */
public final class ModeTimeline implements Consumer<RoundCounts> {
    /** A mode that lasts fewer rounds was only tried, or took its turn. */
    private static final int SETTLED_ROUNDS = 5;

    private static final int MAX_SHOWN = 12;

    private record Stretch(String mode, double fromSeconds) {}

    private final List<Stretch> shown = new ArrayList<>();
    private long stretches;
    private String settled = "";
    private Stretch current = new Stretch("", 0);
    private long rounds;
    private double seconds;

    @Override
    public void accept(RoundCounts round) {
        if (!round.mode().equals(current.mode)) {
            current = new Stretch(round.mode(), seconds);
            rounds = 0;
        }
        if (++rounds == SETTLED_ROUNDS && !current.mode.equals(settled)) {
            settled = current.mode;
            if (++stretches <= MAX_SHOWN) {
                shown.add(current);
            }
        }
        seconds += round.airSeconds();
    }

    /** Empty for a run without modes, and for modes that took turns. */
    public Optional<String> line() {
        return shown.isEmpty()
                ? Optional.empty()
                : Optional.of(shown.stream()
                        .map(own -> Text.format("%s from %.1f s", own.mode, own.fromSeconds))
                        .collect(Collectors.joining(
                                ", ",
                                "modes: ",
                                stretches > MAX_SHOWN
                                        ? ", and " + (stretches - MAX_SHOWN) + " more in rounds.csv"
                                        : "")));
    }
}
