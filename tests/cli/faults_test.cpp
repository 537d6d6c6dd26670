// Limits, faults of the machine, and text that looks like something else.

#include <fmt/core.h>

#include <fstream>
#include <regex>

#include "fuzz/targets.hpp"
#include "support/serving.hpp"

namespace test {
namespace {

std::string times(std::string_view piece, std::size_t count) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += piece;
  return text;
}

TEST(Limits, PastOneTheRefusalIsQuickAndNamesIt) {
  scratch_file("deep.stp", part21("#1=A(" + times("(", 1000000) + ");"));
  scratch_file("word.stp", part21("#1=" + times("A", 1000000) + "(" + times("1,", 100000) + "1);"));
  scratch_file("item.stp", part21("#1=A(." + times("A", 2000) + ".);"));
  scratch_file("deep.exp", "SCHEMA s; CONSTANT c : INTEGER := " + times("(", 1000000));
  scratch_file("deep.rq", "ASK " + times("{", 1000000));
  scratch_file("deep.ttl", "<a> <b> " + times("[ <b> ", 1000000));
  scratch_file("deep.jsonld", times("{\"@graph\":[", 100000) + times("]}", 100000));
  scratch_file("deep.p28", "<iso_10303_28><uos schema='AUTOMOTIVE_DESIGN'>" + times("<a>", 100000));
  scratch_file("loop.exp",
               "SCHEMA s; ENTITY a; WHERE f(0) > 0; END_ENTITY; FUNCTION f(n : INTEGER) : INTEGER; REPEAT WHILE TRUE; "
               "; END_REPEAT; END_FUNCTION; END_SCHEMA;");
  scratch_file("a.stp", part21("#1=A();", "S"));
  scratch_file("a.ttl", "<urn:a> <urn:p> 1 .");
  scratch_file("up.swrl", "<urn:p>(?a, ?n) ^ swrlb:add(?m, ?n, 1) -> <urn:p>(?a, ?m)");
  scratch_file("twice.swrl", "<urn:p>(?a, ?n) ^ swrlb:stringConcat(?m, ?n, ?n) -> <urn:p>(?a, ?m)");
  scratch_file("many.ttl", times("[] a <urn:C> .", 3000));
  scratch_file("all.swrl", "<urn:C>(?a) ^ <urn:C>(?b) -> <urn:p>(?a, ?b)");
  shell(
      "head -c 400M /dev/zero | gzip -1 >bomb.gz; gzip <a.stp | gzip | gzip | gzip | gzip >onion.gz; truncate -s 65G "
      "huge.stp; cp " +
      quoted(source("examples/fixture.stp")) + " f.stp");
  const std::string product = " -e 'SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i } ORDER BY ?a' ";
  for (const auto& [command, limit] :
       std::map<std::string, std::string>{{"convert deep.stp", "limit of 256"},
                                          {"convert word.stp", "limit of 1024"},
                                          {"convert item.stp", "limit of 1024"},
                                          {"ontology deep.exp", "limit of 256"},
                                          {"query -f deep.rq", "limit of"},
                                          {"convert deep.ttl", "limit of 256"},
                                          {"convert deep.jsonld", "limit of 256"},
                                          {"convert deep.p28", "limit of 256"},
                                          {"convert bomb.gz", "limit of 200"},
                                          {"convert onion.gz", "limit of 4"},
                                          {"convert huge.stp", "limit of 64 GiB"},
                                          {"convert /dev/zero", "zero bytes"},
                                          {"query f.stp --memory-limit 50MB" + product, "memory limit"},
                                          {"query f.stp --timeout 0.05" + product, "time limit"},
                                          {"check a.stp --schema loop.exp --fail-on warning", "budget"},
                                          {"query a.ttl --rules up.swrl -e 'ASK {}'", "limit of 20000"},
                                          {"query a.ttl --rules twice.swrl -e 'ASK {}'", "limit of 64 MiB"},
                                          {"query many.ttl --rules all.swrl -e 'ASK {}'", "limit of 5000000"}}) {
    const Outcome result = shell("ulimit -v 2000000 -t 20; stepgraph " + command + " --threads 2");
    EXPECT_THAT(result.status, testing::AnyOf(1, 2)) << command;
    EXPECT_THAT(result.err + result.out.substr(0, 1000), HasSubstr(limit)) << command;
  }
}

TEST(Faults, GiveAMessageAndLeaveNothingHalfDone) {
  shell("cp " + quoted(source("examples/fixture.stp")) + " a.stp; mkdir out; echo old >out/kept");
  for (const std::string command :
       {"convert a.stp", "convert a.stp --format p28", "ontology ap214", "query a.stp -e 'SELECT * { ?s ?p ?o }'",
        "merge a.stp", "tree a.stp --format json", "schema merge -q ap214", "capabilities a.stp --format json"}) {
    EXPECT_THAT(shell("stepgraph " + command + " >/dev/full").err, HasSubstr("No space left")) << command;
    const Outcome closed = shell("exec 3> >(true); wait $!; stepgraph " + command + " >&3");
    EXPECT_THAT(closed.err, HasSubstr("Broken pipe")) << command;
    EXPECT_EQ(closed.status, 2) << command;
    EXPECT_THAT(shell("stepgraph " + command + " -o /proc/a").err, HasSubstr("/proc/a: error: cannot write"))
        << command;
    EXPECT_EQ(shell("(ulimit -f 0; stepgraph " + command +
                    " -o out/kept) 2>&1 | grep -c 'cannot write'; ls -A out; cat out/kept")
                  .out,
              "1\nkept\nold\n")
        << command;
  }
  EXPECT_EQ(shell("(ulimit -f 1; stepgraph split a.stp -o out/set) 2>&1 | grep -c 'cannot write'; ls -A out").out,
            "1\nkept\n");

  shell("mkfifo slow.stp");
  Background waiting("convert slow.stp -o out/new.ttl");
  const std::ofstream writer(scratch("slow.stp"));
  const int status = waiting.end(SIGINT);
  EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGINT);
  EXPECT_EQ(shell("cat background*; ls -A out").out, "stepgraph: interrupted; no unfinished file is left\nkept\n");
}

TEST(Faults, TextFromAFileStaysText) {
  const std::string name = R"(=1+1<b>]]>&amp;"\X\1B[31m\X\0A""" . \\)";
  const std::string fixture = contents(source("examples/end_mill/end_mill.stp"));
  scratch_file("a.stp", std::regex_replace(fixture, std::regex(R"((PRODUCT|SHAPE_ASPECT)\('[^']*','[^']*')"),
                                           "$1('" + name + "','" + name + "'"));
  const std::string names = "query a.stp -e 'SELECT ?n { [] step:product_has_name/step:toString ?n }'";
  for (const std::string& command : Lines{"tree a.stp", "pmi a.stp", "classify a.stp", names}) {
    EXPECT_THAT(shell("stepgraph " + command).out,
                testing::AllOf(HasSubstr(command == "pmi a.stp" ? "3 dimensions" : "=1+1<b>"), Not(HasSubstr("\x1B"))))
        << command;
    EXPECT_EQ(shell("stepgraph " + command + " --format json | python3 -m json.tool >/dev/null").status, 0) << command;
    const Outcome formulas =
        shell("stepgraph " + command + " --format csv -o cells.csv && python3 -c " +
              R"('import csv; print([c for r in csv.reader(open("cells.csv")) for c in r if c[:1] == "="])')");
    ASSERT_EQ(formulas.out, "[]\n") << command << formulas.err;
    EXPECT_THAT(contents(scratch("cells.csv")), HasSubstr(command == "pmi a.stp" ? "diameter" : "'=1+1<b>")) << command;
  }
  for (const std::string& command : Lines{"convert a.stp --format rdfxml", "convert a.stp --format p28",
                                          names + " --format xml", "check a.stp --format junit"})
    EXPECT_EQ(shell("stepgraph " + command + " | xmllint --xpath 'count(//*[local-name()=\"b\"])' -").out, "0\n")
        << command;
  const Outcome direct = shell("stepgraph convert a.stp --format p21");
  const Outcome through_turtle = shell("stepgraph convert a.stp | serdi - | stepgraph convert - --format p21");
  ASSERT_EQ(through_turtle.status, 0) << through_turtle.err;
  EXPECT_THAT(direct.out, HasSubstr("PRODUCT('=1+1<b>]]>&amp;"));
  EXPECT_EQ(through_turtle.out, direct.out);
}

TEST(Faults, WhatFuzzingFoundStaysMended) {
  int count = 0;
  for (const auto& file : fs::recursive_directory_iterator(source("tests/fuzz/seeds"))) {
    if (file.is_directory()) continue;
    EXPECT_NO_THROW(error_of([&] {
      fuzz::targets().at(file.path().parent_path().filename())(contents(file), scratch(""));
    })) << file;
    ++count;
  }
  EXPECT_GE(count, 4);
}

TEST(Manual, EachCommandsHelpHasAnExample) {
  const Lines commands = lines_of(shell("stepgraph --man | sed -n 's/^.SS stepgraph //p'").out);
  EXPECT_GE(commands.size(), 25);
  for (const std::string& command : commands)
    EXPECT_THAT(shell("stepgraph " + command + " --help").out, HasSubstr("Example: stepgraph " + command)) << command;
}

}  // namespace
}  // namespace test
