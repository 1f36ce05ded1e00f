// Internal. Watches the cells of a file go by, and refuses it if they could be read in another
// way: with decimal commas, with thousands separators, or with a column of row numbers.
#ifndef ACREF_IO_NUMBERS_DOUBTS_H_
#define ACREF_IO_NUMBERS_DOUBTS_H_

#include <cstdint>
#include <string_view>

#include "io/numbers/rows.h"

namespace acref::io {

class Doubts {
 public:
  // `settled` says that the columns are known to be columns, and all of them data.
  Doubts(RowShape shape, size_t header_cells, bool settled)
      : shape_(shape), header_cells_(header_cells), settled_(settled) {}

  // Says that the file has this joint somewhere, as its header may show.
  void Expect(Joint joint) { joints_ |= 1U << static_cast<int>(joint); }
  void Add(const Cell& cell);
  void EndRow();
  void Finish() const;

 private:
  // Cells in a row that one kind of joint links, and that might therefore be a single number.
  struct Run {
    Cell first;
    std::string_view last;
    size_t cells = 0;
    bool thousands = false;  // So far like 12,345,678.
  };

  void Extend(Run& run, const Cell& cell, Joint link);
  void Close(const Run& run, Joint link);
  void CheckSeparators() const;
  void CheckColumn() const;
  void CheckIndex() const;
  [[nodiscard]] bool Saw(Joint joint) const {
    return (joints_ >> static_cast<int>(joint) & 1) != 0;
  }

  RowShape shape_;
  size_t header_cells_;
  bool settled_;
  unsigned joints_ = 0;  // A bit for each kind seen.
  Run commas_;
  Run spaces_;

  // The first of each kind, as in 1,5 and 1,234 and 1 234 and 1.000. Empty if there is none.
  Cell decimal_comma_;
  Cell comma_thousands_;
  Cell space_thousands_;
  Cell point_thousands_;
  bool saw_plain_ = false;  // A number without a point.

  Cell row_first_;
  size_t row_cells_ = 0;
  uint64_t rows_ = 0;
  uint64_t single_rows_ = 0;     // Of one cell.
  uint64_t joined_rows_ = 0;     // Of several cells that also read as one number.
  uint64_t thousands_rows_ = 0;  // Those of them that are like 1,234.

  bool counts_up_ = true;  // So far, each row starts with its number.
  int64_t first_index_ = 0;
  uint64_t first_line_ = 0;
  size_t first_row_cells_ = 0;
};

}  // namespace acref::io

#endif  // ACREF_IO_NUMBERS_DOUBTS_H_
