// Each handle keeps its document open, and the last one closes it.

#include "documents/documents.hpp"
#include "support/documents.hpp"

namespace test {
namespace {

std::weak_ptr<stepgraph::toolbox::detail::Tree> watch(const Document& document) {
  return stepgraph::documents::tree_of(document).weak_from_this();
}

// Takes a handle from a document that is then dropped.
template <class Take>
void expect_to_keep_its_document_open(const fs::path& file, const Take& take) {
  std::optional document = document_of(stepgraph::Input::file(source(file)));
  const auto tree = watch(*document);
  std::optional handle = take(*document);
  document.reset();
  EXPECT_FALSE(tree.expired());
  handle.reset();
  EXPECT_TRUE(tree.expired());
}

TEST(DocumentHandles, EachKeepsItsDocumentOpenAndNoneLeaksIt) {
  const fs::path file = "examples/machine/machine.stp";
  expect_to_keep_its_document_open(file, [](const Document& document) { return document.assembly(); });
  expect_to_keep_its_document_open(file, [](const Document& document) { return document.shapes(); });
  expect_to_keep_its_document_open(file, [](const Document& document) { return document.gdt(); });
  expect_to_keep_its_document_open(file, [](const Document& document) { return document.kinematics(); });
  expect_to_keep_its_document_open(file, [](const Document& document) { return document.classification(); });
  expect_to_keep_its_document_open(file, [](const Document& document) { return document.point_clouds(); });
  expect_to_keep_its_document_open(file, [](const Document& document) { return document.assembly().roots().at(0); });
  expect_to_keep_its_document_open(file,
                                   [](const Document& document) { return document.assembly().add("spare", "S-1"); });
  expect_to_keep_its_document_open(file, [](const Document& document) {
    Mechanism mechanism;
    mechanism.link_for(document.assembly().components().at(1));
    return mechanism;
  });
}

TEST(DocumentHandles, TheComponentsOfATemporaryDocumentCanBeRead) {
  const Document kept = fixture_document();
  Lines expected;
  for (const Component& component : kept.assembly().components()) expected.push_back(component.path());
  Lines paths;
  for (const Component& component : fixture_document().assembly().components()) paths.push_back(component.path());
  EXPECT_GT(paths.size(), 1U);
  EXPECT_EQ(paths, expected);
}

TEST(DocumentHandles, OneThatWasMovedFromStillWorks) {
  Assembly assembly = Document::create().assembly();
  Component frame = assembly.add("frame", "F-1");
  // NOLINTBEGIN(bugprone-use-after-move,performance-move-const-arg): that is what is tested
  const Assembly other_assembly = std::move(assembly);
  const Component other_frame = std::move(frame);
  EXPECT_EQ(frame.name(), "frame");
  EXPECT_EQ(assembly.find("frame"), other_frame);
  // NOLINTEND(bugprone-use-after-move,performance-move-const-arg)
}

TEST(DocumentHandles, TheModelShowsLaterEdits) {
  const Document document = Document::create();
  const stepgraph::Model model = document.model();
  const Component frame = document.assembly().add("frame", "F-1");
  EXPECT_EQ(model.instances("product").size(), 1U);
  document.assembly().remove(frame);
  EXPECT_THAT(model.instances("product"), IsEmpty());
}

TEST(NewDocuments, HaveACompleteHeaderAndTheBaseThatIsAskedFor) {
  stepgraph::Options options;
  options.base = "https://example.org/new#";
  const Document document = Document::create(options);
  EXPECT_EQ(document.model().base(), options.base);
  const Converted file = saved(document);
  EXPECT_THAT(file.messages, IsEmpty());
  EXPECT_THAT(file.text, HasSubstr("FILE_DESCRIPTION((''),'2;1');"));
  EXPECT_THAT(file.text, HasSubstr("(''),(''),'stepgraph " + std::string(stepgraph::version()) + "','','');"));
  EXPECT_THAT(file.text, HasSubstr("FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442"));
  EXPECT_THAT(convert(file.text, stepgraph::Format::part21).messages, IsEmpty());

  options.base = "no iri";
  EXPECT_THAT(error_of([&] { Document::create(options); }), HasSubstr("is not an absolute IRI"));
}

TEST(SavedDocuments, AnotherProtocolLeavesTheDocumentAsItWas) {
  const Document document = fixture_document();
  const std::string before = saved(document).text;
  EXPECT_THAT(saved(document, Protocol::ap242).text, HasSubstr("FILE_SCHEMA(('AP242"));
  EXPECT_EQ(saved(document).text, before);
}

TEST(SavedDocuments, AnEndingOfAnotherFormatIsRefused) {
  stepgraph::Diagnostics diagnostics;
  const fs::path file = scratch("model.ttl");
  EXPECT_THAT(error_of([&] { fixture_document().save(stepgraph::Destination::file(file), diagnostics); }),
              HasSubstr("stands for Turtle"));
  EXPECT_FALSE(fs::exists(file));
}

}  // namespace
}  // namespace test
