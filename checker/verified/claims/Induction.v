(** k-induction, with the three obligations of the claim [invariant]. *)
From Coq Require Import FunctionalExtensionality.
From Kcert Require Import System.

Section Induction.
  Variables (S : system) (k : nat) (phi goal : step S -> Prop).

  (** Fⱼ, where [remaining] is k - j. *)
  Fixpoint fails_within (at_ : nat -> step S) (remaining j : nat) : Prop :=
    match remaining with
    | O => False
    | Datatypes.S remaining =>
        assumed S (at_ j) /\
        (~ phi (at_ j) \/ trans S (at_ j) /\ fails_within at_ remaining (1 + j))
    end.

  (** Each of these says that a list of hypotheses has no model. *)
  Definition base : Prop := forall start choices, first S start ->
    let at_ := unroll S start choices in ~ (init S (at_ 0) /\ fails_within at_ k 0).

  (** The other two start where the registers that φ equates share their values. *)
  Variable share : state S -> state S.

  Definition induction_step : Prop := forall start choices,
    let at_ := unroll S (share start) choices in
    ~ ((forall j, j < k -> assumed S (at_ j) /\ phi (at_ j) /\ trans S (at_ j)) /\
       assumed S (at_ k) /\ ~ phi (at_ k)).

  Definition implication : Prop := forall start choices,
    let at_ := unroll S (share start) choices in
    ~ (assumed S (at_ 0) /\ phi (at_ 0) /\ ~ goal (at_ 0)).

  Lemma unroll_run r last from : run S r last -> forall j, from + j <= last ->
    unroll S (fst (r from)) (fun i => snd (r (from + i))) j = r (from + j).
  Proof.
    intros H. induction j as [|j IH]; intros within; cbn [unroll].
    - rewrite Nat.add_0_r. now destruct (r from).
    - rewrite IH, <- (run_next S r last H), Nat.add_succ_r by lia.
      symmetry. apply surjective_pairing.
  Qed.

  Lemma failure_is_seen r last at_ : run S r last -> ~ phi (r last) ->
    (forall j, j <= last -> at_ j = r j) ->
    forall remaining j, j <= last < j + remaining -> fails_within at_ remaining j.
  Proof.
    intros H fails same. induction remaining as [|remaining IH]; intros j within; [lia|].
    cbn. rewrite same by lia. split; [apply H; lia|].
    destruct (Nat.eq_dec j last) as [->|]; [now left | right]. split; [apply H | apply IH]; lia.
  Qed.

  Hypothesis k_positive : 1 <= k.
  Hypothesis share_harmless : forall s, phi s -> share (fst s) = fst s.

  Theorem invariant_holds : base -> induction_step -> holds S phi.
  Proof.
    intros no_base no_step r last. induction last as [last IH] using lt_wf_ind. intros H.
    assert (earlier : forall j, j < last -> phi (r j)) by eauto using run_prefix with arith.
    apply NNPP. intros fails. destruct (le_lt_dec k last) as [late | early].
    - pose proof (unroll_run r last (last - k) H) as same.
      apply (no_step (fst (r (last - k))) (fun i => snd (r (last - k + i)))).
      rewrite share_harmless by (apply earlier; lia). split.
      + intros j ?. rewrite same by lia. repeat split; (apply H || apply earlier); lia.
      + rewrite same, Nat.sub_add by lia. split; [now apply H | easy].
    - pose proof (unroll_run r last 0 H) as same.
      apply (no_base (fst (r 0)) (fun i => snd (r (0 + i))) (run_first S r last H)). split.
      + rewrite same by lia. apply H.
      + apply (failure_is_seen r last); auto. lia.
  Qed.

  Theorem k_induction : base -> induction_step -> implication -> holds S goal.
  Proof.
    intros no_base no_step implied r last H. pose proof (invariant_holds no_base no_step r last H).
    apply NNPP. intros fails. apply (implied (fst (r last)) (fun _ => snd (r last))). cbn.
    rewrite share_harmless, <- surjective_pairing by easy. split; [now apply H | easy].
  Qed.
End Induction.

(** The sharing that the checker does is harmless: for each conjunct x = y in order, the register
    x gets the start that y has at that moment. *)
Section Sharing.
  Context {register value : Type}.

  Definition share_one (start : register -> value) (equation : register * register)
      : register -> value := fun x =>
    if excluded_middle_informative (x = fst equation) then start (snd equation) else start x.

  Theorem sharing equations start :
    (forall x y, In (x, y) equations -> start x = start y) ->
    fold_left share_one equations start = start.
  Proof.
    induction equations as [|[x y] rest IH]; cbn; intros equal; [easy|].
    replace (share_one start (x, y)) with start; [auto|]. extensionality z. unfold share_one. cbn.
    destruct (excluded_middle_informative _) as [->|]; auto.
  Qed.
End Sharing.
