#include "fuzz/conformance/corpus.h"

#include <fmt/format.h>

#include <algorithm>

#include "fuzz/base/files.h"
#include "fuzz/subjects/json/answer.h"

namespace ltac::fuzz {
namespace {

constexpr std::int64_t kCorpusVersion = 1;

RecordedCase read_case(const Json& json, const std::string& place) {
  if (auto version = json.find("version"); version && version->integer() != kCorpusVersion) {
    version->must_be("1: this corpus needs another release of ltac-oracle");
  }
  RecordedCase recorded{.name = json["name"].text(),
                        .script = Source(place + ": script", json["script"].text())};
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
        cases.push_back(read_case(Json::parse(line), source.path() + ":" + std::to_string(number)));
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

std::string corpus_line(const RecordedCase& recorded) {
  std::string out = R"({"version":)" + std::to_string(kCorpusVersion);
  out += R"(,"name":)" + json_string(recorded.name);
  out += R"(,"script":)" + json_string(recorded.script.text()) + R"(,"expect":{)";
  for (const DialectRow& row : kDialects) {
    Dialect dialect = row.dialect;
    const std::optional<Answer>& answer = recorded.expect(dialect);
    if (!answer) continue;
    if (out.back() != '{') out += ',';
    out += json_string(name_of(dialect)) + ':' + answer_to_json(*answer);
  }
  return out + "}}";
}

}  // namespace ltac::fuzz
