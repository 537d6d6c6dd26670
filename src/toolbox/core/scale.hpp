#pragma once

namespace stepgraph::toolbox::detail {

/// The factors that turn a file's numbers into millimetres and degrees.
struct Scale {
  double length = 1;
  double angle = 1;
};

}  // namespace stepgraph::toolbox::detail
