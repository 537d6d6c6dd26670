// Each edit of an IFC file is reported, and nothing else is.

#include "diff/revisions.hpp"

namespace test {
namespace {

const std::string floor_path = "Garden house/Garden/House/Ground floor";

// The south wall gets a place and a red body with a doorway. `thousands` makes metres of millimetres.
std::string solid_house(const std::string& thousands = "") {
  const std::string placed = edited(house_text(), {{"'Ground floor',$,$,$,", "'Ground floor',$,$,#70,"},
                                                   {"'South wall',$,$,$,$,", "'South wall',$,$,#73,#80,"},
                                                   {"'Doorway',$,$,$,$,", "'Doorway',$,$,#83,#87,"}});
  return with_records(placed, stepgraph::base::replace_all(R"(#68=IFCCARTESIANPOINT((0.,0.,0.5~));
#69=IFCAXIS2PLACEMENT3D(#68,$,$);
#70=IFCLOCALPLACEMENT($,#69);
#71=IFCCARTESIANPOINT((1.~,2.~,0.));
#72=IFCAXIS2PLACEMENT3D(#71,$,$);
#73=IFCLOCALPLACEMENT(#70,#72);
#74=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,4.~,0.36~);
#75=IFCDIRECTION((0.,0.,1.));
#76=IFCEXTRUDEDAREASOLID(#74,#8,#75,2.5~);
#79=IFCSHAPEREPRESENTATION(#9,'Body','SweptSolid',(#76));
#80=IFCPRODUCTDEFINITIONSHAPE($,$,(#79));
#81=IFCCARTESIANPOINT((0.75~,0.,0.));
#82=IFCAXIS2PLACEMENT3D(#81,$,$);
#83=IFCLOCALPLACEMENT(#73,#82);
#84=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.8~,1.~);
#85=IFCEXTRUDEDAREASOLID(#84,#8,#75,2.1~);
#86=IFCSHAPEREPRESENTATION(#9,'Body','SweptSolid',(#85));
#87=IFCPRODUCTDEFINITIONSHAPE($,$,(#86));
#88=IFCCOLOURRGB($,1.,0.,0.);
#89=IFCSURFACESTYLESHADING(#88,$);
#90=IFCSURFACESTYLE($,.BOTH.,(#89));
#91=IFCSTYLEDITEM(#76,(#90),$);)",
                                                           "~", thousands));
}

Lines house_changes(std::initializer_list<std::pair<std::string, std::string>> edits) {
  Lines changes = changes_of(solid_house(), edited(solid_house(), edits));
  for (std::string& change : changes) change = stepgraph::base::replace_all(change, floor_path, "~");
  return changes;
}

TEST(BuildingChanges, AreNoneInAnotherUnitAndRelease) {
  const std::string other = edited(solid_house("E3"), {{".LENGTHUNIT.,$,", ".LENGTHUNIT.,.MILLI.,"},
                                                       {"2.1,0.8,", "2100.,800.,"},
                                                       {"$,2.4,$", "$,2400.,$"},
                                                       {"#42,0.24", "#42,240."},
                                                       {"#43,0.12", "#43,120."},
                                                       {"MEASURE(0.24)", "MEASURE(0.24E-6)"},
                                                       {"(#74,#8,", "(#74,$,"},
                                                       {"'IFC4'", "'IFC4X3_ADD2'"}});
  EXPECT_THAT(changes_of(solid_house(), shuffled(other, 4)), IsEmpty());
}

TEST(BuildingChanges, OfNamesAndProperties) {
  EXPECT_THAT(house_changes({{"'North wall'", "'Back wall'"}}),
              ElementsAre("renamed ~/Back wall: North wall → Back wall"));
  EXPECT_THAT(house_changes({{"'EI90'", "'EI60'"}}),
              ElementsAre("property ~/North wall Pset_WallCommon.FireRating: EI90 → EI60"));
  EXPECT_THAT(house_changes({{"2.1,0.8,", "2.1,0.9,"}}),
              ElementsAre("property ~/Front door overallwidth: 800 mm → 900 mm"));
  EXPECT_THAT(house_changes({{"'Heated'", "'Warm'"}}), ElementsAre("renamed Warm: Heated → Warm"));
  EXPECT_THAT(house_changes({{"'South wall'", "'Front wall'"}}), ElementsAre(testing::StartsWith("renamed ")));
  EXPECT_THAT(house_changes({{"(#21,#22),$,#52", "(#21),$,#52"}}),
              ElementsAre(testing::StartsWith("property ~/0.01/Sink/Tap group: Cold water")));
}

TEST(BuildingChanges, OfATypeComeOnce) {
  EXPECT_THAT(house_changes({{"IFCBOOLEAN(.T.)", "IFCBOOLEAN(.F.)"}}),
              ElementsAre("property ~/North wall Pset_WallCommon.IsExternal: true → false (2 occurrences)"));
  EXPECT_THAT(house_changes({{"#43,0.12", "#43,0.16"}}),
              ElementsAre("material ~/North wall: Brick 240 mm (Core), Mineral wool 120 mm → Brick 240 mm (Core), "
                          "Mineral wool 160 mm (2 occurrences)"));
  EXPECT_THAT(house_changes({{"(#44,#45)", "(#45,#44)"}}), ElementsAre(testing::StartsWith("material ")));
  EXPECT_THAT(
      house_changes({{"'EF_25_10'", "'EF_25_20'"}}),
      ElementsAre("property ~/North wall classification Uniclass: EF_25_10 Walls → EF_25_20 Walls (2 occurrences)"));
  EXPECT_THAT(house_changes({{"'Insulated brick'", "'Cavity'"}}),
              ElementsAre("property ~/North wall type: Insulated brick → Cavity (2 occurrences)"));
}

TEST(BuildingChanges, OfShapesAndColours) {
  EXPECT_THAT(house_changes({{"#75,2.5", "#75,2.6"}}),
              ElementsAre(testing::StartsWith("shape ~/South wall: box 4000 × 360 × 2500 → 4000 × 360 × 2600 mm")));
  EXPECT_THAT(house_changes({{"((0.75,", "((0.76,"}}), ElementsAre(testing::StartsWith("shape ~/South wall: ")));
  EXPECT_THAT(house_changes({{"RGB($,1.,0.,0.)", "RGB($,0.,0.,1.)"}}),
              ElementsAre("colour ~/South wall: #ff0000 → #0000ff"));
}

TEST(BuildingChanges, OfPlaces) {
  EXPECT_THAT(house_changes({{"((0.,0.,0.5", "((0.,0.,0.7"}}),
              ElementsAre("moved ~: by (0, 0, 200) to (0, 0, 700) mm"));
  EXPECT_THAT(house_changes({{"((1.,2.,", "((1.,3.,"}}),
              ElementsAre("moved ~/South wall: by (0, 1000, 0) to (1000, 3000, 0) mm"));
  EXPECT_THAT(house_changes({{"(#21),#13", "(#21),#12"}}), ElementsAre("moved ~/Sink parent: ~/0.01 → ~"));
}

TEST(BuildingChanges, OfWhatIsThere) {
  EXPECT_THAT(
      house_changes({{"1JUuEVxWYU2OD_8gy_SUa8", "1JUuEVxWYU2OD_8gy_SUa9"}}),
      ElementsAre(testing::MatchesRegex(R"(renamed ~/North wall product_id: .* \(a guess, matched by name\))")));
  const std::string loose = with_records(house_text(), "#99=IFCCOLUMN('0000000000000000000001',$,'Post',$,$,$,$,$,$);");
  EXPECT_THAT(changes_of(house_text(), loose), ElementsAre("added Post: Post (IfcColumn)"));
  EXPECT_THAT(changes_of(edited(loose, {{"(#18,#19,#20)", "(#18,#19,#20,#99)"}}), house_text()),
              ElementsAre("removed " + floor_path + "/Post: Post (IfcColumn)"));
}

}  // namespace
}  // namespace test
