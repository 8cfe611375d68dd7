#include "oracle/ltac/explain/explain.h"

#include <fmt/format.h>

#include "cli/borrowing.h"
#include "cli/lemmas.h"
#include "cli/options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/base/json_text.h"
#include "fuzz/replay/story/causes.h"
#include "fuzz/subjects/json/answer.h"
#include "oracle/trace/trace.h"

namespace ltac::cli {
namespace {

using explain::Explanation;
using explain::Remark;
using explain::RemarkKind;
using fuzz::JsonObject;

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

/// The place of a remark.
struct Spot {
  std::string file;
  Source::Position position;
  std::string excerpt;  ///< After a line feed; empty if the file is not at hand.
};
using Locate = std::function<Spot(Offset)>;

std::string remarks_text(const std::vector<Remark>& remarks, std::size_t untold,
                         const Locate& locate) {
  std::string out;
  std::string shown;
  for (const Remark& remark : remarks) {
    bool continues = remark.kind > RemarkKind::Raised && remark.kind <= RemarkKind::Escaped;
    Spot spot = locate(remark.at);
    std::string place =
        fmt::format("{}:{}:{}", spot.file, spot.position.line, spot.position.column);
    out += fmt::format("{}{}: {} {}", continues ? "" : "\n", place,
                       paint(colour_of(remark.kind), fmt::format("{}:", name_of(remark.kind))),
                       remark.text);
    if (std::exchange(shown, place) != place || !continues) out += spot.excerpt;
    out += "\n";
    for (const std::string& detail : remark.details) out += "  " + detail + "\n";
  }
  if (untold == 0) return out;
  return out +
         fmt::format(
             "\nMatches, calls and failures that are left out: {}. Raise --limit to see them.\n",
             untold);
}

JsonObject as_json(std::string_view name, const Explanation& explanation, const Locate& locate) {
  auto remark_json = [&](const Remark& remark) {
    Spot spot = locate(remark.at);
    return JsonObject()
        .text("kind", name_of(remark.kind))
        .number("line", spot.position.line)
        .number("column", spot.position.column)
        .text("construct", remark.construct)
        .raw("level", remark.level ? std::to_string(*remark.level) : "null")
        .text("text", remark.text)
        .raw("details", fuzz::json_strings(remark.details))
        .text("file", spot.file)
        .json();
  };
  return JsonObject()
      .number("version", 1)
      .text("name", name)
      .raw("outcome", fuzz::answer_to_json(explanation.answer))
      .raw("remarks", fuzz::json_array(explanation.remarks, remark_json))
      .number("untold", explanation.untold)
      .raw("other_dialect",
           explanation.elsewhere ? fuzz::answer_to_json(*explanation.elsewhere) : "null");
}

void explain_built_in(const Arguments& arguments, const explain::Options& options) {
  Source source = fuzz::read_source(arguments.operands()[0]);
  auto locate = [&](Offset at) {
    return Spot{source.path(), source.position(at), "\n" + source.excerpt(at)};
  };
  Arena arena;
  std::string_view separator;
  bool is_beyond = false;
  for (const Lemma& lemma : lemmas_from(arguments, arena, source)) {
    Explanation explanation = explain_lemma(lemma, options);
    is_beyond |= explanation.answer.kind == OutcomeKind::Unsupported;
    if (arguments.has("json")) {
      print(as_json(lemma.name, explanation, locate).json() + "\n");
      continue;
    }
    print(fmt::format("{}{}: {}\n{}", std::exchange(separator, "\n"),
                      paint(Colour::Bold, lemma.name), summarize(explanation.answer),
                      remarks_text(explanation.remarks, explanation.untold, locate)));
    if (explanation.elsewhere) {
      print(fmt::format("\nThe {} dialect gives another outcome:\n{}",
                        name_of(explain::other_dialect(options.dialect)),
                        indent(print_answer(*explanation.elsewhere), 2)));
    }
  }
  if (is_beyond) suggest_coq("explain");
}

void explain_over_coq(const Arguments& arguments, std::size_t limit) {
  constexpr std::size_t kWidth = 100;
  std::string_view separator;
  auto tell = [&](const replay::Told& told) {
    replay::Causes causes;
    if (told.story != nullptr) causes = causes_of(*told.story, told.narrator, limit);
    auto locate = [&](Offset at) {
      const replay::Place& place = causes.places[at];
      return Spot{told.sources.file_of(place),
                  {place.line, told.sources.column_of(place)},
                  told.sources.excerpt_of(place)};
    };
    std::string source = told.sources.name_of(told.sentence.place);
    if (arguments.has("json")) {
      JsonObject json = as_json(told.sentence.lemma,
                                {told.account.answer, causes.remarks, causes.untold}, locate);
      return print(json.text("source", source)
                       .text("error", told.account.error)
                       .text("caveat", told.caveat)
                       .json() +
                   "\n");
    }
    print(fmt::format("{}{}, {}: {}\n", std::exchange(separator, "\n"),
                      paint(Colour::Bold, told.sentence.lemma), source,
                      trace::clip(summarize(told.account.answer), 8 * kWidth)));
    if (!told.account.error.empty()) print(fmt::format("  Coq says: {}\n", told.account.error));
    if (!told.caveat.empty()) print(fmt::format("  Note: {}.\n", told.caveat));
    print(remarks_text(causes.remarks, causes.untold, locate));
  };
  bool only_failing = !arguments.has("at");
  if (tell_stories(arguments, {.only_failing = only_failing, .width = kWidth}, tell) == 0) {
    note("No sentence fails. To explain one that succeeds, give --at LINE.");
  }
}

Status explain_file(const Arguments& arguments) {
  explain::Options options{dialect_from(arguments), fuel_from(arguments, kDefaultFuel)};
  options.limit = arguments.number("limit", 0, 10'000).value_or(options.limit);
  borrows(arguments) ? explain_over_coq(arguments, options.limit)
                     : explain_built_in(arguments, options);
  return Status::Agreed;
}

}  // namespace

Command explain_command() {
  return {
      "explain",
      "FILE",
      "Say where each failure came from, and what became of it",
      "Points at the place where a failure was raised, at each construct that lowered its "
      "level, and at what caught it. Lists the instances that each match tried, names the "
      "known pitfalls that occurred, and says when the other dialect gives another outcome. With "
      "--coq it explains each failing sentence of any file, with its calls and Coq's own errors.",
      "ltac-oracle explain examples/levels.v",
      std::vector<Option>{
          dialect_option(),
          lemma_option(),
          {"limit", "N", "The most matches, instances and caught failures to tell (default: 8)"},
          fuel_option(kDefaultFuel),
          json_option()} +
          story_options(),
      explain_file};
}

}  // namespace ltac::cli
