"""The folder, the environment and the peer that one case runs with. Nothing here reaches beyond loopback."""

import os
import re
import shutil
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, Optional

HERE = Path(__file__).resolve().parent
# Git keeps no file times, and a batch's journal holds those of its inputs. So every copy gets this one.
FILE_TIME = 1_767_225_600
PATIENCE_SECONDS = 120

# It stands in for Slurm: it notes its flags, and runs each task of the array in turn.
SBATCH = """#!/bin/sh
for word; do
  case $word in
    --array=*) tasks=${word#*=} ;;
    --wrap=*) command=${word#*=}; continue ;;
  esac
  echo "$word" >> sbatch.log
done
echo "Submitted batch job 1"
IFS=,
for task in $tasks; do SLURM_ARRAY_TASK_ID=$task /bin/sh -c "$command"; done
"""


class Peer(ThreadingHTTPServer):
    """A web server with the linked files, a schema mirror and a Graph Store, which notes what it is sent."""

    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), PeerHandler)
        self.url = f"http://127.0.0.1:{self.server_address[1]}"
        self.requests: list[dict[str, str]] = []
        self.received = b""
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()


class PeerHandler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    server: Peer

    def answer(self, status: int, body: bytes = b"") -> None:
        self.server.requests.append({"method": self.command, "path": self.path,
                                     "type": self.headers.get("Content-Type", ""),
                                     "authorization": self.headers.get("Authorization", "")})
        self.send_response(status)
        if status == 401:
            self.send_header("WWW-Authenticate", 'Basic realm="store"')
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def do_GET(self) -> None:
        if self.path == "/library/context.stp":
            self.answer(200, (HERE / "inputs/reach/library/context.stp").read_bytes())
        elif self.path.startswith("/mirror/"):
            self.answer(200, b"SCHEMA not_the_published_text; END_SCHEMA;\n")
        else:
            self.answer(404)

    def do_PUT(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if self.path.startswith("/busy") and not self.server.requests:
            self.answer(503)
        elif self.path.startswith("/locked") and "Authorization" not in self.headers:
            self.answer(401)
        else:
            self.server.received += body
            self.answer(201)

    do_POST = do_PUT

    def log_message(self, format: str, *arguments: Any) -> None:
        """The requests are in `Peer.requests`."""


class Workplace:
    """A folder with a copy of each entry of inputs/ and stored/ that the text `mentions` names."""

    def __init__(self, program: Path, folder: Path, mentions: str, variables: dict[str, str]) -> None:
        self.program = program
        self.folder = folder.resolve()
        self.peer = Peer() if "{peer}" in mentions else None
        for source in [*(HERE / "inputs").iterdir(), *(HERE / "stored").iterdir()]:
            if source.name in mentions:
                self.copy(source, self.folder / source.name)
        tools = self.folder / ".tools"
        tools.mkdir()
        (tools / "sbatch").symlink_to(folder.parent / "sbatch")
        # No schema, proxy or credential of the developer's gets in, and no other program can be found.
        self.environment = {"PATH": str(tools), "HOME": str(self.folder), "XDG_DATA_HOME": str(self.folder / "data"),
                            "TMPDIR": str(self.folder),
                            **{name: self.filled(value) for name, value in variables.items()},
                            **{name: value for name, value in os.environ.items()
                               if name.endswith("SAN_OPTIONS") or name == "LD_LIBRARY_PATH"}}

    def copy(self, source: Path, target: Path) -> None:
        if source.is_dir():
            target.mkdir(exist_ok=True)
            for inside in source.iterdir():
                self.copy(inside, target / inside.name)
            return
        shutil.copyfile(source, target)
        if self.peer and b"{peer}" in source.read_bytes():
            target.write_text(self.filled(source.read_text()))
        os.utime(target, (FILE_TIME, FILE_TIME))

    def close(self) -> None:
        if self.peer:
            self.peer.shutdown()
            self.peer.server_close()
        shutil.rmtree(self.folder)

    def filled(self, text: str) -> str:
        return text.replace("{peer}", self.peer.url) if self.peer else text

    def text_of(self, data: bytes) -> str:
        """The text without what differs from run to run."""
        text = data.decode().replace(str(self.folder), "{here}")
        # Where the server keeps a dropped file is its own affair.
        text = re.sub(r"\{here\}/stepgraph-\w+/\d+/", "", text)
        return text.replace(self.peer.url, "{peer}") if self.peer else text

    def command(self, words: list[str]) -> list[str]:
        return [str(self.program), *map(self.filled, words)]

    def run(self, words: list[str], stdin: Optional[bytes] = None) -> subprocess.CompletedProcess[bytes]:
        return subprocess.run(self.command(words), cwd=self.folder, env=self.environment, input=stdin or b"",
                              capture_output=True, timeout=PATIENCE_SECONDS)
