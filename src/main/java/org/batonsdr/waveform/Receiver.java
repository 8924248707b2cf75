package org.batonsdr.waveform;

import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.Stream;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.dsp.Fft;
import org.batonsdr.dsp.SampleWindow;
import org.batonsdr.dsp.Signal;
import org.jspecify.annotations.Nullable;

/**
 * A node's whole receiver: samples in, bursts out, for every slot that it listens to. It works in fixed blocks, so what it
 * finds does not depend on how the samples were cut into messages. Not thread-safe.
 */
public final class Receiver {
    private static final int SPECTRUM_BINS = 128;

    /** Told, on the feeding thread, what the receiver finds. */
    public interface Listener {
        /** A tracker has received a burst. It is {@code damaged} if some of its samples were lost. */
        void onBurst(SlotTracker tracker, boolean damaged);

        /** All samples before this tick have been dealt with. */
        default void onProgress(long tick) {}
    }

    private record Gap(long from, long to) {}

    private final List<SlotTracker> trackers;
    private final Listener listener;
    private final Signal[] block;
    private final List<InputStage> inputs;
    private final SampleWindow window;
    private final ArrayDeque<Gap> gaps = new ArrayDeque<>();
    private final Fft fft = new Fft(SPECTRUM_BINS);
    private Gap lastGap = new Gap(0, Long.MIN_VALUE);
    private int filled;

    public Receiver(List<SlotTracker> trackers, int channels, int roundSamples, int blockSamples, Listener listener) {
        this.trackers = trackers;
        this.listener = listener;
        block = Signal.array(channels, blockSamples);
        inputs = Stream.generate(() -> new InputStage(trackers)).limit(channels).toList();
        // Silence lies before the stream, so that a burst at its very start can be read like any other.
        int margin = trackers.stream().mapToInt(SlotTracker::margin).max().orElse(0);
        window = new SampleWindow(
                channels, 3 * (roundSamples + blockSamples + PreambleSearch.overhang() + margin), -margin);
        window.padTo(0);
    }

    /** The tick of the next sample. */
    public long tick() {
        return window.end() + filled;
    }

    public void feed(Signal[] samples, int count) {
        take(samples, count);
    }

    /** Stands silence in for lost samples, so that ticks keep to the radio's time. */
    public void skip(long count) {
        Gap last = gaps.peekLast();
        long from = last != null && last.to() == tick() ? gaps.removeLast().from() : tick();
        lastGap = new Gap(from, tick() + count);
        gaps.add(lastGap);
        take(null, count);
    }

    /** Whether the latest loss of samples reaches past a tick. */
    public boolean hasLostSince(double tick) {
        return (double) lastGap.to() > tick;
    }

    private void take(Signal @Nullable [] samples, long count) {
        for (long done = 0; done < count; ) {
            int part = (int) Math.min(count - done, block[0].length() - filled);
            for (int channel = 0; channel < block.length; channel++) {
                if (samples == null) {
                    inputs.get(channel).corrector().fillSilence(block[channel], filled, part);
                } else {
                    samples[channel].copyTo((int) done, block[channel], filled, part);
                }
            }
            done += part;
            filled += part;
            if (filled == block[0].length()) {
                process();
            }
        }
    }

    private void process() {
        boolean whole = gaps.isEmpty() || gaps.getLast().to() <= window.end();
        for (int channel = 0; channel < block.length; channel++) {
            inputs.get(channel).correct(block[channel], whole);
        }
        window.append(block, 0, filled);
        filled = 0;
        long oldest = window.end();
        boolean anyLocked = false;
        for (int i = 0; i < trackers.size(); i++) {
            anyLocked |= trackers.get(i).isConfirmed();
        }
        for (int i = 0; i < trackers.size(); i++) {
            SlotTracker tracker = trackers.get(i);
            while (tracker.advance(window, anyLocked)) {
                listener.onBurst(tracker, !gaps.isEmpty() && isDamaged(tracker));
            }
            oldest = Math.min(oldest, tracker.oldestTick());
        }
        window.release(oldest);
        while (!gaps.isEmpty() && gaps.getFirst().to() < oldest) {
            gaps.removeFirst();
        }
        listener.onProgress(window.end());
    }

    private boolean isDamaged(SlotTracker tracker) {
        return gaps.stream()
                .anyMatch(gap -> gap.to() > tracker.start()
                        && gap.from() < tracker.start() + tracker.format().samples());
    }

    /** The power spectrum of the burst being reported, on the first antenna, in dBFS a bin from minus half the rate up. */
    public float[] spectrum(SlotTracker tracker) {
        int pieces = Math.min(32, tracker.format().samples() / SPECTRUM_BINS - 1);
        int first = window.index((long) tracker.start()) + (tracker.format().samples() - pieces * SPECTRUM_BINS) / 2;
        Signal piece = new Signal(SPECTRUM_BINS);
        float[] power = new float[SPECTRUM_BINS];
        for (int done = 0; done < pieces; done++) {
            for (int i = 0, at = first + done * SPECTRUM_BINS; i < SPECTRUM_BINS; i++, at++) {
                double x = 2.0 * i / SPECTRUM_BINS - 1;
                double taper = (1 - x * x) * (1 - x * x);
                piece.set(i, window.channel(0).re[at] * taper, window.channel(0).im[at] * taper);
            }
            fft.forward(piece);
            for (int bin = 0; bin < SPECTRUM_BINS; bin++) {
                power[bin] += piece.power(bin ^ SPECTRUM_BINS / 2);
            }
        }
        // The taper's mean square is 128/315.
        double scale = 315.0 / 128 / pieces / SPECTRUM_BINS / SPECTRUM_BINS;
        for (int bin = 0; bin < SPECTRUM_BINS; bin++) {
            power[bin] = (float) Decibels.of(power[bin] * scale + 1e-16);
        }
        return power;
    }

    /** What breaks or burdens the links just now, at most one finding for each cause. The rate only scales its figures. */
    public List<Impairment> findings(double sampleRate) {
        return new Diagnosis(trackers, inputs, sampleRate).findings();
    }

    /** The raw input's mean power on the first antenna. */
    public double inputPower() {
        return inputs.get(0).corrector().power();
    }

    /** The power of its DC offset. */
    public double dcPower() {
        return inputs.get(0).corrector().dcPower();
    }
}
