package org.batonsdr.app.cli;

import static java.util.Objects.requireNonNull;
import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.batonsdr.Text;
import org.batonsdr.app.launch.RunLauncher;
import org.batonsdr.app.launch.StudyRun;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Study;
import org.batonsdr.input.TextFile;
import org.batonsdr.live.controller.FileTransfer;
import org.batonsdr.live.controller.Job;
import org.batonsdr.live.traffic.Ports;
import org.batonsdr.network.Role;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Run an experiment live: a controller, the nodes, and the emulator or a rig's radios.",
        footer = {"  baton run goppa-15", "  baton run rs-15 --rig hw-configs/gnuradio-loopback.yaml"})
final class RunCommand extends ComputingCommand {
    private static final int LISTED_BLOCKS = 20;

    @Mixin
    private final ExperimentOptions options = new ExperimentOptions();

    @Mixin
    private final StudyOptions varied = new StudyOptions();

    @Mixin
    private final LiveOptions live = new LiveOptions();

    @Option(
            names = "--record",
            paramLabel = "NODE",
            split = ",",
            description = "Record a node's input as SigMF, in the results folder: destination, relay, ..")
    private final List<String> recordedNames = new ArrayList<>();

    @Option(
            names = "--send",
            paramLabel = "FILE",
            description = "Send this file at the sweep's first SNR. What arrives is written to the results folder.")
    private @Nullable Path send;

    @Mixin
    private final TrafficOptions traffic = new TrafficOptions();

    @Mixin
    private final ServingOptions serving = new ServingOptions();

    @Override
    public void run() {
        serving.check();
        Set<Role> recorded = recordedNames.stream().map(Role::parse).collect(Collectors.toSet());
        Optional<FileTransfer> transfer = Optional.ofNullable(send)
                .map(file -> new FileTransfer(TextFile.readBytes(file, FileTransfer.MAX_BYTES)));
        try (RunLauncher launcher = computing.launcher(Path.of("results"), false)) {
            Study study = options.load(varied, launcher.searches());
            Ports ports = traffic.open(LiveOptions.local(live.rig()));
            launcher.carry(ports);
            if (study.varies()) {
                require(
                        send == null && recorded.isEmpty() && ports.isEmpty(),
                        "%s takes one experiment, not a study; choose its values with --set",
                        !ports.isEmpty() ? "a run with datagrams" : send == null ? "--record" : "--send");
                live.listen(launcher, serving.access.load(), true, recorded);
                serving.serve(launcher);
                Watcher.follow(StudyRun.start(launcher, study, true, serving.out()), output, json -> {});
                return;
            }
            ResolvedExperiment experiment = study.resolveFirst(launcher.searches());
            live.listen(launcher, serving.access.load(), true, recorded);
            Job job = launcher.jobs(transfer, serving.out()).apply(experiment);
            serving.serve(launcher);
            DesignText.choice(experiment.spec().scheme()).ifPresent(launcher::announce);
            StudyRun run = new StudyRun(launcher.runLive(job, serving.out()));
            Watcher.follow(run, output, json -> {
                json.put("delivered_by", experiment.decoders().get(experiment.strongestDecoder()));
                transfer.ifPresent(file -> report(file, experiment, run.folder(), json));
            });
        }
    }

    private void report(FileTransfer transfer, ResolvedExperiment experiment, Path folder, ObjectNode json) {
        FileTransfer.Outcome outcome = transfer.outcome();
        Path received = folder.resolve("received-" + requireNonNull(send).getFileName());
        OutputFiles.write(received, outcome.content().toByteArray());
        List<Integer> bad = outcome.badBlocks();
        bad.forEach(json.putObject("file")
                .put("decoder", experiment.decoders().get(experiment.strongestDecoder()))
                .put("path", received.toString())
                .put("intact", bad.isEmpty())
                .put("blocks", outcome.blocks())
                .put("block_bytes", FileTransfer.BLOCK_BYTES)
                .putArray("bad_blocks")::add);
        output.println(
                bad.isEmpty()
                        ? "the file arrived intact: " + received
                        : Text.format(
                                "%d of %d blocks of %d bytes did not arrive, and are zeros in %s: %s%s",
                                bad.size(),
                                outcome.blocks(),
                                FileTransfer.BLOCK_BYTES,
                                received,
                                bad.subList(0, Math.min(LISTED_BLOCKS, bad.size())),
                                bad.size() > LISTED_BLOCKS ? " and more, which --json lists" : ""));
    }
}
