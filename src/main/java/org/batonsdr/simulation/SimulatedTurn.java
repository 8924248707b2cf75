package org.batonsdr.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.batonsdr.algebra.Bits;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.network.Network;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.RelayRequest;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeEncoder;
import org.batonsdr.scheme.WordScheme;
import org.batonsdr.simulation.rare.Sampler;
import org.jspecify.annotations.Nullable;

/** The slots of one turn of a network, from the senders' codewords to what each node holds. Not thread-safe. */
final class SimulatedTurn {
    final List<SimulatedSlot> slots;

    private final Network network;
    private final boolean tellsLinks;
    /** For each link whose slow gains are drawn before anything is sent, the hops that share them. */
    private final List<List<Hop>> drawnAhead;

    private final @Nullable OpportunisticRelays opportunistic;
    private final @Nullable RelayRequest request;
    /** Under {@code forward: on-request}, the frames of the last batch that were asked for. */
    private long @Nullable [] wanted;

    /** {@code sent} are the slots that it plays. */
    SimulatedTurn(
            ResolvedExperiment experiment, List<Slot> sent, SchemeEncoder encoder, Map<Role, Reception> receptions) {
        network = experiment.network();
        Scheme scheme = experiment.scheme();
        tellsLinks = scheme instanceof WordScheme;
        Map<Role, Reception> present = new HashMap<>(receptions);
        network.contenders().stream()
                .filter(slot -> !sent.contains(slot))
                .forEach(slot -> present.remove(slot.sender()));
        Map<Integer, SimulatedSlot> byIndex = new TreeMap<>();
        for (Slot slot : sent) {
            byIndex.put(
                    slot.index(),
                    new SimulatedSlot(
                            experiment,
                            slot,
                            byIndex,
                            encoder.words(scheme.blocks().get(slot.block())),
                            present));
        }
        slots = List.copyOf(byIndex.values());
        Reception sink = requireNonNull(receptions.get(network.sinks().get(0)));
        opportunistic = network.choice() == RelayChoice.OPPORTUNISTIC
                ? new OpportunisticRelays(
                        slots.subList(1, slots.size()),
                        sink,
                        scheme.forwarding().maybeSilent())
                : null;
        request = scheme.forwarding().isOnRequest() ? new RelayRequest(scheme, experiment.component(), sink) : null;
        drawnAhead = slots.stream()
                .flatMap(slot -> slot.hops.stream())
                .filter(hop -> experiment.channel().fading(hop.link()).speed() != Fading.Speed.FAST)
                .collect(Collectors.groupingBy(Hop::link, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(hops -> hops.size() > 1 || opportunistic != null)
                .toList();
    }

    /** Sets the hops' SNRs, and returns them slot by slot: first those to sinks, then those that feed the slot's sender. */
    List<Sampler.Route> tune(OperatingPoint point) {
        if (tellsLinks) {
            slots.forEach(slot -> slot.tellLinks(point));
            if (opportunistic != null) {
                opportunistic.tellLinks(point);
            }
        }
        List<Sampler.Route> routes = new ArrayList<>();
        for (SimulatedSlot slot : slots) {
            for (Hop hop : slot.hops) {
                hop.model().setEsn0Db(hop.esn0Db(point));
                if (network.sinks().contains(hop.link().to())) {
                    routes.add(route(slot, hop, true, point));
                }
            }
            for (SimulatedSlot input : slots.subList(0, slots.indexOf(slot))) {
                input.hopTo(slot.slot.sender()).ifPresent(hop -> routes.add(route(input, hop, false, point)));
            }
        }
        return routes;
    }

    private static Sampler.Route route(SimulatedSlot slot, Hop hop, boolean toSink, OperatingPoint point) {
        return new Sampler.Route(hop.model(), hop.link(), slot.slot.block(), toSink, hop.esn0Db(point), slot.words);
    }

    /** Sends the codewords that have just been encoded. */
    void play(RandomStream random) {
        for (List<Hop> hops : drawnAhead) {
            hops.get(0).model().drawAhead(random);
            hops.subList(1, hops.size())
                    .forEach(hop -> hop.model().share(hops.get(0).model()));
        }
        // Amplifiers pass each symbol on as it comes, so they are chosen before the source sends.
        if (opportunistic != null && network.amplifies()) {
            opportunistic.choose();
        }
        slots.get(0).send(null, random);
        wanted = request == null ? null : request.find();
        if (opportunistic != null && !network.amplifies()) {
            opportunistic.choose();
        }
        for (int i = 1; i < slots.size(); i++) {
            slots.get(i).send(wanted, random);
        }
        if (opportunistic != null) {
            opportunistic.gather();
        }
    }

    /** Whether a frame of the last batch was asked for or, without requests, left out by a relay. */
    boolean wasDoubted(int frame) {
        return wanted != null ? Bits.get(wanted, frame) : slots.stream().anyMatch(slot -> slot.skipped(frame));
    }

    /** How many of a run of the last batch's codewords a slot carried. */
    int sent(Slot slot, int from, int to) {
        for (SimulatedSlot own : slots) {
            if (own.slot.index() == slot.index()) {
                return own.sent(from, to);
            }
        }
        return 0;
    }
}
