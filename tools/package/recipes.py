# SPDX-License-Identifier: GPL-2.0-only
"""Run the commands of the Buildroot package and the Yocto recipes, without either system."""

import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from tools import host
from tools.kernel import cache

BUILDROOT = host.ROOT / "tools/package/buildroot"
YOCTO = host.ROOT / "tools/package/meta-ssdlcd/recipes-kernel/ssdlcd"
TARGET = ["lib/udev/rules.d/72-ssdlcd.rules", "lib/udev/ssdlcd-udev", "usr/bin/ssdlcd"]

# What Buildroot does with a package's variables, for an image with udev.
STAND_IN = """
INSTALL = install
TARGET_DIR = $(CURDIR)/target
BINARIES_DIR = $(CURDIR)/images
BR2_PACKAGE_HAS_UDEV = y
include $(BR2_EXTERNAL_SSDLCD_PATH)/package/ssdlcd/ssdlcd.mk

source/built:
\trsync -a --exclude .git $(SSDLCD_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS) $(SSDLCD_SITE)/ $(@D)
\t$(SSDLCD_BUILD_CMDS)
\t$(SSDLCD_INSTALL_TARGET_CMDS)
\t$(foreach hook,$(SSDLCD_POST_INSTALL_TARGET_HOOKS),$($(hook)))
\t$(SSDLCD_INSTALL_IMAGES_CMDS)
\techo $(SSDLCD_MODULE_MAKE_OPTS) >options
"""


def _files(folder: Path) -> list[str]:
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())


def _find(pattern: str, recipe: str) -> str:
    found = re.search(pattern, (YOCTO / recipe).read_text(), re.MULTILINE | re.DOTALL)
    if not found:
        raise host.Error(f"{recipe} has nothing like {pattern}")
    return found[1]


def _unpack(recipe: str, folder: Path) -> Path:
    """Copy those parts of the checkout that a recipe names, and no more."""
    for part in _find(r'^SSDLCD_PARTS = "(.*?)"', recipe).replace("\\", "").split():
        (folder / part).parent.mkdir(parents=True, exist_ok=True)
        if (host.ROOT / part).is_dir():
            shutil.copytree(host.ROOT / part, folder / part,
                            ignore=shutil.ignore_patterns("*.o", "*.ko"))
        else:
            shutil.copy(host.ROOT / part, folder / part)
    return folder


def _buildroot(folder: Path) -> None:
    folder.mkdir()
    (folder / "Makefile").write_text(STAND_IN)
    host.make(folder, f"BR2_EXTERNAL_SSDLCD_PATH={BUILDROOT}", "source/built")


def _yocto(folder: Path) -> None:
    source = _unpack("ssdlcd.bb", folder / "source")
    for task in ("compile", "install", "deploy"):
        host.run("env", "D=../target", "DEPLOYDIR=../images", "bindir=/usr/bin",
                 "mandir=/usr/share/man", "nonarch_base_libdir=/lib",
                 "sh", "-euc", _find(rf"^do_{task}\(\) {{(.*?)^}}", "ssdlcd.bb"), cwd=source)


def check(kernel: cache.Kernel, modules: list[str],
          overlays: list[str]) -> Iterator[tuple[str, list[str], list[str]]]:
    """Each check's title, what it got, and what it wanted."""
    images = sorted(f"ssdlcd-overlays/{name}.dtbo" for name in overlays)
    with host.scratch() as folder:
        host.step("Running the commands of the Buildroot package and the Yocto recipes")
        for name, build, wanted in (("Buildroot", _buildroot, TARGET),
                                    ("Yocto", _yocto, [*TARGET, "usr/share/man/man8/ssdlcd.8"])):
            build(folder / name)
            yield f"{name} gets the program and the rules", _files(folder / name / "target"), wanted
            yield f"{name} gets the overlays", _files(folder / name / "images"), images
            rules = (folder / name / "target" / TARGET[0]).read_text()
            yield (f"{name}'s rules name every chip",
                   [chip for chip in host.chip_modules() if chip not in rules], [])

        recipe = "ssdlcd-modules.bb"
        options = [*re.findall(r"CONFIG_\w+=\w*", _find(r'^EXTRA_OEMAKE \+= "(.*?)"', recipe)),
                   _find(r'^PACKAGECONFIG\[simulator\] = ".*?,(.*?)"', recipe)]
        yield ("both pass the same options to the modules' build",
               (folder / "Buildroot/options").read_text().split(), options)

        source = _unpack(recipe, folder / "modules")
        host.make(kernel.kdir, f"M={source}", *options, "modules")
        yield ("those give the drivers without the simulator",
               sorted(file.stem for file in source.rglob("*.ko")),
               [name for name in modules if name != "ssdlcd-sim"])
