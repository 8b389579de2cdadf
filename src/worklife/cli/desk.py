import contextlib
import errno
import logging
import os
import secrets
import socket
import webbrowser
from argparse import Namespace
from pathlib import Path

import waitress

from worklife.desk.app import LOOPBACK, create_app
from worklife.desk.storage import MOST_UPLOADED
from worklife.errors import InputError
from worklife.project import require_project


def listener(port: int) -> socket.socket:
    """Windows would let another program take over a port that is not held exclusively."""
    if not 0 <= port < 2**16:
        raise InputError(f"--port {port}: give a number from 1 to 65535, or leave it out.")
    held = socket.socket()
    option = getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR)
    held.setsockopt(socket.SOL_SOCKET, option, 1)
    try:
        held.bind((LOOPBACK, port))
    except OSError as error:
        held.close()
        cause = "is in use" if error.errno == errno.EADDRINUSE else "cannot be used"
        raise InputError(
            f"Port {port} {cause}. Give another with --port, or leave it out."
        ) from None
    return held


def run(options: Namespace) -> None:
    os.chdir(require_project())  # as Snakemake runs, so that messages name files alike
    held, token = listener(options.port), secrets.token_urlsafe(24)
    port = held.getsockname()[1]
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # waiting is no fault here
    server = waitress.create_server(
        create_app(token, port), sockets=[held], threads=8, max_request_body_size=2 * MOST_UPLOADED
    )
    address = f"http://{LOOPBACK}:{port}/?token={token}"
    print(f"The desk for {Path.cwd()} is at this address. Keep it to yourself.", address, sep="\n")
    print("To stop the desk, press Ctrl+C or close this window.", flush=True)
    if not options.no_browser:
        webbrowser.open(address)
    with contextlib.suppress(KeyboardInterrupt):
        server.run()
