package org.batonsdr.live.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.protocol.Wire;
import org.batonsdr.live.protocol.wire.Grant;
import org.batonsdr.live.protocol.wire.Prepare;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.Test;

class JustInTimeTest {
    private long nanos;

    /** The emulator plays in real time, but for a standstill from round 50 to 55 that it never makes up. */
    @Test
    void aRoundIsMadeHalfARoundBeforeItIsPlayedAndALeadIsLostAgain() {
        ResolvedExperiment experiment = Fixtures.setup("link.traffic=true", "link.window_rounds=12");
        Timetable timetable = new Timetable(experiment);
        SessionContext context = new SessionContext(
                1, Prepare.getDefaultInstance(), new PlanBook("", false), () -> nanos, message -> {});
        JustInTime pacer = new JustInTime(context, timetable);
        double[] leads = new double[500];
        for (int step = 0, next = 0; next < leads.length; step++) {
            double rounds = step / 1000.0;
            double played = rounds - Math.max(0, Math.min(5, rounds - 50));
            nanos = (long) (1e9 * rounds * timetable.roundSeconds());
            context.accept(Wire.envelope(1)
                    .setGrant(Grant.newBuilder().setUntilBurst((long) played + 12))
                    .build());
            if (pacer.takeTurn(next)) {
                leads[next] = next - played;
                next++;
            }
        }
        assertThat(leads[40]).isCloseTo(0.5, within(0.01));
        assertThat(leads[60]).isGreaterThan(5);
        assertThat(leads[499]).isCloseTo(0.5, within(0.01));
    }
}
