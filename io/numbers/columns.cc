#include "io/numbers/columns.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/numbers/doubts.h"
#include "io/numbers/splitter.h"
#include "io/numbers/survey.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

using Header = Survey::Header;
using Places = std::vector<size_t>;

// pandas and R give these names to a nameless index that they have read back or reset.
bool IsIndex(const Column& column) {
  return column.name.empty() || column.name.starts_with("unnamed: 0") ||
         IsOneOf(column.name, "...1 row.names") ||
         (column.name == "index" && column.counts && column.values.size() > 1);
}

bool AreDistinct(std::vector<int64_t> values) {
  std::ranges::sort(values);
  return std::ranges::adjacent_find(values) == values.end();
}

// Refuses a last row such as "Total,10". `sum` is that of the cells above, and gains this one.
void CheckNoTotal(std::string_view label, std::string_view cell, Lines rest, double& sum) {
  const Number number = ParseNumber(WithoutZeros(cell));
  const double value =
      static_cast<double>(number.numerator) / static_cast<double>(number.denominator);
  const uint64_t line = rest.number();
  const std::string name = Lower(label);
  if ((name.ends_with("total") || IsOneOf(name, "sum all summe gesamt")) && value != 0 &&
      std::abs(sum / value - 1) < 1e-3 && rest.NextRow().empty()) {
    Fail("line {}: {} looks like the total of the rows above; remove it, or give it another name",
         line, Quoted(label));
  }
  sum += value;
}

class Table {
 public:
  Table(const Lines& lines, const Heading& heading, RowShape shape, bool indexed)
      : survey_(lines, heading),
        columns_(survey_.columns),
        heading_(heading),
        shape_(shape),
        indexed_(indexed) {
    if (columns_.size() > 1) index_columns_ = indexed ? 1 : CountIndexColumns();
  }

  // All but what the file marks as no data. Empty if it is better read as a list.
  Places Unmarked() {
    // Below an index that is marked, a row of another length is a mistake.
    if (columns_.size() < 2 || (!survey_.regular && index_columns_ == 0)) return {};
    Places kept;
    for (size_t i = index_columns_; i < columns_.size(); ++i)
      (IsSpare(i) ? spare_ : kept).push_back(i);
    if (kept.empty()) return {};
    const bool decimals = HasWholeDecimals();
    const auto plain = [&](size_t i) { return IsOneCell(columns_[i].first); };
    if (index_columns_ == 0 && !decimals && !std::ranges::all_of(kept, plain)) return {};
    const bool as_list = kept.size() == columns_.size() && !decimals;
    if (!as_list) CheckNotDecimals();
    if (kept.size() > 1) CheckAllAreData(kept, as_list);
    return as_list ? Places() : kept;
  }

  [[nodiscard]] Places Chosen(std::string_view list) const {
    if (const std::optional<size_t> place = Named(list)) {
      CheckNotDecimals();
      return {*place};
    }
    Places places;
    for (const Field& field : SplitFields(list, ',')) {
      const size_t dash = Named(field.text) ? std::string_view::npos : field.text.find('-', 1);
      const size_t first = Find(field.text.substr(0, dash));
      const size_t last =
          dash == std::string_view::npos ? first : Find(field.text.substr(dash + 1));
      if (last < first) FailChoice(field.text);
      for (size_t i = first; i <= last; ++i) places.push_back(i);
    }
    if (shape_.fractions && places.size() > 2)
      Fail("--table-column takes the probabilities' column, or the symbols' and then that one");
    return places;
  }

  // The rows of a table of probabilities may come in any order, so their symbols must stay.
  void AddSymbols(Places& kept) {
    if (kept.size() != 1 || survey_.rows < 2) return;
    const auto usable = [&](const Column& column) {
      return &column != &columns_[kept[0]] &&
             (column.whole || (shape_.characters && column.characters));
    };
    auto symbols = std::ranges::find_if(columns_, [&](const Column& column) {
      return usable(column) && NamesSymbols(column.name, columns_[kept[0]].name);
    });
    if (symbols == columns_.end() && usable(columns_[0]) &&
        (!columns_[0].whole || IndexHoldsSymbols(columns_[kept[0]]))) {
      symbols = columns_.begin();
    }
    if (symbols == columns_.end()) return CheckNoneIsShuffled(kept[0]);
    kept.insert(kept.begin(), static_cast<size_t>(symbols - columns_.begin()));
    std::erase(spare_, kept[0]);
    has_symbols_ = true;
  }

  std::vector<std::string> Read(Lines lines, const Places& kept, const TakeCell& take) const {
    if (shape_.columns != 0 && kept.size() != shape_.columns) {
      Fail("line {}: {} columns of numbers are expected, not {}; choose them with --column",
           survey_.first_line, shape_.columns, kept.size());
    }
    Doubts doubts(shape_, 0, /*settled=*/true);
    double sum = 0;
    for (std::string_view row = lines.NextRow(); !row.empty(); row = lines.NextRow()) {
      const std::vector<Field> fields = Split(row, lines.number());
      if (columns_[0].IsLabels())
        CheckNoTotal(fields[0].text, fields[kept.back()].text, lines, sum);
      Joint joint = Joint::kRowStart;
      for (const size_t i : kept) {
        const Cell cell = {WithoutZeros(fields[i].text), lines.number(),
                           std::exchange(joint, Joint::kDelimiter)};
        const bool is_symbol = shape_.fractions && kept.size() == 2 && i == kept[0];
        if (!is_symbol || cell.text.size() != 1) CheckCell(cell);
        take(cell);
        doubts.Add(cell);
      }
      doubts.EndRow();
    }
    doubts.Finish();
    if (has_symbols_) return {"symbol", "weight"};
    std::vector<std::string> names;
    for (const size_t i : kept) names.push_back(columns_[i].name);
    return names;
  }

 private:
  [[nodiscard]] size_t CountIndexColumns() const {
    const Column& first = columns_[0];
    if (survey_.header == Header::kFull) {
      // A comment's first cell is empty in "#,symbol".
      if (heading_.comment) return size_t{IsIndex(first) && first.counts && survey_.rows > 1};
      const auto named = std::ranges::find_if_not(columns_, IsIndex);
      // A spreadsheet pads a title with empty cells.
      const bool title =
          named == columns_.end() || std::any_of(named, columns_.end(), [](const Column& column) {
            return column.name.empty() && !column.empty;
          });
      return title ? 0 : static_cast<size_t>(named - columns_.begin());
    }
    if (!survey_.regular) return size_t{survey_.header == Header::kOneShort && HasRowNames()};
    return size_t{HasRowNames() || (survey_.header == Header::kOneShort && LacksIndexName())};
  }

  // An index from pandas' value_counts() holds symbols. R's row names are 1, 2, 3 for any table.
  [[nodiscard]] bool IndexHoldsSymbols(const Column& weights) const {
    const Column& index = columns_[0];
    if (index_columns_ != 1) return false;
    if (!index.counts || index.values[0] != 1) return true;
    return indexed_ || (survey_.header == Header::kFull && !index.quoted &&
                        IsOneOf(weights.name, "count proportion"));
  }

  // Numbers without a gap but out of order are likely the symbols, under a name that we lack.
  void CheckNoneIsShuffled(size_t weights) const {
    for (size_t i = index_columns_; i < columns_.size(); ++i) {
      const Column& column = columns_[i];
      if (i == weights || !column.whole || NamesWeights(column.name)) continue;
      const auto [least, most] = std::ranges::minmax(column.values);
      // The rows below the sample may fill its gaps.
      const bool gaps =
          survey_.rows < kSampleRows && __int128_t{most} - least + 1 != std::ssize(column.values);
      if (gaps || std::ranges::is_sorted(column.values) || !AreDistinct(column.values)) continue;
      Fail(
          "line {0}: column {1} may hold the symbols, in another order; pass --table-column "
          "{1},{2} if it does, or else remove it",
          survey_.first_line, i + 1, weights + 1);
    }
  }

  // Whether the column is empty or words, and so cannot be meant as data.
  [[nodiscard]] bool IsSpare(size_t i) const {
    const Column& column = columns_[i];
    const bool named = survey_.header == Header::kFull || index_columns_ > 0;
    if (column.empty) return named && column.name.empty();
    if (shape_.fractions && NamesWeights(column.name)) return false;
    if (shape_.fractions && i == 0 && survey_.rows > 1)
      return column.IsLabels() || (column.characters && !column.whole);
    // In the middle of a single row, a word is likelier a mistake.
    return named && column.IsLabels() && (survey_.rows > 1 || i == 0 || i + 1 == columns_.size());
  }

  // R quotes the names of rows, and not the numbers.
  [[nodiscard]] bool HasRowNames() const {
    return columns_[0].quoted && (!columns_.back().quoted ||
                                  (survey_.header == Header::kOneShort && survey_.quoted_header));
  }

  // Whether a heading with one cell too few is a header, and no title.
  [[nodiscard]] bool LacksIndexName() const {
    const Column& first = columns_[0];
    if (survey_.indented || first.IsLabels()) return true;
    if (columns_.size() == shape_.columns) return false;
    if (first.counts && survey_.rows > 2) return true;
    const bool prose = survey_.delimiter == ' ' || heading_.line.find(", ") != std::string::npos;
    return columns_.size() > 2 && !prose && !first.empty && AreDistinct(first.values);
  }

  // As "3,0;1,0" below "a;b", where the header shows which of the two marks parts the cells.
  [[nodiscard]] bool HasWholeDecimals() const {
    return survey_.header == Header::kFull && survey_.delimiter != ' ' && !heading_.comment &&
           std::ranges::any_of(columns_, [](const Column& column) {
             return column.whole && !IsOneCell(column.first);
           });
  }

  // Below one name, "3,0" may be a row's name and a 0, or a 3.
  void CheckNotDecimals() const {
    if (survey_.header != Header::kOneShort || survey_.delimiter != ',' || columns_.size() != 2 ||
        !columns_[0].whole || columns_[0].quoted || !columns_[1].zeros) {
      return;
    }
    Fail(
        "line {0}: the rows may be whole numbers with a decimal comma, or an index and zeros; pass "
        "{1}column 1 for the first, or {1}column 2 for the second",
        survey_.first_line, shape_.dashes());
  }

  // A list is checked for a column that counts as it is read.
  void CheckAllAreData(const Places& kept, bool as_list) const {
    const bool named = survey_.header == Header::kFull;
    for (const size_t i : kept) {
      if (!named || columns_[i].any_number || columns_[i].first.empty() ||
          !IsOneCell(columns_[i].first) || columns_[i].first.starts_with("0x"))
        continue;
      Fail("line {}: {} is not a number; correct it, or choose the columns with {}column",
           survey_.first_line, Quoted(columns_[i].first), shape_.dashes());
    }
    if (shape_.fractions || survey_.rows < 2) return;
    const Column& first = columns_[kept[0]];
    std::string_view why;
    if (named && first.quoted && !columns_.back().quoted) {
      why = "the first column is in quotes, so it may name the rows";
    } else if ((first.rises && IsOneOf(first.name, "index idx id step time position frame")) ||
               (first.counts && survey_.rows > 2 && shape_.columns == 0 && !as_list)) {
      why = "the first column looks like an index";
    } else if (survey_.header == Header::kOneShort && index_columns_ == 0 && survey_.rows > 2 &&
               (shape_.columns == 0 ? first.rises : first.counts)) {
      why = "the heading has no name for the first column, which rises, so that may be an index";
    } else if (!heading_.comment && std::ranges::count(columns_, "symbol", &Column::name) == 1) {
      why = "only one of the columns is called 'symbol'";
    }
    if (why.empty()) return;
    Fail("line {}: {}; pass --column with the names or numbers of those to read, or --column all",
         heading_.number, why);
  }

  [[nodiscard]] std::optional<size_t> Named(std::string_view name) const {
    const std::string lower = Lower(name);
    const auto found = std::ranges::find(columns_, lower, &Column::name);
    if (found == columns_.end() || name.empty()) return std::nullopt;
    if (std::ranges::count(columns_, lower, &Column::name) > 1)
      Fail("several columns are called {}; give {}column a number", Quoted(name), shape_.dashes());
    return static_cast<size_t>(found - columns_.begin());
  }

  [[nodiscard]] size_t Find(std::string_view word) const {
    if (const std::optional<size_t> place = Named(word)) return *place;
    const int64_t number = ParseWhole(word).value_or(0);
    if (number < 1 || number > std::ssize(columns_)) FailChoice(word);
    return static_cast<size_t>(number - 1);
  }

  [[noreturn]] void FailChoice(std::string_view word) const {
    Fail("there is no column {}; give {}column a number from 1 to {}{}", Quoted(word),
         shape_.dashes(), columns_.size(),
         survey_.header == Header::kNone ? "" : ", or a name from " + Quoted(heading_.line));
  }

  [[nodiscard]] std::vector<Field> Split(std::string_view row, uint64_t line) const {
    std::vector<Field> fields = SplitFields(row, survey_.delimiter);
    while (fields.size() > columns_.size() && fields.back().text.empty()) fields.pop_back();
    if (fields.size() != columns_.size()) {
      Fail(
          "line {}: the table has {} columns, but this row has {}; fill in any missing cell, and "
          "remove any decimal comma or thousands separator",
          line, columns_.size(), fields.size());
    }
    for (const size_t i : spare_) {
      if (columns_[i].characters || !ParseWhole(fields[i].text)) continue;
      Fail("line {}: column {} has a number here but none above; choose the columns with {}column",
           line, i + 1, shape_.dashes());
    }
    return fields;
  }

  static void CheckCell(const Cell& cell) {
    if (cell.text.empty())
      Fail("line {}: a cell is empty; fill it in, or remove its row", cell.line);
    if (IsOneCell(cell.text)) return;
    Fail(
        "line {}: {} is not one plain number; write it without brackets, a decimal comma or a "
        "thousands separator",
        cell.line, Quoted(cell.text));
  }

  const Survey survey_;
  const std::vector<Column>& columns_;
  Heading heading_;
  RowShape shape_;
  bool indexed_;
  size_t index_columns_ = 0;
  Places spare_;  // Left out because they have no numbers.
  bool has_symbols_ = false;
};

}  // namespace

std::optional<std::vector<std::string>> ReadColumns(Lines lines, const Heading& heading,
                                                    RowShape shape, std::string_view chosen,
                                                    bool indexed, const TakeCell& take) {
  constexpr size_t kLongestRow = size_t{1} << 22;
  const std::string_view first = Trimmed(Lines(lines).NextRow());
  if (first.empty()) return std::nullopt;
  const bool bare = heading.line.empty() && !indexed && first[0] != '"' && !shape.fractions;
  if (bare && chosen.empty()) return std::nullopt;
  if (first.size() > kLongestRow || first.find_first_of("[{") == 0) {
    if (chosen.empty()) return std::nullopt;
    Fail("{}column needs a table with a row of up to 4 MiB on each line, and no brackets",
         shape.dashes());
  }
  Table table(lines, heading, shape, indexed);
  Places kept = chosen.empty() ? table.Unmarked() : table.Chosen(chosen);
  if (kept.empty()) return std::nullopt;
  const bool pair = shape.fractions && !chosen.empty() && kept.size() == 2;
  if (shape.fractions) table.AddSymbols(kept);
  std::vector<std::string> names = table.Read(lines, kept, take);
  if (pair) names = {"symbol", "weight"};
  return names;
}

bool NamesWeights(std::string_view name) {
  return name.starts_with("prob") || name.starts_with("freq") || name.starts_with("percent") ||
         IsOneOf(name, "p p(x) pmf count counts weight weights proportion");
}

bool NamesSymbols(std::string_view name, std::string_view beside) {
  return IsOneOf(name, "symbol symbols sym") ||
         (NamesWeights(beside) &&
          IsOneOf(name, "value values byte token char character letter level class var1 s x k"));
}

}  // namespace acref::io
