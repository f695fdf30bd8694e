(** What a rule must show of the clauses that it gives, and the tactics with which it does. *)
From Kcert Require Export Template Rational Fold.

Definition clause := list template.

Definition true_in {I} (M : model I) env (c : clause) : Prop :=
  Exists (fun e => is_true (denote M env e)) c.

(** The clause holds in every model. *)
Definition tautology (K : family) (c : clause) : Prop :=
  Forall (over K) c /\ forall I (M : model I) env, true_in M env c.

(** Every model can be made one of the clause, by a change to the fresh symbols from #n up. *)
Definition conservative (K : family) (n : N) (c : clause) : Prop :=
  Forall (over K) c /\ forall I (M : model I) env, exists M', agree n M M' /\ true_in M' env c.

(** Wherever the formula [a] holds, so does one of the cases. *)
Definition covers (K : family) (a : node) (cases : list template) : Prop :=
  Forall (over K) cases /\ forall I (M : model I) env, holds M env a -> true_in M env cases.

Definition implies (K : family) (a : node) (e : template) : Prop :=
  over K e /\ forall I (M : model I) env, holds M env a -> is_true (denote M env e).

Lemma tautology_conservative K n c : tautology K c -> conservative K n c.
Proof. intros [? ?]. split; eauto using agree_refl. Qed.

Definition has (s : sort) (a : node) : bool := if same_sort (sort_of a) s then true else false.

Lemma has_spec s a : has s a = true -> sort_of a = s.
Proof. unfold has. now destruct (same_sort _ _). Qed.

Lemma true_in_nodes {I} (M : model I) env xs :
  true_in M env (map Known xs) <-> Exists is_true (map (eval M env) xs).
Proof. unfold true_in. now rewrite !Exists_map. Qed.

Lemma true_in_negations {I} (M : model I) env xs :
  true_in M env (negations xs) <-> ~ Forall is_true (map (eval M env) xs).
Proof.
  unfold true_in. induction xs; cbn [negations map].
  - rewrite Exists_nil. split; [easy | auto].
  - rewrite Exists_cons, Forall_cons_iff. cbn. rewrite is_true_truth. unfold negations in *. tauto.
Qed.

Lemma opened (K : family) a h xs : K a -> head_of a = h -> args a = xs ->
  Forall K xs /\ signature h (map sort_of xs) = (map sort_of xs, sort_of a) /\
  forall I (M : model I) env, eval M env a = apply M h env (fun env => map (eval M env) xs).
Proof. intros Ka <- <-. repeat split; eauto using member_args, member_signature, eval_node. Qed.

(** For each node whose head is known: its arguments are nodes, their sorts fit, and its value. *)
Ltac open_nodes :=
  repeat match goal with
  | Ka : member ?K ?a, Eh : head_of ?a = _ |- _ =>
      let facts := fresh in
      match goal with
      | Ea : args a = _ |- _ => pose proof (opened K a _ _ Ka Eh Ea) as facts
      | _ => pose proof (opened K a _ _ Ka Eh eq_refl) as facts
      end;
      clear Eh; destruct facts as (? & ? & ?); each_item
  | H : has _ _ = true |- _ => apply has_spec in H
  | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
  end.

(** Proves that a template is over the nodes. *)
Ltac well_made := repeat constructor; auto using over_nodes, over_negations.

(** Leaves a statement about the values of the arguments, with no term in it. *)
Ltac evaluate :=
  unfold true_in in *; rewrite ?Exists_cons, ?Exists_nil; cbn [denote apply map];
  repeat match goal with
  | H : forall I (M : model I) env, eval M env ?a = _ |- context [eval _ _ ?a] => rewrite !H
  | _ => progress cbn [apply map operate number fold_right element]
  end;
  repeat rewrite is_true_truth.

(** Turns a list of tautologies into one such statement for each. *)
Ltac each_clause :=
  repeat apply Forall_cons; try apply Forall_nil;
  (split; [well_made | let I := fresh "I" in let M := fresh "M" in let env := fresh "env" in
                       intros I M env; evaluate]).
