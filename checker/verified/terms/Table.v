(** The table of nodes, which gives equal terms one id. *)
From Kcert Require Import Values Map Sorts Node.
Local Open Scope N_scope.

Definition same_head (a b : head) : {a = b} + {a <> b}.
Proof.
  decide equality; try apply N.eq_dec; try apply same_sort.
  - apply bool_dec.
  - decide equality; [apply Pos.eq_dec | apply Z.eq_dec].
  - decide equality; [apply same_sort | apply same_sorts | decide equality; apply N.eq_dec].
  - decide equality.
Defined.

Fixpoint same_args (xs ys : list node) : bool :=
  match xs, ys with
  | [], [] => true
  | x :: xs, y :: ys => same x y && same_args xs ys
  | _, _ => false
  end.

Lemma same_args_spec (K : family) xs :
  forall ys, same_args xs ys = true -> Forall K xs -> Forall K ys -> xs = ys.
Proof.
  induction xs; intros [|y ys] H Kxs Kys; try easy. apply andb_prop in H as [first rest].
  each_item. f_equal; eauto using same_spec.
Qed.

Definition buckets : N := 1073741789.
Definition multiplier : N := 16777619.
Definition mix (h n : N) : N := (h * multiplier + n) mod buckets.

Definition hash (h : head) (xs : list node) : N :=
  let seed :=
    match h with
    | Numeral _ q => mix (Z.abs_N (Qnum q)) (Npos (Qden q))
    | Apply (Symbol (Given n | Fresh n) _ _) | Bound n => n
    | _ => 0
    end in
  fold_left (fun h x => mix h (id x)) xs seed.

Record table := Table { count : N; index : trie (list node) }.

Definition empty_table : table := Table 0 Empty.

Definition make (h : head) (xs : list node) (t : table) : result (node * table) :=
  let key := hash h xs in
  let bucket := match get key (index t) with Some nodes => nodes | None => [] end in
  let matches a := same_args (args a) xs && if same_head (head_of a) h then true else false in
  match List.find matches bucket with
  | Some a => Ok (a, t)
  | None =>
      let? s := sort_on h (map sort_of xs) in
      let a := Node (count t) h xs s (loose_on h xs) (fresh_on h xs) in
      Ok (a, Table (N.succ (count t)) (set key (a :: bucket) (index t)))
  end.

Record lists (t : table) (K : family) : Prop := {
  ids_below_count : forall a, K a -> id a < count t;
  index_members : all (fun _ => Forall K) (index t);
}.

Definition grows (K K' : family) : Prop := forall a, K a -> K' a.

Lemma empty_table_lists : exists K, lists empty_table K.
Proof.
  unshelve eexists {| member _ := False |}; easy.
Qed.

Lemma family_with (K : family) a :
  described a -> Forall K (args a) -> (forall b, K b -> id b < id a) ->
  exists K' : family, forall b, K' b <-> K b \/ b = a.
Proof.
  intros Ha Kargs newest. unshelve eexists {| member b := K b \/ b = a |}; [..|reflexivity].
  - intros b [Kb | ->]; eauto using member_described.
  - intros b [Kb%member_args | ->]; (eapply Forall_impl; [|eassumption]); auto.
  - intros b c [Kb | ->] [Kc | ->] equal; eauto using member_unique.
    + apply newest in Kb. lia.
    + apply newest in Kc. lia.
Qed.

Theorem make_spec (K : family) h xs t a t' :
  Forall K xs -> lists t K -> make h xs t = Ok (a, t') ->
  exists K', grows K K' /\ lists t' K' /\ K' a /\ head_of a = h /\ args a = xs.
Proof.
  intros Kxs [below members]. unfold make.
  set (bucket := match get _ _ with Some nodes => nodes | None => [] end).
  assert (Kbucket : Forall K bucket).
  { unfold bucket. destruct (get _ _) eqn:E; [exact (all_get _ _ _ _ members E) | constructor]. }
  destruct (List.find _ _) as [found|] eqn:E.
  - intros [= -> <-]. apply find_some in E as [listed [Eargs Ehead]%andb_prop].
    rewrite Forall_forall in Kbucket. destruct (same_head _ _); [|discriminate].
    exists K. unfold grows. repeat split; auto. apply (same_args_spec K); auto using member_args.
  - destruct (sort_on _ _) as [s|] eqn:sorted; [|discriminate]. intros [= Ea <-]. rewrite Ea.
    destruct (family_with K a) as [K' HK']; try now subst a.
    assert (G : grows K K') by (intros b; rewrite HK'; auto).
    assert (K' a) by (apply HK'; auto).
    exists K'. repeat split; auto; try (now subst a); cbn [count index].
    + intros b [Kb%below | ->]%HK'; [|subst a; cbn [id]]; lia.
    + apply all_set; [eapply all_weaken; [eassumption|]|]; eauto using Forall_impl.
Qed.
