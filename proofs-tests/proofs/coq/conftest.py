import pytest
from prover import Prover


@pytest.fixture(scope="session")
def coq(tmp_path_factory):
    """Every proof, checked once."""
    return Prover(tmp_path_factory.mktemp("coq"))
