#include "fuzz/ltac/same_terms.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "oracle/vernacular/term_reader.h"

namespace ltac::fuzz {
namespace {

std::string_view constant_of(RawKind notation) {
  switch (notation) {
    case RawKind::And: return "and";
    case RawKind::Or: return "or";
    case RawKind::Not: return "not";
    case RawKind::Iff: return "iff";
    case RawKind::Equal: return "eq";
    case RawKind::LessEqual: return "le";
    case RawKind::Less: return "lt";
    case RawKind::Plus: return "Nat.add";
    case RawKind::Times: return "Nat.mul";
    case RawKind::Cons: return "cons";
    case RawKind::Append: return "app";
    case RawKind::Pair: return "pair";
    default: return {};
  }
}

// Hashes a term with curried applications and with indices for its bound variables.
class Shape {
 public:
  Hash of(RawTerm term) {
    switch (term->kind) {
      case RawKind::Name: return of_name(term->name);
      case RawKind::Number: return of_number(term->number);
      case RawKind::Apply: return applied(of(term->parts[0]), term->parts.subspan(1));
      case RawKind::Arrow: return of_binder(RawKind::Forall, Name(), term);
      case RawKind::Forall:
      case RawKind::Lambda:
      case RawKind::Exists: return of_binder(term->kind, term->name, term);
      case RawKind::NotEqual: return mix(hash_text("not"), applied(hash_text("eq"), term->parts));
      default: break;
    }
    std::string_view constant = constant_of(term->kind);
    if (!constant.empty()) return applied(hash_text(constant), term->parts);
    Hash head = mix(mix(tag(term->kind), term->number), hash_text(term->name.text()));
    return applied(head, term->parts);
  }

 private:
  static constexpr std::uint64_t kMaxUnary = 100'000;

  static Hash tag(RawKind kind) { return mix(1, static_cast<Hash>(kind)); }

  static Hash of_number(std::uint64_t number) {
    if (number > kMaxUnary) return mix(tag(RawKind::Number), number);
    Hash hash = hash_text("O");
    for (; number > 0; --number) hash = mix(hash_text("S"), hash);
    return hash;
  }

  Hash of_name(Name name) const {
    auto binder = std::find(bound_.rbegin(), bound_.rend(), name);
    if (binder == bound_.rend()) return hash_text(name.text());
    return mix(tag(RawKind::Name), binder - bound_.rbegin());
  }

  Hash of_binder(RawKind kind, Name name, RawTerm term) {
    Hash type = mix(tag(kind), of(term->parts[0]));
    bound_.push_back(name);
    Hash body = of(term->parts[1]);
    bound_.pop_back();
    return mix(type, body);
  }

  Hash applied(Hash head, Span<RawTerm> arguments) {
    for (RawTerm argument : arguments) head = mix(head, of(argument));
    return head;
  }

  std::vector<Name> bound_;
};

std::optional<Hash> shape_of(std::string_view text) {
  // A comment would be skipped unseen.
  if (text.find("(*") != std::string_view::npos) return std::nullopt;
  thread_local Arena arena;
  arena.reset();
  try {
    Tokens tokens(text);
    RawTerm term = read_term(tokens, arena);
    if (!tokens.is(TokenKind::End)) return std::nullopt;
    return Shape().of(term);
  } catch (const ReadError&) {
    return std::nullopt;
  } catch (const NotModelled&) {
    return std::nullopt;
  }
}

// A message, cut at the spaces outside parentheses.
class Pieces {
 public:
  explicit Pieces(std::string_view text) : text_(text) {
    std::vector<std::size_t> open;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text[at] == ' ' && at + 1 < text.size() && text[at + 1] != ' ') starts_.push_back(at + 1);
      if (text[at] == '(') open.push_back(starts_.size());
      if (text[at] == ')' && !open.empty()) {
        starts_.resize(open.back());
        open.pop_back();
      }
    }
    // The search is cubic in the number of pieces, so the last one takes what is left.
    if (starts_.size() > kMaxPieces) starts_.resize(kMaxPieces);
    starts_.push_back(text.size() + 1);
  }

  std::size_t size() const { return starts_.size() - 1; }
  std::string_view text(std::size_t first, std::size_t last) const {
    return text_.substr(starts_[first], starts_[last] - 1 - starts_[first]);
  }
  // Nothing for an operand, which means something else once its parentheses are gone.
  std::optional<Hash> shape(std::size_t first, std::size_t last) {
    if ((first > 0 && is_operator(first - 1)) || (last < size() && is_operator(last))) return {};
    auto [entry, is_new] = shapes_.try_emplace({first, last});
    if (is_new) entry->second = shape_of(text(first, last));
    return entry->second;
  }

 private:
  static constexpr std::size_t kMaxPieces = 48;

  bool is_operator(std::size_t piece) const {
    std::string_view word = text(piece, piece + 1);
    return word != ":" && word.find_first_not_of("/\\-<>=~+*:&|?") == std::string_view::npos;
  }

  std::string_view text_;
  std::vector<std::size_t> starts_{0};
  std::map<std::pair<std::size_t, std::size_t>, std::optional<Hash>> shapes_;
};

bool same_message(std::string_view a_text, std::string_view b_text) {
  if (a_text == b_text) return true;
  Pieces a(a_text);
  Pieces b(b_text);
  // How many pieces of each side are matched so far. New pairs always sort later.
  std::set<std::pair<std::size_t, std::size_t>> reached{{0, 0}};
  for (auto [i, j] : reached) {
    if (i == a.size() && j == b.size()) return true;
    if (i == a.size() || j == b.size()) continue;
    if (a.text(i, i + 1) == b.text(j, j + 1)) reached.emplace(i + 1, j + 1);
    for (std::size_t a_end = i + 1; a_end <= a.size(); ++a_end) {
      std::optional<Hash> shape = a.shape(i, a_end);
      for (std::size_t b_end = j + 1; shape && b_end <= b.size(); ++b_end) {
        if (b.shape(j, b_end) == shape) reached.emplace(a_end, b_end);
      }
    }
  }
  return false;
}

bool same_goal_text(const GoalText& a, const GoalText& b) {
  auto same_hypothesis = [](const auto& x, const auto& y) {
    return x.first == y.first && same_term(x.second, y.second);
  };
  return std::equal(a.hyps.begin(), a.hyps.end(), b.hyps.begin(), b.hyps.end(), same_hypothesis) &&
         std::equal(a.bodies.begin(), a.bodies.end(), b.bodies.begin(), b.bodies.end(),
                    same_hypothesis) &&
         same_term(a.concl, b.concl);
}

}  // namespace

bool same_term(std::string_view a, std::string_view b) {
  if (a == b) return true;
  std::optional<Hash> shape = shape_of(a);
  return shape && shape == shape_of(b);
}

bool same_goals(const std::vector<GoalText>& a, const std::vector<GoalText>& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), same_goal_text);
}

bool same_messages(const std::vector<std::string>& a, const std::vector<std::string>& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), same_message);
}

}  // namespace ltac::fuzz
