#include "conformance/vectors/verify.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "io/terminal.h"
#include "reference/length.h"
#include "reference/standards/standard.h"
#include "spec/error.h"

namespace acref::conformance {
namespace {

using Problem = std::optional<std::string>;
using Result = Vector::Result;

template <class T, class Show>
Problem Difference(std::string_view what, const std::vector<T>& got, const std::vector<T>& expected,
                   Show show) {
  const auto [ours, theirs] = std::ranges::mismatch(got, expected);
  if (ours != got.end() && theirs != expected.end()) {
    return fmt::format("{} {} of {} is {}, not {}", what, ours - got.begin(), expected.size(),
                       show(*ours), show(*theirs));
  }
  if (got.size() == expected.size()) return std::nullopt;
  return fmt::format("there are {} {}s, not {}", got.size(), what, expected.size());
}

// The figures that do not depend on the engine.
Problem LengthProblem(const Vector& vector) {
  if (!vector.ideal_millionths && !vector.codeword_bits) return std::nullopt;
  const reference::Length ideal =
      reference::IdealLength(SourceOf(ReferenceImplementation().slices(vector)));
  if (vector.ideal_millionths.value_or(ideal.millionths) != ideal.millionths) {
    return fmt::format("the ideal length is {} bits, not the vector's ideal_bits",
                       ideal.ToString());
  }
  const uint64_t bits = reference::CodewordBits(ideal);
  if (vector.codeword_bits.value_or(bits) == bits) return std::nullopt;
  return fmt::format("the exact codeword has {} bits, not the vector's codeword_bits", bits);
}

Problem EncoderProblem(const Vector& vector, const Implementation& implementation) {
  if (vector.slices && !vector.model.empty()) {
    const auto show = [](Slice slice) {
      return fmt::format("[{},{},{}]", slice.start, slice.frequency, slice.total);
    };
    if (Problem problem = Difference("slice", implementation.slices(vector), *vector.slices, show))
      return "modelling: " + *problem;
  }
  const Bitstream code = implementation.encode(vector);
  if (Problem problem = EncodingProblem(code.bytes, vector.bytes)) return problem;
  if (const uint64_t bits = vector.bits.value_or(code.bits); bits != code.bits) {
    return fmt::format("encoding: there are {} bits, not {}", code.bits, bits);
  }
  return LengthProblem(vector);
}

Problem RefusalProblem(const Vector& vector, const Implementation& implementation) {
  try {
    if (vector.result == Result::kInvalidMessage) {
      if (vector.wide()) {
        implementation.encode_steps(vector);
      } else {
        implementation.encode(vector);
      }
      return "encoding: the message was accepted, and must be refused";
    }
    if (vector.wide()) {
      implementation.decode_steps(vector, vector.bytes);
    } else {
      implementation.decode(vector, vector.count);
    }
    return "decoding: the stream was accepted, and must be refused";
  } catch (const InvalidStream&) {
    return std::nullopt;
  } catch (const Error&) {
    if (vector.result == Result::kInvalidMessage) return std::nullopt;
    throw;
  }
}

Problem StepsProblem(const Vector& vector, const Implementation& implementation) {
  const auto misreading = [&](const Bytes& bytes) {
    const Problem problem = Difference("symbol", implementation.decode_steps(vector, bytes),
                                       vector.wide_symbols, std::identity());
    return problem ? Problem("decoding: " + *problem) : problem;
  };
  if (vector.result == Result::kValid) {
    if (Problem problem = EncodingProblem(implementation.encode_steps(vector), vector.bytes))
      return problem;
  }
  for (const Vector::Ending& ending : vector.endings) {
    // Only the reference writes the other endings.
    Problem problem = EncodingProblem(
        reference::Standard(vector.engine).Encode(vector.steps, vector.wide_symbols, ending.name),
        ending.bytes);
    if (!problem) problem = misreading(ending.bytes);
    if (problem) return fmt::format("the ending {}: {}", ending.name, *problem);
  }
  return misreading(vector.bytes);
}

}  // namespace

Problem EncodingProblem(const Bytes& got, const Bytes& expected) {
  const Problem problem =
      Difference("byte", got, expected, [](uint8_t byte) { return fmt::format("{:02x}", byte); });
  return problem ? Problem("encoding: " + *problem) : problem;
}

Problem DecodingProblem(const std::vector<Symbol>& got, const std::vector<Symbol>& expected) {
  const Problem problem = Difference("symbol", got, expected, [](Symbol symbol) { return symbol; });
  return problem ? Problem("decoding: " + *problem) : problem;
}

Problem DecodingProblem(const std::vector<WideSymbol>& got,
                        const std::vector<WideSymbol>& expected) {
  const Problem problem =
      Difference("symbol", got, expected, [](WideSymbol symbol) { return symbol; });
  return problem ? Problem("decoding: " + *problem) : problem;
}

Problem ProblemWith(const Vector& vector, const Implementation& implementation) {
  try {
    if (!vector.HasBytes() || !vector.HasSymbols()) return RefusalProblem(vector, implementation);
    if (vector.wide()) return StepsProblem(vector, implementation);
    if (vector.result == Result::kValid) {
      if (Problem problem = EncoderProblem(vector, implementation)) return problem;
    }
    // Asking for one more makes the decoder find the end symbol by itself.
    const bool ends = !vector.model.empty() && HasEndSymbol(vector.plan());
    return DecodingProblem(implementation.decode(vector, vector.count + (ends ? 1 : 0)),
                           vector.symbols);
  } catch (const Error& error) {
    return fmt::format("refused: {}", error.what());
  }
}

Tally VerifyVectors(std::span<const Vector> vectors, const Implementation& implementation) {
  Tally tally = {std::string(implementation.name)};
  io::Progress progress("verifying " + tally.coder, vectors.size());
  for (const Vector& vector : vectors) {
    if (!implementation.takes(vector)) {
      ++tally.skipped;
    } else if (const Problem problem = ProblemWith(vector, implementation)) {
      tally.failures.push_back({&vector, *problem});
    } else {
      ++tally.passed;
    }
    progress.Advance();
  }
  return tally;
}

}  // namespace acref::conformance
