// The pure half of the generator: types, values of a given type, and patterns.
#pragma once

#include <boost/container/small_vector.hpp>

#include "generators/choices.h"
#include "generators/mtac/vocabulary.h"

namespace ltac::gen {

/// Terms are built with named variables, which `close` turns into bound ones.
class MtacValues {
 public:
  /// Where a variable comes from. It gives the variable its letter.
  enum class Role : char {
    Value = 'v',
    Parameter = 'x',
    Unknown = 'e',
    Pattern = 'a',
    Local = 'y',
    Recursion = 'f'
  };
  struct Variable {
    Term term;
    Term type;
    Role role;
  };

  MtacValues(Workspace& space, Choices& choices) : space_(space), choices_(choices) {}

  /// Brings a new variable into scope.
  Term open(Role role, Term type);
  /// Takes the newest variable out of scope, and gives the function of it with this body.
  Term close(Term body);
  /// A variable in scope that `fits`, newer ones more often; null if there is none.
  template <class Fits>
  const Variable* find(Fits fits) {
    const Variable* found = nullptr;
    for (auto variable = scope_.rbegin(); variable != scope_.rend(); ++variable) {
      if (!fits(*variable)) continue;
      found = &*variable;
      if (!choices_.chance(35)) break;
    }
    return found;
  }
  const Variable* find_role(Role role) {
    return find([&](const Variable& variable) { return variable.role == role; });
  }

  Term type();
  /// A type whose values are worth matching on.
  Term data_type();
  Term value(Term type, int size = 2);

  /// A pattern of this type. Its variables are left in scope; `count` says how many they are.
  Term pattern(Term type, std::size_t& count);
  /// A term that is likely to unify with a pattern, whose `count` variables are the newest ones.
  /// It mentions none of them.
  Term instance(Term pattern, std::size_t count);

  Term apply(Term head, std::initializer_list<Term> args) { return make_app(space_, head, args); }
  /// `fun _ : domain => body`.
  Term constantly(Term domain, Term body) { return make_lambda(space_, Name(), domain, body); }
  Term if_then_else(Term type, Term condition, Term then, Term otherwise);

 private:
  Variable fresh(Role role, Term type, std::size_t number);
  Term from_scope(Term type, int size);
  Term hole(Term type);
  Term redex(Term type, int size);
  Term canonical(Term type, int size);
  Term number(int size);
  Term proposition(int size);
  Term list(int size);
  Term function(Term type, int size);
  Term binary(Term head, Term type, int size);

  Workspace& space_;
  Choices& choices_;
  const MtacVocabulary& words_ = mtac_vocabulary();
  const Builtins& known_ = builtins(space_);
  boost::container::small_vector<Variable, 32> scope_;
  /// While a pattern is made: its variables so far, and where its own binders start in `scope_`.
  bool in_pattern_ = false;
  boost::container::small_vector<Variable, 8> holes_;
  std::size_t pattern_start_ = 0;
};

}  // namespace ltac::gen
