(** CTL over fair paths, in terms of six forms. Only EG and AF speak of fairness. *)
From Kcert Require Import System Ltl.

(** States, and the moves between them. The justice formulas are 0 to [justice_count] - 1. *)
Record structure := Structure {
  place : Type;
  move : Type;
  leads : place -> move -> place -> Prop;
  justice_count : nat;
  justice : nat -> place -> move -> Prop;
}.

Section Forms.
  Variable K : structure.
  Implicit Types (a b : place K -> Prop) (s : place K) (p : nat -> place K).

  Definition fair_path p : Prop := exists moves,
    (forall i, leads K (p i) (moves i) (p (S i))) /\
    forall k, k < justice_count K -> infinitely_often (fun i => justice K k (p i) (moves i)).

  (** E: some fair path from the state satisfies a formula. A is ¬E¬. *)
  Definition on_some_path (formula : (nat -> place K) -> Prop) s : Prop :=
    exists p, p 0 = s /\ fair_path p /\ formula p.

  Definition EX a s : Prop := exists m s', leads K s m s' /\ a s'.

  Inductive EU a b s : Prop :=
  | arrived : b s -> EU a b s
  | on_the_way m s' : a s -> leads K s m s' -> EU a b s' -> EU a b s.

  Definition EG a : place K -> Prop := on_some_path (fun p => forall i, a (p i)).

  Definition AX a s : Prop := ~ EX (fun s => ~ a s) s.
  Definition AV a b s : Prop := ~ EU (fun s => ~ a s) (fun s => ~ b s) s.
  Definition AF a s : Prop := ~ EG (fun s => ~ a s) s.

  Definition fairly a s : Prop := a s /\ EG (fun _ => True) s.

  Definition after {A} (first : A) (rest : nat -> A) (i : nat) : A :=
    match i with O => first | S j => rest j end.

  Lemma fair_after s m p : leads K s m (p 0) -> fair_path p -> fair_path (after s p).
  Proof.
    intros ? (moves & ? & often). exists (after m moves). split; [now intros []; cbn|].
    intros k within i. destruct (often k within i) as (j & ? & ?). exists (S j). auto.
  Qed.

  Lemma fair_tail p : fair_path p -> fair_path (fun i => p (S i)).
  Proof.
    intros (moves & ? & often). exists (fun i => moves (S i)). split; [easy|].
    intros k within i. destruct (often k within (S i)) as ([|j] & ? & ?); [lia|]. exists j.
    auto with arith.
  Qed.

  Lemma fair_start p : fair_path p -> EG (fun _ => True) (p 0).
  Proof. now exists p. Qed.

  Theorem fair_next a s : on_some_path (fun p => a (p 1)) s <-> EX (fairly a) s.
  Proof.
    split.
    - intros (p & <- & fair & ?). pose proof fair as (moves & ? & _). exists (moves 0), (p 1).
      repeat split; auto. exact (fair_start _ (fair_tail p fair)).
    - intros (m & s' & ? & ? & p & <- & ? & _). exists (after s p). eauto using fair_after.
  Qed.

  Theorem fair_until a b s :
    on_some_path (fun p => until (fun i => a (p i)) (fun i => b (p i)) 0) s <-> EU a (fairly b) s.
  Proof.
    split.
    - intros (p & <- & fair & j & _ & reached & meanwhile). revert p fair reached meanwhile.
      induction j as [|j IH]; intros p fair reached meanwhile.
      + apply arrived. split; auto using fair_start.
      + pose proof fair as (moves & ? & _).
        apply on_the_way with (moves 0) (p 1); [apply meanwhile; lia | easy |].
        apply (IH (fun i => p (S i))); [now apply fair_tail | easy | intros; apply meanwhile; lia].
    - induction 1 as [s (? & p & <- & ? & _) | s m s' ? ? _ (p & <- & ? & j & _ & ? & meanwhile)].
      + exists p. repeat split; auto. apply until_unfolds. auto.
      + exists (after s p). repeat split; eauto using fair_after. exists (S j).
        repeat split; [lia | easy |]. intros [|k] ?; [easy | apply meanwhile; lia].
  Qed.

  Lemma release_cases (a b : nat -> Prop) :
    release a b 0 <-> until b (fun i => a i /\ b i) 0 \/ forall i, b i.
  Proof.
    split.
    - intros released. destruct (classic (until b (fun i => a i /\ b i) 0)) as [|never];
        [now left | right].
      intros i. induction i as [i earlier] using lt_wf_ind. apply NNPP. intros fails.
      apply released. exists i. repeat split; [lia | easy |]. intros k [_ ?] ?.
      apply never. exists k. repeat split; auto; [lia|]. intros. apply earlier. lia.
    - intros [(j & _ & [? ?] & meanwhile) | ?] (i & _ & fails & waiting); [|auto].
      destruct (lt_eq_lt_dec i j) as [[| ->]|]; [apply fails, meanwhile; lia | easy |].
      apply (waiting j); [lia | easy].
  Qed.

  Theorem fair_release a b s :
    on_some_path (fun p => release (fun i => a (p i)) (fun i => b (p i)) 0) s <->
    EU b (fairly (fun s => a s /\ b s)) s \/ EG b s.
  Proof.
    rewrite <- fair_until. split.
    - intros (p & ? & ? & [|]%release_cases); [left | right]; now exists p.
    - intros [(p & ? & ? & ?) | (p & ? & ? & ?)]; exists p; rewrite release_cases; auto.
  Qed.
End Forms.
