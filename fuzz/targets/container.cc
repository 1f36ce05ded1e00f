// The target `container`. An input is a list of frames, which get their sizes and checksums here,
// since no mutation would get past a checksum; or, after an odd number, the bytes of a file.
#include "fast/container/container.h"

#include "fast/container/fields.h"
#include "fast/container/frames.h"
#include "fuzz/targets/input.h"
#include "spec/catalog.h"

namespace acref::fuzz {
namespace {

constexpr uint64_t kMostSymbols = 1024;

struct Content {
  fast::ContainerHeader header;
  Bytes symbols;
};

// Nothing for the container of a codec, whose payloads have a target of their own.
std::optional<Content> Read(const Bytes& file) {
  fast::ContainerReader reader(SourceOfBytes(file));
  if (!reader.codec().empty()) {
    reader.ReadCodecPayload();
    return std::nullopt;
  }
  Content content = {reader.header(), {}};
  fast::ContainerOptions options;
  options.max_symbols = kMostSymbols;
  reader.ReadSymbols(AppendTo(content.symbols), options);
  return content;
}

Bytes Write(const Content& content) {
  Bytes file;
  fast::WriteContainer(content.header, SourceOfBytes(content.symbols), AppendTo(file));
  return file;
}

void Run(Data data) {
  Input input(data);
  const uint64_t switches = input.Number();
  Bytes file;
  if (switches % 2 == 1) {
    AppendTo(file)(input.Rest());
  } else {
    for (fast::FrameWriter frames(AppendTo(file)); !input.empty();) frames.Write(input.Blob());
  }
  const std::optional<Content> content = Read(file);
  if (!content) return;
  Require(content->symbols.size() <= 2 * kMostSymbols,
          "a container gives more symbols than the limit");
  // A block may promise counts that its symbols do not have, so it need not be one that we can
  // write.
  const std::optional<Bytes> again = UnlessRefused([&] { return Write(*content); });
  Require(!again || UnlessRefused([&] { return Read(*again).value().symbols; }) == content->symbols,
          "a container fails a round trip");
  file[switches / 16 % file.size()] ^= 1 << (switches / 2 % 8);
  Require(!UnlessRefused([&] { return Read(file); }), "a container with a flipped bit is accepted");
}

Bytes AsFrames(const Bytes& file) {
  fast::FrameReader frames(SourceOfBytes(file));
  fast::FieldWriter out;
  out.Number(0);
  for (Bytes payload; UnlessRefused([&] {
         frames.Read(payload);
         return true;
       });)
    out.Blob(payload);
  return out.bytes();
}

std::vector<Bytes> Seeds() {
  std::vector<Bytes> seeds;
  Bytes file;
  for (const uint32_t alphabet : {2, 5}) {
    for (const Plan& plan : ExamplePlans(alphabet)) {
      if (!FindEngine(plan.engine.name()).has_fast) continue;
      const auto form = static_cast<fast::Form>(seeds.size() % 3);
      Content content = {{.plan = plan, .form = form, .block_symbols = 16}, Bytes(40)};
      for (size_t i = 0; i < content.symbols.size(); i += 2)
        content.symbols[i] = i * i / 4 % alphabet;
      file = UnlessRefused([&] { return Write(content); }).value_or(file);
      seeds.push_back(AsFrames(file));
    }
  }
  AppendTo(seeds.emplace_back(1, 1))(file);
  file.clear();
  fast::WriteCodecContainer("codec", BytesOf("payload"), AppendTo(file));
  seeds.push_back(AsFrames(file));
  return seeds;
}

}  // namespace

Target ContainerTarget() { return {"container", Run, Seeds}; }

}  // namespace acref::fuzz
