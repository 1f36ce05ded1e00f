#include "io/numbers/survey.h"

#include <algorithm>

#include "io/text.h"

namespace acref::io {
namespace {

constexpr size_t kSampleCells = size_t{1} << 18;  // Fewer rows will do if they are wide.

void Add(const Field& field, Column& column) {
  const std::string_view text = WithoutZeros(field.text);
  const std::optional<int64_t> value = ParseWhole(text);
  column.any_number = column.any_number || ParseNumber(text).status != Number::Status::kNotANumber;
  column.empty = column.empty && text.empty();
  column.quoted = column.quoted && field.quoted;
  column.words = column.words && (text.empty() || (!value && IsWords(text)));
  column.characters = column.characters && text.size() == 1;
  column.zeros = column.zeros && value == 0;
  if (!value || !column.whole) {
    column.whole = column.rises = column.counts = false;
    return;
  }
  if (column.values.empty()) {
    column.rises = *value >= 0;
    column.counts = *value == 0 || *value == 1;
  } else {
    column.rises = column.rises && *value > column.values.back();
    column.counts = column.counts && column.rises && *value - 1 == column.values.back();
  }
  column.values.push_back(*value);
}

// A note in the first row may hold another delimiter than the header's.
char DelimiterBelow(const Heading& heading, std::string_view row) {
  const char above = DelimiterOf(heading.line);
  if (above == ' ') return DelimiterOf(row);
  const std::vector<Field> fields = SplitFields(row, above);
  const bool fits = fields.size() == SplitFields(heading.line, above).size();
  const auto note = [](Field field) { return IsWords(field.text); };
  return fits && std::ranges::any_of(fields, note) ? above : DelimiterOf(row);
}

}  // namespace

std::string_view WithoutZeros(std::string_view cell) {
  const size_t comma = cell.find_last_not_of('0');
  if (comma == 0 || comma == std::string_view::npos || cell[comma] != ',') return cell;
  const size_t zeros = cell.size() - 1 - comma;
  return zeros == 0 || zeros == 3 ? cell : cell.substr(0, comma);
}

Survey::Survey(Lines lines, const Heading& heading) {
  std::string_view row = lines.NextRow();
  delimiter = DelimiterBelow(heading, row);
  first_line = lines.number();
  for (const Field& field : SplitFields(row, delimiter)) columns.emplace_back().first = field.text;
  indented = delimiter == ' ' && heading.line.starts_with(' ') && !row.starts_with(' ');
  const bool padded = heading.line.starts_with("  ");
  for (; !row.empty() && rows < kSampleRows && (rows < 3 || rows * columns.size() < kSampleCells);
       row = lines.NextRow()) {
    AddRow(row);
    indented = indented && (!padded || row.size() == heading.line.size());
  }
  if (!heading.line.empty()) ReadNames(heading);
  if (header == Header::kNone) DropEmptyColumns(0);
}

void Survey::DropEmptyColumns(size_t least) {
  while (columns.size() > least && columns.back().empty) columns.pop_back();
}

void Survey::AddRow(std::string_view row) {
  std::vector<Field> fields = SplitFields(row, delimiter);
  while (fields.size() > columns.size() && fields.back().text.empty()) fields.pop_back();
  regular = regular && fields.size() == columns.size();
  fields.resize(columns.size());
  for (size_t i = 0; i < fields.size(); ++i) Add(fields[i], columns[i]);
  ++rows;
}

void Survey::ReadNames(const Heading& heading) {
  std::string_view line = heading.line;
  if (heading.comment) line.remove_prefix(std::min(line.size(), line.find_first_not_of("#%/ ")));
  std::vector<Field> names = SplitFields(line, delimiter);
  // Beside a marked index, a column with a name stays even if all its values are missing.
  size_t named = names.size();
  while (named > 0 && names[named - 1].text.empty()) --named;
  DropEmptyColumns(named > 1 && names[0].text.empty() && !names[1].text.empty() ? named : 0);
  while (names.size() > columns.size() && names.back().text.empty()) names.pop_back();
  if (names.empty() || columns.empty()) return;
  // In a printed table, a name may have spaces, and nothing stands above the index.
  if (indented && line.starts_with("  ") && names.size() >= columns.size() &&
      line.find_first_not_of(' ') > columns[0].first.size()) {
    names.assign(columns.size() - 1, {columns.size() == 2 ? Trimmed(line) : "?"});
  }
  if (names.empty()) return;
  quoted_header = std::ranges::all_of(names, &Field::quoted);
  if (names.size() == columns.size()) {
    header = Header::kFull;
  } else if (names.size() + 1 == columns.size() && !heading.comment && !names.back().text.empty() &&
             (names.size() > 1 || DelimiterOf(line) == ' ')) {
    header = Header::kOneShort;
    names.insert(names.begin(), Field{});
  } else {
    return;
  }
  for (size_t i = 0; i < names.size(); ++i) columns[i].name = Lower(names[i].text);
}

}  // namespace acref::io
