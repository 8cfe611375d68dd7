#include "oracle/mtac/trace.h"

#include <fmt/format.h>

#include "cli/borrowing.h"
#include "cli/lemmas.h"
#include "cli/options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/base/json_text.h"
#include "fuzz/replay/story/outline.h"
#include "oracle/ltac/trace/trace_lemma.h"
#include "oracle/trace/render.h"
#include "oracle/ucc/reader.h"
#include "oracle/ucc/trace.h"

namespace ltac::cli {
namespace {

using fuzz::json_string;
using trace::Trace;

constexpr std::size_t kStepsOfAPage = 20'000;

struct Request {
  const Arguments& arguments;
  const Source& source;
  Fuel fuel;
  trace::Limits limits;
  std::function<void(Trace)> deliver;
};

void trace_ltac(const Request& request) {
  const Arguments& arguments = request.arguments;
  std::vector<const Engine*> engines = engines_from(arguments, dialect_from(arguments), "engine");
  if (!arguments.has("engine")) engines.resize(1);
  Arena arena;
  bool is_beyond = false;
  for (const Lemma& lemma : lemmas_from(arguments, arena, request.source)) {
    for (const Engine* engine : engines) {
      Trace trace = trace::trace_lemma(*engine, lemma, request.fuel, request.limits);
      is_beyond |= trace.outcome.starts_with(name_of(OutcomeKind::Unsupported));
      request.deliver(std::move(trace));
    }
  }
  if (is_beyond) suggest_coq("trace");
}

void trace_over_coq(const Arguments& arguments, const trace::Limits& limits,
                    const std::function<void(Trace)>& deliver) {
  if (arguments.text("engine").value_or("natural") != "natural" ||
      arguments.text("language").value_or("ltac") != "ltac") {
    throw UsageError("--coq traces Ltac, on the engine natural");
  }
  std::size_t count =
      tell_stories(arguments, {.width = limits.width / 2}, [&](const replay::Told& told) {
        Trace trace = told.story == nullptr
                          ? Trace()
                          : outline(*told.story, told.narrator, told.engine, limits.steps);
        trace.name =
            fmt::format("{}, {}", told.sentence.lemma, told.sources.name_of(told.sentence.place));
        trace.engine =
            fmt::format("{} ({}) over Coq's logic", told.engine.name, name_of(told.engine.dialect));
        trace.outcome = trace::clip(summarize(told.account.answer), 4 * limits.width);
        if (!told.account.error.empty()) trace.outcome += "; Coq says: " + told.account.error;
        if (!told.caveat.empty()) trace.outcome += "; " + told.caveat;
        deliver(std::move(trace));
      });
  if (count == 0) note("The file has no tactic sentence.");
}

/// UCC and Mtac each have a big-step and a small-step evaluator.
template <class Evaluator>
std::vector<Evaluator> evaluators_from(const Arguments& arguments, Evaluator big, Evaluator small) {
  std::string name = arguments.text("engine").value_or("big-step");
  if (name == "all") return {big, small};
  if (name == "big-step") return {big};
  if (name == "small-step") return {small};
  throw UsageError(
      fmt::format("this language has the engines big-step, small-step, not `{}`", name));
}

void trace_ucc(const Request& request) {
  if (request.arguments.has("lemma")) throw UsageError("a UCC file has no lemmas to choose from");
  Arena arena;
  ucc::Term program = ucc::read_file(arena, request.source).main;
  for (ucc::Evaluator evaluator :
       evaluators_from(request.arguments, ucc::Evaluator::BigStep, ucc::Evaluator::SmallStep)) {
    Trace trace = ucc::trace_term(evaluator, program, request.fuel, request.limits);
    trace.name = request.source.path();
    request.deliver(std::move(trace));
  }
}

void trace_mtac(const Request& request) {
  const Source& source = request.source;
  auto engines = evaluators_from(request.arguments, mtac::find_engine("big-step"),
                                 mtac::find_engine("small-step"));
  Arena arena;
  mtac::Script script = mtac::read_script(arena, source.text(), request.fuel);
  if (!script.errors.empty()) throw source.error(script.errors[0].at, script.errors[0].what());
  if (script.definitions.empty()) {
    throw source.error(0, "there is no `Definition name := ltac:(mrun t).`");
  }
  std::vector<std::string> names;
  names.reserve(script.definitions.size());
  for (const mtac::Definition& each : script.definitions) names.push_back(each.name.text());
  for (std::size_t i : selected(request.arguments, names)) {
    for (const mtac::Engine* engine : engines) {
      request.deliver(
          trace_definition(script.definitions[i], *engine, request.fuel, request.limits));
    }
  }
}

std::string language_of(const Source& source) {
  if (source.path().ends_with(".ucc")) return "ucc";
  return source.text().find("(mrun") == std::string_view::npos ? "ltac" : "mtac";
}

void trace_built_in(const Arguments& arguments, const trace::Limits& limits,
                    const std::function<void(Trace)>& deliver) {
  Source source = fuzz::read_source(arguments.operands()[0]);
  Request request{arguments, source, fuel_from(arguments, kDefaultFuel), limits, deliver};
  std::string language = arguments.text("language").value_or(language_of(source));
  if (language != "ltac" && arguments.has("dialect")) throw UsageError("only Ltac has dialects");
  if (language == "ucc") {
    trace_ucc(request);
  } else if (language == "mtac") {
    trace_mtac(request);
  } else {
    trace_ltac(request);
  }
}

std::string as_json(const Trace& trace) {
  std::vector<std::string> steps;
  steps.reserve(trace.steps.size());
  for (const trace::Step& step : trace.steps) {
    fuzz::JsonObject json;
    json.number("number", step.number).number("depth", step.depth).text("rule", step.rule);
    json.text("text", step.text).text("result", step.result);
    if (!step.note.empty()) json.text("note", step.note);
    if (step.span != 1) json.number("span", step.span);
    steps.push_back(json.json());
  }
  std::vector<std::string> legend;
  legend.reserve(trace.legend.size());
  for (const trace::Abbreviation& each : trace.legend) {
    legend.push_back(json_string(each.name) + ":" + json_string(each.meaning));
  }
  return fmt::format(
      R"({{"version":1,"name":{},"engine":{},"outcome":{},"total_steps":{},"steps":[{}],)"
      R"("legend":{{{}}}}})"
      "\n",
      json_string(trace.name), json_string(trace.engine), json_string(trace.outcome),
      trace.total_steps, fmt::join(steps, ","), fmt::join(legend, ","));
}

Status trace_file(const Arguments& arguments) {
  if (arguments.has("json") && arguments.has("html")) {
    throw UsageError("--json and --html exclude each other");
  }
  trace::Limits limits;
  // A page folds by itself, and so can hold more.
  if (borrows(arguments) && arguments.has("html")) limits.steps = kStepsOfAPage;
  limits.steps = arguments.number("steps", 1, 1'000'000).value_or(limits.steps);
  limits.width = arguments.number("width", 20, 10'000).value_or(limits.width);

  std::vector<Trace> page;
  std::string_view separator;
  auto deliver = [&](Trace trace) {
    if (arguments.has("html")) return page.push_back(std::move(trace));
    if (arguments.has("json")) return print(as_json(trace));
    print(std::exchange(separator, "\n"));
    print(render_text(trace));
  };
  borrows(arguments) ? trace_over_coq(arguments, limits, deliver)
                     : trace_built_in(arguments, limits, deliver);
  if (arguments.has("html")) print(trace::render_html(page));
  return Status::Agreed;
}

}  // namespace

Command trace_command() {
  return {
      "trace",
      "FILE",
      "Show a run step by step, in one engine's own terms",
      "Prints the derivation, the machine's configurations, or each redex in its context, "
      "under the names of the rules. A long run keeps its first and last steps. With --coq it "
      "shows the calls, clauses and leaves of each sentence of any file, and folds a long run.",
      "ltac-oracle trace --engine reduction examples/steps.v",
      std::vector<Option>{
          {"engine", "NAME", "The engine, or all (default: natural; big-step for UCC and Mtac)"},
          {"language",
           "L",
           "The language of the file (default: told by the file)",
           {"ltac", "ucc", "mtac"}},
          dialect_option(),
          lemma_option(),
          {"steps", "N",
           "The most steps to show of one run (default: 400; 20000 with --coq --html)"},
          {"width", "N", "The most characters to show of one step (default: 240)"},
          fuel_option(kDefaultFuel),
          json_option(),
          {"html", "", "Print one self-contained page that folds and steps"}} +
          story_options(),
      trace_file};
}

}  // namespace ltac::cli
