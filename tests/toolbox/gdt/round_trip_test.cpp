// All that is read can be added to the bare part, and reads back equal.

#include <fmt/core.h>

#include <map>
#include <regex>

#include "support/pmi.hpp"

namespace test {
namespace {

// Takes out the annotations, and then whatever refers to something that is gone.
std::string without_pmi(const Document& document) {
  const std::regex annotation(
      "SHAPE_ASPECT|DATUM|TOLERANCE|HOLE|SPOTFACE|THREAD|DRAUGHTING_(MODEL|CALLOUT)|CAMERA|ANNOTATION|GENERAL_PROPERTY_"
      "ASS|"
      "SURFACE_TEXTURE");
  const std::regex strings("'[^']*'");
  const std::regex reference("#\\d+");
  // This has one instance on each line.
  const Lines lines = lines_of(convert(saved(document).text, stepgraph::Format::part21).text);
  std::multimap<std::string, std::string> users;
  Lines gone;
  for (const std::string& line : lines) {
    // The longest lines hold only coordinates and triangles.
    if (!line.starts_with('#') || (line.size() > 5000 && line.find("DRAUGHTING_MODEL") == std::string::npos)) continue;
    const std::string bare = std::regex_replace(line, strings, "");
    const std::string name = line.substr(0, line.find('='));
    const bool is_text = line.find("PROPERTY_DEFINITION('semantic text'") != std::string::npos ||
                         line.find("PROPERTY_DEFINITION('surface") != std::string::npos;
    if (is_text || std::regex_search(bare, annotation)) gone.push_back(name);
    for (std::sregex_iterator at(bare.begin(), bare.end(), reference); at != std::sregex_iterator(); ++at)
      users.emplace(at->str(), name);
  }
  std::set<std::string> is_gone(gone.begin(), gone.end());
  for (std::size_t i = 0; i < gone.size(); ++i) {
    const auto [first, last] = users.equal_range(gone[i]);
    for (auto user = first; user != last; ++user) {
      if (is_gone.insert(user->second).second) gone.push_back(user->second);
    }
  }
  std::string text;
  for (const std::string& line : lines) {
    if (!is_gone.contains(line.substr(0, line.find('=')))) text += line + "\n";
  }
  return text;
}

/// Adds one document's annotations to another that has the same shapes, and remembers their new numbers.
class PmiCopy {
 public:
  PmiCopy(const Document& from, const Document& to) : to_(to.gdt()) {
    const std::vector<Component> parts = to.assembly().components();
    const std::vector<Component> originals = from.assembly().components();
    for (std::size_t i = 0; i < parts.size(); ++i) copy(from.gdt(), originals.at(i), parts[i]);
  }

  std::map<std::uint64_t, std::uint64_t> numbers;

 private:
  static void renew(Feature& feature) { feature.instance = 0; }
  static void renew(std::optional<Feature>& feature) {
    if (feature) renew(*feature);
  }

  template <class Annotation>
  Annotation add(const Component& part, const Annotation& annotation) {
    Annotation added = to_.add(part, annotation);
    numbers[annotation.instance] = added.instance;
    return added;
  }

  void copy_datum(const Component& part, Datum datum) {
    // The small cases leave out the feature that a datum must have.
    if (!datum.feature && datum.targets.empty()) datum.feature.emplace();
    renew(datum.feature);
    for (DatumTarget& target : datum.targets) renew(target.feature);
    const Datum added = add(part, datum);
    for (std::size_t i = 0; i < datum.targets.size(); ++i)
      numbers[datum.targets[i].instance] = added.targets.at(i).instance;
  }

  void copy(const Gdt& from, const Component& original, const Component& part) {
    for (const Datum& datum : from.datums(original)) copy_datum(part, datum);
    for (Dimension dimension : from.dimensions(original)) {
      // One that is only drawn has nothing to write.
      if (!dimension.value && !dimension.lower_limit) continue;
      for (Feature& feature : dimension.features) renew(feature);
      add(part, dimension);
    }
    for (Tolerance tolerance : from.tolerances(original)) {
      renew(tolerance.feature);
      for (Feature& end : tolerance.boundaries) renew(end);
      if (tolerance.composite_of) tolerance.composite_of = numbers.at(*tolerance.composite_of);
      add(part, tolerance);
    }
    for (Note note : from.notes(original)) {
      renew(note.feature);
      if (note.annotation) note.annotation = numbers.at(*note.annotation);
      add(part, note);
    }
    for (HoleCallout hole : from.hole_callouts(original)) {
      renew(hole.feature);
      add(part, hole);
    }
    for (Thread thread : from.threads(original)) {
      renew(thread.feature);
      add(part, thread);
    }
    for (SurfaceTexture texture : from.surface_textures(original)) {
      renew(texture.feature);
      add(part, texture);
    }
    for (SavedView view : from.views(original)) {
      std::erase_if(view.annotations, [&](std::uint64_t number) { return !numbers.contains(number); });
      for (std::uint64_t& number : view.annotations) number = numbers.at(number);
      add(part, view);
    }
  }

  Gdt to_;
};

// Leaves out what may differ: the order of items, the last digits, and the numbers of features. A feature without a
// name takes that of one which has the same face.
void normalise(nlohmann::json& value, const std::map<std::uint64_t, std::uint64_t>& numbers) {
  if (value.is_number_float()) value = std::stod(fmt::format("{:.7f}", value.get<double>())) + 0.0;
  if (!value.is_structured()) return;
  for (nlohmann::json& member : value) normalise(member, numbers);
  if (!value.is_object()) return;
  if (value.contains("other_items")) value.erase("instance");
  for (const char* key : {"instance", "composite_of", "annotation"}) {
    if (value.contains(key) && !value[key].is_null()) value[key] = numbers.at(value[key]);
  }
  if (value.contains("annotations")) {
    std::vector<std::uint64_t> shown;
    for (const std::uint64_t number : value["annotations"]) {
      if (numbers.contains(number)) shown.push_back(numbers.at(number));
    }
    value["annotations"] = shown;
  }
  for (const char* key : {"faces", "other_items", "annotations"}) {
    if (value.contains(key)) std::sort(value[key].begin(), value[key].end());
  }
}

struct CopiedPmi {
  std::string bare;
  std::string written;
  std::size_t count = 0;
};

CopiedPmi expect_pmi_reads_back(const Document& original, const std::string& name) {
  CopiedPmi result{.bare = without_pmi(original)};
  const Document target = document_of(stepgraph::Input::text(result.bare));
  for (const auto& [kind, annotations] : nlohmann::json::object_t(pmi_json_of(target)))
    EXPECT_THAT(annotations, IsEmpty()) << name << kind;
  const PmiCopy copy(original, target);
  result.written = saved(target).text;
  const Document again = document_of(stepgraph::Input::text(result.written));
  EXPECT_THAT(pmi_messages_of(again), IsEmpty()) << name;

  std::map<std::uint64_t, std::uint64_t> unchanged;
  for (const auto& [before, after] : copy.numbers) unchanged[after] = after;
  nlohmann::json read = pmi_json_of(again);
  normalise(read, unchanged);
  for (auto [kind, annotations] : nlohmann::json::object_t(pmi_json_of(original))) {
    std::size_t index = 0;
    for (nlohmann::json& wanted : annotations) {
      if (kind == "dimensions" && wanted["value"].is_null() && wanted["lower_limit"].is_null()) continue;
      normalise(wanted, copy.numbers);
      for (const auto& change : nlohmann::json::diff(wanted, read[kind].at(index++))) {
        const nlohmann::json::json_pointer path(change["path"].get<std::string>());
        const bool takes_a_name =
            path.back() == "name" && wanted[path.parent_pointer()].contains("other_items") && wanted[path] == "";
        EXPECT_TRUE(takes_a_name) << name << " " << change << " in " << wanted;
      }
      ++result.count;
    }
    EXPECT_EQ(read[kind].size(), index) << name << " " << kind;
  }
  return result;
}

TEST(PmiRoundTrip, TheCasesAndEveryKindReadBackEqual) {
  std::size_t count = 0;
  for (const fs::directory_entry& entry : fs::directory_iterator(pmi_case("fit").parent_path()))
    count += expect_pmi_reads_back(document_of(stepgraph::Input::file(entry.path())), entry.path().filename()).count;
  EXPECT_EQ(count, 26);
  EXPECT_EQ(expect_pmi_reads_back(richly_annotated_plate(), "plate").count, 27);
}

TEST(PmiRoundTrip, TheCasesAndEveryKindPassCheck) {
  NEEDS_SHARED();
  EXPECT_THAT(new_errors(contents(source("examples/fixture.stp")), saved(richly_annotated_plate()).text), IsEmpty());
  for (const fs::directory_entry& entry : fs::directory_iterator(pmi_case("fit").parent_path())) {
    const CopiedPmi copied =
        expect_pmi_reads_back(document_of(stepgraph::Input::file(entry.path())), entry.path().filename());
    EXPECT_THAT(new_errors(copied.bare, copied.written), IsEmpty()) << entry.path();
  }
}

TEST(PmiRoundTrip, OpenCascadeReadsEveryKind) {
  NEEDS_JUDGE(occt);
  const fs::path written = scratch_file("plate.stp", saved(richly_annotated_plate()).text);
  EXPECT_EQ(by_occt(written, "[lv]"), by_occt(source("examples/fixture.stp"), "[lv]"));
  // It skips a tolerance that has a unit area.
  EXPECT_THAT(by_occt(written, "tolerance"),
              ElementsAre("position\t0.5\t\tA-B ", "position\t0.1\t\tA-B ", "surface_profile\t0.4\t\t",
                          "surface_profile\t0.8\t\t", "line_profile\t0.2\t\t", "circular_runout\t0.05\t\tA "));
}

class NistRoundTrip : public testing::TestWithParam<const char*> {};

TEST_P(NistRoundTrip, ReadsBackEqualAndPassesCheck) {
  NEEDS_SHARED();
  const CopiedPmi copied = expect_pmi_reads_back(corpus_document(GetParam()), GetParam());
  EXPECT_GT(copied.count, 15U);
  RecordProperty("annotations", static_cast<int>(copied.count));
  EXPECT_THAT(new_errors(copied.bare, copied.written), IsEmpty());
  NEEDS_JUDGE(occt);
  EXPECT_GE(by_occt(scratch_file("written.stp", copied.written), "tolerance").size(),
            by_occt(shared("corpus") / GetParam(), "tolerance").size());
}

INSTANTIATE_TEST_SUITE_P(Pmi, NistRoundTrip,
                         testing::Values("nist_ctc_01_asme1_ap242-e1.stp", "nist_ctc_03_asme1_ap242-e2.stp",
                                         "nist_ctc_04_asme1_ap242-e1.stp", "nist_ftc_06_asme1_ap242-e2.stp",
                                         "nist_ftc_07_asme1_ap242-e2.stp", "nist_ftc_11_asme1_ap242-e2.stp",
                                         "nist_stc_06_asme1_ap242-e3.stp", "nist_stc_08_asme1_ap242-e3.stp"));

TEST(PmiRoundTrip, Ap214KeepsWhatItCanAndNamesTheRest) {
  for (const char* name : {"pmi-composite", "pmi-note", "fit"}) {
    const Document document = document_of(stepgraph::Input::file(pmi_case(name)));
    const Converted older = saved(document, Protocol::ap214);
    EXPECT_THAT(older.messages, IsEmpty()) << name;
    EXPECT_EQ(pmi_json_of(document_of(stepgraph::Input::text(older.text))), pmi_json_of(document)) << name;
  }
  for (const auto& [name, lacking] : {std::pair("pmi-scope", "all_around_shape_aspect"),
                                      {"pmi-scope", "toleranced_shape_aspect"},
                                      {"pmi-common-datum", "datum_reference_element"},
                                      {"pmi-round-area", "defined_area_unit"},
                                      {"pmi-inch", "value_format_type_qualifier"},
                                      {"pmi-hole-and-finish", "basic_round_hole"}}) {
    EXPECT_THAT(saved(document_of(stepgraph::Input::file(pmi_case(name))), Protocol::ap214).messages,
                Contains(HasSubstr(lacking)));
  }
}

TEST(PmiEdits, WhatMakesNoSenseIsRefusedAndAddsNothing) {
  const Document document = richly_annotated_plate();
  const Component plate = document.assembly().find("plate");
  const std::size_t size = document.model().size();
  const std::uint64_t position = document.gdt().tolerances().front().instance;
  const auto expect_refused = [&](const auto& thing, const std::string& complaint) {
    EXPECT_THAT(error_of([&] { document.gdt().add(plate, thing); }), HasSubstr(complaint));
  };
  const Dimension diameter{.name = "diameter", .value = 8};
  expect_refused(Dimension{.value = 8, .lower_deviation = 0, .upper_deviation = 1, .fit = "H7", .features = {{}}},
                 "that fit's");
  expect_refused(Dimension{.value = 8, .features = {{}}, .unit = "degree"}, "mm or in");
  expect_refused(Dimension{.value = 8, .features = {{}}, .decimals = -1}, "decimal places");
  expect_refused(Tolerance{.type = "flatness", .value = 1, .scope = "around"}, "no scope");
  expect_refused(Tolerance{.type = "flatness", .value = 1, .composite_of = position}, "no flatness tolerance");
  expect_refused(Tolerance{.type = "flatness", .value = 1, .unit_area = "circular"}, "needs a unit length");
  expect_refused(Tolerance{.type = "position", .value = 1, .datums = {{"A-B", {}, {{"B"}, {"A"}}}}},
                 "the datums that it names");
  expect_refused(Tolerance{.type = "position", .value = 1, .datums = {{"A", {"distance 0"}}}}, "positive value");
  expect_refused(Note{" "}, "needs a text");
  expect_refused(Note{.text = "A", .annotation = 1}, "no dimension or tolerance");
  expect_refused(HoleCallout{.sizes = {diameter}, .is_blind = true}, "needs the size 'depth'");
  expect_refused(HoleCallout{.sizes = {diameter, diameter}}, "one too many");
  expect_refused(Thread{.side = "internal"}, "needs a major diameter");
  expect_refused(SurfaceTexture{.type = "Ra"}, "needs a type with a positive value");
  expect_refused(SavedView{.width = 1, .height = 1, .annotations = {1}}, "#1 is no annotation");
  EXPECT_EQ(document.model().size(), size);
}

}  // namespace
}  // namespace test
