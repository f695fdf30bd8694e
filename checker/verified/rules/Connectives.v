(** The rules A, B, N, S and X. *)
From Kcert Require Import Clause.

Definition rule_A (a : node) (i : N) : result template :=
  match head_of a, args a with
  | Op And, xs => let? x := item xs i in Ok (Known x)
  | Op Equal, [x; y] => item ⟨x ⇒ y, y ⇒ x⟩ i
  | Op Not, [b] =>
      match head_of b, args b with
      | Op Or, xs => let? x := item xs i in Ok (¬ x)
      | Op Implies, [x; y] => item ⟨x, ¬ y⟩ i
      | _, _ => Refused "the entry is no conjunction"
      end
  | _, _ => Refused "the entry is no conjunction"
  end.

Theorem rule_A_sound (K : family) a i e : K a -> rule_A a i = Ok e -> implies K a e.
Proof.
  unfold rule_A. intros Ka H. accepted H; open_nodes.
  all: try (apply (item_of_all _ _ _ _ H); repeat apply Forall_cons; try apply Forall_nil).
  all: split; [well_made; eapply item_of_all; eassumption | intros I M env; evaluate].
  all: try match goal with H : item _ _ = Ok _ |- _ =>
      apply item_in, (in_map (eval M env)) in H end.
  all: rewrite ?Exists_exists, ?Forall_forall; try tauto; try congruence; eauto.
Qed.

Definition rule_B (a : node) : result (list template) :=
  match head_of a, args a with
  | Op Or, xs => Ok (map Known xs)
  | Op Implies, [x; y] => Ok ⟨¬ x, y⟩
  | Op Not, [b] =>
      match head_of b, args b with
      | Op And, xs => Ok (negations xs)
      | Op Equal, [x; y] =>
          must has Bool x && has Bool y or "the entry is no disjunction";
          Ok ⟨¬ (x ⇒ y), ¬ (y ⇒ x)⟩
      | _, _ => Refused "the entry is no disjunction"
      end
  | _, _ => Refused "the entry is no disjunction"
  end.

Theorem rule_B_sound (K : family) a cases : K a -> rule_B a = Ok cases -> covers K a cases.
Proof.
  unfold rule_B. intros Ka H. accepted H; open_nodes; (split; [well_made | intros I M env]).
  all: rewrite ?true_in_nodes, ?true_in_negations; evaluate; try tauto.
  rewrite equal_booleans by now apply (eval_as K). tauto.
Qed.

Definition rule_N (a : node) : result template :=
  match head_of a, args a with
  | Op Not, [b] =>
      match head_of b, args b with
      | Op Not, [x] => Ok (Known x)
      | _, _ => Refused "the entry is no double negation"
      end
  | _, _ => Refused "the entry is no double negation"
  end.

Theorem rule_N_sound (K : family) a e : K a -> rule_N a = Ok e -> implies K a e.
Proof.
  unfold rule_N. intros Ka H. accepted H. open_nodes. split; [well_made|]. intros I M env.
  evaluate. tauto.
Qed.

Definition rule_S (a : node) : list template := ⟨¬ a, a⟩.

Theorem rule_S_sound (K : family) a : K a -> tautology K (rule_S a).
Proof. intros Ka. unfold rule_S. split; [well_made|]. intros I M env. evaluate. tauto. Qed.

Definition rule_X (a b : node) : bool :=
  match head_of a, args a with Op Not, [x] => same x b | _, _ => false end.

Theorem rule_X_sound (K : family) a b : K a -> K b -> rule_X a b = true ->
  forall I (M : model I) env, holds M env a -> ~ holds M env b.
Proof.
  unfold rule_X. intros Ka Kb H I M env. accepted H. open_nodes.
  apply (same_spec K) in H as ->; auto. now evaluate.
Qed.
