// Written directly, since a JSON library would take longer over a long message than most coders do.
#include "conformance/subject/requests.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>
#include <utility>

#include "conformance/subject/protocol.h"

namespace acref::conformance {
namespace {

constexpr size_t kLongestNumber = 32;

// A float is given a point or an exponent, so that every reader takes it for one.
char* Write(double number, char* out) {
  char* const end = std::to_chars(out, out + kLongestNumber, number).ptr;
  return number == 0 || number == 1 ? std::copy_n(".0", 2, end) : end;
}

template <class Whole>
char* Write(Whole number, char* out) {
  return std::to_chars(out, out + kLongestNumber, number).ptr;
}

template <class Numbers>
void AppendList(const Numbers& numbers, std::string& line) {
  std::array<char, 4096> buffer;
  char* out = buffer.data();
  char before = '[';
  for (const auto number : numbers) {
    *out++ = std::exchange(before, ',');
    out = Write(number, out);
    if (out + 2 * kLongestNumber > buffer.end())
      line.append(buffer.data(), std::exchange(out, buffer.data()));
  }
  line.append(buffer.data(), out) += numbers.empty() ? "[]" : "]";
}

void AppendEntry(const Steps& steps, uint32_t entry, std::string& line) {
  const StepForm& form = steps.FormOf(entry);
  if (form.kind == StepKind::kFrequencies) return AppendList(steps.tables[entry], line);
  ((line += "{\"") += NameOf(form.kind)) += "\":";
  if (form.kind == StepKind::kProbabilities) {
    AppendList(form.probabilities, line);
  } else {
    line += form.kind == StepKind::kTerminate ? "true" : std::to_string(form.size);
  }
  if (!form.state.empty()) AppendList(form.state, line += R"(,"state":)");
  line += '}';
}

std::string OpenRequest(std::string_view op, const Steps& steps,
                        std::span<const uint64_t> lengths) {
  std::string line = fmt::format(R"({{"op":"{}","tables":[)", op);
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
    if (entry > 0) line += ',';
    AppendEntry(steps, entry, line);
  }
  line += ']';
  if (!steps.indexes.empty()) AppendList(steps.indexes, line += R"(,"indexes":)");
  if (!lengths.empty()) AppendList(lengths, line += R"(,"lengths":)");
  return line;
}

}  // namespace

std::string HelloRequest() { return "{\"op\":\"hello\",\"protocol\":1}\n"; }

std::string EncodeRequest(const Steps& steps, std::span<const WideSymbol> symbols,
                          std::span<const uint64_t> lengths) {
  std::string line = OpenRequest("encode", steps, lengths);
  AppendList(symbols, line += R"(,"symbols":)");
  return std::move(line += "}\n");
}

std::string DecodeRequest(const Steps& steps, std::span<const uint8_t> bytes, uint64_t count) {
  return OpenRequest("decode", steps, {}) + fmt::format(R"(,"count":{},"bytes":")", count) +
         ToHex(bytes) + "\"}\n";
}

std::string DecodeRequest(const Steps& steps, std::span<const Bytes> streams,
                          std::span<const uint64_t> lengths) {
  std::vector<std::string> texts;
  for (const Bytes& stream : streams) texts.push_back('"' + ToHex(stream) + '"');
  return OpenRequest("decode", steps, lengths) +
         fmt::format(",\"count\":{},\"streams\":[{}]}}\n",
                     std::reduce(lengths.begin(), lengths.end()), fmt::join(texts, ","));
}

}  // namespace acref::conformance
