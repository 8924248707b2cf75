package org.batonsdr.node;

import static java.util.Objects.requireNonNull;
import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.design.LocalSearchRunner;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.phy.Receiver;
import org.batonsdr.protocol.PlanBook;
import org.batonsdr.protocol.SessionContext;
import org.batonsdr.protocol.Wire;
import org.batonsdr.protocol.wire.Envelope;
import org.batonsdr.protocol.wire.Plan;
import org.batonsdr.protocol.wire.Prepare;
import org.batonsdr.recording.SigmfReader;
import org.batonsdr.scheme.Role;
import org.batonsdr.scheme.Scheme;

/** Runs a recording through the destination's own receiver and decoders. Not thread-safe. */
public final class Replay {
    private final SigmfReader reader;
    private final Role role;
    private final List<String> overrides;
    private final List<Part> parts = new ArrayList<>();
    private final Map<Plan, PlanBook> books = new LinkedHashMap<>();
    private final Map<Scheme, ResolvedExperiment> views = new HashMap<>();
    private final Timetable timetable;
    private final boolean hasPlans;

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
    public Replay(SigmfReader reader, Optional<ResolvedExperiment> given, List<String> overrides) {
        this.reader = reader;
        this.overrides = overrides;
        JsonNode global = reader.global();
        role = Role.named(global.path(Recording.ROLE).asText()).orElse(Role.DESTINATION);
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
        timetable = new Timetable(book.setup());
        require(
                !timetable.heardBy(role).isEmpty(),
                "a source hears nothing that could be decoded; replay the destination's or a relay's recording");
        require(
                reader.channels() == timetable.receiveAntennas(role),
                "the recording has %d channels, and the experiment's %s has %d antennas; they must agree",
                reader.channels(),
                role,
                timetable.receiveAntennas(role));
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
            Experiment experiment = book.setup().experiment();
            require(
                    !experiment.signalling().antennas().hasChoice()
                            && !experiment.scheme().bestRelayOnly(),
                    "the recording does not say which antenna tables or relay were chosen; replay one that Baton made");
            Plan.Builder all = Plan.newBuilder()
                    .setSnrDb(experiment.channel().snrDb().get(0))
                    .setFrameLimit(Long.MAX_VALUE / 2);
            parts.clear();
            parts.add(new Part(0, book, List.of(Wire.envelope(0).setPlan(all).build())));
        }
        parts.forEach(part -> part.plans().forEach(plan -> {
            part.book.add(plan);
            books.put(plan, part.book);
        }));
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

    /** What is decoded at first. */
    public ResolvedExperiment setup() {
        return setup(books.keySet().iterator().next());
    }

    public Timetable timetable() {
        return timetable;
    }

    /** What is decoded under a plan. */
    public ResolvedExperiment setup(Plan plan) {
        return view(requireNonNull(requireNonNull(books.get(plan)).at(plan.getFirstBurst()))
                .setup());
    }

    /** A relay hears the source's word alone, and so is decoded as a direct link. */
    private ResolvedExperiment view(ResolvedExperiment sent) {
        return views.computeIfAbsent(sent.scheme(), unused -> {
            ResolvedExperiment asked = sent.with(overrides, new LocalSearchRunner());
            require(
                    sameOnAir(sent, asked),
                    "a replay cannot change what was sent; set only decoders, component_decoder or naive_threshold_db");
            if (role == Role.DESTINATION) {
                return asked;
            }
            require(
                    sent.scheme().turns() == 1
                            && sent.scheme().forwarding().crcBits() == 0
                            && sent.experiment().scheme().cooperative(),
                    "a relay's recording can be decoded only without network coding or a CRC; replay the destination's");
            return sent.with(
                    Stream.concat(Stream.of("scheme.kind=direct", "decoders="), overrides.stream())
                            .toList(),
                    new LocalSearchRunner());
        });
    }

    private static boolean sameOnAir(ResolvedExperiment sent, ResolvedExperiment asked) {
        return sent.scheme()
                        .generator()
                        .toStrings()
                        .equals(asked.scheme().generator().toStrings())
                && sent.signalling().equals(asked.signalling())
                && sent.experiment().seed() == asked.experiment().seed()
                && sent.experiment().link().equals(asked.experiment().link());
    }

    /**
     * Reads the whole recording. For each session it hands on a Prepare, the other control messages, and then the reports
     * that a live destination would have sent.
     */
    public void run(Consumer<Envelope> messages) {
        for (int i = 0; i < parts.size(); i++) {
            run(parts.get(i), i + 1 < parts.size() ? parts.get(i + 1).start : Long.MAX_VALUE, messages);
        }
    }

    private void run(Part part, long end, Consumer<Envelope> messages) {
        Prepare prepare = Prepare.newBuilder()
                .setFirstBurst(part.plans()
                        .findFirst()
                        .orElse(Plan.getDefaultInstance())
                        .getFirstBurst())
                .build();
        messages.accept(Wire.envelope(0).setPrepare(prepare).build());
        part.control.forEach(messages);
        SessionContext context = new SessionContext(0, prepare, part.book, message -> messages.accept(message.build()));
        Telemetry telemetry = new Telemetry(timetable, role);
        List<Destination> destination = new ArrayList<>();
        Receiver receiver = new NodeReceiver(role, context, timetable, telemetry, null, nodeReceiver -> {
                    destination.add(new Destination(role, context, timetable, telemetry, nodeReceiver, this::view));
                    return destination.get(0);
                })
                .receiver;
        Signal[] block = Signal.array(reader.channels(), timetable.blockSamples());
        for (JsonNode gap : reader.global().path(Recording.GAPS)) {
            long from = gap.path(0).asLong();
            if (from >= part.start && from < end) {
                pass(from - part.start, block, receiver, true);
                // A gap of no length marks a loss of unknown length.
                receiver.skip(0);
                pass(from - part.start + gap.path(1).asLong(), block, receiver, false);
            }
        }
        pass(end - part.start, block, receiver, true);
        destination.get(0).finish();
    }

    /** Reads up to a tick, as samples or, if they are not {@code real}, as a gap. */
    private void pass(long until, Signal[] block, Receiver receiver, boolean real) {
        for (int count = 1; count > 0 && receiver.tick() < until; ) {
            count = reader.read(block, (int) Math.min(block[0].length(), until - receiver.tick()));
            for (Signal channel : block) {
                require(
                        channel.energy(0, count) < 1e12 * block[0].length(),
                        "the samples near item %d are NaN, infinite or absurdly large; is the sample type right?",
                        receiver.tick());
            }
            if (real) {
                receiver.feed(block, count);
            } else {
                receiver.skip(count);
            }
        }
    }
}
