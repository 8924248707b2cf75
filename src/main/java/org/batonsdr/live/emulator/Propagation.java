package org.batonsdr.live.emulator;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.batonsdr.channel.DopplerProcess;
import org.batonsdr.channel.DopplerSpectrum;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.dsp.Kernels;
import org.batonsdr.dsp.Lagrange;
import org.batonsdr.dsp.Mixer;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.ChannelScript;
import org.batonsdr.experiment.EmulatorSpec;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.waveform.BurstFormat;

/**
 * One link: delay, clock drift, fading, gain, echoes, carrier offset and phase noise. It works in short pieces at fixed
 * ticks, so its output depends on the seed and the input alone. Not thread-safe.
 */
final class Propagation {
    /** Shorter than the guard between bursts, so a new gain can start with the piece in which its burst does. */
    static final int PIECE = 256;
    /** The thermal noise at every receiver, for each sample: -50 dBFS. */
    static final double NOISE_POWER = 1e-5;
    /** How many ticks either side of a piece the interpolator reads. */
    static final int REACH = 24;

    private static final int TAPS = 8;
    private static final double IDEAL_GAIN = 0.4;

    private final Transmission from;
    private final Role to;
    private final Fading fading;
    private final boolean ideal;
    /** All that the receiver hears. */
    private final List<Role> senders;

    private final PlanBook plans;
    private final Timetable timetable;
    private final Experiment experiment;
    private final EmulatorSpec.FrontEnd frontEnd;
    private final int id;
    private final double delay;
    private final double inputTicksPerTick;
    private final ArrayDeque<Transmission.Mark> marks = new ArrayDeque<>();
    private final Mixer mixer = new Mixer(PIECE);
    private final RandomStream draws = new RandomStream(RandomStream.Purpose.FADING, 0);
    private final RandomStream wander;
    private final Signal[][] steadyGains;
    private final DopplerProcess[][] doppler;
    private final float[] taps = new float[TAPS];
    private final Signal piece = new Signal(PIECE);
    private final Signal scratch = new Signal(PIECE);
    private final Signal[] arriving;
    private final Echoes[] echoes;
    /** By sender. A session has one point. */
    private final Map<Role, Double> peaks = new HashMap<>();

    private long nextTick;
    private long lastActiveTick;
    private long burstEnd = Long.MIN_VALUE;
    private double phaseCycles;
    private float gain;
    private double strongestPower;
    private boolean fadesFast;

    Propagation(Transmission from, Role to, PlanBook plans, Timetable timetable) {
        this.from = from;
        this.to = to;
        this.plans = plans;
        this.timetable = timetable;
        experiment = plans.experiment().spec();
        frontEnd = experiment.emulator().frontEnd();
        Network network = timetable.network();
        EmulatorSpec.Impairments link = experiment.emulator().of(new Link(from.sender, to), network);
        fading = experiment.channel().fading(new Link(from.sender, to));
        ideal = plans.experiment().at(0).isIdeal(from.sender, to);
        senders = timetable.sendersTo(to);
        id = network.isStar()
                ? number(from.sender, network) * 8 + number(to, network)
                : 128 + number(from.sender, network) * 16 + number(to, network);
        delay = link.delaySamples();
        inputTicksPerTick = 1 + link.driftPpm() * 1e-6;
        mixer.tune(link.carrierOffsetHz().orElse(experiment.emulator().carrierHz() * link.driftPpm() * 1e-6)
                / timetable.sampleRate());
        wander = new RandomStream(RandomStream.Purpose.NOISE, experiment.seed(), 64 + id, 0);
        int receive = timetable.receiveAntennas(to);
        int transmit = from.window.channels();
        steadyGains = Signal.matrix(receive, transmit, 1);
        doppler = new DopplerProcess[receive][transmit];
        arriving = Signal.array(receive, PIECE);
        echoes = Stream.generate(() -> new Echoes(frontEnd.allEchoes(), PIECE))
                .limit(receive)
                .toArray(Echoes[]::new);
        from.feed(this);
    }

    /** What sets a node's random numbers apart. */
    static int number(Role node, Network network) {
        return (network.isStar() ? Role.STAR : network.nodes()).indexOf(node);
    }

    /** Seeds the Doppler fading. A later session of a run starts at another burst, and so sees other fading. */
    void seed(long firstBurst, DopplerSpectrum spectrum) {
        for (int path = 0; path < doppler.length * doppler[0].length; path++) {
            RandomStream random = new RandomStream(
                    RandomStream.Purpose.FADING, experiment.seed(), -1 - (id * 1024L + path), firstBurst);
            doppler[path / doppler[0].length][path % doppler[0].length] = new DopplerProcess(spectrum, fading, random);
        }
    }

    void expect(Transmission.Mark mark) {
        marks.add(mark);
    }

    Role sender() {
        return from.sender;
    }

    private double inputTime(double tick) {
        return tick * inputTicksPerTick - delay;
    }

    /** The earliest input that is still needed. */
    long oldestTick() {
        return (long) inputTime((double) nextTick) - REACH;
    }

    /** Whether the input is there for this many more samples. */
    boolean isReady(int count) {
        return from.window.end() > inputTime((double) (nextTick + count)) + TAPS;
    }

    /** Adds its next samples to a block for each receive antenna. */
    void addTo(Signal[] block) {
        for (int done = 0; done < block[0].length(); done += PIECE, nextTick += PIECE) {
            double time = inputTime(nextTick + PIECE / 2.0) - PIECE / 2.0;
            while (!marks.isEmpty() && marks.getFirst().tick() <= time + PIECE + TAPS) {
                beginBurst(marks.removeFirst());
            }
            if (time - echoes[0].longestDelay() < burstEnd) {
                addPiece(time, block, done);
            }
        }
    }

    private void beginBurst(Transmission.Mark mark) {
        PlanBook.Entry entry = plans.at(mark.burst());
        if (entry == null || mark.slot() >= timetable.slots().size()) {
            return;
        }
        burstEnd = mark.tick() + timetable.slots().get(mark.slot()).format().samples() + REACH;
        OperatingPoint point = entry.point();
        ChannelScript script = entry.experiment().channel().script();
        double settingDb = point.db(from.sender, to);
        long round = PlanBook.countedRound(entry.plan(), mark.burst(), timetable.framesPerRound());
        double esn0Db = script.of(new Link(from.sender, to))
                .filter(unused -> round >= 0)
                .map(track -> track.esn0Db(settingDb, round * timetable.roundSeconds()))
                .orElse(settingDb);
        double amplitude = entry.sender(from.sender).getAmplitude();
        strongestPower = 0;
        for (Role sender : senders) {
            double idealAmplitude = IDEAL_GAIN * entry.sender(sender).getAmplitude();
            strongestPower = Math.max(
                    strongestPower,
                    point.isIdeal(sender, to)
                            ? idealAmplitude * idealAmplitude
                            : Decibels.toRatio(peakDb(sender, entry)) * NOISE_POWER / BurstFormat.SAMPLES_PER_SYMBOL);
        }
        gain = (float)
                (ideal
                        ? IDEAL_GAIN
                        : Math.sqrt(Decibels.toRatio(esn0Db) * NOISE_POWER / BurstFormat.SAMPLES_PER_SYMBOL)
                                / amplitude);
        fadesFast = fading.speed() == Fading.Speed.FAST && !ideal;
        int hold = experiment.emulator().holdBursts();
        draws.restart(
                RandomStream.Purpose.FADING,
                experiment.seed(),
                id * 8L + (hold == 1 ? fadeOf(mark.slot()) : 0),
                mark.burst() / hold);
        for (int receive = 0; receive < steadyGains.length; receive++) {
            for (int transmit = 0; transmit < steadyGains[receive].length; transmit++) {
                if (ideal) {
                    // Antennas must still differ to be told apart: these phases are never alike, nor opposite.
                    steadyGains[receive][transmit].setPhasor(
                            0, transmit * (receive + 0.37) * (transmit + 1.618 * receive + 1) * 0.0917);
                } else {
                    fading.draw(draws, steadyGains[receive][transmit]);
                }
            }
        }
    }

    /** A receiver's gain is set once, for the most that a script will bring. Following the script, it would move the noise. */
    private double peakDb(Role sender, PlanBook.Entry entry) {
        double settingDb = entry.point().db(sender, to);
        return entry.experiment()
                .channel()
                .script()
                .of(new Link(sender, to))
                .map(track -> peaks.computeIfAbsent(sender, unused -> track.peakDb(settingDb)))
                .orElse(settingDb);
    }

    /** The slots of one turn meet the same slow fade on a link. */
    private int fadeOf(int slot) {
        return timetable.network().isStar() && !timetable.hasModes() ? slot : 0;
    }

    private void addPiece(double time, Signal[] block, int first) {
        if (frontEnd.phaseNoiseHz() > 0) {
            // A Wiener process of this linewidth gains 2 pi * linewidth square radians a second.
            double seconds = (nextTick - lastActiveTick) / timetable.sampleRate();
            phaseCycles += wander.nextGaussian() * Math.sqrt(frontEnd.phaseNoiseHz() * seconds / (2 * Math.PI));
            lastActiveTick = nextTick;
        }
        long whole = (long) Math.floor(time);
        Lagrange.weights(TAPS / 2.0 - 1 + time - whole, taps);
        for (Signal antenna : arriving) {
            antenna.clear();
        }
        for (int transmit = 0; transmit < from.window.channels(); transmit++) {
            resample(transmit, whole, piece);
            for (int receive = 0; receive < block.length; receive++) {
                if (fadesFast) {
                    doppler[receive][transmit].fill(nextTick, PIECE, gain, scratch);
                    Kernels.BEST.multiplyAdd(piece, scratch, arriving[receive], 0, PIECE);
                } else {
                    Signal steady = steadyGains[receive][transmit];
                    Kernels.BEST.scaleAdd(piece, gain * steady.re[0], gain * steady.im[0], arriving[receive], 0, PIECE);
                }
            }
        }
        for (int receive = 0; receive < block.length; receive++) {
            echoes[receive].addTo(arriving[receive]);
            mixer.mix(arriving[receive], 0, nextTick, phaseCycles, piece, PIECE);
            Kernels.BEST.scaleAdd(piece, 1, 0, block[receive], first, PIECE);
        }
    }

    private void resample(int antenna, long tick, Signal output) {
        Signal input = from.window.channel(antenna);
        int first = from.window.index(tick - (TAPS / 2 - 1));
        output.clear();
        Kernels.BEST.correlateAdd(input.re, first, taps, output.re, 0, PIECE);
        Kernels.BEST.correlateAdd(input.im, first, taps, output.im, 0, PIECE);
    }

    /** The mean power of the strongest sender at this link's receiver, at the point of its latest burst, without echoes. */
    double strongestPower() {
        return strongestPower;
    }

    boolean isIdeal() {
        return ideal;
    }
}
