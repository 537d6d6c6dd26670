#include "exchange/original.hpp"

#include <algorithm>
#include <charconv>

#include "base/cancellation.hpp"
#include "exchange/lines.hpp"
#include "exchange/part21.hpp"

namespace stepgraph::exchange {
namespace {

using model::Value;
using Values = std::span<const Value>;

bool are_same(Value first, Value second) {
  return std::bit_cast<std::uint64_t>(first) == std::bit_cast<std::uint64_t>(second) ||
         model::compare(first, second) == 0;
}

bool are_same_values(Values first, Values second) { return std::ranges::equal(first, second, are_same); }

bool is_blank_text(std::string_view text) { return base::trim(text).empty(); }

std::string_view line_ending_of(std::string_view text) {
  if (newline_of(text) == '\r') return "\r";
  const std::size_t first = text.find('\n');
  return first != std::string_view::npos && first > 0 && text[first - 1] == '\r' ? "\r\n" : "\n";
}

/// Copies a record, and writes anew only the values that differ.
class Splicer {
 public:
  Splicer(std::string_view text, std::size_t begin, const model::Interface& names)
      : text_(text), copied_to_(begin), names_(names) {}

  void splice_each(const std::vector<ValueText>& places, Values before, Values after) {
    for (std::size_t i = 0; i < places.size(); ++i) splice(places[i], before[i], after[i]);
  }

  std::string finish(std::size_t end) {
    replace({end, end}, "");
    return std::move(result_);
  }

 private:
  void replace(Span span, std::string_view replacement) {
    result_.append(Span{copied_to_, span.begin}.in(text_)).append(replacement);
    copied_to_ = span.end;
  }

  void splice(const ValueText& place, Value before, Value after) {
    if (are_same(before, after)) return;
    const bool are_lists = before.is(model::Kind::list) && after.is(model::Kind::list);
    if (!are_lists || before.elements().size() != place.members.size() || place.members.empty() ||
        after.elements().empty()) {
      replace(place.span, part21_text(after, &names_));
    } else if (before.elements().size() == after.elements().size()) {
      splice_each(place.members, before.elements(), after.elements());
    } else {
      splice_members(place.members, before.elements(), after.elements());
    }
  }

  // A long list runs over many lines, so the members that both have at its start and its end keep their places.
  void splice_members(const std::vector<ValueText>& places, Values before, Values after) {
    const std::size_t shorter = std::min(before.size(), after.size());
    std::size_t head = 0;
    while (head < shorter && are_same(before[head], after[head])) ++head;
    std::size_t tail = 0;
    while (head + tail < shorter && are_same(before[before.size() - 1 - tail], after[after.size() - 1 - tail])) ++tail;
    std::vector<std::string> added;
    for (const Value member : after.subspan(head, after.size() - head - tail))
      added.push_back(part21_text(member, &names_));
    const std::string middle = base::join(added, ",");
    if (tail == 0 && head > 0) {
      replace({places[head - 1].span.end, places.back().span.end}, added.empty() ? "" : "," + middle);
    } else if (tail == 0) {
      replace({places.front().span.begin, places.back().span.end}, middle);
    } else {
      replace({places[head].span.begin, places[places.size() - tail].span.begin}, added.empty() ? "" : middle + ",");
    }
  }

  std::string_view text_;
  std::size_t copied_to_;
  const model::Interface& names_;
  std::string result_;
};

}  // namespace

class Original::Reviser {
 public:
  Reviser(const Original& original, const model::Model& changed)
      : original_(original), text_(original.text()), changed_(changed), newline_(newline_of(text_)) {}

  std::vector<Revision> run() {
    revise_header();
    std::vector<bool> is_old(changed_.instances().size());
    for (const model::Instance& before : original_.instances_) {
      const model::Instance* after = changed_.find(before.id);
      if (after != nullptr) is_old[changed_.index_of(*after)] = true;
      if (after == nullptr || !have_same_entities(before, *after) || !are_same_values(before.values(), after->values()))
        revise_instance(before, after);
    }
    std::optional<std::size_t> end;
    for (const model::Instance& instance : changed_.instances()) {
      if (is_old[changed_.index_of(instance)]) continue;
      if (!end) end = end_of_data();
      revisions_.push_back({nullptr, &instance, {*end, *end}, 0, whole_text_of(instance)});
    }
    std::ranges::stable_sort(revisions_, {}, [](const Revision& revision) { return revision.span.begin; });
    return std::move(revisions_);
  }

 private:
  // Places are mostly asked for in the order of the file.
  std::size_t offset_of(base::Position place) {
    if (place.line < line_) {
      line_ = 1;
      line_start_ = 0;
    }
    for (; line_ < place.line; ++line_) line_start_ = std::min(text_.find(newline_, line_start_), text_.size() - 1) + 1;
    return std::min(line_start_ + place.column - 1, text_.size());
  }

  // A record that lacks its semicolon or has a stray apostrophe was read up to the start of the next.
  Span span_of(const model::Instance& instance) {
    const std::size_t begin = offset_of(instance.at);
    if (!text_.substr(begin).starts_with('#'))
      throw Error(Error::Kind::input, fmt::format("the record of #{} is not where it was read", instance.id));
    const bool is_last = &instance == &original_.instances_.back();
    const std::string_view room = text_.substr(0, is_last ? text_.size() : offset_of((&instance + 1)->at));
    if (const std::optional<std::size_t> end = end_of_statement(room, begin)) return {begin, *end};
    return {begin, std::max(begin, room.find_last_of(");") + 1)};
  }

  std::string whole_text_of(const model::Instance& instance) const {
    const Value name = Value::reference(instance.id, arena_);
    return part21_text(name, &changed_.interface) + "=" + part21_text(instance, changed_.interface) + ";";
  }

  std::optional<std::string> spliced(Span record, Values before, Values after) const {
    const std::optional<std::vector<ValueText>> places = values_in_record(text_, record);
    if (!places || places->size() != before.size() || before.size() != after.size()) return std::nullopt;
    Splicer splicer(text_, record.begin, changed_.interface);
    splicer.splice_each(*places, before, after);
    return splicer.finish(record.end);
  }

  void revise_instance(const model::Instance& before, const model::Instance* after) {
    base::stop_if_cancelled();
    Revision revision{&before, after, span_of(before), before.at.line};
    if (after != nullptr) {
      std::optional<std::string> text;
      if (have_same_entities(before, *after)) text = spliced(revision.span, before.values(), after->values());
      revision.text = text ? std::move(*text) : whole_text_of(*after);
    }
    revisions_.push_back(std::move(revision));
  }

  // Returns the first statement from `at` on that starts with the keyword.
  std::optional<Span> statement_named(std::string_view keyword, std::size_t at) const {
    while (const std::optional<std::size_t> end = end_of_statement(text_, at)) {
      const std::size_t begin = skip_layout(text_, at);
      if (base::equal_ignoring_case(text_.substr(begin, keyword.size()), keyword)) return Span{begin, *end};
      at = *end;
    }
    return std::nullopt;
  }

  void revise_header() {
    for (std::size_t i = 0; i < std::min(original_.header_.size(), changed_.header.size()); ++i) {
      const model::HeaderRecord& before = original_.header_[i];
      const std::vector<Value>& after = changed_.header[i].values;
      if (are_same_values(before.values, after)) continue;
      // The reader makes up a record that the header lacks, and that one goes at the header's end.
      const std::size_t header_end = statement_named("ENDSEC", 0).value_or(Span()).begin;
      std::optional<Span> record = statement_named(before.name->name, 0);
      if (!record || record->begin > header_end) record = Span{header_end, header_end};
      const std::string whole = base::upper(before.name->name) + part21_text(Value::list(after, arena_)) + ";";
      revisions_.push_back(
          {.span = *record, .line = before.at.line, .text = spliced(*record, before.values, after).value_or(whole)});
    }
  }

  std::size_t end_of_data() {
    const std::size_t after_last = original_.instances_.empty()
                                       ? statement_named("DATA", 0).value_or(Span{0, text_.size()}).end
                                       : span_of(original_.instances_.back()).end;
    return statement_named("ENDSEC", after_last).value_or(Span{after_last}).begin;
  }

  const Original& original_;
  std::string_view text_;
  const model::Model& changed_;
  char newline_;
  std::uint32_t line_ = 1;
  std::size_t line_start_ = 0;
  mutable base::Arena arena_;
  std::vector<Revision> revisions_;
};

bool have_same_entities(const model::Instance& first, const model::Instance& second) {
  const auto are_alike = [](const model::Part& a, const model::Part& b) {
    return a.count == b.count && a.name->name == b.name->name;
  };
  return first.layout == second.layout || (first.layout->complex == second.layout->complex &&
                                           std::ranges::equal(first.layout->parts, second.layout->parts, are_alike));
}

Original::Original(base::Bytes text, const model::Model& model)
    : text_(std::move(text)), header_(model.header), signatures_(model.interface.signatures) {
  std::size_t count = 0;
  for (const model::Instance& instance : model.instances()) count += instance.values().size();
  values_.reserve(count);
  instances_.reserve(model.instances().size());
  for (const model::Instance& instance : model.instances()) {
    model::Instance& copy = instances_.emplace_back(instance);
    copy.first_value = values_.data() + values_.size();
    values_.insert(values_.end(), instance.values().begin(), instance.values().end());
  }
}

std::uint64_t Original::highest_number() const {
  const std::string_view all = text();
  std::uint64_t highest = 0;
  for (std::size_t equals = all.find('='); equals != std::string_view::npos; equals = all.find('=', equals + 1)) {
    std::size_t start = equals;
    while (start > 0 && (base::is_digit(all[start - 1]) || all[start - 1] == ' ')) --start;
    if (start == 0 || all[start - 1] != '#') continue;
    std::uint64_t number = 0;
    std::from_chars(all.data() + start, all.data() + equals, number);
    highest = std::max(highest, number);
  }
  return highest;
}

std::vector<Revision> Original::revisions_in(const model::Model& changed) const {
  return Reviser(*this, changed).run();
}

void Original::warn_of_signatures(std::span<const Revision> revisions, base::Log& log) const {
  if (revisions.empty()) return;
  for (const model::Signature& signature : signatures_)
    log.warning(signature.at, "", "the change breaks a signature, so that is left out");
}

void Original::write(std::span<const Revision> revisions, base::Output& output) const {
  std::string_view all = text();
  if (!revisions.empty() && !signatures_.empty())
    all = all.substr(0, std::max(signatures_.front().covered, revisions.back().span.end));
  const std::string_view ending = line_ending_of(all);
  std::size_t written = 0;
  for (const Revision& revision : revisions) {
    Span span = revision.span;
    if (revision.text.empty()) {
      // A record that had its lines to itself takes them along.
      const std::size_t line_start = all.find_last_not_of(" \t", span.begin - 1) + 1;
      const std::size_t line_end = std::min(all.find_first_not_of(" \t", span.end), all.size());
      const bool starts_a_line =
          line_start >= written && line_start > 0 && is_blank_text(all.substr(line_start - 1, 1));
      if (starts_a_line && all.substr(line_end).starts_with(ending)) span = {line_start, line_end + ending.size()};
    }
    output.write(Span{written, span.begin}.in(all));
    output.write(revision.text);
    if (span.begin == span.end) output.write(ending);
    written = span.end;
  }
  output.write(all.substr(written));
}

}  // namespace stepgraph::exchange
