#include "oracle/mtac/trace.h"

#include <fmt/format.h>

#include "cli/lemmas.h"
#include "cli/options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/base/json.h"
#include "oracle/ltac/trace/trace_lemma.h"
#include "oracle/trace/render.h"
#include "oracle/ucc/reader.h"
#include "oracle/ucc/trace.h"

namespace ltac::cli {
namespace {

using fuzz::json_string;
using trace::Trace;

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
  for (const Lemma& lemma : lemmas_from(arguments, arena, request.source)) {
    for (const Engine* engine : engines) {
      request.deliver(trace::trace_lemma(*engine, lemma, request.fuel, request.limits));
    }
  }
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

std::string as_json(const Trace& trace) {
  std::vector<std::string> steps;
  steps.reserve(trace.steps.size());
  for (const trace::Step& step : trace.steps) {
    steps.push_back(fmt::format(R"({{"number":{},"depth":{},"rule":{},"text":{},"result":{}}})",
                                step.number, step.depth, json_string(step.rule),
                                json_string(step.text), json_string(step.result)));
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
  limits.steps = arguments.number("steps", 1, 1'000'000).value_or(limits.steps);
  limits.width = arguments.number("width", 20, 10'000).value_or(limits.width);
  Source source = fuzz::read_source(arguments.operands()[0]);

  std::vector<Trace> page;
  std::string_view separator;
  auto deliver = [&](Trace trace) {
    if (arguments.has("html")) return page.push_back(std::move(trace));
    if (arguments.has("json")) return print(as_json(trace));
    print(std::exchange(separator, "\n"));
    print(render_text(trace));
  };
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
  if (arguments.has("html")) print(trace::render_html(page));
  return Status::Agreed;
}

}  // namespace

Command trace_command() {
  return {"trace",
          "FILE",
          "Show a run step by step, in one engine's own terms",
          "Prints the derivation, the machine's configurations, or each redex in its context, "
          "under the names of the rules. A long run keeps its first and last steps.",
          "ltac-oracle trace --engine reduction examples/steps.v",
          {{"engine", "NAME", "The engine, or all (default: natural; big-step for UCC and Mtac)"},
           {"language",
            "L",
            "The language of the file (default: told by the file)",
            {"ltac", "ucc", "mtac"}},
           dialect_option(),
           lemma_option(),
           {"steps", "N", "The most steps to show of one run (default: 400)"},
           {"width", "N", "The most characters to show of one step (default: 240)"},
           fuel_option(kDefaultFuel),
           json_option(),
           {"html", "", "Print one self-contained page that folds and steps"}},
          trace_file};
}

}  // namespace ltac::cli
