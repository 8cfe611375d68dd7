#include "oracle/mtac/record.h"

#include <algorithm>
#include <vector>

#include "oracle/base/limits.h"
#include "oracle/logic/elaborate/declare.h"
#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/logic/print/printing.h"

namespace ltac::mtac {
namespace {

/// `body` under the first `count` binders of the product `like`.
Term bind_like(Workspace& space, Term (*make)(Budget&, Name, Term, Term), Term like,
               std::uint32_t count, Term body) {
  if (count == 0) return body;
  return make(space, like->name, like->domain(),
              bind_like(space, make, like->body(), count - 1, body));
}

/// `parameters`, where those without a type have the one that the fields give them.
Span<RawBinder> annotated(Arena& arena, const Signature& signature, Span<RawBinder> parameters,
                          Span<RawBinder> fields) {
  auto is_bare = [](const RawBinder& binder) { return binder.type->kind == RawKind::Hole; };
  if (std::none_of(parameters.begin(), parameters.end(), is_bare)) return parameters;
  RawTerm all = bind_all(arena, RawKind::Forall, parameters,
                         bind_all(arena, RawKind::Forall, fields, raw_name(arena, Name("Prop"))));
  if (all->height > kMaxNesting) throw too_deep(all->at);
  Term type = elaborate_type_or_throw(arena, signature, signature.variables, all).term;
  Workspace space(arena, kDeclarationFuel, signature);
  Context context = signature.variables;
  std::span<RawBinder> typed = arena.copy(parameters);
  for (RawBinder& parameter : typed) {
    if (is_bare(parameter))
      parameter.type = externalize(space, context, type->domain(), Scope::Type);
    context = context.under(arena, parameter.name, type->domain());
    type = type->body();
  }
  return typed;
}

void declare_projections(Arena& arena, Signature& signature, const RawInductive& raw) {
  Workspace space(arena, kDeclarationFuel, signature);
  const Global& constructor = *signature.find(raw.constructors[0].name);
  const Inductive& record = *constructor.inductive;
  if (!record.eliminates_anywhere) return;
  Term self = make_app(space, record.type->term, make_rels(space, record.parameters));
  // From here on, terms lie under the parameters and the record.
  Span<Term> arguments = make_rels(space, record.parameters + 1);
  Term fields = apply_type(space, constructor.type, arguments.first(record.parameters));
  Term rest = fields;
  for (std::uint32_t i = 0; i < constructor.fields; ++i) {
    throw_if_halted(space, raw.at);
    Term motive =
        make_lambda(space, Name("r"), lift(space, self, 1), lift(space, rest->domain(), 1, 1));
    Term branch = bind_like(space, make_lambda, fields, constructor.fields,
                            make_rel(space, constructor.fields - 1 - i));
    Term value = make_case(space, record.type, motive, arguments.back(), {&branch, 1});
    if (Name name = raw.constructors[0].binders[i].name; !name.empty()) {
      require_new(signature, name, raw.at);
      auto closed = [&](auto make, Term body) {
        return bind_like(space, make, constructor.type, record.parameters,
                         make(space, Name("r"), self, body));
      };
      Term type = closed(make_prod, rest->domain());
      const Global* projection =
          add_global(arena, signature,
                     {.kind = GlobalKind::Defined,
                      .name = name,
                      .type = type,
                      .body = closed(make_lambda, value),
                      .implicits = implicits_for(space, raw.parameters, nullptr, type)});
      value = make_app(space, projection->term, arguments);
    }
    rest = instantiate(space, rest->body(), value);
  }
  throw_if_halted(space, raw.at);
}

}  // namespace

void read_record(TermReader& reader, Signature& signature, Notations& notations) {
  Tokens& tokens = reader.tokens();
  Arena& arena = reader.arena();
  Offset at = tokens.at();
  RawInductive raw{tokens.expect_identifier(), at, reader.binders()};
  raw.arity = tokens.accept(":") ? reader.term() : nullptr;
  tokens.expect(":=");
  Name constructor = tokens.is("{") ? Name("Build_" + raw.name.text()) : tokens.expect_identifier();
  tokens.expect("{");
  std::vector<RawBinder> fields;
  std::vector<Name> names;
  Name coercion;
  while (!tokens.accept("}")) {
    names.push_back(tokens.accept("_") ? Name() : tokens.expect_identifier());
    Span<RawBinder> parameters = reader.binders();
    if (tokens.accept(":>")) {
      signature.set(Feature::Coercions);
      coercion = names.back();
    } else if (!tokens.accept(":")) {
      throw NotModelled(tokens.at(), "a field without a type, or with a value, is not modelled");
    }
    fields.push_back({names.back(), bind_all(arena, RawKind::Forall, parameters, reader.term())});
    if (!tokens.is("}")) tokens.expect(";");
  }
  tokens.expect_period();

  raw.parameters = annotated(arena, signature, raw.parameters, fields);
  RawConstructor only{constructor, at, fields, nullptr};
  raw.constructors = {&only, 1};
  declare_inductive(arena, signature, raw);
  declare_projections(arena, signature, raw);
  const Record* record = arena.make<Record>(constructor, arena.copy(names), coercion);
  notations.records = notations.records.with(arena, constructor, record);
  for (Name name : names) {
    if (!name.empty()) notations.records = notations.records.with(arena, name, record);
  }
}

}  // namespace ltac::mtac
