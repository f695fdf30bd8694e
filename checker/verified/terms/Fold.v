(** Folding: an arithmetic operator on numerals is the numeral of its value. *)
From Kcert Require Import Builder Rational.

Definition numeral (a : node) : option Q :=
  match head_of a with Numeral _ q => Some q | _ => None end.

Lemma numeral_spec {I} (M : model I) env a q : numeral a = Some q -> eval M env a = Number (Q2R q).
Proof. unfold numeral. intros H. rewrite eval_node. now accepted H. Qed.

Fixpoint numerals (xs : list node) : option (list Q) :=
  match xs with
  | [] => Some []
  | x :: rest =>
      match numeral x with Some q => option_map (cons q) (numerals rest) | None => None end
  end.

Definition whole_quotient (a b : Q) : Q :=
  if is_positive b then round_down (multiply a (Qinv b))
  else Qopp (round_down (multiply a (Qinv (Qopp b)))).

Definition calculate (o : operator) (qs : list Q) : option Q :=
  match o, qs with
  | Plus, _ => Some (fold_right add 0%Q qs)
  | Minus, [a] => Some (Qopp a)
  | Minus, [a; b] => Some (add a (Qopp b))
  | Times, [a; b] => Some (multiply a b)
  | Divide, [a; b] => if is_zero b then None else Some (multiply a (Qinv b))
  | Div, [a; b] => if is_zero b then None else Some (whole_quotient a b)
  | Mod, [a; b] => if is_zero b then None else Some (add a (Qopp (multiply b (whole_quotient a b))))
  | ToReal, [a] => Some a
  | ToInt, [a] => Some (round_down a)
  | _, _ => None
  end.

Definition folded (h : head) (xs : list node) : option Q :=
  match h with
  | Op o => match numerals xs with Some qs => calculate o qs | None => None end
  | _ => None
  end.

Lemma numerals_spec {I} (M : model I) env xs :
  forall qs, numerals xs = Some qs -> map (eval M env) xs = map (fun q => Number (Q2R q)) qs.
Proof.
  induction xs as [|x rest IH]; cbn; intros qs H; [now injection H as <-|].
  destruct (numeral x) eqn:E, (numerals rest); try discriminate. injection H as <-.
  cbn. f_equal; auto using numeral_spec.
Qed.

Lemma whole_quotient_spec a b :
  Q2R b <> 0%R -> Q2R (whole_quotient a b) = IZR (quotient (Q2R a) (Q2R b)).
Proof.
  intros nonzero. unfold whole_quotient, quotient.
  destruct (is_positive_spec b); by_cases; try contradiction; autorewrite with rational.
  - now rewrite Q2R_inverse.
  - rewrite opp_IZR, Q2R_inverse; rewrite Q2R_opp; [reflexivity | lra].
Qed.

Lemma calculate_spec {I} (M : model I) o qs q :
  calculate o qs = Some q -> operate M o (map (fun q => Number (Q2R q)) qs) = Number (Q2R q).
Proof.
  unfold calculate. intros H. accepted H; cbn [operate map number]; f_equal.
  1: { induction qs; cbn; autorewrite with rational; congruence. }
  all: try match goal with H : is_zero ?b = false |- _ => destruct (is_zero_spec b); [easy|] end.
  all: unfold divide, div, modulo; by_cases; try contradiction; autorewrite with rational.
  all: now rewrite ?whole_quotient_spec, ?Q2R_inverse.
Qed.

Definition make_folded (h : head) (xs : list node) : builder node :=
  match folded h xs with
  | Some q => let! s := lift (sort_on h (map sort_of xs)) in make (Numeral s q) []
  | None => make h xs
  end.

Theorem make_folded_spec (K : family) h xs : Forall K xs ->
  ensures K (make_folded h xs) (fun K' a => K' a /\
    forall I (M : model I) env, eval M env a = apply M h env (fun env => map (eval M env) xs)).
Proof.
  intros Kxs. unfold make_folded. destruct (folded h xs) as [q|] eqn:E.
  - apply ensures_lift. intros s _. eapply ensures_weaken; [now apply ensures_make|].
    intros K' a _ (Ka & Ehead & _). split; [easy|]. intros. rewrite eval_node, Ehead.
    unfold folded in E. accepted E. cbn [apply].
    erewrite numerals_spec, calculate_spec; eauto.
  - eapply ensures_weaken; [now apply ensures_make|].
    intros K' a _ (Ka & <- & <-). auto using eval_node.
Qed.
