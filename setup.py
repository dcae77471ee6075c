"""Builds the Python module, with the library's plain sources compiled into it."""

import re
import sys
from pathlib import Path

from setuptools import Extension, setup


def files(pattern: str) -> list[str]:
    found = Path("src").rglob(pattern)
    return sorted(path.as_posix() for path in found if path.parts[1] not in ("cli", "preload"))


SHARED_FLAGS = Path("packaging/flags.mk")

# These come after Python's own flags, which may have -g and -fwrapv.
FLAGS = ["-std=c++20", "-O2", "-g0", "-fno-wrapv"]
for line in re.findall(r"^library_.*= (.*)", SHARED_FLAGS.read_text("utf-8"), re.MULTILINE):
    FLAGS += line.split()

# The module keeps the library's names to itself, so that no other copy in the process can take their place.
if sys.platform == "darwin":
    LINKER_FLAGS = ["-Wl,-exported_symbol,_PyInit__core"]
else:
    LINKER_FLAGS = ["-Wl,--version-script=src/python/exports.map", "-pthread"]

HEADER = Path("include/jacobi.h")

setup(
    version=re.findall(r'#define JACOBI_VERSION_STRING "(.*)"', HEADER.read_text("utf-8"))[0],
    packages=["libjacobi"],
    package_dir={"": "src/python"},
    package_data={"libjacobi": ["py.typed", "*.pyi"]},
    ext_modules=[
        Extension(
            "libjacobi._core",
            sources=files("*.cpp"),
            depends=files("*.hpp") + [HEADER.as_posix(), SHARED_FLAGS.as_posix()],
            include_dirs=["include", "src"],
            extra_compile_args=FLAGS,
            extra_link_args=LINKER_FLAGS,
        )
    ],
)
