#include "oracle/ltac/explain/explain.h"

#include <fmt/format.h>

#include "cli/lemmas.h"
#include "cli/options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/subjects/json/answer.h"

namespace ltac::cli {
namespace {

using explain::Explanation;
using explain::Remark;
using explain::RemarkKind;
using fuzz::json_string;

Colour colour_of(RemarkKind kind) {
  switch (kind) {
    case RemarkKind::Raised:
    case RemarkKind::Escaped: return Colour::Red;
    case RemarkKind::Caught: return Colour::Green;
    case RemarkKind::Pitfall:
    case RemarkKind::Loop: return Colour::Yellow;
    default: return Colour::Cyan;
  }
}

std::string as_text(const Source& source, const Lemma& lemma, const Explanation& explanation,
                    Dialect other) {
  std::string out =
      fmt::format("{}: {}\n", paint(Colour::Bold, lemma.name), summarize(explanation.answer));
  Offset shown = 0;
  for (const Remark& remark : explanation.remarks) {
    bool continues = remark.kind > RemarkKind::Raised && remark.kind <= RemarkKind::Escaped;
    out += fmt::format("{}{}: {} {}\n", continues ? "" : "\n", source.place(remark.at),
                       paint(colour_of(remark.kind), fmt::format("{}:", name_of(remark.kind))),
                       remark.text);
    if (std::exchange(shown, remark.at) != remark.at || !continues) {
      out += source.excerpt(remark.at) + "\n";
    }
    for (const std::string& detail : remark.details) out += "  " + detail + "\n";
  }
  if (explanation.untold > 0) {
    out += fmt::format(
        "\nMatches and caught failures that are left out: {}. Raise --limit to "
        "see them.\n",
        explanation.untold);
  }
  if (explanation.elsewhere) {
    out += fmt::format("\nThe {} dialect gives another outcome:\n{}", name_of(other),
                       indent(print_answer(*explanation.elsewhere), 2));
  }
  return out;
}

std::string as_json(const Source& source, const Lemma& lemma, const Explanation& explanation) {
  std::vector<std::string> remarks;
  for (const Remark& remark : explanation.remarks) {
    Source::Position at = source.position(remark.at);
    remarks.push_back(fmt::format(
        R"({{"kind":"{}","line":{},"column":{},"construct":{},"level":{},"text":{},"details":{}}})",
        name_of(remark.kind), at.line, at.column, json_string(remark.construct),
        remark.level ? std::to_string(*remark.level) : "null", json_string(remark.text),
        fuzz::json_strings(remark.details)));
  }
  return fmt::format(
      R"({{"version":1,"name":{},"outcome":{},"remarks":[{}],"untold":{},"other_dialect":{}}})"
      "\n",
      json_string(lemma.name), fuzz::answer_to_json(explanation.answer), fmt::join(remarks, ","),
      explanation.untold,
      explanation.elsewhere ? fuzz::answer_to_json(*explanation.elsewhere) : "null");
}

Status explain_file(const Arguments& arguments) {
  explain::Options options{dialect_from(arguments), fuel_from(arguments, kDefaultFuel)};
  options.limit = arguments.number("limit", 0, 10'000).value_or(options.limit);
  Source source = fuzz::read_source(arguments.operands()[0]);
  Arena arena;
  std::string_view separator;
  for (const Lemma& lemma : lemmas_from(arguments, arena, source)) {
    Explanation explanation = explain_lemma(lemma, options);
    if (arguments.has("json")) {
      print(as_json(source, lemma, explanation));
    } else {
      print(std::exchange(separator, "\n"));
      print(as_text(source, lemma, explanation, explain::other_dialect(options.dialect)));
    }
  }
  return Status::Agreed;
}

}  // namespace

Command explain_command() {
  return {"explain",
          "FILE",
          "Say where each failure came from, and what became of it",
          "Points at the place where a failure was raised, at each construct that lowered its "
          "level, and at what caught it. Lists the instances that each match tried, names the "
          "known pitfalls that occurred, and says when the other dialect gives another outcome.",
          "ltac-oracle explain examples/levels.v",
          {dialect_option(),
           lemma_option(),
           {"limit", "N", "The most matches, instances and caught failures to tell (default: 8)"},
           fuel_option(kDefaultFuel),
           json_option()},
          explain_file};
}

}  // namespace ltac::cli
