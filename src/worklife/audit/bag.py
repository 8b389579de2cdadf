"""BagIt 1.0 (RFC 8493), zipped inside one top folder, with the same bytes on every build."""

import hashlib
import io
import re
import zipfile
from collections.abc import Mapping
from urllib.parse import unquote

from worklife.files import portable_zip

DECLARATION, INFO = "bagit.txt", "bag-info.txt"
TAGS, PAYLOAD = "tagmanifest-sha256.txt", "manifest-sha256.txt"
TOP = "disclosure/"
PROJECT = "data/project/"  # the folder that our own manifest's paths start from


def checksums_of(files: Mapping[str, bytes]) -> dict[str, str]:
    return {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}


def listing(files: Mapping[str, bytes]) -> bytes:
    def encoded(name: str) -> str:  # section 2.1.3
        return re.sub(r"[%\r\n]", lambda found: f"%{ord(found[0]):02X}", name)

    checksums = checksums_of(files)
    return "".join(f"{checksums[name]}  {encoded(name)}\n" for name in sorted(files)).encode()


def read_listing(content: bytes, declaration: bytes) -> dict[str, str] | None:
    """None if it is damaged. Package format 1 was BagIt 0.97, which encodes no percent sign."""
    *lines, rest = content.decode(errors="replace").split("\n")
    matches = [re.fullmatch("([0-9a-f]{64}) {1,2}(.+)", line) for line in lines]
    if rest or not matches or not all(matches):
        return None
    decoded = str if b"0.97" in declaration else unquote
    return {decoded(match[2]): match[1] for match in matches if match}


def bagged(files: Mapping[str, bytes], info: Mapping[str, str]) -> dict[str, bytes]:
    """The files, of which those under data/ are the payload, with the bag's own."""
    payload = {name: content for name, content in files.items() if name.startswith("data/")}
    info = {**info, "Payload-Oxum": f"{sum(map(len, payload.values()))}.{len(payload)}"}
    tags = {name: content for name, content in files.items() if name not in payload} | {
        DECLARATION: b"BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n",
        INFO: "".join(f"{label}: {value}\n" for label, value in info.items()).encode(),
        PAYLOAD: listing(payload),
    }
    return payload | tags | {TAGS: listing(tags)}


def zipped(bag: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name in sorted(bag):
            entry = zipfile.ZipInfo(TOP + name)  # dated 1980-01-01
            entry.external_attr = (0o100755 if name == f"{PROJECT}run" else 0o100644) << 16
            archive.writestr(entry, bag[name], zipfile.ZIP_DEFLATED)
    return portable_zip(content)
