(** Expanding a sum of terms, and collecting what is equal.

    The summands wait in a heap, the one with the newest nodes on top. A node is newer than its
    arguments, so by the time that a monomial is on top, all its occurrences are in the heap: they
    are added up, and it is expanded once, however often it is shared. That order bears only on what
    is accepted. Soundness needs just that no step changes the total. *)
From Kcert Require Import Clause.

(** A product of nodes, the newest first. *)
Notation monomial := (list node) (only parsing).
Notation summand := (monomial * Q)%type (only parsing).

Fixpoint older (m m' : monomial) : bool :=
  match m, m' with
  | _, [] => false
  | [], _ => true
  | a :: rest, b :: rest' => if same a b then older rest rest' else (id a <? id b)%N
  end.

Fixpoint with_factor (a : node) (m : monomial) : monomial :=
  match m with
  | b :: rest => if (id a <? id b)%N then b :: with_factor a rest else a :: m
  | [] => [a]
  end.

Definition times (m : monomial) (s : summand) : summand :=
  (fold_right with_factor (fst s) m, snd s).
Definition scaled (c : Q) (s : summand) : summand := (fst s, multiply c (snd s)).

(** A skew heap. *)
Inductive heap := Nothing | Heap (top : summand) (l r : heap).

Fixpoint merge (h1 : heap) : heap -> heap :=
  fix with_first h2 :=
    match h1, h2 with
    | Nothing, _ => h2
    | _, Nothing => h1
    | Heap s1 l1 r1, Heap s2 l2 r2 =>
        if older (fst s1) (fst s2) then Heap s2 (with_first r2) l2 else Heap s1 (merge r1 h2) l1
    end.

Fixpoint push (summands : list summand) (h : heap) : heap :=
  match summands with [] => h | s :: rest => push rest (merge (Heap s Nothing Nothing) h) end.

Inductive progress := Working (waiting : heap) (done : list summand) | Done (sum : list summand).

Section Collecting.
  (** The sum that a node stands for, unless it is an atom. *)
  Variable expansion : node -> option (list summand).

  Fixpoint expand (m : monomial) : option (list summand) :=
    match m with
    | [] => None
    | a :: rest =>
        match expansion a with
        | Some summands => Some (map (times rest) summands)
        | None => option_map (map (times [a])) (expand rest)
        end
    end.

  Definition settle (m : monomial) (c : Q) (waiting : heap) (done : list summand) : progress :=
    if is_zero c then Working waiting done else
    match expand m with
    | Some summands => Working (push (map (scaled c) summands) waiting) done
    | None => Working waiting ((m, c) :: done)
    end.

  Definition advance (waiting : heap) (done : list summand) : progress :=
    match waiting with
    | Nothing => Done done
    | Heap (m, c) l r =>
        match merge l r with
        | Heap (m', c') l' r' as rest =>
            if same_args m m' then Working (Heap (m, add c c') l' r') done else settle m c rest done
        | Nothing => settle m c Nothing done
        end
    end.

  (** Advances up to 2^n - 1 times. *)
  Fixpoint repeatedly (n : nat) (p : progress) : progress :=
    match n, p with
    | S n, Working waiting done => repeatedly n (repeatedly n (advance waiting done))
    | _, _ => p
    end.

  (** The result has the oldest monomial first, so the constant if there is one. *)
  Definition collect (summands : list summand) : result (list summand) :=
    match repeatedly 25 (Working (push summands Nothing) []) with
    | Done sum => Ok sum
    | Working _ _ => Refused "this takes more work than the limit allows"
    end.
End Collecting.

(** * The total is kept *)

Section Totals.
  Context {I : Type} (K : family) (M : model I) (env : environment I).
  Local Open Scope R_scope.

  Fixpoint product (m : monomial) : R :=
    match m with [] => 1 | a :: rest => number (eval M env a) * product rest end.

  Fixpoint total (summands : list summand) : R :=
    match summands with [] => 0 | s :: rest => Q2R (snd s) * product (fst s) + total rest end.

  Definition of_nodes : list summand -> Prop := Forall (fun s => Forall K (fst s)).

  Definition sums_to (summands : list summand) (x : R) : Prop :=
    of_nodes summands /\ total summands = x.

  Lemma total_app a b : total (a ++ b) = total a + total b.
  Proof. induction a; cbn; lra. Qed.

  Lemma sums_to_app a b x y : sums_to a x -> sums_to b y -> sums_to (a ++ b) (x + y).
  Proof. intros [? <-] [? <-]. split; [now apply Forall_app | apply total_app]. Qed.

  Lemma with_factor_spec a m : K a -> Forall K m ->
    Forall K (with_factor a m) /\ product (with_factor a m) = number (eval M env a) * product m.
  Proof.
    intros Ka. induction 1 as [|b rest Kb Krest [IH E]]; cbn; [auto|].
    destruct (_ <? _)%N; cbn; split; auto. rewrite E. ring.
  Qed.

  Lemma times_spec m summands x :
    Forall K m -> sums_to summands x -> sums_to (map (times m) summands) (product m * x).
  Proof.
    intros Km [made <-]. induction made as [|s rest Ks _ [IH E]];
      [split; cbn; [constructor | ring]|].
    assert (Forall K (fst (times m s)) /\ product (fst (times m s)) = product m * product (fst s))
      as [? Es].
    { clear - Km Ks. cbn. induction Km as [|a m Ka _ [IH E]]; cbn; [split; [easy | ring]|].
      destruct (with_factor_spec a _ Ka IH) as [? ->]. split; [easy|]. rewrite E. ring. }
    split; [now constructor|]. cbn [map total]. rewrite E, Es. cbn. ring.
  Qed.

  Lemma scaled_spec c summands x :
    sums_to summands x -> sums_to (map (scaled c) summands) (Q2R c * x).
  Proof.
    intros [made <-]. split; [now apply Forall_map|]. clear made.
    induction summands as [|s rest IH]; cbn [map total scaled fst snd]; [ring|].
    rewrite IH, Q2R_multiply. ring.
  Qed.

  Fixpoint heap_total (h : heap) : R :=
    match h with
    | Nothing => 0
    | Heap s l r => Q2R (snd s) * product (fst s) + heap_total l + heap_total r
    end.

  Fixpoint heap_of_nodes (h : heap) : Prop :=
    match h with
    | Nothing => True
    | Heap s l r => Forall K (fst s) /\ heap_of_nodes l /\ heap_of_nodes r
    end.

  Lemma merge_spec h1 : forall h2, heap_of_nodes h1 -> heap_of_nodes h2 ->
    heap_of_nodes (merge h1 h2) /\ heap_total (merge h1 h2) = heap_total h1 + heap_total h2.
  Proof.
    induction h1 as [|s1 l1 _ r1 IH1]; induction h2 as [|s2 l2 _ r2 IH2]; intros H1 H2.
    1-3: cbn in *; split; [easy | ring].
    destruct (IH1 _ (proj2 (proj2 H1)) H2), (IH2 H1 (proj2 (proj2 H2))).
    cbn [merge] in *. destruct (older _ _); cbn [heap_of_nodes heap_total] in *; split;
      (tauto || lra).
  Qed.

  Lemma push_spec summands : forall h, of_nodes summands -> heap_of_nodes h ->
    heap_of_nodes (push summands h) /\ heap_total (push summands h) = total summands + heap_total h.
  Proof.
    unfold of_nodes. induction summands as [|s rest IH]; intros h made Kh; cbn [push total].
    - split; [easy | ring].
    - each_item. destruct (merge_spec (Heap s Nothing Nothing) h) as [Km E]; try easy.
      destruct (IH _ ltac:(eassumption) Km) as [? ->]. split; [easy|]. rewrite E. cbn. ring.
  Qed.

  Variable expansion : node -> option (list summand).
  Hypothesis expansion_right : forall a summands,
    K a -> expansion a = Some summands -> sums_to summands (number (eval M env a)).

  Lemma expand_spec m : Forall K m ->
    forall summands, expand expansion m = Some summands -> sums_to summands (product m).
  Proof.
    induction 1 as [|a rest Ka Krest IH]; cbn [expand]; intros summands H; [discriminate|].
    destruct (expansion a) eqn:E; [|destruct (expand _ rest); [|discriminate]]; injection H as <-.
    - cbn. rewrite Rmult_comm. auto using times_spec.
    - replace (product (a :: rest)) with (product [a] * product rest) by (cbn; ring).
      auto using times_spec.
  Qed.

  Definition keeps (x : R) (p : progress) : Prop :=
    match p with
    | Working waiting done =>
        heap_of_nodes waiting /\ of_nodes done /\ heap_total waiting + total done = x
    | Done sum => sums_to sum x
    end.

  Lemma settle_spec m c waiting done x : Forall K m ->
    keeps (x - Q2R c * product m) (Working waiting done) ->
    keeps x (settle expansion m c waiting done).
  Proof.
    intros Km (Kwaiting & Kdone & E). unfold settle. destruct (is_zero_spec c) as [zero|_].
    { rewrite zero in E. repeat split; auto. lra. }
    destruct (expand _ m) as [summands|] eqn:expanded.
    - apply expand_spec, (scaled_spec c) in expanded as [made ?]; [|easy].
      destruct (push_spec _ _ made Kwaiting). repeat split; auto. lra.
    - repeat split; [easy | now constructor | cbn; lra].
  Qed.

  Lemma advance_spec waiting done x :
    keeps x (Working waiting done) -> keeps x (advance expansion waiting done).
  Proof.
    destruct waiting as [|[m c] l r]; cbn [advance]; intros (Kwaiting & Kdone & E).
    { split; [easy | cbn in E; lra]. }
    destruct Kwaiting as (Km & Kl & Kr). destruct (merge_spec l r Kl Kr) as [Krest Erest].
    destruct (merge l r) as [|[m' c'] l' r']; [|destruct (same_args m m') eqn:equal].
    1, 3: apply settle_spec; [easy|]; split; [easy|]; split; [easy|]; cbn in *; lra.
    cbn in Krest. apply (same_args_spec K) in equal as <-; try easy.
    repeat split; try easy. cbn [heap_total fst snd] in *. rewrite Q2R_add. lra.
  Qed.

  Lemma repeatedly_spec x n : forall p, keeps x p -> keeps x (repeatedly expansion n p).
  Proof. induction n; intros [] H; cbn [repeatedly]; auto using advance_spec. Qed.

  Theorem collect_spec summands sum x :
    collect expansion summands = Ok sum -> sums_to summands x -> sums_to sum x.
  Proof.
    unfold collect. generalize 25%nat. intros n H [made <-].
    destruct (push_spec summands Nothing made) as [Kheap E]; [easy|].
    pose proof (repeatedly_spec (total summands) n (Working (push summands Nothing) [])) as kept.
    accepted H. apply kept. repeat split; [easy | constructor | cbn in *; lra].
  Qed.
End Totals.
