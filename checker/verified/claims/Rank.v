(** A ranking shows that a system has no fair path. *)
From Coq Require Import Rdefinitions RIneq Lra.
From Kcert Require Import System.

(** Dᵢ, where [remaining] ranks are still to come. *)
Fixpoint falls (rank saved : nat -> R) (remaining i : nat) : Prop :=
  match remaining with
  | O => False
  | S remaining =>
      (0 <= saved i /\ rank i + 1 <= saved i \/
       rank i <= saved i /\ falls rank saved remaining (S i))%R
  end.

Lemma stops_falling (s : nat -> R) from : (forall t, from <= t -> (s (S t) <= s t)%R) ->
  exists later, from <= later /\ forall t, later <= t -> ~ (0 <= s t /\ s (S t) + 1 <= s t)%R.
Proof.
  assert (exists bound, s from < INR bound)%R as [bound below].
  { exists (BinInt.Z.to_nat (up (s from))). rewrite INR_IZR_INZ.
    eapply Rlt_le_trans; [apply archimed | apply IZR_le; lia]. }
  revert from below. induction bound as [|bound IH]; intros from below never_rises.
  all: assert (at_most : forall t, from <= t -> (s t <= s from)%R)
    by (induction 1 as [|t H]; [|specialize (never_rises t H)]; lra).
  - exists from. split; [easy|]. intros t ?%at_most. cbn in below. lra.
  - destruct (classic (exists t, from <= t /\ (s (S t) + 1 <= s t)%R)) as
      [(t & after & fall) | none].
    + destruct (IH (S t)) as (later & ? & ?).
      * apply at_most in after. rewrite S_INR in below. lra.
      * intros. apply never_rises. lia.
      * exists later. split; [lia | easy].
    + exists from. split; [easy|]. intros t ? []. eauto.
Qed.

Lemma no_endless_descent (ends : nat -> Prop) (saved : nat -> nat -> R) :
  infinitely_often ends -> (forall t, ~ ends t -> saved (S t) = saved t) ->
  forall remaining i from,
  ~ forall t, from <= t -> ends t -> falls (saved (S t)) (saved t) remaining i.
Proof.
  intros endless kept. induction remaining as [|remaining IH]; intros i from descent.
  - destruct (endless from) as (t & ? & ?). now apply (descent t).
  - destruct (stops_falling (fun t => saved t i) from) as (later & ? & stopped).
    + intros t after. destruct (classic (ends t)) as [E | ->%kept]; [|lra].
      destruct (descent t after E); lra.
    + apply (IH (S i) later). intros t after E. destruct (descent t ltac:(lia) E); [|easy].
      now elim (stopped t).
Qed.

Section Ranking.
  Variables (S : system) (justice : list (step S -> Prop)).

  (** %seen<i> and %rounds. *)
  Record counters := Counters { seen : nat -> Prop; rounds : nat }.

  Definition justice_formula (i : nat) : step S -> Prop := nth i justice (fun _ => True).

  Definition round_ends (c : counters) : Prop := forall i, i < length justice -> seen c i.

  Definition at_round_end {A} (c : counters) (yes no : A) : A :=
    if excluded_middle_informative (round_ends c) then yes else no.

  (** The ranks are 0 to [count] - 1. The registers %saved<i> have no first value; it is enough
      that the goal holds from one, [unsaved]. *)
  Variables (count : nat) (rank : step S -> counters -> nat -> R) (unsaved : nat -> R).

  Definition ranks : addition S := {|
    memory := counters * (nat -> R);
    guess := unit;
    first_memory m := m = (Counters (fun _ => False) 0, unsaved);
    next_memory s m _ :=
      let c := fst m in
      (Counters (fun i => justice_formula i s \/ seen c i /\ ~ round_ends c)
                (at_round_end c (1 + rounds c) (rounds c)),
       at_round_end c (rank s c) (snd m));
    constraint _ _ _ := True;
  |}.

  Definition ranking_goal (s : step (with_addition S ranks)) : Prop :=
    let (c, saved) := snd (fst s) in
    match count with
    | O => ~ round_ends c
    | _ => round_ends c /\ 0 < rounds c -> falls (rank (own s) c) saved count 0
    end.

  Section OnAPath.
    Variable p : nat -> step S.

    Definition memory_at :=
      remembered S ranks p (Counters (fun _ => False) 0, unsaved) (fun _ => tt).
    Definition ends (t : nat) : Prop := round_ends (fst (memory_at t)).

    Lemma rounds_end : just justice p -> infinitely_often ends.
    Proof.
      intros fair from. apply NNPP. intros never.
      assert (all_seen : forall n, n <= length justice ->
        exists t, from <= t /\ forall u i, t <= u -> i < n -> seen (fst (memory_at u)) i).
      { induction n as [|n IH]; intros within; [exists from; split; [easy | lia]|].
        destruct IH as (t & ? & earlier); [lia|].
        destruct (fair (justice_formula n) (nth_In _ _ within) t) as (j & ? & met).
        exists (1 + j). split; [lia|]. intros u i after ?.
        destruct (Nat.eq_dec i n) as [->|]; [|apply earlier; lia].
        induction after as [|u ? still]; [now left | right]. split; [easy|].
        intros E. apply never. exists u. split; [lia | easy]. }
      destruct (all_seen _ (le_n _)) as (t & ? & everything). apply never. exists t.
      split; [easy|]. intros i. now apply everything.
    Qed.

    Lemma rounds_positive t u : ends t -> t < u -> 0 < rounds (fst (memory_at u)).
    Proof.
      intros E. induction 1; cbn; unfold at_round_end; destruct (excluded_middle_informative _);
        (easy || lia).
    Qed.
  End OnAPath.

  Theorem ranking : holds (with_addition S ranks) ranking_goal -> no_fair_path S justice.
  Proof.
    intros proved p is_path endless%rounds_end.
    assert (goal : forall t, ranking_goal (extension S ranks p (memory_at p 0) (fun _ => tt) t)).
    { intros t. apply proved. now apply extension_run. }
    destruct (endless 0) as (t0 & _ & first_end).
    apply (no_endless_descent (ends p) (fun t => snd (memory_at p t)) endless)
      with (remaining := count) (i := 0) (from := 1 + t0).
    - intros t. cbn. unfold at_round_end. now destruct (excluded_middle_informative _).
    - intros t after E. specialize (goal t). unfold ranking_goal in goal.
      rewrite own_extension in goal. pose proof (rounds_positive p t0 t first_end after).
      change (snd (fst (extension _ _ _ _ _ t))) with (memory_at p t) in goal.
      change (snd (memory_at p (Datatypes.S t))) with
        (at_round_end (fst (memory_at p t)) (rank (p t) (fst (memory_at p t)))
          (snd (memory_at p t))).
      unfold ends, at_round_end in *. destruct (excluded_middle_informative _); [|easy].
      destruct (memory_at p t), count; [contradiction | auto].
  Qed.
End Ranking.
