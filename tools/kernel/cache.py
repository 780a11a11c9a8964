# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the tools boot and build against, each made once and kept."""

from dataclasses import dataclass
from pathlib import Path

from tools.kernel import debian
from tools.vm import host

VERSIONS = tuple(debian.SUITES)


@dataclass(frozen=True)
class Recipe:
    """How to make a flavour from the kernel's source."""

    fragments: tuple[str, ...]
    arch: str = "x86_64"
    image: str = "bzImage"
    triplet: str = ""


RECIPES = {
    "debug": Recipe(("base", "x86_64", "debug")),
    "plain": Recipe(("base", "x86_64")),
}
FLAVOURS = (*RECIPES, "stock")


@dataclass(frozen=True)
class Kernel:
    version: str
    flavour: str
    kdir: Path
    image: Path
    modules: Path
    arch: str = "x86_64"
    make_arguments: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return f"{self.version}-{self.flavour}"

    @property
    def release(self) -> str:
        return (self.kdir / "include/generated/utsrelease.h").read_text().split('"')[1]

    def has(self, option: str) -> bool:
        return f"\nCONFIG_{option}=" in (self.kdir / ".config").read_text()


def _stock(version: str, tree: Path) -> Kernel:
    if not tree.exists():
        debian.stock(version, tree)
    kdir = next(tree.glob("usr/src/linux-headers-*-amd64"))
    return Kernel(version, "stock", kdir, next(tree.glob("**/vmlinuz*")),
                  next(tree.glob("**/modules/*/kernel")))


def configuration(flavour: str) -> str:
    """A flavour's settings without their comments: the key of a built tree."""
    fragments = RECIPES[flavour].fragments if flavour in RECIPES else ()
    files = (Path(__file__).with_name(f"{name}.config") for name in fragments)
    return "".join(line for file in files for line in file.read_text().splitlines(keepends=True)
                   if line.startswith(("CONFIG_", "# CONFIG_")))


def _from_source(version: str, flavour: str, tree: Path) -> Kernel:
    recipe = RECIPES[flavour]
    arguments: tuple[str, ...] = ()
    if recipe.triplet:
        host.need(f"gcc-{recipe.triplet}")
        arguments = (f"ARCH={recipe.arch}", f"CROSS_COMPILE={recipe.triplet}-")

    wanted = configuration(flavour)
    key, built = tree / ".fragments", tree / ".built"
    if not (built.exists() and key.exists() and key.read_text() == wanted):
        host.need(*host.packages_of("kernel"))
        source = debian.source(version)
        host.step(f"Building Linux {tree.name}, once; on two cores that can take 15 minutes")
        tree.mkdir(exist_ok=True)
        built.unlink(missing_ok=True)
        key.write_text(wanted)
        host.make(source, f"O={tree}", *arguments, "tinyconfig")
        host.run(source / "scripts/kconfig/merge_config.sh", "-m", ".config", key, cwd=tree)
        host.make(tree, *arguments, "olddefconfig")
        host.make(tree, *arguments, recipe.image, "modules")
        built.touch()
    image = tree / "arch" / recipe.arch / "boot" / recipe.image
    return Kernel(version, flavour, tree, image, tree, recipe.arch, arguments)


def check(version: str, flavour: str) -> None:
    if version not in VERSIONS:
        raise host.Error(f"KERNEL is '{version}'; allowed: {', '.join(VERSIONS)}")
    if flavour not in FLAVOURS:
        raise host.Error(f"FLAVOUR is '{flavour}'; allowed: {', '.join(FLAVOURS)}")


def get(version: str, flavour: str) -> Kernel:
    """A kernel from the cache, where it is first fetched or built if need be."""
    check(version, flavour)
    tree = host.CACHE / "kernel" / f"{version}-{flavour}"
    with host.locked(tree):
        if flavour == "stock":
            return _stock(version, tree)
        return _from_source(version, flavour, tree)
