#include "fast/probabilities.h"

#include <tuple>

#include "fast/engines/range.h"
#include "fast/floats/row.h"
#include "fast/stream.h"
#include "fast/usable.h"
#include "spec/plan.h"

namespace acref::fast {
namespace {

void CheckAlphabet(size_t alphabet) {
  if (alphabet == 0 || alphabet > kMaxProbabilities)
    Fail("a row has {} weights; it must have from 1 to {}", alphabet, kMaxProbabilities);
}

// What an encoder and a decoder share: going through rows, and naming the one at fault.
class Rows {
 public:
  // Calls `step` with the stream's engine, each row, and its place in this call. `begin` is called
  // with the engine before each batch of steps.
  template <class Real, class Stream, class Begin, class Step>
  void ForEach(Stream& stream, std::span<const Real> rows, size_t alphabet, size_t count,
               Begin begin, Step step) {
    usable_.Run([&] {
      try {
        CheckAlphabet(alphabet);
        CheckShape(rows.size(), alphabet, count);
        auto& row = std::get<Row<Real>>(row_);
        const size_t ahead = 1 + kBytesAhead / sizeof(Real) / alphabet;
        for (size_t first = 0; first < count; first += kBatch) {
          const size_t end = std::min(first + kBatch, count);
          stream.template Run<true>(end - first, [&, first](auto& engine) ACREF_INLINE_LAMBDA {
            begin(engine);
            for (size_t i = first; i < end; ++i, ++done_) {
              const Real* soon = &rows[std::min(i + ahead, count - 1) * alphabet];
              row.Take(rows.subspan(i * alphabet, alphabet), soon);
              step(engine, row, i);
            }
          });
        }
      } catch (const InvalidStream& error) {
        Fail<InvalidStream>("row {}: {}", done_, error.what());
      } catch (const Error& error) {
        Fail("row {}: {}", done_, error.what());
      }
    });
  }

  void Close() { usable_.Close(); }

 private:
  static constexpr size_t kBatch = 256;
  static constexpr size_t kBytesAhead = 2048;

  // Counts on to the first row that is short or spare.
  void CheckShape(size_t weights, size_t alphabet, size_t count) {
    if (weights % alphabet == 0 && weights / alphabet == count) return;
    done_ += std::min(weights / alphabet, count);
    Fail("there are {} weights for {} symbols; give one whole row of {} for each symbol", weights,
         count, alphabet);
  }

  std::tuple<Row<float>, Row<double>> row_;
  uint64_t done_ = 0;
  Usable usable_;
};

const Setting& RangeEngine() {
  static const Setting kEngine = MakeEngine("range");
  return kEngine;
}

[[noreturn]] void FailOtherRows(std::string_view symptom) {
  Fail<InvalidStream>("{}; it is damaged, or the probabilities are not exactly the encoder's",
                      symptom);
}

}  // namespace

class ProbabilityEncoder::Core {
 public:
  // FLOAT-4.
  template <class Real>
  void Encode(std::span<const Real> rows, size_t alphabet, std::span<const uint32_t> symbols) {
    const auto step = [&](auto& engine, Row<Real>& row, size_t i) ACREF_INLINE_LAMBDA {
      const uint32_t symbol = symbols[i];
      if (symbol >= alphabet) Fail("symbol {} is outside the alphabet 0..{}", symbol, alphabet - 1);
      if (!row.Possible(symbol))
        Fail("symbol {} has the probability 0, so it cannot be coded; give it more", symbol);
      engine.Encode(row.SliceOf(symbol));
    };
    rows_.ForEach(stream_, rows, alphabet, symbols.size(), [](const auto&) {}, step);
  }

  Bytes Finish() {
    rows_.Close();
    return stream_.Finish().bytes;
  }

 private:
  Rows rows_;
  EncoderStream<Range> stream_{RangeEngine()};
};

class ProbabilityDecoder::Core {
 public:
  explicit Core(std::span<const uint8_t> bytes)
      : stream_(RangeEngine(), InputBuffer(bytes)), bits_(8 * bytes.size()) {}

  // FLOAT-5.
  template <class Real>
  void Decode(std::span<const Real> rows, size_t alphabet, std::span<uint32_t> symbols) {
    const uint8_t* start = nullptr;
    uint64_t bits_left = 0;
    const auto begin = [&](const auto& engine) ACREF_INLINE_LAMBDA {
      start = engine.place();
      bits_left = bits_ - stream_.LeastBits();
    };
    const auto step = [&](auto& engine, Row<Real>& row, size_t i) ACREF_INLINE_LAMBDA {
      const auto [symbol, slice] = row.Find(engine.Target(row.total()));
      engine.Consume(slice);
      if (8 * static_cast<uint64_t>(engine.place() - start) > bits_left)
        FailOtherRows("the stream ends before this row");
      if (!row.Possible(symbol)) FailOtherRows("the stream holds a symbol of probability 0");
      symbols[i] = symbol;
    };
    rows_.ForEach(stream_, rows, alphabet, symbols.size(), begin, step);
  }

 private:
  Rows rows_;
  DecoderStream<Range> stream_;
  uint64_t bits_;
};

ProbabilityEncoder::ProbabilityEncoder() : core_(std::make_unique<Core>()) {}
ProbabilityEncoder::ProbabilityEncoder(ProbabilityEncoder&&) noexcept = default;
ProbabilityEncoder& ProbabilityEncoder::operator=(ProbabilityEncoder&&) noexcept = default;
ProbabilityEncoder::~ProbabilityEncoder() = default;

void ProbabilityEncoder::Encode(std::span<const float> rows, size_t alphabet,
                                std::span<const uint32_t> symbols) {
  core_->Encode(rows, alphabet, symbols);
}

void ProbabilityEncoder::Encode(std::span<const double> rows, size_t alphabet,
                                std::span<const uint32_t> symbols) {
  core_->Encode(rows, alphabet, symbols);
}

Bytes ProbabilityEncoder::Finish() { return core_->Finish(); }

ProbabilityDecoder::ProbabilityDecoder(std::span<const uint8_t> bytes)
    : core_(std::make_unique<Core>(bytes)) {}
ProbabilityDecoder::ProbabilityDecoder(ProbabilityDecoder&&) noexcept = default;
ProbabilityDecoder& ProbabilityDecoder::operator=(ProbabilityDecoder&&) noexcept = default;
ProbabilityDecoder::~ProbabilityDecoder() = default;

uint32_t ProbabilityDecoder::Decode(std::span<const float> row) {
  uint32_t symbol = 0;
  Decode(row, row.size(), {&symbol, 1});
  return symbol;
}

uint32_t ProbabilityDecoder::Decode(std::span<const double> row) {
  uint32_t symbol = 0;
  Decode(row, row.size(), {&symbol, 1});
  return symbol;
}

void ProbabilityDecoder::Decode(std::span<const float> rows, size_t alphabet,
                                std::span<uint32_t> symbols) {
  core_->Decode(rows, alphabet, symbols);
}

void ProbabilityDecoder::Decode(std::span<const double> rows, size_t alphabet,
                                std::span<uint32_t> symbols) {
  core_->Decode(rows, alphabet, symbols);
}

namespace {

template <class Real>
Bytes EncodeAll(std::span<const Real> rows, size_t alphabet, std::span<const uint32_t> symbols) {
  ProbabilityEncoder encoder;
  encoder.Encode(rows, alphabet, symbols);
  return encoder.Finish();
}

template <class Real>
std::vector<uint32_t> DecodeAll(std::span<const Real> rows, size_t alphabet,
                                std::span<const uint8_t> bytes) {
  std::vector<uint32_t> symbols(alphabet == 0 ? 0 : rows.size() / alphabet);
  ProbabilityDecoder(bytes).Decode(rows, alphabet, symbols);
  return symbols;
}

}  // namespace

Bytes EncodeProbabilities(std::span<const float> rows, size_t alphabet,
                          std::span<const uint32_t> symbols) {
  return EncodeAll(rows, alphabet, symbols);
}

Bytes EncodeProbabilities(std::span<const double> rows, size_t alphabet,
                          std::span<const uint32_t> symbols) {
  return EncodeAll(rows, alphabet, symbols);
}

std::vector<uint32_t> DecodeProbabilities(std::span<const float> rows, size_t alphabet,
                                          std::span<const uint8_t> bytes) {
  return DecodeAll(rows, alphabet, bytes);
}

std::vector<uint32_t> DecodeProbabilities(std::span<const double> rows, size_t alphabet,
                                          std::span<const uint8_t> bytes) {
  return DecodeAll(rows, alphabet, bytes);
}

}  // namespace acref::fast
