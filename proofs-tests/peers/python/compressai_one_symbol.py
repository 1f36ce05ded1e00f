"""With one symbol, the flush writes a word in front of its buffer, which damages the heap."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parent / "compressai"))  # The package itself needs PyTorch.
import ans  # noqa: E402

for _ in range(1000):
    ans.RansEncoder().encode_with_indexes([1], [0], [[0, 38350, 49516, 65536]], [4], [0])
