// The C++ interface: a built-in model, contexts of one's own, and a table for each symbol.
#include <cstdio>
#include <vector>

#include "fast/coder.h"
#include "fast/quantise.h"
#include "fast/table_coder.h"

namespace {

namespace fast = acref::fast;
using Message = std::vector<acref::Symbol>;

bool WithModel(const Message& message) {
  const acref::Plan plan = acref::MakePlan("adaptive:order=1", "range", 3);
  const acref::Bitstream code = fast::Encode(plan, message);
  std::printf("model: %zu bytes\n", code.bytes.size());
  return fast::Decode(plan, code.bytes, message.size()) == message;
}

// Symbols with equal contexts share a table. Here the context is the column of a 5-wide grid.
bool WithContexts(const Message& message) {
  const acref::Plan plan = acref::MakePlan("adaptive", "range", 3);
  std::vector<acref::Context> contexts(message.size());
  for (size_t i = 0; i < contexts.size(); ++i) contexts[i] = i % 5;
  const acref::Bitstream code = fast::Encode(plan, message, contexts);
  std::printf("contexts: %zu bytes\n", code.bytes.size());
  return fast::Decode(plan, code.bytes, message.size(), contexts) == message;
}

// Stands for a learned model, which the decoder runs on what it has decoded so far.
acref::Table Predict(uint32_t previous) {
  const std::vector<float> weights =
      previous == 1 ? std::vector{0.3F, 0.3F, 0.4F} : std::vector{1e-9F, 1.0F, 1e-9F};
  return fast::QuantiseTable(weights, 1 << 24);
}

bool WithTables(const Message& message) {
  fast::TableEncoder encoder;
  uint32_t previous = 0;
  for (const acref::Symbol symbol : message) {
    encoder.Encode(Predict(previous), symbol);
    previous = symbol;
  }
  const acref::Bitstream code = encoder.Finish();
  std::printf("tables: %zu bytes\n", code.bytes.size());

  fast::TableDecoder decoder(code.bytes);
  Message decoded(message.size());
  previous = 0;
  for (acref::Symbol& symbol : decoded) previous = symbol = decoder.Decode(Predict(previous));
  return decoded == message;
}

}  // namespace

int main() {
  try {
    Message message;
    for (int i = 0; i < 200; ++i) message.insert(message.end(), {1, 2, 1, 0, 1});
    if (WithModel(message) && WithContexts(message) && WithTables(message)) {
      std::puts("round trip ok");
      return 0;
    }
  } catch (const acref::Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
  }
  return 1;
}
