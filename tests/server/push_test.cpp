// push, against a Graph Store that is a mock.

#include <fmt/core.h>
#include <httplib.h>

#include <map>
#include <set>

#include "support/serving.hpp"

namespace test {
namespace {

class Pushing : public testing::Test {
  void SetUp() override {
    fs::create_directories(scratch("in/sub"));
    scratch_file("in/a.stp", contents(source("examples/fixture.stp")));
    scratch_file("in/sub/a.stp", contents(source("examples/fixture.stp")) + "\n");
    const httplib::Server::Handler handler = [this](const httplib::Request& request, httplib::Response& response) {
      requests.push_back(request.method + " " + request.get_header_value("Authorization"));
      if (intercepts && intercepts(request, response)) return;
      response.status = 204;
      const std::string graph = request.get_param_value("graph");
      if (request.method != "POST") graphs.erase(graph);
      for (const std::string& line : lines_of(request.body)) graphs[graph].insert(line);
    };
    server_.Put(".*", handler).Post(".*", handler).Delete(".*", handler);
    host = fmt::format("127.0.0.1:{}", server_.bind_to_any_port("127.0.0.1"));
    serving_ = std::thread([this] { server_.listen_after_bind(); });
  }
  void TearDown() override {
    server_.stop();
    serving_.join();
  }

  httplib::Server server_;
  std::thread serving_;

 protected:
  Outcome push(const std::string& arguments, const std::string& path = "/data") const {
    return shell(fmt::format("stepgraph push {} --endpoint 'http://{}{}'", arguments, host, path));
  }
  Lines graph_names() const {
    Lines names;
    for (const auto& [name, triples] : graphs) names.push_back(name);
    return names;
  }

  std::string host;
  std::function<bool(const httplib::Request&, httplib::Response&)> intercepts;
  Lines requests;
  std::map<std::string, std::set<std::string>> graphs;
};

TEST_F(Pushing, AGraphInTheAddressGetsAllAndIsPrinted) {
  const Outcome result = push("in", "/data?graph=urn%3Aall");
  ASSERT_THAT(graph_names(), ElementsAre("urn:all"));
  const Lines lines = lines_of(result.out);
  ASSERT_THAT(lines, testing::AllOf(testing::SizeIs(2), testing::Each(testing::StartsWith("urn:all\t"))));
  EXPECT_EQ(graphs["urn:all"].size(), 2 * std::stoul(lines[0].substr(8)));
}

TEST_F(Pushing, ABaseFixesTheNamesOfAFolder) {
  push("in --base https://example.org/parts/");
  scratch_file("in/a.stp", contents(scratch("in/a.stp")) + "/* revised */");
  push("in/ --base https://example.org/parts/");
  EXPECT_THAT(graph_names(), ElementsAre("https://example.org/parts/a.stp", "https://example.org/parts/sub/a.stp"));
}

TEST_F(Pushing, TheBotViewIsSentForIfcAndRefusedForStep) {
  scratch_file("in/house.ifc", contents(source("tests/bot/house.ifc")));
  const Outcome result = push("in --view bot --base urn:x/");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.err, HasSubstr("in/a.stp: error: --view bot is for IFC"));
  ASSERT_THAT(graph_names(), ElementsAre("urn:x/house.ifc"));
  EXPECT_THAT(graphs["urn:x/house.ifc"], Contains(HasSubstr("<https://w3id.org/bot#hasStorey>")));
}

TEST_F(Pushing, NamedGraphsStayApartAndShareTheirBlankNodes) {
  scratch_file("a.trig", "<urn:a> <urn:p> 0 . <urn:g1> { _:x <urn:p> 1 } <urn:g2> { _:x <urn:p> 1 }");
  EXPECT_EQ(push("a.trig").status, 0);
  EXPECT_THAT(graph_names(), ElementsAre(testing::EndsWith("/a.trig"), "urn:g1", "urn:g2"));
  EXPECT_EQ(graphs["urn:g1"], graphs["urn:g2"]);
}

TEST_F(Pushing, AFailureMidwayLeavesNoPartAndSaysWhatIsThere) {
  bool may_delete = true;
  intercepts = [&](const httplib::Request& request, httplib::Response& response) {
    response.status = 400;
    return request.method == "DELETE" ? !may_delete
                                      : request.method == "POST" && request.target.find("sub") != std::string::npos;
  };
  const Outcome result = push("in --base urn:x/ --chunk-size 20kB");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, testing::AllOf(HasSubstr("in/a.stp: note: the server has this whole, as <urn:x/a.stp>"),
                                         HasSubstr("<urn:x/sub/a.stp> is removed")));
  EXPECT_THAT(graph_names(), ElementsAre("urn:x/a.stp"));
  may_delete = false;
  EXPECT_THAT(push("in --base urn:x/ --chunk-size 20kB").err, HasSubstr("<urn:x/sub/a.stp> holds only a part"));
}

TEST_F(Pushing, ASignInPageIsNoSuccess) {
  intercepts = [](const httplib::Request&, httplib::Response& response) {
    response.set_content("<html><form>Sign in</form></html>", "text/html");
    return true;
  };
  const Outcome result = push("in/a.stp");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("a web page"));
}

TEST_F(Pushing, TheAddressThatWouldClearARepositoryIsRefused) {
  EXPECT_THAT(push("in", "/repositories/parts/statements").err, HasSubstr("/rdf-graphs/service"));
  EXPECT_THAT(requests, IsEmpty());
}

TEST_F(Pushing, CredentialsGoAtOnceAndAreNeverShown) {
  intercepts = [](const httplib::Request& request, httplib::Response& response) {
    response.status = 400;
    response.set_content("bad: " + request.get_header_value("Authorization"), "text/plain");
    return true;
  };
  const Outcome by_variables =
      shell(fmt::format("STEPGRAPH_PUSH_USER=u STEPGRAPH_PUSH_PASSWORD=s3cret stepgraph push in http://{}/data", host));
  const Outcome by_address = shell(fmt::format("stepgraph push in http://u:s3cret@{}/data", host));
  EXPECT_THAT(requests, ElementsAre("PUT Basic dTpzM2NyZXQ=", "PUT Basic dTpzM2NyZXQ="));
  for (const std::string& message : {by_variables.err, by_address.err})
    EXPECT_THAT(message,
                testing::AllOf(HasSubstr("answers 400"), Not(HasSubstr("s3cret")), Not(HasSubstr("dTpzM2NyZXQ"))));
}

TEST_F(Pushing, TheServerSaysWhenToTryAgain) {
  using Clock = std::chrono::steady_clock;
  std::optional<Clock::time_point> open_from;
  intercepts = [&](const httplib::Request&, httplib::Response& response) {
    if (!open_from) open_from = Clock::now() + std::chrono::milliseconds(1900);
    response.status = 429;
    response.set_header("Retry-After", "2");
    return Clock::now() < *open_from;
  };
  EXPECT_EQ(push("in/a.stp --retries 1").status, 0);
}

TEST(PushingOverTls, TheVariablesOfCurlNameTheAuthority) {
  ASSERT_EQ(shell("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext "
                  "subjectAltName=IP:127.0.0.1 -keyout key.pem -out own.pem")
                .status,
            0);
  httplib::SSLServer server(scratch("own.pem").c_str(), scratch("key.pem").c_str());
  server.Put("/data", [](const httplib::Request&, httplib::Response& response) { response.status = 204; });
  const std::string push = fmt::format(" stepgraph push {} --retries 0 https://127.0.0.1:{}/data",
                                       quoted(source("examples/fixture.stp")), server.bind_to_any_port("127.0.0.1"));
  std::thread serving([&] { server.listen_after_bind(); });
  EXPECT_THAT(shell(push).err, HasSubstr("certificate"));
  for (const std::string variable : {"CURL_CA_BUNDLE", "SSL_CERT_FILE"})
    EXPECT_EQ(shell("env -u CURL_CA_BUNDLE " + variable + "=own.pem" + push).err, "") << variable;
  server.stop();
  serving.join();
}

}  // namespace
}  // namespace test
