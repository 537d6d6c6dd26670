#include "mapping/catalog.hpp"

#include <fcntl.h>
#include <libxml/parser.h>
#include <libxml/tree.h>
#include <sys/file.h>

#include <memory>

#include "base/bytes.hpp"
#include "base/output.hpp"
#include "base/xml_tree.hpp"
#include "rdf/iri.hpp"

namespace stepgraph::mapping {
namespace {

constexpr std::string_view empty_catalog =
    R"(<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" prefer="public"/>)";

const xmlChar* xml(const char* text) { return reinterpret_cast<const xmlChar*>(text); }

// Protégé keeps its own entries in groups.
xmlNode* find_entry(xmlNode* parent, const std::string& iri) {
  for (xmlNode* node = xmlFirstElementChild(parent); node != nullptr; node = xmlNextElementSibling(node)) {
    if (base::view_of(node->name) == "uri" && base::attribute_named(node, "name") == iri) return node;
    if (xmlNode* inner = find_entry(node, iri)) return inner;
  }
  return nullptr;
}

}  // namespace

std::optional<std::string> look_up_in_catalog(const std::filesystem::path& folder, const std::string& ontology_iri) {
  const std::filesystem::path path = folder / catalog_name;
  std::error_code absent;
  if (!std::filesystem::is_regular_file(path, absent)) return std::nullopt;
  const base::XmlTree catalog = base::parse_xml(base::Bytes::read(path).view(), base::Log(path.string()));
  xmlNode* root = xmlDocGetRootElement(catalog.get());
  const xmlNode* entry = find_entry(root, ontology_iri);
  // Protégé marks an IRI so when it has found two files for it.
  if (entry == nullptr) entry = find_entry(root, "duplicate:" + ontology_iri);
  if (entry == nullptr) return std::nullopt;
  const std::string group_base = base::attribute_named(entry->parent, "base").value_or("");
  return rdf::resolve_iri(rdf::resolve_iri(rdf::file_iri(path), group_base),
                          base::attribute_named(entry, "uri").value_or(""));
}

void enter_in_catalog(const std::filesystem::path& folder, const std::string& ontology_iri,
                      const std::string& file_name) {
  const std::filesystem::path path = folder / catalog_name;
  // Conversions into one folder often run side by side.
  const base::Descriptor lock(open(folder.empty() ? "." : folder.c_str(), O_RDONLY | O_CLOEXEC));
  flock(lock.get(), LOCK_EX);

  std::error_code absent;
  const base::Bytes old = std::filesystem::exists(path, absent) ? base::Bytes::read(path) : base::Bytes();
  const std::string_view text = old.view().empty() ? empty_catalog : old.view();
  const std::unique_ptr<xmlDoc, decltype(&xmlFreeDoc)> document(
      xmlReadMemory(text.data(), static_cast<int>(text.size()), nullptr, nullptr,
                    XML_PARSE_NONET | XML_PARSE_NOBLANKS | XML_PARSE_NOERROR | XML_PARSE_NOWARNING),
      xmlFreeDoc);
  xmlNode* root = document ? xmlDocGetRootElement(document.get()) : nullptr;
  if (root == nullptr || xmlStrEqual(root->name, xml("catalog")) == 0) {
    throw Error({path.string()}, "this is not an XML catalog; mend or delete it, or use --tbox inline or none");
  }

  xmlNode* entry = find_entry(root, ontology_iri);
  if (entry == nullptr) entry = xmlNewChild(root, root->ns, xml("uri"), nullptr);
  xmlSetProp(entry, xml("name"), xml(ontology_iri.c_str()));
  xmlSetProp(entry, xml("uri"), xml(rdf::percent_encoded(file_name).c_str()));

  xmlChar* written = nullptr;
  int size = 0;
  xmlDocDumpFormatMemoryEnc(document.get(), &written, &size, "UTF-8", 1);
  base::write_file(path, base::taken(written).value());
}

}  // namespace stepgraph::mapping
