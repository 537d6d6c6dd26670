#include "base/csv.hpp"
#include "support/documents.hpp"

namespace test {
namespace {

PointCloud cloud_in(const std::string& text) {
  stepgraph::Diagnostics diagnostics;
  return read_points(stepgraph::Input::text(text, "scan.txt"), "", {}, diagnostics);
}

PointCloud rich_cloud() {
  PointCloud cloud{"it's a scan", "um", 0.002, Placement::at({1, 2, 3}, {1, 0, 0}, {0, 1, 0})};
  for (const char* name : {"=top", "unten ü"})
    cloud.layers.push_back(
        {name, {{0.1, 1e-7, -3}, {1. / 3, 5e20, 6}}, {{0, 0, 1}, {0, 1, 0}}, {{1, 0, 0.2}, {0, 1, 1}}, {0.5, -7}});
  return cloud;
}

void expect_same_layers(const PointCloud& got, const PointCloud& wanted) {
  EXPECT_EQ(got.unit, wanted.unit);
  ASSERT_EQ(got.layers.size(), wanted.layers.size());
  for (std::size_t i = 0; i < got.layers.size(); ++i) {
    const auto fields = [](const PointSet& one) {
      return std::tie(one.name, one.points, one.normals, one.colours, one.intensities);
    };
    EXPECT_TRUE(fields(got.layers[i]) == fields(wanted.layers[i])) << wanted.layers[i].name;
  }
}

TEST(Points, BothFormsMergeIntoExportsAndReadBackEqual) {
  NEEDS_SHARED();
  NEEDS_JUDGE(occt);
  for (const char* name : {"as1-oc-214.stp", "nist_ctc_01_asme1_ap242-e1.stp"}) {
    const Document document = corpus_document(name);
    const Component part = document.assembly().components().back();
    std::vector<PointCloud> clouds(4, rich_cloud());
    EXPECT_THAT(error_of([&] { document.point_clouds().add(part, clouds[0], PointForm::point_placement); }),
                HasSubstr("only a dataset"));
    for (std::size_t i = 0; i < clouds.size(); ++i) {
      for (PointSet& layer : clouds[i].layers) layer = i < 2 ? layer : PointSet{layer.name, layer.points};
      if (i % 2 == 1) clouds[i] = {"plain", "in", {}, {}, clouds[i].layers};
      document.point_clouds().add(part, clouds[i], i < 2 ? PointForm::dataset : PointForm::point_placement);
    }
    const Document again = reopened(document);
    EXPECT_EQ(again.assembly().components().size(), corpus_document(name).assembly().components().size());
    const Component same = again.assembly().components().back();
    const std::vector<PointCloud> got = again.point_clouds().clouds(same);
    ASSERT_EQ(got.size(), clouds.size());
    for (std::size_t i = 0; i < got.size(); ++i) {
      expect_same_layers(got[i], clouds[i]);
      EXPECT_EQ(std::tie(got[i].name, got[i].uncertainty, got[i].placement.matrix),
                std::tie(clouds[i].name, clouds[i].uncertainty, clouds[i].placement.matrix));
    }
    expect_undisturbed(shared("corpus") / name, document);
    for (const PointCloud& one : got) again.point_clouds().remove(same, one);
    EXPECT_THAT(saved(again).text,
                Not(testing::ContainsRegex("POINT_CLOUD|point placement|measured definition|5.0E20")));
    expect_undisturbed(shared("corpus") / name, again);
  }
}

TEST(Points, EveryFormatReadsBackEqual) {
  stepgraph::Diagnostics diagnostics;
  for (const char* name : {"a.xyz", "a.csv", "a.ply", "a.xyz.gz"}) {
    write_points(rich_cloud(), stepgraph::Destination::file(scratch(name)), diagnostics);
    expect_same_layers(read_points(stepgraph::Input::file(scratch(name)), "", {}, diagnostics), rich_cloud());
  }
  EXPECT_THAT(diagnostics.all(), IsEmpty());
  EXPECT_EQ(rich_cloud().placed().layers[0].points[0].x, 1000 - 3);
}

TEST(Points, ThreeJsReadsOurPly) {
  NEEDS_JUDGE(npm);
  stepgraph::Diagnostics diagnostics;
  write_points(rich_cloud(), stepgraph::Destination::file(scratch("a.ply")), diagnostics);
  EXPECT_EQ(shell("node " + quoted(source("tests/judges/ply.mjs")) + " " + quoted(built("node")) + " a.ply").out,
            "4 points, the last at z 6, with color normal position\n");
}

TEST(Points, ReadsFilesAsScannersAndSpreadsheetsSaveThem) {
  const std::vector<Vector> wanted{{1, 2, 3}, {-4.5, 5.25, 6}};
  using namespace std::string_literals;
  for (
      const std::string& text :
      {"1 2 3\n-4.5 5.25 6"s, "2\r\n1,2,3\r\n-4.5,5.25,6\r\n"s, "// made up\r1\t2\t3\r-4,5\t5,25\t6"s,
       "x y z\n1 2 3\n-4.5 5.25 6"s, "\xEF\xBB\xBFScan\n\nZ;X;Y\n3;1;2\n6;-4,5;5,25\n"s, "1, 2, 3\n-4.5, 5.25, 6"s,
       "ply\nformat ascii 1.0\nelement face 1\nproperty list uchar int v\nelement vertex 2\nproperty float x\nproperty float y\nproperty float z\nend_header\n2 0 1\n1 2 3\n-4.5 5.25 6\n"s,
       "ply\nformat binary_big_endian 1.0\nelement vertex 2\nproperty float x\nproperty float y\nproperty short z\nend_header\n\x3F\x80\0\0\x40\0\0\0\0\3\xC0\x90\0\0\x40\xA8\0\0\0\6"s})
    EXPECT_EQ(cloud_in(text).layers.at(0).points, wanted) << text;
  for (const auto& [text, complaint] :
       std::map<std::string, std::string>{{"1 2 3\n4 5", "scan.txt:2:1: error: this line has 2"},
                                          {"1 2 3\n4 x 6", "scan.txt:2:1: error: 'x'"},
                                          {"1 2 3\n4 nan 6", ":2:1: error: a number is not finite"},
                                          {"x,y,z\n1,2,\n", "scan.txt:2:1: error: z is missing"},
                                          {"", "no points"},
                                          {"ply\nformat ascii 1.0\nelement vertex 9999999999\nproperty float "
                                           "x\nproperty float y\nproperty float z\nend_header\n1 2 3\n",
                                           "ends before"}})
    EXPECT_THAT(error_of([&, &its = text] { cloud_in(its); }), HasSubstr(complaint));
}

TEST(Points, TheCommandImportsAndExports) {
  scratch_file("top.xyz", "1 2 3\n");
  scratch_file("deep.xyz", "4 5 6\n");
  EXPECT_EQ(shell("stepgraph points top.xyz deep.xyz --unit um --placement 0,0,1 -o a.stp && stepgraph points a.stp "
                  "--layer deep --format xyz --placed --unit mm")
                .out,
            "0.004 0.005 1.006\n");
  EXPECT_THAT(shell("stepgraph points a.stp --format json").out, HasSubstr(R"("name":"deep","count":1)"));
}

TEST(Tables, NumbersReadAsSpreadsheetsWriteThem) {
  const auto first_of = [](const std::string& text) {
    stepgraph::base::Log log("t.csv");
    const stepgraph::base::Table table = stepgraph::base::read_csv(text, "", {"a"}, log);
    const auto number = table.number(table.rows.at(0), "a");
    return fmt::format("{}{}", number->value, number->unit);
  };
  for (const auto& [text, wanted] : std::map<std::string, std::string>{{"a;b\n1,5;2", "1.5"},
                                                                       {"a;b\n1,234;2", "1.234"},
                                                                       {"a;b\n1.234,5;2", "1234.5"},
                                                                       {"a,b\n\"1,234.5\",2", "1234.5"},
                                                                       {"a,b\n\"1,234\",\"0,5\"", "1.234"},
                                                                       {"A [µm]\tb\n\u22121\u00A0234\t2", "-1234µm"},
                                                                       {"a;b\n1,5E-03 mm;2", "0.0015mm"},
                                                                       {"```csv\na,b\n90°,2\n```", "90°"},
                                                                       {"a;b\n1'234.5;2", "1234.5"}})
    EXPECT_EQ(first_of(text), wanted) << text;
  for (const char* text : {"a,b\n\"1,234\",2", "a;b\n1.234;0,5", "a;b\n1.234;2"})
    EXPECT_THAT(error_of([&] { first_of(text); }), HasSubstr("may group thousands"));
  for (const char* text : {"a;b\n1,2,3;2", "a;b\n#DIV/0!;2", "a;b\n1 2;2", "a;b\ninf;2"})
    EXPECT_THAT(error_of([&] { first_of(text); }), HasSubstr("no number"));
}

}  // namespace
}  // namespace test
