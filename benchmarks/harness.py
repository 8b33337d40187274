"""What the benchmarks of a server share: clients, servers on 127.0.0.1, real mail and tables."""

import base64
import email
import json
import os
import random
import re
import socket
import subprocess
import sys
import time
import urllib.request
from collections import namedtuple
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parent.parent
TOOLS = ROOT / "conformance-tests/tools"
USER, PASSWORD = "demo@localhost", "demo"

Ports = namedtuple("Ports", "imap smtp sieve admin jmap")


def parse_ports(text):
    return Ports(*map(int, text.split(",")))


class Refused(Exception):
    pass


class Imap:
    def __init__(self, port, user=USER):
        self.socket = socket.create_connection(("127.0.0.1", port))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.replies = self.socket.makefile("rb", 1 << 20)
        self.replies.readline()
        self.run(f"LOGIN {user} {PASSWORD}")

    def run(self, command):
        """Returns the milliseconds up to the tagged OK, and the result lines."""
        start, result = time.perf_counter(), b""
        self.socket.sendall(b"a %s\r\n" % (command.encode() if isinstance(command, str) else command))
        while not (line := self.replies.readline()).startswith(b"a OK"):
            if not line or line.startswith(b"a "):
                raise Refused(f"{command[:80]}: {line}")
            if line.startswith((b"* SEARCH", b"* SORT", b"* THREAD", b"* ESEARCH")):
                result += line
        return 1000 * (time.perf_counter() - start), result

    def append(self, mailbox, message):
        return self.run(b"APPEND %s {%d+}\r\n%s" % (mailbox.encode(), len(message), message))[0]

    def fill(self, mailbox, messages):
        """Makes and selects a mailbox, and returns the milliseconds that the APPENDs took."""
        self.run(f"CREATE {mailbox}")
        total = sum(self.append(mailbox, message) for message in messages)
        self.run(f"SELECT {mailbox}")
        return total

    def hits(self, text):
        """The numbers of the messages with this text in their bodies."""
        octets = text.encode()
        return set(map(int, self.run(b"SEARCH CHARSET UTF-8 BODY {%d+}\r\n%s" % (len(octets), octets))[1].split()[2:]))

    def timed(self, commands):
        return median(self.run(command)[0] for command in commands)


# Below the ports that the system gives to clients, so that none is taken before its server has started.
UNTRIED_PORTS = iter(range(21000, 22000))


def free_port():
    for port in UNTRIED_PORTS:
        with suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port


class Jmap:
    USING = ["urn:ietf:params:jmap:core", "urn:ietf:params:jmap:mail"]

    def __init__(self, port, user=USER):
        self.port = port
        self.headers = {"Authorization": "Basic " + base64.b64encode(f"{user}:{PASSWORD}".encode()).decode(),
                        "Content-Type": "application/json", "Accept": "application/json; jmapVersion=rfc-8621"}
        self.account = next(iter(self.send("/session")["accounts"]))

    def send(self, path, body=None):
        request = urllib.request.Request(f"http://127.0.0.1:{self.port}/jmap{path}", body, self.headers)
        return json.load(urllib.request.urlopen(request))

    def request(self, method, arguments):
        call = [method, {"accountId": self.account, **arguments}, "c"]
        return json.dumps({"using": self.USING, "methodCalls": [call]}).encode()

    def call(self, method, **arguments):
        """Returns the milliseconds that it took, and the arguments of the response or the error."""
        start = time.perf_counter()
        response = self.send("", self.request(method, arguments))["methodResponses"][0][1]
        return 1000 * (time.perf_counter() - start), response


def web_admin(ports, method, path, body=None):
    request = urllib.request.Request(f"http://127.0.0.1:{ports.admin}{path}", body and json.dumps(body).encode(),
                                     {"Content-Type": "application/json"}, method=method)
    return json.loads(urllib.request.urlopen(request).read() or "null")


@contextmanager
def process(command, ready, **environment):
    running = subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE, text=True, env=os.environ | environment)
    try:
        if not any(ready in line for line in running.stdout):
            sys.exit(f"{command[0]} did not start")
        time.sleep(1)
        yield
    finally:
        running.terminate()
        running.wait()


@contextmanager
def serve(*arguments, jmap=False, **environment):
    ports = Ports(*(free_port() for _ in Ports._fields))
    options = [f"--{name}-port={port}" for name, port in ports._asdict().items() if jmap or name != "jmap"]
    with process([ROOT / "casemap", "serve", *options, *arguments], "is ready", **environment):
        yield ports


@cache
def corpus():
    messages = json.loads(subprocess.check_output(ROOT / ".ci/real-mail"))["messages"]
    return [message.replace("\0", " ").encode("latin-1") for message in messages]


def mail(count):
    """Spread over the corpus. Past its 6,046 messages come copies, with Message-IDs of their own."""
    every = corpus()
    if count <= len(every):
        return every[::len(every) // count][:count]
    return [re.sub(rb"(?im)^(message-id|references|in-reply-to):.*(\n[ \t].*)*",
                   lambda field: field[0].replace(b"<", b"<%d." % (n // len(every))), every[n % len(every)])
            for n in range(count)]


def plain_text(message):
    """By Python's own parser, in lower case and with single spaces. It is the judge of missed hits."""
    parts = email.message_from_bytes(message).walk()
    return "\0".join(" ".join(part.get_payload(decode=True).decode("latin-1").lower().split())
                     for part in parts if part.get_content_type() == "text/plain")


@cache
def needles(pattern):
    """300 different pieces of the mail's text."""
    rng, found = random.Random(1), {}
    texts = [plain_text(message) for message in mail(2000)]
    while len(found) < 300:
        if pieces := re.findall(pattern, rng.choice(texts)):
            found[rng.choice(pieces)] = True
    return list(found)


WORDS = r"\b[a-z]{6,12}\b"
PHRASES = r"\b[a-z]{4,10} [a-z]{4,10}\b"


def row(work, *cells):
    print(f"| {work} | " + " | ".join(f"{cell:,.1f}" if isinstance(cell, float) else str(cell) for cell in cells) + " |",
          flush=True)


def header(*columns):
    print("\n| " + " | ".join(columns) + " |\n" + "|---" * len(columns) + "|")
