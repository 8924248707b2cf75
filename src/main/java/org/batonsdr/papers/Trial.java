package org.batonsdr.papers;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.batonsdr.Text;

/**
 * One curve: a preset under one decoder, with some keys changed.
 *
 * @param frames the most that a point may take at the default effort, which is a second or two of one core
 * @param shiftDb what is added to the experiment's SNR to give the figure's
 * @param relayDb the SNR of the relay's link to the destination, if that does not follow the sweep
 */
record Trial(
        String label,
        String preset,
        List<String> keys,
        Grid grid,
        long frames,
        double shiftDb,
        OptionalDouble relayDb) {
    /** The SNRs at which a curve may be simulated. A step should be no more than a decade of its rate. */
    record Grid(double fromDb, double stepDb, double toDb) {}

    static Trial of(String preset, String decoder, Grid grid, long frames) {
        return new Trial(preset, preset, List.of("decoders=" + decoder), grid, frames, 0, OptionalDouble.empty());
    }

    /** Each key is written as for {@code --set}. */
    Trial with(String... more) {
        return new Trial(
                label, preset, Stream.concat(keys.stream(), Stream.of(more)).toList(), grid, frames, shiftDb, relayDb);
    }

    Trial named(String name) {
        return new Trial(name, preset, keys, grid, frames, shiftDb, relayDb);
    }

    Trial on(Grid newGrid, long newFrames) {
        return new Trial(label, preset, keys, newGrid, newFrames, shiftDb, relayDb);
    }

    Trial shifted(double db) {
        return new Trial(label, preset, keys, grid, frames, shiftDb + db, relayDb);
    }

    Trial withRelayAt(double db) {
        return new Trial(label, preset, keys, grid, frames, shiftDb, OptionalDouble.of(db));
    }

    List<String> keysAt(double snrDb) {
        return relayDb.isEmpty()
                ? keys
                : with(Text.format("channel.relay_gain_db=%.3f", relayDb.getAsDouble() - snrDb)).keys;
    }

    boolean isSameCurve(Trial other) {
        return named("").equals(other.named(""));
    }
}
