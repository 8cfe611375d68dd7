#include "fuzz/conformance/corpus.h"

#include <fmt/format.h>

#include <algorithm>

#include "fuzz/base/files.h"
#include "fuzz/subjects/json/answer.h"

namespace ltac::fuzz {
namespace {

RecordedCase read_case(const Json& json, const std::string& place, const RecordedCase* before) {
  std::optional<Json> version = json.find("version");
  if (version && version->integer() != 1 && version->integer() != 2) {
    version->must_be("1 or 2: this corpus needs another release of ltac-oracle");
  }
  RecordedCase recorded{.name = json["name"].text(),
                        .script = Source(place + ": script", json["script"].text()),
                        .has_other_lemmas = version && version->integer() == 2};
  if (auto follows = json.find("follows"); follows && recorded.has_other_lemmas) {
    if (before == nullptr || before->name != follows->text()) {
      follows->must_be("the name of the case on the line before; has a line been taken out?");
    }
    recorded.follows = true;
  }
  Json expect = json["expect"];
  for (const std::string& key : expect.keys()) {
    std::optional<Dialect> dialect = dialect_named(key);
    if (!dialect) {
      expect.must_be(fmt::format(R"(keyed by "{}", not {})",
                                 fmt::join(dialect_names(), R"(" or ")"), json_string(key)));
    }
    recorded.expect(*dialect) = answer_from_json(expect[key]);
  }
  return recorded;
}

}  // namespace

std::vector<RecordedCase> read_corpus(const Source& source) {
  std::vector<RecordedCase> cases;
  std::string_view text = source.text();
  for (std::size_t start = 0, number = 1; start < text.size(); ++number) {
    std::size_t end = std::min(text.find('\n', start), text.size());
    std::string_view line = text.substr(start, end - start);
    if (line.find_first_not_of(" \t") != std::string_view::npos) {
      try {
        cases.push_back(read_case(Json::parse(line), source.path() + ":" + std::to_string(number),
                                  cases.empty() ? nullptr : &cases.back()));
      } catch (const JsonError& error) {
        bool is_object =
            line.find('{') < line.find('[') && line.find('}') != std::string_view::npos;
        std::string hint = is_object ? "" : "; a corpus has one JSON object a line";
        throw source.error(start + error.at, error.what() + hint);
      }
    }
    start = end + 1;
  }
  if (cases.empty()) throw source.error(0, "the corpus has no case");
  return cases;
}

std::vector<RecordedCase> read_corpus(const std::string& path) {
  return read_corpus(read_source(path));
}

std::string corpus_lines(Span<RecordedCase> cases) {
  std::string lines;
  std::string script;
  const RecordedCase* followed = nullptr;
  for (const RecordedCase& recorded : cases) {
    if (!recorded.follows) {
      script.clear();
      followed = nullptr;
    }
    script += recorded.script.text();
    std::vector<std::string> answers;
    for (const DialectRow& row : kDialects) {
      const std::optional<Answer>& answer = recorded.expect(row.dialect);
      if (answer) answers.push_back(json_string(row.name) + ':' + answer_to_json(*answer));
    }
    if (answers.empty()) continue;
    // A line has the oldest version that can hold it, so that earlier releases read what they can.
    lines += fmt::format(R"({{"version":{},"name":{}{},"script":{},"expect":{{{}}}}})"
                         "\n",
                         recorded.has_other_lemmas ? 2 : 1, json_string(recorded.name),
                         followed == nullptr ? "" : R"(,"follows":)" + json_string(followed->name),
                         json_string(script), fmt::join(answers, ","));
    script.clear();
    followed = &recorded;
  }
  return lines;
}

}  // namespace ltac::fuzz
