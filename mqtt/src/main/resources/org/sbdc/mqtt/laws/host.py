"""Runs a Python law for the process that started it.

The Java classes Request and Reply, in org.sbdc.mqtt.lawhost, give the layout of the pipe.
"""

from __future__ import annotations

import sys

# The working folder must not shadow a library, and a board would not have what is in it.
sys.path[:] = [folder for folder in sys.path if folder]

import inspect
import io
import json
import linecache
import math
import os
import signal
import struct
import threading
import time
import traceback
import types
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NoReturn

LOAD, DESCRIBE, CREATE, DROP, START, STEP, DRIVE = range(7)
HEADER = struct.Struct("<3i")
HEAD, MOMENT, NEIGHBOUR = 4, 5, 4
GREETING = b"\0sbdc law host\n"
MOST_PRINTED = 16_384
MOST_NUMBERS = 100_000
MOST_FRAMES = 20
LONGEST_CAUSE = 1000
LONGEST_UNSENT_SECONDS = 0.001
FUNCTIONS = {"start": "me", "step": "me, neighbours", "tell": "me", "drive": "me, neighbours"}
FILE = sys.argv[1]

np: Any = None
Array = Any


class Refusal(BaseException):
    """Ends a call with a fault that is no exception of the law's, and that it does not catch."""

    def __init__(self, kind: str, cause: str = "", line: int = 0) -> None:
        self.kind, self.cause, self.line = kind, cause, line


def as_arrays(value: Any) -> Any:
    """Turns each list of numbers into an array, and each list of arrays of one shape too."""
    if isinstance(value, dict):
        return {key: as_arrays(item) for key, item in value.items()}
    if not isinstance(value, list):
        return value
    items = [as_arrays(item) for item in value]
    numeric = all(type(item) in (int, float, np.ndarray) for item in items)
    if numeric and len({np.shape(item) for item in items}) <= 1:
        return np.array(items, dtype=float)
    return items


def copied(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: copied(item) for key, item in value.items()}
    if isinstance(value, list):
        return [copied(item) for item in value]
    return value.copy() if isinstance(value, np.ndarray) else value


class Argument:
    """What `me` and a neighbour have in common. Each call gets new ones."""

    _profile: dict[str, Any]

    @cached_property
    def params(self) -> Any:
        return copied(self._profile["params"])

    @cached_property
    def offset(self) -> Any:
        return copied(self._profile.get("offset"))

    def __repr__(self) -> str:
        names = [name for name in dir(self) if not name.startswith("_")]
        shown = ", ".join(f"{name}={getattr(self, name)!r}" for name in names)
        return f"{type(self).__name__}({shown})"


class Me(Argument):
    def __init__(self, profile: dict[str, Any], moment: Array, state: Array, eps: float) -> None:
        number, self.time, x, _, heading = moment[:MOMENT].tolist()
        self._profile = profile
        self.id = profile["id"]
        self.start = profile["start"].copy()
        self.state = state
        self.signal = moment[MOMENT:]
        self.round = int(number)
        self.epsilon = eps
        self.position = None if math.isnan(x) else moment[2:4]
        self.heading = None if math.isnan(x) else heading


class Neighbour(Argument):
    def __init__(self, profiles: list[dict[str, Any]], row: Array, eps: float) -> None:
        edge, self.gain, x = row[:3].tolist()
        self._profile = profiles[int(edge)]
        self.id = self._profile["id"]
        self.state = row[NEIGHBOUR:]
        self.weight = self.gain / eps if eps else math.nan
        self.position = None if math.isnan(x) else row[2:4]


class Dice:
    """Gives each robot its own global generators of `random` and `numpy.random`, from its seed."""

    def __init__(self) -> None:
        import random

        self.random = random
        self.holder: Instance | None = None

    def hand_to(self, instance: Instance) -> None:
        if self.holder is instance:
            return
        if self.holder:
            self.holder.dice = self.random.getstate(), np.random.get_state()
        self.holder = instance
        if instance.dice:
            self.random.setstate(instance.dice[0])
            np.random.set_state(instance.dice[1])
        else:
            self.random.seed(f"{instance.profile['seed']} {instance.profile['id']}")
            np.random.seed(self.random.getrandbits(32))


class Instance:
    """One robot's own copy of the law's module, so that robots share no global."""

    def __init__(self, profile: dict[str, Any]) -> None:
        self.profile = profile
        self.dice: tuple[Any, Any] | None = None
        self.module = types.ModuleType("sbdc_law")
        self.module.__file__ = FILE

    def load(self, code: types.CodeType) -> None:
        # A dataclass looks its module up by name.
        sys.modules[self.module.__name__] = self.module
        exec(code, vars(self.module))


class Printed(io.TextIOBase):
    """Stands in for stdout and stderr, and keeps what one call prints."""

    encoding = "utf-8"

    def __init__(self) -> None:
        self.text = ""

    def write(self, text: str) -> int:
        self.text += text[: MOST_PRINTED + 1 - len(self.text)]
        if len(self.text) > MOST_PRINTED:
            raise Refusal("FLOOD")
        return len(text)

    def take(self) -> bytes:
        text, self.text = self.text, ""
        return text.encode(errors="replace")


class Host:
    def __init__(self) -> None:
        # The pipe moves off the standard streams, where the law's libraries could disturb it.
        self.input = os.dup(0)
        self.output = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        self.printed = sys.stdout = sys.stderr = Printed()
        self.instances: dict[int, Instance] = {}
        self.code = compile("", FILE, "exec")
        self.dice: Dice | None = None
        self.function = ""
        self.busy = False

    def requests(self) -> Iterator[tuple[int, int, bytes]]:
        """Replies go out together while more requests wait, which saves much on a large bench."""
        unread, step_seconds = b"", 0.0
        while chunk := os.read(self.input, 1 << 16):
            unread += chunk
            at, flushed = 0, time.monotonic()
            while len(unread) - at >= HEADER.size:
                kind, instance, length = HEADER.unpack_from(unread, at)
                end = at + HEADER.size + length
                if end > len(unread):
                    break
                began = time.monotonic()
                # A wish must not wait behind a step that will be slow, as the last one was.
                if began + step_seconds - flushed > LONGEST_UNSENT_SECONDS:
                    self.output.flush()
                    flushed = began
                yield kind, instance, unread[end - length : end]
                step_seconds = time.monotonic() - began if kind == STEP else step_seconds
                at = end
            unread = unread[at:]
            self.output.flush()

    def serve(self) -> None:
        self.output.write(GREETING)
        for kind, instance, body in self.requests():
            self.function, self.busy = "", True
            try:
                numbers, fault = self.answer(kind, instance, body), b""
            except BaseException as error:
                numbers, fault = b"", self.explain(error)
            self.reply(numbers, fault)

    def reply(self, numbers: bytes, fault: bytes) -> None:
        self.busy = False
        printed = self.printed.take()
        self.output.write(HEADER.pack(len(numbers), len(printed), len(fault)))
        self.output.write(numbers + printed + fault)

    def interrupt(self, _number: int, frame: types.FrameType | None) -> NoReturn:
        """Tells where the law was, when its parent has lost patience with it."""
        if self.busy:
            self.reply(b"", self.fault("INTERRUPTED", "", traceback.extract_stack(frame)))
            self.output.flush()
        os._exit(1)

    def explain(self, error: BaseException) -> bytes:
        frames = traceback.extract_tb(error.__traceback__)
        if isinstance(error, Refusal):
            return self.fault(error.kind, error.cause, frames, error.line)
        kind = "NO_MODULE" if isinstance(error, ModuleNotFoundError) else "RAISED"
        return self.fault(kind, f"{type(error).__name__}: {error}".removesuffix(": "), frames)

    def fault(self, kind: str, cause: str, frames: traceback.StackSummary, line: int = 0) -> bytes:
        own = [frame for frame in frames if frame.filename == FILE][-MOST_FRAMES:]
        lines = "".join(traceback.format_list(own)).rstrip()
        parts = [
            kind,
            self.function,
            str(own[-1].lineno or 0 if own else line),
            cause[:LONGEST_CAUSE].replace("\0", " "),
            lines and "Traceback (most recent call last):\n" + lines[:MOST_PRINTED],
        ]
        return "\0".join(parts).encode(errors="replace")

    def answer(self, kind: int, number: int, body: bytes) -> bytes:
        if kind >= START:
            return self.call(kind, self.instances[number], np.frombuffer(body, "<f8").copy())
        if kind == DESCRIBE:
            return struct.pack("<5d", *self.describe())
        if kind == LOAD:
            self.load(body.decode())
        elif kind == CREATE:
            self.instances[number] = self.create(as_arrays(json.loads(body)))
        else:
            self.instances.pop(number, None)
        return b""

    def load(self, source: str) -> None:
        global np
        try:
            import numpy as np
        except ImportError as error:
            raise Refusal("NO_NUMPY", sys.executable) from error
        # A board has no such file to read a traceback's lines from.
        linecache.cache[FILE] = (len(source), None, source.splitlines(keepends=True), FILE)
        try:
            self.code = compile(source, FILE, "exec", dont_inherit=True)
        except (SyntaxError, ValueError) as error:
            cause = f"{type(error).__name__}: {getattr(error, 'msg', error)}"
            raise Refusal("MALFORMED", cause, getattr(error, "lineno", 0) or 0) from error
        # Handing the generators round takes longer than most steps do.
        self.dice = Dice() if "random" in source or "scipy" in source else None

    def create(self, profile: dict[str, Any]) -> Instance:
        instance = Instance(profile)
        if self.dice:
            self.dice.hand_to(instance)
        instance.load(self.code)
        return instance

    def describe(self) -> list[int]:
        names = vars(self.create({"id": "", "seed": 0}).module)
        lines = [self.line_of(name, names[name]) if name in names else -1 for name in FUNCTIONS]
        return [bool(names.get("AUDITED")), *lines]

    @staticmethod
    def line_of(name: str, function: Callable[..., Any]) -> int:
        code = getattr(function, "__code__", None)
        line: int = code.co_firstlineno if code and code.co_filename == FILE else 0
        try:
            inspect.signature(function).bind(*FUNCTIONS[name].split())
        except (TypeError, ValueError) as error:
            cause = f"'{name}' must be a function that is called as {name}({FUNCTIONS[name]})"
            raise Refusal("MALFORMED", cause, line) from error
        return line

    def call(self, kind: int, instance: Instance, question: Array) -> bytes:
        if self.dice:
            self.dice.hand_to(instance)
        profile = instance.profile
        length, told, count, eps = question[:HEAD].tolist()
        second = HEAD + MOMENT + len(profile["start"])
        state_at = 2 * second - HEAD
        state_end = state_at + int(length)
        state = profile["start"].copy() if kind == START else question[state_at:state_end]
        me = Me(profile, question[HEAD:second], state, eps)
        rows = question[state_end:].reshape(int(count), NEIGHBOUR + int(told))
        neighbours = [Neighbour(profile["neighbours"], row, eps) for row in rows]
        if kind == DRIVE:
            return self.result(instance, "drive", me, neighbours)
        if kind == START:
            numbers = self.result(instance, "start", me)
        else:
            numbers = self.result(instance, "step", me, neighbours)
        head = struct.pack("<d", len(numbers) // 8) + numbers
        # A state of the wrong length is the fault to report, and not what tell would make of it.
        if kind == STEP and len(numbers) != 8 * length:
            return head
        if not hasattr(instance.module, "tell"):
            return head + numbers
        state = np.frombuffer(numbers, "<f8").copy()
        later = Me(profile, question[second:state_at], state, eps)
        return head + self.result(instance, "tell", later)

    def result(self, instance: Instance, name: str, me: Me, *more: list[Neighbour]) -> bytes:
        self.function = name
        function = getattr(instance.module, name, None)
        value = function(me, *more) if function else me.state
        try:
            array = np.asarray(list(value) if isinstance(value, Iterator) else value)
        except ValueError as error:
            raise Refusal("NOT_NUMBERS", "a list whose items differ in shape") from error
        # A row or a column is a sequence too, but the order of a matrix is the law's to choose.
        if array.ndim > 1 and array.size != max(array.shape):
            raise Refusal("NOT_NUMBERS", f"an array of the shape {array.shape}")
        if array.dtype.kind not in "fiub":
            raise Refusal("NOT_NUMBERS", repr(value)[:80])
        return bytes(array.astype("<f8", copy=False).tobytes()[: 8 * MOST_NUMBERS])


def end_with_parent() -> NoReturn:
    """A law in an endless loop would never see its input end."""
    parent = os.getppid()
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


def main() -> NoReturn:
    host = Host()
    signal.signal(signal.SIGTERM, host.interrupt)
    threading.Thread(target=end_with_parent, daemon=True).start()
    try:
        host.serve()
    finally:
        # A thread that the law has started must not keep the process alive.
        os._exit(0)


main()
