#include "support/documents.hpp"
#include "support/random_model.hpp"

namespace test {
namespace {

using stepgraph::Format;
using stepgraph::Input;

TEST(Part28, TheCorpusComesBackWhole) {
  NEEDS_SHARED();
  const std::vector<Lines> rows = rows_of(shared("corpus/SOURCES.tsv"));
  ASSERT_GE(rows.size(), 76U);
  Lines refused;
  bool has_met_as1 = false;
  for (const Lines& row : rows) {
    const Input file = Input::file(shared("corpus") / row[0]);
    Converted plain;
    if (error_of([&] { plain = convert(file, Format::part21, with_published()); }) != "no error") {
      refused.push_back(row[0]);
      continue;
    }
    EXPECT_THAT(instances_of(plain.text), Not(IsEmpty())) << row[0];
    const std::string xml = convert(file, Format::part28, with_published()).text;
    EXPECT_TRUE(convert(xml, Format::part21, with_published()).text == plain.text) << row[0];
    if (row[0] == "as1-oc-214.stp") {
      has_met_as1 = true;
      EXPECT_THAT(xml, Not(HasSubstr("p21:instance")));
      EXPECT_EQ(
          shell("xmllint --xpath 'count(//*[local-name()=\"Product\"][@id])' " + quoted(scratch_file("a.p28", xml)))
              .out,
          "9\n");
    }
  }
  EXPECT_TRUE(has_met_as1);
  // Business object XML is another model than Part 21's.
  EXPECT_THAT(refused, ElementsAre("xml/as1-oc-214_ap242_bom.stpx"));
}

TEST(Part28, RandomModelsComeBackWhole) {
  const auto options = with_schema(kitchen_sink);
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const std::string text = random_part21(seed);
    ASSERT_EQ(convert(convert(text, Format::part28, options).text, Format::part21, options).text,
              convert(text, Format::part21, options).text)
        << seed;
  }
}

const std::string ifc_xml_start =
    "<ifcXML xmlns='http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2' "
    "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>\n";

TEST(Part28, IfcXmlNeedsNoDownloadButADtdIsRefused) {
  EXPECT_THAT(
      instances_of(
          convert(ifc_xml_start + "<IfcDirection id='i1' DirectionRatios='0 1'/></ifcXML>", Format::part21).text),
      ElementsAre("#1=IFCDIRECTION((0.,1.));"));
  EXPECT_THAT(
      error_of([&] { convert("<!DOCTYPE ifcXML SYSTEM 'x.dtd'>" + ifc_xml_start + "</ifcXML>", Format::turtle); }),
      HasSubstr("DTD"));
}

TEST(Part28, BothStylesOfIfcXmlAreRead) {
  NEEDS_SHARED();
  const fs::path walls = shared("corpus/xml/4walls1floorSite.ifcxml");
  const Converted old = convert(Input::file(walls), Format::part21, with_published());
  EXPECT_THAT(old.messages, IsEmpty());
  EXPECT_EQ(std::to_string(instances_of(old.text).size()) + "\n",
            shell("xmllint --xpath 'count(/*/*//*[@id])' " + quoted(walls)).out);
  EXPECT_THAT(instances_of(old.text), Contains("#42=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);"));
  EXPECT_FALSE(convert(Input::file(shared("corpus/xml/IkeaKitchenCabinets.ifcxml")), Format::turtle, with_published())
                   .has_errors);

  const Converted nested = convert(ifc_xml_start + R"(<IfcCartesianPointList3D id='i1' CoordList='0 0 0 1e3 2 3'/>
    <IfcProject id='p.1' Name='é &amp; a'><IsDecomposedBy><IfcRelAggregates><RelatedObjects><IfcSite ref='i2'/></RelatedObjects></IfcRelAggregates></IsDecomposedBy></IfcProject>
    <IfcSite id='i2' RefLatitude='1 2 3' Colour='red'/></ifcXML>)",
                                   Format::part21, with_published());
  EXPECT_THAT(instances_of(nested.text), ElementsAre("#1=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1000.,2.,3.)));",
                                                     HasSubstr(R"(#3=IFCPROJECT($,$,'\X2\00E9\X0\ & a')"),
                                                     "#4=IFCRELAGGREGATES($,$,$,$,#3,(#2));", HasSubstr("(1,2,3)")));
  EXPECT_THAT(nested.messages, ElementsAre(HasSubstr("4:1: error: IfcSite has no attribute Colour")));
  EXPECT_THAT(error_of([&] { convert(Input::file(shared("corpus/xml/as1-oc-214_ap242_bom.stpx")), Format::turtle); }),
              HasSubstr("AP242 business object"));
}

}  // namespace
}  // namespace test
