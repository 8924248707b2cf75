package org.batonsdr.simulation.rare;

import org.batonsdr.channel.ChannelDraws;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.Modulator;
import org.batonsdr.modem.Signalling;
import org.jspecify.annotations.Nullable;

/**
 * One link's gains and noise for a batch, drawn before anything is sent, so that a {@link Bias} can redraw parts of them. It
 * aims at the symbols of flawless relays; if others are sent, the weights still hold. Not thread-safe.
 */
final class DrawnLink implements ChannelDraws {
    final Sampler.Route route;
    final TiltedFading law;
    final int symbols;
    final int receive;
    final int transmit;
    final double noisePower;
    final SymbolAlphabet alphabet;
    final Antennas antennas;

    private final boolean fast;
    private final Modulator modulator;

    // By frame. Gains go by symbol if they are fast, then by receive and transmit antenna; noise by symbol and antenna.
    private final Signal[] gains;
    private final Signal[] noise;
    private final int[][] labels;
    private final Signal one = new Signal(1);
    private final Signal arrived;

    /** The link whose sender this one overhears, or this one. */
    private final DrawnLink main;

    private final @Nullable DrawnTables tables;
    private final boolean drawsNoise;

    /** Unless {@code drawsNoise}, only the gains are drawn here. A link to a relay names the one that it overhears. */
    DrawnLink(
            Sampler.Route link,
            @Nullable DrawnLink overheard,
            Signalling signalling,
            TiltedFading law,
            boolean drawsNoise) {
        this.drawsNoise = drawsNoise;
        main = overheard == null ? this : overheard;
        alphabet = new SymbolAlphabet(signalling);
        antennas = signalling.antennas();
        this.law = law;
        route = link;
        int frames = link.words().frames();
        symbols = signalling.symbols(link.words().length());
        receive = overheard == null ? antennas.receive() : antennas.relayReceive();
        transmit = antennas.transmit();
        noisePower = Decibels.toRatio(-link.esn0Db());
        fast = law.fading().speed() == Fading.Speed.FAST;
        modulator = new Modulator(signalling, frames);
        gains = Signal.array(frames, (fast ? symbols : 1) * receive * transmit);
        noise = Signal.array(frames, drawsNoise ? symbols * receive : 0);
        labels = new int[drawsNoise || transmit > 1 ? symbols : 0][frames];
        tables = overheard == null && !fast && antennas.hasChoice() ? new DrawnTables(signalling, frames) : null;
        arrived = new Signal(receive);
    }

    /** Draws a new batch from the true law, for the words that have just been encoded, and has the channel model follow it. */
    void drawTrue(RandomStream random) {
        for (int symbol = 0; symbol < labels.length; symbol++) {
            System.arraycopy(modulator.label(route.words(), symbol), 0, labels[symbol], 0, frames());
        }
        for (int frame = 0; frame < gains.length; frame++) {
            law.fading().draw(random, gains[frame]);
            random.fillNoise(noise[frame], noise[frame].length(), noisePower);
        }
        if (tables != null) {
            tables.draw(random);
        }
        route.model().follow(this);
    }

    int frames() {
        return gains.length;
    }

    /** Whether the antenna table is chosen for this link's own gains, and so unknown until they are drawn. */
    boolean choosesTable() {
        return tables != null && antennas.table().followsChannel();
    }

    /** The antenna table of a frame, whose slow fades towards the destination have been drawn. */
    int[] table(int frame) {
        return main.tables == null ? alphabet.firstTable : main.tables.of(frame, main.gains[frame]);
    }

    /** A frame's slow gains, by receive and then transmit antenna. */
    Signal gains(int frame) {
        return gains[frame];
    }

    int label(int frame, int symbol) {
        return labels[symbol][frame];
    }

    /** Redraws all the slow gains of a frame, tilted. */
    void deepen(int frame, double depth, RandomStream random) {
        for (int path = 0; path < gains[frame].length(); path++) {
            law.draw(depth, 1, 0, random, one);
            gains[frame].set(path, one.re[0], one.im[0]);
        }
    }

    /** The summed power of a frame's slow gains. */
    double power(int frame) {
        return gains[frame].energy(0, gains[frame].length());
    }

    /** The squared length at the receiver of a step between symbols, over four times the noise power. */
    double exponent(int frame, int symbol, Step step) {
        double squared = 0;
        for (int antenna = 0; antenna < receive; antenna++) {
            arrive(frame, symbol, antenna, step);
            squared += arrived.power(antenna);
        }
        return squared / (4 * noisePower);
    }

    /** Half the log of how much likelier the receiver finds the symbol a step away than the one that was sent. */
    double evidence(int frame, int symbol, Step step) {
        double exponent = exponent(frame, symbol, step);
        double along = 0;
        for (int antenna = 0, at = symbol * receive; antenna < receive; antenna++, at++) {
            along += noise[frame].re[at] * arrived.re[antenna] + noise[frame].im[at] * arrived.im[antenna];
        }
        return along / noisePower - 2 * exponent;
    }

    /** Redraws a symbol's noise, and its fade if that is fast, with the true density times exp({@link #evidence}). */
    void tilt(int frame, int symbol, Step step, RandomStream random) {
        double deviation = Math.sqrt(noisePower / 2);
        for (int antenna = 0; antenna < receive; antenna++) {
            if (fast) {
                fadeAlong(frame, symbol, antenna, step, 1, random);
            }
            arrive(frame, symbol, antenna, step);
            noise[frame].set(
                    symbol * receive + antenna,
                    arrived.re[antenna] / 2 + deviation * random.nextGaussian(),
                    arrived.im[antenna] / 2 + deviation * random.nextGaussian());
        }
    }

    /** Redraws a frame's slow gains along a step, with the true density times exp(-depth {@link #exponent}). */
    void fadeAlong(int frame, Step step, double depth, RandomStream random) {
        for (int antenna = 0; antenna < receive; antenna++) {
            fadeAlong(frame, 0, antenna, step, depth, random);
        }
    }

    /** The log of the mean over the fading of exp(-depth {@link #exponent}), for a step of this length and steady share. */
    double logMoment(double depth, double squared, double steadyShare) {
        return receive * law.logMoment(depth * squared / (4 * noisePower), law.steady() * law.steady() * steadyShare);
    }

    /** Only the gain in the step's direction matters, and the rest is independent of it. */
    private void fadeAlong(int frame, int symbol, int antenna, Step step, double depth, RandomStream random) {
        double length = Math.sqrt(step.squared);
        law.draw(depth * step.squared / (4 * noisePower), step.sumRe / length, step.sumIm / length, random, one);
        arrive(frame, symbol, antenna, step);
        double changeRe = (one.re[0] * length - arrived.re[antenna]) / step.squared;
        double changeIm = (one.im[0] * length - arrived.im[antenna]) / step.squared;
        Signal own = gains[frame];
        for (int i = 0; i < step.count; i++) {
            int at = place(symbol, antenna) + step.antennas[i];
            own.set(
                    at,
                    own.re[at] + changeRe * step.re[i] + changeIm * step.im[i],
                    own.im[at] + changeIm * step.re[i] - changeRe * step.im[i]);
        }
    }

    private void arrive(int frame, int symbol, int antenna, Step step) {
        Signal own = gains[frame];
        double re = 0;
        double im = 0;
        for (int i = 0, first = place(symbol, antenna); i < step.count; i++) {
            int at = first + step.antennas[i];
            re += own.re[at] * step.re[i] - own.im[at] * step.im[i];
            im += own.re[at] * step.im[i] + own.im[at] * step.re[i];
        }
        arrived.set(antenna, re, im);
    }

    private int place(int symbol, int antenna) {
        return ((fast ? symbol : 0) * receive + antenna) * transmit;
    }

    @Override
    public void writeGains(int symbol, int antenna, int from, Signal output) {
        gather(gains, place(symbol, antenna) + from, output);
    }

    @Override
    public boolean writeNoise(int symbol, int antenna, Signal output) {
        if (drawsNoise) {
            gather(noise, symbol * receive + antenna, output);
        }
        return drawsNoise;
    }

    @Override
    public boolean writeRandomTable(int frame, int[] table) {
        System.arraycopy(table(frame), 0, table, 0, table.length);
        return tables != null;
    }

    private static void gather(Signal[] byFrame, int at, Signal output) {
        for (int frame = 0; frame < byFrame.length; frame++) {
            output.re[frame] = byFrame[frame].re[at];
            output.im[frame] = byFrame[frame].im[at];
        }
    }
}
