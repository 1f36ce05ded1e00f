#include "io/numbers/printed.h"

#include <algorithm>
#include <vector>

#include "io/numbers/lines.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

constexpr size_t kNone = std::string_view::npos;

void Erase(std::string& text, std::string_view part) {
  std::ranges::fill(Writable(text, part), ' ');
}

// The name that opens the text, with its module: np.array.
std::string_view NameAt(std::string_view text) {
  if (text.empty() || !IsLetter(text[0])) return text.substr(0, 0);
  return {text.begin(), std::ranges::find_if_not(text, [](char c) {
            return IsLetter(c) || IsDigit(c) || c == '_' || c == '.';
          })};
}

// Whether the text opens with a call that only wraps its numbers. `zeros(2, 3)` does not.
bool OpensCall(std::string_view text) {
  const std::string_view name = NameAt(text);
  const std::string_view rest = text.substr(name.size());
  if (!rest.starts_with('(') || !NameAt(rest.substr(1, 1)).empty()) return false;
  return IsOneOf(Lower(name.substr(name.rfind('.') + 1)),
                 "array asarray matrix tensor counter deque index c logical single double float16 "
                 "float32 float64 int8 int16 int32 int64 uint8 uint16 uint32 uint64");
}

// Erases calls, and their arguments after the first, such as dtype=uint8.
class Calls {
 public:
  explicit Calls(std::string& text) : text_(text) {}

  void Read(std::string_view row, uint64_t line) {
    const std::span<char> letters = Writable(text_, row);
    for (size_t at = 0; at < row.size(); ++at) {
      const std::string_view name = NameAt(row.substr(at));
      if (name.empty()) {
        ReadMark(letters[at], line);
      } else if (!open_.empty() && open_.back() >= Open::kAfterComma) {
        if (open_.back() == Open::kAfterComma && !row.substr(at + name.size()).starts_with('='))
          FailArgument(line);
        open_.back() = Open::kKeywords;
        Erase(text_, name);
      } else if (OpensCall(row.substr(at))) {
        open_.push_back(name == "c" ? Open::kVector : Open::kCall);
        Erase(text_, row.substr(at, name.size() + 1));
        if (open_.back() == Open::kVector) letters[at] = '[';
      } else if (name == "L" && !open_.empty() && open_.back() == Open::kVector) {
        letters[at] = ' ';  // R marks an integer so.
      }
      at += std::max<size_t>(name.size(), 1) - 1;
    }
  }

  [[nodiscard]] bool all_closed() const {
    return std::ranges::all_of(open_, [](Open open) { return open <= Open::kVector; });
  }

 private:
  enum class Open : uint8_t { kBracket, kVector, kCall, kAfterComma, kKeywords };

  [[noreturn]] static void FailArgument(uint64_t line) {
    Fail("line {}: a call has a second argument without a name; save the numbers alone", line);
  }

  void ReadMark(char& c, uint64_t line) {
    const Open inner = open_.empty() ? Open::kBracket : open_.back();
    const bool opens = c == '[' || c == '(' || c == '{';
    const bool closes = !open_.empty() && (c == ']' || c == ')' || c == '}');
    if (inner == Open::kAfterComma && c != ' ' && c != '\t' && !closes) FailArgument(line);
    if (opens) open_.push_back(inner == Open::kKeywords ? inner : Open::kBracket);
    if (closes) open_.pop_back();
    if (inner == Open::kCall && c == ',') open_.back() = Open::kAfterComma;
    if (inner == Open::kVector && c == ')') c = ']';
    if (inner > Open::kCall || (inner == Open::kCall && (c == ',' || c == ')'))) c = ' ';
  }

  std::string& text_;
  std::vector<Open> open_;
};

// Source code, or a value as Python shows it: a list or a call, perhaps given a name.
bool UnwrapCode(std::string& text, Lines lines) {
  std::string_view row = Trimmed(lines.NextRow());
  const auto opens_value = [](std::string_view value) {
    return value.starts_with('[') || value.starts_with('{') || OpensCall(value);
  };
  if (!opens_value(row)) {
    const size_t sign = std::min(row.find('='), row.find("<-"));
    if (sign == kNone || NameAt(row).empty() || row.find_first_of("(,") < sign) return false;
    const size_t end = sign + (row[sign] == '=' ? 1 : 2);
    const std::string_view value = Trimmed(row.substr(end));
    if (!opens_value(value.empty() ? Trimmed(Lines(lines).NextRow()) : value)) return false;
    Erase(text, row.substr(0, end));
  }
  Calls calls(text);
  for (; !row.empty(); row = lines.NextRow()) calls.Read(row, lines.number());
  if (!calls.all_closed())
    Fail("line {}: '(' is never closed; is the file cut short?", lines.number());
  return true;
}

// {0: 0.25, 1: 0.75}. Returns the number of keys, or 0 unless colons and commas come by turns.
size_t UnwrapDictionary(std::string& text, const Lines& start) {
  if (!Trimmed(Lines(start).NextRow()).starts_with('{')) return 0;
  std::vector<char*> marks;
  Lines lines = start;
  for (std::string_view row = lines.NextRow(); !row.empty(); row = lines.NextRow()) {
    for (char& c : Writable(text, row)) {
      if (c != ':' && c != ',') continue;
      if (c != (marks.size() % 2 == 0 ? ':' : ',')) return 0;
      marks.push_back(&c);
    }
  }
  for (char* const mark : marks) *mark = ';';
  return (marks.size() + 1) / 2;
}

[[noreturn]] void FailBlocks(uint64_t line) {
  Fail("line {}: the matrix was printed in blocks of columns; save it as CSV", line);
}

// R opens each line of a vector with [17], and each of a matrix with [2,], below [,1] [,2] or the
// columns' names. A factor's levels follow it.
bool UnwrapR(std::string& text, Lines lines) {
  std::string_view row = Trimmed(lines.NextRow());
  const bool named = !row.starts_with('[') && Trimmed(Lines(lines).NextRow()).starts_with("[1,]");
  const bool matrix = named || row.starts_with("[,1]");
  if (matrix) {
    Erase(text, row);
    row = Trimmed(lines.NextRow());
  } else if (!row.starts_with("[1] ") || row.find('[', 1) != kNone) {
    return false;
  }
  for (; !row.empty(); row = Trimmed(lines.NextRow())) {
    if (row.starts_with("[,") || (matrix && row[0] != '[')) FailBlocks(lines.number());
    if (row.starts_with("Levels: ")) Erase(text, row);
    const size_t end = row.find(matrix ? ",] " : "] ");
    if (row[0] == '[' && end != kNone && AllDigits(row.substr(1, end - 1)))
      Erase(text, row.substr(0, end + 2));
  }
  return true;
}

// MATLAB prints "1x5 uint8 row vector" below "x =".
void EraseSize(std::string& text, Lines lines) {
  if (!Trimmed(lines.NextRow()).ends_with('=')) return;
  const std::string_view row = Trimmed(lines.NextRow());
  if (IsOneOf(row.substr(row.rfind(' ') + 1), "vector matrix array") && IsDigit(row[0]))
    Erase(text, row);
}

// A list under one key, as in JSON or YAML. Any other key is left to be refused.
void EraseKey(std::string& text) {
  const std::string_view all = text;
  const std::string_view name =
      NameAt(all.substr(std::min(all.size(), all.find_first_not_of(" \r\n{\"'"))));
  const size_t end = name.data() + name.size() - all.data();
  const size_t colon = all.find_first_not_of("\"'", end);
  if (name.empty() || colon == kNone || all[colon] != ':') return;
  const size_t value = all.find_first_not_of(' ', colon + 1);
  if (value == kNone || all[value] != '[') return;
  const size_t start = all.find_first_not_of(" \r\n{");
  Erase(text, all.substr(start, colon + 1 - start));
}

// MATLAB and Octave show a long row in pieces, each below "Columns 1 through 8".
bool UnwrapPieces(std::string& text, Lines lines) {
  std::string_view row = Trimmed(lines.NextRow());
  if (row.ends_with('=')) row = Trimmed(lines.NextRow());
  if (!row.starts_with("Columns 1 through ")) return false;
  for (; !row.empty(); row = Trimmed(lines.NextRow())) {
    if (!row.starts_with("Column")) FailBlocks(lines.number());
    Erase(text, row);
    lines.NextRow();
  }
  return true;
}

// pandas prints a Series as its index and its values, above "Name: s, dtype: int64".
bool UnwrapSeries(std::string& text) {
  std::string_view last = text;
  last = last.substr(0, last.find_last_not_of(" \r\n") + 1);
  last.remove_prefix(last.find_last_of("\r\n") + 1);
  if (NameAt(last).empty() || last.find("dtype: ") == kNone) return false;
  Erase(text, last);
  return true;
}

}  // namespace

Printed Unwrap(std::string& text, bool fractions) {
  const Lines lines(text);
  EraseSize(text, lines);
  EraseKey(text);
  if (UnwrapR(text, lines) || UnwrapPieces(text, lines)) return {.settled = true};
  if (UnwrapCode(text, lines)) return {.pairs = fractions ? UnwrapDictionary(text, lines) : 0};
  return {.indexed = UnwrapSeries(text)};
}

}  // namespace acref::io
