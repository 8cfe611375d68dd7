// The expressions that ask the logic for a value.
#include <algorithm>
#include <string>

#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/logic/kernel/names.h"
#include "oracle/logic/kernel/reduction.h"

namespace ltac {
namespace {

std::optional<Value> term_value(Term term) {
  return term == nullptr ? std::nullopt : std::optional(Value::of_term(term));
}

Term plug(Workspace& space, Term term, Term filling) {
  if (term->is(TermKind::Hole)) return filling;
  return map_kids(space, term, [&](Term kid, std::uint32_t) { return plug(space, kid, filling); });
}

Term fill(Workspace& space, Goal goal, const Primitive& expression, Env env) {
  const Value* context = lookup(env, expression.names[0]);
  if (context == nullptr || context->kind != ValueKind::Context) return nullptr;
  Typed filling = elaborate(space, goal->hyps, env, expression.terms[0]);
  if (!filling) return nullptr;
  Term filled = plug(space, context->term, filling.term);
  return check_term(space, goal->hyps, filled) == nullptr ? nullptr : filled;
}

/// What a variable adds to a fresh name; empty if it stands for nothing that has a name.
std::string name_part(Env env, Name variable) {
  const Value* value = lookup(env, variable);
  if (value == nullptr) return variable.text();
  if (value->kind == ValueKind::Identifier) return value->identifier.text();
  if (value->kind != ValueKind::Term) return "";
  Term term = value->term;
  if (term->is(TermKind::Var)) return term->name.text();
  if (term->is(TermKind::Sort)) {
    return term->sort == Sort::Prop ? "Prop" : term->sort == Sort::Set ? "Set" : "Type";
  }
  std::string text = term->is(TermKind::Global) ? term->global->name.text() : "";
  return text.substr(text.rfind('.') + 1);
}

bool is_keyword(std::string_view text) {
  constexpr std::string_view kKeywords[] = {"Prop",   "Set",  "Type",  "as",     "at",   "by",
                                            "cofix",  "else", "end",   "exists", "fix",  "for",
                                            "forall", "fun",  "if",    "in",     "let",  "match",
                                            "return", "then", "using", "where",  "with", "_"};
  return std::find(std::begin(kKeywords), std::end(kKeywords), text) != std::end(kKeywords);
}

bool is_identifier(std::string_view text) {
  auto is_letter = [](char c) {
    return (c & 0x80) != 0 || c == '_' || ((c | 32) >= 'a' && (c | 32) <= 'z');
  };
  return !text.empty() && is_letter(text[0]) && std::all_of(text.begin(), text.end(), [&](char c) {
    return is_letter(c) || (c >= '0' && c <= '9') || c == '\'';
  });
}

/// It also avoids the names that the variables in scope stand for, but for its own arguments.
std::optional<Value> fresh(Workspace& space, Goal goal, Span<Word> words, Env env) {
  std::string wanted = words.empty() ? "H" : "";
  for (const Word& word : words) {
    std::string part =
        word.variable.empty() ? std::string(word.text) : name_part(env, word.variable);
    if (part.empty() && !word.variable.empty()) return std::nullopt;
    wanted += part;
  }
  if (is_keyword(wanted)) wanted += '0';
  if (!is_identifier(wanted)) return std::nullopt;
  std::size_t count = 0;
  for (Env binding = env; binding != nullptr; binding = binding->outer) ++count;
  if (!space.spend(count + wanted.size())) return std::nullopt;
  std::span<Name> avoid = space.arena().array<Name>(count);
  count = 0;
  for (Env binding = env; binding != nullptr; binding = binding->outer) {
    auto is_it = [&](const Word& word) { return word.variable == binding->name; };
    if (binding->value.kind == ValueKind::Identifier &&
        lookup(env, binding->name) == &binding->value &&
        std::none_of(words.begin(), words.end(), is_it)) {
      avoid[count++] = binding->value.identifier;
    }
  }
  return Value::of_identifier(
      fresh_in_goal(space.signature(), goal->hyps, Name(wanted), avoid.first(count)));
}

}  // namespace

std::optional<Value> evaluate(Workspace& space, Goal goal, const Primitive& expression, Env env) {
  if (expression.kind == PrimitiveKind::Fresh) return fresh(space, goal, expression.words, env);
  if (expression.kind == PrimitiveKind::Fill) return term_value(fill(space, goal, expression, env));
  RawTerm raw = expression.terms[0];
  if (expression.kind == PrimitiveKind::Constr && expression.flags == kOrIdentifier &&
      find_hypothesis(space.opening_hypotheses.value_or(goal->hyps), raw->name) == nullptr) {
    return Value::of_identifier(raw->name);
  }
  Typed typed = elaborate(space, goal->hyps, env, raw);
  if (!typed) return std::nullopt;
  if (expression.kind == PrimitiveKind::Constr) return term_value(typed.term);
  if (has_stale_term(space, goal->hyps, env, expression.terms)) {
    if (expression.kind == PrimitiveKind::Eval) space.unsupported(kStaleTerm);
    return std::nullopt;
  }
  // That of a cast is the type that it names, so the term alone does not tell.
  if (expression.kind == PrimitiveKind::TypeOf) return term_value(typed.type);
  return term_value(reduce(space, goal->hyps, env, expression.reduction, expression.flags,
                           expression.terms.subspan(1), typed.term));
}

}  // namespace ltac
