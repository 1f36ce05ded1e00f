"""The decoder never looks for the end of its stream, and reads on through the heap."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parent / "compressai"))  # The package itself needs PyTorch.
import ans  # noqa: E402

model = ([[*range(0, 65535, 2), 65536]], [32769], [0])
stream = ans.RansEncoder().encode_with_indexes([1] * 8, [0] * 8, *model)
decoder = ans.RansDecoder()
decoder.set_stream(stream)
for _ in range(1000):
    decoder.decode_stream([0] * 1000, *model)
