(** A lasso is a path, on which the steps from [loop] on come again and again, and no others. *)
From Kcert Require Import System.

Section Lasso.
  Variables (S : system) (r : nat -> step S) (loop last : nat).

  (** The step of the trace that the path is at. *)
  Fixpoint position (j : nat) : nat :=
    match j with
    | O => 0
    | Datatypes.S i => if position i =? last then loop else 1 + position i
    end.

  Hypothesis inside : loop <= last.

  Lemma position_within j : position j <= last.
  Proof. induction j; cbn; [|destruct (Nat.eqb_spec (position j) last)]; lia. Qed.

  Lemma position_advances j d : position j + d <= last -> position (d + j) = position j + d.
  Proof.
    induction d as [|d IH]; cbn; intros ?; [lia|]. rewrite IH by lia.
    destruct (Nat.eqb_spec (position j + d) last); lia.
  Qed.

  Lemma position_returns i : loop <= i <= last -> infinitely_often (fun j => position j = i).
  Proof.
    intros ? from. pose proof (position_within from).
    set (again := 1 + (last - position from + from)).
    assert (position again = loop).
    { cbn. rewrite position_advances by lia.
      destruct (Nat.eqb_spec (position from + (last - position from)) last); lia. }
    exists (i - loop + again). rewrite position_advances; lia.
  Qed.

  Lemma position_in_loop j : loop <= j -> loop <= position j.
  Proof.
    induction 1 as [|j _ IH].
    - rewrite (plus_n_O loop) at 2. now rewrite position_advances.
    - cbn. destruct (_ =? _); lia.
  Qed.

  (** So a fairness condition is met on the path just if it is met inside the loop. *)
  Theorem lasso : run S r last -> trans S (r last) -> next S (r last) = fst (r loop) ->
    path S (fun j => r (position j)) /\ forall P : step S -> Prop,
    infinitely_often (fun j => P (r (position j))) <-> exists i, loop <= i <= last /\ P (r i).
  Proof.
    intros [? ? moves goes met] goes_on closes. split; [|split].
    - apply path_steps. do 2 (split; [easy|]). intros j. pose proof (position_within j). cbn.
      destruct (Nat.eqb_spec (position j) last) as [->|]; [auto|].
      repeat split; [apply moves | apply goes | apply met]; lia.
    - intros often. destruct (often loop) as (j & ? & ?).
      eauto using position_in_loop, position_within.
    - intros (i & within & ?) from. destruct (position_returns i within from) as (j & ? & <-).
      eauto.
  Qed.
End Lasso.
