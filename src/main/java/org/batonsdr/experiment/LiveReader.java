package org.batonsdr.experiment;

import java.util.List;
import java.util.function.Function;
import org.batonsdr.experiment.EmulatorSpec.Echo;
import org.batonsdr.experiment.EmulatorSpec.FrontEnd;
import org.batonsdr.experiment.EmulatorSpec.Impairments;
import org.batonsdr.experiment.EmulatorSpec.Interference;
import org.batonsdr.experiment.EmulatorSpec.NoiseBursts;
import org.batonsdr.experiment.EmulatorSpec.Tone;
import org.batonsdr.input.Unit;
import org.batonsdr.input.Value;

/** Reads the sections that only live runs use: {@code link} and {@code emulator}. */
final class LiveReader {
    private static final double MAX_DRIFT_PPM = 200;
    private static final int MAX_LISTED = 16;
    private static final double MAX_DELAY_SAMPLES = 100_000;

    private LiveReader() {}

    static LinkSpec link(Value section) {
        section.section(
                "sample_rate", "relay_delay_rounds", "guard_symbols", "frames_per_burst", "window_rounds", "traffic");
        return new LinkSpec(
                section.get("sample_rate").or(2e6, value -> value.number(Unit.HERTZ, 5e4, 2e8)),
                section.get("relay_delay_rounds").or(1, value -> value.integer(1, LinkSpec.MAX_DELAY_ROUNDS)),
                section.get("guard_symbols").or(96, value -> value.integer(80, 4096)),
                section.get("frames_per_burst").or(0, value -> value.is("auto") ? 0 : value.integer(1, 4096)),
                section.get("window_rounds")
                        .or(0, value -> value.is("auto") ? 0 : value.integer(1, LinkSpec.MAX_WINDOW_ROUNDS)),
                section.get("traffic").or(false, Value::flag));
    }

    static EmulatorSpec emulator(Value section, double sampleRate) {
        section.section(
                "carrier_hz",
                "doppler_hz",
                "hold_bursts",
                "source_destination",
                "relay_destination",
                "source_relay",
                "front_end",
                "interference");
        Impairments direct = link(section.get("source_destination"), 3.3, 5, sampleRate);
        Impairments relayed = link(section.get("relay_destination"), 1.7, -5, sampleRate);
        Value between = section.get("source_relay");
        if (!between.get("drift_ppm").isAbsent()) {
            throw between.get("drift_ppm")
                    .error("three clocks have two differences, so this follows from the other two links; set those");
        }
        double drift = ((1 + direct.driftPpm() * 1e-6) / (1 + relayed.driftPpm() * 1e-6) - 1) * 1e6;
        return new EmulatorSpec(
                section.get("carrier_hz").or(915e6, value -> value.number(Unit.HERTZ, 0, 1e11)),
                section.get("doppler_hz").optional(value -> value.number(Unit.HERTZ, 0.001, sampleRate / 400)),
                section.get("hold_bursts").or(1, value -> value.integer(1, 4096)),
                direct,
                relayed,
                link(between, 2.4, drift, sampleRate),
                frontEnd(section.get("front_end")),
                interference(section.get("interference"), sampleRate));
    }

    private static Impairments link(Value section, double delaySamples, double driftPpm, double sampleRate) {
        section.section("delay_samples", "drift_ppm", "carrier_offset_hz");
        return new Impairments(
                section.get("delay_samples").or(delaySamples, value -> value.number(Unit.NONE, 0, MAX_DELAY_SAMPLES)),
                section.get("drift_ppm").or(driftPpm, value -> value.number(Unit.PPM, -MAX_DRIFT_PPM, MAX_DRIFT_PPM)),
                section.get("carrier_offset_hz")
                        .optional(value -> value.number(Unit.HERTZ, -sampleRate / 2, sampleRate / 2)));
    }

    private static FrontEnd frontEnd(Value section) {
        if (section.is("typical") || section.is("ideal")) {
            return section.is("typical") ? FrontEnd.TYPICAL : FrontEnd.IDEAL;
        }
        section.section(
                "dc_offset_dbfs",
                "iq_gain_db",
                "iq_phase_degrees",
                "phase_noise_hz",
                "clip_dbfs",
                "adc_bits",
                "echo_db",
                "echo_samples",
                "echoes",
                "rx_gain_db");
        FrontEnd ideal = FrontEnd.IDEAL;
        return new FrontEnd(
                section.get("dc_offset_dbfs").or(ideal.dcOffsetDbfs(), value -> value.number(Unit.DECIBEL, -120, 0)),
                section.get("iq_gain_db").or(0.0, value -> value.number(Unit.DECIBEL, -3, 3)),
                section.get("iq_phase_degrees").or(0.0, value -> value.number(Unit.DEGREE, -20, 20)),
                section.get("phase_noise_hz").or(0.0, value -> value.number(Unit.HERTZ, 0, 200)),
                section.get("clip_dbfs").or(ideal.clipDbfs(), value -> value.number(Unit.DECIBEL, -60, 20)),
                section.get("adc_bits").or(0, value -> value.integer(0, 24)),
                section.get("echo_db").or(ideal.echoDb(), value -> value.number(Unit.DECIBEL, -60, 0)),
                section.get("echo_samples").or(ideal.echoSamples(), value -> value.integer(1, Echo.MAX_SAMPLES)),
                list(section.get("echoes"), LiveReader::echo),
                section.get("rx_gain_db")
                        .optional(value -> value)
                        .filter(value -> !value.is("auto"))
                        .map(value -> value.number(Unit.DECIBEL, -60, 80)));
    }

    private static Echo echo(Value section) {
        section.section("db", "samples", "phase_degrees");
        return new Echo(
                section.get("db").number(Unit.DECIBEL, -60, 0),
                section.get("samples").integer(1, Echo.MAX_SAMPLES),
                section.get("phase_degrees").or(Echo.USUAL_DEGREES, value -> value.number(Unit.DEGREE, -360, 360)));
    }

    private static Interference interference(Value section, double sampleRate) {
        section.section("tones", "bursts");
        return new Interference(
                list(section.get("tones"), tone -> tone(tone, sampleRate)),
                section.get("bursts").optional(bursts -> bursts(bursts, sampleRate)));
    }

    private static Tone tone(Value section, double sampleRate) {
        section.section("dbfs", "offset_hz");
        return new Tone(
                section.get("dbfs").number(Unit.DECIBEL, -120, 20),
                section.get("offset_hz").number(Unit.HERTZ, -sampleRate / 2, sampleRate / 2));
    }

    private static NoiseBursts bursts(Value section, double sampleRate) {
        section.section("dbfs", "seconds", "duty");
        return new NoiseBursts(
                section.get("dbfs").number(Unit.DECIBEL, -120, 20),
                section.get("seconds").number(Unit.SECOND, 1 / sampleRate, 60),
                section.get("duty").number(Unit.NONE, 1e-6, 1));
    }

    private static <T> List<T> list(Value value, Function<Value, T> reading) {
        List<Value> items = value.or(List.of(), Value::items);
        if (items.size() > MAX_LISTED) {
            throw value.error("at most " + MAX_LISTED + " can be listed");
        }
        return items.stream().map(reading).toList();
    }
}
