(** A line of a proof, once it is parsed. *)
From Kcert Require Import Values.

Inductive axiom :=
| Refl | Symm | Trans | Cong
| Def (i : N)
| Definition_ | Choice
| Arith (multipliers : list Z)
| Written | Kept | ConstArray | Ext
| Mul | Poly
| Division (i : N).

(** The arguments of type [N] number entries, but for the second of [A]. *)
Inductive rule :=
| A (e i : N) | B (e : N) | C (e : N) | D (e : N) | NotNot (e : N) | Split
| T (name : axiom)
| X (e f : N)
| Resolve (hints : list N).

Inductive action :=
| Make (h : head)  (** A [t] line with an operator, a constant, a numeral or a bound variable. *)
| MakeLike
| MakeFresh (index : N) (s : sort)
| Use (r : rule).

(** [terms] are the line's terms in order, each a number or the negative of one. *)
Record line := Line { action_of : action; terms : list Z }.
