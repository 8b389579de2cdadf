"""The locked libraries install with no compiler, on platforms where we cannot run."""

import tomllib

import pytest
from helpers import ROOT
from packaging import tags
from packaging.markers import Marker
from packaging.specifiers import SpecifierSet
from packaging.utils import parse_wheel_filename

LOCK = tomllib.loads((ROOT / "uv.lock").read_text(encoding="utf-8"))
PYTHONS = [minor for minor in range(8, 30) if f"3.{minor}" in SpecifierSet(LOCK["requires-python"])]
PLATFORMS = {
    ("win32", "AMD64"): ["win_amd64"],
    ("darwin", "arm64"): list(tags.mac_platforms((14, 0), "arm64")),
    ("darwin", "x86_64"): list(tags.mac_platforms((14, 0), "x86_64")),
    ("linux", "x86_64"): [f"manylinux_2_{glibc}_x86_64" for glibc in range(5, 29)],
}
PURE_PYTHON = {"worklife", "connection-pool"}  # built from source, with no compiler


def needed(environment):
    found, waiting = {}, [{"name": "worklife"}]
    while waiting:
        need = waiting.pop()
        key = need["name"], tuple(need.get("extra", ()))
        if key in found or ("marker" in need and not Marker(need["marker"]).evaluate(environment)):
            continue
        (found[key],) = (
            package
            for package in LOCK["package"]
            if package["name"] == need["name"]
            and package["version"] == need.get("version", package["version"])
        )
        waiting += found[key].get("dependencies", [])
        waiting += (d for extra in key[1] for d in found[key]["optional-dependencies"][extra])
    return found.values()


@pytest.mark.parametrize("minor", PYTHONS)
@pytest.mark.parametrize(("system", "machine"), PLATFORMS)
def test_every_library_has_a_wheel(system, machine, minor):
    platforms, python = PLATFORMS[system, machine], (3, minor)
    usable = {
        *tags.cpython_tags(python, [f"cp3{minor}"], platforms),
        *tags.compatible_tags(python, f"cp3{minor}", platforms),
    }
    environment = {"sys_platform": system, "platform_machine": machine}
    environment |= {"python_full_version": f"3.{minor}.5", "python_version": f"3.{minor}"}
    lacking = {
        package["name"]
        for package in needed(environment)
        if not any(
            usable & parse_wheel_filename(wheel["url"].rpartition("/")[2])[3]
            for wheel in package.get("wheels", ())
        )
    }
    assert lacking == PURE_PYTHON
