package org.batonsdr.experiment;

import static org.batonsdr.BadInputException.require;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.modem.Signalling;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.scheme.Scheme;

/**
 * The {@code channel} section.
 *
 * @param snrDb the sweep, on the source-destination link
 * @param perBit whether the sweep is in Eb/N0, and not Es/N0
 * @param relayGainDb for each relay, its link to the destination over the source's
 * @param sourceRelayDb for each relay, the Es/N0 at which it hears the source, infinite for an ideal link; or, if
 *     {@code followsSweep}, that link's gain over the source's link to the destination
 * @param geometry where both gains come from, if they were not given
 * @param links those of a network that is written out; a star has none here
 * @param relayPowerShare the relays' share of a frame's energy; empty for the same power in every slot
 * @param estimationErrorDb the variance of the error in the gain that a simulated receiver is told; empty for none
 * @param script how the emulator moves the links
 * @param asIs whether a rig's gains are left alone. The sweep is then one point of 0 dB, which stands for no level
 */
public record ChannelSpec(
        Fading fading,
        List<Double> snrDb,
        boolean perBit,
        List<Double> relayGainDb,
        List<Double> sourceRelayDb,
        boolean followsSweep,
        Optional<Geometry> geometry,
        List<LinkChannel> links,
        Optional<Double> relayPowerShare,
        Optional<Double> estimationErrorDb,
        ChannelScript script,
        boolean asIs)
        implements Section {
    /** How far from zero any level may lie. */
    public static final double MAX_DB = 100;

    public ChannelSpec withSweep(List<Double> points) {
        return with(points, relayGainDb, sourceRelayDb, script);
    }

    ChannelSpec with(ChannelScript moves) {
        return with(snrDb, relayGainDb, sourceRelayDb, moves);
    }

    /** A star's, with ideal links to the relays and one gain on their links to the destination, on this fading. */
    public ChannelSpec evenly(Fading other, double relayDb) {
        return new ChannelSpec(
                other,
                snrDb,
                false,
                Collections.nCopies(Role.MAX_RELAYS, relayDb),
                Collections.nCopies(Role.MAX_RELAYS, Double.POSITIVE_INFINITY),
                false,
                Optional.empty(),
                List.of(),
                Optional.empty(),
                estimationErrorDb,
                ChannelScript.NONE,
                false);
    }

    /** With one gain on every relay's link to the destination. */
    public ChannelSpec withRelayGain(double db) {
        require(links.isEmpty(), "channel.links sets this network's links; start a run with others");
        require(geometry.isEmpty(), "channel.geometry sets this link; start a run without it");
        return with(snrDb, Collections.nCopies(relayGainDb.size(), db), sourceRelayDb, script);
    }

    /** With one Es/N0 at which every relay hears the source. */
    public ChannelSpec withSourceRelay(double db) {
        require(links.isEmpty(), "channel.links sets this network's links; start a run with others");
        require(!followsSweep, "channel.geometry or source_relay_gain_db sets this link; start a run without it");
        require(
                Double.isFinite(db)
                        || script.tracks().keySet().stream()
                                .allMatch(link -> link.from().equals(Role.DESTINATION)
                                        || link.to().equals(Role.DESTINATION)),
                "channel.script moves this link, so it cannot be ideal; give it a level");
        return with(snrDb, relayGainDb, Collections.nCopies(sourceRelayDb.size(), db), script);
    }

    private ChannelSpec with(List<Double> points, List<Double> onward, List<Double> incoming, ChannelScript moves) {
        return new ChannelSpec(
                fading,
                points,
                perBit,
                onward,
                incoming,
                followsSweep,
                geometry,
                links,
                relayPowerShare,
                estimationErrorDb,
                moves,
                asIs);
    }
    /** How one link fades. */
    public Fading fading(Link link) {
        return links.stream()
                .filter(own -> own.joins(link))
                .flatMap(own -> own.fading().stream())
                .findFirst()
                .orElse(fading);
    }

    /** Whether any link that is not ideal fades at this speed. */
    public boolean has(Fading.Speed speed) {
        return links.isEmpty()
                ? fading.speed() == speed
                : links.stream()
                        .anyMatch(own -> Double.isFinite(own.gainDb())
                                && own.fading().orElse(fading).speed() == speed);
    }

    public boolean fades() {
        return has(Fading.Speed.SLOW) || has(Fading.Speed.FAST);
    }

    /** Whether every relay of a star hears the source without noise. */
    public boolean hasIdealRelayLinks() {
        return sourceRelayDb.stream().noneMatch(Double::isFinite);
    }

    /** The links' SNRs at a point of the sweep. Eb/N0 counts the payload symbols of all slots, without their padding. */
    OperatingPoint at(double db, Scheme scheme, Signalling signalling) {
        Network network = scheme.network();
        double symbolsPerBitDb = Decibels.of(
                network.isStar()
                        ? (double) scheme.wordBits() / signalling.bitsPerSymbol() / scheme.payloadBits()
                        : network.symbols(signalling) / network.payloadBits());
        double extraDb = signalling.antennas().extraDb();
        double meanDb = db + extraDb - (perBit ? symbolsPerBitDb : 0);
        double sourceAirtime = (double) scheme.blocks().get(0).length() / scheme.wordBits();
        Optional<Double> share = relayPowerShare.filter(unused -> sourceAirtime < 1);
        double sourceDb = meanDb
                + share.map(relays -> Decibels.of((1 - relays) / sourceAirtime)).orElse(0.0);
        double relayDb = meanDb
                + share.map(relays -> Decibels.of(relays / (1 - sourceAirtime))).orElse(0.0);
        Map<Link, Double> linkDb = new HashMap<>(network.isStar() ? Map.of(Link.DIRECT, sourceDb) : Map.of());
        for (int relay = 0; relay < Math.min(Role.MAX_RELAYS, relayGainDb.size()); relay++) {
            linkDb.put(new Link(Role.relay(relay), Role.DESTINATION), relayDb + relayGainDb.get(relay));
            linkDb.put(
                    new Link(Role.SOURCE, Role.relay(relay)),
                    sourceRelayDb.get(relay) + (followsSweep ? sourceDb : extraDb));
        }
        links.forEach(own -> linkDb.put(own.link(), meanDb + own.gainDb()));
        return new OperatingPoint(db, meanDb, sourceDb, perBit ? db + extraDb : meanDb + symbolsPerBitDb, linkDb);
    }
}
