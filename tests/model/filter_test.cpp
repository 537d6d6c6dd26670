#include "support/support.hpp"

namespace test {
namespace {

using namespace stepgraph;

Lines filtered(Lines keep, Lines drop, bool no_geometry = false) {
  ConvertOptions options = with_dictionary();
  options.keep = std::move(keep);
  options.drop = std::move(drop);
  options.no_geometry = no_geometry;
  return instances_of(
      convert(part21("#1=CARTESIAN_POINT('',(0.));#2=VERTEX_POINT('',#1);#3=DESCRIPTIVE_REPRESENTATION_ITEM('','');"
                     "#4=SHAPE_REPRESENTATION('',(#1,#3,#2),$);#5=OWN(#4);"),
              Format::part21, options)
          .text);
}

TEST(Filter, TypesTakeTheirSubtypesAndLinksWithThem) {
  EXPECT_THAT(filtered({"Representation_Item"}, {"point"}),
              ElementsAre("#2=VERTEX_POINT('',$);", "#3=DESCRIPTIVE_REPRESENTATION_ITEM('','');"));
  EXPECT_THAT(filtered({"own"}, {}), ElementsAre("#5=OWN($);"));
  EXPECT_THAT(filtered({}, {}, true), ElementsAre("#3=DESCRIPTIVE_REPRESENTATION_ITEM('','');",
                                                  "#4=SHAPE_REPRESENTATION('',(#3),$);", "#5=OWN(#4);"));
  EXPECT_THAT(error_of([] { filtered({}, {"prodcut"}); }), HasSubstr("'prodcut'"));
}

}  // namespace
}  // namespace test
