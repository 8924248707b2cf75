package org.batonsdr.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.app.launch.RunLauncher;
import org.batonsdr.experiment.ChannelSpec;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.live.controller.Flowgraphs;
import org.batonsdr.live.controller.Job;
import org.batonsdr.live.controller.RigCheck;
import org.batonsdr.live.protocol.Addresses;
import org.batonsdr.live.rig.Flowgraph;
import org.batonsdr.live.rig.Rig;
import org.batonsdr.live.rig.RigReader;
import org.batonsdr.live.rig.VirtualRadios;
import org.batonsdr.results.Run;
import org.batonsdr.results.report.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rig",
        description = "Make a rig's GNU Radio flowgraphs, or check its radios.",
        synopsisSubcommandLabel = "COMMAND",
        footer = "  baton rig flowgraphs hw-configs/b210.yaml --out flowgraphs",
        subcommands = {RigCommand.MakeFlowgraphs.class, RigCommand.Check.class})
final class RigCommand {
    private RigCommand() {}

    /** A rig, and the experiment that says which of its nodes and antennas are needed. */
    static final class RigAndExperiment {
        @Parameters(index = "0", paramLabel = "RIG", description = "The rig file.")
        private Path file = Path.of("");

        @Parameters(
                index = "1",
                arity = "0..1",
                paramLabel = "EXPERIMENT",
                description = "Which nodes and antennas to use (default: one relay, one antenna each).")
        private String fileOrPreset = "goppa-15";

        @Mixin
        private final ExperimentOptions.Overrides overrides = new ExperimentOptions.Overrides();

        @Mixin
        private final Computing computing = new Computing();

        /** {@code more} gives further overrides for the experiment as it was asked for. */
        Job job(Function<ResolvedExperiment, List<String>> more, boolean virtual) {
            Rig rig = virtual ? VirtualRadios.standInFor(RigReader.read(file)) : RigReader.read(file);
            ResolvedExperiment asked = overrides.resolve(fileOrPreset, computing.searches());
            ResolvedExperiment experiment = asked.with(more.apply(asked), computing.searches());
            return Job.of(experiment, Optional.of(rig), true, Optional.empty(), Job.PATIENCE);
        }
    }

    @Command(
            name = "flowgraphs",
            description = "Write each node's flowgraph as a .grc file.",
            footer = {
                "  baton rig flowgraphs hw-configs/b210.yaml --out flowgraphs",
                "  grcc -r flowgraphs/baton_relay.grc"
            })
    static final class MakeFlowgraphs implements Runnable {
        @Mixin
        private final RigAndExperiment subject = new RigAndExperiment();

        @Option(names = "--out", paramLabel = "DIR", description = "Where to write them (default: flowgraphs).")
        private Path out = Path.of("flowgraphs");

        @Mixin
        private final Output output = new Output();

        @Override
        public void run() {
            ObjectNode json = JsonNodeFactory.instance.objectNode();
            for (Flowgraph graph : Flowgraphs.of(subject.job(asked -> List.of(), false))) {
                Path file = out.resolve(graph.id() + ".grc");
                OutputFiles.write(file, graph.toGrc().getBytes(UTF_8));
                output.println(file);
                json.withArrayProperty("files").add(file.toString());
            }
            output.printJson(() -> json);
        }
    }

    @Command(
            name = "check",
            description = "Transmit for a few seconds, and report on each endpoint, input and link, with advice.",
            footer = "  baton rig check hw-configs/gnuradio-loopback.yaml")
    static final class Check implements Callable<Integer> {
        @Mixin
        private final RigAndExperiment subject = new RigAndExperiment();

        @Option(names = "--snr", paramLabel = "DB", description = "The Es/N0 to aim at (default: 15).")
        private double snrDb = 15;

        @Option(names = "--seconds", paramLabel = "S", description = "How long to watch (default: 8).")
        private int seconds = 8;

        @Option(
                names = "--listen",
                paramLabel = "HOST:PORT",
                description = "Where nodes on other hosts reach the controller.")
        private String listen = "0";

        @Option(names = "--virtual", description = "Rehearse: start virtual radios in place of the rig's.")
        private boolean virtual;

        @Mixin
        private final AccessOption access = new AccessOption();

        @Mixin
        private final Output output = new Output();

        /** A network's links, all at the Es/N0 that is aimed at. */
        private static String evenLinks(ChannelSpec channel) {
            return channel.links().isEmpty()
                    ? ""
                    : channel.links().stream()
                            .map(link -> link.link() + ": 0")
                            .collect(Collectors.joining(", ", ", links: {", "}"));
        }

        @Override
        public Integer call() {
            require(seconds >= 3 && seconds <= 3600, "--seconds is %d; use 3 to 3600", seconds);
            Job job = subject.job(
                    asked -> List.of(
                            "channel={fading: none, snr_db: " + Text.number(snrDb) + evenLinks(asked.channel()) + "}",
                            "stop={frame_errors: 1e15, max_frames: 1e15}",
                            "decoders="),
                    virtual);
            RigCheck check = new RigCheck(job);
            List<RigCheck.Finding> findings = new ArrayList<>();
            Path scratch = OutputFiles.temporaryFolder();
            try (RunLauncher launcher = subject.computing.launcher(scratch, false)) {
                launcher.listen(
                        Addresses.parse(listen),
                        access.load(),
                        new RunLauncher.LiveSettings(
                                job.rig(), true, Job.PATIENCE, LiveOptions.local(job.rig()), Set.of()),
                        check::observe);
                Run run = launcher.runLive(job, Optional.empty()).run();
                Interrupt.stopWith(run::stop);
                if (job.rig().orElseThrow().isStartedByBaton()) {
                    // The time that GNU Radio takes to start is not the radios' fault.
                    CompletableFuture.anyOf(check.flowing(), run.done())
                            .handle((none, failure) -> true)
                            .completeOnTimeout(false, Job.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                            .join();
                }
                run.done()
                        .handle((none, failure) -> failure == null ? "" : Failure.describe(failure))
                        .completeOnTimeout("", seconds, TimeUnit.SECONDS)
                        .join()
                        .lines()
                        .forEach(fault -> findings.add(new RigCheck.Finding("run", "failed", fault)));
                findings.addAll(check.findings());
                run.result()
                        .warnings()
                        .forEach(warning -> findings.add(new RigCheck.Finding("run", "warned", warning.message())));
            } finally {
                OutputFiles.deleteTree(scratch);
            }
            Table table = new Table(column -> true);
            boolean fine =
                    findings.stream().allMatch(finding -> finding.advice().isEmpty());
            ObjectNode json = JsonNodeFactory.instance.objectNode().put("ok", fine);
            for (RigCheck.Finding finding : findings) {
                table.add(
                        finding.advice().isEmpty() ? "ok" : "CHECK",
                        finding.subject(),
                        finding.measured(),
                        finding.advice());
                json.withArrayProperty("findings")
                        .addObject()
                        .put("subject", finding.subject())
                        .put("measured", finding.measured())
                        .put("advice", finding.advice());
            }
            output.println(table);
            output.printJson(() -> json);
            return fine ? 0 : 1;
        }
    }
}
