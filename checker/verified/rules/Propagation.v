(** The rule R: unit propagation. *)
From Kcert Require Import Clause.
Local Open Scope N_scope.

(** A number for the literal [a], or for its negation, in which pairs of [not]s do not show. *)
Fixpoint code (positive : bool) (a : node) : N :=
  match head_of a, args a with
  | Op Not, [x] => code (negb positive) x
  | _, _ => if positive then id a + id a else N.succ (id a + id a)
  end.

(** The codes of the literals that are false. *)
Definition assignment := trie unit.

Definition is_false (falses : assignment) (a : node) : bool :=
  match get (code true a) falses with Some _ => true | None => false end.

(** What is left of a clause without its false literals. *)
Inductive remainder := Conflict | Unit (a : node) | Several.

Fixpoint remaining (falses : assignment) (literals : list node) : remainder :=
  match literals with
  | [] => Conflict
  | a :: rest =>
      if is_false falses a then remaining falses rest
      else if forallb (fun b => is_false falses b || (code true b =? code true a)) rest then Unit a
      else Several
  end.

Section Propagation.
  Variable entry : N -> result (list node).

  Fixpoint propagate (falses : assignment) (hints : list N) : result unit :=
    match hints with
    | [] => Refused "there is no conflict"
    | hint :: later =>
        let? literals := entry hint in
        match remaining falses literals with
        | Conflict => Ok tt
        | Unit a => propagate (set (code false a) tt falses) later
        | Several => Refused "a hint has two literals that are not false"
        end
    end.

  Definition rule_R (literals : list node) (hints : list N) : result unit :=
    propagate (fold_left (fun falses a => set (code true a) tt falses) literals Empty) hints.

  Context {I : Type} (K : family) (M : model I) (env : environment I).

  Definition true_code (n : N) : Prop :=
    exists a, K a /\ (n = 2 * id a /\ holds M env a \/ n = 2 * id a + 1 /\ ~ holds M env a).

  Lemma true_code_atom a (positive : bool) : K a ->
    true_code (if positive then id a + id a else N.succ (id a + id a)) <->
    if positive then holds M env a else ~ holds M env a.
  Proof.
    intros Ka. destruct positive; split.
    1, 3: intros (b & Kb & [[E H] | [E H]]); try lia; rewrite (member_unique K a b); auto; lia.
    - exists a. split; [easy | left]. split; [lia | easy].
    - exists a. split; [easy | right]. split; [lia | easy].
  Qed.

  Lemma code_spec a : K a -> forall positive,
    true_code (code positive a) <-> if positive then holds M env a else ~ holds M env a.
  Proof.
    revert a. refine (member_induction K _ _). intros a Ka IH positive.
    pose proof (true_code_atom a positive Ka) as atom. destruct a as [n h xs s l f].
    destruct h as [| | | | | |[]]; try exact atom. destruct xs as [|x [|]]; try exact atom.
    cbn [code head_of args]. rewrite IH by now left.
    destruct positive; cbn; rewrite is_true_truth; tauto.
  Qed.

  Definition right_about : assignment -> Prop := all (fun n _ => ~ true_code n).

  Lemma is_false_spec falses a :
    right_about falses -> K a -> is_false falses a = true -> ~ holds M env a.
  Proof.
    unfold is_false. intros right Ka H. destruct (get _ _) eqn:E; [|discriminate].
    rewrite <- (code_spec a Ka true). exact (all_get _ _ _ _ right E).
  Qed.

  Lemma remaining_spec falses literals :
    right_about falses -> Forall K literals -> Exists (fun a => holds M env a) literals ->
    match remaining falses literals with
    | Conflict => False
    | Unit a => K a /\ holds M env a
    | Several => True
    end.
  Proof.
    intros right. induction 1 as [|a rest Ka Krest IH]; [now rewrite Exists_nil|].
    rewrite Exists_cons. cbn [remaining]. destruct (is_false falses a) eqn:Ea.
    { apply is_false_spec in Ea; tauto. }
    destruct (forallb _ rest) eqn:others; [|easy].
    intros [|(b & listed & Hb)%Exists_exists]; [easy|]. split; [easy|].
    rewrite forallb_forall in others. rewrite Forall_forall in Krest.
    destruct (orb_prop _ _ (others b listed)) as [false%is_false_spec | equal%N.eqb_eq]; auto;
      [easy|].
    apply (code_spec a Ka true). rewrite <- equal. apply code_spec; auto.
  Qed.

  Hypothesis entries_hold : forall e literals,
    entry e = Ok literals -> Forall K literals /\ Exists (fun a => holds M env a) literals.

  Lemma propagate_spec hints : forall falses, right_about falses -> propagate falses hints <> Ok tt.
  Proof.
    induction hints as [|hint later IH]; cbn; intros falses right; [discriminate|].
    destruct (entry hint) as [literals|] eqn:E; [|discriminate].
    apply entries_hold in E as [made true].
    pose proof (remaining_spec falses literals right made true) as left.
    destruct (remaining falses literals); try easy. apply IH, all_set; [easy|].
    rewrite code_spec; tauto.
  Qed.

  Theorem rule_R_sound literals hints :
    Forall K literals -> rule_R literals hints = Ok tt -> true_in M env (map Known literals).
  Proof.
    intros made H. apply NNPP. intros fails. revert H. apply propagate_spec.
    assert (start : right_about Empty) by apply all_empty. revert start. generalize (@Empty unit).
    induction made as [|a rest Ka _ IH]; intros falses right; [easy|]. cbn [fold_left]. apply IH.
    - contradict fails. now right.
    - apply all_set; [easy|]. rewrite code_spec by easy. contradict fails. now left.
  Qed.
End Propagation.
