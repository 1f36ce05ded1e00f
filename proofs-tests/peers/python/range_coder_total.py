"""The encoder accepts a total above its least width, 2^24, and hangs when the width reaches 0."""

import os
import signal

from range_coder import RangeEncoder

signal.alarm(3)
RangeEncoder(os.devnull).encode([0, 0], [0, 1 << 25, (1 << 32) - 1])
