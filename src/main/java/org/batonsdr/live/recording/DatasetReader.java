package org.batonsdr.live.recording;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.batonsdr.dsp.Signal;

/** Plays one data set at its own rate, with zeros for lost samples and the signal brought to 0 Hz. Not thread-safe. */
final class DatasetReader implements SampleSource, AutoCloseable {
    private static final int BUFFER_ITEMS = 8192;
    private static final int MEAN_MEMORY_ITEMS = 1 << 20;
    /** Above the full scale of 24 bits, which some programs keep in floats. */
    static final float MAX_VALUE = 1e7f;

    /** Told of each sample that no radio can have given, which is played as zero. */
    @FunctionalInterface
    interface InvalidSampleListener {
        void onInvalid(long tick, boolean finite);
    }

    private final Dataset dataset;
    private final List<Dataset.Segment> segments;
    private final boolean swapped;
    private final double offsetHz;
    private final double sampleRate;
    private final InputStream in;
    private final ByteBuffer buffer;
    private final double[] meanRe;
    private final double[] meanIm;
    private InvalidSampleListener listener = (at, finite) -> {};
    private long meanItems;
    private int current;
    private long tick;
    private long offset;

    /**
     * @param offsetHz how far above the first capture's tuning the signal lies
     * @param tick the item to start with
     */
    DatasetReader(Dataset dataset, boolean swapped, double offsetHz, double sampleRate, long tick) {
        this.dataset = dataset;
        this.swapped = swapped;
        this.offsetHz = offsetHz;
        this.sampleRate = sampleRate;
        this.tick = tick;
        segments = dataset.segments();
        buffer = ByteBuffer.allocate(BUFFER_ITEMS * dataset.itemBytes())
                .order(dataset.type().order());
        meanRe = new double[dataset.channels()];
        meanIm = new double[dataset.channels()];
        try {
            in = dataset.content().opener().get();
        } catch (IOException e) {
            throw Content.unreadable(dataset.content().name(), e);
        }
    }

    void setListener(InvalidSampleListener listener) {
        this.listener = listener;
    }

    @Override
    public int read(Signal[] block, int first, int wanted) {
        int done = 0;
        while (done < wanted && current < segments.size()) {
            Dataset.Segment segment = segments.get(current);
            long until = tick < segment.tick() ? segment.tick() : segment.tick() + segment.items();
            int count = (int) Math.max(0, Math.min(until - tick, Math.min(wanted - done, BUFFER_ITEMS)));
            if (count == 0) {
                current++;
            } else if (tick < segment.tick()) {
                for (Signal channel : block) {
                    channel.clear(first + done, count);
                }
            } else {
                fill(segment.offset() + (tick - segment.tick()) * dataset.itemBytes(), count);
                decode(block, first + done, count);
                retune(block, first + done, count, segment.capture());
            }
            done += count;
            tick += count;
        }
        return done;
    }

    private void fill(long from, int count) {
        int bytes = count * dataset.itemBytes();
        try {
            in.skipNBytes(from - offset);
            dataset.content()
                    .require(
                            in.readNBytes(buffer.array(), 0, bytes) == bytes,
                            "<file> shrank while it was read; wait until it is whole");
        } catch (IOException e) {
            throw Content.unreadable(dataset.content().name(), e);
        }
        offset = from + bytes;
        buffer.rewind();
    }

    private void decode(Signal[] block, int first, int count) {
        SampleFormat format = dataset.type().format();
        boolean real = dataset.type().real();
        for (int i = first; i < first + count; i++) {
            for (Signal channel : block) {
                float one = format.next(buffer);
                float other = real ? 0 : format.next(buffer);
                if (!(Math.abs(one) < MAX_VALUE && Math.abs(other) < MAX_VALUE)) {
                    listener.onInvalid(tick + i - first, Float.isFinite(one) && Float.isFinite(other));
                    one = 0;
                    other = 0;
                }
                channel.re[i] = swapped ? other : one;
                channel.im[i] = swapped ? one : other;
            }
        }
    }

    /** The radio's DC offset goes first: once shifted, it would be a tone that the receiver does not remove. */
    private void retune(Signal[] block, int first, int count, Dataset.Capture capture) {
        double moved = dataset.captures().get(0).frequencyHz() - capture.frequencyHz();
        double cycles = -(offsetHz + (Double.isNaN(moved) ? 0 : moved)) / sampleRate;
        if (cycles == 0) {
            return;
        }
        double stepRe = StrictMath.cos(2 * Math.PI * cycles);
        double stepIm = StrictMath.sin(2 * Math.PI * cycles);
        double angle = 2 * Math.PI * (cycles * tick % 1);
        meanItems = Math.min(meanItems + count, MEAN_MEMORY_ITEMS);
        for (int channel = 0; channel < block.length; channel++) {
            float[] re = block[channel].re;
            float[] im = block[channel].im;
            meanRe[channel] += (sum(re, first, count) - count * meanRe[channel]) / meanItems;
            meanIm[channel] += (sum(im, first, count) - count * meanIm[channel]) / meanItems;
            double turnRe = StrictMath.cos(angle);
            double turnIm = StrictMath.sin(angle);
            for (int i = first; i < first + count; i++) {
                double x = re[i] - meanRe[channel];
                double y = im[i] - meanIm[channel];
                re[i] = (float) (x * turnRe - y * turnIm);
                im[i] = (float) (x * turnIm + y * turnRe);
                double next = turnRe * stepRe - turnIm * stepIm;
                turnIm = turnRe * stepIm + turnIm * stepRe;
                turnRe = next;
            }
        }
    }

    private static double sum(float[] values, int first, int count) {
        double sum = 0;
        for (int i = first; i < first + count; i++) {
            sum += values[i];
        }
        return sum;
    }

    @Override
    public void close() {
        Uncheck.run(in::close);
    }
}
