// Internal. Drawings for a page. They are kWidth units wide, and take their colours from the
// classes that html.cc styles.
#ifndef ACREF_IO_HTML_SVG_H_
#define ACREF_IO_HTML_SVG_H_

#include <string>
#include <vector>

#include "io/html/html.h"

namespace acref::html {

inline constexpr double kWidth = 960;

struct Point {
  double x = 0;
  double y = 0;
};

Html Line(const char* style, Point from, Point to);
Html Box(const char* style, Point corner, Point size, const std::string& tooltip);
Html Polygon(const char* style, const std::vector<Point>& corners);
// `anchor` is "start", "middle" or "end".
Html Label(Point at, const char* anchor, const std::string& text, const char* style = "");

// `description` is for those who cannot see it.
Html Drawing(double height, const std::string& description, const Html& shapes);

// One line through `points`, which are finite, on axes that include 0. The x ticks are whole.
Html Plot(const std::vector<Point>& points, const std::string& x_name, const std::string& y_name);

}  // namespace acref::html

#endif  // ACREF_IO_HTML_SVG_H_
