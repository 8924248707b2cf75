package org.batonsdr.experiment.yaml;

import static org.batonsdr.experiment.yaml.ExperimentWriter.map;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.batonsdr.experiment.EmulatorSpec;
import org.batonsdr.experiment.EmulatorSpec.FrontEnd;

/** Writes the {@code emulator} section. */
final class EmulatorWriter {
    private EmulatorWriter() {}

    static Map<String, Object> write(EmulatorSpec emulator) {
        return map(
                "carrier_hz",
                emulator.carrierHz(),
                "doppler_hz",
                emulator.dopplerHz(),
                "hold_bursts",
                emulator.holdBursts(),
                "source_destination",
                link(emulator.sourceDestination(), true),
                "relay_destination",
                link(emulator.relayDestination(), true),
                "source_relay",
                link(emulator.sourceRelay(), false),
                "front_end",
                emulator.frontEnd().equals(FrontEnd.IDEAL) ? "ideal" : frontEnd(emulator.frontEnd()),
                "interference",
                Optional.of(interference(emulator.interference())).filter(keys -> !keys.isEmpty()));
    }

    private static Map<String, Object> frontEnd(FrontEnd end) {
        return map(
                "dc_offset_dbfs", finite(end.dcOffsetDbfs()),
                "iq_gain_db", end.iqGainDb(),
                "iq_phase_degrees", end.iqPhaseDegrees(),
                "phase_noise_hz", end.phaseNoiseHz(),
                "clip_dbfs", finite(end.clipDbfs()),
                "adc_bits", end.adcBits(),
                "echo_db", finite(end.echoDb()),
                "echo_samples", end.echoSamples(),
                "echoes",
                        listed(
                                end.echoes(),
                                echo -> map(
                                        "db",
                                        echo.db(),
                                        "samples",
                                        echo.samples(),
                                        "phase_degrees",
                                        echo.phaseDegrees())),
                "rx_gain_db", end.rxGainDb());
    }

    private static Map<String, Object> interference(EmulatorSpec.Interference interference) {
        return map(
                "tones",
                listed(interference.tones(), tone -> map("dbfs", tone.dbfs(), "offset_hz", tone.offsetHz())),
                "bursts",
                interference
                        .bursts()
                        .map(noise -> map("dbfs", noise.dbfs(), "seconds", noise.seconds(), "duty", noise.duty())));
    }

    private static <T> Optional<List<Map<String, Object>>> listed(
            List<T> items, Function<T, Map<String, Object>> writing) {
        return Optional.of(items.stream().map(writing).toList()).filter(list -> !list.isEmpty());
    }

    private static Map<String, Object> link(EmulatorSpec.Link link, boolean withDrift) {
        return map(
                "delay_samples",
                link.delaySamples(),
                "drift_ppm",
                Optional.of(link.driftPpm()).filter(unused -> withDrift),
                "carrier_offset_hz",
                link.carrierOffsetHz());
    }

    private static Optional<Double> finite(double value) {
        return Optional.of(value).filter(Double::isFinite);
    }
}
