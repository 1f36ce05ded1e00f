// Internal. Builds self-contained pages: no script, and nothing to fetch. Any string becomes text,
// so a foreign coder's name or output cannot become markup.
#ifndef ACREF_IO_HTML_HTML_H_
#define ACREF_IO_HTML_HTML_H_

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace acref::html {

class Html;
using Attributes = std::initializer_list<std::pair<const char*, std::string>>;

// `name` and the attributes' names are the caller's own literals; the values are escaped.
Html Tag(const char* name, Attributes attributes, const Html& content);
Html Tag(const char* name, const Html& content);

// A piece of a page.
class Html {
 public:
  Html() = default;
  // Implicit, so that text is the easy thing to pass. Control characters and bytes that are not
  // UTF-8 are shown as \xNN.
  Html(std::string_view text);                                     // NOLINT(*-explicit-*)
  Html(const std::string& text) : Html(std::string_view(text)) {}  // NOLINT(*-explicit-*)
  Html(const char* text) : Html(std::string_view(text)) {}         // NOLINT(*-explicit-*)

  Html& operator+=(const Html& more) {
    markup_ += more.markup_;
    return *this;
  }
  friend Html operator+(Html first, const Html& second) { return std::move(first += second); }

  [[nodiscard]] const std::string& markup() const { return markup_; }

 private:
  friend Html Tag(const char* name, Attributes attributes, const Html& content);

  std::string markup_;
};

struct Column {
  std::string title;
  const char* style = "";  // Any of "number" (aligned right), "code" and "whole" (never wrapped).
};

using Row = std::vector<Html>;

Html Grid(const std::vector<Column>& columns, const std::vector<Row>& rows);

// Names and values, side by side.
Html Facts(const std::vector<std::pair<std::string, Html>>& facts);

// A whole file, with `title` as its heading. It styles h2, h3, p, pre, code and details, and the
// classes "good", "bad" and "quiet".
std::string Page(std::string_view title, const Html& body);

}  // namespace acref::html

#endif  // ACREF_IO_HTML_HTML_H_
