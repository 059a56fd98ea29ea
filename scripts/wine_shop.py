"""A print shop's Windows computer, played by Wine, for scripts/judge-windows."""

import os
import shutil
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

SCRIPTS = Path(__file__).resolve().parent
EXAMPLES = SCRIPTS.parent / "examples"
SAMPLES = ["list.csv", "request.xml", "response.xml", "branded.toml", "logo.png", "invoices.pdf"]
PATIENCE_S = 90

# The access and the sharing with which each opens a file; see hold-file.c.
EXCEL = ("rw", "r")
ACROBAT = ("r", "rw")
SCANNER = ("r", "-")
COPY = ("w", "r")


class Untrue(Exception):
    pass


def expect(holds: object, claim: str) -> None:
    if not holds:
        raise Untrue(claim)


def expect_equal(found: object, wanted: object) -> None:
    expect(found == wanted, f"found {found!r:.400}, and not {wanted!r:.400}")


def wait_for(holds: Callable[[], object], claim: str) -> None:
    deadline = time.monotonic() + PATIENCE_S
    while not holds():
        expect(time.monotonic() < deadline, claim)
        time.sleep(0.05)


@dataclass
class Ran:
    stdout: bytes
    text: str

    def says(self, *parts: str) -> "Ran":
        for part in parts:
            expect(part in self.text, f"it does not say {part!r}:\n{self.text}")
        return self


def finish(process: subprocess.Popen[bytes], code: int = 0) -> Ran:
    stdout, stderr = process.communicate(timeout=PATIENCE_S)
    text = (stderr + stdout).decode(errors="replace")
    expect(process.returncode == code, f"{process.args!r} exits {process.returncode}, not {code}:\n{text:.2000}")
    return Ran(stdout, text)


@dataclass
class Computer:
    exe: Path
    linux: Path
    root: Path

    @property
    def prefix(self) -> Path:
        return self.root / "wine"

    @property
    def holder(self) -> Path:
        return self.root / "hold-file.exe"

    def build_holder(self) -> None:
        source = SCRIPTS / "hold-file.c"
        subprocess.run(["x86_64-w64-mingw32-gcc", "-municode", "-o", self.holder, source], check=True)

    def shut_down(self) -> None:
        """Ends the programs of this prefix alone."""
        for flag in ["--kill", "--wait"]:
            subprocess.run(["wineserver", flag], env=os.environ | {"WINEPREFIX": str(self.prefix)}, check=False)


class Shop:
    """A folder with the examples, in which programs are started."""

    def __init__(self, computer: Computer, name: str) -> None:
        self.computer = computer
        self.folder = computer.root / name
        self.folder.mkdir()
        for sample in SAMPLES:
            shutil.copy(EXAMPLES / sample, self.folder)

        self.started: list[subprocess.Popen[bytes]] = []
        self.environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(self.folder / "home"),
            "MAILID_WINE_PREFIX": str(computer.prefix),
            "SOURCE_DATE_EPOCH": "2051222400",
            "WINEPATH": str(computer.exe.parent),
        }

    def __truediv__(self, name: str) -> Path:
        return self.folder / name

    def write(self, name: str, content: str | bytes) -> None:
        (self / name).parent.mkdir(parents=True, exist_ok=True)
        (self / name).write_bytes(content.encode() if isinstance(content, str) else content)

    def read(self, name: str) -> bytes:
        return (self / name).read_bytes()

    def names(self, folder: str = "") -> list[str]:
        """What is there, apart from the examples."""
        return sorted(path.name for path in (self / folder).iterdir() if folder or path.name not in SAMPLES)

    def spawn(self, *words: str | Path, **streams: Any) -> subprocess.Popen[bytes]:
        pipes: dict[str, Any] = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        process = subprocess.Popen(words, cwd=self.folder, env=self.environment, **(pipes | streams))
        self.started.append(process)
        return process

    def wine(self, *words: str | Path, **streams: Any) -> subprocess.Popen[bytes]:
        return self.spawn(SCRIPTS / "with-wine", *words, **streams)

    def start(self, *words: str, **streams: Any) -> subprocess.Popen[bytes]:
        return self.wine(self.computer.exe, *words, **streams)

    def run(self, *words: str, exits: int = 0) -> Ran:
        return finish(self.start(*words), exits)

    def on_linux(self, *words: str) -> Ran:
        return finish(self.spawn(self.computer.linux, *words))

    def batch(self, *lines: str) -> Ran:
        """Has cmd.exe run these lines."""
        self.write("run.bat", "\r\n".join(["@echo off", *lines, "exit %errorlevel%", ""]))
        return finish(self.wine("cmd", "/c", "run.bat"))

    @contextmanager
    def holding(self, name: str, way: tuple[str, str]) -> Iterator[None]:
        holder = self.wine(self.computer.holder, name, *way, stdin=subprocess.PIPE)
        assert holder.stdout
        expect_equal(holder.stdout.readline().strip(), b"held")
        yield
        finish(holder)

    def close(self) -> None:
        for process in self.started:
            process.kill()
            process.wait()
