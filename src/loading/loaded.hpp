#pragma once

// What reading an input gives.

#include <variant>

#include "base/bytes.hpp"
#include "links/population.hpp"
#include "mapping/instance_names.hpp"
#include "model/model.hpp"
#include "rdf/graph.hpp"
#include "schemas/library.hpp"

namespace stepgraph::loading {

struct LoadedModel {
  std::string name;
  std::shared_ptr<model::Model> model;
  schemas::LoadedSchema schema;
  std::string base;
  /// The checksum of its content. It is empty for a model that was rebuilt from RDF, which keeps its base.
  std::string digest;
  /// The index of the input that it came from.
  std::size_t input = 0;
  /// What to do about entities that the schema lacks.
  std::string cure;
  /// The text of each of its files, if the purpose keeps them.
  std::vector<base::Bytes> texts;
  /// What is wrong with its links, in a check.
  std::vector<links::Problem> problems;
  /// What reading the first text again would have to be told.
  std::string encoding;
  /// How the instances' IRIs go on after the base.
  mapping::InstanceNaming naming;
};

struct LoadedGraph {
  std::string name;
  std::shared_ptr<rdf::Graph> graph;
  /// The index of the input that it came from.
  std::size_t input = 0;
  /// Whether it came from CSV.
  bool is_table = false;
  /// Its file's text, if the purpose keeps that.
  base::Bytes text;
};

using Loaded = std::variant<LoadedModel, LoadedGraph>;

struct Purpose {
  /// A check gets a model as the file has it, under the protocol that it names, with no value looked at yet.
  bool is_check = false;
  /// The certificates that a check holds signatures against.
  std::vector<std::filesystem::path> trust;
  bool keeps_text = is_check;
};

}  // namespace stepgraph::loading
