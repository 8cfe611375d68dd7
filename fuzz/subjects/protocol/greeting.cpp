#include "fuzz/subjects/protocol/greeting.h"

#include <fmt/format.h>

#include <algorithm>

#include "fuzz/base/json.h"

namespace ltac::fuzz {
namespace {

constexpr std::int64_t kProtocolVersion = 1;

template <class T>
std::vector<T> read_names(const Json& json, std::optional<T> (*named)(std::string_view),
                          std::string_view expected) {
  std::vector<T> known;
  for (const std::string& name : json.texts()) {
    if (std::optional<T> value = named(name)) known.push_back(*value);
  }
  if (known.empty()) json.must_be(expected);
  return known;
}

template <class T>
std::string write_names(const std::vector<T>& values) {
  std::vector<std::string> names;
  names.reserve(values.size());
  for (T value : values) names.emplace_back(name_of(value));
  return json_strings(names);
}

}  // namespace

bool Greeting::speaks(Dialect dialect) const {
  return std::find(dialects.begin(), dialects.end(), dialect) != dialects.end();
}

bool Greeting::claims(Profile profile) const {
  return std::any_of(profiles.begin(), profiles.end(),
                     [&](Profile claimed) { return includes(claimed, profile); });
}

Greeting read_greeting(std::string_view line) {
  Json json = Json::parse(line);
  if (json["protocol"].integer() != kProtocolVersion) json["protocol"].must_be("1");
  Greeting greeting{.name = json["name"].text()};
  if (greeting.name.empty()) json["name"].must_be("a name");
  greeting.dialects =
      read_names(json["dialects"], dialect_named,
                 fmt::format("a list that has {}", fmt::join(dialect_names(), " or ")));
  greeting.profiles = read_names(json["profiles"], profile_named,
                                 "a list that has core, ltac, terms, backtracking or all");
  if (auto input = json.find("input")) {
    greeting.wants_tree = input->text() == "ast";
    if (!greeting.wants_tree && input->text() != "script") input->must_be(R"("script" or "ast")");
  }
  if (auto without = json.find("without")) greeting.without = without->texts();
  return greeting;
}

std::string greeting_line(const Greeting& greeting) {
  return R"({"protocol":)" + std::to_string(kProtocolVersion) + R"(,"name":)" +
         json_string(greeting.name) + R"(,"dialects":)" + write_names(greeting.dialects) +
         R"(,"profiles":)" + write_names(greeting.profiles) +
         (greeting.without.empty() ? "" : R"(,"without":)" + json_strings(greeting.without)) +
         (greeting.wants_tree ? R"(,"input":"ast"})" : "}");
}

}  // namespace ltac::fuzz
