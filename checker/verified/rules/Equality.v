(** The axioms refl, symm, trans and cong. *)
From Kcert Require Import Clause.

Definition refl (a : node) : clause := ⟨a ≐ a⟩.
Definition symm (a b : node) : clause := ⟨¬ (a ≐ b), b ≐ a⟩.
Definition trans (a b c : node) : clause := ⟨¬ (a ≐ b), ¬ (b ≐ c), a ≐ c⟩.

Theorem refl_sound (K : family) a : K a -> tautology K (refl a).
Proof. unfold refl. split; [well_made|]. intros. evaluate. auto. Qed.

Theorem symm_sound (K : family) a b : K a -> K b -> tautology K (symm a b).
Proof.
  unfold symm. split; [well_made|]. intros. evaluate.
  destruct (classic (eval M env a = eval M env b)); auto.
Qed.

Theorem trans_sound (K : family) a b c : K a -> K b -> K c -> tautology K (trans a b c).
Proof.
  unfold trans. split; [well_made|]. intros. evaluate.
  destruct (classic (eval M env a = eval M env b)) as [->|]; tauto.
Qed.

(** The head of [s] on other arguments. *)
Definition like (s : node) (ys : list node) : result template :=
  must same_sorts (map sort_of (args s)) (map sort_of ys) or "the arguments do not fit the head";
  Ok (New (head_of s) (map Known ys)).

Fixpoint differences (xs ys : list node) : result clause :=
  match xs, ys with
  | [], [] => Ok []
  | x :: xs, y :: ys =>
      let? rest := differences xs ys in
      if same x y then Ok rest else
      must closed x && closed y or "a literal is not closed";
      Ok (¬ (x ≐ y) :: rest)
  | _, _ => Refused "the arguments do not fit the head"
  end.

Definition cong (s : node) (ys : list node) : result clause :=
  let? other := like s ys in
  let? premises := differences (args s) ys in
  Ok (premises ++ ⟨s ≐ other⟩).

Lemma differences_spec (K : family) xs : forall ys c,
  differences xs ys = Ok c -> Forall K xs -> Forall K ys ->
  Forall (over K) c /\ forall I (M : model I) env,
    true_in M env c \/ forall env', map (eval M env') xs = map (eval M env') ys.
Proof.
  induction xs as [|x xs IH]; intros [|y ys] c H Kxs Kys; try discriminate; cbn in H.
  { injection H as <-. auto. }
  each_item. destruct (differences xs ys) as [rest|] eqn:E; [|discriminate].
  destruct (IH _ _ E) as [made either]; auto. destruct (same x y) eqn:Exy; accepted H.
  - apply (same_spec K) in Exy as ->; auto. split; [easy|]. intros I M env.
    destruct (either I M env); [auto | right; cbn; congruence].
  - open_nodes. split; [well_made|]. intros I M env. specialize (either I M env). evaluate.
    destruct (classic (eval M env x = eval M env y)), either as [|equal]; auto. right. intros env'.
    rewrite equal, (eval_closed K M x env' env), (eval_closed K M y env' env) by easy. congruence.
Qed.

Theorem cong_sound (K : family) s ys c : K s -> Forall K ys -> cong s ys = Ok c -> tautology K c.
Proof.
  unfold cong, like. intros Ks Kys H. destruct (same_sorts _ _); [|discriminate].
  destruct (differences _ _) as [premises|] eqn:E; [|discriminate]. injection H as <-.
  destruct (differences_spec K _ _ _ E) as [made either]; auto using member_args.
  split; [apply Forall_app; split; well_made|]. intros I M env. apply Exists_app.
  destruct (either I M env) as [|equal]; [auto | right]. evaluate. left.
  rewrite eval_node. f_equal. extensionality env'. now rewrite equal, map_map.
Qed.
