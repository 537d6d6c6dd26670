#pragma once

#include "model/model.hpp"

namespace stepgraph::toolbox::detail {

/// An instance of a model without a schema, or nothing. Attributes go by position. As with a Ref, whatever is missing
/// or of another kind gives nothing again.
class PlibRecord {
 public:
  PlibRecord() = default;
  PlibRecord(const model::Model& model, const model::Instance* instance) : model_(&model), instance_(instance) {}

  const model::Instance* instance() const { return instance_; }
  bool is(std::string_view entity) const;
  /// Returns the number of its attributes.
  std::size_t size() const { return instance_ != nullptr ? instance_->values().size() : 0; }

  /// Returns the value without the name of a type around it.
  model::Value value(std::size_t position) const;
  PlibRecord operator[](std::size_t position) const { return referred_to_by(value(position)); }
  /// Returns every instance in the attribute, at any depth.
  std::vector<PlibRecord> all(std::size_t position) const;
  /// Returns a string or an enumeration's item. Of a translated text it returns the English one, or else the first.
  std::string text(std::size_t position) const;

 private:
  PlibRecord referred_to_by(model::Value reference) const;
  std::string english_translation() const;

  const model::Model* model_ = nullptr;
  const model::Instance* instance_ = nullptr;
};

}  // namespace stepgraph::toolbox::detail
