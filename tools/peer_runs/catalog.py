"""The list of third-party packages, as proofs-tests/peers/peers.toml gives it."""

import tomllib
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PEERS = ROOT / "proofs-tests" / "peers"


@dataclass(frozen=True)
class Package:
    """One [[package]]. The head of peers.toml says what each key means."""

    name: str
    version: str
    language: str
    adapter: str
    coders: dict[str, list[str]]
    compressor: bool = False
    needs: dict[str, str] = field(default_factory=dict)
    sources: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    failures: dict[str, str] = field(default_factory=dict)


def load() -> list[Package]:
    with (PEERS / "peers.toml").open("rb") as file:
        return [Package(**entry) for entry in tomllib.load(file)["package"]]
