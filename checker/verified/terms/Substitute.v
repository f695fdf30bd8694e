(** φ[t]: the body of a quantifier, with a term for its variable. *)
From Kcert Require Import Template Fold.
Local Open Scope N_scope.

(** The environment outside [depth] quantifiers. *)
Definition outside {I} (depth : N) (env : environment I) : environment I :=
  fun i => env (depth + i).

Definition insert {I} (depth : N) (u : I) (env : environment I) : environment I :=
  fun i => if i <? depth then env i else if i =? depth then u else env (N.pred i).

Local Ltac compare_indices :=
  extensionality i; unfold insert, outside, bind;
  repeat match goal with
  | |- context [?a <? ?b] => destruct (N.ltb_spec a b)
  | |- context [?a =? ?b] => destruct (N.eqb_spec a b)
  end; try reflexivity; try (f_equal; lia); lia.

Lemma outside_bind {I} depth (u : I) env : outside (depth + 1) (bind u env) = outside depth env.
Proof. compare_indices. Qed.

Lemma bind_outside {I} depth (env : environment I) :
  bind (env depth) (outside (depth + 1) env) = outside depth env.
Proof. compare_indices. Qed.

Lemma insert_bind {I} depth (u v : I) env :
  insert (depth + 1) u (bind v env) = bind v (insert depth u env).
Proof. compare_indices. Qed.

Lemma insert_first {I} (u : I) env : insert 0 u env = bind u env.
Proof. compare_indices. Qed.

Section Substitution.
  (** The term t, as it is written under a number of quantifiers. *)
  Variable replacement : N -> template.

  (** For the id of a node: what it became, at each depth where it was met. *)
  Definition memo := trie (list (N * node)).

  Definition recalled (seen : memo) (a : node) : list (N * node) :=
    match get (id a) seen with Some results => results | None => [] end.

  Section InArguments.
    Variable substitute : node -> memo -> builder (node * memo).

    Fixpoint in_arguments (xs : list node) (seen : memo) : builder (list node * memo) :=
      match xs with
      | [] => give ([], seen)
      | x :: rest =>
          let! (y, seen) := substitute x seen in
          let! (ys, seen) := in_arguments rest seen in
          give (y :: ys, seen)
      end.
  End InArguments.

  Definition for_variable (depth i : N) : template :=
    if i =? depth then replacement depth else New (Bound (N.pred i)) [].

  Definition variable (h : head) : option N := match h with Bound i => Some i | _ => None end.

  Fixpoint substitute (depth : N) (a : node) (seen : memo) : builder (node * memo) :=
    if loose a <=? depth then give (a, seen) else
    match variable (head_of a), List.find (fun r => fst r =? depth) (recalled seen a) with
    | Some i, _ => let! b := build (for_variable depth i) in give (b, seen)
    | None, Some (_, b) => give (b, seen)
    | None, None =>
        let inner := if binds (head_of a) then depth + 1 else depth in
        let! (ys, seen) := in_arguments (substitute inner) (args a) seen in
        let! b := make_folded (head_of a) ys in
        give (b, set (id a) ((depth, b) :: recalled seen a) seen)
    end.

  Definition instantiate (body : node) : builder node :=
    let! (b, _) := substitute 0 body Empty in give b.

  (** * What the result means *)

  Variable K0 : family.
  Hypothesis replacement_over : forall depth, over K0 (replacement depth).
  Hypothesis replacement_lifted : forall I (M : model I) depth env,
    denote M env (replacement depth) = denote M (outside depth env) (replacement 0).

  Definition instance (depth : N) (a b : node) : Prop :=
    forall I (M : model I) env u, denote M (outside depth env) (replacement 0) = Individual u ->
    eval M env b = eval M (insert depth u env) a.

  Definition right_for (K : family) (a : node) (r : N * node) : Prop :=
    K (snd r) /\ instance (fst r) a (snd r).

  Definition remembers (K : family) (seen : memo) : Prop :=
    all (fun n results => exists a, K a /\ id a = n /\ Forall (right_for K a) results) seen.

  Lemma remembers_grows K K' seen : grows K K' -> remembers K seen -> remembers K' seen.
  Proof.
    intros G H. eapply all_weaken; [exact H|]. intros n results (a & Ka & Ea & right).
    exists a. repeat split; auto. eapply Forall_impl; [|exact right]. intros r []. split; auto.
  Qed.

  Lemma recalled_right K seen a :
    remembers K seen -> K a -> Forall (right_for K a) (recalled seen a).
  Proof.
    intros H Ka. unfold recalled. destruct (get _ _) eqn:E; [|constructor].
    destruct (all_get _ _ _ _ H E) as (a' & Ka' & Ea & right).
    now rewrite <- (member_unique K a' a).
  Qed.

  Lemma instance_unchanged (K : family) depth a : K a -> loose a <= depth -> instance depth a a.
  Proof.
    intros Ka below I M env u _. apply (eval_loose K); [easy|]. intros i Hi. unfold insert.
    destruct (N.ltb_spec i depth); [easy | lia].
  Qed.

  Lemma instance_variable (K : family) depth a i b :
    K a -> head_of a = Bound i -> depth < loose a -> built (for_variable depth i) b ->
    instance depth a b.
  Proof.
    intros Ka Ehead free Hb I M env u Hu.
    rewrite (loose_described a (member_described K a Ka)), Ehead in free. cbn [loose_on] in free.
    rewrite Hb, eval_node, Ehead. unfold for_variable, insert. cbn [apply].
    destruct (N.ltb_spec i depth); [lia|].
    destruct (i =? depth); [now rewrite replacement_lifted | reflexivity].
  Qed.

  Lemma instance_compound depth a ys b :
    variable (head_of a) = None ->
    Forall2 (instance (if binds (head_of a) then depth + 1 else depth)) (args a) ys ->
    (forall I (M : model I) env,
      eval M env b = apply M (head_of a) env (fun env => map (eval M env) ys)) ->
    instance depth a b.
  Proof.
    intros compound related Hb I M env u Hu. rewrite Hb, eval_node. clear Hb.
    apply apply_congruent; [intros i E; now rewrite E in compound|].
    destruct (binds (head_of a)).
    - intros v. rewrite <- insert_bind. rewrite <- (outside_bind depth v) in Hu.
      induction related; cbn; f_equal; auto.
    - induction related; cbn; f_equal; auto.
  Qed.

  Definition substitutes (f : node -> memo -> builder (node * memo)) (depth : N) (a : node) :
    Prop :=
    forall (K : family) seen, grows K0 K -> K a -> remembers K seen ->
    ensures K (f a seen) (fun K '(b, seen) => K b /\ remembers K seen /\ instance depth a b).

  Lemma in_arguments_spec f depth xs : Forall (substitutes f depth) xs ->
    forall (K : family) seen, grows K0 K -> Forall K xs -> remembers K seen ->
    ensures K (in_arguments f xs seen)
      (fun K '(ys, seen) => Forall K ys /\ remembers K seen /\ Forall2 (instance depth) xs ys).
  Proof.
    induction 1 as [|x rest first _ IH]; intros K seen G Kxs Hseen; cbn [in_arguments].
    - now apply ensures_give.
    - each_item. eapply ensures_then; [now apply first|]. intros K1 [y seen1] G1 (? & ? & ?).
      eapply ensures_then; [apply IH; eauto using grows_trans, grows_all|].
      intros K2 [ys seen2] G2 (? & ? & ?). apply ensures_give. auto.
  Qed.

  Lemma substitute_spec a : forall depth, substitutes (substitute depth) depth a.
  Proof.
    induction a as [a IH] using node_induction. intros depth K seen G Ka Hseen.
    pose proof (instance_variable K depth a) as on_variable.
    pose proof (instance_compound depth a) as on_compound.
    pose proof (recalled_right K seen a Hseen Ka) as right.
    pose proof (member_args K a Ka) as Kargs.
    destruct a as [n h xs s l f]. cbn [substitute loose head_of args id] in *.
    destruct (N.leb_spec l depth); [apply ensures_give; eauto using instance_unchanged|].
    destruct (variable h) as [i|] eqn:Eh; [|destruct (List.find _ _) as [[d b]|] eqn:found].
    - eapply ensures_then.
      { apply build_spec. unfold for_variable.
        destruct (i =? depth); [eauto using over_grows | now constructor]. }
      intros K1 b G1 [Kb Hb]. apply ensures_give. unfold variable in Eh. accepted Eh.
      eauto using remembers_grows.
    - apply find_some in found as [listed <-%N.eqb_eq]. rewrite Forall_forall in right.
      destruct (right _ listed). now apply ensures_give.
    - eapply ensures_then.
      { apply in_arguments_spec; auto. eapply Forall_impl; [|exact IH]. cbn. auto. }
      intros K1 [ys seen1] G1 (Kys & Hseen1 & related).
      eapply ensures_then; [now apply make_folded_spec|]. intros K2 b G2 [Kb Hb].
      apply (remembers_grows _ _ _ G2) in Hseen1.
      apply ensures_give. repeat split; eauto. apply all_set; [easy|].
      exists (Node n h xs s l f). repeat split; auto.
      constructor; [split; eauto | auto using recalled_right].
  Qed.

  Theorem instantiate_spec body : K0 body ->
    ensures K0 (instantiate body) (fun K b => K b /\
      forall I (M : model I) env u, denote M env (replacement 0) = Individual u ->
      eval M env b = eval M (bind u env) body).
  Proof.
    intros Kbody. eapply ensures_then; [apply substitute_spec; [easy | easy | apply all_empty]|].
    intros K [b seen] _ (Kb & _ & Hb). apply ensures_give. split; [easy|].
    intros I M env u Hu. rewrite <- insert_first. now apply Hb.
  Qed.
End Substitution.
