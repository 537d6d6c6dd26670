#pragma once

#include <exception>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>

#include "base/function_ref.hpp"
#include "base/output.hpp"

namespace stepgraph::base {

/// Writes an indented XML document in UTF-8 with libxml2, which owns the tags and the escapes.
class XmlWriter {
 public:
  struct Attribute {
    const char* name;
    std::string value;
  };
  using Attributes = std::initializer_list<Attribute>;

  explicit XmlWriter(Output& output);
  XmlWriter(const XmlWriter&) = delete;
  XmlWriter& operator=(const XmlWriter&) = delete;
  ~XmlWriter();

  void element(const char* name, Attributes attributes = {});
  /// `content` may add more attributes, and then elements or text.
  void element(const char* name, Attributes attributes, FunctionRef<void()> content);
  void text_element(const char* name, Attributes attributes, std::string_view content);

  void attribute(const char* name, std::string_view value);
  void text(std::string_view content);
  void comment(std::string_view content);

  /// What is not finished is not written.
  void finish();
  /// Whether a character that XML forbids became U+FFFD.
  bool lost_characters() const { return lost_characters_; }

 private:
  struct Library;
  static int pass_on(void* writer, const char* bytes, int size);
  void check(int status);
  std::string legal(std::string_view content);

  Output* output_;
  /// What the output threw, which must not unwind through libxml2.
  std::exception_ptr failure_;
  bool lost_characters_ = false;
  std::unique_ptr<Library> library_;
};

}  // namespace stepgraph::base
