// The encoder of `interleaved` (spec/engines/interleaved.md).
//
// A lane's width does not depend on its low. So a chunk is coded in two passes: forwards for the
// widths, noting each step's offset, then backwards to add the offsets up. Backwards, a carry is
// just the upper half of a sum, and the words come out in the stream's order, last first. Only what
// is left at the front of a chunk has to be carried into earlier words.
#include <algorithm>
#include <limits>

#include "fast/engines/interleaved.h"
#include "fast/engines/interleaved_rows.h"
#include "fast/pairing.h"

namespace acref::fast::interleaved {
namespace {

constexpr size_t kChunkSteps = 1 << 15;
static_assert(kChunkSteps % kLanes == 0 && kChunkSteps >= kFirstRowStep);

// The stream so far, and for each lane the words that a later chunk can still change.
template <class Size>
class Words {
 public:
  using Word = typename Size::Word;

  void Expect(size_t more) {
    if (bytes_.size() + more > bytes_.capacity()) bytes_.reserve(2 * bytes_.size() + more);
  }
  void Append(const uint8_t* first, const uint8_t* end) { bytes_.insert(bytes_.end(), first, end); }
  [[nodiscard]] uint64_t end() const { return taken_ + bytes_.size(); }

  // Stops inside the open words, because a lane's interval only shrinks.
  void Add(size_t lane, typename Size::Register amount) {
    for (auto position = open_[lane].rbegin(); amount != 0; ++position) {
      amount += Size::Load(At(*position));
      Size::Store(At(*position), static_cast<Word>(amount));
      amount >>= Size::kWordBits;
    }
  }

  // All that a lane will still add is below two words, so it carries at most 1 out of its last two.
  // That stops at the first word that is not all ones. `later` counts the lane's words after this.
  [[nodiscard]] bool StopsCarry(uint64_t position, size_t later) {
    return later >= 2 && Size::Load(At(position)) != std::numeric_limits<Word>::max();
  }

  // `fresh` has the lane's newest words, last first: all, or as far back as one that stops a carry.
  void Open(size_t lane, const std::vector<uint64_t>& fresh) {
    std::vector<uint64_t>& open = open_[lane];
    open.insert(open.end(), fresh.rbegin(), fresh.rend());
    for (size_t later = 2; later < std::min(open.size(), fresh.size() + 2); ++later) {
      const auto word = open.end() - static_cast<ptrdiff_t>(later + 1);
      if (!StopsCarry(*word, later)) continue;
      open.erase(open.begin(), word);
      return;
    }
  }

  Bytes TakeSettled() {
    uint64_t first_open = end();
    for (const std::vector<uint64_t>& open : open_) {
      if (!open.empty()) first_open = std::min(first_open, open.front());
    }
    const auto split = bytes_.begin() + static_cast<ptrdiff_t>(first_open - taken_);
    Bytes settled(bytes_.begin(), split);
    bytes_.erase(bytes_.begin(), split);
    taken_ = first_open;
    return settled;
  }

  Bitstream TakeAll() {
    const uint64_t bits = 8 * bytes_.size();
    return {std::move(bytes_), bits};
  }

 private:
  uint8_t* At(uint64_t position) { return &bytes_[position - taken_]; }

  Bytes bytes_;
  uint64_t taken_ = 0;
  std::array<std::vector<uint64_t>, kLanes> open_;  // Positions in the whole stream, rising.
};

template <class Size>
class LaneEncoder final : public EncoderCore {
 public:
  explicit LaneEncoder(const Plan& plan) : starts_(StartsOf(plan)) {
    widths_.fill(1);
    if (kMayUseRows && UsesAvx2()) slices_ = PackedSlices(starts_);
  }

  void Encode(std::span<const Symbol> symbols, const Context* /*contexts*/) override {
    Take(symbols);
  }
  void EncodeBytes(std::span<const uint8_t> symbols) override { Take(symbols); }
  Bytes TakeSettled() override { return words_.TakeSettled(); }
  Bitstream Finish() override {
    WriteChunk();
    return words_.TakeAll();
  }

 private:
  using Register = typename Size::Register;
  using Word = typename Size::Word;

  static constexpr bool kMayUseRows = Size::kIsNarrow && kRowsAreCompiled;
  static constexpr int kGrewBit = 2 * Size::kWordBits - 1;  // Of a note. An offset is below it.
  static constexpr size_t kScratchBytes = kChunkSteps * sizeof(Word);

  template <class Input>
  void Take(std::span<const Input> symbols) {
    words_.Expect(symbols.size_bytes());
    while (!symbols.empty()) {
      const std::span<const Input> part =
          symbols.first(std::min(symbols.size(), kChunkSteps - noted_));
      Note(part);
      symbols = symbols.subspan(part.size());
      if (noted_ < kChunkSteps) return;
      WriteChunk();
      OpenLastWords();
      first_step_ += kChunkSteps;
      noted_ = 0;
    }
  }

  // Where the chunk's first row starts, at or after its step `from`.
  [[nodiscard]] size_t RowStart(size_t from) const {
    return NextRow(first_step_ + from) - first_step_;
  }

  template <class Input>
  void Note(std::span<const Input> symbols) {
    if constexpr (kMayUseRows) {
      const size_t lead = RowStart(noted_) - noted_;
      if (!slices_.empty() && symbols.size() >= lead + kLanes) {
        NoteSteps(symbols.first(lead));
        symbols = symbols.subspan(lead);
        const size_t rows = symbols.size() / kLanes;
        const typename Size::Registers before = widths_;
        NoteRows(slices_, symbols.data(), rows, widths_, &notes_[noted_]);
        // A frequency of 0 leaves a width of 0 for good. NoteSteps then names the symbol.
        if (std::ranges::count(widths_, 0) > 0) {
          widths_ = before;
        } else {
          noted_ += rows * kLanes;
          symbols = symbols.subspan(rows * kLanes);
        }
      }
    }
    NoteSteps(symbols);
  }

  // LANES-3 and LANES-4.
  template <class Input>
  void NoteSteps(std::span<const Input> symbols) {
    const uint32_t* const starts = starts_.data();
    Register* note = notes_.get() + noted_;
    uint64_t step = first_step_ + noted_;
    for (const size_t symbol : symbols) {
      const uint32_t start = starts[symbol];
      const uint32_t frequency = starts[symbol + 1] - start;
      if (frequency == 0) [[unlikely]]
        FailZeroFrequency(symbol);
      Register& width = widths_[LaneOf(step++)];
      const Register grows = (width - Size::kTotal) >> kGrewBit;
      const Register whole = width << (grows * Size::kWordBits);
      *note++ = Size::Share(whole, start) | grows << kGrewBit;
      width = Size::Share(whole, frequency);
    }
    noted_ += symbols.size();
  }

  // LANES-5.
  void WriteChunk() {
    typename Size::Registers sums{};
    uint8_t* const end = scratch_.get() + kScratchBytes;
    uint8_t* place = end;
    size_t left = noted_;
    if constexpr (kMayUseRows) {
      const size_t first = RowStart(0);
      if (!slices_.empty() && left > first) {
        const size_t rows = (left - first) / kLanes;
        place = SumSteps(first + rows * kLanes, left, sums, place);
        place = SumRows(&notes_[first], rows, sums, place);
        left = first;
      }
    }
    place = SumSteps(0, left, sums, place);
    for (size_t lane = 0; lane < kLanes; ++lane) words_.Add(lane, sums[lane]);
    words_.Append(place, end);
  }

  // A lane's sum is what the decoder's code would be if the message ended with this chunk. It is
  // below the lane's width, so it fits.
  uint8_t* SumSteps(size_t first, size_t end, typename Size::Registers& sums,
                    uint8_t* place) const {
    const Register* const notes = notes_.get();
    const uint64_t first_step = first_step_;
    for (size_t i = end; i-- > first;) {
      const Register grew = notes[i] >> kGrewBit;
      Register& lane = sums[LaneOf(first_step + i)];
      const Register sum = lane + (notes[i] ^ grew << kGrewBit);
      Size::Store(place - sizeof(Word), static_cast<Word>(sum));
      place -= grew * sizeof(Word);
      lane = sum >> (grew * Size::kWordBits);
    }
    return place;
  }

  // A bit for each of the 64 steps from `first` on.
  [[nodiscard]] uint64_t GrewInRow(size_t first) const {
    if constexpr (kMayUseRows) {
      if (!slices_.empty()) return TopBitsOfRow(&notes_[first]);
    }
    uint64_t grew = 0;
    for (size_t i = first + kLanes; i-- > first;) grew = 2 * grew + (notes_[i] >> kGrewBit);
    return grew;
  }

  // Walks back through the chunk until each lane has shown a word that stops a carry.
  void OpenLastWords() {
    uint64_t searching = UINT64_MAX;  // A bit for each lane.
    uint64_t position = words_.end();
    for (size_t row_end = kChunkSteps; row_end > 0 && searching != 0; row_end -= kLanes) {
      const size_t row = row_end - kLanes;
      for (uint64_t grew = GrewInRow(row); grew != 0; grew ^= std::bit_floor(grew)) {
        position -= sizeof(Word);
        const size_t lane = LaneOf(first_step_ + row + std::bit_width(grew) - 1);
        if ((searching >> lane) % 2 == 0) continue;
        if (words_.StopsCarry(position, fresh_[lane].size())) searching ^= uint64_t{1} << lane;
        fresh_[lane].push_back(position);
      }
    }
    for (size_t lane = 0; lane < kLanes; ++lane) {
      words_.Open(lane, fresh_[lane]);
      fresh_[lane].clear();
    }
  }

  std::vector<uint32_t> starts_;
  std::vector<uint32_t> slices_;  // Empty if rows are not used.
  typename Size::Registers widths_;
  uint64_t first_step_ = 0;  // Of this chunk.
  size_t noted_ = 0;
  // Neither is cleared, so that a short message touches only the memory that it fills.
  std::unique_ptr<Register[]> notes_ = std::make_unique_for_overwrite<Register[]>(kChunkSteps);
  std::unique_ptr<uint8_t[]> scratch_ = std::make_unique_for_overwrite<uint8_t[]>(kScratchBytes);
  std::array<std::vector<uint64_t>, kLanes> fresh_;
  Words<Size> words_;
};

}  // namespace

std::unique_ptr<EncoderCore> MakeEncoder(const Plan& plan) {
  if (MaxTotal(plan.engine) == Narrow::kTotal) return std::make_unique<LaneEncoder<Narrow>>(plan);
  return std::make_unique<LaneEncoder<Wide>>(plan);
}

}  // namespace acref::fast::interleaved
