#include "io/html/svg.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace acref::html {
namespace {

std::string Units(double value) { return fmt::format("{:.1f}", value); }

std::string Path(const std::vector<Point>& points) {
  std::string path;
  for (const Point point : points) path += fmt::format("{:.1f},{:.1f} ", point.x, point.y);
  return path;
}

// Maps values to a drawing's units, with ticks at 1, 2 or 5 times a power of ten.
class Axis {
 public:
  Axis(double least, double most, double finest, Point ends) : ends_(ends) {
    const double rough = std::max((most - least) / 8, finest);
    const double power = std::pow(10, std::floor(std::log10(rough)));
    for (const double factor : {10, 5, 2, 1})
      step_ = factor * power >= rough ? factor * power : step_;
    first_ = static_cast<int>(std::floor(least / step_));
    last_ = std::max(first_ + 1, static_cast<int>(std::ceil(most / step_)));
  }

  [[nodiscard]] double Place(double value) const {
    return ends_.x + ((ends_.y - ends_.x) * ((value / step_) - first_) / (last_ - first_));
  }

  template <class Draw>
  void ForEachTick(const Draw& draw) const {
    for (int i = first_; i <= last_; ++i) draw(Place(i * step_), fmt::format("{:.10g}", i * step_));
  }

 private:
  Point ends_;
  double step_ = 1;
  int first_ = 0;
  int last_ = 1;
};

}  // namespace

Html Line(const char* style, Point from, Point to) {
  return Tag("polyline", {{"class", style}, {"points", Path({from, to})}}, {});
}

Html Box(const char* style, Point corner, Point size, const std::string& tooltip) {
  return Tag("rect",
             {{"class", style},
              {"x", Units(corner.x)},
              {"y", Units(corner.y)},
              {"width", Units(size.x)},
              {"height", Units(size.y)}},
             tooltip.empty() ? Html() : Tag("title", tooltip));
}

Html Polygon(const char* style, const std::vector<Point>& corners) {
  return Tag("polygon", {{"class", style}, {"points", Path(corners)}}, {});
}

Html Label(Point at, const char* anchor, const std::string& text, const char* style) {
  return Tag("text",
             {{"class", style}, {"x", Units(at.x)}, {"y", Units(at.y)}, {"text-anchor", anchor}},
             text);
}

Html Drawing(double height, const std::string& description, const Html& shapes) {
  const std::string frame = fmt::format("0 0 {} {}", kWidth, height);
  return Tag(
      "div", {{"class", "scroll"}},
      Tag("svg", {{"viewBox", frame}, {"role", "img"}, {"aria-label", description}}, shapes));
}

Html Plot(const std::vector<Point>& points, const std::string& x_name, const std::string& y_name) {
  constexpr double kHeight = 340;
  constexpr Point kNear = {70, kHeight - 50};
  constexpr Point kFar = {kWidth - 40, 30};
  Point least;
  Point most;
  for (const Point point : points) {
    least = {std::min(least.x, point.x), std::min(least.y, point.y)};
    most = {std::max(most.x, point.x), std::max(most.y, point.y)};
  }
  const Axis across(least.x, most.x, 1, {kNear.x, kFar.x});
  const Axis up(least.y, most.y, 1e-6, {kNear.y, kFar.y});
  Html shapes = Label({(kNear.x + kFar.x) / 2, kHeight - 8}, "middle", x_name) +
                Label({kNear.x, 16}, "start", y_name);
  across.ForEachTick([&](double x, const std::string& text) {
    shapes +=
        Line("rule", {x, kNear.y}, {x, kNear.y + 5}) + Label({x, kNear.y + 20}, "middle", text);
  });
  up.ForEachTick([&](double y, const std::string& text) {
    shapes += Line("rule", {kNear.x, y}, {kFar.x, y}) + Label({kNear.x - 8, y + 4}, "end", text);
  });
  std::vector<Point> placed;
  placed.reserve(points.size());
  for (const Point point : points) placed.push_back({across.Place(point.x), up.Place(point.y)});
  shapes += Tag("polyline", {{"class", "line"}, {"points", Path(placed)}}, {});
  return Drawing(kHeight, y_name + " against " + x_name, shapes);
}

}  // namespace acref::html
