// W3C's XML for the results of a query. This does not use base::XmlWriter, with which a query of 600,000 rows took more
// than three times as long. Variables' names need no escapes, and all other text goes through `append_escaped`.

#include <algorithm>

#include "base/xml.hpp"
#include "sparql/result_writers.hpp"

namespace stepgraph::sparql {
namespace {

constexpr std::string_view xml_results_start =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<sparql xmlns=\"http://www.w3.org/2005/sparql-results#\">\n";

// Nearly all text has only such characters, and is copied in one piece.
constexpr auto is_plain_in_xml = [](char c) {
  return c >= ' ' && c <= '~' && c != '&' && c != '<' && c != '>' && c != '"';
};

class XmlRows {
 public:
  explicit XmlRows(Execution& execution) : execution_(execution), variables_(execution.columns()) {}

  void write(base::Output& output) {
    append(xml_results_start, "<head>");
    for (const std::string_view variable : variables_) append("<variable name=\"", variable, "\"/>");
    append("</head>\n<results>\n");
    stream_rows(execution_, text_, output, [&](ResultRow row) { append_result(row); });
    output.write("</results>\n</sparql>\n");
  }

  bool lost_characters() const { return lost_characters_; }

 private:
  void append_result(ResultRow row) {
    append("<result>");
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column].kind == rdf::Term::Kind::none) continue;
      append("<binding name=\"", variables_[column], "\">");
      append_term(row[column]);
      append("</binding>");
    }
    append("</result>\n");
  }

  void append_term(const rdf::Term& term) {
    const std::string_view element = result_type_of(term);
    append('<', element);
    if (!term.language.empty()) append_attribute("xml:lang", term.language);
    if (!term.datatype.empty()) append_attribute("datatype", term.datatype);
    append('>');
    append_escaped(term.value);
    append("</", element, '>');
  }

  void append_attribute(std::string_view name, std::string_view value) {
    append(' ', name, "=\"");
    append_escaped(value);
    append('"');
  }

  void append_escaped(std::string_view text) {
    if (std::ranges::all_of(text, is_plain_in_xml)) {
      text_.append(text);
    } else if (!base::append_xml_escaped(text_, text)) {
      lost_characters_ = true;
    }
  }

  void append(const auto&... pieces) { (text_.append(pieces), ...); }

  Execution& execution_;
  std::vector<std::string_view> variables_;
  base::Buffer text_;
  bool lost_characters_ = false;
};

}  // namespace

void write_xml_results(Execution& execution, const Query& query, base::Output& output, base::Log& log) {
  if (query.form == Query::Form::ask) {
    const std::string truth = has_solution(execution) ? "true" : "false";
    output.write(std::string(xml_results_start) + "<head/>\n<boolean>" + truth + "</boolean>\n</sparql>\n");
    return;
  }
  XmlRows rows(execution);
  rows.write(output);
  if (rows.lost_characters()) warn_of_lost_characters(log);
}

}  // namespace stepgraph::sparql
