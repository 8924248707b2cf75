package org.batonsdr.dsp;

/**
 * The recent part of an endless multi-channel stream, addressed by tick: a sample's number since the stream began.
 * Holds the ticks from {@link #start} up to {@link #end} in one run of each array. Not thread-safe.
 */
public final class SampleWindow {
    private final Signal[] channels;
    private final int capacity;
    private long origin;
    private long start;
    private long end;

    /** An empty window at {@code firstTick} that can hold {@code capacity} ticks. */
    public SampleWindow(int channels, int capacity, long firstTick) {
        this(channels, capacity, 0, firstTick);
    }

    /** One that is mostly full needs some slack, or it would move all its samples to the front each time that it grows. */
    public SampleWindow(int channels, int capacity, int slack, long firstTick) {
        this.capacity = capacity;
        this.channels = Signal.array(channels, capacity + slack);
        origin = firstTick;
        start = firstTick;
        end = firstTick;
    }

    public int channels() {
        return channels.length;
    }

    /** The samples of a channel; {@link #index} says where a tick lies in them. */
    public Signal channel(int channel) {
        return channels[channel];
    }

    /** Valid until the window next grows. */
    public int index(long tick) {
        return (int) (tick - origin);
    }

    public long start() {
        return start;
    }

    public long end() {
        return end;
    }

    /** How many more ticks fit. */
    public int room() {
        return capacity - (int) (end - start);
    }

    public void append(Signal[] block, int first, int count) {
        int index = grow(count);
        for (int channel = 0; channel < channels.length; channel++) {
            block[channel].copyTo(first, channels[channel], index, count);
        }
    }

    /** Appends zeros until the window reaches {@code tick}. */
    public void padTo(long tick) {
        if (tick > end) {
            int count = Math.toIntExact(tick - end);
            int index = grow(count);
            for (Signal channel : channels) {
                channel.clear(index, count);
            }
        }
    }

    private int grow(int count) {
        if (count > room()) {
            throw new IllegalStateException("no room for " + count + " more samples");
        }
        if (index(end) + count > channels[0].length()) {
            for (Signal channel : channels) {
                channel.copyTo(index(start), channel, 0, (int) (end - start));
            }
            origin = start;
        }
        end += count;
        return index(end - count);
    }

    /** Lets go of the ticks before {@code tick}. */
    public void release(long tick) {
        start = Math.max(start, Math.min(tick, end));
    }
}
