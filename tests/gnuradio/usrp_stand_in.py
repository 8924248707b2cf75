"""Runs generated flowgraphs in real GNU Radio, with stand-ins for the USRP blocks and the air between them.

Usage: usrp_stand_in.py FLOWGRAPH.py...

Like UHD, each device has a clock with an epoch of its own, plays a burst at its tx_time, drops and reports one that
comes late, and after an overflow skips samples and tags the next with rx_time. Every so often a burst is held up, and
an overflow is injected. Each of those, and each command, is printed as a line of JSON. Ends when its input closes.
"""

import importlib.util
import json
import os
import sys
import threading
import time
import types

import gnuradio
import numpy as np
import pmt
from gnuradio import gr

HELD_UP_EVERY = 41  # bursts
OVERFLOW_EVERY = 1.7  # seconds
OVERFLOW_SECONDS = 0.02
NOISE = 0.002  # for each of I and Q
START = time.monotonic()
AIR: list[tuple["Device", int, np.ndarray]] = []  # each burst's sender, first sample and samples
LOCK = threading.Lock()


def log(**fields: object) -> None:
    os.write(1, (json.dumps(fields) + "\n").encode())


class Device:
    """One radio. All share a sample grid, but not their epochs or carriers."""

    known: dict[str, "Device"] = {}

    def __init__(self, address: str) -> None:
        self.address = address
        self.index = len(Device.known)
        self.epoch = 1_700_000_000 * (self.index % 2) + 977 * self.index
        self.offset_hz = 900.0 * (self.index - 1)
        self.rate = 1.0

    @staticmethod
    def at(address: str) -> "Device":
        return Device.known.setdefault(address, Device(address))

    def now(self) -> int:
        return int((time.monotonic() - START) * self.rate)

    def time_of(self, sample: int) -> tuple[int, float]:
        seconds, rest = divmod(sample, int(self.rate))
        return self.epoch + seconds, rest / self.rate


class Usrp(gr.sync_block):
    """What the two blocks share: the command port, and setters that do nothing."""

    def __init__(self, name: str, address: str, inputs: int, outputs: int) -> None:
        gr.sync_block.__init__(self, name, [np.complex64] * inputs or None, [np.complex64] * outputs or None)
        self.device = Device.at(address)
        self.kind = name
        self.tag_due = True
        self.message_port_register_in(pmt.intern("command"))
        self.message_port_register_out(pmt.intern("async_msgs"))
        self.set_msg_handler(pmt.intern("command"), self.command)

    def command(self, message: object) -> None:
        fields = pmt.to_python(message)
        self.tag_due |= "tag" in fields
        log(event="command", block=self.kind, **fields)

    def set_samp_rate(self, rate: float) -> None:
        self.device.rate = rate

    def ignore(self, *_: object) -> None:
        pass

    set_clock_source = set_time_now = set_center_freq = set_antenna = set_gain = ignore


class Sink(Usrp):
    def __init__(self, address: str, _: object, length_tag: str) -> None:
        super().__init__("sink", address, 1, 0)
        self.length_tag = length_tag
        self.parts: list[np.ndarray] = []
        self.left = self.start_sample = self.bursts = 0

    def work(self, inputs: list[np.ndarray], _: object) -> int:
        if self.left == 0:
            tags = {pmt.to_python(tag.key): tag.value for tag in self.get_tags_in_window(0, 0, 1)}
            # UHD wants a signed length, and a tuple for the time.
            if not (pmt.is_integer(tags.get(self.length_tag, pmt.PMT_NIL)) and pmt.is_tuple(tags["tx_time"])):
                log(event="untagged")
                return len(inputs[0])
            seconds, fraction = pmt.to_python(tags["tx_time"])
            self.left = pmt.to_long(tags[self.length_tag])
            self.start_sample = round((seconds - self.device.epoch + fraction) * self.device.rate)
        taken = min(self.left, len(inputs[0]))
        self.parts.append(inputs[0][:taken].copy())
        self.left -= taken
        if self.left == 0:
            self.play(np.concatenate(self.parts))
            self.parts = []
        return taken

    def play(self, samples: np.ndarray) -> None:
        self.bursts += 1
        if self.bursts % HELD_UP_EVERY == 0:
            time.sleep(max(0, self.start_sample - self.device.now()) / self.device.rate + 0.002)
        with LOCK:
            now = self.device.now()
            if self.start_sample > now:
                AIR.append((self.device, self.start_sample, samples))
                del AIR[:-64]
                return
        log(event="late", peak=float(np.abs(samples).max()))
        seconds, fraction = self.device.time_of(now)
        report = pmt.dict_add(pmt.make_dict(), pmt.intern("event_code"), pmt.list1(pmt.intern("time_error")))
        report = pmt.dict_add(report, pmt.intern("time_spec"), pmt.cons(pmt.from_long(seconds), pmt.from_double(fraction)))
        self.message_port_pub(pmt.intern("async_msgs"), pmt.cons(pmt.intern("uhd_async_msg"), report))


class Source(Usrp):
    def __init__(self, address: str, _: object) -> None:
        super().__init__("source", address, 0, 1)
        self.position = 0
        self.next_overflow = OVERFLOW_EVERY * (1 + self.device.index / 3)
        self.random = np.random.default_rng(self.device.index)

    def work(self, _: object, outputs: list[np.ndarray]) -> int:
        rate = self.device.rate
        if self.device.now() - self.position > rate / 2:  # nobody is reading
            self.position, self.tag_due = self.device.now(), True
        if self.position > self.next_overflow * rate:
            self.next_overflow = self.position / rate + OVERFLOW_EVERY
            self.position, self.tag_due = self.position + int(OVERFLOW_SECONDS * rate) + 3, True
            log(event="overflow")
        count = min(len(outputs[0]), 4096)
        time.sleep(max(0, self.position + count - self.device.now()) / rate)
        if self.tag_due:
            self.tag_due = False
            seconds, fraction = self.device.time_of(self.position)
            when = pmt.make_tuple(pmt.from_uint64(seconds), pmt.from_double(fraction))
            self.add_item_tag(0, self.nitems_written(0), pmt.intern("rx_time"), when)
            self.add_item_tag(0, self.nitems_written(0), pmt.intern("rx_rate"), pmt.from_double(rate))
        outputs[0][:count] = self.hear(count)
        self.position += count
        return count

    def hear(self, count: int) -> np.ndarray:
        heard = NOISE * self.random.standard_normal(2 * count).view(np.complex128)
        with LOCK:
            bursts = [burst for burst in AIR if burst[0] is not self.device]
        for sender, start, samples in bursts:
            first, end = max(start, self.position), min(start + len(samples), self.position + count)
            if first < end:
                cycles = (sender.offset_hz - self.device.offset_hz) / self.device.rate * np.arange(first, end)
                gain = 0.1 if self.device.index == len(Device.known) - 1 else 2.0  # the destination is far away
                part = samples[first - start:end - start] * np.exp(2j * np.pi * cycles)
                heard[first - self.position:end - self.position] += gain * part
        return heard


def main(paths: list[str]) -> None:
    uhd = types.ModuleType("gnuradio.uhd")
    vars(uhd).update(usrp_sink=Sink, usrp_source=Source, ALL_MBOARDS=0)
    vars(uhd).update(dict.fromkeys(["stream_args", "time_spec", "tune_request"], lambda *_, **__: None))
    sys.modules["gnuradio.uhd"] = gnuradio.uhd = uhd
    graphs = []
    for path in paths:
        name = os.path.basename(path).removesuffix(".py")
        spec = importlib.util.spec_from_file_location(name, path)
        assert spec and spec.loader
        module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        graphs.append(getattr(module, name)())
        if hasattr(module, "snippets_main_after_init"):
            module.snippets_main_after_init(graphs[-1])
    for graph in graphs:
        graph.start()
    log(event="ready")
    sys.stdin.read()
    os._exit(0)


if __name__ == "__main__":
    main(sys.argv[1:])
