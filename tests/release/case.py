"""A case is some command lines, and the readers for what the last of them gives."""

import http.client
import re
import shlex
import socket
import subprocess
import threading
from dataclasses import dataclass, field, replace
from typing import Any, Optional

from readers import Reader, Unreadable, as_statements
from workplace import PATIENCE_SECONDS, Workplace


@dataclass(frozen=True)
class Request:
    """`line` is like "GET /sparql?query=...". A body that starts with @ is the content of that file."""
    line: str
    reader: Optional[Reader] = None
    body: str = ""
    headers: dict[str, str] = field(default_factory=dict)
    answer_headers: tuple[str, ...] = ()


@dataclass(frozen=True)
class Case:
    """`script` has the program's arguments, with ` ; ` between runs. A file's reader is None if it must not exist."""
    script: str
    stdout: Optional[Reader] = None
    stderr: Optional[Reader] = None
    files: dict[str, Optional[Reader]] = field(default_factory=dict)
    stdin: str = ""
    variables: dict[str, str] = field(default_factory=dict)
    # A folder of inputs/ whose content replaces files before the first run, with a later time.
    edits: str = ""
    # What is sent to the last run, which is then `serve`.
    requests: tuple[Request, ...] = ()
    # Whether the requests that the peer got, and their triples, are held too.
    watches_peer: bool = False

    @property
    def name(self) -> str:
        words = [f"{name}={value}" for name, value in self.variables.items()]
        return " ".join([*words, self.script] + ([f"(after {self.edits})"] if self.edits else []))

    @property
    def mentions(self) -> str:
        return " ".join([self.name, self.stdin, *(request.body for request in self.requests)])

    def runs(self) -> list[list[str]]:
        return [shlex.split(line) for line in self.script.split(" ; ")]

    def with_runs(self, runs: list[list[str]]) -> "Case":
        return replace(self, script=" ; ".join(map(shlex.join, runs)))


def read(reader: Reader, data: bytes, place: Workplace) -> Any:
    try:
        return reader(data, place)
    except (Unreadable, ValueError, SyntaxError, OSError, TypeError) as error:
        return {"unreadable": f"{type(error).__name__}: {error}"}


def ask(request: Request, host: str, port: int, place: Workplace) -> Any:
    method, target = request.line.split(" ", 1)
    body = (place.folder / request.body[1:]).read_bytes() if request.body.startswith("@") else request.body.encode()
    connection = http.client.HTTPConnection(host, port, timeout=PATIENCE_SECONDS)
    try:
        connection.request(method, target, body or None, request.headers)
        response = connection.getresponse()
        data = response.read()
    except (OSError, http.client.HTTPException) as error:
        return {"unreadable": repr(error)}
    finally:
        connection.close()
    facts: dict[str, Any] = {"request": request.line, "status": response.status,
                             "type": response.getheader("Content-Type")}
    for name in request.answer_headers:
        facts[name] = response.getheader(name) is not None if name == "Stepgraph-Warning" else response.getheader(name)
    if request.reader:
        facts["body"] = read(request.reader, data, place)
    return facts


def free_port() -> int:
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return int(listener.getsockname()[1])


def serve(words: list[str], case: Case, place: Workplace, facts: dict[str, Any]) -> subprocess.CompletedProcess[bytes]:
    chosen_port = free_port() if "{port}" in words else None
    command = place.command([str(chosen_port) if word == "{port}" else word for word in words])
    with open(place.folder / ".stderr", "w+b") as stderr:
        with subprocess.Popen(command, cwd=place.folder, env=place.environment, stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, stderr=stderr) as server:
            assert server.stdout is not None
            watchdog = threading.Timer(PATIENCE_SECONDS, server.kill)
            watchdog.start()
            try:
                address = re.search(r"http://(127\.0\.0\.1|localhost):(\d+)/", server.stdout.readline().decode())
                if address:
                    host, port = address[1], int(address[2])
                    facts["host"] = host
                    facts["is on the chosen port"] = port == chosen_port
                    facts["answers"] = [ask(request, host, port, place) for request in case.requests]
            finally:
                server.terminate()
                server.wait()
                watchdog.cancel()
        stderr.seek(0)
        return subprocess.CompletedProcess(command, server.returncode, b"", stderr.read())


def observe(case: Case, place: Workplace) -> dict[str, Any]:
    """Runs the case, and gives all that it holds the program to."""
    if case.edits:
        for edited in (place.folder / case.edits).rglob("*.*"):
            (place.folder / edited.relative_to(place.folder / case.edits)).write_bytes(edited.read_bytes())
    facts: dict[str, Any] = {}
    stdin = (place.folder / case.stdin).read_bytes() if case.stdin else None
    *earlier, last = case.runs()
    statuses = [place.run(words).returncode for words in earlier]
    outcome = serve(last, case, place, facts) if case.requests else place.run(last, stdin)
    facts["statuses"] = [*statuses, outcome.returncode]
    if case.stdout:
        facts["stdout"] = read(case.stdout, outcome.stdout, place)
    if case.stderr:
        facts["stderr"] = read(case.stderr, outcome.stderr, place)
    for name, reader in case.files.items():
        path = place.folder / name
        if reader is None:
            facts[f"{name} exists"] = path.exists()
        else:
            facts[name] = read(reader, path.read_bytes(), place) if path.is_file() else {"unreadable": "no such file"}
    if case.watches_peer and place.peer:
        facts["requests"] = place.peer.requests
        facts["received"] = read(as_statements, place.peer.received, place)
    return facts
