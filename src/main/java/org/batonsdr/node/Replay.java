package org.batonsdr.node;

import static java.util.Objects.requireNonNull;
import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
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
import org.batonsdr.protocol.wire.Envelope;
import org.batonsdr.protocol.wire.Plan;
import org.batonsdr.protocol.wire.Prepare;
import org.batonsdr.protocol.wire.Report;
import org.batonsdr.recording.SigmfReader;
import org.batonsdr.scheme.Role;
import org.batonsdr.scheme.Scheme;

/** Runs a recording through the destination's own receiver and decoders. Not thread-safe. */
public final class Replay {
    private final SigmfReader reader;
    private final Role role;
    private final List<String> overrides;
    private final List<Plan> plans = new ArrayList<>();
    private final List<Long> lost = new ArrayList<>();
    private final PlanBook book;
    private final Map<Scheme, ResolvedExperiment> views = new HashMap<>();
    private final Timetable timetable;
    private final boolean hasPlans;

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
        book = new PlanBook(
                global.has(Recording.EXPERIMENT)
                        ? global.path(Recording.EXPERIMENT).asText()
                        : given.orElseThrow().toYaml(),
                true);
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
        global.path(Recording.CONTROL).forEach(text -> remember(text.asText()));
        hasPlans = !plans.isEmpty();
        if (!hasPlans) {
            Experiment experiment = book.setup().experiment();
            require(
                    !experiment.signalling().antennas().hasChoice()
                            && !experiment.scheme().bestRelayOnly(),
                    "the recording does not say which antenna tables or relay were chosen; replay one that Baton made");
            plans.add(Plan.newBuilder()
                    .setSnrDb(experiment.channel().snrDb().get(0))
                    .setFrameLimit(Long.MAX_VALUE / 2)
                    .build());
        }
        plans.forEach(book::add);
    }

    private void remember(String encoded) {
        try {
            Envelope message = Envelope.parseFrom(Base64.getDecoder().decode(encoded));
            if (message.hasPlan()) {
                plans.add(message.getPlan());
            } else {
                lost.add(message.getLoss().getBurst());
            }
        } catch (InvalidProtocolBufferException | IllegalArgumentException e) {
            throw new BadInputException(
                    "the recording's " + Recording.CONTROL + " is damaged; remove it to replay without the plans");
        }
    }

    /** Whether the recording says which bursts were counted, and at what SNR. If not, all that are found are counted. */
    public boolean hasPlans() {
        return hasPlans;
    }

    public List<Plan> plans() {
        return plans;
    }

    /** The bursts that other hosts lost. */
    public List<Long> lost() {
        return lost;
    }

    public Timetable timetable() {
        return timetable;
    }

    /** What is decoded under a plan. */
    public ResolvedExperiment setup(Plan plan) {
        return view(requireNonNull(book.at(plan.getFirstBurst())).setup());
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

    /** Reads the whole recording, and hands on the reports that a live destination would have sent. */
    public void run(Consumer<Report> reports) {
        Prepare prepare =
                Prepare.newBuilder().setFirstBurst(plans.get(0).getFirstBurst()).build();
        SessionContext context = new SessionContext(0, prepare, book, message -> reports.accept(message.getReport()));
        Telemetry telemetry = new Telemetry(timetable, role);
        List<Destination> destination = new ArrayList<>();
        Receiver receiver = new NodeReceiver(role, context, timetable, telemetry, null, nodeReceiver -> {
                    destination.add(new Destination(role, context, timetable, telemetry, nodeReceiver, this::view));
                    return destination.get(0);
                })
                .receiver;
        Signal[] block = Signal.array(reader.channels(), timetable.blockSamples());
        for (JsonNode gap : reader.global().path(Recording.GAPS)) {
            pass(gap.path(0).asLong(), block, receiver, true);
            pass(gap.path(0).asLong() + gap.path(1).asLong(), block, receiver, false);
        }
        pass(Long.MAX_VALUE, block, receiver, true);
        destination.get(0).report();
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
