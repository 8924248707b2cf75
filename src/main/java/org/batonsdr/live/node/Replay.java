package org.batonsdr.live.node;

import static java.util.Objects.requireNonNull;
import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.Lazy;
import org.batonsdr.NanoClock;
import org.batonsdr.Progress;
import org.batonsdr.design.LocalSearchRunner;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.protocol.Wire;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.Prepare;
import org.batonsdr.live.recording.Interpretation;
import org.batonsdr.live.recording.InvalidSamples;
import org.batonsdr.live.recording.Playback;
import org.batonsdr.live.recording.SampleFile;
import org.batonsdr.live.traffic.Ports;
import org.batonsdr.network.Network;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.waveform.Receiver;

/** Runs a recording through the destination's own receiver and decoders. Not thread-safe. */
public final class Replay {
    private static final String TASK = "replaying";

    private final SampleFile file;
    private final Role role;
    private final List<String> overrides;
    private final List<Part> parts = new ArrayList<>();
    private final Map<Plan, PlanBook> books = new LinkedHashMap<>();
    private final Map<Scheme, ResolvedExperiment> views = new HashMap<>();
    private final Timetable timetable;
    private final boolean hasPlans;
    private final Lazy<Interpretation> interpretation;
    private final Lazy<InvalidSamples> invalid;

    /** One session of the recording, which a fresh receiver takes in from this tick on. */
    private record Part(long start, PlanBook book, List<Envelope> control) {
        Stream<Plan> plans() {
            return control.stream().filter(Envelope::hasPlan).map(Envelope::getPlan);
        }
    }

    /**
     * @param given the experiment, for a recording that does not hold its own
     * @param overrides as for {@code --set}; they may change how it is decoded, but not what was sent
     */
    public Replay(SampleFile recording, Optional<ResolvedExperiment> given, List<String> overrides) {
        this.overrides = overrides;
        JsonNode global = recording.global();

        require(
                !global.path("baton:real_payload").asBoolean(),
                "the recording carries a file, which it does not hold, so its errors cannot be counted; record a seeded run");
        require(
                global.has(Recording.EXPERIMENT) || given.isPresent(),
                "the recording does not say what was sent; name the experiment with --experiment");
        String text = global.has(Recording.EXPERIMENT)
                ? global.path(Recording.EXPERIMENT).asText()
                : given.orElseThrow().toYaml();
        PlanBook book = new PlanBook(text, true);
        timetable = new Timetable(book.experiment());
        Network network = timetable.network();
        role = Role.named(global.path(Recording.ROLE).asText())
                .filter(network.nodes()::contains)
                .orElseGet(() -> {
                    require(
                            network.sinks().size() == 1,
                            "the recording does not say which of %s made it; add that as %s to its metadata",
                            network.sinks(),
                            Recording.ROLE);
                    return network.sinks().get(0);
                });
        require(
                network.isStar() || network.sinks().contains(role),
                "no flow ends at %s, so its recording holds nothing to count; replay that of one of %s",
                role,
                network.sinks());
        require(
                !timetable.heardBy(role).isEmpty(),
                "a source hears nothing that could be decoded; replay the destination's or a relay's recording");
        file = recording.forAntennas(timetable.receiveAntennas(role));
        parts.add(new Part(0, book, control(global)));
        for (JsonNode session : global.path(Recording.SESSIONS)) {
            Part previous = parts.get(parts.size() - 1);
            long start = session.path(Recording.START).asLong(-1);
            require(
                    start >= previous.start,
                    "the recording's %s are out of order; restore its metadata",
                    Recording.SESSIONS);
            text = session.path(Recording.EXPERIMENT).asText(text);
            parts.add(new Part(start, previous.book.next(text), control(session)));
        }
        hasPlans = parts.stream().flatMap(Part::plans).findAny().isPresent();
        if (!hasPlans) {
            Experiment spec = book.experiment().spec();
            require(
                    !spec.signalling().antennas().hasChoice()
                            && spec.scheme().relayChoice() == RelayChoice.ALL
                            && spec.modes().isEmpty(),
                    "the recording does not say which antenna tables, relay or modes were chosen; replay one that Baton made");
            Plan.Builder all =
                    Plan.newBuilder().setSnrDb(spec.channel().snrDb().get(0)).setFrameLimit(Long.MAX_VALUE / 2);
            parts.clear();
            parts.add(new Part(0, book, List.of(Wire.envelope(0).setPlan(all).build())));
        }
        parts.forEach(part -> part.plans().forEach(plan -> {
            part.book.add(plan);
            books.put(plan, part.book);
        }));
        double carrierHz = book.experiment().emulator().carrierHz();
        interpretation =
                new Lazy<>(() -> TrialReceiver.search(timetable, role, carrierHz, global.has(Recording.EXPERIMENT))
                        .find(file));
        invalid = new Lazy<>(() -> new InvalidSamples(file, interpretation.get(), timetable.sampleRate()));
    }

    private static List<Envelope> control(JsonNode session) {
        try {
            List<Envelope> messages = new ArrayList<>();
            for (JsonNode encoded : session.path(Recording.CONTROL)) {
                messages.add(Envelope.parseFrom(Base64.getDecoder().decode(encoded.asText())));
            }
            return messages;
        } catch (InvalidProtocolBufferException | IllegalArgumentException e) {
            throw new BadInputException(
                    "the recording's " + Recording.CONTROL + " is damaged; remove it to replay without the plans");
        }
    }

    /** Whether the recording says which bursts were counted, and at what SNR. If not, all that are found are counted. */
    public boolean hasPlans() {
        return hasPlans;
    }

    /** How the recording is heard best, and will be played. */
    public Interpretation interpretation() {
        return interpretation.get();
    }

    /** What was guessed, converted or left out for the recording to be heard, a line for each thing. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(interpretation.get().warnings(file, timetable.sampleRate()));
        invalid.get().warning().ifPresent(warnings::add);
        return warnings;
    }

    /** What is decoded at first. */
    public ResolvedExperiment experiment() {
        return experiment(books.keySet().iterator().next());
    }

    public Timetable timetable() {
        return timetable;
    }

    /** What is decoded under a plan. */
    public ResolvedExperiment experiment(Plan plan) {
        return view(requireNonNull(requireNonNull(books.get(plan)).at(plan.getFirstBurst()))
                .whole());
    }

    /** The node whose flows are counted: a star's relay stands in for its destination. */
    public Role sink() {
        return timetable.network().isStar() ? Role.DESTINATION : role;
    }

    /** A relay hears the source's word alone, and so is decoded as a direct link. */
    private ResolvedExperiment view(ResolvedExperiment sent) {
        return views.computeIfAbsent(sent.scheme(), unused -> {
            ResolvedExperiment asked = sent.with(overrides, new LocalSearchRunner());
            require(
                    sent.sendsSameAs(asked),
                    "a replay cannot change what was sent, such as the seed or the scheme; set only decoders, component_decoder or naive_threshold_db");
            if (role.equals(sink())) {
                return asked;
            }
            require(
                    sent.modes().isEmpty()
                            && sent.network().turns() == 1
                            && sent.scheme().forwarding().crcBits() == 0
                            && sent.scheme().blocks().get(0).length()
                                    == sent.scheme().source().wordBits()
                            && sent.spec().scheme().cooperative(),
                    "a relay's recording can be decoded only without modes, network coding, a split word or a CRC; replay the destination's");
            return sent.with(
                    Stream.concat(Stream.of("scheme.kind=direct", "decoders="), overrides.stream())
                            .toList(),
                    new LocalSearchRunner());
        });
    }

    /**
     * Reads the whole recording. For each session it hands on a Prepare, the other control messages, and then the reports
     * that a live destination would have sent.
     *
     * @return how many rounds the recording is long
     */
    public long run(Consumer<Envelope> messages) {
        try (Playback playback = new Playback(file, interpretation.get(), timetable.sampleRate())) {
            List<Playback.Gap> declared = Stream.concat(playback.gaps().stream(), invalid.get().gaps().stream())
                    .sorted(Comparator.comparingLong(Playback.Gap::from))
                    .toList();
            List<Playback.Gap> gaps = new ArrayList<>(declared);
            for (JsonNode gap : file.global().path(Recording.GAPS)) {
                long from = gap.path(0).asLong();
                gaps.add(new Playback.Gap(from, from + gap.path(1).asLong()));
            }
            gaps.sort(Comparator.comparingLong(Playback.Gap::from));
            for (int i = 0; i < parts.size(); i++) {
                long end = i + 1 < parts.size() ? parts.get(i + 1).start : Long.MAX_VALUE;
                run(parts.get(i), end, playback, gaps, declared, messages);
            }
            Progress.report(TASK, 1);
            return playback.tick() / timetable.roundSamples();
        }
    }

    /** Of the {@code gaps}, the {@code foreign} ones were not seen by the node that made the recording. */
    private void run(
            Part part,
            long end,
            Playback playback,
            List<Playback.Gap> gaps,
            List<Playback.Gap> foreign,
            Consumer<Envelope> messages) {
        long firstBurst =
                part.plans().mapToLong(Plan::getFirstBurst).findFirst().orElse(0);
        Prepare prepare = Prepare.newBuilder().setFirstBurst(firstBurst).build();
        messages.accept(Wire.envelope(0).setPrepare(prepare).build());
        part.control.forEach(messages);
        DeclaredGaps declared = new DeclaredGaps(foreign, timetable, firstBurst);
        SessionContext context = new SessionContext(0, prepare, part.book, NanoClock.SYSTEM, message -> {
            if (message.hasReport()) {
                declared.blame(message.getReportBuilder(), playback.tick());
            }
            messages.accept(message.build());
        });
        NodeContext shared = NodeContext.of(role, context, timetable, "", Ports.NONE);
        NodeReceiver node = new NodeReceiver(shared, null);
        RoundCollector collector = new RoundCollector(shared, node, sink(), this::view);
        node.add(collector);
        Receiver receiver = node.receiver;
        Signal[] block = Signal.array(file.channels(), timetable.blockSamples());
        for (Playback.Gap gap : gaps) {
            if (gap.from() < end && (gap.from() >= part.start || gap.to() > part.start)) {
                pass(playback, gap.from(), block, receiver, true);
                // A gap of no length marks a loss of unknown length.
                receiver.skip(0);
                pass(playback, Math.min(gap.to(), end), block, receiver, false);
            }
        }
        pass(playback, end, block, receiver, true);
        // Where the bursts cease before a foreign recording does, the last may have been cut off: only its head vouches
        // for it.
        if (hasPlans || node.slots.stream().anyMatch(heard -> heard.tracker.isConfirmed())) {
            collector.finish();
        }
    }

    /** Reads up to a tick of the recording, as samples or, if they are not {@code real}, as a gap. */
    private static void pass(Playback playback, long until, Signal[] block, Receiver receiver, boolean real) {
        for (int count = 1; count > 0 && playback.tick() < until; ) {
            count = playback.read(block, (int) Math.min(block[0].length(), until - playback.tick()));

            if (real) {
                receiver.feed(block, count);
            } else {
                receiver.skip(count);
            }
            Progress.report(TASK, playback.progress());
        }
    }
}
