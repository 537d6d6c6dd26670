#pragma once

#include <vector>

#include "exchange/lines.hpp"
#include "exchange/scanner.hpp"
#include "exchange/workspace.hpp"

namespace stepgraph::exchange {

/// Parses instances that are written exactly as the standard says, with no comment and no line break inside a token.
/// It gives up on anything else without a word, and the lenient parser takes that instance.
class FastParser {
 public:
  FastParser(Workspace& workspace, ScanFunction scan) : workspace_(workspace), scan_(scan) {}

  /// Scans a stretch of a padded text. Instances that reach past it are given up on.
  void start(const char* begin, const char* end);

  /// Parses instances from `place` on, and returns where the first one that it cannot take begins.
  const char* parse_instances(const char* place, Lines& lines, Harvest& harvest);

 private:
  // Each returns where it ended, or null.
  const char* parse_entity_instance(const char* p);
  const char* parse_record(const char* p);
  const char* parse_parameter_list(const char* p, int depth);
  const char* parse_parameter(const char* p, int depth);
  const char* parse_number(const char* p);
  const char* parse_string(const char* p);
  const char* parse_typed_parameter(const char* p, int depth);
  const char* parse_name(const char* p, std::uint64_t& id) const;

  const char* next_marked(const std::vector<std::uint64_t>& marks, const char* p) const;

  Workspace& workspace_;
  ScanFunction scan_;
  const char* begin_ = nullptr;
  const char* end_ = nullptr;
  std::vector<std::uint64_t> token_ends_;
  std::vector<std::uint64_t> string_stops_;
  Lines lines_;
  Harvest* harvest_ = nullptr;
};

}  // namespace stepgraph::exchange
