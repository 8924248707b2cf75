package org.batonsdr.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.batonsdr.testing.Fixtures.ber;
import static org.batonsdr.testing.Fixtures.fer;
import static org.batonsdr.testing.Fixtures.setup;
import static org.batonsdr.testing.Fixtures.simulate;
import static org.batonsdr.testing.Fixtures.simulatedFer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.plugin.Plugins;
import org.batonsdr.results.PointCounts;
import org.batonsdr.testing.Networks;
import org.batonsdr.testing.Testbed;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a plug-in learns of its slots. A rate rests on 3,000 frame errors and must lie within 8% of its closed form. */
class RelayingPluginsTest {
    private static final String FINE = "scheme={kind: compress, bits: 16, source: uncoded(16)}";
    private static final String ERRORS = "stop.frame_errors=3000";

    /** Its decoder is right only if every node was told the links' Es/N0 within half a decibel, and the note has come. */
    private static final String PROBE = """
            import java.util.List;
            import org.batonsdr.code.WordDecoder;
            import org.batonsdr.plugin.Signature;
            import org.batonsdr.scheme.*;

            public class Probe implements SchemeKind {
                public Signature signature() { return Signature.of("probe", "Checks what it is told"); }
                public List<String> decoders() { return List.of("told"); }
                static boolean near(double db, double wanted) { return Math.abs(db - wanted) < 0.5; }
                public Scheme create(SchemeSettings settings) {
                    return new WordScheme(settings, 8) {
                        protected WordRelay newRelay(int relay, WordDecoder unused) {
                            return (llrs, output) -> {
                                output.note(near(output.heard().esn0Db(), 20) && near(output.onwardEsn0Db(), 17) ? 31 : 0);
                                output.bits(new int[8]);
                            };
                        }
                        protected FrameDecoder newDecoder(String name, WordDecoder decoder) {
                            return (frame, message) -> {
                                if (near(frame.slot(0).esn0Db(), 14) && near(frame.slot(1).esn0Db(), 17)
                                        && frame.slot(0).note() == -1 && frame.slot(1).note() == 31 && frame.slot(1).isHeard()) {
                                    decoder.decode(frame.llrs(0), message);
                                }
                            };
                        }
                    };
                }
            }
            """;

    @BeforeAll
    static void load(@TempDir Path folder) throws IOException {
        Extensions.load(Path.of("examples/plugins/CompressAndForward.java"));
        Extensions.load(Files.writeString(folder.resolve("Probe.java"), PROBE));
    }

    @AfterAll
    static void unload() {
        Plugins.loaded().forEach(Plugins::remove);
    }

    /** BPSK over so many equal Rayleigh branches, combined by maximal ratio. */
    private static double mrc(int branches, double ebn0Db) {
        double p = Networks.rayleigh(ebn0Db);
        double sum = 0;
        double binomial = 1;
        for (int k = 0; k < branches; k++) {
            sum += binomial * Math.pow(1 - p, k);
            binomial *= (branches + k) / (k + 1.0);
        }
        return Math.pow(p, branches) * sum;
    }

    @ParameterizedTest
    @CsvSource({"bpsk, 1, 1, 4", "qpsk, 2, 1, 7", "bpsk, 1, 2, -1"})
    void fineCompressionOverAFlawlessOnwardLinkIsMaximalRatioCombining(
            String modulation, int bits, int antennas, double snrDb) {
        PointCounts counts = simulate(setup(
                FINE,
                "decoders=mrc",
                "modulation=" + modulation,
                "antennas={receive: " + antennas + ", relay_receive: " + antennas + "}",
                "channel={fading: fast, snr_db: " + snrDb + ", source_relay_db: " + snrDb + ", relay_gain_db: 50}",
                ERRORS));
        assertThat(ber(counts.total(0))).isCloseTo(mrc(2 * antennas, snrDb - Decibels.of(bits)), withinPercentage(8));
    }

    @ParameterizedTest
    @CsvSource({"bpsk, 4, 1", "16qam, 12, 1", "qpsk, 6, 2"})
    void compressionOverEqualLinksBeatsTheDirectSlot(String modulation, double snrDb, int relays) {
        PointCounts counts = simulate(setup(
                "scheme={kind: compress, source: uncoded(16), relays: " + relays
                        + (relays > 1 ? ", relay_choice: opportunistic}" : "}"),
                "decoders=[direct, mrc]",
                "modulation=" + modulation,
                "channel={fading: slow, snr_db: " + snrDb + ", source_relay_db: " + snrDb + ", relay_gain_db: 0}",
                "stop.frame_errors=1000"));
        assertThat(ber(counts.total(1))).isLessThan(0.8 * ber(counts.total(0)));
    }

    @Test
    void anIdealLinkBringsTheRelayTheExactSymbols() {
        PointCounts counts = simulate(setup(
                FINE,
                "decoders=mrc",
                "modulation=64qam",
                "interleave=true",
                "channel={fading: none, snr_db: -10, relay_gain_db: 50}",
                "stop.max_frames=1024"));
        assertThat(counts.total(0).frameErrors()).isZero();
    }

    @Test
    void spatialModulationIsRefusedByName() {
        assertThatThrownBy(() -> setup(FINE, "decoders=mrc", "channel.fading=fast", "antennas={transmit: 2}"))
                .hasMessageContaining("cannot use spatial modulation");
    }

    @Test
    @Tag("slow")
    void nodesLearnTheirLinksAndTheNoteInSimulationAndLive() {
        ResolvedExperiment experiment = setup(
                "scheme={kind: probe, source: uncoded(16)}",
                "decoders=told",
                "modulation=bpsk",
                "channel={fading: none, snr_db: 14, relay_gain_db: 3, source_relay_db: 20}",
                "stop.max_frames=4096");
        assertThat(fer(simulate(experiment).total(0))).isZero();
        assertThat(fer(Testbed.run(experiment).points().get(0).counts().total(0)))
                .isZero();
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"4, 8, 4", "-25, 37, 6"})
    void compressionLiveRepeatsItselfAndLiesWithinSevenTenthsOfADecibelOfItsSimulation(
            double snrDb, double gainDb, double relayDb) {
        ResolvedExperiment experiment = compressing(snrDb, gainDb, relayDb);
        PointCounts live = Testbed.run(experiment).points().get(0).counts();
        assertThat(fer(live.total(0)))
                .isBetween(
                        simulatedFer(compressing(snrDb + 0.5, gainDb, relayDb + 0.5), 0),
                        simulatedFer(compressing(snrDb - 0.7, gainDb, relayDb - 0.7), 0));
        assertThat(ber(Testbed.run(experiment).points().get(0).counts().total(0)))
                .isEqualTo(ber(live.total(0)));
    }

    private static ResolvedExperiment compressing(double snrDb, double gainDb, double relayDb) {
        return setup(
                "scheme={kind: compress, source: uncoded(16)}",
                "decoders=mrc",
                "modulation=qpsk",
                "channel={fading: none, snr_db: " + snrDb + ", relay_gain_db: " + gainDb + ", source_relay_db: "
                        + relayDb + "}",
                "stop.frame_errors=1500");
    }
}
