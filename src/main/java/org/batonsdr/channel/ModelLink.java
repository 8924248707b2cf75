package org.batonsdr.channel;

import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.dsp.Kernels;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.batonsdr.modem.AntennaTables;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.Detector;
import org.batonsdr.modem.Modulator;
import org.batonsdr.modem.Signalling;
import org.batonsdr.modem.SoftBits;
import org.batonsdr.modem.SymbolSource;
import org.batonsdr.modem.TableSelector;
import org.jspecify.annotations.Nullable;

/**
 * One link as the papers model it: symbols through flat fading and noise, into a detector that is told the
 * channel. Not thread-safe.
 */
public final class ModelLink {
    private final Signalling signalling;
    private final Fading fading;
    private final int frames;
    private final Modulator modulator;
    private final Detector detector;
    private final AntennaTables tables;
    private final @Nullable TableSelector selector;
    private final int[] table;
    private final Signal[] sent;
    private final Signal[][] gains;
    private final Signal[] received;
    /** The gains as the receiver is told them: the same signals, unless its estimate has an error. */
    private Signal[][] told;

    /** If it carries an amplifier's slot: the gain of all hops, and each frame's scale that leaves it this link's noise power. */
    private Signal[][] cascade = {};

    private double[] whitening = {};
    /** Whether the slow gains of the next codeword are already there. */
    private boolean drawnAhead;

    private double estimationErrorPower;
    private float @Nullable [] amplitudes;
    private @Nullable ChannelDraws draws;
    private double noisePower;

    public ModelLink(Signalling signalling, int receiveAntennas, Fading fading, int frames) {
        Antennas antennas = signalling.antennas();
        this.signalling = signalling;
        this.fading = fading;
        this.frames = frames;
        modulator = new Modulator(signalling, frames);
        detector = new Detector(signalling, receiveAntennas, frames);
        tables = new AntennaTables(antennas, frames);
        selector = antennas.hasChoice() ? new TableSelector(signalling) : null;
        table = new int[antennas.tableSize()];
        sent = Signal.array(antennas.transmit(), frames);
        gains = Signal.matrix(receiveAntennas, antennas.transmit(), frames);
        received = Signal.array(receiveAntennas, frames);
        told = gains;
    }

    /** From now on the receiver is told each gain with a Gaussian error of this variance. */
    public void setEstimationErrorDb(double db) {
        estimationErrorPower = Decibels.toRatio(db);
        told = Signal.matrix(gains.length, gains[0].length, frames);
    }

    /** From now on each frame's gain has the magnitude that this array holds when its codeword begins. */
    public void followAmplitudes(float[] ofEachFrame) {
        amplitudes = ofEachFrame;
    }

    /** From now on its gains and its noise are these. */
    public void follow(ChannelDraws drawn) {
        draws = drawn;
    }

    public void setEsn0Db(double esn0Db) {
        noisePower = Decibels.toRatio(-esn0Db);
    }

    /** Draws the slow gains of the next codeword now. */
    public void drawAhead(RandomStream random) {
        drawnAhead = false;
        fade(0, random);
        drawnAhead = true;
    }

    /** Has the next codeword meet the gains that another slot of the same link has drawn ahead. */
    public void share(ModelLink other) {
        for (int receive = 0; receive < gains.length; receive++) {
            for (int transmit = 0; transmit < gains[receive].length; transmit++) {
                other.gains[receive][transmit].copyTo(0, gains[receive][transmit], 0, frames);
                other.told[receive][transmit].copyTo(0, told[receive][transmit], 0, frames);
            }
        }
        drawnAhead = true;
    }

    /** The SNR that the receiver is told of a frame's gains, over all paths. */
    public double snr(int frame) {
        double power = 0;
        for (Signal[] antenna : told) {
            for (Signal path : antenna) {
                power += path.power(frame);
            }
        }
        return power / noisePower;
    }

    /** Takes the gains that were drawn ahead from a frame, so that its receiver makes nothing of it. */
    public void mute(int frame) {
        for (Signal[] antenna : told) {
            for (Signal path : antenna) {
                path.set(frame, 0, 0);
            }
        }
    }

    /** Sends a batch of codewords whole, leaving out the frames in {@code silent}. */
    public void carry(BitPlanes words, long @Nullable [] silent, SoftBits heard, RandomStream random) {
        carry(SymbolSource.of(words, silent), heard, random);
    }

    /** Sends a whole slot. */
    public void carry(SymbolSource source, SoftBits heard, RandomStream random) {
        for (int symbol = 0; symbol < signalling.symbols(heard.bits().length()); symbol++) {
            send(source, symbol, random);
            detect(symbol, heard);
        }
    }

    /** Sends one symbol position, with the antenna table that suits this link. */
    public void send(SymbolSource source, int symbol, RandomStream random) {
        if (fade(symbol, random)) {
            chooseTables(random);
            detector.setChannel(told, tables, noisePower);
        }
        source.write(symbol, modulator, tables, sent);
        propagate(sent, symbol, random);
    }

    /** Receives over this link the symbol position that has just been sent over {@code main}. */
    public void overhear(ModelLink main, int symbol, RandomStream random) {
        if (fade(symbol, random)) {
            detector.setChannel(told, main.tables, noisePower);
        }
        propagate(main.sent, symbol, random);
    }

    /**
     * Sends over this link what {@code first} has just received on its one antenna, scaled to unit mean power: given the
     * gain if it {@code followsFade}, and over the fading otherwise. The detector is told the gain and the
     * noise of both hops.
     */
    public void amplify(ModelLink first, boolean followsFade, int symbol, RandomStream random) {
        if (cascade.length == 0) {
            cascade = Signal.matrix(gains.length, 1, frames);
            whitening = new double[frames];
        }
        fade(symbol, random);
        Signal firstGain = first.cascade.length > 0 ? first.cascade[0][0] : first.told[0][0];
        for (int frame = 0; frame < frames; frame++) {
            double gain = first.amplification(frame, followsFade);
            sent[0].set(frame, gain * first.received[0].re[frame], gain * first.received[0].im[frame]);
        }
        propagate(sent, symbol, random);
        for (int frame = 0; frame < frames; frame++) {
            double gain = first.amplification(frame, followsFade);
            double strength = 0;
            for (Signal[] path : told) {
                strength += path[0].power(frame);
            }
            // The forwarded noise arrives along the signal, so after combining it only lowers the signal's weight.
            double scale = 1 / Math.sqrt(1 + strength * gain * gain * first.noisePower / noisePower);
            whitening[frame] = scale;
            for (int antenna = 0; antenna < gains.length; antenna++) {
                double re = told[antenna][0].re[frame] * gain * scale;
                double im = told[antenna][0].im[frame] * gain * scale;
                cascade[antenna][0].set(
                        frame,
                        re * firstGain.re[frame] - im * firstGain.im[frame],
                        re * firstGain.im[frame] + im * firstGain.re[frame]);
                received[antenna].set(frame, received[antenna].re[frame] * scale, received[antenna].im[frame] * scale);
            }
        }
        detector.setChannel(cascade, tables, noisePower);
    }

    private double amplification(int frame, boolean followsFade) {
        boolean relayed = cascade.length > 0;
        return followsFade
                ? 1 / Math.sqrt(noisePower + (relayed ? cascade : gains)[0][0].power(frame))
                : 1 / Math.sqrt(noisePower + 1) / (relayed ? whitening[frame] : 1);
    }

    /** Detects the symbol position that has just been received. */
    public void detect(int symbol, SoftBits heard) {
        detector.detect(received, symbol, heard);
    }

    /** Draws new gains if they are due, and says whether it did. */
    private boolean fade(int symbol, RandomStream random) {
        if (symbol > 0 && fading.speed() != Fading.Speed.FAST) {
            return false;
        }
        if (drawnAhead) {
            drawnAhead = false;
            return true;
        }
        for (int receive = 0; receive < gains.length; receive++) {
            for (int transmit = 0; transmit < gains[receive].length; transmit++) {
                Signal gain = gains[receive][transmit];
                if (draws == null) {
                    fading.draw(random, gain);
                } else {
                    draws.writeGains(symbol, receive, transmit, gain);
                }
                for (int frame = 0; amplitudes != null && frame < frames; frame++) {
                    gain.set(frame, amplitudes[frame], 0);
                }
                if (estimationErrorPower > 0) {
                    random.fillNoise(told[receive][transmit], frames, estimationErrorPower);
                    Kernels.BEST.scaleAdd(gain, 1, 0, told[receive][transmit], 0, frames);
                }
            }
        }
        return true;
    }

    private void chooseTables(RandomStream random) {
        for (int frame = 0; selector != null && frame < frames; frame++) {
            if (signalling.antennas().table().followsChannel()) {
                selector.best(told, frame, table);
            } else if (draws == null || !draws.writeRandomTable(frame, table)) {
                selector.random(random, table);
            }
            tables.set(frame, table);
        }
    }

    private void propagate(Signal[] symbols, int symbol, RandomStream random) {
        for (int receive = 0; receive < received.length; receive++) {
            if (draws == null || !draws.writeNoise(symbol, receive, received[receive])) {
                random.fillNoise(received[receive], frames, noisePower);
            }
            for (int transmit = 0; transmit < symbols.length; transmit++) {
                Kernels.BEST.multiplyAdd(gains[receive][transmit], symbols[transmit], received[receive], 0, frames);
            }
        }
    }
}
