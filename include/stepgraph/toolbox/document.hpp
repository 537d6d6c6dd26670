#pragma once

#include "stepgraph/model.hpp"
#include "stepgraph/toolbox/classification.hpp"
#include "stepgraph/toolbox/gdt.hpp"
#include "stepgraph/toolbox/kinematics.hpp"
#include "stepgraph/toolbox/points.hpp"
#include "stepgraph/toolbox/shape.hpp"

namespace stepgraph::toolbox {

enum class Protocol { ap242, ap214 };

/// A CAD file, with a manager for each module. Copies share it, and the last one closes it. It is for one thread at a
/// time.
class STEPGRAPH_API Document {
 public:
  /// An empty one, in AP242.
  static Document create(const Options& options = {});
  /// Also reads the files that it refers to, within its own folder. Throws if it cannot be read.
  static Document open(const Input& input, const Options& options, Diagnostics& diagnostics);

  /// Each model among the inputs, with the rest attached to all of them.
  static std::vector<Document> open_all(const std::vector<Input>& inputs,
                                        const std::vector<std::filesystem::path>& rules, const Options& options,
                                        Diagnostics& diagnostics);
  /// Reasons over it with a product model, in RDF or CSV, and SWRL files. The result replaces what was attached before.
  void attach(const std::vector<Input>& design, const std::vector<std::filesystem::path>& rules,
              Diagnostics& diagnostics);

  Assembly assembly() const;
  Shapes shapes() const;
  Gdt gdt() const;
  Kinematics kinematics() const;
  Classification classification() const;
  PointClouds point_clouds() const;
  /// The instances beneath, of its own file. An edit invalidates each Instance.
  Model model() const;

  /// Writes its own file as Part 21, in which every instance that was not edited keeps its number. By default the
  /// protocol stays, unless an edit needed AP242. What does not fit another protocol is kept, with a warning.
  void save(const Destination& destination, Diagnostics& diagnostics, std::optional<Protocol> protocol = {}) const;

 private:
  friend api::Access<Document>;
  struct Data;
  explicit Document(std::shared_ptr<Data> data) : data_(std::move(data)) {}
  std::shared_ptr<Data> data_;
};

}  // namespace stepgraph::toolbox
