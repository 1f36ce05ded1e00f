// `jpeg`: baseline JPEG's symbols under a choice of entropy codings (spec/codecs/jpeg.md).
#include <string>
#include <utility>
#include <vector>

#include "codecs/core/payload_reader.h"
#include "codecs/core/payload_writer.h"
#include "codecs/core/symbol_queue.h"
#include "codecs/dct/huffman.h"
#include "codecs/dct/run_size.h"
#include "codecs/ding/ding.h"
#include "codecs/zhu/plan.h"
#include "codecs/zhu/zhu.h"

namespace acref::codecs {
namespace {

// The DC or the AC half of a component: the symbols that a model codes, and the index after each.
struct Half {
  void Add(Symbol symbol, int value) {
    symbols.push_back(symbol);
    indexes.Put(IndexOf(value), SizeOf(value));
  }

  std::vector<Symbol> symbols;
  BitWriter indexes;
};

Half DcHalf(const Component& component) {
  Half half;
  int previous = component.max_dc / 2;
  for (const Block& block : component.blocks) {
    const int difference = block[0] - std::exchange(previous, block[0]);
    half.Add(SizeOf(difference), difference);
  }
  return half;
}

Half AcHalf(const Component& component) {
  Half half;
  for (const Block& block : component.blocks) {
    ForEachPair(block, [&](RunValue pair, int /*passed*/) { half.Add(pair.symbol(), pair.value); });
  }
  return half;
}

void PutHalf(const Recipe& recipe, const std::string& name, uint32_t alphabet,
             const HuffmanCode& code, const Half& half, PayloadWriter& out) {
  const SymbolStream stream{name, alphabet, half.symbols};
  if (recipe.model.name() == "improved") return out.Show(stream);  // It has streams of its own.
  if (recipe.model.name() == "huffman") {
    out.Show(stream);
    BitWriter codewords;
    for (const Symbol symbol : half.symbols) code.Put(symbol, codewords);
    out.fields().Number(half.symbols.size());
    out.PutBits(name, codewords);
  } else {
    out.PutSymbols(stream, ZhuPlan(recipe, alphabet));
  }
  out.PutBits(name + "-indexes", half.indexes);
}

void Encode(const Recipe& recipe, const Content& content, PayloadWriter& out) {
  const auto& image = std::get<Image>(content);
  out.PutShape(image.shape);
  const std::vector<Component> components = ToBlocks(image, QualityOf(recipe));
  for (size_t i = 0; i < components.size(); ++i) {
    const Component& component = components[i];
    PutHalf(recipe, "dc-" + component.name, kDcSizes, HuffmanCode::Dc(i), DcHalf(component), out);
    PutHalf(recipe, "ac-" + component.name, kRunSizeAlphabet, HuffmanCode::Ac(i), AcHalf(component),
            out);
  }
  if (recipe.model.name() == "improved") PutImprovedJpeg(recipe.model, components, out);
}

SymbolQueue GetSymbols(const Recipe& recipe, uint32_t alphabet, const HuffmanCode& code,
                       uint64_t least, uint64_t most, PayloadReader& in) {
  if (recipe.model.name() != "huffman") {
    return SymbolQueue(in.GetSymbols(ZhuPlan(recipe, alphabet), least, most));
  }
  const uint64_t count = in.fields().Number("number of symbols", most);
  BitReader codewords = in.OpenBits();
  std::vector<Symbol> symbols;
  while (symbols.size() < count) symbols.push_back(code.Get(codewords));
  return SymbolQueue(std::move(symbols));
}

void GetComponent(const Recipe& recipe, size_t index, PayloadReader& in, Component& component) {
  const size_t count = component.count;
  SymbolQueue sizes = GetSymbols(recipe, kDcSizes, HuffmanCode::Dc(index), count, count, in);
  BitReader dc_indexes = in.OpenBits();
  SymbolQueue pairs = GetSymbols(recipe, kRunSizeAlphabet, HuffmanCode::Ac(index), count,
                                 count * (kBlockSize - 1), in);
  BitReader ac_indexes = in.OpenBits();
  for (int dc = component.max_dc / 2; component.blocks.size() < count;) {
    const int dc_size = sizes.Take();
    dc += ValueOf(dc_size, dc_indexes.Get(dc_size));
    FillFromPairs(AppendBlock(component, dc), [&](int /*passed*/) {
      const int symbol = pairs.Take();
      const int size = symbol % kAcSizes;
      return RunValue{symbol / kAcSizes, ValueOf(size, ac_indexes.Get(size))};
    });
  }
  pairs.ExpectEnd();
}

Content Decode(const Recipe& recipe, PayloadReader& in) {
  const Shape shape = in.GetShape();
  std::vector<Component> components = EmptyComponents(shape, QualityOf(recipe));
  if (recipe.model.name() == "improved") {
    GetImprovedJpeg(recipe.model, in, components);
  } else {
    for (size_t i = 0; i < components.size(); ++i) GetComponent(recipe, i, in, components[i]);
  }
  return FromBlocks(shape, QualityOf(recipe), components);
}

}  // namespace

std::vector<Parameter> JpegParameters() {
  return {Parameter::Number("quality", "50", 1, 100,
                            "scales the standard quantisation tables, as libjpeg does"),
          GreyParameter()};
}

int QualityOf(const Recipe& recipe) { return static_cast<int>(recipe.codec.Number("quality")); }

Image ApproximateJpeg(const Recipe& recipe, const Image& image) {
  return FromBlocks(image.shape, QualityOf(recipe), ToBlocks(image, QualityOf(recipe)));
}

CodecInfo JpegInfo() {
  return {
      .name = "jpeg",
      .summary = "lossy: JPEG's DCT, DC differences and run/size pairs (Ding III-B, Zhu Table III)",
      .parameters = JpegParameters(),
      .own_models = {ImprovedJpegModel(), {"huffman", "the typical tables of ITU-T T.81", {}}},
      .models = {"improved", "huffman", "static", "adaptive", "escape", "dual-set",
                 "last-occurrence"},
      .approximate = ApproximateJpeg,
      .encode = Encode,
      .decode = Decode,
  };
}

}  // namespace acref::codecs
