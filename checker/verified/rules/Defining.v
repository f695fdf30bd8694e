(** The axiom def: the clauses that define a connective or an operator. *)
From Kcert Require Import Clause.

Definition ite_clauses (t a b c : template) : list clause :=
  [⟨¬ a, ¬ t, b⟩; ⟨¬ a, t, ¬ b⟩; ⟨a, ¬ t, c⟩; ⟨a, t, ¬ c⟩].

Notation div_of a b := (New (Op Div) ⟨a, b⟩).
Notation mod_of a b := (New (Op Mod) ⟨a, b⟩).
Notation real_of a := (New (Op ToReal) ⟨a⟩).

Definition magnitude (q : Q) : Q := if is_positive q then q else Qopp q.

Definition division_clauses (a b : node) : list clause :=
  match numeral b with
  | Some q =>
      if is_zero q then [] else
      [⟨a ≐ b ⊗ div_of a b ⊕ mod_of a b⟩;
       ⟨constant Int 0%Q ≼ mod_of a b⟩;
       ⟨mod_of a b ≺ constant Int (magnitude q)⟩]
  | None => []
  end.

(** All but those of [and] and [or], which may have many. *)
Definition defining_clauses (t : node) : list clause :=
  match head_of t, args t with
  | Truth true, _ => [⟨t⟩]
  | Truth false, _ => [⟨¬ t⟩]
  | Op Implies, [a; b] => [⟨t, a⟩; ⟨t, ¬ b⟩; ⟨¬ t, ¬ a, b⟩]
  | Op Ite, [a; b; c] =>
      if has Bool t then ite_clauses t a b c else [⟨¬ a, t ≐ b⟩; ⟨a, t ≐ c⟩]
  | Op Equal, [a; b] =>
      if has Bool a && has Bool b then ite_clauses t a b (¬ b)
      else if numeric (sort_of a) && numeric (sort_of b) then [⟨t, a ≺ b, b ≺ a⟩]
      else []
  | Op ToInt, [a] => [⟨real_of t ≼ a⟩; ⟨a ≺ real_of t ⊕ constant Real 1%Q⟩]
  | Op Div, [a; b] | Op Mod, [a; b] => division_clauses a b
  | _, _ => []
  end.

(** The clause [one x] for each of [xs], and then the clause [last]. *)
Fixpoint one_or_last (one : node -> clause) (last : unit -> clause) xs (i : N) : result clause :=
  match xs with
  | [] => must (i =? 0)%N or "the index is out of range"; Ok (last tt)
  | x :: rest => if (i =? 0)%N then Ok (one x) else one_or_last one last rest (N.pred i)
  end.

Definition def (t : node) (i : N) : result clause :=
  match head_of t with
  | Op And => one_or_last (fun a => ⟨¬ t, a⟩) (fun _ => Known t :: negations (args t)) (args t) i
  | Op Or => one_or_last (fun a => ⟨t, ¬ a⟩) (fun _ => ¬ t :: map Known (args t)) (args t) i
  | _ => item (defining_clauses t) i
  end.

Lemma one_or_last_spec (P : clause -> Prop) one last xs : forall i c,
  one_or_last one last xs i = Ok c -> (forall x, In x xs -> P (one x)) -> P (last tt) -> P c.
Proof. induction xs; cbn; intros i c H ? ?; accepted H; eauto. Qed.

Lemma division_by_numeral_sound (K : family) a b :
  K a -> K b -> sort_of a = Int -> Forall (tautology K) (division_clauses a b).
Proof.
  intros Ka Kb Ea. unfold division_clauses, magnitude. destruct (numeral b) as [q|] eqn:E; [|easy].
  destruct (is_zero_spec q) as [|nonzero]; [easy|]. each_clause.
  all: rewrite (numeral_spec M env b q E); cbn [number]; left.
  all: pose proof (euclidean M (number (eval M env a)) _ nonzero).
  - rewrite (eval_number K M env a Ka) at 1 by now rewrite Ea. f_equal. lra.
  - autorewrite with rational. lra.
  - destruct (is_positive_spec q); autorewrite with rational; lra.
Qed.

Lemma defining_sound (K : family) t : K t -> Forall (tautology K) (defining_clauses t).
Proof.
  intros Kt. remember (defining_clauses t) as clauses eqn:H. symmetry in H.
  unfold defining_clauses, ite_clauses in H.
  repeat match type of H with (match ?x with _ => _ end) = _ => destruct x eqn:? end.
  all: subst; try apply Forall_nil; open_nodes.
  all: try (apply division_by_numeral_sound; auto; cbn [signature map] in *; congruence).
  all: each_clause; by_cases; try tauto.
  all: try (rewrite equal_booleans by (now apply (eval_as K)); tauto).
  - now left.
  - now left.
  - match goal with |- eval _ _ ?a = eval _ _ ?b \/ _ =>
      destruct (Rtotal_order (number (eval M env a)) (number (eval M env b))) as [|[E|]]; auto;
      rewrite (eval_number K M env a), E, <- (eval_number K M env b); auto
    end.
  - left. apply floor_bounds.
  - left. autorewrite with rational. rewrite Rplus_0_r. apply floor_bounds.
Qed.

Theorem def_sound (K : family) t i c : K t -> def t i = Ok c -> tautology K c.
Proof.
  unfold def. intros Kt H. pose proof (member_args K t Kt) as Kargs. rewrite Forall_forall in Kargs.
  accepted H; try exact (item_of_all _ _ _ _ H (defining_sound K t Kt)).
  all: open_nodes; apply (one_or_last_spec _ _ _ _ _ _ H); [intros x listed|].
  all: split; [well_made | intros I M env].
  all: try apply (in_map (eval M env)) in listed.
  all: pose proof (true_in_nodes M env (args t)); pose proof (true_in_negations M env (args t)).
  all: evaluate; try tauto; rewrite ?Forall_forall, ?Exists_exists.
  all: destruct (classic (holds M env x)); eauto.
Qed.
