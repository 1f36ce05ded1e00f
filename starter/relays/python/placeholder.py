"""Hands each message to acref's own coder of the claimed engine. While the adapter calls this,
a pass says nothing of your coder. Delete this file once yours is in.
"""

from __future__ import annotations

import json
from subprocess import PIPE, Popen
from typing import Any

from protocol import Message, Step

ACREF = Popen(["acref", "serve", "range"], stdin=PIPE, stdout=PIPE, text=True)


def table_of(step: Step) -> Any:
    if step.form == "frequencies":
        return step.frequencies
    if step.form == "adaptive":
        return {"adaptive": step.alphabet, "state": step.state}
    return {"bits": step.bits} if step.form == "bits" else {"terminate": True}


def ask(message: Message, **request: Any) -> Any:
    request["tables"] = [table_of(entry) for entry in message.entries]
    request["indexes"] = [step.entry for step in message.steps]
    assert ACREF.stdin and ACREF.stdout
    print(json.dumps(request), file=ACREF.stdin, flush=True)
    reply = json.loads(ACREF.stdout.readline())
    if "error" in reply:
        raise ValueError(reply["error"])
    return reply


def encode(message: Message, symbols: list[int]) -> bytes:
    return bytes.fromhex(ask(message, op="encode", symbols=symbols)["bytes"])


def decode(message: Message, data: bytes) -> list[int]:
    return list(ask(message, op="decode", count=len(message.steps), bytes=data.hex())["symbols"])
