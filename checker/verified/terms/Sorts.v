(** The table of operators: which sorts a head takes, and which it gives. *)
From Kcert Require Import Values Rational.

Definition same_sort (a b : sort) : {a = b} + {a <> b}.
Proof. decide equality. Defined.

Definition same_sorts : forall a b : list sort, {a = b} + {a <> b} := list_eq_dec same_sort.

Definition numeric_like (s : sort) : sort := match s with Real => Real | _ => Int end.
Definition element_sort (s : sort) : sort := match s with Array e => e | _ => Bool end.

(** Where an operator has several signatures, the sorts that it is [given] choose one. *)
Definition signature (h : head) (given : list sort) : list sort * sort :=
  let first := hd Bool given in
  let N := numeric_like first in
  let E := element_sort first in
  match h with
  | Truth _ => ([], Bool)
  | Numeral s _ => ([], numeric_like s)
  | Apply f => (argument_sorts f, result_sort f)
  | Bound _ => ([], U)
  | ForAll | ThereIs | Op Not => ([Bool], Bool)
  | Op And | Op Or => (Bool :: Bool :: map (fun _ => Bool) (tl (tl given)), Bool)
  | Op Implies => ([Bool; Bool], Bool)
  | Op Equal => ([first; first], Bool)
  | Op Ite => let s := hd Bool (tl given) in ([Bool; s; s], s)
  | Op Less | Op AtMost => ([N; N], Bool)
  | Op Select => ([Array E; Int], E)
  | Op Store => ([Array E; Int; E], Array E)
  | Op Const => ([first], Array first)
  | Op Plus => (N :: N :: map (fun _ => N) (tl (tl given)), N)
  | Op Minus => (match given with [_] => [N] | _ => [N; N] end, N)
  | Op Times => ([N; N], N)
  | Op Divide => ([Real; Real], Real)
  | Op Div | Op Mod => ([Int; Int], Int)
  | Op ToReal => ([Int], Real)
  | Op ToInt => ([Real], Int)
  end.

Definition is_sort (s : sort) : bool :=
  match s with Array (U | Array _) => false | _ => true end.

Definition index_limit : N := 2 ^ 30.

Definition is_head (h : head) : bool :=
  match h with
  | Numeral Real _ => true
  | Numeral Int q => whole q
  | Numeral _ _ => false
  | Bound i | Apply (Symbol (Fresh i) _ _) => (i <? index_limit)%N
  | _ => true
  end.

Definition sort_on (h : head) (given : list sort) : result sort :=
  let (wanted, s) := signature h given in
  must same_sorts given wanted or "the arguments do not fit the head";
  must is_head h && is_sort s or "there is no such term";
  Ok s.

Lemma sort_on_spec h given s :
  sort_on h given = Ok s -> signature h given = (given, s) /\ is_head h = true.
Proof.
  unfold sort_on. destruct (signature h given) as [wanted s']. intros H. accepted H.
  split; [reflexivity|]. now destruct (is_head h).
Qed.

Section Preservation.
  Context {I : Type} (M : model I).
  Local Open Scope R_scope.

  Lemma sum_of_integers (values : list (value I)) :
    Forall (has_sort Int) values -> exists z, fold_right Rplus 0 (map number values) = IZR z.
  Proof.
    induction 1 as [|v rest [a ->] _ [b IH]]; cbn; [now exists 0%Z|].
    exists (a + b)%Z. now rewrite IH, plus_IZR.
  Qed.

  Lemma all_of_one_sort s (others : list sort) : forall values : list (value I),
    Forall2 has_sort (map (fun _ => s) others) values -> Forall (has_sort s) values.
  Proof. induction others; cbn; intros values H; each_item; auto. Qed.

  Local Ltac integers :=
    repeat match goal with H : has_sort Int _ |- _ => destruct H as [? ->] end;
    cbn; unfold div, modulo; by_cases; rewrite <- ?opp_IZR, <- ?mult_IZR, <- ?minus_IZR; eauto.

  Local Ltac either_number s := destruct s; cbn [numeric_like] in *; solve [integers].

  Lemma operate_has_sort o given values :
    Forall2 has_sort (fst (signature (Op o) given)) values ->
    has_sort (snd (signature (Op o) given)) (operate M o values).
  Proof.
    destruct o; cbn [signature fst snd]; intros sorted;
      try solve [each_item; cbn; unfold truth; eauto].
    - (* ite *) each_item. cbn. now by_cases.
    - (* select *) each_item.
      match goal with H : has_sort (Array _) _ |- _ => destruct H as (f & -> & H); apply H end.
    - (* store *) each_item.
      match goal with H : has_sort (Array _) _ |- _ => destruct H as (f & -> & H) end.
      eexists. split; [reflexivity|]. intros j. cbn. now destruct (j =? _)%Z.
    - (* + *)
      apply (all_of_one_sort _ (Bool :: Bool :: _)) in sorted.
      destruct (hd Bool given); cbn; eauto; destruct (sum_of_integers _ sorted) as [z ->]; eauto.
    - (* - *) destruct given as [|s [|]]; cbn [hd] in *; each_item;
        [either_number Bool | either_number s ..].
    - (* times *) each_item. either_number (hd Bool given).
    - (* div *) each_item. integers.
    - (* mod *) each_item. integers.
  Qed.

  Theorem apply_has_sort h given s env values :
    sort_on h given = Ok s -> Forall2 has_sort given (values env) ->
    has_sort s (apply M h env values).
  Proof.
    intros [fits proper]%sort_on_spec sorted.
    destruct h as [b|s' q|f|i| | |o]; try (injection fits as _ <-; cbn; unfold truth; eauto).
    - destruct s'; try discriminate; cbn; eauto. rewrite (whole_spec q proper). eauto.
    - apply meaning_has_sort.
    - pose proof (operate_has_sort o given (values env)) as H. rewrite fits in H. auto.
  Qed.
End Preservation.
