(** The axioms fresh and choice. *)
From Kcert Require Import Clause Substitute Fresh Quantifiers.
Local Open Scope N_scope.

(** The number of leading universal quantifiers, and what stands under them. *)
Fixpoint matrix (a : node) : nat * node :=
  match head_of a, args a with
  | ForAll, [x] => let (m, b) := matrix x in (S m, b)
  | _, _ => (O, a)
  end.

Lemma matrix_spec (K : family) a : K a -> forall m b, matrix a = (m, b) ->
  K b /\ forall I (M : model I), (forall env, holds M env b) -> forall env, holds M env a.
Proof.
  revert a. refine (member_induction K _ _). intros [n h xs s l f] Ka IH m b H.
  cbn [matrix head_of args] in *. accepted H; auto.
  edestruct IH as [Kb everywhere]; [now left | eassumption |]. split; [easy|].
  intros I M Hb env. cbn. apply is_true_truth. auto.
Qed.

Definition function_of (n : N) (m : nat) (s : sort) : symbol := Symbol (Fresh n) (repeat U m) s.

(** #n(x₁, …, xₘ), as it is written under [depth] more quantifiers. *)
Definition applied (n : N) (m : nat) (s : sort) (depth : N) : template :=
  New (Apply (function_of n m s)) (map (fun i => New (Bound (depth + i)) []) (variables m)).

Lemma applied_over K n m s depth : over K (applied n m s depth).
Proof. constructor. apply Forall_map, Forall_forall. well_made. Qed.

Lemma applied_value {I} (M : model I) env n m s depth :
  denote M env (applied n m s depth) =
  meaning M (function_of n m s) (values_of m (outside depth env)).
Proof. cbn. now rewrite map_map. Qed.

Definition definition (n : N) (a : node) : builder clause :=
  let (m, b) := matrix a in
  match head_of b, args b with
  | Op Equal, [defined; t] =>
      need fresh t <=? n or "the definition holds a fresh symbol that is not older";
      need loose t <=? N.of_nat m or "the definition is not closed";
      let! expected := build (applied n m (sort_of t) 0) in
      need same defined expected or "the left side is not the next fresh symbol on the variables";
      give ⟨a⟩
  | _, _ => refuse "this is no definition"
  end.

Theorem definition_sound (K : family) n a :
  K a -> ensures K (definition n a) (fun K => conservative K n).
Proof.
  intros Ka. unfold definition. destruct (matrix a) as [m b] eqn:E.
  destruct (matrix_spec K a Ka m b E) as [Kb everywhere]. proceed. open_nodes.
  match goal with _ : args b = [?x; ?y] |- _ => rename x into defined, y into t end.
  eapply ensures_then; [apply build_spec, applied_over|]. intros K1 expected G [? value].
  destruct (same defined expected) eqn:equal; proceed. apply (same_spec K1) in equal as <-; auto.
  apply ensures_give. split; [well_made|]. intros I M env.
  destruct (skolem M n (function_of n m (sort_of t)) m (fun env v => v = eval M env t))
    as (M' & agrees & chosen); [easy | | |].
  - intros env1 env2 v close ->. apply (eval_loose K); [easy|]. intros. apply close. lia.
  - intros env1. eexists. split; [|reflexivity]. now apply (eval_has_sort K).
  - exists M'. split; [easy|]. left. apply everywhere. intros env1.
    specialize (value I M' env1). evaluate. rewrite value, applied_value, chosen.
    symmetry. now apply (eval_fresh K M n).
Qed.

Definition choice (n : N) (a : node) : builder clause :=
  let (m, b) := matrix a in
  match head_of b, args b with
  | Op Implies, [premise; conclusion] =>
      match head_of premise, args premise with
      | ThereIs, [body] =>
          need fresh body <=? n or "the choice holds a fresh symbol that is not older";
          need loose body <=? N.succ (N.of_nat m) or "the choice is not closed";
          let! expected := instantiate (applied n m U) body in
          need same conclusion expected or "the conclusion is not about the next fresh symbol";
          give ⟨a⟩
      | _, _ => refuse "this is no choice"
      end
  | _, _ => refuse "this is no choice"
  end.

Lemma choose {I} (K : family) (M : model I) n m body :
  K body -> loose body <= N.succ (N.of_nat m) ->
  exists M', agree n M M' /\ forall env, exists u,
    meaning M' (function_of n m U) (values_of m env) = Individual u /\
    forall v, holds M (bind v env) body -> holds M (bind u env) body.
Proof.
  intros Kbody few. apply (skolem M n _ m (fun env w => exists u, w = Individual u /\
    forall v, holds M (bind v env) body -> holds M (bind u env) body)); [easy | |].
  - intros env env' w close (u & -> & best). exists u. split; [easy|]. intros v.
    assert (unchanged : forall v, eval M (bind v env') body = eval M (bind v env) body).
    { intros v'. apply (eval_loose K); [easy|]. intros i Hi. unfold bind.
      destruct (N.eqb_spec i 0); [easy|]. symmetry. apply close. lia. }
    rewrite !unchanged. apply best.
  - intros env. destruct (classic (exists u, holds M (bind u env) body)) as [[u Hu] | none].
    + exists (Individual u). cbn. eauto.
    + exists (Individual (env 0)). cbn. split; [eauto|]. eexists. split; [easy|].
      intros v Hv. elim none. eauto.
Qed.

Theorem choice_sound (K : family) n a : K a -> ensures K (choice n a) (fun K => conservative K n).
Proof.
  intros Ka. unfold choice. destruct (matrix a) as [m b] eqn:E.
  destruct (matrix_spec K a Ka m b E) as [Kb everywhere]. proceed. open_nodes.
  match goal with _ : args b = [_; ?x], _ : args _ = [?y] |- _ =>
      rename x into conclusion, y into body end.
  eapply ensures_then.
  { apply instantiate_spec; auto using applied_over. intros. now rewrite !applied_value. }
  intros K1 expected G [? value].
  destruct (same conclusion expected) eqn:equal; proceed. apply (same_spec K1) in equal as <-; auto.
  apply ensures_give. split; [well_made|]. intros I M env.
  destruct (choose K M n m body) as (M' & agrees & chosen); auto.
  exists M'. split; [easy|]. left. apply everywhere. intros env1.
  destruct (chosen env1) as (u & Hu & best). evaluate.
  rewrite (value I M' env1 u) by now rewrite applied_value.
  intros [v Hv]. rewrite Forall_one in Hv. rewrite (eval_fresh K M n M') in *; eauto.
Qed.
