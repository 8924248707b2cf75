package org.batonsdr.node;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.batonsdr.protocol.Session;
import org.batonsdr.protocol.wire.RadioSettings;
import org.batonsdr.radio.MalformedMessageException;
import org.batonsdr.radio.Pmt;
import org.batonsdr.radio.PmtCodec;
import org.batonsdr.radio.Sockets;
import org.batonsdr.radio.Uhd;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A USRP's side channels: commands to its two blocks, and the transmitter's complaints. Not thread-safe. */
final class RadioControl {
    private static final long ASK_NANOS = 200_000_000;

    private final Sockets.@Nullable Outlet rxCommands;
    private final Sockets.@Nullable Inlet events;
    private final Map<Sockets.Outlet, Pmt> untuned = new HashMap<>();
    private long askedNanos = System.nanoTime() - ASK_NANOS;

    /** Uses whichever of the endpoints are set. */
    RadioControl(RadioSettings radio, Sockets sockets) {
        rxCommands = radio.getRxCommandEndpoint().isEmpty() ? null : sockets.bind(radio.getRxCommandEndpoint());
        events = radio.getEventEndpoint().isEmpty() ? null : sockets.connect(radio.getEventEndpoint());
        if (rxCommands != null) {
            untuned.put(rxCommands, Uhd.tune(radio.getFrequencyHz(), radio.getLoOffsetHz(), radio.getRxGainDb()));
        }
        if (!radio.getTxCommandEndpoint().isEmpty()) {
            untuned.put(
                    sockets.bind(radio.getTxCommandEndpoint()),
                    Uhd.tune(radio.getFrequencyHz(), radio.getLoOffsetHz(), radio.getTxGainDb()));
        }
    }

    /**
     * Sends the tuning, to each block that is listening by now.
     *
     * @return an endpoint that still waits for its block. Until there is none, the radio may be on any frequency
     */
    Optional<String> tune() {
        untuned.entrySet()
                .removeIf(entry -> entry.getKey().offer(PmtCodec.encode(entry.getValue()), Session.WAIT_MILLIS));
        return untuned.keySet().stream().map(Sockets.Outlet::endpoint).findFirst();
    }

    boolean isTuned() {
        return untuned.isEmpty();
    }

    /** Asks for an {@code rx_time} tag, unless it has just done so. */
    void askForTime() {
        if (rxCommands != null
                && System.nanoTime() - askedNanos >= ASK_NANOS
                && rxCommands.offer(PmtCodec.encode(Uhd.tagNow()), 0)) {
            askedNanos = System.nanoTime();
        }
    }

    /** Hands on the complaints that have come. */
    void drainEvents(Consumer<Uhd.Event> handler) {
        for (byte[] bytes = events == null ? null : events.poll(0);
                bytes != null;
                bytes = requireNonNull(events).poll(0)) {
            try {
                Uhd.event(PmtCodec.decode(ByteBuffer.wrap(bytes))).ifPresent(handler);
            } catch (MalformedMessageException e) {
                LoggerFactory.getLogger(RadioControl.class).debug("passing over a damaged event", e);
            }
        }
    }
}
