#pragma once

// From the text of a Part 21 file to a model that is bound to its schema.

#include <set>

#include "loading/loaded.hpp"

namespace stepgraph::loading {

/// Reads the models of one run, and remembers which files they were made of.
class ModelReader {
 public:
  ModelReader(const Options& options, const Purpose& purpose, links::Places& places, Diagnostics& diagnostics)
      : options_(options), purpose_(purpose), places_(places), diagnostics_(diagnostics) {}

  /// Reads a file with all that its links lead to. The model has no base yet. If an earlier one had the same content,
  /// there is a note instead.
  std::optional<LoadedModel> read(links::Opened file, const std::string& encoding, base::Log log);

  /// Whether a link has led to this place, so that its file is part of a model.
  bool is_linked(const std::string& place_key) const { return linked_places_.contains(place_key); }

 private:
  std::unique_ptr<model::Model> read_linked(links::Opened& file, base::Log& log) const;
  void take_linked_files(LoadedModel& loaded, const links::Population& population);
  void bind(LoadedModel& loaded, links::Population& population) const;
  void report(LoadedModel& loaded, links::Population& population) const;

  const Options& options_;
  const Purpose& purpose_;
  links::Places& places_;
  Diagnostics& diagnostics_;
  std::set<std::string> linked_places_;
  base::StringMap<std::string> names_by_digest_;
};

}  // namespace stepgraph::loading
