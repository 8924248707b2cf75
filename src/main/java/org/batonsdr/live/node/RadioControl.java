package org.batonsdr.live.node;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.batonsdr.Failure;
import org.batonsdr.NanoClock;
import org.batonsdr.live.protocol.Session;
import org.batonsdr.live.protocol.wire.DeviceReading;
import org.batonsdr.live.protocol.wire.RadioSettings;
import org.batonsdr.live.radio.BrokenStreamException;
import org.batonsdr.live.radio.MalformedMessageException;
import org.batonsdr.live.radio.Pmt;
import org.batonsdr.live.radio.PmtCodec;
import org.batonsdr.live.radio.Sockets;
import org.batonsdr.live.radio.Uhd;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A radio's side channels: commands to its flowgraph, the answers, and the transmitter's async events. A flowgraph of
 * release 0.1.0 answers nothing, and a Soapy one takes no commands either, so silence is borne after a while. Not thread-safe.
 */
final class RadioControl {
    private static final Logger LOG = LoggerFactory.getLogger(RadioControl.class);
    private static final long ASK_NANOS = 200_000_000;
    private static final long ANSWER_NANOS = 1_500_000_000;
    private static final long WARN_NANOS = 20_000_000_000L;
    private static final int MAX_ASYNC_EVENTS = 4096;

    /**
     * The rig's settings for one direction of a radio, as the command that the flowgraph's {@code devices.py} answers.
     *
     * @param request tells this command's answer from one that was meant for an earlier session
     */
    private record Tuning(int request, Pmt command) {
        static Tuning transmit(RadioSettings radio) {
            return of(radio, radio.getTxGainDb(), radio.getMaxTxGainDb(), radio.getTxAntenna());
        }

        static Tuning receive(RadioSettings radio) {
            return of(radio, radio.getRxGainDb(), radio.getMaxRxGainDb(), radio.getRxAntenna());
        }

        private static Tuning of(RadioSettings radio, double gainDb, double maxGainDb, String antenna) {
            int request = new SecureRandom().nextInt(Integer.MAX_VALUE);
            // A USRP block in a flowgraph of release 0.1.0 takes these, and passes over the rest.
            List<Pmt.Pair> plain = Uhd.tune(radio.getFrequencyHz(), radio.getLoOffsetHz(), gainDb)
                    .entries();
            if (radio.getSampleRate() == 0) { // from a controller of that release
                return new Tuning(request, new Pmt.Dict(plain));
            }
            Pmt settings = new Pmt.Dict(List.of(
                    Uhd.entry("frequency_hz", new Pmt.Real(radio.getFrequencyHz())),
                    Uhd.entry("lo_offset_hz", new Pmt.Real(radio.getLoOffsetHz())),
                    Uhd.entry("gain_db", new Pmt.Real(gainDb)),
                    Uhd.entry("sample_rate", new Pmt.Real(radio.getSampleRate())),
                    Uhd.entry("antenna", new Pmt.Symbol(antenna)),
                    Uhd.entry("clock_source", new Pmt.Symbol(radio.getClockSource())),
                    Uhd.entry("time_source", new Pmt.Symbol(radio.getTimeSource())),
                    Uhd.entry("min_frequency_hz", new Pmt.Real(radio.getMinFrequencyHz())),
                    Uhd.entry("max_frequency_hz", new Pmt.Real(radio.getMaxFrequencyHz())),
                    Uhd.entry("max_gain_db", new Pmt.Real(maxGainDb))));
            Stream<Pmt.Pair> more =
                    Stream.of(Uhd.entry("request", new Pmt.Int(request)), Uhd.entry("settings", settings));
            return new Tuning(
                    request, new Pmt.Dict(Stream.concat(plain.stream(), more).toList()));
        }

        /** The same settings at another gain, which the flowgraph holds to the limit and to what its device has. */
        Tuning steeredTo(double gainDb) {
            int next = new SecureRandom().nextInt(Integer.MAX_VALUE);
            return new Tuning(
                    next,
                    new Pmt.Dict(List.of(
                            Uhd.entry("request", new Pmt.Int(next)),
                            Uhd.entry("settings", command.get("settings").orElseThrow()),
                            Uhd.entry("steered_gain_db", new Pmt.Real(gainDb)))));
        }

        /** If the message answers this command: why the radio refuses it, which is empty if it does not. */
        Optional<String> refusalIn(Pmt message) {
            return message.get("request")
                    .filter(new Pmt.Int(request)::equals)
                    .flatMap(mine -> message.get("refusal"))
                    .map(refusal -> refusal instanceof Pmt.Symbol text ? text.value() : refusal.toString());
        }
    }

    /** One block's commands, and how far they have come. */
    private static final class Block {
        final Sockets.Outlet commands;
        Tuning tuning;
        boolean delivered;
        boolean answered;
        boolean steered;

        Block(Sockets.Outlet commands, Tuning tuning) {
            this.commands = commands;
            this.tuning = tuning;
        }
    }

    private final NanoClock clock;
    private final DoubleConsumer gains;
    private final boolean commandsOptional;
    private final List<Block> blocks = new ArrayList<>();
    private final Queue<Uhd.Event> asyncEvents = new ArrayDeque<>();
    private final Sockets.@Nullable Outlet rxCommands;
    private final Sockets.@Nullable Inlet events;
    private final @Nullable Block transmitter;
    private Consumer<DeviceReading> readings = reading -> {};
    private long waitingSinceNanos;
    private long askedNanos;
    private long tendedNanos;
    private boolean tuned;
    private boolean warned;

    /** Uses whichever of the endpoints are set. {@code gains} is told each transmit gain that the flowgraph reports, in dB. */
    RadioControl(RadioSettings radio, Sockets sockets, DoubleConsumer gains, NanoClock clock) {
        this.gains = gains;
        this.clock = clock;
        commandsOptional = radio.getCommandsOptional();
        rxCommands = radio.getRxCommandEndpoint().isEmpty() ? null : sockets.bind(radio.getRxCommandEndpoint());
        events = radio.getEventEndpoint().isEmpty() ? null : sockets.connect(radio.getEventEndpoint());
        if (rxCommands != null) {
            blocks.add(new Block(rxCommands, Tuning.receive(radio)));
        }
        transmitter = radio.getTxCommandEndpoint().isEmpty()
                ? null
                : new Block(sockets.bind(radio.getTxCommandEndpoint()), Tuning.transmit(radio));
        if (transmitter != null) {
            blocks.add(transmitter);
        }
        tuned = blocks.isEmpty();
        waitingSinceNanos = clock.nanos();
        askedNanos = waitingSinceNanos - ASK_NANOS;
        tendedNanos = askedNanos;
    }

    /**
     * Sends the tuning, to each block that is listening by now, and waits briefly for the answers.
     *
     * @return an endpoint that still waits for its block. Until there is none, the radio may be on any frequency
     * @throws Failure if the radio refuses
     */
    Optional<String> tune() {
        for (Block block : blocks) {
            if (!block.delivered && offer(block, Session.WAIT_MILLIS)) {
                waitingSinceNanos = clock.nanos();
            }
        }
        receive(Session.WAIT_MILLIS);
        boolean waited = clock.nanos() - waitingSinceNanos >= ANSWER_NANOS;
        Optional<String> awaited = blocks.stream()
                .filter(block -> !block.answered && !(waited && (block.delivered || commandsOptional)))
                .map(block -> block.commands.endpoint())
                .findFirst();
        tuned = awaited.isEmpty();
        return awaited;
    }

    /** Hands on what the device says of itself in each answer. */
    void reportTo(Consumer<DeviceReading> sink) {
        readings = sink;
    }

    boolean isTuned() {
        return tuned;
    }

    /** Changes the transmit gain of a flowgraph that has reported one. */
    void steer(double gainDb) {
        Block block = requireNonNull(transmitter);
        block.tuning = block.tuning.steeredTo(gainDb);
        block.steered = true;
        block.answered = false;
        offer(block, 0);
    }

    /**
     * Keeps the radio to the rig while samples flow. A flowgraph that starts late, or starts again, comes up with the
     * settings that it was made with, so one that answers is told over and over; it leaves its radio alone if nothing differs.
     *
     * @throws Failure if the radio refuses
     * @throws BrokenStreamException if a flowgraph has lost the gain that it was steered to
     */
    void tend() {
        if (transmitter != null && transmitter.steered && !transmitter.answered) {
            receive(0);
        }
        long now = clock.nanos();
        if (now - tendedNanos < ASK_NANOS) {
            return;
        }
        tendedNanos = now;
        blocks.stream()
                .filter(block -> block.answered || block.steered || !block.delivered)
                .forEach(block -> offer(block, 0));
        receive(0);
        if (!warned
                && now - waitingSinceNanos >= WARN_NANOS
                && blocks.stream().anyMatch(block -> !block.answered && !block.steered)) {
            warned = true;
            LOG.warn(
                    "no flowgraph answers the commands from {}, so its radio is not held against the rig; if it is running, make it again with 'baton rig flowgraphs'",
                    blocks.get(0).commands.endpoint());
        }
    }

    private static boolean offer(Block block, int waitMillis) {
        boolean taken = block.commands.offer(PmtCodec.encode(block.tuning.command()), waitMillis);
        block.delivered |= taken;
        return taken;
    }

    /** Asks for an {@code rx_time} tag, unless it has just done so. */
    void askForTime() {
        if (rxCommands != null
                && clock.nanos() - askedNanos >= ASK_NANOS
                && rxCommands.offer(PmtCodec.encode(Uhd.tagNow()), 0)) {
            askedNanos = clock.nanos();
        }
    }

    /** Hands on the async events that have come. */
    void drainEvents(Consumer<Uhd.Event> handler) {
        receive(0);
        for (Uhd.Event event = asyncEvents.poll(); event != null; event = asyncEvents.poll()) {
            handler.accept(event);
        }
    }

    private void receive(int waitMillis) {
        Sockets.Inlet inlet = events;
        if (inlet == null) {
            return;
        }
        for (byte[] bytes = inlet.poll(waitMillis); bytes != null; bytes = inlet.poll(0)) {
            try {
                sort(PmtCodec.decode(ByteBuffer.wrap(bytes)));
            } catch (MalformedMessageException e) {
                LOG.debug("passing over a damaged event", e);
            }
        }
    }

    private void sort(Pmt message) {
        for (Block block : blocks) {
            block.tuning.refusalIn(message).ifPresent(refusal -> {
                if (!refusal.isEmpty()) {
                    throw new Failure("its radio refuses the rig: " + refusal);
                }
                // A flowgraph answers each command once.
                if (block.answered && block.steered) {
                    throw new BrokenStreamException("its flowgraph has started anew, at the rig's gain");
                }
                DeviceReading.Builder reading = DeviceReading.newBuilder().setTransmits(block.equals(transmitter));
                for (String key : List.of("gain_db", "frequency_hz", "lo_hz", "sample_rate")) {
                    message.get(key)
                            .ifPresent(value -> value.number().ifPresent(number -> reading.putValues(key, number)));
                }
                readings.accept(reading.build());
                if (!block.answered && block.equals(transmitter)) {
                    message.get("gain_db").ifPresent(gain -> gain.number().ifPresent(gains));
                }
                block.answered = true;
            });
        }
        if (asyncEvents.size() < MAX_ASYNC_EVENTS) {
            Uhd.event(message).ifPresent(asyncEvents::add);
        }
    }
}
