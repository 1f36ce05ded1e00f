#include "conformance/kind.h"

#include <array>

namespace acref::conformance {
namespace {

struct KindInfo {
  std::string_view name;
  std::string_view advice;
};

// In the order of Kind.
constexpr std::array<KindInfo, static_cast<size_t>(Kind::kTableEntry) + 1> kKinds = {{
    {"carry",
     "A carry must turn every ff byte before it into 00, and add 1 to the byte before those."},
    {"pending",
     "The count of pending bits or ff bytes is too narrow, or a carry reaches back only so far. "
     "The run has no upper limit."},
    {"straddle",
     "An interval astride a boundary keeps shrinking while no digit is decided. It needs pending "
     "bits, a carry, or cutting short."},
    {"flush-carry",
     "The flush must resolve a carry and write what is pending, as any other step does."},
    {"renormalisation",
     "After a rare symbol the interval needs several shifts. Renormalise in a loop, in both "
     "halves."},
    {"termination",
     "The last bits do not pin the code inside the final interval. Look at the flush, and at what "
     "the decoder reads past the end."},
    {"past-end",
     "The stream decodes only if the right bytes follow it. Flush more bits, or declare less in "
     "`past_end`."},
    {"double-flush", "The right stream has more bytes after it. Is the encoder flushed twice?"},
    {"shortest-stream", "The decoder refuses a valid stream that is short, or reads past its end."},
    {"empty-message", "A message of no symbols is valid, and must come back empty."},
    {"overflow",
     "A sum or a product does not fit at large totals. Widen it, or declare a smaller "
     "`max_total`."},
    {"zero-frequencies",
     "An entry with frequency 0 is refused, or is not skipped by the decoder's search."},
    {"probabilities-to-counts",
     "Either a rare symbol's share rounds to 0, or shares that were raised to 1 make the sum "
     "exceed the total. Give each symbol at least 1, and take that from the others. A running sum "
     "of floats can also pass 1, so add in 64 bits and divide by the last sum. A coder of "
     "frequencies can declare a smaller `max_total` instead."},
    {"not-repeatable",
     "The result depends on more than the request: state left by an earlier one, uninitialised "
     "memory, time or chance."},
    {"symbol-search",
     "With the code on or beside a boundary, the decoder picks the neighbour. Its search must "
     "invert the encoder's rounding exactly."},
    {"register-edge",
     "A register landed exactly on a half, a quarter or a carry. Look for `<` where `<=` belongs, "
     "or the reverse."},
    {"changing-tables",
     "Something is kept from one step's table to the next, or `indexes` is not followed."},
    {"alphabet",
     "A table of this size is mishandled. Look at the width of a symbol, or declare other "
     "`min_alphabet` and `max_alphabet`."},
    {"long-message", "Only long messages fail. Look for a buffer or a counter of fixed size."},
    {"invalid-stream",
     "Damaged bytes may give an error or any symbols, but never a crash or a hang. The code can "
     "lie in no slice at all."},
    {"waste",
     "The output is longer than --max-overhead allows. Look for coarse rounding, totals too "
     "near the register's size, or a total so small that a count of 1 for each symbol takes much "
     "of it."},
    {"wrong-bytes",
     "The coder agrees with itself, but not with what it claims. Compare its registers with the "
     "reference's at that step."},
    {"protocol",
     "A reply is one JSON object on one line of standard output, and nothing else goes there."},
    {"general", "Even an ordinary message fails. Look at the wrapper first, then at the coder."},
    {"unexplained", "No experiment isolated a cause. Step through the saved case."},
    {"undeclared-limit", "The coder has a limit that its hello does not state."},
    {"sanitizer",
     "A sanitizer saw a memory error or undefined behaviour. Its report names the line."},
    {"crash",
     "A signal killed the coder. To learn where, build it with -g -fsanitize=address,undefined."},
    {"scaling-counts",
     "Counts are scaled wrongly to the table's size. Each byte that occurs must keep at least 1, "
     "and the sum must come out exact."},
    {"cheap-symbols",
     "A likely symbol can cost no bits at all, so the decoder must not stop when the bits run "
     "out."},
    {"reciprocal",
     "A division by the frequency is off by one for rare states. If it is done by multiplying, "
     "the reciprocal needs more bits."},
    {"plain-bits",
     "Plain bits go wrong. Look at a code that lies exactly on the middle, and at the widest "
     "value."},
    {"adaptation",
     "A context goes wrong as it adapts. Look for a probability that reaches 0 or 1, a count that "
     "overflows, or halves that update differently."},
    {"terminating-bin",
     "The terminating bin goes wrong. It must renormalise as other steps do, and flush after a "
     "1."},
    {"reuse",
     "After a flush the coder must start a new stream, or say that it cannot. Some register or "
     "buffer is not reset."},
    {"table-entry", "One entry of the standard's tables is wrong. Compare it with the standard."},
}};

}  // namespace

std::string_view NameOf(Kind kind) { return kKinds.at(static_cast<size_t>(kind)).name; }

std::string_view AdviceFor(Kind kind) { return kKinds.at(static_cast<size_t>(kind)).advice; }

std::optional<Kind> KindNamed(std::string_view name) {
  for (size_t i = 0; i < kKinds.size(); ++i) {
    if (kKinds[i].name == name) return static_cast<Kind>(i);
  }
  return std::nullopt;
}

}  // namespace acref::conformance
