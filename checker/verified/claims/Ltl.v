(** LTL with past operators, and its negation normal form. *)
From Kcert Require Import System.

Section Operators.
  Implicit Types (a b : nat -> Prop) (i : nat).

  Definition until a b i := exists j, i <= j /\ b j /\ forall k, i <= k < j -> a k.
  Definition since a b i := exists j, j <= i /\ b j /\ forall k, j < k <= i -> a k.
  Definition before a i := match i with O => False | S j => a j end.
  Definition release a b i := ~ until (fun j => ~ a j) (fun j => ~ b j) i.
  Definition trigger a b i := ~ since (fun j => ~ a j) (fun j => ~ b j) i.
  Definition weakly_before a i := ~ before (fun j => ~ a j) i.

  Lemma until_unfolds a b i : until a b i <-> b i \/ a i /\ until a b (S i).
  Proof.
    split.
    - intros (j & ? & ? & H). destruct (Nat.eq_dec i j) as [->|]; [now left | right].
      split; [apply H; lia|]. exists j. repeat split; auto; intros; try apply H; lia.
    - intros [|(now_a & j & ? & ? & H)]; [exists i | exists j]; repeat split; auto; try lia.
      intros k ?. destruct (Nat.eq_dec i k) as [<-|]; [easy | apply H; lia].
  Qed.

  Lemma since_unfolds a b i : since a b i <-> b i \/ a i /\ before (since a b) i.
  Proof.
    split.
    - intros (j & ? & ? & H). destruct (Nat.eq_dec i j) as [->|]; [now left | right].
      split; [apply H; lia|]. destruct i; [lia|]. exists j.
      repeat split; auto; intros; try apply H; lia.
    - intros [|[now_a earlier]]; [exists i; repeat split; auto; lia|]. destruct i; [easy|].
      destruct earlier as (j & ? & ? & H). exists j. repeat split; auto. intros k ?.
      destruct (Nat.eq_dec (S i) k) as [<-|]; [easy | apply H; lia].
  Qed.

  Lemma release_unfolds a b i : release a b i <-> b i /\ (a i \/ release a b (S i)).
  Proof. unfold release. rewrite (until_unfolds _ _ i). tauto. Qed.

  Lemma trigger_unfolds a b i : trigger a b i <-> b i /\ (a i \/ weakly_before (trigger a b) i).
  Proof. unfold trigger, weakly_before. rewrite (since_unfolds _ _ i). destruct i; cbn; tauto. Qed.

  Lemma until_weaken a b a' b' i :
    (forall j, a j -> a' j) -> (forall j, b j -> b' j) -> until a b i -> until a' b' i.
  Proof. intros ? ? (j & ? & ? & ?). exists j. auto. Qed.

  Lemma since_weaken a b a' b' i :
    (forall j, a j -> a' j) -> (forall j, b j -> b' j) -> since a b i -> since a' b' i.
  Proof. intros ? ? (j & ? & ? & ?). exists j. auto. Qed.

  Lemma release_weaken a b a' b' i :
    (forall j, a j -> a' j) -> (forall j, b j -> b' j) -> release a b i -> release a' b' i.
  Proof. intros ? ? H broken. apply H. revert broken. apply until_weaken; auto. Qed.

  Lemma trigger_weaken a b a' b' i :
    (forall j, a j -> a' j) -> (forall j, b j -> b' j) -> trigger a b i -> trigger a' b' i.
  Proof. intros ? ? H broken. apply H. revert broken. apply since_weaken; auto. Qed.
End Operators.

Section Formulas.
  Context {atom : Type}.

  Inductive formula :=
  | Constant (b : bool) | Atom (a : atom) | Not (a : formula)
  | And (a b : formula) | Or (a b : formula) | Implies (a b : formula) | Iff (a b : formula)
  | Ite (a b c : formula)
  | X (a : formula) | U (a b : formula) | V (a b : formula)
  | Y (a : formula) | Z (a : formula) | S_ (a b : formula) | T (a b : formula).

  Definition F := U (Constant true).
  Definition G := V (Constant false).
  Definition O_ := S_ (Constant true).
  Definition H_ := T (Constant false).

  Inductive normal :=
  | Fixed (b : bool) | Literal (positive : bool) (a : atom)
  | Both (a b : normal) | Either (a b : normal)
  | Next (a : normal) | Until (a b : normal) | Release (a b : normal)
  | Before (a : normal) | WeaklyBefore (a : normal) | Since (a b : normal) | Trigger (a b : normal).

  (** P(f) if [positive], and else N(f). *)
  Fixpoint normal_form (positive : bool) (f : formula) : normal :=
    let P := normal_form true in
    let N := normal_form false in
    let same := normal_form positive in
    match f with
    | Constant b => Fixed (Bool.eqb positive b)
    | Atom a => Literal positive a
    | Not a => normal_form (negb positive) a
    | And a b => (if positive then Both else Either) (same a) (same b)
    | Or a b => (if positive then Either else Both) (same a) (same b)
    | Implies a b => if positive then Either (N a) (P b) else Both (P a) (N b)
    | Iff a b => Either (Both (P a) (same b)) (Both (N a) (normal_form (negb positive) b))
    | Ite a b c => Either (Both (P a) (same b)) (Both (N a) (same c))
    | X a => Next (same a)
    | U a b => (if positive then Until else Release) (same a) (same b)
    | V a b => (if positive then Release else Until) (same a) (same b)
    | Y a => (if positive then Before else WeaklyBefore) (same a)
    | Z a => (if positive then WeaklyBefore else Before) (same a)
    | S_ a b => (if positive then Since else Trigger) (same a) (same b)
    | T a b => (if positive then Trigger else Since) (same a) (same b)
    end.

  (** Whether each atom is true at each step of a path. *)
  Variable word : nat -> atom -> Prop.

  Fixpoint true_at (f : formula) (i : nat) : Prop :=
    match f with
    | Constant b => if b then True else False
    | Atom a => word i a
    | Not a => ~ true_at a i
    | And a b => true_at a i /\ true_at b i
    | Or a b => true_at a i \/ true_at b i
    | Implies a b => true_at a i -> true_at b i
    | Iff a b => true_at a i <-> true_at b i
    | Ite a b c => true_at a i /\ true_at b i \/ ~ true_at a i /\ true_at c i
    | X a => true_at a (S i)
    | U a b => until (true_at a) (true_at b) i
    | V a b => release (true_at a) (true_at b) i
    | Y a => before (true_at a) i
    | Z a => weakly_before (true_at a) i
    | S_ a b => since (true_at a) (true_at b) i
    | T a b => trigger (true_at a) (true_at b) i
    end.

  Section Met.
    (** At which steps a part may put something off to the next. Always, in the usual meaning. *)
    Variable may_wait : normal -> nat -> Prop.

    Fixpoint met (f : normal) (i : nat) : Prop :=
      match f with
      | Fixed b => if b then True else False
      | Literal positive a => if positive then word i a else ~ word i a
      | Both a b => met a i /\ met b i
      | Either a b => met a i \/ met b i
      | Next a => may_wait f i /\ met a (S i)
      | Until a b => until (fun j => met a j /\ may_wait f j) (met b) i
      | Release a b => release (met a) (met b) i
      | Before a => before (met a) i
      | WeaklyBefore a => weakly_before (met a) i
      | Since a b => since (met a) (met b) i
      | Trigger a b => trigger (met a) (met b) i
      end.
  End Met.

  Definition always (_ : normal) (_ : nat) : Prop := True.

  Theorem normal_form_spec f :
    (forall i, met always (normal_form true f) i <-> true_at f i) /\
    (forall i, met always (normal_form false f) i <-> ~ true_at f i).
  Proof.
    induction f; repeat match goal with H : _ /\ _ |- _ => destruct H end.
    1: destruct b; cbn; tauto.
    all: split; intros i; cbn; unfold release, trigger, weakly_before.
    all: try match goal with |- context [before] => destruct i; cbn end.
    all: repeat match goal with H : forall i, met _ _ i <-> _ |- _ => rewrite H end.
    all: try solve [unfold always; tauto].
    all: try match goal with |- _ <-> ~ ~ ?P => transitivity P; [|tauto] end.
    all: try apply not_iff_compat.
    all: split; (apply until_weaken || apply since_weaken); intros j.
    all: repeat match goal with H : forall i, met _ _ i <-> _ |- _ => rewrite H end.
    all: unfold always; tauto.
  Qed.

  Lemma always_eventually a : true_at (G (F (Atom a))) 0 <-> infinitely_often (fun j => word j a).
  Proof.
    cbn. split.
    - intros H i. apply NNPP. intros never. apply H. exists i. repeat split; auto; [lia|].
      intros (j & ? & ? & _). eauto.
    - intros H (i & _ & never & _). destruct (H i) as (j & ? & ?). apply never. now exists j.
  Qed.

  (** * Fairness *)

  Definition recurrent (a : atom) : formula := G (F (Atom a)).

  Definition compassion_formula (pair : atom * atom) : formula :=
    Implies (recurrent (fst pair)) (recurrent (snd pair)).

  Definition conjunction : list formula -> formula := fold_right And (Constant true).

  Lemma conjunction_spec fs i : true_at (conjunction fs) i <-> Forall (fun f => true_at f i) fs.
  Proof. induction fs; cbn; [split; auto | now rewrite Forall_cons_iff, IHfs]. Qed.

  Definition fair (justice : list atom) (compassion : list (atom * atom)) : Prop :=
    let often a := infinitely_often (fun j => word j a) in
    Forall often justice /\ Forall (fun pair => often (fst pair) -> often (snd pair)) compassion.

  Lemma fairness_formulas justice compassion : fair justice compassion <->
    true_at (conjunction (map recurrent justice)) 0 /\
    true_at (conjunction (map compassion_formula compassion)) 0.
  Proof.
    unfold fair. rewrite !conjunction_spec, !Forall_map, !Forall_forall.
    unfold compassion_formula, recurrent. cbn [true_at]. now setoid_rewrite always_eventually.
  Qed.
End Formulas.

Arguments formula : clear implicits.
Arguments normal : clear implicits.
