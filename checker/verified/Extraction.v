(** Extracts the checking function to OCaml, as kernel.ml.

    What is said here is trusted. Coq's numbers become Zarith's, by the standard library's
    ExtrOcamlZBigInt and by the lines below for what that leaves out. Strings, which serve only for
    the reasons of refusals, become OCaml's. *)
From Coq Require Import ExtrOcamlBasic ExtrOcamlZBigInt ExtrOcamlNativeString.
From Kcert Require Import Result Builder Check.

Extract Inlined Constant Pos.eq_dec => "Integers.equal".
Extract Inlined Constant N.eq_dec => "Integers.equal".
Extract Inlined Constant N.eqb => "Integers.equal".
Extract Inlined Constant N.ltb => "Integers.less".
Extract Inlined Constant N.leb => "Integers.at_most".
Extract Inlined Constant N.odd => "Integers.odd".
Extract Inlined Constant N.div2 => "Integers.half".
Extract Inlined Constant Z.ltb => "Integers.less".
Extract Inlined Constant Z.gcd => "Integers.gcd".

Extraction Inline give refuse lift and_then.
Set Warnings "-extraction-reserved-identifier".
Extraction "kernel.ml" check.
