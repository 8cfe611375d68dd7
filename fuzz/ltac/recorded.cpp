#include "fuzz/ltac/recorded.h"

#include <algorithm>

#include "fuzz/campaign/finding_files.h"
#include "fuzz/subjects/coq/outline.h"
#include "fuzz/subjects/only_lemma.h"
#include "oracle/base/limits.h"
#include "oracle/ltac/run/outcome.h"

namespace ltac::fuzz {
namespace {

/// A proof within another ends first.
std::vector<Lemma> by_their_ends(std::vector<Lemma> lemmas) {
  std::stable_sort(lemmas.begin(), lemmas.end(),
                   [](const Lemma& a, const Lemma& b) { return a.end() < b.end(); });
  return lemmas;
}

/// Nothing if they would be far larger than the file.
std::vector<RecordedCase> separate_cases(const Source& file, Span<Lemma> lemmas) {
  constexpr std::size_t kLittle = 256 << 10;
  const std::size_t most =
      std::clamp<std::size_t>(20 * file.text().size(), kLittle, kMaxFileBytes / 2);
  Outline outline;
  std::vector<Outline::Setting> settings;
  std::size_t bytes = 0;
  for (const Lemma& lemma : lemmas) {
    const CoqContext* context = settings.emplace_back(outline.after(lemma.before)).context;
    bytes += (context == nullptr ? 0 : context->bytes) + lemma.text.size();
    if (bytes > most) return {};
  }
  std::vector<RecordedCase> cases;
  Arena arena;
  for (std::size_t i = 0; i < lemmas.size(); ++i, arena.reset()) {
    std::string script = text_of(settings[i].context);
    script.append(settings[i].lead).append(lemmas[i].text) +=
        '\n' + closings_of(settings[i].context);
    script.erase(0, script.find_first_not_of('\n'));
    RecordedCase& recorded = cases.emplace_back(
        RecordedCase{std::string(lemmas[i].name), Source(file.place(lemmas[i].at), script)});
    recorded.has_other_lemmas = read_in_some_dialect(arena, recorded.script).size() > 1;
  }
  return cases;
}

/// A law's file has two lemmas, and gives two cases.
void add_cases(std::vector<RecordedCase>& cases, const std::string& name, const Source& source,
               Fuel fuel) {
  std::vector<RecordedCase> own = cases_of(source);
  for (RecordedCase& recorded : own) {
    recorded.name = own.size() == 1 ? name : name + ":" + recorded.name;
    for (const DialectRow& row : kDialects) {
      Arena arena;
      try {
        Lemma lemma = lemma_of(arena, recorded, row.dialect);
        const Engine& oracle = *engines_of(row.dialect).front();
        recorded.expect(row.dialect) =
            answer_of(lemma, run_lemma(arena, oracle, lemma, {.fuel = fuel}));
      } catch (const InputError&) {
        continue;  // It has a form that this dialect lacks.
      }
    }
    cases.push_back(std::move(recorded));
  }
}

}  // namespace

std::vector<RecordedCase> cases_of(const Campaign& campaign, const std::string& folder, Fuel fuel) {
  const Settings& settings = campaign.series.front().settings;
  if (auto language = settings.find("language");
      language == settings.end() || language->second != "ltac") {
    throw InputError(folder + ": the campaign is not on Ltac; `recheck` runs its findings");
  }
  std::vector<RecordedCase> cases;
  for (const Group& group : campaign.findings()) {
    for (const auto& [path, finding] : reduced_files(campaign, group)) {
      std::string place = (folder + "/").append(path);
      for (std::size_t i = 0; i < finding->earlier.size(); ++i) {
        add_cases(cases, path + ":earlier-" + std::to_string(i + 1), {place, finding->earlier[i]},
                  fuel);
      }
      add_cases(cases, path, {place, finding->reduced}, fuel);
    }
  }
  return cases;
}

std::vector<RecordedCase> cases_of(const Source& file) {
  Arena arena;
  const std::vector<Lemma> lemmas = by_their_ends(read_in_some_dialect(arena, file));
  std::vector<RecordedCase> cases = separate_cases(file, lemmas);
  if (!cases.empty()) return cases;
  Offset done = 0;
  for (const Lemma& lemma : lemmas) {
    if (lemma.end() == done) continue;
    cases.push_back(
        {.name = std::string(lemma.name),
         .script = Source(file.place(lemma.at), file.text().substr(done, lemma.end() - done)),
         .has_other_lemmas = true,
         .follows = done > 0});
    done = lemma.end();
  }
  return cases;
}

Lemma lemma_of(Arena& arena, const RecordedCase& recorded, Dialect dialect) {
  if (!recorded.has_other_lemmas) return read_only_lemma(arena, recorded.script, dialect);
  // The others may use forms that the dialect does not have.
  return by_their_ends(read_in_some_dialect(arena, recorded.script, dialect)).back();
}

Lemma CaseReader::lemma(std::size_t index, Dialect dialect) {
  bool is_followed = index + 1 < cases_.size() && cases_[index + 1].follows;
  if (!cases_[index].follows && !is_followed) return lemma_of(arena_, cases_[index], dialect);
  if (index < first_ || index >= first_ + lemmas_.size()) read_chain(index, dialect);
  return lemmas_[index - first_];
}

void CaseReader::read_chain(std::size_t index, Dialect dialect) {
  for (first_ = index; first_ > 0 && cases_[first_].follows;) --first_;
  lemmas_.clear();
  std::string text;
  std::vector<std::size_t> ends;
  for (std::size_t i = first_; i == first_ || (i < cases_.size() && cases_[i].follows); ++i) {
    ends.push_back(text.append(cases_[i].script.text()).size());
  }
  const Source& chain =
      chains_.emplace_back(cases_[first_].script.path() + " and those that follow", text);
  const std::vector<Lemma> all = by_their_ends(read_in_some_dialect(arena_, chain, dialect));
  auto next = all.begin();
  for (std::size_t end : ends) {
    auto first = next;
    while (next != all.end() && next->end() <= end) ++next;
    if (next == first) throw cases_[first_ + lemmas_.size()].script.error(0, "it ends no lemma");
    lemmas_.push_back(next[-1]);
  }
}

std::size_t batch_size(Span<RecordedCase> cases) {
  std::size_t size = std::min<std::size_t>(256, cases.size());
  while (size < cases.size() && cases[size].follows) ++size;
  return size;
}

}  // namespace ltac::fuzz
