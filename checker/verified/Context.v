(** The context of a branch: its entries. *)
From Kcert Require Import Clause.
Local Open Scope N_scope.

Record context := Context { size : N; entries : trie (list node) }.

Definition empty_context : context := Context 0 Empty.

Definition entry (g : context) (e : N) : result (list node) :=
  match get e (entries g) with
  | Some literals => Ok literals
  | None => Refused "there is no such entry"
  end.

Definition formula (g : context) (e : N) : result node :=
  let? literals := entry g e in
  match literals with [a] => Ok a | _ => Refused "the entry does not have exactly one literal" end.

Definition extend (g : context) (c : clause) : builder context :=
  let! literals := each build c in
  let n := size g in
  let next := N.succ n in
  need forallb (has Bool) literals or "a literal is no formula";
  need forallb closed literals or "a literal is not closed";
  need forallb (fun a => fresh a <=? next) literals or "a literal holds a fresh symbol too early";
  give (Context next (set n literals (entries g))).

Definition proper (K : family) (g : context) : Prop :=
  all (fun _ => Forall (fun a => K a /\ fresh a <= size g)) (entries g).

Definition satisfies {I} (M : model I) env (g : context) : Prop :=
  all (fun _ => Exists (fun a => holds M env a)) (entries g).

Lemma proper_grows K K' g : grows K K' -> proper K g -> proper K' g.
Proof.
  intros G H. eapply all_weaken; [exact H|]. intros n literals. apply Forall_impl. intros a [].
  auto.
Qed.

Lemma entry_spec K g e literals : proper K g -> entry g e = Ok literals ->
  Forall (fun a => K a /\ fresh a <= size g) literals /\
  forall I (M : model I) env, satisfies M env g -> Exists (fun a => holds M env a) literals.
Proof.
  unfold entry. intros Hg H. destruct (get _ _) eqn:E; accepted H.
  split; [|intros I M env Hm]; [exact (all_get _ _ _ _ Hg E) | exact (all_get _ _ _ _ Hm E)].
Qed.

Lemma formula_spec K g e a : proper K g -> formula g e = Ok a ->
  K a /\ fresh a <= size g /\ forall I (M : model I) env, satisfies M env g -> holds M env a.
Proof.
  unfold formula. intros Hg H. destruct (entry g e) eqn:E; accepted H.
  apply (entry_spec K) in E as [made holds]; [|easy]. each_item. repeat split; try easy.
  intros I M env Hm%holds. now rewrite Exists_cons, Exists_nil in Hm; destruct Hm.
Qed.

(** No entry speaks of the fresh symbols from the context's size up. *)
Lemma satisfies_agree {I} K (M M' : model I) env g :
  proper K g -> agree (size g) M M' -> satisfies M env g -> satisfies M' env g.
Proof.
  intros Hg agrees Hm. eapply all_weaken; [exact (all_both _ _ _ Hg Hm)|]. cbn.
  intros _ literals [made (a & listed & Ha)%Exists_exists]. apply Exists_exists. exists a.
  rewrite Forall_forall in made. destruct (made a listed). now rewrite (eval_fresh K M (size g) M').
Qed.

Definition extends (g : context) (c : clause) (g' : context) : Prop :=
  forall I (M : model I) env, satisfies M env g -> true_in M env c -> satisfies M env g'.

Theorem extend_spec K g c : proper K g -> Forall (over K) c ->
  ensures K (extend g c) (fun K g' => proper K g' /\ extends g c g').
Proof.
  intros Hg made. rewrite Forall_forall in made. eapply ensures_then.
  { apply (ensures_each build (fun K => K) built); eauto using build_spec, over_grows. }
  intros K1 literals G [Kliterals related]. cbv zeta.
  destruct (forallb (fun _ => _ <=? _) _) eqn:older; proceed.
  apply ensures_give. split.
  - apply all_set; cbn [size].
    + eapply all_weaken; [exact Hg|]. intros n others. apply Forall_impl. intros a [].
      split; [auto | lia].
    + rewrite forallb_forall in older. rewrite Forall_forall in *. split; [|apply N.leb_le]; auto.
  - intros I M env Hm Hc. apply all_set; [easy|]. clear - related Hc.
    induction related as [|e a ? ? value]; inversion_clear Hc; [left; now rewrite value | auto].
Qed.
