"""Sets a radio up, asks it what it really did, and holds the answer against the rig's limits.

Baton writes this into each radio's flowgraph, which so stays one file.
"""

import contextlib
import os
import sys
import threading
import time
from typing import Any, NamedTuple, Optional

import pmt
from gnuradio import gr

RATE_TOLERANCE = 50e-6
GAIN_TOLERANCE_DB = 3.0  # some devices have coarse steps
GAIN_SHORTFALL_DB = 0.5  # a steered gain may be this much lower than asked
TUNING_TOLERANCE = 0.01  # of the sample rate
SIGNAL_WIDTH = 1.35 / 4  # of the sample rate
PATIENCE_SECONDS = 20
REFUSED = 2  # the exit status


class Refusal(Exception):
    """The radio cannot do what the rig says."""


class Settings(NamedTuple):
    """One direction of one radio, as the rig describes it."""

    frequency_hz: float
    lo_offset_hz: float
    gain_db: float
    sample_rate: float
    antenna: str
    clock_source: str
    time_source: str
    min_frequency_hz: float
    max_frequency_hz: float
    max_gain_db: float


class Reading(NamedTuple):
    """What a device says of one channel."""

    frequency_hz: float
    lo_hz: float
    gain_db: float
    sample_rate: float


def require(holds: bool, reason: str) -> None:
    if not holds:
        raise Refusal(reason)


def megahertz(hertz: float) -> str:
    return f"{hertz / 1e6:.9g} MHz"


class Radio:
    """A GNU Radio block that drives one direction, "tx" or "rx", of a device."""

    def __init__(self, block: Any, direction: str, channels: int) -> None:
        self.block, self.direction, self.channels = block, direction, channels
        self.gain_db = 0.0  # as the device last reported it
        self.reading: dict[str, float] = {}  # all that it reported when it was last tuned

    def prepare(self, wanted: Settings) -> None:
        """Sets what cannot change while samples flow."""

    def tune(self, channel: int, wanted: Settings) -> Reading:
        raise NotImplementedError

    def gain_range(self) -> tuple[float, float]:
        raise NotImplementedError

    def set_gain(self, channel: int, gain_db: float) -> float:
        """Returns the gain that the device took."""
        raise NotImplementedError

    def apply(self, wanted: Settings) -> None:
        for channel in range(self.channels):
            got = self.tune(channel, wanted)
            self.hold(got, wanted)
            self.gain_db = got.gain_db
            self.reading = {key: float(value) for key, value in got._asdict().items()}

    def steer(self, gain_db: float, limit_db: float) -> None:
        """Takes the device's next gain from this one up, or else its highest within the limit. It does not tune again."""
        lowest_db, highest_db = self.gain_range()
        highest_db = min(highest_db, limit_db)
        asked_db = max(lowest_db, min(gain_db, highest_db))
        while lowest_db <= asked_db <= highest_db:
            got_db = self.set_gains(asked_db)
            if got_db > limit_db + 1e-3:  # a coarse step has rounded it up
                self.set_gains(self.gain_db)
                highest_db = asked_db = asked_db - 1
                continue
            self.gain_db = got_db
            if got_db >= gain_db - GAIN_SHORTFALL_DB:
                return
            asked_db += 1

    def set_gains(self, gain_db: float) -> float:
        return max(self.set_gain(channel, gain_db) for channel in range(self.channels))

    def hold(self, got: Reading, wanted: Settings) -> None:
        require(abs(got.sample_rate / wanted.sample_rate - 1) <= RATE_TOLERANCE,
                f"the device runs at {got.sample_rate:.9g} S/s, and sample_rate is {wanted.sample_rate:.9g};"
                " choose a rate that it has")
        require(abs(got.frequency_hz - wanted.frequency_hz) <= TUNING_TOLERANCE * wanted.sample_rate,
                f"the device is on {megahertz(got.frequency_hz)}, and frequency is {megahertz(wanted.frequency_hz)};"
                " choose a frequency that it can reach")
        limits = f"outside the limits of {megahertz(wanted.min_frequency_hz)} to {megahertz(wanted.max_frequency_hz)}"
        margin_hz = SIGNAL_WIDTH * got.sample_rate / 2
        require(wanted.min_frequency_hz + margin_hz <= got.frequency_hz <= wanted.max_frequency_hz - margin_hz,
                f"the device is on {megahertz(got.frequency_hz)}, which puts the signal {limits}; move frequency inward")
        require(wanted.min_frequency_hz <= got.lo_hz <= wanted.max_frequency_hz,
                f"the device's LO is on {megahertz(got.lo_hz)}, {limits}; change frequency or lo_offset")
        require(got.gain_db <= wanted.max_gain_db + 1e-3,
                f"the device's gain is {got.gain_db:g} dB, above limits.max_{self.direction}_gain_db"
                f" of {wanted.max_gain_db:g} dB; lower {self.direction}_gain_db, or add attenuation and raise the limit")

    def misses_by_the_offset(self, frequency_hz: float, wanted: Settings) -> bool:
        """Whether the LO has moved, and no digital mixer has brought the signal back."""
        miss_hz = frequency_hz - wanted.frequency_hz
        return abs(miss_hz - wanted.lo_offset_hz) < abs(miss_hz)


class Answerer(gr.basic_block):  # type: ignore[misc]
    """Applies the settings that each run brings, and tells its node the outcome. Other commands go on to the radio."""

    def __init__(self, radio: Radio, applied: Settings) -> None:
        gr.basic_block.__init__(self, "answerer", None, None)
        self.radio, self.applied = radio, applied
        self.fault = ""
        self.steered = False
        self.request = None
        self.answered = threading.Event()
        self.message_port_register_in(pmt.intern("command"))
        self.message_port_register_out(pmt.intern("answer"))
        self.message_port_register_out(pmt.intern("other"))
        self.set_msg_handler(pmt.intern("command"), self.handle)

    def handle(self, message: Any) -> None:
        fields = pmt.to_python(message)
        if not isinstance(fields, dict) or "settings" not in fields:
            self.message_port_pub(pmt.intern("other"), message)
            return
        # A node repeats its request. An answer that found it gone would block the socket, and the flowgraph's end.
        if fields["request"] == self.request:
            return
        self.request = fields["request"]
        wanted = Settings(*(fields["settings"][key] for key in Settings._fields))
        refusal = self.fault or self.change(wanted) or self.steer(fields.get("steered_gain_db"))
        answer = {**self.radio.reading, "request": fields["request"], "refusal": refusal, "gain_db": self.radio.gain_db}
        self.message_port_pub(pmt.intern("answer"), pmt.to_pmt(answer))
        self.answered.set()

    def change(self, wanted: Settings) -> str:
        for key in ("sample_rate", "clock_source", "time_source"):
            if getattr(wanted, key) != getattr(self.applied, key):
                return (f"the flowgraph was made for {key} {getattr(self.applied, key)}, and the rig says"
                        f" {getattr(wanted, key)}; run 'baton rig flowgraphs' again, and restart it")
        if wanted == self.applied:
            return ""
        try:
            self.radio.apply(wanted)
        except (Refusal, RuntimeError, ValueError) as error:
            self.radio.apply(self.applied)
            return str(error)
        self.applied = wanted
        return ""

    def steer(self, gain_db: Optional[float]) -> str:
        """Without a gain, it goes back to the rig's."""
        try:
            if gain_db is not None:
                self.radio.steer(gain_db, self.applied.max_gain_db)
            elif self.steered:
                self.radio.gain_db = self.radio.set_gains(self.applied.gain_db)
        except (RuntimeError, ValueError) as error:
            return f"the gain cannot be changed ({error})"
        self.steered = gain_db is not None
        return ""


def supervise(graph: Any, *parts: tuple[Radio, Settings]) -> None:
    """Sets the radios up before the flowgraph starts. If one refuses, no sample flows, and the process ends."""
    fault = ""
    try:
        for radio, wanted in parts:
            radio.prepare(wanted)
        for radio, wanted in parts:  # only now, since a rate or a clock serves both directions
            radio.apply(wanted)
    except (Refusal, RuntimeError, ValueError) as error:
        fault = str(error)
        print(f"{graph.name()}: {fault}", file=sys.stderr, flush=True)
        for radio, _ in parts:
            # disconnect_all leaves message edges, and this one would keep a USRP's sink in the graph without an input.
            with contextlib.suppress(RuntimeError, ValueError):
                graph.msg_disconnect(radio.block, "async_msgs", graph.events, "in")
        graph.disconnect_all()
    graph.answerers = [Answerer(radio, wanted) for radio, wanted in parts]
    for answerer in graph.answerers:
        answerer.fault = fault
        graph.msg_connect(getattr(graph, answerer.radio.direction + "_commands"), "out", answerer, "command")
        graph.msg_connect(answerer, "answer", graph.events, "in")
        if not fault and answerer.radio.block.has_msg_port(pmt.intern("command")):
            graph.msg_connect(answerer, "other", answerer.radio.block, "command")
    if fault:
        # A run that starts about now should hear the reason too.
        graph.start()
        if graph.answerers[0].answered.wait(PATIENCE_SECONDS):
            time.sleep(2)
        os._exit(REFUSED)
