// `jpeg-like`: JPEG's coefficients and runs, each coded as one symbol (spec/codecs/jpeg.md).
#include <utility>
#include <vector>

#include "codecs/core/payload_reader.h"
#include "codecs/core/payload_writer.h"
#include "codecs/core/symbol_queue.h"
#include "codecs/dct/blocks.h"
#include "codecs/zhu/plan.h"
#include "codecs/zhu/zhu.h"

namespace acref::codecs {
namespace {

// Runs of 0 to 62 zeros stand for themselves.
constexpr int kEndOfBlock = kBlockSize - 1;
constexpr uint32_t kRunAlphabet = kBlockSize;

uint32_t AlphabetWithin(int largest) { return 2 * largest + 1; }

void PutComponent(const Recipe& recipe, const Component& component, PayloadWriter& out) {
  std::vector<Symbol> differences;
  std::vector<Symbol> runs;
  std::vector<Symbol> values;
  int previous = component.max_dc / 2;
  for (const Block& block : component.blocks) {
    differences.push_back(block[0] - std::exchange(previous, block[0]) + component.max_dc);
    int zeros = 0;
    for (const int value : std::span(block).subspan(1)) {
      if (value == 0) {
        ++zeros;
      } else {
        runs.push_back(std::exchange(zeros, 0));
        values.push_back(value + component.max_ac);
      }
    }
    if (zeros > 0) runs.push_back(kEndOfBlock);
  }
  const auto put = [&](const char* name, uint32_t alphabet, const std::vector<Symbol>& symbols) {
    out.PutSymbols({name + component.name, alphabet, symbols}, ZhuPlan(recipe, alphabet));
  };
  put("dc-", AlphabetWithin(component.max_dc), differences);
  put("runs-", kRunAlphabet, runs);
  put("values-", AlphabetWithin(component.max_ac), values);
}

void Encode(const Recipe& recipe, const Content& content, PayloadWriter& out) {
  const auto& image = std::get<Image>(content);
  out.PutShape(image.shape);
  for (const Component& component : ToBlocks(image, QualityOf(recipe))) {
    PutComponent(recipe, component, out);
  }
}

void GetComponent(const Recipe& recipe, PayloadReader& in, Component& component) {
  const auto get = [&](uint32_t alphabet, uint64_t least, uint64_t most) {
    return SymbolQueue(in.GetSymbols(ZhuPlan(recipe, alphabet), least, most));
  };
  const size_t count = component.count;
  SymbolQueue differences = get(AlphabetWithin(component.max_dc), count, count);
  SymbolQueue runs = get(kRunAlphabet, count, count * (kBlockSize - 1));
  SymbolQueue values = get(AlphabetWithin(component.max_ac), 0, count * (kBlockSize - 1));
  for (int dc = component.max_dc / 2; component.blocks.size() < count;) {
    dc += differences.Take() - component.max_dc;
    Block& block = AppendBlock(component, dc);
    for (int position = 1; position < kBlockSize; ++position) {
      const int run = runs.Take();
      if (run == kEndOfBlock) break;
      position += run;
      if (position >= kBlockSize) Fail<InvalidStream>("a run of {} zeros leaves its block", run);
      block[position] = static_cast<int16_t>(values.Take() - component.max_ac);
    }
  }
  runs.ExpectEnd();
  values.ExpectEnd();
}

Content Decode(const Recipe& recipe, PayloadReader& in) {
  const Shape shape = in.GetShape();
  std::vector<Component> components = EmptyComponents(shape, QualityOf(recipe));
  for (Component& component : components) GetComponent(recipe, in, component);
  return FromBlocks(shape, QualityOf(recipe), components);
}

}  // namespace

CodecInfo JpegLikeInfo() {
  return {
      .name = "jpeg-like",
      .summary = "lossy: the image of jpeg, with its coefficients coded directly (Zhu Table IV)",
      .parameters = JpegParameters(),
      .own_models = {},
      .models = {"dual-set", "static", "adaptive", "escape", "last-occurrence", "improved"},
      .approximate = ApproximateJpeg,
      .encode = Encode,
      .decode = Decode,
  };
}

}  // namespace acref::codecs
