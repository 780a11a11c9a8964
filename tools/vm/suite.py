# SPDX-License-Identifier: GPL-2.0-only
"""Run the KUnit modules and the end-to-end tests in guests, and count the results."""

import argparse
import fnmatch
import itertools
import os
import re
import shlex
import shutil
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from tools import host
from tools.kernel import cache
from tools.vm import build, coverage, igt, qemu, shutdown, tap
from tools.vm.initramfs import Initramfs

LOGS = host.ROOT / "out/test"
TAKEN = LOGS / "taken"
PROGRAM = "ssdlcd-test"
MARK = "ssdlcd-vm: loading "

# Maps every console to framebuffer 31, so that none draws on a panel unless a test asks.
NO_CONSOLE = "fbcon=map:O"
# QEMU translates a program's code again for each address that it is loaded at.
FIXED_ADDRESSES = "norandmaps"
# Each probe, unbind and rmmod waits for RCU, whose usual grace periods take many ticks.
QUICK_RCU = "rcupdate.rcu_expedited=1"
SLOWEST_SHOWN = 5

# The folders of the tests' own modules, each for kernels that have one of some options.
TEST_MODULES = {
    "tests/module": ("OF_OVERLAY",),
    "tests/gpu": ("DMA_OPS", "ARCH_HAS_DMA_OPS"),
}

# Clients that are unpacked and not installed. The first would bring hundreds of
# other packages, and the second would change how the host boots.
UNPACKED = ("gstreamer1.0-plugins-bad", "plymouth")


@dataclass(frozen=True)
class Machine:
    """What a guest boots with. The files are among the tests' programs."""

    tree: str
    acpi_table: str = ""
    append: str = NO_CONSOLE
    cpus: int = 2
    clock: tuple[str, ...] = ()
    # Whether it has enough to do to be worth more than one boot.
    shared: bool = False

    def options(self, programs: Path) -> tuple[str, ...]:
        if not self.acpi_table:
            return self.clock
        return *self.clock, "-acpitable", f"file={qemu.escaped(programs / self.acpi_table)}"


# A test asks for one by its name; see TEST_KERNEL in tests/lib/test.h.
MACHINES = {
    "board": Machine("boards/test-board.dtb", shared=True),
    "bare": Machine("boards/bare.dtb", append=""),
    "big-font": Machine("boards/bare.dtb", append=f"{NO_CONSOLE},font:TER16x32"),
    "acpi": Machine("boards/bare.dtb", "boards/acpi-board.aml"),
    "igt": Machine("", shared=True),
    "igt-timed": Machine("", cpus=1, clock=igt.STEADY_CLOCK, shared=True),
}


@dataclass
class Plan:
    """What the guests of one flavour and machine run.

    Each guest has its part of the KUnit modules and of IGT. Then it takes
    whichever end-to-end test is next, so that all are busy until the end.
    """

    flavour: str
    machine: str = "board"
    kunit: list[str] = field(default_factory=list)
    tests: list[str] = field(default_factory=list)
    subtests: list[igt.Subtest] = field(default_factory=list)
    shutdown: bool = False

    @property
    def size(self) -> int:
        """How many guests it can keep busy."""
        return max(len(self.kunit), len(self.tests), len(self.subtests), self.shutdown)


@dataclass
class Worker:
    """One guest of a plan."""

    guest: qemu.Guest
    kunit: list[str]
    subtests: list[igt.Subtest]
    shutdown: bool
    shares: bool


def _selected(patterns: list[str], *names: str) -> bool:
    return any(fnmatch.fnmatchcase(name, f"*{pattern}*")
               for name in names for pattern in patterns or ["*"])


def _spellings(test: str) -> list[str]:
    """A pattern may leave out a test's folder, or join it to the file as in client-fbdev."""
    folder, _, rest = test.partition("/")
    return [f"e2e/{test}", f"e2e/{rest}", f"e2e/{folder.replace('clients', 'client')}-{rest}"]


def _kunit_modules(patterns: list[str]) -> list[str]:
    """The modules with a matching name, or a matching suite or case."""
    return [module for module, file in build.kunit_sources().items()
            if _selected(patterns, f"kunit/{module}", f"kunit/{file.parent.name}/{file.name}", *(
                f"kunit/{name}" for name in re.findall(r'\.name\s*= "(ssdlcd-[^"]*)"',
                                                       file.read_text())))]


class Suite:
    def __init__(self, args: argparse.Namespace, folder: Path):
        self.args = args
        self.arch = cache.FLAVOURS[args.flavour][0]
        self.folder = folder
        self.programs = folder / "programs"
        self.report = tap.Report()
        self.numbers = itertools.count(1)
        self.seconds: dict[str, float] = {}

    def _listed_tests(self) -> list[str]:
        emulator = []
        if self.arch.is_foreign:
            host.need("qemu-user")
            emulator = [f"qemu-{self.arch.gnu.partition('-')[0]}"]
        return host.run(*emulator, self.programs / PROGRAM, "--list").splitlines()

    def _end_to_end(self, patterns: list[str]) -> dict[tuple[str, str], list[str]]:
        """The matching end-to-end tests, by the flavour and machine that they run on."""
        tests: dict[tuple[str, str], list[str]] = defaultdict(list)
        if self.arch == cache.ARM or all(pattern.startswith(("kunit", "igt"))
                                         for pattern in patterns or [""]):
            return tests
        host.step("Building the test program")
        build.programs("tests", self.programs, self.arch)
        if self.args.fbtest:
            shutil.copy(self.args.fbtest, self.programs / "fbtest")
        for line in self._listed_tests():
            name, _, words = line.partition("\t")
            wishes = words.split()
            flavour = self.args.flavour
            if "plain" in wishes:
                flavour = flavour.replace("debug", "light")
            machine = next((word for word in wishes if word in MACHINES), "board")
            slow = [f"slow/{name}"] if "slow" in wishes else []
            if slow and not patterns:
                self.report.add("skip", f"e2e/{name}: it is slow; ONLY=slow/ runs it")
            elif not _selected(patterns, *_spellings(name), *slow):
                continue
            elif MACHINES[machine].acpi_table and self.arch != cache.X86:
                self.report.add("skip", f"e2e/{name}: QEMU adds ACPI tables only on x86")
            else:
                tests[flavour, machine].append(name)
        return tests

    def _igt_subtests(self, patterns: list[str]) -> dict[str, list[igt.Subtest]]:
        """The matching subtests that are to be run, by their machine."""
        chosen = defaultdict(list)
        for subtest in igt.subtests(self.args.igt):
            if not _selected(patterns, str(subtest)):
                continue
            if reason := subtest.excuse("omit"):
                self.report.add("skip", f"{subtest}: not run: {reason}")
            else:
                chosen[subtest.machine].append(subtest)
        return chosen

    def plan(self) -> list[Plan]:
        patterns = self.args.only.split()
        tests = self._end_to_end(patterns)
        first = Plan(self.args.flavour, tests=tests.pop((self.args.flavour, "board"), []),
                     shutdown=_selected(patterns, *_spellings(shutdown.NAME)))
        kunit = _kunit_modules(patterns)
        if "CONFIG_KUNIT=y" in cache.configuration(self.args.flavour):
            first.kunit = kunit
        else:
            for module in kunit:
                self.report.add("skip", f"kunit/{module}: this kernel has no KUnit")
        plans = [first, *(Plan(*kind, tests=names) for kind, names in tests.items())]
        if self.args.igt:
            plans += [Plan(self.args.flavour, machine, subtests=subtests)
                      for machine, subtests in self._igt_subtests(patterns).items()]
        return [plan for plan in plans if plan.size]

    def _job(self, plan: Plan, kunit: list[str], subtests: list[igt.Subtest]) -> list[str]:
        job = ["status=0"]
        for module in kunit:
            job += [f"echo '<6>{MARK}{module}' >/dev/kmsg",
                    f"kunit {module} || status=2"]
        if plan.tests:
            taken = TAKEN / plan.flavour / plan.machine
            taken.mkdir(parents=True, exist_ok=True)
            command = [PROGRAM, "--share", f"/tmp/out/{taken.relative_to(LOGS)}",
                       "--minutes", self.args.minutes, *shlex.split(self.args.options)]
            job.append(f"{shlex.join(command + plan.tests)} || status=$((status | 1))")
        return job + igt.job(self.args.igt, subtests)

    def _modules(self, kernel: cache.Kernel, counted: bool, plan: Plan) -> Path:
        """The modules' folder. A flavour's first plan has the KUnit modules, and builds it."""
        folder = self.folder / kernel.name
        if not folder.exists():
            extra = tuple(part for part, options in TEST_MODULES.items()
                          if self.programs.exists() and any(map(kernel.has, options)))
            build.modules(kernel, folder, extra, counted, plan.kunit)
        return folder

    def prepare(self, plan: Plan) -> list[Worker]:
        kernel = cache.get(self.args.kernel, plan.flavour)
        device_tree = bool(plan.tests) and kernel.has("OF_OVERLAY")
        counted = self.args.coverage and kernel.has("GCOV_KERNEL")
        machine = MACHINES[plan.machine]
        modules = self._modules(kernel, counted, plan)
        has_clients = any(name.startswith("clients/") for name in plan.tests)
        packages = host.unpacked(UNPACKED if has_clients and not self.arch.is_foreign else ())

        workers = []
        count = min(self.args.jobs, plan.size) if machine.shared else 1
        for index in range(count):
            name = f"{kernel.name}-{next(self.numbers)}"
            root = Initramfs(kernel, self.folder / name)
            shutil.copytree(modules, root.modules, dirs_exist_ok=True)
            if plan.tests:
                root.add_programs(build.executables(self.programs))
                (root.root / "packages").write_text(f"{packages}\n")

            kunit, shuts_down = plan.kunit[index::count], plan.shutdown and index == 0
            subtests = plan.subtests[index::count]
            job = self._job(plan, kunit, subtests)
            if shuts_down:
                job.append(shutdown.JOB)
            if counted:
                save = coverage.job(build.coverage_folder(kernel), f"gcov-{name}.tar")
                job.append(f"{save} || status=2")
            guest = qemu.Guest(root, "\n".join([*job, "exit $status"]), LOGS, LOGS / f"{name}.log",
                               self.programs / machine.tree if device_tree else None,
                               machine.cpus, check_leaks=True,
                               append=f"{machine.append} {FIXED_ADDRESSES} {QUICK_RCU}",
                               options=machine.options(self.programs))
            workers.append(Worker(guest, kunit, subtests, shuts_down, machine.shared))
        return workers

    def run(self, worker: Worker) -> None:
        guest = worker.guest
        kunit = tap.Parser(self.report, "kunit/", depth=1)
        tests = tap.Parser(self.report, "e2e/")
        subtests = igt.Parser(self.report, guest.log.with_name(f"igt-{guest.log.name}"),
                              list(worker.subtests))
        starts: dict[str, int] = {}

        def on_log(line: str) -> None:
            if MARK in line:
                starts[line.partition(MARK)[2]] = len(kunit.seen)
            if qemu.COMPLAINT.search(line):
                print(f"kernel: {line}", flush=True)
            kunit.feed(line)

        def on_output(line: str) -> None:
            if self.args.verbose and line.startswith("# "):
                host.step(line.removeprefix("# "))
            if worker.subtests:
                subtests.feed(line)
            else:
                tests.feed(line)

        host.step(f"Booting Linux {guest.root.kernel.name}")
        outcome = guest.boot(on_output, on_log)
        self.seconds |= kunit.seconds | tests.seconds
        subtests.close()

        if worker.shutdown:
            wrong = shutdown.problems(guest.log.read_text())
            self.report.add("FAIL" if wrong else "ok", f"e2e/{shutdown.NAME}", wrong)

        problems = outcome.problems[:20]
        ends = dict(zip(starts, [*list(starts.values())[1:], len(kunit.seen)]))
        problems += [f"no result from {name}" for name in worker.kunit
                     if ends.get(name) == starts.get(name)][:1]
        if outcome.status and (outcome.status != 1 or not tests.failed):
            problems.append(f"the tests ended with status {outcome.status}")
        if problems:
            self.report.add("FAIL", f"the guest; its log is {guest.log}",
                            problems + tests.notes[-20:])

    def judge_silence(self, plans: list[Plan]) -> None:
        """An end-to-end test that was chosen must have had a result in some guest."""
        silent = [f"e2e/{name}" for plan in plans for name in plan.tests
                  if f"e2e/{name}" not in self.seconds]
        if silent:
            more = f" and {len(silent) - 1} more" if len(silent) > 1 else ""
            self.report.add("FAIL", f"no result from {silent[0]}{more}")

    def show_times(self) -> None:
        lines = [f"{self.seconds[name]:7.1f} s  {name}\n"
                 for name in sorted(self.seconds, key=self.seconds.__getitem__, reverse=True)]
        (LOGS / "times.txt").write_text("".join(lines))
        if len(lines) > SLOWEST_SHOWN:
            print(f"\nThe slowest tests, of those in {LOGS}/times.txt:")
            print(*lines[:SLOWEST_SHOWN], sep="", flush=True)

    def judge_coverage(self) -> None:
        tree = build.coverage_folder(cache.get(self.args.kernel, self.args.flavour))
        percent = coverage.summarise(tree, sorted(LOGS.glob("gcov-*.tar")), LOGS / "missed.txt")
        self.report.add("ok" if percent >= coverage.LEAST_PERCENT else "FAIL",
                        f"coverage of at least {coverage.LEAST_PERCENT} %")


def run_suite(args: argparse.Namespace) -> int:
    shutil.rmtree(LOGS, ignore_errors=True)
    with host.scratch() as folder:
        suite = Suite(args, folder)
        with ThreadPoolExecutor() as pool:
            if not args.only and cache.configuration(args.flavour):
                # On a new machine the kernel builds while the tests' packages are installed.
                host.need(*host.packages_of("tools/kernel"))
                pool.submit(cache.get, args.kernel, args.flavour)
            plans = suite.plan()
        workers = [worker for plan in plans for worker in suite.prepare(plan)]
        # Guests that share their tests come last, so that all jobs are busy until the end.
        workers.sort(key=lambda worker: worker.shares)
        with ThreadPoolExecutor(args.jobs) as pool:
            try:
                list(pool.map(suite.run, workers))
            finally:
                for worker in workers:
                    worker.guest.stop()
    shutil.rmtree(TAKEN, ignore_errors=True)
    suite.judge_silence(plans)
    if workers:
        suite.show_times()
        if args.coverage:
            suite.judge_coverage()
    host.step("Done")
    return suite.report.close()


def main() -> int:
    parser = argparse.ArgumentParser(prog="make test", description=__doc__)
    parser.add_argument("--kernel", default="6.12")
    parser.add_argument("--flavour", default="light")
    parser.add_argument("--arch", default="")
    parser.add_argument("--only", default="")
    parser.add_argument("--jobs", type=int, choices=range(1, 17), default=1, metavar="1..16")
    parser.add_argument("--options", default="")
    parser.add_argument("--minutes", default="1")
    parser.add_argument("--verbose", action="store_true", help="show the tests' notes as they come")
    parser.add_argument("--fbtest", default="")
    parser.add_argument("--igt", default="")
    parser.add_argument("--coverage", action="store_true")
    args = parser.parse_args()
    host.choose("KERNEL", args.kernel, cache.VERSIONS)
    args.flavour = cache.flavour_for(args.flavour, args.arch)
    arch = cache.FLAVOURS[args.flavour][0]
    if not re.fullmatch(r"[1-9][0-9]{0,4}", args.minutes):
        raise host.Error(f"MINUTES is '{args.minutes}'; allowed: 1 to 99999")
    if args.fbtest and not (Path(args.fbtest).is_file() and os.access(args.fbtest, os.X_OK)):
        raise host.Error(f"FBTEST is '{args.fbtest}'; allowed: the path of an executable file")
    if args.igt:
        if arch.is_foreign:
            raise host.Error(f"IGT's programs are this machine's, and do not run on {arch.name}")
        args.igt = igt.folder_of(args.igt)
        host.need("udev")
    host.need(*host.packages_of("tools/vm"), arch.compiler, arch.emulator)
    with host.locked(LOGS):
        return run_suite(args)


if __name__ == "__main__":
    host.main(main)
