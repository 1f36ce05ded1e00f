from typing import Any, final

from acref._arrays import ArrayLike, BytesLike

version: str

class Error(ValueError): ...
class InvalidStream(Error): ...

@final
class ProbabilityEncoder:
    def __new__(cls) -> ProbabilityEncoder: ...
    def encode(self, p: ArrayLike, symbols: int | ArrayLike, /) -> None: ...
    def finish(self) -> bytes: ...

@final
class ProbabilityDecoder:
    def __new__(cls, data: BytesLike) -> ProbabilityDecoder: ...
    def decode(self, p: ArrayLike, /) -> Any: ...

def encode_probabilities(p: ArrayLike, symbols: ArrayLike) -> bytes: ...
def decode_probabilities(p: ArrayLike, data: BytesLike) -> Any: ...

# The rest serves the modules of this package.
def hello_keys() -> list[str]: ...
def adopt_orphans() -> None: ...
def encode(
    symbols: ArrayLike,
    count: int,
    model: str,
    engine: str,
    alphabet: int | None,
    contexts: ArrayLike | None,
    /,
) -> bytes: ...
def decode(
    data: BytesLike,
    count: int,
    model: str,
    engine: str,
    alphabet: int | None,
    contexts: ArrayLike | None,
    /,
) -> list[int]: ...
def model_length(
    symbols: ArrayLike,
    count: int,
    model: str,
    engine: str,
    alphabet: int | None,
    contexts: ArrayLike | None,
    /,
) -> tuple[float, int, int]: ...
def encode_steps(
    tables: ArrayLike, indexes: ArrayLike | None, symbols: ArrayLike, engine: str, /
) -> bytes: ...
def decode_steps(
    tables: ArrayLike, indexes: ArrayLike | None, data: BytesLike, engine: str, /
) -> Any: ...
def ideal_length(
    tables: ArrayLike, indexes: ArrayLike | None, symbols: ArrayLike, /
) -> tuple[float, int, int]: ...
