(** If the checking function accepts, the hypotheses have no model. The theorem is at the end. *)
From Kcert Require Import Clause Line Context Numbering Equality Step Check.

(** What every line keeps, if the hypotheses have a model. *)
Definition open (K : family) (s : state) : Prop :=
  numbers K (numbered_terms s) /\ Forall (proper K) (branches s) /\ Exists satisfiable (branches s).

Lemma open_grows K K' s : grows K K' -> open K s -> open K' s.
Proof.
  intros G (? & ? & ?). repeat split; eauto using numbers_grows, Forall_impl, proper_grows.
Qed.

Lemma assume_spec {I} (M : model I) env hypotheses : forall (K : family) g,
  Forall K hypotheses -> Forall (fun a => holds M env a) hypotheses -> proper K g ->
  satisfies M env g ->
  ensures K (assume hypotheses g) (fun K g => proper K g /\ satisfies M env g).
Proof.
  induction hypotheses as [|a later IH]; intros K g made hold Hg Hm; [now apply ensures_give|].
  each_item. eapply ensures_then; [apply extend_spec; [easy | well_made]|].
  intros K1 g1 G [? extended].
  apply IH; eauto using grows_all. apply extended; [easy | now left].
Qed.

Lemma start_spec K o : have_a_model (hypotheses o) -> ensures K (start o) open.
Proof.
  intros (I & M & env & hold). eapply ensures_then; [now apply (load_spec _ K [])|].
  intros K1 ns _ Hns. eapply ensures_then; [exact (loaded_nodes _ _ _ _ Hns)|].
  intros K2 xs G2 [made related]. eapply ensures_then.
  { apply (assume_spec M env); try easy. unfold hypotheses in hold. clear - related hold.
    induction related as [|n a ? ? value]; cbn in hold; each_item; constructor;
      [now rewrite value | auto]. }
  intros K3 g G3 [? ?]. apply ensures_give. repeat split; cbn; auto.
  - eapply all_weaken; [apply Hns|]. intros n a []. auto.
  - left. now exists I, M, env.
Qed.

Lemma name_spec K s e : open K s -> over K e -> ensures K (name s e) open.
Proof.
  intros Hs made. eapply ensures_then; [now apply build_spec|]. intros K1 a G [Ka _].
  apply (open_grows _ _ _ G) in Hs as (? & ? & ?). apply ensures_give. repeat split; auto.
  now apply all_set.
Qed.

Lemma perform_spec K s l : open K s -> ensures K (perform s l) open.
Proof.
  intros Hs. eapply ensures_then; [apply resolve_all_spec, Hs|]. intros K1 xs G made.
  apply (open_grows _ _ _ G) in Hs. destruct (branches s) as [|g waiting] eqn:E; proceed.
  1, 3: apply name_spec; [easy | well_made].
  - each_item. apply ensures_lift. unfold like. intros e built. accepted built.
    apply name_spec; [easy | well_made].
  - destruct Hs as (named & fit & some). rewrite E in *. each_item.
    eapply ensures_then; [now apply step_sound|]. intros K2 gs G2 [? kept]. apply ensures_give.
    repeat split; cbn; [eauto using numbers_grows | |].
    + apply Forall_app. eauto using Forall_impl, proper_grows.
    + apply Exists_app. inversion some; auto.
Qed.

Lemma run_spec {text} (parse : text -> result line) proof :
  forall K s, open K s -> ensures K (run parse proof s) (fun _ _ => False).
Proof.
  induction proof as [|first later IH]; intros K s Hs; cbn [run].
  - destruct Hs as (_ & _ & []); apply ensures_refuse.
  - apply ensures_lift. intros l _. eapply ensures_then; [now apply perform_spec | auto].
Qed.

Theorem soundness : forall text (parse : text -> result line) (o : obligation) (proof : list text),
  check parse o proof = Ok tt -> ~ have_a_model (hypotheses o).
Proof.
  unfold check. intros text parse o proof H model. destruct empty_table_lists as [K listed].
  destruct (start o _) as [[s table]|] eqn:started; [|discriminate].
  destruct (run _ _ _ _) as [[]|] eqn:ran; [|discriminate].
  destruct (start_spec K o model _ _ _ listed started) as (K1 & _ & listed1 & Hs).
  now destruct (run_spec parse proof K1 s Hs _ _ _ listed1 ran).
Qed.
