// The form in which a supplier gives an extension's values.

#include <algorithm>

#include "base/boundary.hpp"
#include "documents/documents.hpp"
#include "io/listing.hpp"
#include "stepgraph/toolbox/listings.hpp"
#include "toolbox/assembly/step_products.hpp"
#include "toolbox/core/protocols.hpp"
#include "toolbox/forms/forms.hpp"
#include "toolbox_io/tables/table_input.hpp"
#include "validate/check.hpp"

namespace stepgraph::toolbox {
namespace {

using detail::File;
using detail::FormEntity;
using detail::Ref;

/// What a document's form has columns and rows for.
struct Form {
  std::vector<FormEntity> entities;
  /// There is one for each product, as its versions and views share a row.
  std::vector<Ref> definitions;
};

Form form_of(const Document& document) {
  File& file = documents::tree_of(document).own();
  if (file.schema.extensions.empty())
    throw Error(Error::Kind::argument, {file.name}, "a form needs an extension; give one with --extension FILE.exp");
  Form form{.entities = detail::form_entities_of(file)};
  if (form.entities.empty())
    throw Error(Error::Kind::argument, {file.name}, "no entity of the extensions refers to a product and has a value");

  std::set<Ref> products;
  for (const Component& component : document.assembly().components()) {
    const Ref definition = detail::Tree::node(component).link->definition;
    if (&definition.file() != &file) continue;
    const bool is_new = products.insert(detail::product_of(definition)).second;
    if (is_new) form.definitions.push_back(definition);
  }
  return form;
}

std::string instance_text(const Ref& product) { return fmt::format("#{}", product.id()); }

void write_form_rows(const Form& form, io::CsvWriter& csv) {
  io::CsvWriter::Row headings{"product_id", "name", "instance"};
  for (const FormEntity& entity : form.entities) {
    for (const FormEntity::Column& column : entity.columns) headings.emplace_back(column.heading);
  }
  csv.row(headings);
  for (const Ref& definition : form.definitions) {
    const Ref product = detail::product_of(definition);
    io::CsvWriter::Row row{product.text("id"), product.text("name"), instance_text(product)};
    for (const FormEntity& entity : form.entities) {
      for (const std::string& cell : entity.cells_of(detail::first_of(entity.instances_for(definition))))
        row.push_back(io::CsvCell::number_or_text(cell));
    }
    csv.row(row);
  }
}

listing::TableForm table_form_of(const Form& form) {
  listing::TableForm table{.keys = {{"product_id", "id"}, {"name", "product", "component"}}, .others = {{"instance"}}};
  for (const FormEntity& entity : form.entities) {
    for (const FormEntity::Column& column : entity.columns) table.others.push_back({column.heading});
  }
  return table;
}

/// Adds a table's values to a file. It may throw when it has changed the file, so it runs within an edit.
class FormFiller {
 public:
  FormFiller(const Form& form, const base::Table& table, File& file) : form_(form), table_(table), file_(file) {}

  void fill() {
    table_.for_each([&](const Row& row) { add_row(row); });
    if (rows_by_instance_.empty()) throw Error(place_of_table(), "no row has a value");
    if (!replaced_.empty()) file_.remove(replaced_);
  }

  /// Throws if a new instance breaks the schema, or if the file breaks a global rule of an extension.
  void require_valid(unsigned threads) const {
    for (const validate::Finding& finding : validate::check(*file_.model, {.threads = threads}).all) {
      if (finding.severity != Severity::error) continue;
      if (finding.instance != nullptr && rows_by_instance_.contains(finding.instance->id))
        table_.fail(*rows_by_instance_.at(finding.instance->id), finding.message);
      const express::Declaration* rule = file_.schema.schema->find(finding.rule.substr(0, finding.rule.find('.')));
      if (rule != nullptr && rule->kind == express::NameKind::rule && rule->source->is_extension)
        throw Error(place_of_table(), finding.message);
    }
  }

 private:
  using Row = base::Table::Row;

  Location place_of_table() const { return {table_.place_of({}).file}; }

  // Keeps the definitions whose product has this text. If none has, it keeps all and returns false.
  template <class TextOf>
  static bool narrow(std::vector<Ref>& definitions, const std::string& wanted, const TextOf& text_of) {
    const auto differs = [&](const Ref& definition) {
      return base::trim(text_of(detail::product_of(definition))) != wanted;
    };
    if (wanted.empty() || std::ranges::all_of(definitions, differs)) return false;
    std::erase_if(definitions, differs);
    return true;
  }

  // A spreadsheet may have turned the id into a number, so the name will do, and the instance decides between twins.
  Ref definition_in(const Row& row) const {
    const std::string& id = table_.text(row, "product_id");
    const std::string& name = table_.text(row, "name");
    const std::string& label = id.empty() ? name : id;
    std::vector<Ref> found = form_.definitions;
    const bool has_id = narrow(found, id, [](const Ref& product) { return product.text("id"); });
    const bool has_name = narrow(found, name, [](const Ref& product) { return product.text("name"); });
    if (!has_id && !has_name) throw Error(fmt::format("the model has no product '{}'", label));
    narrow(found, table_.text(row, "instance"), instance_text);
    if (found.size() != 1)
      throw Error(fmt::format("{} products are called '{}'; keep the form's column 'instance'", found.size(), label));
    return found.front();
  }

  void add_row(const Row& row) {
    const Ref definition = definition_in(row);
    if (!filled_.insert(definition).second) throw Error("this product has a row already");
    for (const FormEntity& entity : form_.entities) {
      const Ref earlier = detail::first_of(entity.instances_for(definition));
      const std::size_t count_before = file_.model->instances().size();
      const Ref added = entity.add(definition, table_, row);
      if (!added) continue;
      for (const model::Instance& instance : file_.model->instances().subspan(count_before))
        rows_by_instance_[instance.id] = &row;
      if (earlier) replaced_.push_back(earlier);
      for (const FormEntity::Column& column : entity.columns) require_one_kind_of_unit(column, added);
    }
  }

  void require_one_kind_of_unit(const FormEntity::Column& column, const Ref& added) {
    const auto unit = detail::unit_for(added, *column.attribute);
    if (!unit) return;
    const std::string& first_unit = units_by_heading_.try_emplace(column.heading, unit->name()).first->second;
    if (first_unit != unit->name()) {
      throw Error(fmt::format("{} is a unit of another kind than in the rows above, which have {}", column.heading,
                              first_unit));
    }
  }

  const Form& form_;
  const base::Table& table_;
  File& file_;
  std::map<std::uint64_t, const Row*> rows_by_instance_;
  std::map<std::string, std::string> units_by_heading_;
  std::set<Ref> filled_;
  detail::Refs replaced_;
};

}  // namespace

void write_form(const Document& document, const Destination& destination) {
  base::guarded([&] {
    io::require_format(destination, FileFormat::csv);
    base::StringOutput rows;
    io::CsvWriter csv(rows);
    write_form_rows(form_of(document), csv);
    // Without the mark, a spreadsheet takes the names for its own code page.
    const std::string byte_order_mark = base::is_ascii(rows.text) ? "" : "\xEF\xBB\xBF";
    io::write_text(destination, byte_order_mark + rows.text);
  });
}

void fill_form(const Document& document, const Input& table, const Options& options, Diagnostics& diagnostics) {
  base::guarded([&] {
    detail::Tree& tree = documents::tree_of(document);
    tree.edit([&] {
      tree.prepare_to_edit({});
      const Form form = form_of(document);
      listing::with_table(table, table_form_of(form), options, diagnostics, [&](const base::Table& rows) {
        FormFiller filler(form, rows, tree.own());
        filler.fill();
        filler.require_valid(options.threads);
      });
      detail::declare_extensions(tree.own());
    });
  });
}

}  // namespace stepgraph::toolbox
