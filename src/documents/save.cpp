// Document::save, in the file's own protocol or in another.

#include "documents/documents.hpp"
#include "exchange/original.hpp"
#include "exchange/part21.hpp"
#include "io/formats.hpp"
#include "io/target.hpp"
#include "model/conformance.hpp"
#include "toolbox/core/protocols.hpp"
#include "toolbox/gdt/gdt.hpp"

namespace stepgraph::toolbox {
namespace {

std::string id_of(Protocol protocol) { return protocol == Protocol::ap214 ? "ap214" : "ap242"; }

// Rewrites a copy of the document's file.
void change_protocol(detail::File& copy, Protocol protocol, const Options& options) {
  if (protocol == Protocol::ap214) detail::lower_tolerances(copy);
  schemas::Library& library = loading::inside(options.library);
  copy.bind(library.extend(library.open_named(id_of(protocol)), copy.schema.extensions));
  detail::declare_protocol(copy);
}

}  // namespace

void Document::save(const Destination& destination, Diagnostics& diagnostics, std::optional<Protocol> protocol) const {
  base::guarded([&] {
    io::require_format(destination, FileFormat::part21);
    const detail::File& own = data_->tree->own();
    const Options& options = data_->options;
    std::optional<detail::File> converted;
    if (protocol && !own.schema.entry.id.starts_with(id_of(*protocol))) {
      if (own.schema.family != schemas::Family::step)
        throw Error(Error::Kind::argument, {own.name}, "only a STEP file can be saved as AP242 or AP214");
      change_protocol(converted.emplace(documents::copy_of(own)), *protocol, options);
    }
    model::Model& written = converted ? *converted->model : *own.model;

    // An instance knows its line in the file that was read, so that is where a misfit is reported.
    base::Log misfits(own.name);
    if (converted || data_->tree->is_upgraded) {
      const std::string name = base::upper(id_of(protocol.value_or(Protocol::ap242)));
      model::conform(written, fmt::format("{} has no place for them", name), options.threads, misfits);
    }
    base::Log log(base::display_name(io::path_of(destination)));
    io::Target target(destination);
    if (const exchange::Original* original = data_->tree->original()) {
      const std::vector<exchange::Revision> revisions = original->revisions_in(written);
      original->warn_of_signatures(revisions, misfits);
      original->write(revisions, target.output());
    } else {
      exchange::write_part21(written, target.output(), options.threads, {}, log);
    }
    target.commit();
    misfits.flush(diagnostics, options.strict);
    log.flush(diagnostics, options.strict);
  });
}

}  // namespace stepgraph::toolbox
