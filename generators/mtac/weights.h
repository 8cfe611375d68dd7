// How often the generator of Mtac makes each form.
#pragma once

#include "generators/choices.h"
#include "oracle/mtac/library.h"

namespace ltac::gen::mtac_weights {

/// An entry of a table of weights. The first of a table is the one that ends a generator.
template <class Form>
struct Weight {
  Form form;
  std::uint32_t weight;
};

template <class Form, std::size_t Size>
Form draw(Choices& choices, const Weight<Form> (&table)[Size]) {
  std::uint32_t total = 0;
  for (const Weight<Form>& entry : table) total += entry.weight;
  std::uint32_t ticket = choices.below(total);
  const Weight<Form>* entry = table;
  for (; ticket >= entry->weight; ++entry) ticket -= entry->weight;
  return entry->form;
}

inline constexpr int kLargestProgram = 12;

/// The ways to make a tactic of any given type.
enum class Form : std::uint8_t {
  Ret,
  Raise,
  Evar,
  Ready,
  Stuck,
  Reducing,
  Bind,
  Try,
  Match,
  Nu,
  Fix,
  If,
  Cases,
  Redex
};
inline constexpr Weight<Form> kLeaves[] = {{Form::Ret, 140}, {Form::Raise, 20},
                                           {Form::Evar, 4},  {Form::Ready, 30},
                                           {Form::Stuck, 1}, {Form::Reducing, 12}};
inline constexpr Weight<Form> kForms[] = {{Form::Ret, 1},    {Form::Bind, 48}, {Form::Try, 9},
                                          {Form::Match, 17}, {Form::Nu, 16},   {Form::Fix, 3},
                                          {Form::If, 2},     {Form::Cases, 2}, {Form::Redex, 2}};

/// The tactics that choose their own type, and so come first in a `bind`.
enum class Source : std::uint8_t { Any, Evar, Abs, Test, Print, Ready, Hash, Make, Get, Set };
inline constexpr Weight<Source> kSources[] = {{Source::Any, 30},  {Source::Evar, 24},
                                              {Source::Abs, 20},  {Source::Test, 10},
                                              {Source::Print, 6}, {Source::Ready, 12}};
inline constexpr Weight<Source> kStatefulSources[] = {
    {Source::Make, 2}, {Source::Hash, 1}, {Source::Get, 10}, {Source::Set, 12}};

inline constexpr Weight<mtac::Strategy> kStrategies[] = {
    {mtac::Strategy::Unify, 14}, {mtac::Strategy::Match, 5}, {mtac::Strategy::Syntactic, 1}};

enum class TypeForm : std::uint8_t {
  Nat,
  Bool,
  Prop,
  List,
  Pair,
  Unary,
  Family,
  Unit,
  Exception,
  Proof,
  Equation,
  Universal,
  Sort,
  Variable,
  Tactic
};
inline constexpr Weight<TypeForm> kTypes[] = {
    {TypeForm::Nat, 44},   {TypeForm::Bool, 6},      {TypeForm::Prop, 7},
    {TypeForm::List, 4},   {TypeForm::Pair, 5},      {TypeForm::Unary, 9},
    {TypeForm::Family, 2}, {TypeForm::Unit, 1},      {TypeForm::Exception, 1},
    {TypeForm::Proof, 7},  {TypeForm::Equation, 2},  {TypeForm::Universal, 2},
    {TypeForm::Sort, 3},   {TypeForm::Variable, 20}, {TypeForm::Tactic, 2}};

enum class NumberForm : std::uint8_t { Zero, One, Constant, Two, Succ, Opaque, Twice, Sum };
inline constexpr Weight<NumberForm> kSmallNumbers[] = {
    {NumberForm::Zero, 3}, {NumberForm::One, 3}, {NumberForm::Constant, 2}, {NumberForm::Two, 1}};
inline constexpr Weight<NumberForm> kNumbers[] = {
    {NumberForm::Zero, 1},  {NumberForm::One, 1},  {NumberForm::Constant, 1},
    {NumberForm::Two, 1},   {NumberForm::Succ, 6}, {NumberForm::Opaque, 4},
    {NumberForm::Twice, 2}, {NumberForm::Sum, 3}};

}  // namespace ltac::gen::mtac_weights
