#include "support/queries.hpp"

namespace test {
namespace {

using stepgraph::Error;
using stepgraph::Input;

template <class Work>
std::optional<Error::Kind> kind_thrown_by(const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.kind();
  }
  return std::nullopt;
}

stepgraph::Model model_read_from(const Input& input) {
  stepgraph::Diagnostics diagnostics;
  return stepgraph::Model::read(input, with_dictionary(), diagnostics);
}

Input fixture_file() { return Input::file(source("examples/fixture.stp")); }

TEST(ModelHandles, KeepTheirModelAlive) {
  const stepgraph::Instance product = model_read_from(fixture_file()).instances("product").at(0);
  const stepgraph::Value name = model_read_from(fixture_file()).instances("product").at(0).attribute("name").value();
  // Another model would take the memory of one that was freed.
  const stepgraph::Model other = model_read_from(Input::file(source("examples/clock/clock.stp")));
  EXPECT_EQ(product.attribute("id").value().text(), "FX-110");
  EXPECT_EQ(product.referrers().size(), 3U);
  EXPECT_EQ(name.text(), "Base plate");
}

TEST(ModelHandles, FollowAnEditOrThrow) {
  stepgraph::Diagnostics diagnostics;
  const auto document = stepgraph::toolbox::Document::open(fixture_file(), with_dictionary(), diagnostics);
  const std::vector<stepgraph::Instance> products = document.model().instances("product");
  ASSERT_EQ(products.at(0).attribute("name").value().text(), "Base plate");
  document.assembly().remove(document.assembly().find("Base plate"));
  EXPECT_THAT(error_of([&] { products.at(0).values(); }), HasSubstr("has been removed"));
  EXPECT_EQ(products.at(1).attribute("id").value().text(), "FX-120");
}

TEST(ModelHandles, AreFoundByTheIrisOfAQuery) {
  const stepgraph::Model model = model_read_from(fixture_file());
  const stepgraph::Instance product = model.instances("product").at(0);
  const Lines nodes = lines_of(answer(fixture(), "SELECT ?node { <" + product.iri() + "> step:product_has_id ?node }",
                                      stepgraph::ResultFormat::tsv));
  ASSERT_EQ(nodes.size(), 2U);
  EXPECT_EQ(model.find_by_iri(nodes[1].substr(1, nodes[1].size() - 2)).value().id(), product.id());
  EXPECT_EQ(model.find_by_iri(product.iri()).value().id(), product.id());
  for (const std::string& iri : {product.iri() + "x", model.base() + "i0173", model.base() + "i99999", model.base()})
    EXPECT_FALSE(model.find_by_iri(iri)) << iri;
}

TEST(EntityNames, ThrowWhenMisspelt) {
  const stepgraph::Model model = model_read_from(fixture_file());
  EXPECT_THAT(error_of([&] { model.instances("prodcut"); }), HasSubstr("did you mean product"));
  EXPECT_EQ(kind_thrown_by([&] { model.instances("product").at(0).is_a("prodcut"); }), Error::Kind::argument);
}

TEST(EntityNames, MayBeAnotherProtocolsOrOnlyTheFiles) {
  const stepgraph::Model model = model_read_from(Input::text(part21("#1=GADGET('');", "CONFIG_CONTROL_DESIGN")));
  EXPECT_EQ(model.instances("Gadget").size(), 1U);
  EXPECT_THAT(model.instances("geometric_tolerance"), IsEmpty());
  EXPECT_THAT(model.instances("IfcWall"), IsEmpty());
}

TEST(EntityNames, OfSupertypesNeedTheSchema) {
  const stepgraph::Model model = model_read_from(Input::text(part21("#1=PUMP('P-101');", "PLANT")));
  EXPECT_EQ(model.instances("pump").size(), 1U);
  EXPECT_EQ(kind_thrown_by([&] { model.instances("equipment"); }), Error::Kind::missing_schema);
}

TEST(ErrorKinds, SayWhoCanMendIt) {
  EXPECT_EQ(kind_thrown_by([] { model_read_from(Input::text("nothing")); }), Error::Kind::input);
  EXPECT_EQ(kind_thrown_by([] { stepgraph::Query::text("SELECT {"); }), Error::Kind::input);
  EXPECT_EQ(kind_thrown_by([] { model_read_from(Input::file(scratch("absent.stp"))); }), Error::Kind::system);
  EXPECT_EQ(kind_thrown_by([] { with_dictionary().library.open("ap209"); }), Error::Kind::missing_schema);
  EXPECT_EQ(kind_thrown_by([] { answer(fixture(), "ASK {}", stepgraph::ResultFormat::turtle); }),
            Error::Kind::argument);
  const std::string all_pairs = "SELECT * { ?a ?b ?c . ?d ?e ?f } ORDER BY ?c ?f";
  EXPECT_EQ(kind_thrown_by([&] { answer(fixture(), all_pairs, stepgraph::ResultFormat::csv, {.bytes = 1 << 16}); }),
            Error::Kind::limit);
}

// Asking about such a path makes std::filesystem throw.
TEST(ErrorKinds, AreAllThatAPathWhichCannotBeUsedGives) {
  const fs::path loop = scratch("loop");
  fs::create_symlink(loop, loop);
  const fs::path too_long = scratch(std::string(5000, 'n'));
  for (const fs::path& path : {loop, too_long}) {
    const Input input = Input::file(path);
    const stepgraph::ConvertOptions options = with_dictionary();
    stepgraph::Diagnostics diagnostics;
    const std::vector<std::function<void()>> calls{
        [&] { stepgraph::capabilities({fixture_file()}, {path}, options, diagnostics); },
        [&] { stepgraph::check({input}, {options}, diagnostics); },
        [&] {
          stepgraph::convert({fixture_file()}, stepgraph::Destination::file(path / "a.ttl"), options, diagnostics);
        },
        [&] { stepgraph::load_store(path, {fixture_file()}, {options}, diagnostics); },
        [&] { stepgraph::list_store(path); },
        [&] { stepgraph::split(fixture_file(), path, options, diagnostics); },
        [&] { stepgraph::toolbox::Document::open(input, options, diagnostics); },
        [&] { stepgraph::SchemaLibrary({path}).add(scratch_file("a.exp", "SCHEMA a; END_SCHEMA;")); }};
    for (std::size_t i = 0; i < calls.size(); ++i) EXPECT_TRUE(kind_thrown_by(calls[i])) << i;
  }
}

TEST(Callbacks, GetTheirOwnExceptionsBack) {
  stepgraph::Diagnostics diagnostics;
  const auto refuse = [](const stepgraph::Solution&) -> bool { throw std::out_of_range("mine"); };
  EXPECT_THROW(fixture().run(stepgraph::Query::text("SELECT * { ?s ?p ?o }"), refuse, diagnostics), std::out_of_range);

  stepgraph::ConvertOptions options = with_dictionary();
  options.progress = [](std::string_view, double) { throw std::out_of_range("mine"); };
  const auto destination = stepgraph::Destination::file(scratch("a.ttl"));
  EXPECT_THROW(stepgraph::convert({fixture_file()}, destination, options, diagnostics), std::out_of_range);
  EXPECT_FALSE(fs::exists(scratch("a.ttl")));
}

}  // namespace
}  // namespace test
