// Moving the premises of a conclusion into the hypotheses, under the names that Coq chooses.
#pragma once

#include <functional>

#include "oracle/logic/tactics/context.h"

namespace ltac::tactics {

/// `H` for a proof or a small value and `X` for the rest, or the first free name after it.
Name anonymous_name(Workspace& space, Hypotheses hyps, Term type, Span<Name> avoid = {});
/// The name for the variable of a conclusion that is a product.
Name default_name(Workspace& space, Goal goal, Span<Name> avoid = {});

/// The goal with a product as its conclusion, reduced if it has to be, or null.
Goal expose_product(Workspace& space, Goal goal);

/// `intro`, with the default name if `name` is empty.
Goal intro(Workspace& space, Goal goal, Name name = {}, Position position = {});
/// `intros`, which reduces nothing.
Goal intro_visible(Workspace& space, Goal goal);
/// `repeat intro`.
Goal intro_all(Workspace& space, Goal goal);

/// How many products in plain sight must be introduced to reach something, if it is among them.
using Depth = std::optional<std::size_t>;
/// Of the quantified variable that would be called `name`.
Depth depth_of(Workspace& space, Goal goal, Name name);
Goal intro_times(Workspace& space, Goal goal, Depth depth);
/// Introduces as many as `find` says. Until it finds them, it is shown the goal after one more
/// `red`.
Goal intro_found(Workspace& space, Goal goal, const std::function<Depth(Goal)>& find);

/// Introduces up to the premise of this number, from 1, among those that nothing depends on. The
/// number 0 stops before the first.
Goal intro_until_premise(Workspace& space, Goal goal, std::uint64_t number);

/// `type` with every product that reduction shows in plain sight.
Term expose_premises(Workspace& space, Term type);
/// `type` reduced until it is an inductive type under products, or null.
Term quantified_inductive(Workspace& space, Term type);
/// What is under the products of `type`.
Term final_codomain(Workspace& space, Term type);

}  // namespace ltac::tactics
