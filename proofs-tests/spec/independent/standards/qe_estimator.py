"""The adaptation that QM-2 and MQ-2 describe in the same words."""

from page_tables import QeState
from step_decoder import Entry


def decide(context: Entry, row: QeState, more_probable: bool, shifts: bool) -> int:
    """The step's decision. The context moves on from the state that `row` describes."""
    mps = context.state[1]
    if not more_probable:
        context.state = [row.after_lps, 1 - mps if row.swaps else mps]
        return 1 - mps
    if shifts:
        context.state = [row.after_mps, mps]
    return mps
