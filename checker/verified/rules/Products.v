(** The axioms of products. *)
From Kcert Require Import Clause Sums Expansions Defining.

(** Whether a comparison is strict, and its two sides. *)
Definition comparison (p : node) : result (bool * node * node) :=
  match head_of p, args p with
  | Op Less, [a; b] => Ok (true, a, b)
  | Op AtMost, [a; b] => Ok (false, a, b)
  | _, _ => Refused "the term is no comparison"
  end.

Notation zero_like a := (constant (sort_of a) 0%Q).

Definition mul (p q : node) : result clause :=
  let? (strict_p, a, b) := comparison p in
  let? (strict_q, c, d) := comparison q in
  let product := (b ⊖ a) ⊗ (d ⊖ c) in
  Ok ⟨¬ p, ¬ q, if strict_p && strict_q then zero_like a ≺ product else zero_like a ≼ product⟩.

Lemma comparison_spec (K : family) p strict a b : K p -> comparison p = Ok (strict, a, b) ->
  K a /\ K b /\ forall I (M : model I) env, holds M env p ->
  (if strict then Rlt else Rle) (number (eval M env a)) (number (eval M env b)).
Proof.
  unfold comparison. intros Kp H.
  accepted H; open_nodes; repeat split; auto; intros I M env; now evaluate.
Qed.

Theorem mul_sound (K : family) p q c : K p -> K q -> mul p q = Ok c -> tautology K c.
Proof.
  unfold mul. intros Kp Kq H.
  destruct (comparison p) as [[[strict_p a] b]|] eqn:Ep; [|discriminate].
  destruct (comparison q) as [[[strict_q a'] b']|] eqn:Eq; [|discriminate]. injection H as <-.
  apply (comparison_spec K) in Ep as (? & ? & Hp), Eq as (? & ? & Hq); auto.
  destruct strict_p, strict_q; cbn [andb]; each_clause; rewrite Q2R_integer.
  all: destruct (classic (holds M env p)) as [?%Hp|], (classic (holds M env q)) as [?%Hq|]; auto.
  all: right; right; left; nra.
Qed.

Definition poly (a b : node) (indeterminates : list node) : result clause :=
  must numeric (sort_of a) && numeric (sort_of b) or "the terms are not numbers";
  let? sum := collect (polynomial indeterminates) (difference a b) in
  match sum with [] => Ok ⟨a ≐ b⟩ | _ => Refused "the polynomials differ" end.

Theorem poly_sound (K : family) a b xs c : K a -> K b -> poly a b xs = Ok c -> tautology K c.
Proof.
  unfold poly. intros Ka Kb H. destruct (collect _ _) eqn:E; accepted H. open_nodes. each_clause.
  eapply (collect_spec K M env _ (polynomial_spec K M env xs)) in E as [_ E];
    [|now apply difference_spec].
  left. rewrite (eval_number K M env a), (eval_number K M env b) by easy. f_equal. cbn in E. lra.
Qed.

Definition whole_division_clauses (a b : node) : list clause :=
  let zero := constant Int 0%Q in
  [⟨b ≐ zero, a ≐ b ⊗ div_of a b ⊕ mod_of a b⟩;
   ⟨b ≐ zero, zero ≼ mod_of a b⟩;
   ⟨b ≼ zero, mod_of a b ≺ b⟩;
   ⟨zero ≼ b, mod_of a b ≺ New (Op Minus) ⟨b⟩⟩].

Definition division (t : node) (i : N) : result clause :=
  match head_of t, args t with
  | Op Divide, [a; b] => item [⟨b ≐ constant Real 0%Q, a ≐ b ⊗ t⟩] i
  | Op Div, [a; b] | Op Mod, [a; b] => item (whole_division_clauses a b) i
  | _, _ => Refused "the term is no division"
  end.

Lemma whole_division_sound (K : family) a b :
  K a -> K b -> sort_of a = Int -> sort_of b = Int ->
  Forall (tautology K) (whole_division_clauses a b).
Proof.
  intros Ka Kb Ea Eb. unfold whole_division_clauses. each_clause; rewrite Q2R_integer.
  all: destruct (eval_as K M Int env a Ka Ea) as [x ->], (eval_as K M Int env b Kb Eb) as [y ->].
  all: cbn [number]; destruct (Req_dec (IZR y) 0) as [->|nonzero]; [left; (easy || lra)|].
  all: pose proof (euclidean M (IZR x) _ nonzero); try lra.
  right. left. f_equal. lra.
Qed.

Theorem division_sound (K : family) t i c : K t -> division t i = Ok c -> tautology K c.
Proof.
  unfold division. intros Kt H. accepted H; open_nodes; apply (item_of_all _ _ _ _ H).
  all: match goal with E : signature _ _ = _ |- _ => injection E as Ea Eb _ end.
  2, 3: now apply whole_division_sound.
  each_clause. rewrite Q2R_integer.
  match goal with |- eval _ _ ?b = _ \/ eval _ _ ?a = _ \/ _ =>
    destruct (eval_as K M Real env a) as [x ->]; auto;
    destruct (eval_as K M Real env b) as [y ->]; auto
  end.
  cbn [number]. destruct (Req_dec y 0) as [->|nonzero]; [now left | right; left].
  rewrite divide_nonzero by easy. f_equal. now field.
Qed.
