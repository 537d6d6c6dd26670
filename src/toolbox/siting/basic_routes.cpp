#include "toolbox/siting/basic_routes.hpp"

#include <array>
#include <complex>
#include <functional>

namespace stepgraph::toolbox::detail::siting {
namespace {

using std::numbers::pi;

// Integrates from zero to `end` by the rule of Gauss and Legendre, with five points in each panel.
template <class Function>
auto integral_of(const Function& function, double end, int panels) {
  static constexpr std::array<std::pair<double, double>, 5> points_and_weights{
      {{-0.906179845938664, 0.23692688505618908},
       {-0.5384693101056831, 0.47862867049936647},
       {0, 0.5688888888888889},
       {0.5384693101056831, 0.47862867049936647},
       {0.906179845938664, 0.23692688505618908}}};
  const double half_width = end / panels / 2;
  decltype(function(end)) total{};
  for (int panel = 0; panel < panels; ++panel) {
    for (const auto& [point, weight] : points_and_weights)
      total += weight * function((2 * panel + 1 + point) * half_width);
  }
  return total * half_width;
}

// The coefficients start with the constant one.
double polynomial_at(const std::vector<double>& coefficients, double x) {
  double value = 0;
  for (std::size_t i = coefficients.size(); i > 0; --i) value = value * x + coefficients[i - 1];
  return value;
}

std::vector<double> derivative_of(const std::vector<double>& coefficients) {
  std::vector<double> derivative;
  for (std::size_t power = 1; power < coefficients.size(); ++power)
    derivative.push_back(static_cast<double>(power) * coefficients[power]);
  return derivative;
}

/// A route whose parameter is in proportion to the distance.
class EvenRoute : public Route {
 public:
  explicit EvenRoute(double length_of_unit) : length_of_unit_(length_of_unit) {}

  double distance_at(double parameter) const override { return parameter * length_of_unit_; }
  double parameter_at(double distance) const override { return distance / length_of_unit_; }

 private:
  double length_of_unit_;
};

class StraightRoute final : public EvenRoute {
 public:
  StraightRoute(const Vector& start, const Vector& step)
      : EvenRoute(length_of(step)), frame_(upright_frame(start, step)) {}

  Placement at(double distance) const override { return frame_ * Placement::at({distance, 0, 0}); }

 private:
  Placement frame_;
};

class CircularRoute final : public EvenRoute {
 public:
  CircularRoute(const Placement& frame, double radius, double radians_in_unit)
      : EvenRoute(radius * radians_in_unit), frame_(frame), radius_(radius) {}

  Placement at(double distance) const override {
    const double cosine = std::cos(distance / radius_);
    const double sine = std::sin(distance / radius_);
    return upright_frame(frame_ * Vector{radius_ * cosine, radius_ * sine}, direction_in(frame_, {-sine, cosine}));
  }
  std::optional<double> period() const override { return 2 * pi * radius_; }

 private:
  Placement frame_;
  double radius_;
};

/// A route whose length has no closed form.
class UnevenRoute final : public Route {
 public:
  struct Formula {
    /// Both are functions of the parameter.
    std::function<Vector(double)> point;
    std::function<Vector(double)> velocity;
    /// After this much of the parameter it repeats itself.
    std::optional<double> round;
  };

  UnevenRoute(const Ref& curve, Formula formula)
      : curve_(curve), frame_(required_frame(curve, "position")), formula_(std::move(formula)) {}

  Placement at(double distance) const override {
    const double parameter = parameter_at(distance);
    return upright_frame(frame_ * formula_.point(parameter), direction_in(frame_, formula_.velocity(parameter)));
  }

  std::optional<double> period() const override {
    if (!formula_.round) return std::nullopt;
    return distance_at(*formula_.round);
  }

  double distance_at(double parameter) const override {
    constexpr int panels = 64;
    return integral_of([&](double passed) { return speed_at(passed); }, parameter, panels);
  }

  // This is Newton's method. The distance grows with the parameter, so a step that leaves the bracket is halved
  // instead.
  double parameter_at(double distance) const override {
    constexpr int most_steps = 100;
    const double precision = 1e-9 + 1e-13 * std::abs(distance);
    double low = -HUGE_VAL;
    double high = HUGE_VAL;
    double parameter = 0;
    for (int i = 0; i < most_steps; ++i) {
      const double missing = distance - distance_at(parameter);
      if (std::abs(missing) <= precision) return parameter;
      if (missing > 0) {
        low = parameter;
      } else {
        high = parameter;
      }
      const double speed = speed_at(parameter);
      parameter += speed > 0 ? missing / speed : std::copysign(1.0, missing);
      if (parameter <= low || parameter >= high) parameter = (low + high) / 2;
    }
    throw Unworkable(curve_, "has a length that cannot be measured");
  }

 private:
  double speed_at(double parameter) const { return length_of(formula_.velocity(parameter)); }

  Ref curve_;
  Placement frame_;
  Formula formula_;
};

/// The curvature of a spiral: a polynomial of the distance, and a wave.
struct CurvatureLaw {
  std::vector<double> polynomial;
  double cosine = 0;
  double sine = 0;
  /// This is in radians for each millimetre.
  double frequency = 1;

  double at(double distance) const {
    return polynomial_at(polynomial, distance) + cosine * std::cos(frequency * distance) +
           sine * std::sin(frequency * distance);
  }
};

class SpiralRoute final : public EvenRoute {
 public:
  SpiralRoute(const Ref& spiral, CurvatureLaw law, double length_of_unit)
      : EvenRoute(length_of_unit), spiral_(spiral), frame_(required_frame(spiral, "position")), law_(std::move(law)) {
    for (const double coefficient : law_.polynomial)
      heading_polynomial_.push_back(coefficient / static_cast<double>(heading_polynomial_.size()));
  }

  Placement at(double distance) const override {
    const auto direction_at = [&](double passed) { return std::polar(1.0, heading_at(passed)); };
    const std::complex<double> point = integral_of(direction_at, distance, panels_up_to(distance));
    const std::complex<double> forward = direction_at(distance);
    return upright_frame(frame_ * Vector{point.real(), point.imag()},
                         direction_in(frame_, {forward.real(), forward.imag()}));
  }

  double curvature_at(double distance) const override { return law_.at(distance); }

 private:
  double heading_at(double distance) const {
    const double phase = law_.frequency * distance;
    return polynomial_at(heading_polynomial_, distance) +
           (law_.cosine * std::sin(phase) + law_.sine * (1 - std::cos(phase))) / law_.frequency;
  }

  // The more it turns on the way, the finer the integral must be.
  int panels_up_to(double distance) const {
    constexpr int least_panels = 16;
    constexpr double panels_in_a_radian = 8;
    constexpr double most_radians = 1000;
    const double turning =
        std::abs(integral_of([&](double passed) { return std::abs(law_.at(passed)); }, distance, least_panels));
    if (std::isnan(turning) || turning > most_radians) throw Unworkable(spiral_, "winds too tightly to be followed");
    return least_panels + static_cast<int>(turning * panels_in_a_radian);
  }

  Ref spiral_;
  Placement frame_;
  CurvatureLaw law_;
  std::vector<double> heading_polynomial_{0};
};

// A spiral states each term as a length, whose sign is the side that it bends to. An absent term adds nothing.
double coefficient_of(const Ref& spiral, std::string_view term, std::size_t power) {
  const double length = spiral.number(term).value_or(0) * ifc_scale(spiral.file()).length;
  if (length == 0) return 0;
  return std::copysign(std::pow(std::abs(length), -static_cast<double>(power + 1)), length);
}

std::vector<double> coefficients_in(const Ref& curve, std::string_view attribute) {
  std::vector<double> coefficients;
  for (const model::Value value : elements_of(curve.value(attribute))) {
    const std::optional<double> number = number_of(value);
    if (!number) throw Unworkable(curve, "has a coefficient that is no number");
    coefficients.push_back(*number * ifc_scale(curve.file()).length);
  }
  return coefficients;
}

double radius_in(const Ref& conic, std::string_view attribute) {
  const double radius = required_number(conic, attribute) * ifc_scale(conic.file()).length;
  if (radius <= 0) throw Unworkable(conic, fmt::format("has a {} that is not positive", attribute));
  return radius;
}

}  // namespace

RoutePointer straight_route(const Vector& start, const Vector& step) {
  return std::make_shared<StraightRoute>(start, step);
}

RoutePointer circular_route(const Placement& frame, double radius, double radians_in_unit) {
  return std::make_shared<CircularRoute>(frame, radius, radians_in_unit);
}

RoutePointer read_line(const Ref& line) {
  const double scale = ifc_scale(line.file()).length;
  const Ref vector = required(line, "dir");
  const std::optional<Vector> forward = normalised(vector_of(vector["orientation"].value("directionratios"), 1));
  const double magnitude = required_number(vector, "magnitude");
  if (!forward || magnitude <= 0) throw Unworkable(vector, "points nowhere");
  return straight_route(point_of(required(line, "pnt"), scale), scaled(*forward, magnitude * scale));
}

RoutePointer read_conic(const Ref& conic) {
  const double radians_in_unit = ifc_scale(conic.file()).angle / degrees_in_a_radian;
  if (conic.is("ifccircle"))
    return circular_route(required_frame(conic, "position"), radius_in(conic, "radius"), radians_in_unit);
  const double x_radius = radius_in(conic, "semiaxis1");
  const double y_radius = radius_in(conic, "semiaxis2");
  const auto point = [=](double angle) {
    return Vector{x_radius * std::cos(angle * radians_in_unit), y_radius * std::sin(angle * radians_in_unit)};
  };
  const double round = 2 * pi / radians_in_unit;
  const auto velocity = [=](double angle) { return scaled(point(angle + round / 4), radians_in_unit); };
  return std::make_shared<UnevenRoute>(conic, UnevenRoute::Formula{point, velocity, round});
}

RoutePointer read_polynomial(const Ref& curve) {
  using Coefficients = std::vector<double>;
  const auto function_of = [](const Coefficients& x, const Coefficients& y, const Coefficients& z) {
    return [=](double parameter) {
      return Vector{polynomial_at(x, parameter), polynomial_at(y, parameter), polynomial_at(z, parameter)};
    };
  };
  const Coefficients x = coefficients_in(curve, "coefficientsx");
  const Coefficients y = coefficients_in(curve, "coefficientsy");
  const Coefficients z = coefficients_in(curve, "coefficientsz");
  return std::make_shared<UnevenRoute>(
      curve,
      UnevenRoute::Formula{function_of(x, y, z), function_of(derivative_of(x), derivative_of(y), derivative_of(z))});
}

RoutePointer read_spiral(const Ref& spiral, std::optional<double> segment_length) {
  static constexpr std::array<std::string_view, 8> terms{"constantterm", "linearterm",  "quadraticterm", "cubicterm",
                                                         "quarticterm",  "quinticterm", "sexticterm",    "septicterm"};
  const double scale = ifc_scale(spiral.file()).length;
  CurvatureLaw law;
  if (spiral.is("ifcclothoid")) {
    const double constant = required_number(spiral, "clothoidconstant") * scale;
    law.polynomial = {0, coefficient_of(spiral, "clothoidconstant", 1)};
    return std::make_shared<SpiralRoute>(spiral, law, constant == 0 ? scale : std::abs(constant) * std::sqrt(pi));
  }
  for (const std::string_view term : terms)
    law.polynomial.push_back(coefficient_of(spiral, term, law.polynomial.size()));
  if (spiral.is_any_of({"ifcsinespiral", "ifccosinespiral"})) {
    if (!segment_length) throw Unworkable(spiral, "has a shape only as the parent of a curve segment");
    law.cosine = coefficient_of(spiral, "cosineterm", 0);
    law.sine = coefficient_of(spiral, "sineterm", 0);
    // A segment spans a whole wave of the sine, or half a wave of the cosine.
    if (*segment_length > 0) law.frequency = (spiral.is("ifcsinespiral") ? 2 * pi : pi) / *segment_length;
  }
  return std::make_shared<SpiralRoute>(spiral, law, scale);
}

}  // namespace stepgraph::toolbox::detail::siting
