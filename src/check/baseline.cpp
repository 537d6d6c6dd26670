#include "check/baseline.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/log.hpp"
#include "base/text.hpp"

namespace stepgraph::checking {
namespace {

// Without what another export of the same model changes: instance numbers and spaces.
std::string essence_of(const Finding& finding) {
  constexpr std::size_t compared = 80;
  const auto essence = [](std::string_view text) {
    std::string kept;
    for (const char c : text) {
      if (c != ' ' && !(base::is_digit(c) && kept.ends_with('#'))) kept += c;
    }
    return kept;
  };
  return essence(finding.source).substr(0, compared) + "\n" + essence(finding.message);
}

std::string number_of(const Finding& finding) {
  return finding.instance ? std::to_string(*finding.instance) : finding.message;
}

void mark_file(FileReport& file, std::vector<Finding> earlier) {
  for (const auto identify : {number_of, essence_of}) {
    const auto key_of = [&](const Finding& one) { return one.kind + "\n" + one.rule + "\n" + identify(one); };
    base::StringMap<std::vector<Finding*>> open;
    for (Finding& one : earlier) {
      if (!one.known) open[key_of(one)].push_back(&one);
    }
    for (Finding& finding : file.findings) {
      const auto found = finding.known ? open.end() : open.find(key_of(finding));
      if (found == open.end() || found->second.empty()) continue;
      finding.known = found->second.back()->known = true;
      found->second.pop_back();
    }
  }
}

}  // namespace

Baseline::Baseline(const std::filesystem::path& path) {
  if (path.empty()) return;
  const base::Bytes text = base::narrowed(base::Bytes::read(path));
  try {
    const nlohmann::json report = nlohmann::json::parse(text.view());
    for (const nlohmann::json& file : report.at("files")) {
      std::vector<Finding>& findings = files_.emplace_back(FileReport{file.at("path")}).findings;
      for (const nlohmann::json& one : file.at("findings")) {
        findings.push_back({.kind = one.at("kind"),
                            .rule = one.at("rule"),
                            .message = one.value("message", ""),
                            .source = one.value("source", "")});
        if (one.contains("instance") && !one["instance"].is_null())
          findings.back().instance = one["instance"].get<std::uint64_t>();
      }
    }
  } catch (const nlohmann::json::exception& error) {
    const std::string_view cause = error.what();
    throw Error({path.string()},
                fmt::format("this is not a report from `check --format json`:{}", cause.substr(cause.find(']') + 1)));
  }
}

void Baseline::mark(Report& report) const {
  const auto name_of = [](const FileReport& file) { return std::filesystem::path(file.path).filename(); };
  for (FileReport& file : report.files) {
    auto earlier = std::ranges::find(files_, file.path, &FileReport::path);
    if (earlier == files_.end()) earlier = std::ranges::find(files_, name_of(file), name_of);
    if (files_.size() == 1 && report.files.size() == 1) earlier = files_.begin();
    if (earlier != files_.end()) mark_file(file, earlier->findings);
  }
}

}  // namespace stepgraph::checking
