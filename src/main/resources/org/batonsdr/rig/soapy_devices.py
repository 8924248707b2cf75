"""SoapySDR devices, of which each has some features and lacks others."""

import sys
from typing import Any

from devices import GAIN_TOLERANCE_DB, REFUSED, Radio, Reading, Settings, megahertz, require


def covers(ranges: list[Any], value: float) -> bool:
    return not ranges or any(span.minimum() <= value <= span.maximum() for span in ranges)


def spans(ranges: list[Any]) -> str:
    return ", ".join(f"{span.minimum():.9g} to {span.maximum():.9g}" for span in ranges)


class Tolerant:
    """Stands between a Soapy block and the code that GNU Radio Companion writes for it.

    That code sets everything, whether the device has it or not: most then crash, and a Lime loses its I channel.
    Here those calls do nothing, and SoapyRadio makes the ones that the device can take.
    """

    IGNORED = {"set_" + name for name in (
        "sample_rate", "bandwidth", "antenna", "frequency", "frequency_correction", "gain_mode", "gain", "dc_offset_mode",
        "dc_offset", "iq_balance")}

    def __init__(self, make: Any, work: str, device: str, kind: str, channels: int, arguments: str, *more: Any) -> None:
        try:
            self.device = make(device, kind, channels, arguments, *more)
        except (RuntimeError, ValueError) as error:
            print(f"the device {arguments} cannot {work} on {channels} channel(s) ({error});"
                  " check the rig's device, and what 'SoapySDRUtil --probe' says of it", file=sys.stderr)
            sys.exit(REFUSED)

    def __getattr__(self, name: str) -> Any:
        return (lambda *_: None) if name in self.IGNORED else getattr(self.device, name)


class TolerantSoapy:
    """Takes the place of the module in a flowgraph."""

    def __init__(self, module: Any) -> None:
        self.source = lambda *arguments: Tolerant(module.source, "receive", *arguments)
        self.sink = lambda *arguments: Tolerant(module.sink, "transmit", *arguments)


class SoapyRadio(Radio):
    def __init__(self, block: Tolerant, direction: str, channels: int) -> None:
        super().__init__(block.device, direction, channels)

    def prepare(self, wanted: Settings) -> None:
        block = self.block
        for key, name, offered, choose in (
                ("clock_source", wanted.clock_source, block.list_clock_sources(), block.set_clock_source),
                ("time_source", wanted.time_source, block.list_time_sources(), block.set_time_source)):
            require(name in offered or name == "internal",
                    f"{key} is {name}, and the device offers {', '.join(offered) or 'no choice'}; change or remove the key")
            if name in offered:
                choose(name)
        for channel in range(self.channels):
            rates = block.get_sample_rate_range(channel)
            require(covers(rates, wanted.sample_rate),
                    f"sample_rate is {wanted.sample_rate:.9g}, and the device has {spans(rates)} S/s; choose among those")
            block.set_sample_rate(channel, wanted.sample_rate)
            # The narrowest filter that passes all that the converter can take, since the carriers may lie far apart.
            widths = [max(span.minimum(), wanted.sample_rate) for span in block.get_bandwidth_range(channel)
                      if span.maximum() >= wanted.sample_rate]
            if widths:
                block.set_bandwidth(channel, min(widths))
            if self.direction == "rx" and block.has_gain_mode(channel):
                block.set_gain_mode(channel, False)
            if self.direction == "rx" and block.has_dc_offset_mode(channel):
                block.set_dc_offset_mode(channel, True)

    def tune(self, channel: int, wanted: Settings) -> Reading:
        block = self.block
        if wanted.antenna:
            antennas = block.list_antennas(channel)
            require(wanted.antenna in antennas,
                    f"{self.direction}_antenna is {wanted.antenna}, and the device has {', '.join(antennas) or 'none'};"
                    " change or remove the key")
            block.set_antenna(channel, wanted.antenna)
        lo_hz = self.set_frequency(channel, wanted)
        return Reading(block.get_frequency(channel), lo_hz, self.set_gain(channel, wanted), block.get_sample_rate(channel))

    def set_frequency(self, channel: int, wanted: Settings) -> float:
        """Returns where the LO is."""
        block = self.block
        reach = block.get_frequency_range(channel)
        require(covers(reach, wanted.frequency_hz),
                f"frequency is {megahertz(wanted.frequency_hz)}, and the device has {spans(reach)} Hz; choose among those")
        block.set_frequency(channel, wanted.frequency_hz)
        stages = block.list_frequencies(channel)
        if wanted.lo_offset_hz:
            cannot = f"the device has no digital mixer for an lo_offset of {megahertz(wanted.lo_offset_hz)}; remove the key"
            require("RF" in stages and "BB" in stages, cannot)
            block.set_frequency(channel, "RF", wanted.frequency_hz + wanted.lo_offset_hz)
            block.set_frequency(channel, "BB", wanted.frequency_hz - block.get_frequency(channel, "RF"))
            require(not self.misses_by_the_offset(block.get_frequency(channel), wanted), cannot)
        return float(block.get_frequency(channel, "RF") if "RF" in stages else block.get_frequency(channel))

    def set_gain(self, channel: int, wanted: Settings) -> float:
        """The block itself would only log a gain out of range, and keep the old one."""
        asked = f"{self.direction}_gain_db is {wanted.gain_db:g}"
        gains = [self.block.get_gain_range(channel)]
        require(covers(gains, wanted.gain_db), f"{asked}, and the device has {spans(gains)} dB; choose among those")
        self.block.set_gain(channel, wanted.gain_db)
        gain_db = float(self.block.get_gain(channel))
        require(abs(gain_db - wanted.gain_db) <= GAIN_TOLERANCE_DB,
                f"{asked}, and the device gives {gain_db:g} dB; choose a gain that it has")
        return gain_db
