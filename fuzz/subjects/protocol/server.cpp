#include "fuzz/subjects/protocol/server.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "fuzz/base/files.h"
#include "fuzz/subjects/json/answer.h"
#include "fuzz/subjects/protocol/greeting.h"
#include "oracle/ltac/run/outcome.h"

namespace ltac::fuzz {
namespace {

Answer run_script(Arena& arena, const ServerOptions& options, const std::string& dialect,
                  const std::string& script) {
  for (const Engine* engine : options.engines) {
    if (name_of(engine->dialect) != dialect) continue;
    try {
      arena.reset();
      Source source("script", script);
      Lemma lemma = read_script(arena, source, engine->dialect).back();
      return answer_of(lemma, run_lemma(arena, *engine, lemma, {.fuel = options.fuel}));
    } catch (const InputError& error) {
      return {.kind = OutcomeKind::Unsupported, .reason = error.what()};
    }
  }
  return {.kind = OutcomeKind::Unsupported, .reason = "the dialect " + dialect + " is not served"};
}

std::string respond(Arena& arena, const ServerOptions& options, std::string_view line) {
  if (line.size() > kMaxProtocolLineBytes) throw JsonError("the line is above the limit of 16 MiB");
  if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
  if (line.find_first_not_of(" \t\r") == std::string_view::npos) return "";
  Json request = Json::parse(line);
  std::string id = R"("id":)" + std::to_string(request["id"].integer(INT64_MIN));
  Answer answer = run_script(arena, options, request["dialect"].text(), request["script"].text());
  return answer_to_json(answer, id) + '\n';
}

// False at the end of the input.
bool read_more(std::string& input) {
  char bytes[65536];
  ssize_t size = 0;
  while ((size = read(STDIN_FILENO, bytes, sizeof bytes)) < 0) {
    if (errno != EINTR) throw RunError("cannot read standard input");
  }
  input.append(bytes, size);
  return size > 0;
}

}  // namespace

void serve(const ServerOptions& options, const std::function<void(std::string_view)>& write) {
  Greeting greeting{.name = std::string(options.name),
                    .profiles = {Profile::Core, Profile::Ltac, Profile::Terms, Profile::All}};
  for (const Engine* engine : options.engines) greeting.dialects.push_back(engine->dialect);
  auto backtracks = [](Dialect each) {
    return includes(widest_profile(each), Profile::Backtracking);
  };
  if (std::any_of(greeting.dialects.begin(), greeting.dialects.end(), backtracks)) {
    greeting.profiles.insert(greeting.profiles.end() - 1, Profile::Backtracking);
  }
  write(greeting_line(greeting) + '\n');

  Arena arena;
  std::string input;
  std::size_t number = 0;
  for (bool is_open = true; is_open;) {
    std::size_t searched = input.size();
    is_open = read_more(input);
    bool is_overlong =
        input.size() > kMaxProtocolLineBytes && input.find('\n') == std::string::npos;
    if (!is_open || is_overlong) input += '\n';
    std::size_t start = 0;
    for (std::size_t end = 0; (end = input.find('\n', searched)) != std::string::npos;) {
      try {
        ++number;
        write(respond(arena, options, std::string_view(input).substr(start, end - start)));
      } catch (const JsonError& error) {
        throw InputError(
            fmt::format("<stdin>:{}:{}: error: {}", number, error.at + 1, error.what()));
      }
      searched = start = end + 1;
    }
    input.erase(0, start);
  }
}

}  // namespace ltac::fuzz
