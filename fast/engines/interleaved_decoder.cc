// The decoder of `interleaved` (spec/engines/interleaved.md).
#include <algorithm>
#include <utility>

#include "fast/engines/interleaved.h"
#include "fast/engines/interleaved_rows.h"
#include "fast/pairing.h"

namespace acref::fast::interleaved {
namespace {

constexpr size_t kBatchSteps = 1 << 13;

// `Owner` is the least type that holds every symbol, so that the rows' table stays in the cache.
template <class Size, class Owner>
class LaneDecoder final : public DecoderCore {
 public:
  LaneDecoder(const Plan& plan, InputBuffer input)
      : starts_(StartsOf(plan)), used_(starts_), input_(std::move(input)) {
    widths_.fill(1);
  }

  size_t Decode(std::span<Symbol> symbols, const Context* /*contexts*/) override {
    return Fill(symbols);
  }
  size_t DecodeBytes(std::span<uint8_t> symbols) override {
    if constexpr (sizeof(Owner) == 1) {
      return Fill(symbols);
    } else {
      return DecoderCore::DecodeBytes(symbols);
    }
  }

  // Exact: the decoder reads the words of the stream and no others.
  [[nodiscard]] bool RanPastEnd() const override { return input_.position() > input_.real_size(); }

 private:
  using Register = typename Size::Register;
  using Word = typename Size::Word;

  template <class Output>
  size_t Fill(std::span<Output> symbols) {
    if (starts_.back() == 0 && !symbols.empty()) FailEmptyTable();
    for (std::span<Output> rest = symbols; !rest.empty();) {
      const size_t size = std::min<size_t>(rest.size(), kBatchSteps - step_ % kLanes);
      const uint8_t* place = input_.Reserve(size * sizeof(Word), /*padding=*/0);
      input_.Commit(Batch(rest.first(size), place));
      rest = rest.subspan(size);
    }
    return symbols.size();
  }

  template <class Output>
  const uint8_t* Batch(std::span<Output> symbols, const uint8_t* place) {
    if constexpr (kRowsAreCompiled) {
      const size_t lead = NextRow(step_) - step_;
      if (symbols.size() >= lead + kLanes && UsesAvx2()) {
        place = Steps(symbols.first(lead), place);
        const size_t rows = (symbols.size() - lead) / kLanes;
        place = Rows(rows, place, &symbols[lead]);
        step_ += rows * kLanes;
        symbols = symbols.subspan(lead + rows * kLanes);
      }
    }
    return Steps(symbols, place);
  }

  template <class Output>
  const uint8_t* Rows(size_t rows, const uint8_t* place, Output* symbols) {
    if constexpr (Size::kIsNarrow) {
      if (owners_.empty()) PrepareRows();
      return DecodeRows(slices_.data(), owners_.data(), rows, widths_, codes_, place, symbols);
    } else {
      return DecodeWideRows(used_, rows, widths_, codes_, place, symbols);
    }
  }

  void PrepareRows() {
    slices_ = PackedSlices(starts_);
    owners_.reserve(Size::kTotal);
    for (const Symbol symbol : used_.symbols) owners_.resize(starts_[symbol + 1], symbol);
  }

  // LANES-3 and LANES-6.
  template <class Output>
  const uint8_t* Steps(std::span<Output> symbols, const uint8_t* place) {
    const uint32_t* const starts = used_.starts.data();
    const Symbol* const names = used_.symbols.data();
    uint64_t step = step_;
    for (Output& output : symbols) {
      const size_t lane = LaneOf(step++);
      const Register grows = (widths_[lane] - Size::kTotal) >> (2 * Size::kWordBits - 1);
      const Register whole = widths_[lane] << (grows * Size::kWordBits);
      Register code = codes_[lane] << (grows * Size::kWordBits) | (Size::Load(place) & -grows);
      place += grows * sizeof(Word);
      const size_t entry = used_.lookup.Find(starts, Size::Target(whole, code));
      code -= Size::Share(whole, starts[entry]);
      const Register width = Size::Share(whole, starts[entry + 1] - starts[entry]);
      if (code >= width) [[unlikely]]
        FailOutsideSlices();
      codes_[lane] = code;
      widths_[lane] = width;
      output = names[entry];
    }
    step_ = step;
    return place;
  }

  std::vector<uint32_t> starts_;
  UsedSlices used_;
  std::vector<uint32_t> slices_;
  std::vector<Owner> owners_;  // The symbol of each target; empty until the first row.
  typename Size::Registers widths_;
  typename Size::Registers codes_{};  // Each is below its width, whatever the stream holds.
  uint64_t step_ = 0;
  InputBuffer input_;
};

}  // namespace

std::unique_ptr<DecoderCore> MakeDecoder(const Plan& plan, InputBuffer input) {
  if (MaxTotal(plan.engine) == Wide::kTotal) {
    return std::make_unique<LaneDecoder<Wide, Symbol>>(plan, std::move(input));
  }
  if (plan.alphabet > 256) {
    return std::make_unique<LaneDecoder<Narrow, Symbol>>(plan, std::move(input));
  }
  return std::make_unique<LaneDecoder<Narrow, uint8_t>>(plan, std::move(input));
}

}  // namespace acref::fast::interleaved
