#pragma once

// Part 21 (ISO 10303-21), in and out.

#include <memory>
#include <string>

#include "base/bytes.hpp"
#include "base/log.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "model/model.hpp"

namespace stepgraph::exchange {

struct ReadOptions {
  /// Of the bytes in strings. Empty to detect it.
  std::string encoding;
  unsigned threads = 0;
  base::Progress progress;
  /// Small enough that a chunk and its marks stay in a core's cache. Neither this nor the next changes the result.
  std::size_t chunk_size = std::size_t{256} << 10;
  bool lenient_only = false;
  /// Passes over the data to the signatures.
  bool interface_only = false;
};

/// Whether it may stand after the `#` or `@` of an instance's or a constant's name.
constexpr bool is_name_character(char c) { return base::is_word(c) || c == '-'; }

/// Whether text that extends ASCII starts like Part 21, perhaps after a few lines of something else.
bool looks_like_part21(std::string_view text);

/// Reads all that can be read, and logs the rest. The model has a complete header, no schema yet, and no need of
/// `text`.
std::unique_ptr<model::Model> read_part21(const base::Bytes& text, const ReadOptions& options, base::Log& log);

/// Writes text that keeps to edition 2's grammar and alphabet, or with an interface to edition 3's. A real that it
/// cannot hold becomes `$`, with a warning.
void write_part21(const model::Model& model, base::Output& output, unsigned threads, const base::Progress& progress,
                  base::Log& log);

/// The file without its instances: the header, and each DATA section empty. `read_part21` reads it.
std::string part21_frame(const model::Model& model);

/// As a file has it. An instance is without its name and its semicolon.
std::string part21_text(model::Value value, const model::Interface* names = nullptr);
std::string part21_text(const model::Instance& instance, const model::Interface& interface);

/// Whether the first keyword comes before the second in a complex instance: by the codes of their capitals.
bool precedes(std::string_view lower_a, std::string_view lower_b);

}  // namespace stepgraph::exchange
