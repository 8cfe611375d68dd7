#include "fuzz/replay/summary.h"

#include <fmt/format.h>

#include <algorithm>

#include "fuzz/base/json_text.h"
#include "fuzz/report/junit.h"
#include "fuzz/report/words.h"
#include "fuzz/subjects/json/answer.h"
#include "oracle/trace/trace.h"

namespace ltac::replay {
namespace {

using fuzz::counted;
using fuzz::grouped;
using fuzz::JsonObject;

constexpr int kFormatVersion = 1;
constexpr std::size_t kWidth = 400;

std::string account_text(const Account& account, std::string_view side, std::string_view aspect) {
  std::string lines = print_answer(account.answer);
  if (!account.shelved.empty()) {
    lines +=
        "  shelved: " + summarize({.kind = OutcomeKind::Goals, .goals = account.shelved}) + "\n";
  }
  if (aspect == "proof") lines += "  proof: " + account.proof + "\n";
  if (!account.error.empty()) lines += "  error: " + account.error + "\n";
  std::string text = fmt::format("  {}:", side);
  for (std::size_t start = 0, end = 0; start < lines.size(); start = end + 1) {
    end = lines.find('\n', start);
    text +=
        (start == 0 ? " " : "  ") + trace::clip(lines.substr(start, end - start), kWidth) + "\n";
  }
  return text;
}

std::string account_json(const Account& account, std::string_view side) {
  auto goal_json = [](const GoalText& goal) {
    auto hypothesis = [](const auto& hyp) { return fuzz::json_strings({hyp.first, hyp.second}); };
    return JsonObject()
        .raw("hyps", fuzz::json_array(goal.hyps, hypothesis))
        .text("concl", goal.concl)
        .json();
  };
  JsonObject more;
  more.text("name", side);
  if (!account.shelved.empty()) more.raw("shelved", fuzz::json_array(account.shelved, goal_json));
  if (!account.proof.empty()) more.text("proof", account.proof);
  if (!account.error.empty()) more.text("error", account.error);
  std::string members = more.json();
  return fuzz::answer_to_json(account.answer, members.substr(1, members.size() - 2));
}

std::string finding_json(const Finding& finding, std::string_view engine, bool is_stored) {
  JsonObject object;
  object.text("kind", name_of(finding.kind))
      .text("source", finding.source)
      .text("lemma", finding.lemma);
  object.text("differs", finding.aspect).text("sentence", finding.sentence);
  if (!finding.mutant.empty()) object.text("mutant", finding.mutant);
  object.text("reduced", finding.reduced);
  if (is_stored) object.text("file", folder_of(finding) + "/reduced.v");
  return object
      .raw("sides", fmt::format("[{},{}]", account_json(finding.engine, engine),
                                account_json(finding.coq, "coq")))
      .json();
}

std::vector<std::string> unfired_rules(const Results& results) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < results.engine->rules.size(); ++i) {
    if (results.tally.rules[i] == 0) names.emplace_back(results.engine->rules[i].name);
  }
  return names;
}

std::size_t files_begun(const Results& results) {
  return std::count_if(results.files.begin(), results.files.end(),
                       [](const FileResult& file) { return file.is_begun; });
}

std::string counts_text(const Counts& counts, std::string_view noun) {
  std::string text =
      fmt::format("{}, {} compared ({})\n", counted(counts.total, noun), grouped(counts.compared),
                  fuzz::percent(counts.compared, counts.total));
  for (const auto& [reason, count] : counts.unsupported) {
    text += fmt::format("  {} without a verdict: {}; as at {}\n", grouped(count), reason,
                        counts.examples.at(reason));
  }
  return text;
}

}  // namespace

std::string folder_of(const Finding& finding) {
  return fmt::format("findings/{:012x}", hash_text(finding.source) >> 16);
}

std::string finding_text(const Finding& finding, std::string_view engine) {
  std::string text = fmt::format(
      "{}: a finding of kind `{}` in {}; the first difference is in the {}\n  sentence: {}\n",
      finding.source, name_of(finding.kind), finding.lemma, finding.aspect,
      trace::clip(finding.sentence, kWidth));
  if (!finding.mutant.empty())
    text += fmt::format("  mutant:   {}\n", trace::clip(finding.mutant, kWidth));
  return text + fmt::format("  reduced:  {}\n{}{}", finding.reduced,
                            account_text(finding.engine, engine, finding.aspect),
                            account_text(finding.coq, "coq", finding.aspect));
}

std::string summary_text(const Results& results) {
  const Tally& tally = results.tally;
  std::string text =
      fmt::format("{} in {}, on {} over Coq {}{}\n", counted(files_begun(results), "file"),
                  fuzz::duration_text(static_cast<std::uint64_t>(results.time.count() * 1000)),
                  results.engine->name, results.coq, results.interrupted ? "; interrupted" : "");
  text += counts_text(tally.sentences, "sentence");
  if (tally.mutants.total != 0) text += counts_text(tally.mutants, "mutant");
  text += fmt::format("leaves run by Coq: {}, of which {} may call back into its Ltac\n",
                      grouped(tally.leaves), grouped(tally.reentrant));
  std::vector<std::string> unfired = unfired_rules(results);
  text +=
      fmt::format("{} of {} rules fired{}{}\n", tally.rules.size() - unfired.size(),
                  tally.rules.size(), unfired.empty() ? "" : "; not ", fmt::join(unfired, ", "));
  for (const FileResult& file : results.files) {
    if (file.trouble) text += fmt::format("not read to its end: {}\n", file.name);
  }
  return text + (results.findings == 0 ? "no findings" : counted(results.findings, "finding")) +
         "\n";
}

std::string summary_json(const Results& results, bool is_stored) {
  const Tally& tally = results.tally;
  std::vector<std::string> findings;
  std::vector<std::string> errors;
  for (const FileResult& file : results.files) {
    for (const Finding& each : file.findings)
      findings.push_back(finding_json(each, results.engine->name, is_stored));
    if (file.trouble)
      errors.push_back(
          JsonObject().text("file", file.name).text("message", file.trouble->message).json());
  }
  JsonObject rules;
  for (std::size_t i = 0; i < tally.rules.size(); ++i)
    rules.number(results.engine->rules[i].name, tally.rules[i]);
  return JsonObject()
      .number("version", kFormatVersion)
      .number("files", files_begun(results))
      .number("sentences", tally.sentences.total)
      .number("compared", tally.sentences.compared)
      .raw("unsupported", fuzz::json_counts(tally.sentences.unsupported))
      .number("mutants", tally.mutants.total)
      .number("mutants_compared", tally.mutants.compared)
      .raw("mutants_unsupported", fuzz::json_counts(tally.mutants.unsupported))
      .number("leaves", tally.leaves)
      .number("callbacks", tally.reentrant)
      .raw("seconds", fmt::format("{:.1f}", results.time.count()))
      .text("engine", results.engine->name)
      .text("coq", results.coq)
      .raw("rules", rules.json())
      .flag("interrupted", results.interrupted)
      .raw("errors", fmt::format("[{}]", fmt::join(errors, ",")))
      .raw("findings", fmt::format("[{}]", fmt::join(findings, ",")))
      .json();
}

std::string junit_of(const Results& results) {
  using Status = fuzz::TestCase::Status;
  fuzz::TestSuite suite{"replay"};
  for (const FileResult& file : results.files) {
    fuzz::TestCase& test = suite.cases.emplace_back(fuzz::TestCase{file.name});
    for (const Finding& finding : file.findings)
      test.details += finding_text(finding, results.engine->name);
    if (file.trouble) test.details += file.trouble->message;
    if (!test.details.empty()) {
      test.status = Status::Failed;
      test.message = test.details.substr(0, test.details.find('\n'));
    } else if (!file.is_done || file.sentences.compared == 0) {
      test.status = Status::Skipped;
      test.message =
          file.is_done ? "no sentence was compared" : "the run ended before this file did";
    }
  }
  return fuzz::junit_xml("ltac-oracle replay", {&suite, 1});
}

}  // namespace ltac::replay
