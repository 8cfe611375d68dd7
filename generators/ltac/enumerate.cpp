#include "generators/ltac/enumerate.h"

#include <array>
#include <vector>

#include "generators/ltac/programs/propositions.h"

namespace ltac::gen {
namespace {

using enum ExprKind;

/// Enough that no campaign reaches the end, and few enough that the counts fit in 64 bits.
constexpr std::uint32_t kMostNodes = 11;
constexpr std::uint64_t kGoals = 2;

/// A way to make a node.
struct Shape {
  ExprKind kind;
  std::uint8_t kids = 0;   ///< Those that are enumerated.
  std::uint8_t binds = 0;  ///< New variables, in the last kid.
  bool names_variable = false;
  int detail = 0;  ///< A level, a primitive, a flag or a pattern.
  Profile profile = Profile::Core;

  std::uint32_t own_nodes() const { return kind == Apply || kind == Do ? 2 : 1; }
};

constexpr int kWithMessage = 1;
constexpr int kOverHypotheses = 8;

constexpr Shape kShapes[] = {
    {Idtac},
    {.kind = Idtac, .detail = kWithMessage},
    {Fail},
    {.kind = Fail, .detail = 1},
    {.kind = Fail, .detail = 2},
    {.kind = Atomic, .detail = static_cast<int>(PrimitiveKind::Split)},
    {.kind = Atomic, .detail = static_cast<int>(PrimitiveKind::Intro)},
    {.kind = Atomic, .detail = static_cast<int>(PrimitiveKind::Assumption)},
    {.kind = Integer, .detail = 1},
    {.kind = Variable, .names_variable = true},
    {.kind = Fail, .names_variable = true},
    {First},
    {First, 1},
    {First, 2},
    {Progress, 1},
    {Repeat, 1},
    {Then, 2},
    {MatchGoal, 1},
    {.kind = MatchGoal, .kids = 1, .detail = kOverHypotheses},
    {MatchGoal, 2},
    {Let, 2, 1},
    {Fun, 1, 1},
    {Fun, 1, 2},
    {.kind = Apply, .kids = 1, .names_variable = true},
    {.kind = Apply, .kids = 2, .names_variable = true},
    {.kind = Try, .kids = 1, .profile = Profile::Ltac},
    {.kind = Solve, .kids = 1, .profile = Profile::Ltac},
    {.kind = OrElse, .kids = 2, .profile = Profile::Ltac},
    {.kind = Do, .kids = 1, .profile = Profile::Ltac},
    {.kind = Dispatch, .kids = 3, .profile = Profile::Ltac},
    {.kind = MatchGoal, .kids = 1, .detail = kLazyMatch, .profile = Profile::Ltac},
    {.kind = Or, .kids = 2, .profile = Profile::Backtracking},
    {.kind = Once, .kids = 1, .profile = Profile::Backtracking},
    {.kind = ExactlyOnce, .kids = 1, .profile = Profile::Backtracking},
    {.kind = TryIf, .kids = 3, .profile = Profile::Backtracking},
    {.kind = GlobalFail, .profile = Profile::Backtracking},
    {.kind = MatchGoal,
     .kids = 1,
     .detail = kOverHypotheses | kMultiMatch,
     .profile = Profile::Backtracking},
};

Name variable_name(std::uint64_t index) { return Name("x" + std::to_string(index + 1)); }

/// Counts the programs of each size, and builds the one of a given rank.
class Enumeration {
 public:
  explicit Enumeration(Profile profile) {
    for (const Shape& shape : kShapes) {
      if (includes(profile, shape.profile)) shapes_.push_back(shape);
    }
    for (std::uint32_t nodes = 1; nodes <= kMostNodes; ++nodes) {
      for (std::uint32_t scope = 0; scope <= 2 * (kMostNodes - nodes); ++scope) {
        for (const Shape& shape : shapes_) programs_[nodes][scope] += count(shape, nodes, scope);
      }
    }
  }

  std::uint64_t closed_programs(std::uint32_t nodes) const { return programs_[nodes][0]; }

  Expr build(Arena& arena, std::uint32_t nodes, std::uint32_t scope, std::uint64_t rank) const {
    const Shape* shape = shapes_.data();
    for (; rank >= count(*shape, nodes, scope); ++shape) rank -= count(*shape, nodes, scope);
    Name variable;
    if (shape->names_variable) {
      variable = variable_name(rank % scope);
      rank /= scope;
    }
    std::vector<Expr> kids;
    std::uint32_t left = nodes - shape->own_nodes();
    for (std::uint32_t rest = shape->kids; rest-- > 0;) {
      std::uint32_t inner = rest == 0 ? scope + shape->binds : scope;
      auto ways = [&](std::uint32_t size) {
        return programs_[size][inner] * fillings(*shape, rest, left - size, scope);
      };
      std::uint32_t size = 1;
      for (; rank >= ways(size); ++size) rank -= ways(size);
      kids.push_back(build(arena, size, inner, rank % programs_[size][inner]));
      rank /= programs_[size][inner];
      left -= size;
    }
    return assemble(arena, *shape, std::move(kids), variable, scope);
  }

 private:
  /// The ways to make the last `kids` kids of `shape` from `nodes` nodes.
  std::uint64_t fillings(const Shape& shape, std::uint32_t kids, std::uint32_t nodes,
                         std::uint32_t scope) const {
    if (kids == 0) return nodes == 0 ? 1 : 0;
    if (kids == 1) return programs_[nodes][scope + shape.binds];
    std::uint64_t total = 0;
    for (std::uint32_t size = 1; size < nodes; ++size) {
      total += programs_[size][scope] * fillings(shape, kids - 1, nodes - size, scope);
    }
    return total;
  }

  std::uint64_t count(const Shape& shape, std::uint32_t nodes, std::uint32_t scope) const {
    if (nodes < shape.own_nodes()) return 0;
    return (shape.names_variable ? scope : 1) *
           fillings(shape, shape.kids, nodes - shape.own_nodes(), scope);
  }

  static Expr assemble(Arena& arena, const Shape& shape, std::vector<Expr> kids, Name variable,
                       std::uint32_t scope) {
    static constexpr Word kWords[] = {{.text = "m"}};
    static constexpr Message kMessage{kWords};
    ExprNode node{.kind = shape.kind};
    if (shape.names_variable) kids.insert(kids.begin(), make_variable(arena, variable));
    switch (shape.kind) {
      case Variable: return kids.front();
      case Integer: return make_integer(arena, shape.detail);
      case Atomic: return make_primitive(arena, {.kind = static_cast<PrimitiveKind>(shape.detail)});
      case Idtac: node.message = shape.detail == kWithMessage ? &kMessage : nullptr; break;
      case Fail:
        if (shape.detail > 0) kids.push_back(make_integer(arena, shape.detail));
        break;
      case Do: kids.insert(kids.begin(), make_integer(arena, 2)); break;
      case Dispatch: node.number = kNoEllipsis; break;
      case MatchGoal: {
        node.flags = shape.detail & ~kOverHypotheses;
        const Pattern* pattern =
            (shape.detail & kOverHypotheses) == 0
                ? make_pattern(arena, {}, {})
                : make_pattern(arena, arena.list({HypothesisPattern{Name("h"), {raw_hole()}}}),
                               {raw_hole()});
        for (Expr& kid : kids) kid = make_clause(arena, pattern, kid);
        break;
      }
      default: break;
    }
    std::span<Name> names = arena.array<Name>(shape.binds);
    for (std::uint32_t i = 0; i < shape.binds; ++i) names[i] = variable_name(scope + i);
    node.names = names;
    node.kids = arena.copy(kids);
    return make_expr(arena, node);
  }

  std::vector<Shape> shapes_;
  /// By nodes, then by the variables in scope.
  std::array<std::array<std::uint64_t, 2 * kMostNodes + 1>, kMostNodes + 1> programs_{};
};

const Enumeration& enumeration_of(Profile profile) {
  static const Enumeration all[] = {Enumeration(Profile::Core), Enumeration(Profile::Ltac),
                                    Enumeration(Profile::Backtracking)};
  return all[includes(profile, Profile::Backtracking) ? 2
             : includes(profile, Profile::Ltac)       ? 1
                                                      : 0];
}

}  // namespace

std::uint64_t count_enumerated(Profile profile, std::uint32_t nodes) {
  std::uint64_t total = 0;
  for (std::uint32_t size = 1; size <= std::min(nodes, kMostNodes); ++size) {
    total += kGoals * enumeration_of(profile).closed_programs(size);
  }
  return total;
}

Lemma enumerated_lemma(Arena& arena, Profile profile, std::uint64_t index) {
  const Enumeration& enumeration = enumeration_of(profile);
  std::uint64_t rank = index % count_enumerated(profile, kMostNodes) / kGoals;
  std::uint32_t nodes = 1;
  for (; rank >= enumeration.closed_programs(nodes); ++nodes)
    rank -= enumeration.closed_programs(nodes);

  RawTerm a = raw_name(arena, Name("A"));
  RawTerm b = raw_name(arena, Name("B"));
  RawTerm c = raw_name(arena, Name("C"));
  Lemma lemma = core_lemma();
  if (index % kGoals == 0) {
    lemma.binders = arena.list({RawBinder{Name("H1"), a}, RawBinder{Name("H2"), b}});
    lemma.statement = raw_node(arena, RawKind::And, {a, raw_node(arena, RawKind::And, {c, b})});
  } else {
    lemma.statement = raw_node(arena, RawKind::Arrow, {a, raw_node(arena, RawKind::Arrow, {b, a})});
  }
  lemma.sentences = arena.list({Sentence{.tactic = enumeration.build(arena, nodes, 0, rank)}});
  return finish_lemma(arena, lemma);
}

}  // namespace ltac::gen
