(** The rule T: each axiom under its name. *)
From Kcert Require Import Clause Line Equality Defining Definitions Linear Arrays Products.

(** [n] is the number of entries. *)
Definition rule_T (n : N) (name : axiom) (xs : list node) : builder clause :=
  match name, xs with
  | Refl, [a] => give (refl a)
  | Symm, [a; b] => give (symm a b)
  | Trans, [a; b; c] => give (trans a b c)
  | Cong, s :: ys => lift (cong s ys)
  | Def i, [t] => lift (def t i)
  | Definition_, [a] => definition n a
  | Choice, [a] => choice n a
  | Arith multipliers, literals => lift (arith literals multipliers)
  | Written, [s; j] => lift (written s j)
  | Kept, [s; j] => lift (kept s j)
  | ConstArray, [s; j] => lift (const s j)
  | Ext, [a; b] => lift (ext n a b)
  | Mul, [p; q] => lift (mul p q)
  | Poly, a :: b :: indeterminates => lift (poly a b indeterminates)
  | Division i, [t] => lift (division t i)
  | _, _ => refuse "the axiom takes another number of terms"
  end.

Theorem rule_T_sound (K : family) n name xs :
  Forall K xs -> ensures K (rule_T n name xs) (fun K => conservative K n).
Proof.
  intros made. unfold rule_T. proceed; each_item; auto using definition_sound, choice_sound.
  all: (apply ensures_give || (apply ensures_result; intros c given)).
  all: try solve [eapply ext_sound; [| |eassumption]; assumption].
  all: apply tautology_conservative.
  all: eauto 3 using refl_sound, symm_sound, cong_sound, def_sound, arith_sound, division_sound.
  - now apply trans_sound.
  - eapply written_sound; [| |exact given]; assumption.
  - eapply kept_sound; [| |exact given]; assumption.
  - eapply const_sound; [| |exact given]; assumption.
  - eapply mul_sound; [| |exact given]; assumption.
  - eapply poly_sound; [| |exact given]; assumption.
Qed.
