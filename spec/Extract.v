(** The interpreters as OCaml. These directives are trusted: no theorem covers them. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From Spec Require Paper.Interpreter Modern.Semantics.

(* A level goes up to 2^31 - 1, which is too much for unary numbers. *)
Extract Inductive nat => "int" ["0" "Stdlib.succ"]
  "(fun zero next n -> if n = 0 then zero () else next (n - 1))".
Extract Inlined Constant PeanoNat.Nat.eqb => "Int.equal".
Extract Inlined Constant PeanoNat.Nat.leb => "(fun (m : int) n -> m <= n)".

Extraction "paper.ml" Interpreter.interpret Paper.Syntax.try_ Paper.Syntax.solve Paper.Syntax.do_.
Extraction "modern.ml" Semantics.with_fuel Stream.outcome.
