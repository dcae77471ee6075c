#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <sstream>
#include <stdexcept>

#include "results.hpp"

namespace jacobi::tune {
namespace {

// The background is clear, so every colour is a middle tone, legible on white and on black. The dashes tell
// the curves apart without colour.
constexpr const char* kInk = "#737d88";

struct Style {
  const char* kernels;
  const char* colour;
  const char* dashes;
};

constexpr std::array<Style, 4> kStyles{{{"avx512", "#2f81e0", "none"},
                                        {"avx2", "#d2691e", "8 3"},
                                        {"neon", "#a05fd0", "8 3 2 3"},
                                        {"portable", "#2a9d62", "2 3"}}};

// The plot's edges within the 800 by 420 picture.
constexpr double kLeft = 50, kRight = 758, kTop = 50, kBottom = 365;

using Curve = std::map<double, double>;  // ratio by size

// A logarithmic axis, on which the values from `least` to `most` fall between two coordinates.
struct Axis {
  double least, most;
  double from, to;

  double operator()(double value) const {
    return from + (to - from) * std::log(value / least) / std::log(most / least);
  }
  bool holds(double value) const { return least <= value && value <= most; }
};

class Canvas {
 public:
  Canvas() {
    out_.precision(4);
    out_ << R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 420" width="800" height="420" )"
         << R"(font-family="sans-serif" font-size="13" role="img">)"
         << "\n<title>Speed of jacobi_symbol over mpz_jacobi, by operand size and kernel set</title>\n";
  }

  void text(double x, double y, const char* anchor, const std::string& words, const char* colour = kInk) {
    out_ << "<text x=\"" << x << "\" y=\"" << y << "\" text-anchor=\"" << anchor << "\" fill=\"" << colour
         << "\">" << words << "</text>\n";
  }

  void rule(double x1, double y1, double x2, double y2, double opacity) {
    out_ << "<path d=\"M" << x1 << ' ' << y1 << 'L' << x2 << ' ' << y2 << "\" stroke=\"" << kInk
         << "\" opacity=\"" << opacity << "\"/>\n";
  }

  void curve(const std::vector<std::array<double, 2>>& points, const Style& style) {
    out_ << R"(<polyline fill="none" stroke-width="2" stroke=")" << style.colour << "\" stroke-dasharray=\""
         << style.dashes << "\" points=\"";
    for (const auto& [x, y] : points) out_ << x << ',' << y << ' ';
    out_ << "\"/>\n";
    for (const auto& [x, y] : points) {
      out_ << "<circle cx=\"" << x << "\" cy=\"" << y << R"(" r="2.5" fill=")" << style.colour << "\"/>\n";
    }
  }

  std::string finished() const { return out_.str() + "</svg>\n"; }

 private:
  std::ostringstream out_;
};

std::string with_commas(long number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

void draw_grid(Canvas& canvas, const Axis& x, const Axis& y) {
  for (long limbs = 1; static_cast<double>(limbs) <= x.most; limbs *= 4) {
    const auto size = static_cast<double>(limbs);
    if (!x.holds(size)) continue;
    canvas.rule(x(size), kTop, x(size), kBottom, 0.25);
    canvas.text(x(size), kBottom + 19, "middle", with_commas(limbs));
  }
  for (const char* label :
       {"0.25", "0.5", "1", "1.5", "2", "3", "4", "6", "8", "10", "15", "20", "30", "50"}) {
    const double ratio = std::stod(label);
    if (!y.holds(ratio)) continue;
    canvas.rule(kLeft, y(ratio), kRight, y(ratio), ratio == 1 ? 1 : 0.25);
    canvas.text(kLeft - 7, y(ratio) + 4, "end", std::string(label) + "&#215;");
  }
  canvas.text(kRight - 6, y(1) + 16, "end", "GMP");
  canvas.text(kLeft, kTop - 20, "start", "Speed of jacobi_symbol over mpz_jacobi");
  canvas.text((kLeft + kRight) / 2, kBottom + 43, "middle", "Size of each operand, in 64-bit limbs");
}

}  // namespace

std::string to_svg(const std::vector<Result>& results) {
  std::map<std::string, Curve> curves;
  for (const Result& result : results) {
    if (result.suite != "symbol" || result.peer != "mpz_jacobi") continue;
    curves[result.kernels][static_cast<double>(result.limbs)] = result.ratio();
  }
  if (curves.empty())
    throw std::runtime_error("nothing to draw: there is no result of the symbol suite against GMP");

  // The axes always hold a ratio of 1 and a range of sizes, and leave some room around the curves.
  const double first_size = curves.begin()->second.begin()->first;
  Axis x{first_size, 4 * first_size, kLeft, kRight};
  Axis y{0.8, 2, kBottom, kTop};
  for (const auto& [kernels, curve] : curves) {
    for (const auto& [size, ratio] : curve) {
      x.least = std::min(x.least, size);
      x.most = std::max(x.most, size);
      y.least = std::min(y.least, ratio / 1.1);
      y.most = std::max(y.most, ratio * 1.1);
    }
  }

  Canvas canvas;
  draw_grid(canvas, x, y);
  double legend = kRight - 105 * static_cast<double>(curves.size());
  for (const Style& style : kStyles) {
    if (!curves.contains(style.kernels)) continue;
    std::vector<std::array<double, 2>> points;
    for (const auto& [size, ratio] : curves[style.kernels]) points.push_back({x(size), y(ratio)});
    canvas.curve(points, style);
    canvas.curve({{legend + 12, kTop - 24}, {legend + 44, kTop - 24}}, style);
    canvas.text(legend + 52, kTop - 20, "start", style.kernels, style.colour);
    legend += 105;
  }
  return canvas.finished();
}

}  // namespace jacobi::tune
