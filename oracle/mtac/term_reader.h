// Gallina with Mtac2's notations, strings, binary numbers, records and sigma types. Each becomes
// an application of the library's constants.
#pragma once

#include <vector>

#include "oracle/mtac/library.h"
#include "oracle/mtac/notations.h"
#include "oracle/vernacular/term_reader.h"

namespace ltac::mtac {

class MtacTermReader : public TermReader {
 public:
  /// `signature` and `notations` are those of the sentence that is about to be read.
  MtacTermReader(Tokens& tokens, Arena& arena, const Signature& signature,
                 const Notations& notations)
      : TermReader(tokens, arena), signature_(signature), notations_(notations) {}

 private:
  /// The clauses of an `mmatch` up to a `_`, and the body of that one, or null.
  struct Clauses {
    RawTerm list;
    RawTerm otherwise;
  };

  RawTerm prefix_notation(int level) override;
  RawTerm infix_notation(RawTerm left, int level) override;
  bool at_argument() const override;

  // The monad, in term_reader.cpp.
  RawTerm bind();
  RawTerm nu();
  RawTerm mfix();
  RawTerm mmatch();
  RawTerm mtry();
  RawTerm mif();
  Clauses clauses();
  RawTerm clause();
  RawTerm match_on(RawTerm subject, RawTerm domain, RawTerm family, Clauses cases);

  // Data, in data_reader.cpp. Each gives null, having taken nothing, where it does not apply.
  RawTerm data(int level);
  bool at_braces() const;
  RawTerm string();
  RawTerm flags();
  RawTerm sigma();
  RawTerm record();
  RawTerm projection(int level);
  RawTerm rescoped(RawTerm term);
  RawTerm in_scope(const Global* type, RawTerm term);
  RawTerm binary(std::uint64_t number, Offset at);

  RawTerm lambda(Name name, RawTerm type, RawTerm body) {
    return node(RawKind::Lambda, body->at, {type, body}, name);
  }
  /// `@name args`, with a hole for each null.
  RawTerm call(std::string_view name, Offset at, std::vector<RawTerm> args);

  const Signature& signature_;
  const Notations& notations_;
};

}  // namespace ltac::mtac
