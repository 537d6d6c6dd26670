#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <regex>
#include <set>

#include "support/pmi.hpp"
#include "support/queries.hpp"
#include "toolbox/concepts/selection.hpp"

namespace test {
namespace {

using stepgraph::Input;

std::string as_occt_prints(const Tolerance& tolerance, bool with_value) {
  std::string text = fmt::format("{}\t{:.9g}\t", tolerance.type, with_value ? tolerance.value.value_or(0) : 0);
  for (const auto& [name, letter] : {std::pair("maximum_material_requirement", 'M'),
                                     {"least_material_requirement", 'L'},
                                     {"free_state", 'F'},
                                     {"tangent_plane", 'T'}})
    text.append(std::ranges::count(tolerance.modifiers, name), letter);
  text += '\t';
  for (const DatumReference& datum : tolerance.datums) text += datum.label + " ";
  return text;
}

// It skips some tolerances, and gives zero for a value that it cannot read.
std::size_t expect_occt_agrees(const fs::path& file) {
  std::vector<Tolerance> ours = document_of(Input::file(file)).gdt().tolerances();
  Lines rows = by_occt(file, "tolerance");
  const auto has_value = [](const std::string& row) { return row.find("\t0\t") == std::string::npos; };
  std::stable_partition(rows.begin(), rows.end(), has_value);
  for (const std::string& row : rows) {
    const auto found =
        std::ranges::find(ours, row, [&](const Tolerance& one) { return as_occt_prints(one, has_value(row)); });
    EXPECT_NE(found, ours.end()) << row << " in " << file;
    if (found != ours.end()) ours.erase(found);
  }
  return static_cast<std::size_t>(std::ranges::count_if(rows, has_value));
}

TEST(Gdt, NistModelsHaveTheExpectedCountsAndAgreeWithOpenCascade) {
  NEEDS_SHARED("expected/pmi-counts.tsv");
  NEEDS_JUDGE(occt);
  std::map<std::string, std::map<std::string, std::size_t>> expected;
  for (const Lines& row : rows_of(shared("expected/pmi-counts.tsv"))) expected[row[0]][row[1]] = std::stoul(row[2]);
  ASSERT_GE(expected.size(), 8U);
  std::size_t tolerances_compared = 0;
  std::size_t dimensions_compared = 0;
  for (auto& [name, counts] : expected) {
    const fs::path file = shared("corpus") / name;
    const auto pmi = nlohmann::json::parse(shell("stepgraph pmi --format json " + quoted(file)).out);
    EXPECT_GE(pmi["dimensions"].size(), counts["dimension"]) << name;
    std::map<std::string, std::size_t> found{{"datum", pmi["datums"].size()}, {"dimension", counts["dimension"]}};
    for (const auto& tolerance : pmi["tolerances"]) {
      ++found[tolerance["type"]];
      EXPECT_GE(tolerance["value"], 0) << name;
    }
    EXPECT_EQ(found, counts) << name;
    // A reader that fails gives no rows, and so contradicts nothing.
    EXPECT_THAT(by_occt(file, "tolerance"), Not(IsEmpty())) << name;
    tolerances_compared += expect_occt_agrees(file);

    // It leaves some nominal values in inches, drops the signs of deviations, and gives for limits the middle of
    // two of the three numbers.
    const std::vector<Dimension> dimensions = document_of(Input::file(file)).gdt().dimensions();
    for (const std::string& row : by_occt(file, "dimension")) {
      ++dimensions_compared;
      std::array<double, 3> theirs{};
      std::istringstream(row) >> theirs[0] >> theirs[1] >> theirs[2];
      const auto is_near = [](double a, double b) {
        return std::abs(std::abs(a) - std::abs(b)) < 1e-5 || std::abs(std::abs(a) - 25.4 * std::abs(b)) < 1e-5;
      };
      EXPECT_TRUE(std::ranges::any_of(
          dimensions,
          [&](const Dimension& one) {
            const auto is_middle = [&](std::optional<double> low) {
              return low && one.upper_limit && is_near((*low + *one.upper_limit) / 2, theirs[0]);
            };
            return (is_near(one.value.value_or(0), theirs[0]) || is_middle(one.lower_limit) || is_middle(one.value)) &&
                   is_near(one.lower_deviation.value_or(0), theirs[1]) &&
                   is_near(one.upper_deviation.value_or(0), theirs[2]);
          }))
          << row << " in " << name;
    }
  }
  EXPECT_GE(tolerances_compared, 100U);
  EXPECT_GE(dimensions_compared, 90U);
}

class Annotated : public testing::Test {
 protected:
  void SetUp() override {
    for (const Face& face : document.shapes().faces(plate))
      (face.surface.kind == "plane" ? planes : holes).push_back(face.instance);
    gdt.add(plate, Datum{"A", Feature{.faces = {planes[0]}}});
    gdt.add(plate, Datum{"B", Feature{.faces = {planes[2], planes[4]}}});
    gdt.add(plate, Dimension{.name = "diameter",
                             .value = 22,
                             .lower_deviation = -0.1,
                             .upper_deviation = 0.05,
                             .features = {{.faces = {holes[0]}}}});
    gdt.add(plate, Tolerance{.type = "position",
                             .value = 0.075,
                             .modifiers = {"maximum_material_requirement"},
                             .zone = "cylindrical or circular",
                             .datums = {{"B"}, {"A", {"least_material_requirement"}}},
                             .feature = {.name = "holes", .faces = holes}});
    gdt.add(plate,
            Tolerance{.type = "parallelism", .value = 0.2, .datums = {{"A"}}, .feature = {.faces = {planes[1]}}});
    gdt.add(plate, Tolerance{.type = "flatness", .value = 0.1, .feature = {.faces = {planes[0]}}});
  }

  void add_the_rest() {
    gdt.add(plate, Datum{"C", {}, {{"1", "rectangle", Placement::at({1, 2, 0}), 3, 4, {.faces = {planes[3]}}}}});
    gdt.add(plate, Dimension{.name = "diameter", .value = 8, .fit = "H7", .features = {{.faces = {holes[1]}}}});
    gdt.add(
        plate,
        Dimension{.type = "angular_location",
                  .name = "angle",
                  .lower_limit = 89,
                  .upper_limit = 91,
                  .modifiers = {"auxiliary"},
                  .features = {{.faces = {planes[0]}},
                               {.name = "not modelled", .other_items = {document.shapes().edges(plate)[0].instance}}}});
    gdt.add(plate, Tolerance{.type = "surface_profile",
                             .value = 1,
                             .modifiers = {"free_state"},
                             .displacement = 0.25,
                             .unit_length = 10,
                             .unit_width = 20,
                             .datums = {{"A-B"}, {"C"}},
                             .feature = {.name = "without geometry"}});
    gdt.add(plate, Tolerance{.type = "perpendicularity",
                             .value = 0,
                             .modifiers = {"maximum_material_requirement"},
                             .projected_length = 5,
                             .maximum_value = 0.3,
                             .datums = {{"A"}},
                             .feature = {.faces = {holes[1]}}});
  }

  static Lines texts_of(const Document& read) {
    Lines texts;
    for (const Dimension& one : read.gdt().dimensions()) texts.push_back(to_string(one));
    for (const Tolerance& one : read.gdt().tolerances()) texts.push_back(to_string(one));
    return texts;
  }

  Document document = fixture_document();
  Gdt gdt = document.gdt();
  Component plate = document.assembly().find("plate");
  std::vector<std::uint64_t> planes, holes;
  const std::string original = contents(source("examples/fixture.stp"));
};

TEST_F(Annotated, ThePapersDiameterAndAllElseComeBack) {
  add_the_rest();
  const Document read = reopened(document);
  EXPECT_THAT(texts_of(read),
              ElementsAre("⌀22 +0.05/-0.1", "⌀8 H7", "89°..91° [auxiliary]", "⌖ ⌀0.075 Ⓜ | B | A Ⓛ", "∥ 0.2 | A",
                          "⏥ 0.1", "⌓ 1/10×20 Ⓕ Ⓤ 0.25 | A-B | C", "⟂ 0 Ⓜ Ⓟ 5 0.3 MAX | A"));
  EXPECT_THAT(read.gdt().dimensions()[0].features[0].faces, ElementsAre(holes[0]));
  EXPECT_EQ(read.gdt().tolerances(read.assembly().find("plate"))[0].feature.faces, holes);
  EXPECT_THAT(read.gdt().tolerances(read.assembly().find("left pin")), IsEmpty());
  const DatumTarget target = read.gdt().datums()[2].targets.at(0);
  EXPECT_EQ(std::tuple(target.width, target.placement->origin().y, target.feature.faces),
            std::tuple(4.0, 2.0, std::vector{planes[3]}));
}

TEST_F(Annotated, OpenCascadeReadsWhatIsWritten) {
  NEEDS_JUDGE(occt);
  EXPECT_EQ(expect_occt_agrees(scratch_file("a.stp", saved(document).text)), 3U);
  EXPECT_THAT(by_occt(scratch("a.stp"), "dimension"), ElementsAre("22\t0.1\t0.05"));
}

TEST_F(Annotated, Ap214KeepsWhatItCanAndNamesTheRest) {
  const Converted older = saved(document, Protocol::ap214);
  EXPECT_THAT(older.messages, IsEmpty());
  EXPECT_THAT(texts_of(document), testing::SizeIs(4));
  EXPECT_EQ(texts_of(document_of(Input::text(older.text))), texts_of(document));
  add_the_rest();
  EXPECT_THAT(saved(document, Protocol::ap214).messages,
              Contains(testing::AllOf(HasSubstr("datum_system"), HasSubstr("AP214 has no place"))));
}

TEST_F(Annotated, WhatIsWrittenPassesCheck) {
  NEEDS_SHARED();
  EXPECT_THAT(new_errors(original, saved(document, Protocol::ap214).text), IsEmpty());
  add_the_rest();
  EXPECT_THAT(new_errors(original, saved(document).text), IsEmpty());
}

TEST_F(Annotated, ARefusedEditAddsNothing) {
  const std::size_t size = document.model().size();
  const auto refusal = [&](const auto& thing) { return error_of([&] { gdt.add(plate, thing); }); };
  EXPECT_THAT(refusal(Tolerance{.type = "position", .value = 1, .datums = {{"Z"}}}), HasSubstr("no datum 'Z'"));
  EXPECT_THAT(refusal(Tolerance{.type = "flatness", .value = 1, .datums = {{"A"}}}), HasSubstr("takes no datum"));
  EXPECT_THAT(refusal(Tolerance{.type = "flatness", .value = 1, .modifiers = {"mmc"}}), HasSubstr("'mmc'"));
  EXPECT_THAT(refusal(Dimension{.value = 1, .features = {{.faces = {1}}}}),
              HasSubstr("#1 is no part of this component's shape"));
  EXPECT_THAT(refusal(Datum{"A", Feature()}), HasSubstr("label of its own"));
  EXPECT_EQ(document.model().size(), size);
}

TEST_F(Annotated, QueriesSeeTheConcepts) {
  scratch_file("a.stp", saved(document).text);
  const std::string question = " --format csv -f " + quoted(source("examples/concepts/tight-positions.rq"));
  EXPECT_EQ(shell("stepgraph query a.stp" + question).out, "name,frame\r\nBase plate,⌖ ⌀0.075 Ⓜ | B | A Ⓛ\r\n");
  EXPECT_EQ(shell("stepgraph convert a.stp --concepts | stepgraph query -" + question).out,
            shell("stepgraph query a.stp" + question).out);
  EXPECT_THAT(rows_of(dataset_of({Input::file(scratch("a.stp"))}),
                      "SELECT ?r { [] a tb:Dimension ; tb:feature/tb:face [ tb:surface/tb:radius ?r ; tb:instance [ a "
                      "step:advanced_face ] ] }"),
              ElementsAre("4.0E0"));
}

Document with_every_module() {
  Document document = classified_end_mill();
  Assembly assembly = document.assembly();
  const Component mill = assembly.roots().front();
  document.point_clouds().add(mill, {.name = "scan", .uncertainty = 0.1, .layers = {{"tip", {{1, 2, 3}}}}});
  const Component nut = assembly.add("Nut", "N", mill);
  Mechanism mechanism{.name = "holder",
                      .states = {{"open", {{"thread", {5}}}}},
                      .tool = Mount{"Nut"},
                      .workpiece = Mount{"Nut"},
                      .errors = {{"thread", "X", 0.1, 0, "positive", Vector()}}};
  Joint& thread = mechanism.join("thread", "screw", mill, nut, {});
  thread.pitch = 1;
  thread.ranges = {{0, 720}};
  mechanism.join("cross", "universal", nut, assembly.add("Yoke", "Y", mill), {}).skew = 1;
  document.kinematics().store(mechanism);
  return document;
}

// A refusal with an Error will do. A crash or any other exception will not.
TEST_F(Annotated, AnyOneReferenceMayBeMissing) {
  add_the_rest();
  stepgraph::ConvertOptions options{with_dictionary()};
  options.concepts = true;
  options.tbox = stepgraph::TBox::none;
  const std::regex reference(R"([(,](#\d+))"), value(R"('[^']*'|[#\d.-]+)");
  std::set<std::string> tried;
  std::size_t converted = 0;
  for (const std::string& text :
       {saved(document).text, saved(with_every_module()).text, saved(richly_annotated_plate()).text,
        contents(source("examples/stackup/bolted.stp"))}) {
    for (const std::string& line : lines_of(text)) {
      for (std::sregex_iterator at(line.begin(), line.end(), reference); at != std::sregex_iterator(); ++at) {
        const std::string damaged =
            std::string(line).replace(static_cast<std::size_t>(at->position(1)), at->str(1).size(), "$");
        if (!tried.insert(std::regex_replace(damaged, value, "")).second) continue;
        const std::string whole = stepgraph::base::replace_all(text, line, damaged);
        EXPECT_NO_THROW(error_of([&] {
          convert(whole, stepgraph::Format::ntriples, options);
          ++converted;
        })) << damaged;
      }
    }
  }
  EXPECT_GE(tried.size(), 200);
  EXPECT_GT(converted, tried.size() / 2) << "most files were refused before the toolbox saw them";
}

TEST_F(Annotated, TheOntologyTheGraphAndTheApiKeepInStep) {
  NEEDS_SHARED();
  add_the_rest();
  stepgraph::Diagnostics diagnostics;
  document.attach({Input::text("part,function,requirement,connected_to\nBase plate,Carry,Flat,Locating pin", "a.csv")},
                  {}, diagnostics);
  document.assembly().store_design();
  const stepgraph::Dataset graph = dataset_of(
      {Input::text(saved(document).text), Input::file(shared("corpus/nist_ctc_04_asme1_ap242-e1.stp")),
       Input::file(shared("corpus/as1-oc-214.stp")), Input::text(saved(with_every_module()).text),
       Input::text(saved(richly_annotated_plate()).text), Input::file(source("tests/toolbox/assemblies/amount.stp")),
       Input::file(source("tests/toolbox/assemblies/colour-transparent.stp")),
       Input::file(source("tests/toolbox/assemblies/layers-hidden.stp")),
       Input::file(source("tests/toolbox/assemblies/material-per-body.stp")),
       Input::file(source("tests/toolbox/siting/mapped.ifc")), Input::file(source("examples/buildings/house.ifc")),
       Input::file(source("tests/building/rare-terms.ifc"))});
  const stepgraph::Dataset ontology = dataset_of({Input::file(source("ontologies/toolbox.ttl"))});
  const std::string ours = " FILTER STRSTARTS(STR(?t), STR(tb:)) } ORDER BY ?t";
  Lines declared = rows_of(ontology, "SELECT DISTINCT ?t { ?t a []" + ours);
  // A query sees what is worked out from shapes only if it names that, and tests/geometry does.
  using stepgraph::toolbox::detail::Topic;
  std::erase_if(declared, [](const std::string& name) {
    return stepgraph::toolbox::detail::topic_of_term(name) != Topic::model;
  });
  EXPECT_GT(declared.size(), 80U);
  EXPECT_EQ(rows_of(graph, "SELECT DISTINCT ?t { { [] a ?t } UNION { [] ?t [] }" + ours), declared);

  const Lines members =
      rows_of(ontology, "SELECT ?c ?p { ?p rdfs:domain/(owl:unionOf/rdf:rest*/rdf:first)? ?c FILTER isIRI(?c) }");
  EXPECT_THAT(members,
              testing::IsSupersetOf(rows_of(
                  graph, "SELECT DISTINCT ?c ?t { [] a ?c ; ?t [] FILTER STRSTARTS(STR(?c), STR(tb:))" + ours)));
  std::string type;
  int compared = 0;
  for (const char* header : {"assembly", "shape", "gdt", "kinematics", "classification", "points"}) {
    for (const std::string& line :
         lines_of(contents(source(fmt::format("include/stepgraph/toolbox/{}.hpp", header))))) {
      std::smatch match;
      if (std::regex_match(line, match, std::regex(R"((?:struct|class) (?:STEPGRAPH_API )?(\w+)(?: : Term)? \{)")))
        type = match[1] == "Term" ? "Class" : match.str(1);
      const bool is_manager = std::regex_match(
          type, std::regex("Assembly|Shapes|Gdt|Kinematics|Classification|PointClouds|Dictionary|ToolError"));
      if (is_manager ||
          !std::regex_match(line, match,
                            std::regex(R"(  \w[\w:<>, ]+ ([a-z_]*[a-z])(?: = .*|\(\) const)?;(?: +///<.*)?)")))
        continue;
      const std::string name =
          std::regex_replace(std::regex_replace(match.str(1), std::regex("ies$"), "y"), std::regex("(s|ren)$"), "");
      // These follow from others, have another form in the graph, are bulk data, or come only from a dictionary.
      const std::regex not_exported(
          ".* (path|parameter|iri|placed)|(Property|Mechanism|Link|Joint|State) instance|Link other_component|State "
          "value|PointSet "
          "(point|normal|colour|intensity)|Mesh (line|corner|face)|Class property|ClassProperty unit|"
          "Property (has_value|truth|position)|Connection is_inferred|(Dimension|Tolerance|Thread|SurfaceTexture) "
          "unit|Tolerance scope|.* "
          "(deviation_)?decimal");
      if (!std::regex_match(type + " " + name, not_exported)) {
        EXPECT_THAT(members, Contains(type + " " + name)) << line;
        ++compared;
      }
    }
  }
  EXPECT_GE(compared, 110) << "the patterns no longer fit the headers";
}

}  // namespace
}  // namespace test
