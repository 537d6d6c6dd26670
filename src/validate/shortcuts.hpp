#pragma once

// Three functions of ISO 10303-43 and -42 follow every path upwards from an item, and rules call them for every item.
// Where a schema has a published text of one, it is answered from one shared search instead.

#include "validate/runtime.hpp"

namespace stepgraph::validate {

enum class Shortcut : std::uint8_t { none, using_items, using_representations, item_in_context };

/// Of what a function and those that it calls do. The schema's name, layout and comments play no part.
std::uint64_t fingerprint(const express::Algorithm& function);

class Shortcuts {
 public:
  Shortcuts(Runtime& runtime, bool are_taken);

  bool are_taken() const { return are_taken_; }
  Shortcut recognise(const express::Algorithm& function);
  /// Indeterminate for arguments that the function itself has to deal with.
  Datum call(Shortcut shortcut, const Datum* arguments);
  /// Those for which `item_in_context` is true.
  Datum contexts_of(const model::Instance& item);

 private:
  /// The representations above each instance, by way of users of some entities.
  struct Search {
    std::vector<bool> passes_layout;
    base::LargeVector<Datum> found;
  };

  Datum using_items(const model::Instance& item, const Datum& excluded);
  const Datum& representations_of(const model::Instance& item, Search& search);
  Datum gather(const model::Instance& item, Search& search);
  Datum gather_in_a_cycle(const model::Instance& item, const Search& search);
  bool is_direct(const Population::Use& use) const;
  bool passes(const Population::Use& use, const Search& search) const;

  Runtime& runtime_;
  bool are_taken_;
  std::unordered_map<const express::Algorithm*, Shortcut> recognised_;
  const express::Attribute* items_ = nullptr;
  const express::Attribute* context_ = nullptr;
  Search through_items_, through_founded_items_;
  /// By a set of representations that a search holds.
  std::unordered_map<const Compound*, Datum> contexts_;
};

}  // namespace stepgraph::validate
