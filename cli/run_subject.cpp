#include "cli/run_subject.h"

#include <fmt/core.h>

#include <deque>

#include "cli/options.h"
#include "cli/subject_options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/base/json_text.h"
#include "fuzz/subjects/json/answer.h"
#include "fuzz/subjects/only_lemma.h"

namespace ltac::cli {
namespace {

std::vector<fuzz::Reply> replies_of(fuzz::Subject& subject, const std::vector<Lemma>& lemmas) {
  std::vector<Lemma> claimed;
  for (const Lemma& lemma : lemmas) {
    if (subject.claims(profile_of(lemma))) claimed.push_back(lemma);
  }
  std::vector<fuzz::Reply> own = subject.ask(claimed);
  std::vector<fuzz::Reply> replies;
  auto next = own.begin();
  for (const Lemma& lemma : lemmas) {
    Profile profile = profile_of(lemma);
    replies.push_back(
        subject.claims(profile)
            ? *next++
            : fuzz::not_asked(fmt::format("it does not claim the {} profile", name_of(profile))));
  }
  return replies;
}

std::string to_json(std::string_view name, const fuzz::Reply& reply) {
  if (!reply.fault) return fuzz::named_answer_to_json(name, reply.answer);
  return fuzz::JsonObject()
      .text("name", name)
      .text("fault", name_of(*reply.fault))
      .text("detail", reply.detail)
      .json();
}

std::string to_text(const fuzz::Reply& reply) {
  return reply.fault ? fmt::format("{}: {}\n", name_of(*reply.fault), reply.detail)
                     : print_answer(reply.answer);
}

}  // namespace

Status run_subject(const Arguments& arguments) {
  if (arguments.has("engine")) throw UsageError("--engine is for the oracle's own engines");
  SubjectChoice choice = subject_from(arguments, fuel_from(arguments, kDefaultFuel), Cases::Every);
  // Bad input is reported before anything runs, so that no output is half done.
  Arena arena;
  std::deque<Source> sources;
  std::vector<std::vector<Lemma>> files;
  for (const std::string& path : arguments.operands()) {
    files.push_back(fuzz::read_in_some_dialect(arena, sources.emplace_back(fuzz::read_source(path)),
                                               choice.dialect));
  }

  std::unique_ptr<fuzz::Subject> subject = choice.make();
  Status status = Status::Agreed;
  for (std::size_t file = 0; file < files.size(); ++file) {
    if (file > 0) subject->restart();
    std::string label = files.size() == 1 ? "" : sources[file].path() + ": ";
    std::vector<fuzz::Reply> replies = replies_of(*subject, files[file]);
    for (std::size_t i = 0; i < replies.size(); ++i) {
      std::string_view name = files[file][i].name;
      print(arguments.has("json") ? to_json(name, replies[i]) + '\n'
                                  : label + paint(Colour::Bold, name) + ": " + to_text(replies[i]));
      if (replies[i].fault) status = Status::Disagreed;
    }
  }
  return status;
}

}  // namespace ltac::cli
