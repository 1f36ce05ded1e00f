"""The flush writes two words into room for one a symbol, and an empty message has no room."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parent / "compressai"))  # The package itself needs PyTorch.
import ans  # noqa: E402

ans.BufferedRansEncoder().flush()
