// The dialect against the installed Coq: on generated lemmas, and on every row of docs/quirks.md.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <deque>
#include <map>
#include <sstream>

#include "fuzz/base/files.h"
#include "fuzz/conformance/corpus.h"
#include "fuzz/subjects/coq/subject.h"
#include "fuzz/subjects/only_lemma.h"
#include "generators/ltac/cases.h"

namespace ltac::modern {
namespace {

constexpr Fuel kFuel = 4'000;

std::vector<fuzz::Reply> ask_coq(Span<Lemma> lemmas) {
  return fuzz::coq_subject(fuzz::identify_coq("coqtop"), fuzz::Seconds(120))->ask(lemmas);
}

Answer answer_in(Dialect dialect, const Lemma& lemma) {
  Arena arena;
  return answer_of(lemma, run_lemma(arena, *engines_of(dialect).front(), lemma, {kFuel}));
}

TEST(RealCoq, AgreesOnGeneratedLemmas) {
  constexpr std::uint64_t kCases = 2'500;
  Arena arena;
  std::vector<Lemma> lemmas;
  std::vector<Answer> answers;
  for (std::uint64_t index = 0; index < kCases; ++index) {
    Lemma lemma = gen::make_case(arena, {Profile::All}, 816, index);
    Answer answer = answer_in(Dialect::Coq816, lemma);
    if (!is_verdict(answer.kind)) continue;
    lemmas.push_back(lemma);
    answers.push_back(answer);
  }
  std::vector<fuzz::Reply> replies = ask_coq(lemmas);
  std::uint64_t compared = 0;
  for (std::size_t i = 0; i < lemmas.size(); ++i) {
    const fuzz::Reply& reply = replies[i];
    EXPECT_FALSE(reply.fault) << print_script(lemmas[i]) << reply.detail;
    if (reply.fault || !is_verdict(reply.answer.kind)) continue;
    ++compared;
    EXPECT_TRUE(reply.answer == answers[i])
        << print_script(lemmas[i]) << "oracle: " << summarize(answers[i])
        << "\nCoq: " << summarize(reply.answer);
  }
  EXPECT_GT(compared, kCases * 97 / 100);
}

/// An answer as the tables write it.
std::string cell_of(const Answer& answer) {
  std::vector<std::string> goals;
  for (const GoalText& goal : answer.goals) goals.push_back(goal.concl);
  std::string end = fmt::format("leaves `{}`", fmt::join(goals, "`, `"));
  if (goals.empty()) end = "leaves no goal";
  if (answer.kind == OutcomeKind::Fail) end = fmt::format("fails at level {}", answer.level);
  if (!is_verdict(answer.kind)) return summarize(answer);
  if (!answer.messages || answer.messages->empty()) return end;
  return fmt::format("prints `{}`; {}", fmt::join(*answer.messages, "`, `"), end);
}

/// The cells of a line of a table, without the escapes of its bars.
std::vector<std::string> cells_of(const std::string& line) {
  std::vector<std::string> cells;
  for (std::size_t start = 2, end = 0; (end = line.find(" |", start)) != std::string::npos;) {
    std::string& cell = cells.emplace_back(line.substr(start, end - start));
    for (std::size_t bar = 0; (bar = cell.find("\\|", bar)) != std::string::npos;)
      cell.erase(bar, 1);
    start = end + 3;
  }
  return cells;
}

std::string unquoted(const std::string& cell) { return cell.substr(1, cell.size() - 2); }

/// A line of a table whose second column is a script, and whose last is what Coq gives.
struct Row {
  std::string name;
  Source script;
  std::string other;  ///< What the manual or the paper gives, or nothing.
  bool other_is_paper;
  std::string coq;
};

/// Of the tables whose second column has this heading.
std::deque<Row> read_rows(std::string_view heading) {
  std::istringstream page(std::string(fuzz::read_source(LTAC_SOURCE_DIR "/docs/quirks.md").text()));
  std::string line;
  while (std::getline(page, line) && line != "```coq") continue;
  std::string frame;
  while (std::getline(page, line) && line != "```") frame += line + "\n";

  std::deque<Row> rows;
  for (std::vector<std::string> header; std::getline(page, line);) {
    std::vector<std::string> cells = cells_of(line);
    if (!line.starts_with("| ")) {
      header.clear();
    } else if (header.empty()) {
      header = cells;
    } else if (header[1] == heading && cells[0] != "---") {
      std::string script = frame;
      script.replace(frame.find("SCRIPT"), std::size("SCRIPT") - 1, unquoted(cells[1]));
      std::string name = cells[0].empty() ? rows.back().name + "-twin" : unquoted(cells[0]);
      rows.push_back({name, Source(name, script), cells.size() == 4 ? cells[2] : "",
                      header[2] == "`paper`", cells.back()});
    }
  }
  return rows;
}

std::vector<Lemma> lemmas_of(Arena& arena, const std::deque<Row>& rows) {
  std::vector<Lemma> lemmas;
  lemmas.reserve(rows.size());
  for (const Row& row : rows) {
    lemmas.push_back(fuzz::read_only_lemma(arena, row.script, Dialect::Coq816));
  }
  return lemmas;
}

TEST(RealCoq, HasTheAnomaliesThatThePageOfQuirksLists) {
  std::deque<Row> rows = read_rows("Sentence");
  ASSERT_FALSE(rows.empty());
  Arena arena;
  std::vector<Lemma> lemmas = lemmas_of(arena, rows);
  std::vector<fuzz::Reply> replies = ask_coq(lemmas);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    SCOPED_TRACE(rows[i].name);
    EXPECT_EQ(replies[i].fault, fuzz::FindingKind::Crash);
    EXPECT_NE(replies[i].detail.find(unquoted(rows[i].coq)), std::string::npos)
        << replies[i].detail;
    EXPECT_EQ(answer_in(Dialect::Coq816, lemmas[i]).kind, OutcomeKind::Unsupported);
  }
}

TEST(RealCoq, GivesWhatThePageOfQuirksSays) {
  std::deque<Row> rows = read_rows("Script");
  std::vector<fuzz::RecordedCase> corpus =
      fuzz::read_corpus(LTAC_SOURCE_DIR "/corpus/quirks.jsonl");
  ASSERT_EQ(rows.size(), corpus.size());
  Arena arena;
  std::vector<fuzz::Reply> replies = ask_coq(lemmas_of(arena, rows));

  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Row& row = rows[i];
    SCOPED_TRACE(row.name);
    EXPECT_EQ(cell_of(replies[i].answer), row.coq);
    EXPECT_EQ(corpus[i].name, row.name);
    EXPECT_EQ(corpus[i].script.text(), row.script.text());
    EXPECT_TRUE(corpus[i].expect(Dialect::Coq816) == replies[i].answer);
    EXPECT_NE(row.name.ends_with("-twin") ? rows[i - 1].coq : row.other, row.coq);
    if (row.other_is_paper) {
      Lemma lemma = fuzz::read_only_lemma(arena, row.script, Dialect::Paper);
      EXPECT_EQ(cell_of(answer_in(Dialect::Paper, lemma)), row.other);
    }
  }
}

TEST(Quirks, EachSwitchGivesWhatTheManualSaysWhenItIsOff) {
  const std::map<std::string, Quirk> switches = {
      {"fatal-head", Quirk::FatalHead},       {"fatal-level", Quirk::FatalLevel},
      {"fatal-count", Quirk::FatalCount},     {"early-count", Quirk::EarlyCount},
      {"late-mismatch", Quirk::LateMismatch}, {"empty-first", Quirk::EmptyFirst},
      {"idle-guard", Quirk::IdleGuard},       {"cut-is-a-call", Quirk::CutIsACall},
      {"dynamic-fresh", Quirk::DynamicFresh}};
  std::size_t checked = 0;
  for (const Row& row : read_rows("Script")) {
    if (!switches.contains(row.name)) continue;
    ++checked;
    Arena arena;
    Lemma lemma = fuzz::read_only_lemma(arena, row.script, Dialect::Coq816);
    RunOptions options{.quirks = row_of(Dialect::Coq816).quirks.without(switches.at(row.name))};
    for (const Engine* engine : engines_of(Dialect::Coq816)) {
      EXPECT_EQ(cell_of(answer_of(lemma, run_lemma(arena, *engine, lemma, options))), row.other)
          << row.name << " on " << engine->name;
    }
  }
  EXPECT_EQ(checked, switches.size());
}

}  // namespace
}  // namespace ltac::modern
