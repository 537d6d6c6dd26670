#include "base/xml_writer.hpp"

#include <libxml/xmlwriter.h>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "base/xml.hpp"

namespace stepgraph::base {
namespace {

const xmlChar* for_libxml(const char* text) { return reinterpret_cast<const xmlChar*>(text); }

}  // namespace

struct XmlWriter::Library {
  std::unique_ptr<xmlTextWriter, decltype(&xmlFreeTextWriter)> writer{nullptr, xmlFreeTextWriter};
};

XmlWriter::XmlWriter(Output& output) : output_(&output), library_(std::make_unique<Library>()) {
  xmlInitParser();
  library_->writer.reset(xmlNewTextWriter(xmlOutputBufferCreateIO(pass_on, nullptr, this, nullptr)));
  if (!library_->writer) throw std::bad_alloc();
  check(xmlTextWriterSetIndent(library_->writer.get(), 1));
  check(xmlTextWriterSetIndentString(library_->writer.get(), for_libxml("  ")));
  check(xmlTextWriterStartDocument(library_->writer.get(), "1.0", "UTF-8", nullptr));
}

// libxml2 flushes as it is freed.
XmlWriter::~XmlWriter() { output_ = nullptr; }

// It reports success even after a failure, as libxml2 would print a message of its own.
int XmlWriter::pass_on(void* writer, const char* bytes, int size) {
  auto& self = *static_cast<XmlWriter*>(writer);
  if (self.output_ == nullptr || self.failure_) return size;
  try {
    self.output_->write({bytes, static_cast<std::size_t>(size)});
  } catch (...) {
    self.failure_ = std::current_exception();
  }
  return size;
}

void XmlWriter::check(int status) {
  if (failure_) std::rethrow_exception(failure_);
  if (status < 0) throw Error(Error::Kind::internal, "libxml2 cannot write this document");
}

std::string XmlWriter::legal(std::string_view content) {
  const std::string utf8 = as_utf8(content);
  std::string kept;
  for (std::size_t at = 0; at < utf8.size();) {
    const char32_t character = next_utf8(utf8, at);
    if (is_xml_character(character)) {
      append_utf8(kept, character);
    } else {
      append_utf8(kept, replacement_character);
      lost_characters_ = true;
    }
  }
  return kept;
}

void XmlWriter::element(const char* name, Attributes attributes) {
  element(name, attributes, [] {});
}

void XmlWriter::element(const char* name, Attributes attributes, FunctionRef<void()> content) {
  check(xmlTextWriterStartElement(library_->writer.get(), for_libxml(name)));
  for (const Attribute& given : attributes) attribute(given.name, given.value);
  content();
  check(xmlTextWriterEndElement(library_->writer.get()));
}

void XmlWriter::text_element(const char* name, Attributes attributes, std::string_view content) {
  element(name, attributes, [&] { text(content); });
}

void XmlWriter::attribute(const char* name, std::string_view value) {
  check(xmlTextWriterWriteAttribute(library_->writer.get(), for_libxml(name), for_libxml(legal(value).c_str())));
}

void XmlWriter::text(std::string_view content) {
  check(xmlTextWriterWriteString(library_->writer.get(), for_libxml(legal(content).c_str())));
}

// A comment can hold no two hyphens in a row, and libxml2 does not see to that.
void XmlWriter::comment(std::string_view content) {
  std::string spaced = " ";
  for (const char c : legal(content)) {
    if (c == '-' && spaced.back() == '-') spaced += ' ';
    spaced += c;
  }
  spaced += ' ';
  check(xmlTextWriterWriteComment(library_->writer.get(), for_libxml(spaced.c_str())));
}

void XmlWriter::finish() {
  check(xmlTextWriterEndDocument(library_->writer.get()));
  check(xmlTextWriterFlush(library_->writer.get()));
}

}  // namespace stepgraph::base
