// Chains from a table or from two faces.

#include <algorithm>

#include "documents/documents.hpp"
#include "toolbox_io/listings/listing.hpp"
#include "toolbox_io/tables/naming.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/stackup/stackup.hpp"

namespace stepgraph::toolbox {
namespace {

using base::Table;
using detail::measure_in;
using detail::require;

/// `COMPONENT:NAME` as the component and the name. Without one, any of `all` may be meant.
std::pair<std::vector<Component>, std::string> within(const Document& model, const std::string& text,
                                                      std::vector<Component> all) {
  for (std::size_t colon = text.find(':'); colon != std::string::npos; colon = text.find(':', colon + 1)) {
    const std::string name = text.substr(0, colon);
    if (std::ranges::any_of(model.assembly().components(), [&](const Component& one) {
          return one.name() == name || one.product_id() == name || one.path() == name;
        })) {
      std::erase_if(all, [&](const Component& one) { return one.name() != name && one.product_id() != name; });
      return {all.empty() ? std::vector{model.assembly().find(name)} : all,
              std::string(base::trim(text.substr(colon + 1)))};
    }
  }
  return {all, text};
}

Contributor from_model(const std::optional<Document>& model, const std::string& text) {
  if (!model) throw Error(fmt::format("'{}' is taken for a dimension of a model, and no model is given", text));
  const auto [components, name] = within(*model, text, listing::products_of(*model));
  const bool is_bare_number = std::ranges::all_of(name, base::is_digit);
  return detail::contributor_of(
      listing::dimension_called(*model, components, is_bare_number ? "#" + name : name).second, text, 1);
}

Contributor diameter_in(const Table& table, const Table::Row& row, const char* column,
                        const std::optional<Document>& model) {
  const std::string& text = table.text(row, column);
  require(!text.empty(), "a shift needs both the hole and the bolt");
  return base::is_digit(text.front()) ? Contributor{.nominal = *measure_in(table, row, column, false)}
                                      : from_model(model, text);
}

Contributor contributor_in(const Table& table, const Table::Row& row, const std::optional<Document>& model) {
  const auto text = [&](const char* column) { return table.text(row, column); };
  const auto length = [&](const char* column) { return measure_in(table, row, column, false); };
  const bool is_bolted = !text("hole").empty() || !text("bolt").empty();
  const std::string dimension = text("nominal").starts_with('#') ? text("nominal") : text("dimension");
  require(is_bolted + !text("shift").empty() + (!dimension.empty() || !text("nominal").empty()) <= 1 ||
              (dimension.empty() && length("nominal") == 0.0),
          "a row is one of a dimension, a shift, and a hole with its bolt");
  Contributor one;
  if (is_bolted) {
    one = detail::shift_between(diameter_in(table, row, "hole", model), diameter_in(table, row, "bolt", model),
                                text("name"));
  } else if (const auto shift = length("shift")) {
    one.plus = one.minus = *shift;
  } else {
    if (!dimension.empty()) one = from_model(model, dimension);
    if (dimension != text("nominal") && !text("nominal").empty()) one.nominal = *length("nominal");
    const auto both = length("tolerance");
    const auto plus = both ? both : length("plus");
    const auto minus = both ? both : length("minus");
    require(plus.has_value() == minus.has_value() && (plus || !dimension.empty()),
            "plus and minus must both be given; 0 stands for none");
    require(plus.value_or(0) >= 0 && minus.value_or(0) >= 0, "plus and minus are magnitudes, without a sign");
    require(!dimension.empty() || !text("nominal").empty() || text("direction").empty(), "the nominal is missing");
    if (plus) std::tie(one.plus, one.minus) = std::pair(*plus, *minus);
  }
  const std::string direction = base::lower(text("direction"));
  const auto is_one_of = [&](std::initializer_list<const char*> words) {
    return std::ranges::count(words, direction) > 0;
  };
  const bool is_negative = is_one_of({"-", "−", "–", "-1", "minus", "negative"});
  require(is_negative || is_one_of({"+", "1", "+1", "plus", "positive"}) ||
              (is_one_of({"", "±", "+/-", "shift"}) && one.nominal == 0 && one.plus == one.minus),
          fmt::format("the direction is '{}', not + or -", base::excerpt(direction)));
  const std::string distribution = base::lower(text("distribution"));
  require(distribution.empty() || distribution == "normal" || distribution == "uniform",
          "a distribution is normal or uniform");
  one.is_uniform = distribution == "uniform";
  one.factor = (is_negative ? -1 : 1) * detail::ratio_in(table, row, "factor").value_or(1);
  if (!text("name").empty()) one.name = text("name");
  detail::check_contributor(one);
  return one;
}

detail::FaceOf face_called(const Document& model, const std::string& text) {
  const auto [components, name] = within(model, text, model.assembly().components());
  const std::uint64_t number = listing::number_in(std::ranges::all_of(name, base::is_digit) ? "#" + name : name);
  std::vector<detail::FaceOf> found;
  for (const Component& one : number != 0 ? components : std::vector<Component>()) {
    if (std::ranges::count(model.shapes().faces(one), number, &Face::instance) +
            std::ranges::count(model.shapes().supplemental(one), number, &Geometry::instance) >
        0)
      found.push_back({one, number});
  }
  if (found.size() > 1)
    throw Error(fmt::format("{} components have the face #{}; name one, as in '{}:#{}'", found.size(), number,
                            found.front().component.path(), number));
  if (!found.empty()) return found.front();
  const auto [component, feature] = listing::feature_called(model, components, name);
  require(!feature.faces.empty() || !feature.other_items.empty(), fmt::format("the feature '{}' has no face", name));
  return {component, (feature.faces.empty() ? feature.other_items : feature.faces).front()};
}

}  // namespace

Chain read_chain(const Input& table, const std::optional<Document>& model, const Options& options,
                 Diagnostics& diagnostics) {
  Chain chain;
  const std::vector<Table::Column> columns{
      {"direction", "sign"}, {"name"},  {"nominal"}, {"plus"}, {"minus"},  {"tolerance"},
      {"dimension"},         {"shift"}, {"hole"},    {"bolt"}, {"factor"}, {"distribution"}};
  listing::with_table(table, columns, 3, options, diagnostics, [&](const Table& rows) {
    rows.require({"direction"});
    rows.for_each([&](const Table::Row& row) {
      const Contributor& one = chain.emplace_back(contributor_in(rows, row, model));
      if (one.instance != 0 && one.plus == 0 && one.minus == 0)
        diagnostics.add(
            {Severity::warning, rows.place_of(row),
             fmt::format("the dimension #{} has no tolerance of its own, and counts as exact", one.instance)});
    });
  });
  return chain;
}

Chain find_chain(const Document& model, const std::string& from, const std::string& to, Diagnostics& diagnostics) {
  return detail::find_loop(documents::tree_of(model), face_called(model, from), face_called(model, to), diagnostics);
}

}  // namespace stepgraph::toolbox
