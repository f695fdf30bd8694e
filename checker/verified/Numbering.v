(** The numbers by which a proof names terms: those of the hypotheses, then those of [t] lines. *)
From Kcert Require Import Clause.
Local Open Scope N_scope.

Record numbering := Numbering { last : N; nodes : trie node }.

Definition number_next (ns : numbering) (a : node) : numbering :=
  let n := N.succ (last ns) in Numbering n (set n a (nodes ns)).

Definition node_at (ns : numbering) (n : N) : builder node :=
  match get n (nodes ns) with Some a => give a | None => refuse "there is no such term" end.

Definition resolve (ns : numbering) (reference : Z) : builder node :=
  if (0 <? reference)%Z then node_at ns (Z.abs_N reference)
  else let! a := node_at ns (Z.abs_N reference) in make (Op Not) [a].

Definition numbers (K : family) (ns : numbering) : Prop := all (fun _ => K) (nodes ns).

Lemma numbers_grows K K' ns : grows K K' -> numbers K ns -> numbers K' ns.
Proof. intros G H. eapply all_weaken; [exact H | auto]. Qed.

Lemma node_at_spec K (P : N -> node -> Prop) ns n :
  all P (nodes ns) -> ensures K (node_at ns n) (fun _ => P n).
Proof.
  intros H. unfold node_at. destruct (get _ _) eqn:E; proceed. apply ensures_give.
  exact (all_get _ _ _ _ H E).
Qed.

Lemma resolve_all_spec K ns references :
  numbers K ns -> ensures K (each (resolve ns) references) (fun K => Forall K).
Proof.
  intros H. apply ensures_weaken with
    (fun (K : family) xs => Forall K xs /\ Forall2 (fun _ _ => True) references xs); [|easy].
  apply (ensures_each _ (fun K => K) (fun _ _ => True)); [auto|].
  intros K1 reference G _. unfold resolve. destruct (_ <? _)%Z.
  - eapply ensures_weaken; [exact (node_at_spec K1 _ ns _ H) | auto].
  - eapply ensures_then; [exact (node_at_spec K1 _ ns _ H)|]. intros K2 a G2 Ka.
    eapply ensures_weaken; [apply ensures_make; cbn in Ka; auto | now intros ? ? _ []].
Qed.

(** * The subterms of the hypotheses *)

Fixpoint load (subterms : list (head * list N)) (ns : numbering) : builder numbering :=
  match subterms with
  | [] => give ns
  | (h, arguments) :: later =>
      let! xs := each (node_at ns) arguments in
      let! a := make_folded h xs in
      load later (number_next ns a)
  end.

Definition stands_for (t : term) (a : node) : Prop :=
  forall I (M : model I) env, eval M env a = value_of M env t.

Definition loaded (K : family) (terms : list term) (ns : numbering) : Prop :=
  N.to_nat (last ns) = length terms /\
  all (fun n a => K a /\ 1 <= n <= last ns /\ stands_for (numbered terms n) a) (nodes ns).

Lemma loaded_nodes K terms ns references : loaded K terms ns ->
  ensures K (each (node_at ns) references)
    (fun K xs => Forall K xs /\ Forall2 (fun n => stands_for (numbered terms n)) references xs).
Proof.
  intros [_ H]. apply (ensures_each _ (fun K => K)); [auto|]. intros K1 n G _.
  eapply ensures_weaken; [exact (node_at_spec K1 _ ns _ H)|]. intros K2 a G2 (? & _ & ?). auto.
Qed.

Theorem load_spec subterms : forall K terms ns, loaded K terms ns ->
  ensures K (load subterms ns) (fun K => loaded K (fold_left append_subterm subterms terms)).
Proof.
  induction subterms as [|[h arguments] later IH]; intros K terms ns H; cbn [load fold_left].
  { now apply ensures_give. }
  eapply ensures_then; [exact (loaded_nodes _ _ _ _ H)|]. intros K1 xs G1 [Kxs related].
  eapply ensures_then; [now apply make_folded_spec|]. intros K2 a G2 [Ka value].
  destruct H as [count earlier]. apply IH. unfold append_subterm, loaded, numbered at 2.
  cbn [number_next last nodes].
  split; [rewrite app_length; cbn; lia|]. apply all_set.
  - eapply all_weaken; [exact earlier|]. intros n b (? & ? & ?). rewrite app_nth1 by lia.
    repeat split; auto; lia.
  - replace (N.to_nat (N.succ (last ns)) - 1)%nat with (length terms) by lia. rewrite nth_middle.
    repeat split; auto; try lia. intros I M env. rewrite value. cbn. f_equal. extensionality env'.
    clear - related. induction related; cbn; f_equal; auto.
Qed.
