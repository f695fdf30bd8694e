(** Neither side of the theorem is empty. The hypotheses 0 < x and x < 1 have a model if x is a
    real, and the proof in certificates/proofs.md shows that they have none if it is an integer. *)
From Kcert Require Import Values Rational Line Check Soundness.

Definition between (s : sort) : obligation := {|
  subterms := [
    (Numeral s 0%Q, []); (Apply (Symbol (Given 0) [] s), []); (Op Less, [1; 2]);
    (Numeral s 1%Q, []); (Op Less, [2; 4])
  ]%N;
  roots := [3; 5]%N;
|}.

Definition proof : list line :=
  [Line (Use (T (Arith [1; 1]%Z))) [-3; -5]%Z; Line (Use (Resolve [0; 1; 2]%N)) []].

Example no_integer_between : ~ have_a_model (hypotheses (between Int)).
Proof. apply (soundness line Ok _ proof). now vm_compute. Qed.

Fixpoint some_value (s : sort) : value unit :=
  match s with
  | Bool => Boolean true
  | Int => Number 0
  | Real => Number (/ 2)
  | U => Individual tt
  | Array e => Elements (fun _ => some_value e)
  end.

Lemma some_value_has_sort s : has_sort s (some_value s).
Proof. induction s; cbn; eauto. Qed.

Example a_real_between : have_a_model (hypotheses (between Real)).
Proof.
  exists unit, {|
    meaning f _ := some_value (result_sort f);
    meaning_has_sort f _ := some_value_has_sort (result_sort f);
    divide_by_zero _ := 0%R; div_by_zero _ := 0%Z; mod_by_zero _ := 0%Z;
  |}, (fun _ => tt).
  repeat apply Forall_cons; [..|apply Forall_nil].
  all: set (t := numbered _ _); vm_compute in t; apply is_true_truth; cbn.
  all: rewrite Q2R_integer; lra.
Qed.
