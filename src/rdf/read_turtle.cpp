// Turtle and its relatives, through serd.

#include <serd/serd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <exception>
#include <memory>

#include "base/cancellation.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "rdf/iri.hpp"
#include "rdf/read.hpp"

namespace stepgraph::rdf {
namespace {

std::string_view text_of(const SerdNode* node) {
  return node == nullptr || node->buf == nullptr
             ? ""
             : std::string_view(reinterpret_cast<const char*>(node->buf), node->n_bytes);
}

class TurtleReader {
 public:
  TurtleReader(std::string_view text, std::string base_iri, TripleSink& sink, base::Log& log)
      : text_(text), base_(std::move(base_iri)), sink_(sink), log_(log) {}

  void read(SerdSyntax syntax) {
    const std::unique_ptr<SerdReader, decltype(&serd_reader_free)> reader(
        serd_reader_new(syntax, this, nullptr, on_base, on_prefix, on_statement, on_end), serd_reader_free);
    serd_reader_set_strict(reader.get(), true);
    serd_reader_set_error_sink(reader.get(), on_error, this);
    const SerdStatus status = serd_reader_read_source(
        reader.get(), on_read, [](void*) { return 0; }, this, nullptr, page_size);
    if (failure_) std::rethrow_exception(failure_);
    if (status > SERD_FAILURE) throw Error(log_.locate(base::position_in(text_, offset_)), "this is not valid Turtle");
  }

 private:
  static constexpr std::size_t page_size = 4096;

  // Exceptions must not pass through serd, which is C.
  template <class Work>
  static SerdStatus guarded(void* handle, const Work& work) {
    auto& self = *static_cast<TurtleReader*>(handle);
    try {
      if (!self.failure_) work(self);
    } catch (...) {
      self.failure_ = std::current_exception();
    }
    return self.failure_ ? SERD_ERR_UNKNOWN : SERD_SUCCESS;
  }

  static std::size_t on_read(void* page, std::size_t /*size*/, std::size_t count, void* handle) {
    auto& self = *static_cast<TurtleReader*>(handle);
    guarded(handle, [](TurtleReader&) { base::stop_if_cancelled(); });
    const std::size_t copied = self.failure_ ? 0 : self.text_.copy(static_cast<char*>(page), count, self.offset_);
    self.offset_ += copied;
    return copied;
  }

  static SerdStatus on_error(void* handle, const SerdError* error) {
    return guarded(handle, [&](TurtleReader& self) {
      std::array<char, 256> message{};
      std::vsnprintf(message.data(), message.size(), error->fmt, *error->args);
      throw Error(self.log_.locate({error->line, error->col}),
                  fmt::format("not valid Turtle: {}", base::trim(message.data())));
    });
  }

  static SerdStatus on_base(void* handle, const SerdNode* uri) {
    return guarded(handle, [&](TurtleReader& self) { self.base_ = resolve_iri(self.base_, text_of(uri)); });
  }

  static SerdStatus on_prefix(void* handle, const SerdNode* name, const SerdNode* uri) {
    return guarded(handle, [&](TurtleReader& self) {
      self.sink_.declare_prefix(text_of(name),
                                self.prefixes_[std::string(text_of(name))] = resolve_iri(self.base_, text_of(uri)));
    });
  }

  static SerdStatus on_end(void* handle, const SerdNode* /*node*/) {
    return guarded(handle, [](TurtleReader& self) { self.depth_ = std::max(self.depth_ - 1, 0); });
  }

  static SerdStatus on_statement(void* handle, SerdStatementFlags flags, const SerdNode* graph, const SerdNode* subject,
                                 const SerdNode* predicate, const SerdNode* object, const SerdNode* datatype,
                                 const SerdNode* language) {
    return guarded(handle, [&](TurtleReader& self) {
      auto& scratch = self.scratch_;
      Quad quad{self.term(subject, scratch[0]), self.term(predicate, scratch[1]), self.term(object, scratch[2]),
                self.term(graph, scratch[3])};
      if (quad.object.is_literal())
        quad.object = literal(quad.object.value, self.term(datatype, scratch[4]).value, text_of(language));
      self.count_nesting(flags, quad);
      self.sink_.add(quad);
    });
  }

  // serd recurses for each bracket, and has no limit of its own.
  void count_nesting(SerdStatementFlags flags, const Quad& quad) {
    if ((flags & SERD_LIST_CONT) != 0 && quad.object == iri(rdf_nil) && quad.predicate == iri(rdf_rest))
      depth_ = std::max(depth_ - 1, 0);
    if ((flags & (SERD_ANON_O_BEGIN | SERD_LIST_O_BEGIN)) != 0 && ++depth_ > base::limits::nesting) {
      throw Error(Error::Kind::limit, log_.locate(base::position_in(text_, offset_)),
                  fmt::format("nested deeper than the limit of {}", base::limits::nesting));
    }
  }

  Term term(const SerdNode* node, std::string& scratch) const {
    const std::string_view text = text_of(node);
    switch (node == nullptr ? SERD_NOTHING : node->type) {
      case SERD_NOTHING: return {};
      case SERD_LITERAL: return literal(text);
      case SERD_BLANK: return blank(text);
      case SERD_URI: return iri(has_scheme(text) ? text : scratch = resolve_iri(base_, text));
      case SERD_CURIE: break;
    }
    const std::size_t colon = text.find(':');
    const auto prefix = prefixes_.find(text.substr(0, colon));
    if (prefix == prefixes_.end()) {
      const std::size_t near = text_.find(text.substr(0, colon + 1), offset_ - std::min(offset_, 2 * page_size));
      throw Error(log_.locate(base::position_in(text_, std::min(near, offset_))),
                  fmt::format("the prefix of '{}' is not declared", base::excerpt(text)));
    }
    return iri(scratch.assign(prefix->second).append(text.substr(colon + 1)));
  }

  std::string_view text_;
  std::size_t offset_ = 0;
  std::string base_;
  TripleSink& sink_;
  base::Log& log_;
  base::StringMap<std::string> prefixes_;
  std::array<std::string, 5> scratch_;
  int depth_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

void read_turtle(std::string_view text, Format format, const std::string& base_iri, TripleSink& sink, base::Log& log) {
  TurtleReader(text, base_iri, sink, log).read(format == Format::nquads ? SERD_NQUADS : SERD_TRIG);
}

}  // namespace stepgraph::rdf
