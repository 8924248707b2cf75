package org.batonsdr.experiment;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.batonsdr.input.Value;
import org.batonsdr.modem.Antennas;
import org.batonsdr.network.Role;
import org.batonsdr.scheme.Scheme;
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
    /** Enough to hold the pilots that a good estimate of one fade needs, and to outweigh the preamble. */
    private static final int SHORT_PAYLOAD_SYMBOLS = 2048;

    private static final int MAX_PAYLOAD_SYMBOLS = 1 << 17;
    private static final long MAX_BUFFERED_SAMPLES = 6_000_000;
    private static final double WINDOW_SECONDS = 0.15;

    /**
     * One recurring transmission.
     *
     * @param turn which source leads in it
     * @param part which of the scheme's codewords it carries
     * @param trigger the slot whose burst its sender answers; its own index for the source's first, which sets the grid
     * @param delayRounds how many rounds after the source's burst of the same number it comes
     */
    public record TimeSlot(
            int index,
            int turn,
            int part,
            Role sender,
            int trigger,
            int delayRounds,
            int offsetSamples,
            BurstFormat format) {}

    private final ResolvedExperiment experiment;
    private final LinkSpec link;
    private final int frames;
    /** The symbols of the longest codeword. */
    private final int longest;

    private final List<TimeSlot> slots = new ArrayList<>();
    private int roundSamples;

    public Timetable(ResolvedExperiment experiment) {
        this.experiment = experiment;
        link = experiment.link();
        Scheme scheme = experiment.scheme();
        longest = scheme.blocks().stream()
                .mapToInt(slot -> experiment.signalling().symbols(slot.length()))
                .max()
                .orElseThrow();
        // With 128 frames or more, a frame's symbols lie far enough apart for the default Doppler to decorrelate them.
        int usual = longest <= 15 ? 256 : Math.max(1, Math.min(128, USUAL_PAYLOAD_SYMBOLS / longest));
        frames = link.framesPerBurst() > 0 ? link.framesPerBurst() : usual;
        Value section = experiment.spec().document().get("link");
        if (longest > MAX_PAYLOAD_SYMBOLS) {
            throw experiment
                    .spec()
                    .document()
                    .get("scheme")
                    .error("live, a word may take " + MAX_PAYLOAD_SYMBOLS + " symbols, but this one takes " + longest
                            + "; use a shorter code or a denser modulation, or simulate it");
        }
        if ((long) frames * longest > MAX_PAYLOAD_SYMBOLS) {
            throw section.get("frames_per_burst")
                    .error("a burst would carry more than the limit of " + MAX_PAYLOAD_SYMBOLS
                            + " symbols; use at most " + MAX_PAYLOAD_SYMBOLS / longest + " frames");
        }
        int delay = link.relayDelayRounds();
        addSlot(0, 0, Role.SOURCE, 0, 0);
        SchemeSpec spec = experiment.spec().scheme();
        for (int relay = 0; relay < spec.relayNodes(); relay++) {
            addSlot(0, spec.bestRelayOnly() ? 1 : 1 + relay, Role.relay(relay), 0, delay);
        }
        if (scheme.turns() == 2) {
            addSlot(1, 0, Role.RELAY, 0, delay);
            addSlot(1, 1, Role.SOURCE, 2, 2 * delay);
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

    private void addSlot(int turn, int part, Role sender, int trigger, int delayRounds) {
        int rows = experiment
                .signalling()
                .symbols(experiment.scheme().blocks().get(part).length());
        BurstFormat format = new BurstFormat(
                slots.size(), frames, rows, experiment.signalling().antennas().transmit());
        slots.add(new TimeSlot(slots.size(), turn, part, sender, trigger, delayRounds, roundSamples, format));
        roundSamples += format.samples() + guardSamples();
    }

    public List<TimeSlot> slots() {
        return Collections.unmodifiableList(slots);
    }

    /** The slots that a node listens to: all for the destination, and for the others the leaders' that are not its own. */
    public List<TimeSlot> heardBy(Role node) {
        return slots.stream()
                .filter(slot -> node.equals(Role.DESTINATION)
                        || (slot.part() == 0 && !slot.sender().equals(node)))
                .toList();
    }

    public List<Role> senders() {
        return slots.stream().map(TimeSlot::sender).distinct().toList();
    }

    /** The senders, then the destination. */
    public List<Role> nodes() {
        return Stream.concat(senders().stream(), Stream.of(Role.DESTINATION)).toList();
    }

    public int receiveAntennas(Role node) {
        Antennas antennas = experiment.signalling().antennas();
        return node.equals(Role.DESTINATION) ? antennas.receive() : antennas.relayReceive();
    }

    /** The frames in each burst. */
    public int frames() {
        return frames;
    }

    /** The frames of a short burst; zero unless that is at most half as long. */
    int shortFrames() {

        int fewer = Math.max(1, SHORT_PAYLOAD_SYMBOLS / longest);
        return 2 * fewer <= frames ? fewer : 0;
    }

    public int framesPerRound() {
        return frames * experiment.scheme().turns();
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

    /** How many bursts the source may send beyond the last that the destination has reported hearing. */
    public int windowRounds() {
        double delaySamples = Math.max(
                experiment.emulator().sourceDestination().delaySamples(),
                experiment.emulator().sourceRelay().delaySamples());
        int least = 4 + (int) (delaySamples / roundSamples);
        return Math.max(
                least,
                link.windowRounds() > 0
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
        return switch (experiment.channel().fading().speed()) {
            case NONE -> 1;
            case SLOW -> experiment.emulator().holdBursts();
            case FAST -> (int) Math.min(1 << 20, Math.ceil(1 / (doppler() * roundSamples)));
        };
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
