#include "fuzz/replay/trees.h"

#include <algorithm>

namespace ltac::replay {
namespace {

using enum ExprKind;

struct Form {
  std::string_view word;
  ExprKind kind;
};
constexpr Form kForms[] = {{"leaf", Leaf},
                           {"then", Then},
                           {"value", LeafValue},
                           {"variable", Variable},
                           {"defined", Defined},
                           {"notation", NotationCall},
                           {"clause", Clause},
                           {"apply", Apply},
                           {"integer", Integer},
                           {"fun", Fun},
                           {"let", Let},
                           {"let_rec", LetRec},
                           {"match_goal", MatchGoal},
                           {"match", MatchTerm},
                           {"idtac", Idtac},
                           {"fail", Fail},
                           {"gfail", GlobalFail},
                           {"dispatch", Dispatch},
                           {"each", Each},
                           {"first", First},
                           {"solve", Solve},
                           {"progress", Progress},
                           {"repeat", Repeat},
                           {"do", Do},
                           {"try", Try},
                           {"orelse", OrElse},
                           {"or", Or},
                           {"once", Once},
                           {"exactly_once", ExactlyOnce},
                           {"tryif", TryIf},
                           {"only", Only},
                           {"numgoals", NumGoals},
                           {"guard", Guard},
                           {"assert_succeeds", AssertSucceeds},
                           {"assert_fails", AssertFails}};

template <class Key>
const Form* find_form(Key Form::*member, const Key& key) {
  const Form* found = std::find_if(std::begin(kForms), std::end(kForms),
                                   [&](const Form& form) { return form.*member == key; });
  return found == std::end(kForms) ? nullptr : found;
}

bool has_message(ExprKind kind) { return kind == Idtac || kind == Fail || kind == GlobalFail; }
bool has_number(ExprKind kind) { return kind == Integer || kind == Dispatch || kind == Each; }

std::vector<std::string> words_of(Expr node) {
  std::vector<std::string> words;
  if (node->kind == Only) {
    for (auto [first, last] : node->selector->ranges) {
      words.insert(words.end(), {std::to_string(first), std::to_string(last)});
    }
  } else if (has_message(node->kind) && node->message != nullptr) {
    for (const Word& word : node->message->words) {
      words.push_back(word.variable.empty() ? '\'' + std::string(word.text)
                                            : '$' + word.variable.text());
    }
  }
  return words;
}

constexpr Pattern kPatternOfCoq;

}  // namespace

Place Place::read(Reply& reply) {
  Place place{reply.text()};
  for (std::uint32_t* field : {&place.line, &place.begin, &place.end}) *field = reply.number();
  return place;
}

void Trees::read_words(Reply& reply, ExprNode& node) {
  std::size_t count = reply.count();
  if (node.kind == Only) {
    std::span<Selector::Range> ranges = arena_.array<Selector::Range>(count / 2);
    auto bound = [&] {
      return static_cast<std::uint32_t>(std::min<std::int64_t>(reply.number(), UINT32_MAX));
    };
    for (Selector::Range& range : ranges) range = {bound(), bound()};
    node.selector = arena_.make<Selector>(ranges);
  } else if (has_message(node.kind)) {
    std::span<Word> words = arena_.array<Word>(count);
    for (Word& word : words) {
      std::string text = reply.text();
      std::string_view rest = std::string_view(text).substr(text.empty() ? 0 : 1);
      word = text.starts_with('$') ? Word{Name(rest)} : Word{.text = arena_.text(rest)};
    }
    node.message = count == 0 ? nullptr : arena_.make<Message>(words);
  } else if (count == 1) {
    node.name = Name(reply.text());
  }
}

Expr Trees::read(Reply& reply) {
  const Form* form = find_form(&Form::word, reply.word());
  if (form == nullptr) reply.refuse();
  ExprNode node{.kind = form->kind, .at = static_cast<Offset>(reply.number())};
  node.flags = reply.number();
  std::int64_t number = reply.number();
  if (has_number(node.kind)) node.number = number;
  std::span<Name> names = arena_.array<Name>(reply.count());
  for (Name& name : names) name = Name(reply.text());
  node.names = names;
  read_words(reply, node);
  std::span<Expr> kids = arena_.array<Expr>(reply.count());
  for (Expr& kid : kids) kid = read(reply);
  node.kids = kids;

  if (node.kind == Variable || node.kind == Defined)
    node.name = std::exchange(node.names, {}).front();
  if (node.kind == Clause) node.pattern = &kPatternOfCoq;
  has_timeout_ |= node.kind == Once && node.flags != 0;
  nodes_.resize(std::max<std::size_t>(nodes_.size(), node.at + 1));
  nodes_[node.at] = {make_expr(arena_, node),
                     {static_cast<std::uint32_t>(number), node.flags != 0}};
  return nodes_[node.at].tree;
}

void Trees::write(Request& request, Expr tree) const {
  if (nodes_[tree->at].tree == tree) {
    request.word("=").number(tree->at);
    return;
  }
  const Form* form = find_form(&Form::kind, tree->kind);
  request.word(form == nullptr ? "form" : form->word).number(tree->at).number(tree->flags);
  request.number(has_number(tree->kind) ? tree->number : 0);
  Span<Name> names = tree->kind == Variable ? Span<Name>(&tree->name, 1) : tree->names;
  request.number(names.size());
  for (Name name : names) request.text(name.text());
  std::vector<std::string> words = words_of(tree);
  request.number(words.size());
  for (const std::string& word : words) request.text(word);
  request.number(tree->kids.size());
  for (Expr kid : tree->kids) write(request, kid);
}

Expr Trees::body_of(Expr call) {
  if (auto known = bodies_.find(call->name); known != bodies_.end()) return known->second;
  Reply reply = wire_.ask(Request("body").word("=").number(call->at));
  return reply.is("answer") ? bodies_[call->name] = read(reply) : nullptr;
}

const std::string& Trees::text_of(Expr tree) {
  Request request("text");
  write(request, tree);
  auto [known, is_new] = texts_.try_emplace(request.line());
  if (is_new) {
    Reply reply = wire_.ask(request);
    known->second = reply.is("answer") ? reply.text() : "<unprintable>";
  }
  return known->second;
}

Place Trees::place_of(Expr tree) {
  if (tree->at == 0) return {};
  Reply reply = wire_.ask(Request("place").number(tree->at));
  return Place::read(reply);
}

}  // namespace ltac::replay
