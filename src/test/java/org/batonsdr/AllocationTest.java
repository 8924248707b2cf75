package org.batonsdr;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Workloads;
import org.junit.jupiter.api.Test;

/** Steady-state work makes no garbage for each word or sample. A batch's counts are a few small objects. */
class AllocationTest {
    private static long bytes(Workloads.Workload work) {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 5; run++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            work.step().run();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }

    /** Vectors are objects until the JIT compiler has seen to them, so this warms up for as long as that takes. */
    private static void settlesBelow(long limit, LongSupplier bytes) {
        Fixtures.await("allocation below " + limit, () -> bytes.getAsLong() < limit);
    }

    @Test
    void decodersAllocateNothing() {
        assertThat(bytes(Workloads.reedSolomon(31, 11))).isZero();
        assertThat(bytes(Workloads.joint(false))).isZero();
    }

    @Test
    void aSimulatedBatchAllocatesOnlyItsCounts() {
        Workloads.Workload work = Workloads.simulation(Fixtures.preset("goppa-15", "channel.source_relay_db=10"));
        settlesBelow(4096, () -> bytes(work));
    }

    @Test
    void aReceiverAllocatesNextToNothingForFurtherBursts() {
        Workloads.Workload few = Workloads.receiver(20);
        Workloads.Workload many = Workloads.receiver(120);
        settlesBelow(100 * 256, () -> Math.abs(bytes(many) - bytes(few)));
    }
}
