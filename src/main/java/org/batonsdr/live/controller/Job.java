package org.batonsdr.live.controller;

import static org.batonsdr.BadInputException.require;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.Prepare;
import org.batonsdr.live.protocol.wire.RadioSettings;
import org.batonsdr.live.rig.Rig;
import org.batonsdr.live.rig.RigReader;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.results.RunResult;

/**
 * A live run, as it is asked for.
 *
 * @param rig the radios; empty for the emulator
 * @param paced whether the emulator keeps to the sample rate
 * @param transfer a file to send, at the sweep's first point, in place of the seeded payload
 * @param patience how long a daemon may stay away, or the streams stand still, before a point is given up
 */
public record Job(
        ResolvedExperiment experiment,
        Optional<Rig> rig,
        boolean paced,
        Optional<FileTransfer> transfer,
        Duration patience) {
    public static final Duration PATIENCE = Duration.ofSeconds(30);

    /** A job whose experiment has been fitted to the rig, if there is one. */
    public static Job of(
            ResolvedExperiment experiment,
            Optional<Rig> given,
            boolean paced,
            Optional<FileTransfer> transfer,
            Duration patience) {
        experiment.requireLive();
        if (given.isEmpty()) {
            experiment.requireSnr();
        }
        require(
                given.isEmpty() || experiment.channel().script().isEmpty(),
                "channel.script moves the emulator's links, and a rig's are what the room makes them; drop --rig, or the script with --set channel.script=");
        Optional<Rig> rig = given.map(
                radios -> RigReader.withNodes(radios, experiment.network().nodes()));
        ResolvedExperiment fitted = rig.map(radios -> fit(experiment, radios)).orElse(experiment);
        ResolvedExperiment single = transfer.isEmpty()
                ? fitted
                : fitted.only(experiment.channel().snrDb().get(0));
        Timetable timetable = new Timetable(single);
        require(
                transfer.isEmpty() || !single.link().traffic(),
                "--send takes every frame, and datagrams need most; send one or the other");
        require(transfer.isEmpty() || !timetable.hasModes(), "--send takes one scheme; remove modes");
        require(
                transfer.isEmpty()
                        || timetable.network().flowNames().size() == 1
                        || timetable.network().isStar(),
                "--send takes a network of one flow, and this one has %s",
                timetable.network().flowNames());
        rig.filter(radios -> !radios.timed() && radios.driver() != Rig.Driver.LOOPBACK)
                .ifPresent(radios -> requireNoRace(timetable, radios));
        rig.ifPresent(radios ->
                timetable.nodes().forEach(role -> radios.requireNode(role, needs(single, timetable, radios, role))));
        return new Job(single, rig, paced, transfer, patience);
    }

    /** A continuous stream delays a relay by whole rounds, which another relay that also hears an earlier sender cannot wait for. */
    private static void requireNoRace(Timetable timetable, Rig rig) {
        for (Timetable.TimeSlot slot : timetable.slots()) {
            for (Slot input : timetable.inputs(slot)) {
                boolean delayed = timetable.sentBy(input.sender()).stream()
                        .anyMatch(own -> !timetable.inputs(own).isEmpty());
                boolean hearsEarlier = timetable.sendersTo(slot.sender()).stream()
                        .anyMatch(other -> timetable.precedes(other, input.sender()));
                if (delayed && hearsEarlier) {
                    throw rig.document()
                            .get("streaming")
                            .error(Text.format(
                                    "%s relays %s, whose continuous stream would come rounds later than the others that it hears; this network needs timed bursts",
                                    slot.sender(), input.sender()));
                }
            }
        }
    }

    public static Job emulated(ResolvedExperiment experiment, boolean paced) {
        return of(experiment, Optional.empty(), paced, Optional.empty(), PATIENCE);
    }

    /** Takes the rig's sample rate, and leaves the relay and the controller the time that real hosts need. */
    private static ResolvedExperiment fit(ResolvedExperiment experiment, Rig rig) {
        Timetable timetable = new Timetable(experiment);
        double roundSeconds = timetable.roundSamples() / rig.sampleRate();
        int delay = Math.max(timetable.delayRounds(), (int) Math.ceil(rig.leadSeconds() / roundSeconds + 0.5));
        int window = Math.max(experiment.link().windowRounds(), 4 + 2 * delay + (int) Math.ceil(0.3 / roundSeconds));
        return experiment.with(experiment.link().withTiming(rig.sampleRate(), delay, window));
    }

    /** The channels that a node's radio must have. */
    static Rig.Channels needs(ResolvedExperiment experiment, Timetable timetable, Rig rig, Role role) {
        boolean listens = rig.timed() || !timetable.heardBy(role).isEmpty();
        return new Rig.Channels(
                timetable.sentBy(role).isEmpty()
                        ? 0
                        : experiment.signalling().antennas().transmit(),
                listens ? timetable.receiveAntennas(role) : 0);
    }

    /** The run before it has measured anything. */
    public RunResult pending() {
        String context = rig.map(Rig::identity).orElse("")
                + transfer.map(file -> "file: " + UUID.randomUUID() + "\n").orElse("");
        return RunResult.pending(
                experiment,
                rig.map(radios -> radios.virtual() ? RunResult.Level.VIRTUAL_RADIO : RunResult.Level.RADIO)
                        .orElse(RunResult.Level.EMULATION),
                context);
    }

    /** With shorter bursts, where those meet more fades. A real channel changes no faster for them, and a file needs none. */
    public Job withShortBursts() {
        return rig.isPresent() || transfer.isPresent()
                ? this
                : new Job(experiment.withShortBursts(), rig, paced, transfer, patience);
    }

    Medium medium(long segmentSamples) {
        return rig.<Medium>map(radios -> new Radios(experiment, radios))
                .orElseGet(() -> new Emulation(experiment, segmentSamples));
    }

    /** The daemons that it needs. */
    public List<Role> roles() {
        return Stream.concat(
                        new Timetable(experiment).nodes().stream(),
                        rig.isPresent() ? Stream.empty() : Stream.of(Role.EMULATOR))
                .toList();
    }

    Prepare prepare(Role role, Timetable timetable, ResolvedExperiment current, long firstBurst) {
        Prepare.Builder prepare = Prepare.newBuilder()
                .setExperiment(current.toYaml())
                .setFirstBurst(firstBurst)
                .setPaced(paced);
        transfer.filter(file -> !role.equals(Role.EMULATOR)).ifPresent(file -> prepare.setData(file.data()));
        rig.ifPresent(radios -> {
            Rig.Node node = radios.node(role);
            Rig.Channels channels = needs(current, timetable, radios, role);
            boolean commanded = radios.driver() != Rig.Driver.LOOPBACK;
            prepare.setRadio(RadioSettings.newBuilder()
                    .setTxEndpoint(node.tx())
                    .setRxEndpoint(node.rx())
                    .setTxCommandEndpoint(commanded && channels.transmit() > 0 ? node.txCommands() : "")
                    .setRxCommandEndpoint(commanded && channels.receive() > 0 ? node.rxCommands() : "")
                    .setEventEndpoint(commanded ? node.events() : "")
                    .setCommandsOptional(radios.driver() == Rig.Driver.SOAPY)
                    .setTimed(radios.timed())
                    .setLeadSeconds(radios.leadSeconds())
                    .setFrequencyHz(radios.frequencyHz())
                    .setLoOffsetHz(node.loOffsetHz())
                    .setTxGainDb(node.txGainDb())
                    .setRxGainDb(node.rxGainDb())
                    .setTxAntenna(node.txAntenna())
                    .setRxAntenna(node.rxAntenna())
                    .setClockSource(node.clockSource())
                    .setTimeSource(node.timeSource())
                    .setSampleRate(radios.sampleRate())
                    .setMinFrequencyHz(radios.limits().minFrequencyHz())
                    .setMaxFrequencyHz(radios.limits().maxFrequencyHz())
                    .setMaxTxGainDb(radios.limits().maxTxGainDb())
                    .setMaxRxGainDb(radios.limits().maxRxGainDb())
                    .setMaxAmplitude(radios.maxAmplitude()));
        });
        return prepare.build();
    }
}
