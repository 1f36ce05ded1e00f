// Internal. The lines of a text, and the fields of a line.
#ifndef ACREF_IO_NUMBERS_LINES_H_
#define ACREF_IO_NUMBERS_LINES_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace acref::io {

inline constexpr std::string_view kBlank = " \t,;\"\f\v\x1A";  // 1A ends a DOS file.
inline constexpr std::string_view kEmptyCell = "\"\"";         // As pandas writes a missing value.

// How many rows decide what a file's columns are. Later rows are held to that.
inline constexpr size_t kSampleRows = 1000;

inline bool IsDigit(char c) { return c >= '0' && c <= '9'; }
inline bool IsLetter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
bool AllDigits(std::string_view text);
std::string Lower(std::string_view text);
std::string_view Trimmed(std::string_view text);

// Whether `word` is in `list`, which has a space between its words.
bool IsOneOf(std::string_view word, std::string_view list);

// Such as #N/A or #DIV/0!, in any language.
bool IsSpreadsheetError(std::string_view cell);
bool IsComment(std::string_view line);

// A place in a text, which must outlive it. Copy it to look ahead.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  // The next line that is not blank, or an empty one at the end.
  std::string_view Next();
  // The same, without comments.
  std::string_view NextRow();

  [[nodiscard]] uint64_t number() const { return number_; }

 private:
  std::string_view rest_;
  uint64_t number_ = 0;
};

struct Field {
  std::string_view text;  // Without its quotes, and the spaces around it.
  bool quoted = false;
};

// A tab, a semicolon or a comma, whichever of these is the first that the line has outside quotes.
// Otherwise a space, which stands for any run of spaces.
char DelimiterOf(std::string_view line);

// Stops after some millions, since a longer line is a list and no row of a table.
std::vector<Field> SplitFields(std::string_view line, char delimiter);

}  // namespace acref::io

#endif  // ACREF_IO_NUMBERS_LINES_H_
