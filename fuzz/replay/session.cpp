#include "fuzz/replay/session.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "fuzz/replay/sources.h"
#include "fuzz/replay/temporary_folder.h"

namespace ltac::replay {
namespace {

namespace fs = std::filesystem;
using fuzz::Seconds;

Ran read_ran(Reply& reply) {
  Ran ran{reply.number(), Seconds(static_cast<double>(reply.number()) / 1000)};
  std::string_view kind = reply.word();
  if (kind == "unsupported") {
    ran.reason = reply.text();
  } else {
    ran.kind = kind == "goals" ? OutcomeKind::Goals : OutcomeKind::Fail;
    if (kind == "fail") ran.level = reply.number();
  }
  return ran;
}

Ran read_attempt(Reply reply) {
  if (!reply.is("answer")) return {.reason = reply.text()};
  Ran ran = read_ran(reply);
  ran.leaves = reply.number();
  ran.reentrant = reply.number();
  return ran;
}

std::int64_t milliseconds(Seconds time) { return static_cast<std::int64_t>(time.count() * 1000); }

std::string_view why_foreign(std::string_view command) {
  if (command == "VernacLtac2") return "a proof in Ltac2";
  if (command == "MProofInstr") return "a proof in Mtac2";
  if (command == "VernacSolveParallel") return "the selector par:";
  return {};
}

/// Coq compiles only a file whose name is an identifier, so any other gets a link that has one.
struct CompilableName {
  explicit CompilableName(const fs::path& file) : path(file) {
    std::string stem = file.stem();
    auto is_foreign = [](unsigned char c) {
      return std::isalnum(c) == 0 && c != '_' && c != '\'' && c < 0x80;
    };
    if (std::none_of(stem.begin(), stem.end(), is_foreign) && std::isdigit(stem.front()) == 0)
      return;
    path = fs::path(folder.emplace().path()) / "Unnamed.v";
    fs::create_symlink(file, path);
  }

  fs::path path;
  std::optional<TemporaryFolder> folder;
};

std::vector<std::string> command_for(const Installation& coq, const ProjectFile& file,
                                     const fs::path& source) {
  std::vector<std::string> command{coq.compiler, "-q"};
  command.insert(command.end(), file.options.begin(), file.options.end());
  // The prelude cannot be loaded into one of its own files.
  if (file.module_prefix == "Coq.Init") command.emplace_back("-noinit");
  bool has_prelude = std::none_of(command.begin(), command.end(), [](const std::string& option) {
    return option == "-noinit" || option == "-nois";
  });
  // Coq names a library after the folder of its output.
  if (!file.module_prefix.empty()) command.insert(command.end(), {"-Q", ".", file.module_prefix});
  command.insert(
      command.end(),
      {"-I", coq.plugin, "-l", coq.plugin + (has_prelude ? "/load.v" : "/load_without_prelude.v"),
       "-async-proofs", "off", "-o", source.stem().string() + ".vo", source});
  return command;
}

/// The last of Coq's complaints, without the warnings before it.
std::string last_error(const std::string& errors) {
  std::size_t start = errors.rfind("Error:");
  if (start == std::string::npos && errors.find("Warning:") != std::string::npos) return "";
  std::string text = errors.substr(start == std::string::npos ? 0 : start);
  text.erase(text.find_last_not_of(" \n") + 1);
  return text.empty() ? text : "\n" + text;
}

/// Coq's own place for its last error is finer than the sentence, and it alone knows that of a
/// syntax error.
Place place_of_error(const std::string& errors, Place sentence) {
  std::size_t error = errors.rfind("\nError:");
  std::size_t line = error == std::string::npos ? error : errors.rfind('\n', error - 1) + 1;
  if (line == std::string::npos || errors.compare(line, 6, "File \"") != 0) return sentence;
  std::size_t quote = errors.find('"', line + 6);
  Place place{errors.substr(line + 6, quote - line - 6)};
  int read = std::sscanf(errors.c_str() + quote, "\", line %9u, characters %9u-%9u", &place.line,
                         &place.begin, &place.end);
  return read == 3 ? place : sentence;
}

}  // namespace

Sentence::Sentence(Wire& wire, Reply& announcement)
    : place(Place::read(announcement)),
      lemma(announcement.text()),
      selector(announcement.text()),
      as_written(read_ran(announcement)),
      wire_(wire),
      trees_(wire),
      prints_info_(announcement.number() != 0) {}

Expr Sentence::tree_from(const Request& request) {
  Reply reply = wire_.ask(request);
  if (reply.is("answer")) return trees_.read(reply);
  refusal_ = read_attempt(reply).reason;
  return nullptr;
}

Expr Sentence::tactic() {
  if (!prints_info_) return tree_from(Request("tactic"));
  refusal_ = "Info prints the trace of Coq's own interpreter";
  return nullptr;
}

Expr Sentence::earlier(std::uint32_t choice) {
  return tree_from(Request("earlier").number(choice));
}

Expr Sentence::parse(std::string_view tactic) { return tree_from(Request("parse").text(tactic)); }

Ran Sentence::on_engine(const Engine& engine, Expr tactic, Seconds bound,
                        const RunOptions& options) {
  layer_ = std::make_unique<Borrowed>(wire_, trees_, engine, options);
  Request request("engine");
  request.number(milliseconds(bound)).number(options.observer == nullptr ? 0 : 1);
  Ran ran = read_attempt(layer_->lend(request, tactic));
  const Run& run = layer_->run();
  ran.spent = run.spent();
  if (run.halted()) {
    ran.kind = run.halt() == Halt::Timeout ? OutcomeKind::Timeout : OutcomeKind::Unsupported;
    ran.reason = run.halt() == Halt::Timeout ? "out of fuel" : run.reason();
  }
  return ran;
}

Ran Sentence::on_coq(Expr tactic, Seconds bound) {
  Request request("interpreter");
  trees_.write(request.number(milliseconds(bound)), tactic);
  return read_attempt(wire_.ask(request));
}

std::string Sentence::difference(const Ran& a, const Ran& b) {
  Reply reply = wire_.ask(Request("difference").number(a.number).number(b.number));
  if (reply.is("halt")) throw Silence("could not compare two runs: " + reply.text());
  return reply.is("none") ? "" : std::string(reply.word());
}

Account Sentence::account_of(const Ran& ran) {
  Account account{{.kind = ran.kind, .level = ran.level, .reason = ran.reason}};
  if (!is_verdict(ran.kind)) return account;
  Reply reply = wire_.ask(Request("outcome").number(ran.number));
  if (!reply.is("answer")) return account;
  for (std::string& message : account.answer.messages.emplace(reply.count()))
    message = reply.text();
  account.answer.goals = read_goals(reply);
  account.shelved = read_goals(reply);
  account.proof = reply.text();
  account.error = reply.text();
  return account;
}

std::optional<Trouble> visit_sentences(const Installation& coq, const ProjectFile& file,
                                       Seconds patience, const Visitor& visitor) {
  const CompilableName source(file.path);
  fuzz::Process process(
      {.command = command_for(coq, file, source.path), .in_scratch_folder = true});
  Wire wire(process, patience);
  Place reading{file.path};
  bool is_ready = false;
  std::string silence;
  try {
    while (!wire.receive().is("ready")) {
    }
    is_ready = true;
    wire.send(Request("2")
                  .text(fs::current_path().string())
                  .text(fs::path(file.path).parent_path().string()));
    // Coq runs a sentence again after an `Undo`, and in a file that is loaded twice.
    for (std::set<Place> visited;;) {
      Reply reply = wire.receive();
      if (reply.is("reading")) {
        reading = Place::read(reply);
        if (!visitor.reading(reading, why_foreign(reply.text()))) return std::nullopt;
        continue;
      }
      if (!reply.is("sentence")) reply.refuse();
      Sentence sentence(wire, reply);
      if (visited.insert(sentence.place).second && !visitor.sentence(sentence)) return std::nullopt;
      wire.send(Request("done"));
    }
  } catch (const Silence& error) {
    silence = error.what();
  }
  const fuzz::Ending& ending = process.stop(silence.empty() ? patience : Seconds(0));
  if (ending.succeeded && is_ready && silence.empty()) return std::nullopt;
  const std::string& errors = process.errors();
  Sources sources(file);
  if (is_ready && silence.empty() && ending.text.ends_with("status 1")) {
    Place place = place_of_error(errors, reading);
    return Trouble{true, fmt::format("{}: error: Coq rejects the file{}{}", sources.name_of(place),
                                     sources.excerpt_of(place), last_error(errors))};
  }
  return Trouble{false,
                 fmt::format("{}: error: Coq {}{}{}", sources.name_of(reading),
                             silence.empty() ? ending.text : silence,
                             is_ready ? sources.excerpt_of(reading) : " before it read the file",
                             last_error(errors))};
}

}  // namespace ltac::replay
