package org.batonsdr.experiment;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.batonsdr.channel.Fading;
import org.batonsdr.input.Value;
import org.batonsdr.modem.Signalling;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.waveform.BurstFormat;
import org.batonsdr.waveform.SlotTracker;

/**
 * Who transmits when. Time is counted in samples and divided into <i>rounds</i>. Each round has one <i>slot</i> for
 * each transmission, and the slots with one burst number together carry one batch of frames. Every daemon derives the same
 * timetable from the experiment. Immutable.
 */
public final class Timetable {
    /** The highest Doppler shift that {@code fast} fading has by default, in cycles a symbol. */
    private static final double DOPPLER = 0.003;

    private static final int SPS = BurstFormat.SAMPLES_PER_SYMBOL;
    private static final int USUAL_PAYLOAD_SYMBOLS = 32_000;
    private static final int BUFFERED_BURSTS = 16;
    /** Enough to hold the pilots that a good estimate of one fade needs, and to outweigh the preamble. */
    private static final int SHORT_PAYLOAD_SYMBOLS = 2048;

    /** With modes, the payload of a burst: the most that 512 pilots serve. Rounds are then short enough for a policy to react. */
    private static final int MODE_PAYLOAD_SYMBOLS = 16 * 511;

    /** With traffic, the payload of a whole round. A datagram takes about three rounds, and shorter ones are mostly preamble. */
    private static final int TRAFFIC_ROUND_SYMBOLS = 8192;

    /** With traffic, one frame in so many is a test frame, and each burst has one. */
    private static final int FRAMES_PER_TEST_FRAME = 32;

    private static final int LEAST_TRAFFIC_FRAMES = 16;

    private static final int MAX_PAYLOAD_SYMBOLS = 1 << 17;
    private static final long MAX_BUFFERED_SAMPLES = 6_000_000;
    private static final double WINDOW_SECONDS = 0.15;

    /**
     * One recurring transmission.
     *
     * @param carries the network's slot; empty for a beacon, which has only its header and pilots
     * @param delayRounds how many rounds after the owner's burst of the same number it comes
     * @param mode the only mode in whose rounds it is sent, or {@link #ALWAYS}
     */
    public record TimeSlot(
            int index,
            Role sender,
            Optional<Slot> carries,
            int delayRounds,
            int offsetSamples,
            Signalling signalling,
            BurstFormat format,
            int mode) {
        public static final int ALWAYS = -1;

        public boolean isIn(int roundsMode) {
            return mode == ALWAYS || mode == roundsMode;
        }

        /** Whether it is sent in every round, and so can carry the grid. Any other slot is found from its sender's first. */
        public boolean isSteady() {
            return mode == ALWAYS;
        }
    }

    private final ResolvedExperiment experiment;
    private final Network network;
    private final GridTree tree;
    private final LinkSpec link;
    /** By mode. */
    private final int[] frames;
    /** The symbols of the longest codeword. */
    private final int longest;

    private final List<TimeSlot> slots = new ArrayList<>();
    private int roundSamples;

    public Timetable(ResolvedExperiment experiment) {
        this.experiment = experiment;
        link = experiment.link();
        network = experiment.network();
        tree = new GridTree(experiment);
        int[] lengths = IntStream.range(0, experiment.modeNames().size())
                .map(mode -> longestOf(experiment.inMode(mode)))
                .toArray();
        longest = Arrays.stream(lengths).max().orElseThrow();
        // With 128 frames or more, a frame's symbols lie far enough apart for the default Doppler to decorrelate them.
        int usual = link.traffic()
                ? trafficFrames()
                : longest <= 15 ? 256 : Math.max(1, Math.min(128, usualPayloadSymbols() / longest));
        int room = MODE_PAYLOAD_SYMBOLS;
        while (room < 4 * longest && 2 * room + 16 <= MAX_PAYLOAD_SYMBOLS) {
            room = 2 * room + 16;
        }
        int payload = room;
        frames = Arrays.stream(lengths)
                .map(length -> link.framesPerBurst() > 0
                        ? link.framesPerBurst()
                        : hasModes() ? Math.max(1, Math.min(4096, payload / length)) : usual)
                .toArray();
        Value section = experiment.spec().document().get("link");
        if (longest > MAX_PAYLOAD_SYMBOLS) {
            throw experiment
                    .spec()
                    .document()
                    .get("scheme")
                    .error("live, a word may take " + MAX_PAYLOAD_SYMBOLS + " symbols, but this one takes " + longest
                            + "; use a shorter code or a denser modulation, or simulate it");
        }
        if ((long) link.framesPerBurst() * longest > MAX_PAYLOAD_SYMBOLS) {
            throw section.get("frames_per_burst")
                    .error("a burst would carry more than the limit of " + MAX_PAYLOAD_SYMBOLS
                            + " symbols; use at most " + MAX_PAYLOAD_SYMBOLS / longest + " frames");
        }
        if (link.traffic() && Arrays.stream(frames).anyMatch(own -> own < 2)) {
            throw section.error(
                    "datagrams need a second frame in each burst, beside the test frame; raise frames_per_burst, or use a shorter code");
        }
        int delay = link.relayDelayRounds();
        if (hasModes()) {
            layOutModes();
        } else {
            layOutNetwork();
        }
        require(
                (delay + 4L) * roundSamples * experiment.signalling().antennas().transmit()
                        <= MAX_BUFFERED_SAMPLES
                                * (experiment.signalling().antennas().transmit() > 1 ? 2 : 1),
                "%s: rounds of %d samples, answered %d later, would not fit in memory; lower relay_delay_rounds or frames_per_burst",
                section.origin(),
                roundSamples,
                delay);
    }

    /** Every node buffers a few whole rounds, so a large network gets shorter bursts. A star keeps those that its counts rest on. */
    private int usualPayloadSymbols() {
        int buffered =
                network.isStar() ? 1 : network.nodes().size() * network.slots().size();
        return USUAL_PAYLOAD_SYMBOLS * BUFFERED_BURSTS / Math.max(BUFFERED_BURSTS, buffered);
    }

    private int trafficFrames() {
        int fitting = TRAFFIC_ROUND_SYMBOLS / network.slots().size() / longest;
        return Math.min(Math.max(LEAST_TRAFFIC_FRAMES, fitting), Math.min(4096, MAX_PAYLOAD_SYMBOLS / longest));
    }

    private static int symbols(ResolvedExperiment experiment, Slot slot) {
        return slot.signalling(experiment.signalling()).symbols(slot.bits());
    }

    private static int longestOf(ResolvedExperiment experiment) {
        return experiment.network().slots().stream()
                .mapToInt(slot -> symbols(experiment, slot))
                .max()
                .orElseThrow();
    }

    private void layOutNetwork() {
        int delay = delayRounds();
        for (Slot slot : network.slots()) {
            // A slot waits for its inputs. It also waits as long as the grid takes to reach its sender, by when its
            // plan is known.
            int afterInputs = network.inputs(slot).stream()
                    .mapToInt(input -> slots.get(input.index()).delayRounds + delay)
                    .max()
                    .orElse(0);
            roundSamples += addSlot(
                    slot.sender(),
                    Optional.of(slot),
                    Math.max(afterInputs, delay * tree.hops(slot.sender())),
                    TimeSlot.ALWAYS);
        }
        tree.beacons.forEach(
                node -> roundSamples += addSlot(node, Optional.empty(), delay * tree.hops(node), TimeSlot.ALWAYS));
    }

    /**
     * A round has a place for the source and for each relay, which starts with that node's beacon. The rest of the place is as long
     * as any mode needs, and holds the slot that the round's mode has there.
     */
    private void layOutModes() {
        for (Slot place : network.slots()) {
            int delay = place.index() == 0 ? 0 : delayRounds();
            roundSamples += addSlot(place.sender(), Optional.empty(), delay, TimeSlot.ALWAYS);
            int length = 0;
            for (int mode = 0; mode < frames.length; mode++) {
                List<Slot> own = experiment.inMode(mode).network().slots();
                if (place.index() < own.size()) {
                    Slot slot = own.get(place.index());
                    length = Math.max(length, addSlot(slot.sender(), Optional.of(slot), delay, mode));
                }
            }
            roundSamples += length;
        }
    }

    /** Adds a slot where the round ends so far, and returns its length with the guard. */
    private int addSlot(Role sender, Optional<Slot> carries, int delayRounds, int mode) {
        ResolvedExperiment own = experiment.inMode(Math.max(0, mode));
        Signalling signalling =
                carries.map(slot -> slot.signalling(own.signalling())).orElse(own.signalling());
        BurstFormat format = new BurstFormat(
                slots.size(),
                carries.isPresent() ? frames(mode) : 1,
                carries.map(slot -> symbols(own, slot)).orElse(1),
                signalling.antennas().transmit());
        slots.add(new TimeSlot(slots.size(), sender, carries, delayRounds, roundSamples, signalling, format, mode));
        return format.samples() + guardSamples();
    }

    /** One for a run without modes. */
    public int modes() {
        return frames.length;
    }

    public boolean hasModes() {
        return !experiment.modes().isEmpty();
    }

    private Network networkOf(TimeSlot slot) {
        return slot.isSteady() ? network : experiment.inMode(slot.mode).network();
    }

    /** With modes, that of the one with the most relays. */
    public Network network() {
        return network;
    }

    /** The node whose clock sets the grid of rounds. */
    public Role owner() {
        return tree.owner;
    }

    /** A node's distance from the owner while all links hold. */
    public int hops(Role node) {
        return tree.hops(node);
    }

    public List<TimeSlot> slots() {
        return Collections.unmodifiableList(slots);
    }

    /** The slots that a node listens to: those that it has a use for and, unless it owns the grid, each neighbour's first. */
    public List<TimeSlot> heardBy(Role node) {
        List<TimeSlot> used = slots.stream()
                .filter(slot -> slot.carries
                        .filter(own -> networkOf(slot).listeners(own).contains(node))
                        .isPresent())
                .toList();
        return slots.stream()
                .filter(slot -> used.contains(slot)
                        || (!node.equals(owner())
                                && network.isLinked(slot.sender, node)
                                && used.stream()
                                        .noneMatch(other -> other.isSteady() && other.sender.equals(slot.sender))
                                && sentBy(slot.sender).get(0).equals(slot)))
                .toList();
    }

    public List<TimeSlot> sentBy(Role node) {
        return slots.stream().filter(slot -> slot.sender.equals(node)).toList();
    }

    /** The earlier slots that a slot is made from. */
    public List<Slot> inputs(TimeSlot slot) {
        return slot.carries.map(networkOf(slot)::inputs).orElse(List.of());
    }

    /** The senders that a node listens to. */
    public List<Role> sendersTo(Role node) {
        return heardBy(node).stream().map(TimeSlot::sender).distinct().toList();
    }

    /** Whether one node's timing counts as right, where it differs from another's. */
    public boolean precedes(Role one, Role other) {
        return tree.precedes(one, other);
    }

    /** The node that tells whether a sender's bursts lie in their slots: one that also hears a node before it, and if possible relays it. */
    public Optional<Role> observerOf(Role sender) {
        return nodes().stream()
                .filter(node -> sendersTo(node).contains(sender)
                        && sendersTo(node).stream().anyMatch(other -> precedes(other, sender)))
                .min(Comparator.comparing(node -> !relays(node, sender)));
    }

    /** Whether a node makes any of its slots from one of a sender's. */
    public boolean relays(Role node, Role sender) {
        return sentBy(node).stream()
                .flatMap(slot -> inputs(slot).stream())
                .anyMatch(input -> input.sender().equals(sender));
    }

    /** The links that some node listens to, and so measures. */
    public List<Link> links() {
        return nodes().stream()
                .flatMap(node -> sendersTo(node).stream().map(sender -> new Link(sender, node)))
                .toList();
    }

    public List<Role> senders() {
        return slots.stream().map(TimeSlot::sender).distinct().toList();
    }

    public List<Role> nodes() {
        return network.nodes();
    }

    public int receiveAntennas(Role node) {
        return experiment.receiveAntennas(node);
    }

    /** The samples from the start of a round to that of a slot's burst with the same number. */
    public long dueSamples(TimeSlot slot) {
        return (long) slot.delayRounds * roundSamples + slot.offsetSamples;
    }

    /** How many rounds after the owner's the last burst with the same number comes. */
    public int longestDelayRounds() {
        return slots.stream().mapToInt(TimeSlot::delayRounds).max().orElseThrow();
    }

    /** The frames in each burst. */
    public int frames() {
        return frames[0];
    }

    /** The same in one mode. */
    public int frames(int mode) {
        return frames[Math.max(0, mode)];
    }

    /**
     * How many of those are counted: all, or with traffic the first few, which carry the test pattern under any load. To count
     * whatever is idle would leave out the rounds after a fade, and all of a full link.
     */
    public int testFrames(int mode) {
        return link.traffic() ? Math.max(1, frames(mode) / FRAMES_PER_TEST_FRAME) : frames(mode);
    }

    /** How many frames one of those that {@link #framesPerRound} counts stands for. */
    public int framesPerCount(int mode) {
        return hasModes() ? testFrames(mode) * experiment.inMode(mode).network().frames() : 1;
    }

    /** The frames of a short burst; zero unless that is at most half as long. */
    int shortFrames() {

        int fewer = Math.max(1, SHORT_PAYLOAD_SYMBOLS / longest);
        return 2 * fewer <= frames() && !hasModes() && !link.traffic() ? fewer : 0;
    }

    /** The frames that plans count for each round. Modes differ in their frames, so with modes a whole round counts as one. */
    public int framesPerRound() {
        return hasModes() ? 1 : testFrames(0) * network.frames();
    }

    public double sampleRate() {
        return link.sampleRate();
    }

    public int roundSamples() {
        return roundSamples;
    }

    public double roundSeconds() {
        return roundSamples / link.sampleRate();
    }

    /** The silence after each burst. */
    public int guardSamples() {
        return link.guardSymbols() * SPS;
    }

    public int delayRounds() {
        return link.relayDelayRounds();
    }

    /** The samples that the emulator and the receivers handle at a time. */
    public int blockSamples() {
        return Math.max(512, Math.min(8192, Integer.highestOneBit(roundSamples / 4)));
    }

    /** How far a relay's continuous stream runs ahead of what it has heard. */
    public int leadSamples() {
        return delayRounds() * roundSamples - 2 * blockSamples();
    }

    /** How many rounds the owner may begin beyond the last that the others have reported. */
    public int windowRounds() {
        double delaySamples = Math.max(
                experiment.emulator().sourceDestination().delaySamples(),
                experiment.emulator().sourceRelay().delaySamples());
        int least = 4 + (int) (delaySamples / roundSamples);
        return Math.max(
                least,
                link.windowRounds() > 0 || hasModes()
                        ? link.windowRounds()
                        : Math.max(8, Math.min(256, (int) Math.ceil(WINDOW_SECONDS / roundSeconds()))));
    }

    /** The highest Doppler shift of {@code fast} fading, in cycles a sample. */
    public double doppler() {
        return experiment
                .emulator()
                .dopplerHz()
                .map(hz -> hz / link.sampleRate())
                .orElse(DOPPLER / SPS);
    }

    /** How many bursts in a row share their fading, and so count as one unit in the intervals. */
    public int unitBursts() {
        ChannelSpec channel = experiment.channel();
        return Math.max(
                channel.has(Fading.Speed.SLOW) ? experiment.emulator().holdBursts() : 1,
                channel.has(Fading.Speed.FAST)
                        ? (int) Math.min(1 << 20, Math.ceil(1 / (doppler() * roundSamples)))
                        : 1);
    }

    /** How many unconfirmed bursts in a row end a lock: more than a fade can plausibly last. */
    public int maxCoast() {
        return 48 + 16 * Math.min(unitBursts(), 1024);
    }

    /** A tracker for one slot at one node. */
    public SlotTracker newTracker(TimeSlot slot, Role node, long firstNumber) {
        return new SlotTracker(slot.format(), receiveAntennas(node), roundSamples, maxCoast(), firstNumber);
    }
}
