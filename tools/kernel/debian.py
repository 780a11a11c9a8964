# SPDX-License-Identifier: GPL-2.0-only
"""Kernel packages from Debian, unpacked into the cache and never installed."""

import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools.vm import host

# The suites that carry each kernel.
SUITES = {
    "6.1": ("bookworm",),
    "6.12": ("bookworm", "bookworm-security"),
    "7.3": ("trixie-backports",),
}
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def _mirror(security: bool) -> str:
    """The Debian mirror that this machine's apt uses."""
    listed = host.run("apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI)")
    for uri in listed.split():
        if uri.rstrip("/").endswith("/debian-security" if security else "/debian"):
            return uri
    raise host.Error("the kernels come from Debian, but apt's sources name no Debian "
                     + ("security mirror" if security else "mirror"))


class Archive:
    """apt with sources and state of its own, so that it needs no root and changes nothing."""

    def __init__(self, folder: Path, suites: tuple[str, ...], architecture: str = "amd64"):
        self.folder = folder / "apt"
        (self.folder / "lists/partial").mkdir(parents=True)
        (self.folder / "sources.list").write_text("".join(
            f"deb [signed-by={KEYRING}] {_mirror(suite.endswith('-security'))} {suite} main\n"
            for suite in suites))
        self.options = [f"-o{option}" for option in (
            f"Dir::Etc::SourceList={self.folder}/sources.list", "Dir::Etc::SourceParts=/dev/null",
            f"Dir::State::Lists={self.folder}/lists", "Dir::State::Status=/dev/null",
            f"Dir::Cache={self.folder}", "Dir::Cache::pkgcache=pkgcache.bin",
            f"APT::Architecture={architecture}", f"APT::Architectures={architecture}",
            "Acquire::Languages=none", "Acquire::Retries=3", "APT::Sandbox::User=root")]
        host.run("apt-get", *self.options, "-qq", "--error-on=any", "update")

    def names(self, pattern: str) -> list[str]:
        """The packages whose whole name matches, oldest version first."""
        found = host.run("apt-cache", *self.options, "pkgnames", "linux-").split()
        return sorted((name for name in found if re.fullmatch(pattern, name)),
                      key=lambda name: [int(number) for number in re.findall(r"\d+", name)])

    def unpack(self, packages: list[str], into: Path) -> None:
        host.run("apt-get", *self.options, "-qq", "download", *packages, cwd=self.folder)
        into.mkdir(exist_ok=True)
        files = [next(self.folder.glob(f"{name}_*.deb")) for name in packages]
        with ThreadPoolExecutor(host.CPUS) as pool:
            list(pool.map(lambda file: host.run("dpkg-deb", "-x", file, into), files))


def source(version: str) -> Path:
    """The kernel's source tree."""
    name = f"linux-source-{version}"
    tree = host.CACHE / "source" / name
    with host.locked(tree):
        if not tree.exists():
            host.step(f"Fetching the source of Linux {version}")
            with host.scratch() as folder:
                Archive(folder, SUITES[version]).unpack([name], folder)
                host.run("tar", "-xf", folder / f"usr/src/{name}.tar.xz", "-C", folder)
                (folder / name).rename(tree)
    return tree


def stock(version: str, tree: Path) -> None:
    """Unpack Debian's own amd64 kernel, with its modules and headers, as `tree`."""
    host.step(f"Fetching Debian's Linux {version}")
    with host.scratch() as folder:
        archive = Archive(folder, SUITES[version])
        found = archive.names(rf"linux-headers-{re.escape(version)}\.[-\d.]+(\+deb\d+)?-amd64")
        if not found:
            raise host.Error(f"Debian's archive has no stock Linux {version}")
        release = found[-1].removeprefix("linux-headers-")
        abi = re.escape(release.removesuffix("-amd64"))
        packages = archive.names(rf"linux-(image|binary|modules|headers)-{abi}-(amd64|common)|"
                                 rf"linux-kbuild-({abi}|{re.escape(version)})")
        root = folder / "root"
        archive.unpack(packages, root)

        # The headers expect to be in /usr/src. Without vmlinux, modules need no BTF.
        headers = root / f"usr/src/linux-headers-{release}"
        makefile = headers / "Makefile"
        makefile.write_text(makefile.read_text().replace("/usr/src/", f"{tree}/usr/src/"))
        (headers / "vmlinux").unlink(missing_ok=True)
        root.rename(tree)
