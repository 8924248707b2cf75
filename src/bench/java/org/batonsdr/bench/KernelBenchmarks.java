package org.batonsdr.bench;

import org.batonsdr.dsp.Kernels;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.batonsdr.testing.Workloads;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Warmup;

/** The inner loops, in calls a second. A call is 4,096 samples or words. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmarks {
    private static final int SAMPLES = 4096;

    private final RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);
    private final float[] taps = noisy(45).re;
    private final Signal input = noisy(SAMPLES + taps.length);
    private final Signal gains = noisy(SAMPLES);
    private final Signal output = new Signal(SAMPLES);
    private final Workloads.Workload reedSolomon = Workloads.reedSolomon(63, 28);

    private Signal noisy(int length) {
        Signal signal = new Signal(length);
        random.fillNoise(signal, length, 1);
        return signal;
    }

    @Benchmark
    public void filter45Taps() {
        Kernels.BEST.correlateAdd(input.re, 0, taps, output.re, 0, SAMPLES);
    }

    @Benchmark
    public void rotate() {
        Kernels.BEST.rotate(input, 0, gains, 0.6f, 0.8f, output, SAMPLES);
    }

    @Benchmark
    public void fade() {
        Kernels.BEST.multiplyAdd(input, gains, output, 0, SAMPLES);
    }

    @Benchmark
    public void noise() {
        random.fillNoise(output, SAMPLES, 1);
    }

    @Benchmark
    public void decodeReedSolomon() {
        reedSolomon.step().run();
    }
}
