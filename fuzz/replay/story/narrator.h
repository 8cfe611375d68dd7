// The words for the parts of a story. They are Coq's where it has any, cut to a width.
#pragma once

#include <set>

#include "fuzz/replay/sources.h"
#include "fuzz/replay/story/story.h"

namespace ltac::replay {

class Narrator {
 public:
  Narrator(Sentence& sentence, Sources& sources, std::size_t width)
      : sentence_(sentence), sources_(sources), width_(width) {}

  /// Of the form, or else of the nearest scene around it that has one.
  Place place_of(const Scene& scene, Expr form = nullptr);
  std::string place_name(const Place& place) { return sources_.name_of(place); }
  /// As it is written, where its file is at hand.
  std::string form(Expr expr);
  /// "clause 2, `H : _ /\ _ |- _`".
  std::string clause(const Scene& scene);
  std::string value(View view, const Value& value);
  /// "x := 1" for each name of the scene's instance.
  std::vector<std::string> bindings(const Scene& scene);
  /// The same for each variable of `env` that is not in `known`, oldest first. They are then known.
  std::vector<std::string> variables(View view, Env env, std::set<Env>& known);
  /// "H : A, K : B ⊢ C" for each goal.
  std::vector<std::string> goals(View view);
  /// Coq's own error, or nothing.
  std::string error(const Failure& failure);
  /// Why the failure began, with Coq's own error if it is Coq's.
  std::string cause(const Failure& failure);

 private:
  Sentence& sentence_;
  Sources& sources_;
  std::size_t width_;
  std::map<Offset, Place> places_;
};

}  // namespace ltac::replay
