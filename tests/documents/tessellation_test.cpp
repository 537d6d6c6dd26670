// An index that names no point costs only the triangles that use it.

#include "support/documents.hpp"

namespace test {
namespace {

struct Drawn {
  /// Point n lies at x = n, so this names the corners.
  std::vector<double> corners;
  stepgraph::Diagnostics diagnostics;
};

Drawn drawn_from(const std::string& strips, const std::string& fans) {
  const Document document = document_of(stepgraph::Input::text(
      part21("#1=COMPLEX_TRIANGULATED_SURFACE_SET('',#2,6,(),(),(" + strips + "),(" + fans + R"());
      #2=COORDINATES_LIST('',6,((1.,0.,0.),(2.,1.,0.),(3.,0.,0.),(4.,1.,0.),(5.,0.,0.),(6.,1.,0.)));
      #3=TESSELLATED_SHAPE_REPRESENTATION('',(#1),#4); #4=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);
      #5=PRODUCT('p','p','',()); #6=PRODUCT_DEFINITION_FORMATION('','',#5); #7=PRODUCT_DEFINITION('','',#6,$);
      #8=PRODUCT_DEFINITION_SHAPE('','',#7); #9=SHAPE_DEFINITION_REPRESENTATION(#8,#3);)",
             "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF")));
  Drawn drawn;
  for (const Vector& corner : document.shapes().mesh(document.assembly().find("p"), drawn.diagnostics).corners)
    drawn.corners.push_back(corner.x);
  return drawn;
}

TEST(Tessellations, StripsAndFansKeepOneWinding) {
  const Drawn drawn = drawn_from("(1,2,3,4)", "(1,4,5,6)");
  EXPECT_THAT(drawn.corners, ElementsAre(1, 2, 3, 3, 2, 4, 1, 4, 5, 1, 5, 6));
  EXPECT_THAT(drawn.diagnostics.all(), IsEmpty());
}

TEST(Tessellations, ABadIndexCostsOnlyItsOwnTrianglesAndGetsAWarning) {
  const Drawn drawn = drawn_from("(1,2,3,99,4,5,6,1)", "(1,2,3,0,5,6)");
  EXPECT_THAT(drawn.corners, ElementsAre(1, 2, 3, 4, 5, 6, 6, 5, 1, 1, 2, 3, 1, 5, 6));
  ASSERT_EQ(drawn.diagnostics.all().size(), 1U);
  const stepgraph::Diagnostic& warning = drawn.diagnostics.all().front();
  EXPECT_EQ(warning.location.line, 8U);
  EXPECT_THAT(warning.message, HasSubstr("#1 has an index that names no point"));
}

}  // namespace
}  // namespace test
