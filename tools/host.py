# SPDX-License-Identifier: GPL-2.0-only
"""What every tool needs of the host: the cache, locks, commands and packages."""

import contextlib
import fcntl
import functools
import os
import platform
import shlex
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parents[1]
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").absolute() / "ssdlcd"
CPUS = len(os.sched_getaffinity(0))

# Our own make variables, and make's, mean something else to the kernel's build.
_PRIVATE = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES", "KERNEL", "KDIR", "ARCH",
            "CROSS_COMPILE", "KBUILD_OUTPUT", "O", "M", "W", "C")
_START = time.monotonic()


class Error(Exception):
    """A failure that needs its message, and no traceback."""


def chip_modules() -> list[str]:
    """The name of each chip's module, from chips.txt."""
    return subprocess.check_output(ROOT / "drivers/chips/modules.sh", text=True).split()


def main(function: Callable[[], int]) -> NoReturn:
    """Run a tool, and exit with its status."""
    for name in _PRIVATE:
        os.environ.pop(name, None)
    os.environ["PATH"] += ":/usr/sbin:/sbin"
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        sys.exit(function())
    except (Error, OSError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)


def step(text: str) -> None:
    """Print a line of progress, with the time since the start."""
    minutes, seconds = divmod(int(time.monotonic() - _START), 60)
    print(f"[{minutes}:{seconds:02}] {text}", file=sys.stderr, flush=True)


def choose(variable: str, value: str, allowed: Iterable[str]) -> None:
    if value not in allowed:
        raise Error(f"{variable} is '{value}'; allowed: {', '.join(allowed)}")


def run(*command: str | Path, cwd: Path | None = None) -> str:
    """Return all that a command prints. If it fails, that goes into the error."""
    result = subprocess.run(command, cwd=cwd, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, text=True, errors="replace")
    if result.returncode:
        raise Error(f"{shlex.join(map(str, command))} failed:\n{result.stdout.rstrip()}")
    return result.stdout


def make(directory: Path, *arguments: str) -> str:
    """Run make, and return what it has to complain of."""
    return run("make", "-s", f"-j{CPUS}", "-C", directory, *arguments)


@contextlib.contextmanager
def locked(entry: Path) -> Iterator[None]:
    """Keep other runs out of a cache entry or a folder of logs."""
    entry.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{entry}.lock", "w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            step(f"Waiting for another run to finish with {entry}")
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


@contextlib.contextmanager
def scratch() -> Iterator[Path]:
    """A private folder, from which a rename reaches the cache."""
    CACHE.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="scratch-", dir=CACHE) as name:
        yield Path(name)


def packages_of(folder: str) -> list[str]:
    """The Debian packages that FOLDER/packages.txt names."""
    listing = ROOT / folder / "packages.txt"
    lines = listing.read_text().splitlines() if listing.exists() else []
    return [name for line in lines for name in line.partition("#")[0].split()]


def need(*packages: str) -> None:
    """Install those of some Debian packages that are missing."""
    if subprocess.call([ROOT / "tools/need", *packages]):
        raise Error("a package is missing")


@functools.cache
def architecture() -> str:
    """This machine's, by Debian's name for it."""
    return run("dpkg", "--print-architecture").strip()


def unpacked(packages: Iterable[str]) -> Path:
    """A folder with a folder for each of some packages from this machine's own sources."""
    system = platform.freedesktop_os_release()
    parent = CACHE / "packages" / f"{system['ID']}-{system.get('VERSION_ID', 'rolling')}"
    for package in packages:
        with locked(parent / package):
            if not (parent / package).exists():
                with scratch() as folder:
                    run("apt-get", "-qq", "download", package, cwd=folder)
                    run("dpkg-deb", "-x", next(folder.glob("*.deb")), folder / "root")
                    (folder / "root").rename(parent / package)
    return parent
