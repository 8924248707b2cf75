package org.batonsdr.results.report;

import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.batonsdr.experiment.Settings;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;

/** One decoder at one point of one run. */
record Sample(Origin origin, PointResult point, int decoder) {
    /** A run, with the number of the folder that it came from. Two are the same only if they are one object. */
    static final class Origin {
        final int folder;
        final RunResult run;
        /** The resolved experiment's values, by their keys' paths. */
        final Map<String, JsonNode> settings;

        private final JsonNode tree;
        private final Map<String, JsonNode> at = new LinkedHashMap<>();

        Origin(int folder, RunResult run) {
            this.folder = folder;
            this.run = run;
            tree = Settings.of(YamlDocument.parse(run.experiment(), "the stored experiment"));
            settings = Differences.leaves(tree);
            run.at().forEach((key, value) -> at.put(key, Settings.parse(value)));
        }

        /** As it was varied, or else as the experiment has it. */
        Optional<JsonNode> value(String key) {
            return Optional.of(at.getOrDefault(key, tree.at("/" + key.replace('.', '/'))))
                    .filter(value -> !value.isMissingNode());
        }
    }

    /** With a {@code flow}, a run of several flows gives that one's counts, and a run of one is taken as it is. */
    static List<Sample> of(List<List<RunResult>> folders, Optional<String> flow) {
        List<String> names = folders.stream()
                .flatMap(List::stream)
                .flatMap(run -> run.flows().stream())
                .distinct()
                .toList();
        flow.ifPresent(name -> require(
                names.contains(name), "--flow %s: the runs have no such flow; %s", name, Spelling.advice(name, names)));
        List<Sample> samples = new ArrayList<>();
        for (int folder = 0; folder < folders.size(); folder++) {
            for (RunResult run : folders.get(folder)) {
                Origin origin = new Origin(folder, run);
                for (PointResult point : flow.map(name -> points(run, name)).orElse(run.points())) {
                    for (int decoder = 0; decoder < run.decoders().size(); decoder++) {
                        samples.add(new Sample(origin, point, decoder));
                    }
                }
            }
        }
        return samples;
    }

    private static List<PointResult> points(RunResult run, String flow) {
        List<String> flows = run.flows();
        if (flows.size() == 1) {
            return run.points();
        }
        require(
                flows.contains(flow),
                "--flow %s: the flows of %s are %s; leave that folder out",
                flow,
                run.name(),
                String.join(", ", flows));
        return run.points().stream()
                .map(point -> point.with(point.counts().ofFlow(flows.indexOf(flow)), point.stoppedBy()))
                .toList();
    }

    RunResult run() {
        return origin.run;
    }

    String decoderName() {
        return run().decoders().get(decoder).name();
    }

    double db(boolean perBit) {
        return perBit ? point.ebn0Db() : point.esn0Db();
    }
}
