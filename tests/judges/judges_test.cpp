// Other people's parsers and reasoners on what we write.

#include "base/text.hpp"
#include "support/random_model.hpp"
#include "support/support.hpp"

namespace test {
namespace {

using namespace stepgraph;

const Lines protocols{"ap203", "ap214", "ap242", "ifc4"};

std::string published() { return "export STEPGRAPH_SCHEMA_PATH=" + quoted(shared("schemas")) + "; "; }
std::string corpus(const std::string& name) { return quoted(shared("corpus") / name); }

// The triples that a command prints, spelled by serdi, with blank nodes unlabelled.
std::string triples_from(const std::string& command) {
  const Outcome result =
      shell(command + " | serdi -i nquads -o ntriples - | sed -E 's/^_:\\w+/_/; s/_:\\w+ \\.$/_/' | LC_ALL=C sort -u");
  EXPECT_EQ(result.status, 0) << command;
  EXPECT_EQ(result.err, "") << command;
  return result.out;
}

void expect_all_syntaxes_agree(const std::string& write) {
  // PyLD 2.0 fails on any xsd:double that is given as text, so those pass through it under another name.
  const std::string json_ld =
      "sed s/xsd:double/xsd:hidden/g | /usr/bin/python3 -c \"import sys, json, pyld; print(pyld.jsonld.to_rdf("
      "json.load(sys.stdin), {'format': 'application/n-quads'}), end='')\" | sed s/#hidden/#double/";
  const std::vector<std::pair<std::string, std::string>> readers{{"ttl", "serdi -i turtle -o nquads -"},
                                                                 {"ttl", "rapper -q -i turtle - urn:x"},
                                                                 {"nt", "rapper -q -i ntriples - urn:x"},
                                                                 {"nq", "rapper -q -i nquads - urn:x"},
                                                                 {"nq", "cat"},
                                                                 {"trig", "serdi -i trig -o nquads -"},
                                                                 {"trig", "rapper -q -i trig - urn:x"},
                                                                 {"rdfxml", "rapper -q -i rdfxml - urn:x"},
                                                                 {"jsonld", json_ld}};
  const std::string expected = triples_from(write + " --format nt");
  ASSERT_GT(lines_of(expected).size(), 100U);
  for (const auto& [format, reader] : readers) {
    EXPECT_EQ(triples_from(base::join(Lines{write, "--format", format, "|", reader}, " ")), expected) << reader;
  }
}

TEST(Parsers, AgreeOnEverySyntaxOfTheExample) {
  expect_all_syntaxes_agree("stepgraph convert " + quoted(source("examples/fixture.stp")));
}

TEST(Parsers, AgreeOnAwkwardValuesSeveralInputsAndAnInlineTBox) {
  with_schema(kitchen_sink);
  for (int seed = 0; seed < 12; ++seed) scratch_file(std::to_string(seed) + ".stp", random_part21(seed));
  for (const std::string mapping : {"ontostep", "compact", "ifcowl"}) {
    expect_all_syntaxes_agree(
        "stepgraph convert -q *.stp --schema schemas/s.exp --tbox inline --base 'http://e.org/a?b=1&c#' --mapping " +
        mapping);
  }
}

TEST(Parsers, ReadRealFilesAndTheLargestOntology) {
  NEEDS_SHARED();
  for (const std::string& write :
       {"convert -q " + corpus("solidworks2018_gbk_asm.step"), "convert -q " + corpus("archicad16_sjis_escaped.ifc"),
        "convert -q " + corpus("nist_ctc_01_asme1_ap242-e1.stp"), std::string("ontology ap242"),
        std::string("ontology plib42")}) {
    const Outcome counts = shell(published() + "stepgraph " + write +
                                 " >o.ttl && serdi o.ttl | wc -l && rapper -q -i turtle o.ttl | wc -l");
    EXPECT_EQ(counts.err, "") << write;
    EXPECT_THAT(lines_of(counts.out), ElementsAre(Not("0"), lines_of(counts.out).at(0))) << write;
  }
}

TEST(OpenCascade, ReadsWhatComesBack) {
  NEEDS_SHARED("expected/instance-counts.tsv");
  NEEDS_JUDGE(occt);
  std::map<std::string, std::string> counts;
  for (const Lines& row : rows_of(shared("expected/instance-counts.tsv"))) counts[row.at(0)] = row.at(1);
  for (const char* name : {"as1-oc-214.stp", "as1-tu-203.stp", "as1-id-203.stp", "nist_ctc_01_asme1_ap203.stp",
                           "nist_ctc_01_asme1_ap242-e1.stp", "solidworks2010_big5.step"}) {
    const Outcome read = shell("stepgraph convert -q " + corpus(name) + " | stepgraph convert -q - -o back.stp && " +
                               quoted(built("tests/judges/occt_read")) + " back.stp");
    EXPECT_EQ(read.status, 0) << name << read.err;
    EXPECT_THAT(read.out, testing::StartsWith(counts.at(name) + " ")) << name;
  }
}

struct Loaded {
  int violations, axioms, imported;
};

Outcome with_owl_api(const std::string& program, const std::string& arguments) {
  return shell(
      "java -Dfile.encoding=UTF-8 -cp $(printf '%s:' "
      "/usr/share/java/"
      "{owlapi-{api,apibinding,impl,oboformat,parsers,rio},atinject-jsr330-api,caffeine,commons-{io,rdf-api},"
      "guava,hppcrt,jsonld-java,jackson-{core,databind,annotations},slf4j-{api,nop},xz,rdf4j-{model,model-api,model-"
      "vocabulary,util,rio-{api,datatypes,languages}}}.jar) " +
      quoted(source("tests/judges") / program) + " " + arguments);
}

std::vector<Loaded> owl_api(const std::string& profiles_and_files) {
  const Outcome result = with_owl_api("OwlCheck.java", profiles_and_files);
  EXPECT_EQ(result.status, 0) << result.err;
  std::vector<Loaded> all;
  std::istringstream lines(result.out);
  for (Loaded one{}; lines >> one.violations >> one.axioms >> one.imported;) all.push_back(one);
  testing::Test::RecordProperty("violations", result.err.substr(0, 2000));
  return all;
}

const Lines saved_by_owl_api{"saved.ttl", "saved.rdf", "saved.owx", "saved.ofn"};

TEST(OwlApi, MakesTheSameTriplesOfEveryConstruct) {
  NEEDS_JUDGE(java);
  const std::string original = quoted(source("tests/reason/every_construct.ofn"));
  const Outcome saving = with_owl_api("OwlSave.java", original);
  ASSERT_EQ(saving.status, 0) << saving.err;
  // OWL API orders the members of a set in its own way, so blank nodes are told apart only by how often they occur.
  // It also declares two of OWL's own properties, and the cells of a built-in's arguments, which the mapping does not.
  const auto triples = [](const std::string& file) {
    return lines_of(
        shell("stepgraph convert --format nt " + file +
              " | grep -vE '^<[^>]*#(sameAs|differentFrom)>|#List> .$' | sed -E 's/_:\\w+/_/g' | LC_ALL=C sort")
            .out);
  };
  const Lines expected = triples("saved.rdf");
  ASSERT_GT(expected.size(), 250U);
  for (const std::string& file : {original, std::string("saved.owx"), std::string("saved.ofn")}) {
    Lines differences;
    std::ranges::set_symmetric_difference(triples(file), expected, std::back_inserter(differences));
    EXPECT_THAT(differences, IsEmpty()) << file;
  }
}

TEST(OwlApi, SavesOurExampleInFormatsThatAllGiveItsAnswers) {
  NEEDS_JUDGE(java);
  const std::string design = quoted(source("examples/clock/design.ttl"));
  scratch_file("header.ttl",
               "<urn:example:clock> a <http://www.w3.org/2002/07/owl#Ontology> ; "
               "<http://www.w3.org/2002/07/owl#imports> <urn:stepgraph:oam> .");
  shell("cat " + design + " header.ttl > design.ttl");
  const Outcome saving = with_owl_api("OwlSave.java", "design.ttl " + quoted(source("ontologies/oam.ttl")) + " " +
                                                          quoted(source("ontologies/cpm.ttl")));
  ASSERT_EQ(saving.status, 0) << saving.err;
  const auto answers = [](const std::string& file) {
    const Outcome result = shell("stepgraph query " + quoted(source("examples/clock/clock.stp")) + " " + file +
                                 " --rules " + quoted(source("rules/match-by-name.swrl")) +
                                 " --format tsv -e 'SELECT * { ?a a step:product ; ?p ?f . FILTER(isIRI(?f) && "
                                 "STRSTARTS(STR(?p), STR(cpm:))) }'");
    EXPECT_EQ(result.err, "") << file;
    return sorted(lines_of(result.out));
  };
  const Lines expected = answers(design);
  ASSERT_GT(expected.size(), 100U);
  for (const std::string& file : saved_by_owl_api) EXPECT_EQ(answers(file), expected) << file;
}

TEST(OwlApi, AcceptsEachProfileOfEachProtocol) {
  NEEDS_SHARED();
  NEEDS_JUDGE(java);
  std::string arguments;
  for (const std::string& schema : protocols) {
    for (const std::string profile : {"dl", "el", "ql", "rl"}) {
      for (const std::string variant : {"ontostep.ttl", "compact.ofn"}) {
        const std::string file = base::join(Lines{schema, profile, variant}, ".");
        ASSERT_EQ(shell(published() + base::join(Lines{"stepgraph ontology", schema, "--profile", profile, "--mapping",
                                                       fs::path(variant).stem(), "-o", file},
                                                 " "))
                      .status,
                  0);
        arguments += base::join(Lines{"", profile, file}, " ");
      }
    }
  }
  const auto loaded = owl_api(arguments + " el ap203.dl.ontostep.ttl");
  ASSERT_EQ(loaded.size(), 33U);
  for (std::size_t i = 0; i < 32; ++i) {
    EXPECT_EQ(loaded[i].violations, 0) << "file " << i;
    EXPECT_GT(loaded[i].axioms, 500) << "file " << i << " is in every profile only because it says too little";
  }
  EXPECT_GT(loaded.back().violations, 0) << "the checker cannot fail";
}

TEST(OwlApi, LoadsAnABoxThroughTheCatalogInEachSyntax) {
  NEEDS_JUDGE(java);
  scratch_file("odd.stp", part21("#1=VENDOR_NOTE(.X.,(1,'a'),OWN(2.),#2);#2=DIRECTION('',(1.,0.),'extra');#3=SI_UNIT(*,"
                                 "$,.METRE.);#4=EDGE_CURVE('',$,$,$,.T.);"));
  std::string arguments;
  for (const std::string ending : {"ttl", "owl", "ofn", "nt"}) {
    ASSERT_EQ(shell("mkdir " + ending + " && stepgraph convert " + quoted(source("examples/fixture.stp")) + " -o " +
                    ending + "/model." + ending)
                  .status,
              0);
    arguments += " dl " + ending + "/model." + ending;
  }
  for (const std::string profile : {"dl", "el", "ql", "rl"}) {
    ASSERT_EQ(shell("stepgraph convert odd.stp --mapping compact --profile " + profile + " -o ttl/" + profile + ".ttl")
                  .status,
              0);
    arguments += " " + profile + " ttl/" + profile + ".ttl";
  }
  const auto loaded = owl_api(arguments);
  ASSERT_EQ(loaded.size(), 8U);
  for (std::size_t i = 0; i < loaded.size(); ++i) {
    EXPECT_EQ(loaded[i].violations, 0) << "file " << i;
    EXPECT_GT(loaded[i].imported, 1000);
    EXPECT_GT(loaded[i].axioms, loaded[i].imported) << "file " << i << " has no assertion of its own";
    EXPECT_TRUE(i >= 4 || loaded[i].axioms == loaded[0].axioms) << "file " << i;
  }
}

TEST(OwlApi, TakesTheConceptsForAssertionsInOwl2Dl) {
  NEEDS_SHARED();
  NEEDS_JUDGE(java);
  const std::string convert = "stepgraph convert -q " + corpus("nist_ftc_11_asme1_ap242-e2.stp");
  ASSERT_EQ(shell(convert + " -o plain.ttl && " + convert + " --concepts -o imports.ttl && " + convert +
                  " --concepts --tbox inline -o inline.owl")
                .status,
            0);
  const int concepts = std::stoi(
      shell(convert + " --concepts --format nt | grep -v '^<urn:stepgraph:toolbox' | grep -c 'toolbox#'").out);
  const auto loaded = owl_api("dl plain.ttl dl imports.ttl dl inline.owl");
  ASSERT_EQ(loaded.size(), 3U);
  EXPECT_EQ(loaded[1].violations, 0);
  EXPECT_EQ(loaded[2].violations, 0);
  EXPECT_GT(loaded[1].imported, loaded[0].imported + 100);
  EXPECT_EQ(loaded[1].axioms - loaded[1].imported, loaded[0].axioms - loaded[0].imported + concepts);
  EXPECT_EQ(loaded[2].axioms, loaded[1].axioms);
}

std::string konclude(const std::string& arguments) {
  // With one worker this version can wait for ever.
  return shell(published() + "stepgraph " + arguments +
               " -o k.ofn && Konclude consistency -w 2 -i k.ofn | grep -oE '(in)?consistent\\.'")
      .out;
}

TEST(Konclude, FindsTheProtocolsAndRealFilesConsistent) {
  NEEDS_SHARED();
  NEEDS_JUDGE(konclude);
  for (const std::string mapping : {" --mapping ontostep", " --mapping compact"}) {
    for (const std::string& schema : protocols)
      EXPECT_EQ(konclude("ontology " + schema + mapping), "consistent.\n") << schema;
    for (const char* file : {"stdeveloper18_cube_hole.step", "sg1-c5-214.stp", "scheduling_ifc4x3_add2.ifc"}) {
      EXPECT_EQ(konclude("convert --tbox inline " + corpus(file) + mapping), "consistent.\n") << file << mapping;
    }
  }
}

TEST(Konclude, ReasonsOverTheConcepts) {
  NEEDS_JUDGE(konclude);
  const std::string convert =
      "stepgraph convert --concepts --tbox inline --format nt --base urn:m# " + quoted(source("examples/fixture.stp"));
  const std::string judge = " >k.ttl && Konclude consistency -w 2 -i k.ttl | grep -oE '(in)?consistent\\.'";
  EXPECT_EQ(shell(convert + judge).out, "consistent.\n");
  // Only a component has a parent, and no face is one.
  const std::string clash =
      "echo '<urn:m#x> <urn:stepgraph:toolbox#parent> <urn:m#y> . <urn:m#x> <urn:stepgraph:toolbox#edge> <urn:m#z> .'";
  EXPECT_EQ(shell("(" + convert + "; " + clash + ")" + judge).out, "inconsistent.\n");
}

TEST(Konclude, FindsAPlantedOneOfClash) {
  NEEDS_SHARED();
  NEEDS_JUDGE(konclude);
  const std::string sound = contents(shared("corpus/stdeveloper18_cube_hole.step"));
  scratch_file("clash.stp", base::replace_all(sound, "PLANE_ANGLE_UNIT()", "MASS_UNIT()PLANE_ANGLE_UNIT()"));
  ASSERT_NE(contents(scratch("clash.stp")), sound);
  EXPECT_EQ(konclude("convert --tbox inline clash.stp"), "inconsistent.\n");
}

}  // namespace
}  // namespace test
