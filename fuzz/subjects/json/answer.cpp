#include "fuzz/subjects/json/answer.h"

#include "oracle/base/limits.h"

namespace ltac::fuzz {
namespace {

void write_goal(std::string& out, const GoalText& goal) {
  out += R"({"hyps":[)";
  for (const auto& [name, type] : goal.hyps) {
    if (out.back() != '[') out += ',';
    out += '[' + json_string(name) + ',' + json_string(type);
    if (auto body = goal.bodies.find(name); body != goal.bodies.end())
      out += ',' + json_string(body->second);
    out += ']';
  }
  out += R"(],"concl":)" + json_string(goal.concl) + '}';
}

void write_goals(std::string& out, std::string_view key, const std::vector<GoalText>& goals) {
  out += ',' + json_string(key) + ":[";
  for (const GoalText& goal : goals) {
    if (out.back() != '[') out += ',';
    write_goal(out, goal);
  }
  out += ']';
}

GoalText read_goal(const Json& json) {
  GoalText goal{.concl = json["concl"].text()};
  for (const Json& hyp : json["hyps"].items()) {
    std::vector<std::string> parts = hyp.texts();
    if (parts.size() != 2 && parts.size() != 3)
      hyp.must_be("a name and a type, and perhaps a body");
    if (parts.size() == 3) goal.bodies.emplace(parts[0], parts[2]);
    goal.hyps.emplace_back(std::move(parts[0]), std::move(parts[1]));
  }
  return goal;
}

OutcomeKind read_kind(const Json& json) {
  for (OutcomeKind kind :
       {OutcomeKind::Goals, OutcomeKind::Fail, OutcomeKind::Timeout, OutcomeKind::Unsupported}) {
    if (json.text() == name_of(kind)) return kind;
  }
  json.must_be(R"("goals", "fail", "timeout" or "unsupported")");
}

}  // namespace

std::string answer_to_json(const Answer& answer, std::string_view first) {
  std::string out = "{" + std::string(first) + (first.empty() ? "" : ",");
  out += R"("outcome":)" + json_string(name_of(answer.kind));
  switch (answer.kind) {
    case OutcomeKind::Goals:
      write_goals(out, "goals", answer.goals);
      if (!answer.shelved.empty()) write_goals(out, "shelved", answer.shelved);
      break;
    case OutcomeKind::Fail: out += R"(,"level":)" + std::to_string(answer.level); break;
    case OutcomeKind::Unsupported: out += R"(,"reason":)" + json_string(answer.reason); break;
    case OutcomeKind::Timeout: break;
  }
  if (is_verdict(answer.kind) && answer.messages) {
    out += R"(,"messages":)" + json_strings(*answer.messages);
  }
  return out + '}';
}

std::string named_answer_to_json(std::string_view name, const Answer& answer) {
  return answer_to_json(answer, R"("name":)" + json_string(name));
}

Answer answer_from_json(const Json& json) {
  Answer answer{.kind = read_kind(json["outcome"])};
  switch (answer.kind) {
    case OutcomeKind::Goals:
      for (const Json& goal : json["goals"].items()) answer.goals.push_back(read_goal(goal));
      if (auto shelved = json.find("shelved")) {
        for (const Json& goal : shelved->items()) answer.shelved.push_back(read_goal(goal));
      }
      break;
    case OutcomeKind::Fail: answer.level = json["level"].integer(0, kMaxLevel); break;
    case OutcomeKind::Unsupported:
      if (auto reason = json.find("reason")) answer.reason = reason->text();
      return answer;
    case OutcomeKind::Timeout: return answer;
  }
  if (auto messages = json.find("messages")) answer.messages = messages->texts();
  return answer;
}

}  // namespace ltac::fuzz
