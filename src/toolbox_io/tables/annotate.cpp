// The form in which a supplier gives an extension's values.

#include <algorithm>

#include "base/numbers.hpp"
#include "documents/documents.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/forms/forms.hpp"
#include "toolbox_io/listings/listing.hpp"
#include "validate/check.hpp"

namespace stepgraph::toolbox {
namespace {

using detail::File;
using detail::FormEntity;
using detail::Ref;

std::vector<FormEntity> forms_of(const File& file) {
  std::vector<FormEntity> forms = detail::form_entities_of(file);
  if (forms.empty())
    throw Error({file.name}, file.schema.extensions.empty()
                                 ? "a form needs an extension; give one with --extension FILE.exp"
                                 : "no entity of the extensions refers to a product and has a value");
  return forms;
}

// One for each product, as its versions and views share a row.
std::vector<Ref> rows_for(const Document& document, File& file) {
  std::vector<Ref> all;
  std::set<Ref> products;
  for (const Component& one : document.assembly().components()) {
    const Ref own = detail::Tree::node(one).link->definition;
    if (&own.file() == &documents::tree_of(document).own() && products.insert(detail::product_of(own)).second)
      all.emplace_back(file, own.id());
  }
  return all;
}

// A spreadsheet may have turned the id into a number, so the instance decides where both are there.
Ref product_in(const base::Table& table, const base::Table::Row& row, const std::vector<Ref>& definitions) {
  std::vector<Ref> found = definitions;
  const auto narrow = [&](const char* column, const auto& text_of) {
    const std::string& wanted = table.text(row, column);
    const auto differs = [&](const Ref& one) { return base::trim(text_of(detail::product_of(one))) != wanted; };
    if (wanted.empty() || std::ranges::all_of(found, differs)) return false;
    std::erase_if(found, differs);
    return true;
  };
  const bool by_id = narrow("product_id", [](const Ref& one) { return one.text("id"); });
  const bool by_name = narrow("name", [](const Ref& one) { return one.text("name"); });
  const std::string& label = table.text(row, table.text(row, "product_id").empty() ? "name" : "product_id");
  detail::require(by_id || by_name, fmt::format("the model has no product '{}'", label));
  narrow("instance", [](const Ref& one) { return fmt::format("#{}", one.id()); });
  detail::require(found.size() == 1,
                  fmt::format("{} products are called '{}'; keep the form's column 'instance'", found.size(), label));
  return found.front();
}

/// Returns each new instance's row.
std::map<std::uint64_t, const base::Table::Row*> fill(const Document& document, File& file, const base::Table& table) {
  const std::vector<FormEntity> forms = forms_of(file);
  const std::vector<Ref> definitions = rows_for(document, file);
  std::map<std::uint64_t, const base::Table::Row*> rows;
  std::map<std::string, std::string> kinds;
  std::set<Ref> filled;
  detail::Refs replaced;
  table.for_each([&](const base::Table::Row& row) {
    const Ref definition = product_in(table, row, definitions);
    detail::require(filled.insert(definition).second, "this product has a row already");
    for (const FormEntity& form : forms) {
      const detail::Refs old = form.instances_for(definition);
      const std::size_t before = file.model->instances().size();
      const Ref added = form.add(definition, table, row);
      if (!added) continue;
      for (const model::Instance& one : file.model->instances().subspan(before)) rows[one.id] = &row;
      if (!old.empty()) replaced.push_back(old.front());
      for (const FormEntity::Column& column : form.columns) {
        const auto unit = detail::unit_for(added, *column.attribute);
        if (unit && kinds.try_emplace(column.heading, unit->name()).first->second != unit->name())
          throw Error(fmt::format("{} is a unit of another kind than in the rows above, which have {}", column.heading,
                                  kinds[column.heading]));
      }
    }
  });
  if (!replaced.empty()) file.remove(replaced);
  return rows;
}

}  // namespace

void write_form(const Document& document, const Destination& destination) {
  using namespace listing;
  File& file = documents::tree_of(document).own();
  const std::vector<FormEntity> forms = forms_of(file);
  Texts headings{"product_id", "name", "instance"};
  for (const FormEntity& form : forms)
    std::ranges::transform(form.columns, std::back_inserter(headings), &FormEntity::Column::heading);
  std::string text = row(headings);
  for (const Ref& definition : rows_for(document, file)) {
    const Ref product = detail::product_of(definition);
    Texts cells{cell(product.text("id")), cell(product.text("name")), "#" + json(product.id())};
    for (const FormEntity& form : forms) {
      for (const std::string& one : form.cells_of(detail::first_of(form.instances_for(definition))))
        cells.push_back(base::parse_double(one) ? one : cell(one));
    }
    text += row(cells);
  }
  // Without the mark, a spreadsheet takes the names for its own code page.
  write_text(destination, (base::is_ascii(text) ? "" : "\xEF\xBB\xBF") + text);
}

void fill_form(const Document& document, const Input& table, const Options& options, Diagnostics& diagnostics) {
  detail::Tree& tree = documents::tree_of(document);
  tree.prepare_to_edit({});
  const std::vector<FormEntity> forms = forms_of(tree.own());
  std::vector<base::Table::Column> columns{{"product_id", "id"}, {"name", "product", "component"}, {"instance"}};
  for (const FormEntity& form : forms) {
    for (const FormEntity::Column& column : form.columns) columns.push_back({column.heading});
  }
  listing::with_table(table, columns, 2, options, diagnostics, [&](const base::Table& rows) {
    // On a copy first, so that a refused form changes nothing.
    File trial = documents::copy_of(tree.own());
    const auto added = fill(document, trial, rows);
    if (added.empty()) throw Error({rows.place_of({}).file}, "no row has a value");
    for (const validate::Finding& finding : validate::check(*trial.model, {.threads = options.threads}).all) {
      if (finding.severity != Severity::error) continue;
      if (finding.instance != nullptr && added.contains(finding.instance->id))
        rows.fail(*added.at(finding.instance->id), finding.message);
      const express::Declaration* rule = trial.schema.schema->find(finding.rule.substr(0, finding.rule.find('.')));
      if (rule != nullptr && rule->kind == express::NameKind::rule && rule->source->is_extension)
        throw Error({rows.place_of({}).file}, finding.message);
    }
    fill(document, tree.own(), rows);
    detail::declare_extensions(tree.own());
  });
}

}  // namespace stepgraph::toolbox
