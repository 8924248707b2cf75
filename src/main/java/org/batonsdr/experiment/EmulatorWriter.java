package org.batonsdr.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.batonsdr.experiment.EmulatorSpec.FrontEnd;

/** Writes the {@code emulator} section. */
final class EmulatorWriter {
    private EmulatorWriter() {}

    static YamlSection write(EmulatorSpec emulator) {
        return new YamlSection()
                .put("carrier_hz", emulator.carrierHz())
                .put("doppler_hz", emulator.dopplerHz())
                .put("hold_bursts", emulator.holdBursts())
                .put("source_destination", link(emulator.sourceDestination(), true))
                .put("relay_destination", link(emulator.relayDestination(), true))
                .put("source_relay", link(emulator.sourceRelay(), false))
                .put("front_end", emulator.frontEnd().equals(FrontEnd.IDEAL) ? "ideal" : frontEnd(emulator.frontEnd()))
                .putUnless("interference", interference(emulator.interference()).entries(), Map.of());
    }

    private static YamlSection frontEnd(FrontEnd end) {
        return new YamlSection()
                .putUnless("dc_offset_dbfs", end.dcOffsetDbfs(), Double.NEGATIVE_INFINITY)
                .put("iq_gain_db", end.iqGainDb())
                .put("iq_phase_degrees", end.iqPhaseDegrees())
                .put("phase_noise_hz", end.phaseNoiseHz())
                .putUnless("clip_dbfs", end.clipDbfs(), Double.POSITIVE_INFINITY)
                .put("adc_bits", end.adcBits())
                .putUnless("echo_db", end.echoDb(), Double.NEGATIVE_INFINITY)
                .put("echo_samples", end.echoSamples())
                .put("echoes", listed(end.echoes(), EmulatorWriter::echo))
                .put("rx_gain_db", end.rxGainDb());
    }

    private static YamlSection echo(EmulatorSpec.Echo echo) {
        return new YamlSection()
                .put("db", echo.db())
                .put("samples", echo.samples())
                .put("phase_degrees", echo.phaseDegrees());
    }

    private static YamlSection interference(EmulatorSpec.Interference interference) {
        return new YamlSection()
                .put("tones", listed(interference.tones(), EmulatorWriter::tone))
                .put("bursts", interference.bursts().map(EmulatorWriter::bursts));
    }

    private static YamlSection tone(EmulatorSpec.Tone tone) {
        return new YamlSection().put("dbfs", tone.dbfs()).put("offset_hz", tone.offsetHz());
    }

    private static YamlSection bursts(EmulatorSpec.NoiseBursts noise) {
        return new YamlSection()
                .put("dbfs", noise.dbfs())
                .put("seconds", noise.seconds())
                .put("duty", noise.duty());
    }

    private static <T> Optional<List<YamlSection>> listed(List<T> items, Function<T, YamlSection> writing) {
        return Optional.of(items.stream().map(writing).toList()).filter(list -> !list.isEmpty());
    }

    private static YamlSection link(EmulatorSpec.Impairments link, boolean withDrift) {
        return new YamlSection()
                .put("delay_samples", link.delaySamples())
                .put("drift_ppm", Optional.of(link.driftPpm()).filter(unused -> withDrift))
                .put("carrier_offset_hz", link.carrierOffsetHz());
    }
}
