package org.batonsdr.system;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.batonsdr.Text;
import org.batonsdr.results.PointResult;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Ten minutes of random kills. Run it with {@code mvn verify -Dit.test=SoakIT -DexcludedGroups=none}. */
@Tag("soak")
class SoakIT {
    @Test
    @Timeout(value = 15, unit = TimeUnit.MINUTES)
    void nothingIsMiscountedThroughTenMinutesOfRandomKills(@TempDir Path folder)
            throws IOException, InterruptedException {
        Random random = new Random(1);
        Map<String, Integer> kills = new TreeMap<>();
        long mostKilobytes = 0;
        try (SeparateDaemons lab = new SeparateDaemons(folder)) {
            for (String name : SeparateDaemons.NAMES) {
                lab.restart(name);
            }
            for (Instant end = Instant.now().plus(Duration.ofMinutes(10));
                    Instant.now().isBefore(end); ) {
                Program.awaitMoreFrames(lab.results, 8000);
                Thread.sleep(random.nextInt(12_000));
                for (Program program : lab.programs.values()) {
                    mostKilobytes = Math.max(
                            mostKilobytes,
                            Long.parseLong(Program.run(folder, "ps", "-o", "rss=", "-p", program.process.pid())
                                    .strip()));
                }
                String victim = SeparateDaemons.NAMES.get(random.nextInt(SeparateDaemons.NAMES.size()));
                kills.merge(victim, 1, Integer::sum);
                lab.restart(victim).awaitError("connected|has joined");
            }
            Program.awaitMoreFrames(lab.results, 8000);
            PointResult point = lab.finish();
            System.out.println(Text.format(
                    "kills %s; sent %d, frames %d, dropped %d; largest process %d MB",
                    kills, point.sent(), point.counts().frames(), point.air().dropped(), mostKilobytes / 1024));
        }
    }
}
