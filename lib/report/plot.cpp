// A barcode and its persistence diagram, side by side in one SVG picture.
#include "graph/filtration.hpp"
#include "report/bars.hpp"
#include "report/results.hpp"
#include "report/scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace sglmy::detail {
namespace {

/// Okabe and Ito's colours, which readers with any colour vision tell apart.
const char* degree_colour(int p) {
  constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};
  return colours[static_cast<std::size_t>(p) % colours.size()];
}

/// Lengths are in pixels. No text in it comes from a name, so none needs escaping.
class BarcodePlot {
 public:
  explicit BarcodePlot(const Barcode& barcode)
      : barcode_(barcode), scale_(barcode), ticks_(scale_.ticks(static_cast<std::size_t>(side / letter))) {
    const Filtration& filtration = barcode.filtration();
    const bool dates = Filtrations::values(filtration).back().is_date();
    unit_ = dates ? "date, UTC" : name_of(filtration.by());
    std::size_t longest = 5;
    for (const auto& tick : ticks_) longest = std::max(longest, tick.label.size());
    overhang_ = letter * static_cast<double>(longest) / 2;
    bars_left_ = std::max(50.0, overhang_ + 10);
    diagram_left_ = bars_left_ + side + beyond + 60 + 2 * overhang_;
  }

  std::string svg() {
    const std::string title = fmt::format("Barcode {} {}", order_text(barcode_.filtration().by()),
                                          convention_text(barcode_.ring().name(), barcode_.regular()));
    text(bars_left_, 24, title, R"(font-size="15")");
    const double bottom = std::max(draw_barcode(), draw_diagram());
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" )"
        R"(font-family="Helvetica, Arial, sans-serif" font-size="11" fill="#222">)"
        "\n<title>{2}</title>\n"
        R"(<rect width="100%" height="100%" fill="white"/>)"
        "\n{3}</svg>\n",
        diagram_left_ + side + beyond + std::max(overhang_, 20.0), bottom + 50, title, body_);
  }

 private:
  static constexpr double side = 380;   // the length of the scale
  static constexpr double inset = 8;    // from an axis to the start of the scale
  static constexpr double beyond = 30;  // from the end of the scale to "never"
  static constexpr double top = 44;
  static constexpr double letter = 6.5;

  [[nodiscard]] double offset(std::optional<std::uint32_t> level) const {
    return level ? inset + side * scale_.place(*level) : side + beyond;
  }

  void text(double x, double y, std::string_view words, std::string_view style = "") {
    body_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, style, words);
  }
  void stroke(std::string_view path, std::string_view colour, double width = 1, std::string_view style = "") {
    body_ += fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{:.2f}\" {}/>\n", path,
                         colour, width, style);
  }
  static std::string segment(double x, double y, double to_x, double to_y) {
    return fmt::format("M{:.1f} {:.2f}L{:.1f} {:.2f}", x, y, to_x, to_y);
  }

  /// With a grid line from the top of the panel at each tick.
  void draw_lower_axis(double left, double bottom, const std::string& name) {
    for (const auto& [place, label] : ticks_) {
      const double x = left + inset + side * place;
      stroke(segment(x, top, x, bottom + 4), "#000", 1, R"(opacity="0.12")");
      text(x, bottom + 17, label, R"(text-anchor="middle")");
    }
    stroke(segment(left, bottom, left + side + beyond, bottom), "#222");
    text(left + (side + beyond) / 2, bottom + 36, name, R"(text-anchor="middle" font-size="12")");
  }

  /// A line, which is at least a dot.
  [[nodiscard]] std::string bar_segment(const Bar& bar, double y) const {
    const double from = bars_left_ + offset(bar.birth);
    return segment(from, y, std::max(bars_left_ + offset(bar.death), from + 1.5), y);
  }

  /// The longest bars get a row and a label each. The others, by birth, share a band. Returns its lower edge.
  double draw_bars(int p, double y) {
    constexpr double row = 13;
    constexpr double widest_band = 150;
    const std::vector<Bar>& bars = barcode_.bars(p);
    const std::size_t labelled = bars.size() <= 12 ? bars.size() : 5;
    std::string heading = bars_heading(static_cast<std::size_t>(p), bars);
    text(bars_left_, y + 14, heading,
         fmt::format(R"(font-size="12" font-weight="bold" fill="{}")", degree_colour(p)));
    y += 21;
    for (std::size_t i = 0; i < labelled; ++i, y += row) {
      text(bars_left_, y + row / 2 + 3.5, fmt::format("{}:{}", p, i + 1),
           R"(text-anchor="end" font-size="10")");
      stroke(bar_segment(bars[i], y + row / 2), degree_colour(p), 5);
      if (!bars[i].death)
        body_ += fmt::format("<path d=\"M{:.1f} {:.1f}v11l8 -5.5z\" fill=\"{}\"/>\n",
                             bars_left_ + offset({}) - 1, y + 1, degree_colour(p));
    }
    if (labelled == bars.size()) return y + 6;

    std::vector<Bar> rest(bars.begin() + static_cast<std::ptrdiff_t>(labelled), bars.end());
    std::ranges::stable_sort(rest, {}, &Bar::birth);
    text(bars_left_ + inset, y + 11, fmt::format("the other {}, by birth", rest.size()),
         R"(font-size="10" fill="#666")");
    y += 17;
    const double pitch = std::min(4.0, widest_band / static_cast<double>(rest.size()));
    std::string path;
    for (const Bar& bar : rest) path += bar_segment(bar, y += pitch) + '\n';
    stroke(path, degree_colour(p), std::max(0.4, pitch * 0.7));
    return y + 8;
  }

  double draw_barcode() {
    double y = top;
    for (int p = 0; p <= barcode_.max_degree(); ++p) y = draw_bars(p, y);
    draw_lower_axis(bars_left_, y + 4, unit_);
    return y + 4;
  }

  /// Bars that fall on one pixel are one point, with their number beside it where there is room for that.
  void draw_points(int p, double bottom, bool crowded) {
    std::map<std::pair<long, long>, std::size_t> points;
    for (const Bar& bar : barcode_.bars(p))
      ++points[{std::lround(diagram_left_ + offset(bar.birth)), std::lround(bottom - offset(bar.death))}];
    const double radius = !crowded ? 4.5 - 0.7 * std::min(p, 3) : points.size() < 500 ? 2.5 : 1.7;
    body_ += fmt::format("<g fill=\"{}\" fill-opacity=\"{}\">\n", degree_colour(p), crowded ? 0.55 : 0.85);
    for (const auto& [point, count] : points) {
      body_ += fmt::format("<circle cx=\"{}\" cy=\"{}\" r=\"{:.1f}\"/>\n", point.first, point.second, radius);
      if (count > 1 && points.size() <= 20)
        text(static_cast<double>(point.first + 6), static_cast<double>(point.second - 5),
             fmt::format("×{}", count), R"(fill-opacity="1")");
    }
    body_ += "</g>\n";
  }

  double draw_diagram() {
    const double left = diagram_left_;
    const double bottom = top + side + beyond;
    draw_lower_axis(left, bottom, fmt::format("birth ({})", unit_));
    for (const auto& [place, label] : ticks_) {
      const double y = bottom - inset - side * place;
      stroke(segment(left - 4, y, left + side + beyond, y), "#000", 1, R"(opacity="0.12")");
      text(left - 7, y + 4, label, R"(text-anchor="end")");
    }
    stroke(segment(left, top, left, bottom), "#222");
    stroke(segment(left, bottom, left + inset + side, bottom - inset - side), "#888");
    stroke(segment(left, top, left + side + beyond, top), "#888", 1, R"(stroke-dasharray="4 3")");
    text(left - 7, top + 4, "never", R"(text-anchor="end")");
    text(0, 0, fmt::format("death ({})", unit_),
         fmt::format(
             "text-anchor=\"middle\" font-size=\"12\" transform=\"translate({:.1f} {:.1f}) rotate(-90)\"",
             left - 2 * overhang_ - 16, (top + bottom) / 2));

    std::vector<int> degrees;
    std::size_t count = 0;
    for (int p = 0; p <= barcode_.max_degree(); ++p) {
      if (!barcode_.bars(p).empty()) degrees.push_back(p);
      count += barcode_.bars(p).size();
    }
    // No point lies below the diagonal, so the legend goes there.
    double y = bottom - 16 * static_cast<double>(degrees.size());
    for (const int p : degrees) {
      draw_points(p, bottom, count > 100);
      body_ += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"4\" fill=\"{}\"/>\n", left + side - 45,
                           y - 4, degree_colour(p));
      text(left + side - 36, y, fmt::format("degree {}", p));
      y += 16;
    }
    return bottom;
  }

  const Barcode& barcode_;
  Scale scale_;
  std::vector<Scale::Tick> ticks_;
  std::string unit_;
  double overhang_;  // half of the widest label of a tick
  double bars_left_;
  double diagram_left_;
  std::string body_;
};

}  // namespace

std::string barcode_svg(const Barcode& barcode) { return BarcodePlot(barcode).svg(); }

}  // namespace sglmy::detail
