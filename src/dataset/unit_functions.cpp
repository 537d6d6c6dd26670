#include "dataset/unit_functions.hpp"

#include "sparql/context.hpp"
#include "toolbox/core/measures.hpp"

namespace stepgraph::dataset {
namespace {

using toolbox::detail::GoverningUnit;

std::string_view why_it_is_unknown(GoverningUnit::Kind kind) {
  switch (kind) {
    case GoverningUnit::Kind::mixed: return "the file has several units that could hold there";
    case GoverningUnit::Kind::other_quantity: return "its unit measures something else";
    default: return "no such unit is stated for it";
  }
}

}  // namespace

UnitFunctions::UnitFunctions(const Contents& contents) : contents_(contents) {
  for (const KnownModel& model : contents.models) models_by_base_.emplace(model.base, &model);
  const auto add = [&](std::string_view iri, Measurand measurand) {
    const auto apply = [this, measurand](sparql::Context& context, sparql::Arguments arguments) {
      return convert(context, arguments, measurand);
    };
    functions_.push_back({std::string(iri), 2, apply});
  };
  add(millimetres_function, Measurand::length);
  add(degrees_function, Measurand::angle);
}

// The IRI of an instance, or of one of its values, is the base, a stem and the instance's number, and perhaps more.
std::optional<UnitFunctions::Owner> UnitFunctions::owner_of(std::string_view iri) const {
  for (std::size_t mark = iri.size(); mark-- > 0;) {
    const auto name = mapping::InstanceName::parse(iri.substr(mark));
    const auto model = models_by_base_.find(iri.substr(0, mark));
    if (name && model != models_by_base_.end()) return Owner{model->second, name->number};
  }
  return std::nullopt;
}

const UnitFunctions::ModelUnits& UnitFunctions::units_of(const KnownModel& model, Measurand measurand) {
  const std::lock_guard lock(mutex_);
  if (const auto known = units_.find({&model, measurand}); known != units_.end()) return known->second;
  ModelUnits found;
  try {
    const loading::LoadedModel loaded = model.open(contents_.options_for_later);
    toolbox::detail::File file(loaded.name, loaded.model, loaded.schema, loaded.base);
    found.file = loaded.name;
    found.units.emplace(file, measurand);
  } catch (const Error& error) {
    if (!is_a_fault_of_the_input(error)) throw;
    found.file = error.diagnostic().location.file;
    found.failure = error.diagnostic().message;
  }
  return units_.emplace(std::pair(&model, measurand), std::move(found)).first->second;
}

sparql::Value UnitFunctions::convert(sparql::Context& context, sparql::Arguments arguments, Measurand measurand) {
  const std::string_view name = measurand == Measurand::length ? "tb:mm" : "tb:degrees";
  const sparql::Value& number = arguments[0];
  const bool is_named = arguments[1].type == sparql::Value::Type::iri;
  const std::optional<Owner> owner = is_named ? owner_of(context.term_of(arguments[1]).value) : std::nullopt;
  if (!number.is_number() || !owner) {
    context.log.warning({}, name, "{} takes a number, and then the instance of an input that it belongs to", name);
    return {};
  }
  const ModelUnits& known = units_of(*owner->model, measurand);
  if (!known.units) {
    context.log.warning({}, known.file, "{} has no value in {}, as {}", name, known.file, known.failure);
    return {};
  }
  const GoverningUnit& unit = known.units->of(owner->id);
  if (unit.kind == GoverningUnit::Kind::known)
    return sparql::Value::of_real(toolbox::detail::converted(number.real, unit.factor));
  // Parts in different units often share their origin.
  if (unit.kind == GoverningUnit::Kind::mixed && number.real == 0) return sparql::Value::of_real(0);
  const std::string_view cause = why_it_is_unknown(unit.kind);
  context.log.warning({}, known.file + std::string(cause), "{} has no value for #{} of {}, as {}", name, owner->id,
                      known.file, cause);
  return {};
}

}  // namespace stepgraph::dataset
