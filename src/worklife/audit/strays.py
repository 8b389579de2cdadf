"""Files that Finder, Explorer and Office leave behind. A name alone is never enough."""

import re

from worklife.text import MEGABYTE, marked_encoding

LARGEST = 10 * MEGABYTE
TOO_SHORT_TO_MATTER = 8  # bytes
FOLDER_FILES = (".ds_store", "thumbs.db", "desktop.ini")
# The marks of a PDF, of a zip such as an Office file, and of Word's and Excel's older files.
DOCUMENTS = (b"%PDF-", b"PK\3\4", *(n.encode("utf-16-le") for n in ("WordDocument", "Workbook")))
INI_LINE = r"\s*(\[[^\]]+\]|[^=\n]{1,80}=.{0,260})?\s*"


def could_be_stray(name: str) -> bool:
    last = name.rpartition("/")[2].lower()
    return last in FOLDER_FILES or last.startswith(("._", "~$"))


def is_stray(name: str, content: bytes) -> bool:
    last = name.rpartition("/")[2].lower()
    if len(content) > LARGEST or any(mark in content for mark in DOCUMENTS):
        return False
    if last in FOLDER_FILES and len(content) < TOO_SHORT_TO_MATTER:
        return True
    if last == ".ds_store":
        return content.startswith(b"\0\0\0\1Bud1")
    if last == "thumbs.db":
        return content.startswith(bytes.fromhex("d0cf11e0a1b11ae1"))
    if last == "desktop.ini" and len(content) < 4096:
        text = content.decode(marked_encoding(content) or "cp1252", errors="replace").strip()
        return text.startswith("[") and all(re.fullmatch(INI_LINE, n) for n in text.splitlines())
    if last.startswith("._"):  # AppleDouble, which is all that Finder puts under __MACOSX
        return content.startswith(b"\0\5\x16\7") and len(content) <= 65_536
    # Office's lock holds only the length of the user's name, and the name.
    is_office = re.fullmatch(r"~\$.*\.(xls|doc|ppt)[xmb]?", last)
    return bool(is_office) and 0 < len(content) <= 330 and content[0] <= 54
