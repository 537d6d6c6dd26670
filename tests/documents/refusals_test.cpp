// An edit that throws changes nothing, however far it had come.

#include "documents/documents.hpp"
#include "stepgraph/cancel.hpp"
#include "support/documents.hpp"

namespace test {
namespace {

using stepgraph::Error;
using stepgraph::Input;

/// A document in some protocol, with two parts in a frame.
struct Workshop {
  explicit Workshop(const std::string& protocol) : options(options_for(protocol)), document(open(protocol, options)) {}

  stepgraph::Options options;
  Document document;
  Assembly assembly = document.assembly();
  Component frame = assembly.find("frame");
  Component plate = assembly.find("plate");
  Component bolt = assembly.find("frame/bolt[1]");
  Dictionary dictionary = dictionary_of(source("examples/end_mill/tools.p21"));
  Class some_class = dictionary.classes().back();
  stepgraph::Diagnostics diagnostics;

  Mechanism hinge() const {
    Mechanism mechanism{.name = "hinge"};
    mechanism.join("pin", "revolute", plate, bolt, {});
    return mechanism;
  }

  /// Returns all that a user can see of it.
  std::string state() const {
    std::ostringstream tree;
    write_tree({document}, stepgraph::Destination::stream(tree), ListFormat::json);
    const Converted file = saved(document);
    Lines parts{file.text, tree.str(), document.model().schema().info().id, stepgraph::base::join(file.messages, "\n")};
    for (const Component& component : assembly.components()) parts.push_back(component.path());
    for (const Component& component : {frame, plate, bolt}) parts.push_back(error_of([&] { component.path(); }));
    return stepgraph::base::join(parts, "\n");
  }

 private:
  static stepgraph::Options options_for(const std::string& protocol) {
    stepgraph::Options chosen = with_dictionary();
    chosen.schema = protocol;
    chosen.extensions = {scratch_file("rated.exp", R"(SCHEMA rated;
      ENTITY rating; subject : product; cycles : INTEGER; WHERE positive : cycles > 0; END_ENTITY; END_SCHEMA;)")};
    return chosen;
  }

  static Document open(const std::string& protocol, const stepgraph::Options& options) {
    static const std::string ap214 = [] {
      const Document made = Document::create();
      Assembly parts = made.assembly();
      const Component root = parts.add("frame", "F-1");
      parts.set_material(parts.add("plate", "P-1", root), "steel");
      const Component first_bolt = parts.add("bolt", "B-1", root, Placement::at({10, 0, 0}));
      parts.add("head", "H-1", first_bolt);
      parts.add_occurrence(first_bolt, root, Placement::at({20, 0, 0}));
      parts.set_property(first_bolt, "grade", "8.8");
      return saved(made, Protocol::ap214).text;
    }();
    const std::map<std::string, std::string> schema_names{{"ap203", "CONFIG_CONTROL_DESIGN"},
                                                          {"ap214", "AUTOMOTIVE_DESIGN"},
                                                          {"ap242", "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF"}};
    const std::string text =
        stepgraph::base::replace_all(ap214, "AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }", schema_names.at(protocol));
    return document_of(Input::text(text, "workshop.stp"), options);
  }
};

using Edit = std::function<void(Workshop&)>;
using Edits = std::vector<std::pair<std::string, Edit>>;

const std::string not_utf8 = "\xFF";
const Geometry a_plane{.kind = "plane", .placement = Placement()};
const Dimension a_diameter{.name = "diameter", .value = 8, .features = {{.name = "hole"}}};
const PointCloud a_scan{.name = "scan", .layers = {{.name = "top", .points = {{0, 0, 1}, {1, 0, 1}}}}};

void fill(Workshop& shop, const std::string& rows) {
  fill_form(shop.document, Input::text("name,rating.cycles\n" + rows), shop.options, shop.diagnostics);
}

// These are all the edits of the public API. One that needs something first makes that too.
Edits good_edits() {
  return {
      {"add a root", [](Workshop& shop) { shop.assembly.add("spare", "S-1"); }},
      {"add", [](Workshop& shop) { shop.assembly.add("washer", "W-1", shop.bolt); }},
      {"add_occurrence", [](Workshop& shop) { shop.assembly.add_occurrence(shop.plate, shop.frame, {}); }},
      {"move",
       [](Workshop& shop) {
         shop.assembly.move(shop.bolt, Placement::at({1, 2, 3}));
       }},
      {"rename", [](Workshop& shop) { shop.assembly.rename(shop.plate, "bolt"); }},
      {"remove a part", [](Workshop& shop) { shop.assembly.remove(shop.plate); }},
      {"remove an occurrence", [](Workshop& shop) { shop.assembly.remove(shop.bolt); }},
      {"remove from each occurrence", [](Workshop& shop) { shop.assembly.remove(shop.bolt.children().at(0)); }},
      {"remove a root", [](Workshop& shop) { shop.assembly.remove(shop.frame); }},
      {"set_material", [](Workshop& shop) { shop.assembly.set_material(shop.plate, "brass"); }},
      {"set_property", [](Workshop& shop) { shop.assembly.set_property(shop.bolt, "grade", "10.9"); }},
      {"store_design",
       [](Workshop& shop) {
         // The statement is put there directly, as `attach` is no edit of the file.
         stepgraph::documents::tree_of(shop.document).own().attached[shop.frame.instance()] = {{"function", "carry"}};
         shop.assembly.store_design();
       }},
      {"add a plane", [](Workshop& shop) { shop.document.shapes().add(shop.plate, a_plane); }},
      {"remove_all",
       [](Workshop& shop) {
         shop.document.point_clouds().add(shop.plate, a_scan);
         shop.document.shapes().remove_all();
       }},
      {"add a feature", [](Workshop& shop) { shop.document.gdt().add(shop.plate, Feature{.name = "hole"}); }},
      {"add a dimension", [](Workshop& shop) { shop.document.gdt().add(shop.plate, a_diameter); }},
      {"add a datum and a tolerance",
       [](Workshop& shop) {
         shop.document.gdt().add(shop.plate, Datum{.label = "A", .feature = Feature{.name = "base"}});
         shop.document.gdt().add(shop.plate, Tolerance{.type = "parallelism", .value = 0.1, .datums = {{"A"}}});
       }},
      {"store", [](Workshop& shop) { shop.document.kinematics().store(shop.hinge()); }},
      {"remove a mechanism",
       [](Workshop& shop) { shop.document.kinematics().remove(shop.document.kinematics().store(shop.hinge())); }},
      {"assign", [](Workshop& shop) { shop.document.classification().assign(shop.plate, shop.some_class); }},
      {"unassign",
       [](Workshop& shop) {
         shop.document.classification().assign(shop.plate, shop.some_class);
         shop.document.classification().unassign(shop.plate, shop.some_class);
       }},
      {"classify a feature and a dimension",
       [](Workshop& shop) {
         Classification classification = shop.document.classification();
         const auto& classes = shop.dictionary.classes();
         const Class& rich = *std::ranges::max_element(classes, {}, [](const Class& c) { return c.properties.size(); });
         const Dimension dimension = shop.document.gdt().add(shop.plate, a_diameter);
         classification.assign(shop.plate, dimension.features.at(0), rich);
         const ClassProperty property =
             classification.assign(shop.plate, dimension, shop.dictionary, rich.properties.at(0).code);
         classification.unassign(shop.plate, dimension, property);
         classification.unassign(shop.plate, dimension.features.at(0), rich);
       }},
      {"add a cloud", [](Workshop& shop) { shop.document.point_clouds().add(shop.plate, a_scan); }},
      {"remove a cloud",
       [](Workshop& shop) {
         PointClouds clouds = shop.document.point_clouds();
         clouds.add(shop.plate, a_scan, PointForm::point_placement);
         clouds.remove(shop.plate, clouds.clouds(shop.plate).at(0));
       }},
      {"assign_all",
       [](Workshop& shop) {
         assign_all(shop.document, shop.dictionary, {{.component = "plate", .term = shop.some_class.code}});
       }},
      {"fill_form", [](Workshop& shop) { fill(shop, "plate,5\n"); }}};
}

Edits refused_edits() {
  static const Placement squashed{{2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}};
  return {
      {"add a root", [](Workshop& shop) { shop.assembly.add(not_utf8, "S-1"); }},
      {"add", [](Workshop& shop) { shop.assembly.add("washer", "W-1", shop.bolt, squashed); }},
      {"add_occurrence", [](Workshop& shop) { shop.assembly.add_occurrence(shop.bolt, shop.bolt, {}); }},
      {"move", [](Workshop& shop) { shop.assembly.move(shop.frame, {}); }},
      {"rename", [](Workshop& shop) { shop.assembly.rename(shop.plate, not_utf8); }},
      {"remove", [](Workshop& shop) { shop.assembly.remove(Document::create().assembly().add("other", "O-1")); }},
      {"set_material", [](Workshop& shop) { shop.assembly.set_material(shop.plate, not_utf8); }},
      {"set_property", [](Workshop& shop) { shop.assembly.set_property(shop.bolt, "grade", not_utf8); }},
      {"add a cylinder",
       [](Workshop& shop) { shop.document.shapes().add(shop.plate, {.kind = "cylinder", .placement = Placement()}); }},
      {"add a feature", [](Workshop& shop) { shop.document.gdt().add(shop.plate, Feature{.faces = {999'999}}); }},
      {"add a dimension", [](Workshop& shop) { shop.document.gdt().add(shop.plate, Dimension{.type = "bulk"}); }},
      {"add a datum", [](Workshop& shop) { shop.document.gdt().add(shop.plate, Datum{.label = not_utf8}); }},
      {"add a tolerance",
       [](Workshop& shop) {
         shop.document.gdt().add(shop.plate, Tolerance{.type = "parallelism", .value = 0.1, .datums = {{"Z"}}});
       }},
      {"store",
       [](Workshop& shop) {
         Mechanism mechanism = shop.hinge();
         mechanism.states.push_back({.name = not_utf8, .values = {{"pin", {10}}}});
         shop.document.kinematics().store(mechanism);
       }},
      {"remove a mechanism", [](Workshop& shop) { shop.document.kinematics().remove(shop.hinge()); }},
      {"assign",
       [](Workshop& shop) {
         Class garbled = shop.some_class;
         garbled.name = not_utf8;
         shop.document.classification().assign(shop.plate, garbled);
       }},
      {"assign to a feature",
       [](Workshop& shop) { shop.document.classification().assign(shop.plate, Feature(), shop.some_class); }},
      {"assign to a dimension",
       [](Workshop& shop) { shop.document.classification().assign(shop.plate, Dimension(), shop.dictionary, "x"); }},
      {"unassign from a feature",
       [](Workshop& shop) { shop.document.classification().unassign(shop.plate, Feature(), shop.some_class); }},
      {"unassign from a dimension",
       [](Workshop& shop) { shop.document.classification().unassign(shop.plate, Dimension(), shop.some_class); }},
      {"add a cloud",
       [](Workshop& shop) {
         PointCloud garbled = a_scan;
         garbled.layers.push_back({.name = not_utf8, .points = {{0, 0, 0}}});
         shop.document.point_clouds().add(shop.plate, garbled);
       }},
      {"remove a cloud", [](Workshop& shop) { shop.document.point_clouds().remove(shop.plate, a_scan); }},
      {"assign_all",
       [](Workshop& shop) {
         assign_all(shop.document, shop.dictionary,
                    {{.component = "plate", .term = shop.some_class.code}, {.component = "plate", .term = "no such"}});
       }},
      {"fill_form", [](Workshop& shop) { fill(shop, "plate,5\nhead,-1\n"); }}};
}

// Runs an edit to its end, within one that then fails.
void fail_after(Workshop& shop, const Edit& edit) {
  auto& tree = stepgraph::documents::tree_of(shop.document);
  const std::string message = error_of([&] {
    tree.edit([&] {
      edit(shop);
      // This fills the caches from a state that is about to be undone.
      shop.state();
      throw Error("it fails at its very end");
    });
  });
  tree.own().attached.clear();
  EXPECT_THAT(message, HasSubstr("it fails at its very end"));
}

// These need the shared instances, the next number and the index of users.
void edit_further(Workshop& shop) {
  shop.assembly.set_material(shop.assembly.add("pin", "P-2", shop.plate), "steel");
  shop.document.gdt().add(shop.plate, a_diameter);
  shop.assembly.remove(shop.bolt);
}

class RefusedEdits : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Protocols, RefusedEdits, testing::Values("ap203", "ap214", "ap242"),
                         [](const auto& protocol) { return protocol.param; });

TEST_P(RefusedEdits, LeaveTheDocumentAsItWas) {
  Workshop undisturbed(GetParam());
  ASSERT_THAT(undisturbed.document.model().schema().info().id, testing::StartsWith(GetParam()));
  const std::string before = undisturbed.state();
  edit_further(undisturbed);
  const std::string after = undisturbed.state();
  for (const auto& [name, edit] : refused_edits()) {
    SCOPED_TRACE(name);
    Workshop shop(GetParam());
    EXPECT_THROW(edit(shop), Error);
    EXPECT_TRUE(shop.state() == before);
    edit_further(shop);
    EXPECT_TRUE(shop.state() == after);
  }
}

TEST_P(RefusedEdits, AreUndoneFromTheirVeryEnd) {
  // The last root shows which numbers were used up, even by what has been removed again.
  const auto final_state = [](Workshop& shop) {
    shop.assembly.add("last", "L-1");
    return shop.state();
  };
  Workshop unedited(GetParam());
  const std::string before = unedited.state();
  const std::string without_the_edit = final_state(unedited);
  for (const auto& [name, edit] : good_edits()) {
    SCOPED_TRACE(name);
    Workshop undisturbed(GetParam());
    edit(undisturbed);
    const std::string after = final_state(undisturbed);
    EXPECT_TRUE(after != without_the_edit);

    Workshop shop(GetParam());
    fail_after(shop, edit);
    EXPECT_TRUE(shop.state() == before);
    edit(shop);
    EXPECT_TRUE(final_state(shop) == after);
  }
}

TEST_P(RefusedEdits, AnInnerOneLeavesWhatTheOuterOneDid) {
  Workshop undisturbed(GetParam());
  undisturbed.assembly.set_property(undisturbed.bolt, "grade", "12.9");
  edit_further(undisturbed);

  Workshop shop(GetParam());
  stepgraph::documents::tree_of(shop.document).edit([&] {
    shop.assembly.set_property(shop.bolt, "grade", "12.9");
    for (const auto& [name, edit] : good_edits()) fail_after(shop, edit);
    edit_further(shop);
  });
  EXPECT_TRUE(shop.state() == undisturbed.state());
}

TEST_P(RefusedEdits, ACancelledOneIsUndoneToo) {
  Workshop shop(GetParam());
  const std::string before = shop.state();
  const std::stop_source stop;
  stop.request_stop();
  try {
    const stepgraph::CancelScope scope(stop.get_token());
    // The product and its usage are written before the first check.
    shop.assembly.add("washer", "W-1", shop.bolt);
    ADD_FAILURE() << "it was not cancelled";
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), Error::Kind::cancelled);
  }
  EXPECT_TRUE(shop.state() == before);
}

TEST(UndoneEdits, BringBackTheShapeOfARealPart) {
  const Document document = fixture_document();
  const std::string before = saved(document).text;
  const auto strip_and_fail = [&] {
    document.shapes().remove_all();
    EXPECT_LT(saved(document).text.size(), before.size() / 2);
    throw Error("it fails at its very end");
  };
  EXPECT_THROW(stepgraph::documents::tree_of(document).edit(strip_and_fail), Error);
  EXPECT_TRUE(saved(document).text == before);
}

}  // namespace
}  // namespace test
