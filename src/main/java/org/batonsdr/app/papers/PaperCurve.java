package org.batonsdr.app.papers;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.app.launch.StudyCase;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.experiment.ChannelSpec;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.ExperimentReader;
import org.batonsdr.experiment.Presets;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.input.Value;
import org.batonsdr.input.YamlDocument;

/**
 * One curve as a paper's file gives it: a preset with some keys set. Its {@code channel.snr_db} are the SNRs that it may be
 * simulated at, and its {@code stop.max_frames} the limit at the default effort.
 *
 * @param keys their paths and values, in the order in which they are set
 * @param shiftDb what is added to the experiment's SNR to give the figure's
 * @param relayDb the SNR of the relay's link to the destination on the figure's axis, if that does not follow the sweep
 */
record PaperCurve(
        String name, String preset, List<Map.Entry<String, Value>> keys, double shiftDb, Optional<Double> relayDb) {
    static final PaperCurve BLANK = new PaperCurve("", "", List.of(), 0, Optional.empty());

    /** Applies a list of changes in order. A section sets keys, and a name starts again from that one of {@code named}. */
    PaperCurve with(Value changes, List<PaperCurve> named) {
        PaperCurve curve = this;
        for (Value change : Paper.items(changes)) {
            if (!change.isSection()) {
                curve = named.stream()
                        .filter(other -> other.name.equals(change.text()))
                        .findFirst()
                        .orElseThrow(() -> change.error("the figure has no curve '" + change.text() + "'"));
            }
            for (String key : change.keys()) {
                curve = curve.with(key, change.get(key));
            }
        }
        return curve;
    }

    PaperCurve with(String key, Value value) {
        return switch (key) {
            case "name" -> new PaperCurve(value.text(), preset, keys, shiftDb, relayDb);
            case "preset" -> new PaperCurve(name, value.text(), keys, shiftDb, relayDb);
            case "shift_db" -> new PaperCurve(name, preset, keys, Paper.decibels(value), relayDb);
            case "relay_db" -> new PaperCurve(name, preset, keys, shiftDb, Optional.of(Paper.decibels(value)));
            default -> {
                var more = Stream.concat(keys.stream(), Stream.of(Map.entry(key, value)));
                yield new PaperCurve(name, preset, more.toList(), shiftDb, relayDb);
            }
        };
    }

    /** A file in the working folder never stands in for the preset of its name. */
    Experiment read(SearchRunner searches) {
        Value document = YamlDocument.parse(Presets.text(preset).orElseThrow(), preset + ".yaml");
        for (Map.Entry<String, Value> key : keys) {
            document = document.with(key.getKey(), key.getValue());
        }
        return new ExperimentReader(searches).read(document, preset);
    }

    /** The curve as a study has it: one case, or one for each SNR where the relay's link stands still. */
    List<StudyCase> cases(ResolvedExperiment whole, List<Double> snrDb) {
        return relayDb.isEmpty()
                ? List.of(StudyCase.named(name, at(whole, snrDb)))
                : snrDb.stream()
                        .map(db -> StudyCase.named(
                                Text.format("%s, source at %.1f", name, db + shiftDb), at(whole, List.of(db))))
                        .toList();
    }

    /** The curve's experiment at some of its SNRs. Where the relay's link stands still, that can only be one. */
    ResolvedExperiment at(ResolvedExperiment whole, List<Double> snrDb) {
        ChannelSpec channel = whole.channel().withSweep(snrDb);
        if (relayDb.isPresent()) {
            channel = channel.withRelayGain(Math.round(1000 * (relayDb.get() - shiftDb - snrDb.get(0))) / 1000.0);
        }
        return new ResolvedExperiment(whole.spec().with(channel), whole.scheme(), whole.methods(), whole.warnings());
    }
}
