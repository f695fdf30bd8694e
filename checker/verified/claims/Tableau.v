(** The tableau only labels: each fair path that satisfies ψ extends to a fair path of the
    product. *)
From Kcert Require Import System Ltl.

Section Parts.
  Context {atom : Type}.
  Implicit Types f : normal atom.

  (** A formula, and all that stands inside it. *)
  Fixpoint parts f : list (normal atom) :=
    f :: match f with
    | Fixed _ | Literal _ _ => []
    | Next a | Before a | WeaklyBefore a => parts a
    | Both a b | Either a b | Until a b | Release a b | Since a b | Trigger a b =>
        parts a ++ parts b
    end.

  Lemma own_part f : In f (parts f).
  Proof. now destruct f; left. Qed.

  Definition recurs (root : normal atom) f : Prop :=
    exists a b, In (Release a b) (parts root) /\ In f (parts (Release a b)).

  (** A part that does not recur makes no promise from the step [horizon] on. *)
  Definition in_time (root : normal atom) (horizon : nat) f (i : nat) : Prop :=
    recurs root f \/ i < horizon.

  Variable word : nat -> atom -> Prop.

  Lemma met_in_full (may_wait : normal atom -> nat -> Prop) f :
    (forall g i, In g (parts f) -> may_wait g i) ->
    forall i, met word always f i -> met word may_wait f i.
  Proof.
    induction f; intros free i; cbn [met]; cbn [parts In] in free;
      try setoid_rewrite in_app_iff in free.
    1-5: intuition auto 6.
    - apply until_weaken; intuition auto 6.
    - apply release_weaken; auto 6.
    - destruct i; cbn; auto.
    - unfold weakly_before. destruct i; cbn; intuition auto 6.
    - apply since_weaken; auto 6.
    - apply trigger_weaken; auto 6.
  Qed.

  Definition in_the_end (P : nat -> Prop) : Prop :=
    exists n, forall horizon, n <= horizon -> P horizon.

  Lemma in_the_end_both (P Q : nat -> Prop) :
    in_the_end P -> in_the_end Q -> in_the_end (fun h => P h /\ Q h).
  Proof. intros [m HP] [n HQ]. exists (m + n). split; [apply HP | apply HQ]; lia. Qed.

  Lemma in_the_end_weaken (P Q : nat -> Prop) :
    in_the_end P -> (forall h, P h -> Q h) -> in_the_end Q.
  Proof. intros [n HP] ?. exists n. auto. Qed.

  (** Finitely many needs have one horizon. *)
  Lemma in_the_end_all (P : nat -> Prop) (Q : nat -> nat -> Prop) n :
    (forall k, P k -> in_the_end (fun h => Q h k)) ->
    in_the_end (fun h => forall k, k < n -> P k -> Q h k).
  Proof.
    intros each. induction n as [|n IH]; [exists 0; lia|].
    assert (last : in_the_end (fun h => P n -> Q h n)).
    { destruct (classic (P n)) as [[m ?]%each|]; [exists m; auto | now exists 0]. }
    apply (in_the_end_weaken _ _ (in_the_end_both _ _ IH last)). intros h [earlier ?] k ?.
    destruct (Nat.eq_dec k n) as [->|]; [easy | apply earlier; lia].
  Qed.

  Lemma met_in_time root f : incl (parts f) (parts root) ->
    forall n, in_the_end (fun h =>
      forall i, i < n -> met word always f i -> met word (in_time root h) f i).
  Proof.
    induction f as [| |a IHa b IHb|a IHa b IHb|a IHa|a IHa b IHb|a _ b _
                   |a IHa|a IHa|a IHa b IHb|a IHa b IHb];
      intros inside n; try (now exists 0).
    all: try (specialize (IHa ltac:(intros g ?; apply inside; cbn; auto using in_or_app))).
    all: try (specialize (IHb ltac:(intros g ?; apply inside; cbn; auto using in_or_app))).
    all: try pose proof (fun n => in_the_end_both _ _ (IHa n) (IHb n)) as IH.
    - apply (in_the_end_weaken _ _ (IH n)). cbn. intuition.
    - apply (in_the_end_weaken _ _ (IH n)). cbn. intuition.
    - destruct (IHa (S n)) as [m H]. exists (m + n). intros h ? i ? [_ ?].
      split; [right | apply H]; (easy || lia).
    - apply in_the_end_all. intros i (j & ? & ? & meanwhile). destruct (IH (S j)) as [m both].
      exists (m + j). intros h ?. destruct (both h) as [Ha Hb]; [lia|]. exists j.
      repeat split; auto.
      + apply Ha; [lia | now apply meanwhile].
      + right. lia.
    - exists 0. intros h _ i _. apply met_in_full. intros g j ?. left. exists a, b.
      split; [apply inside, own_part | easy].
    - apply (in_the_end_weaken _ _ (IHa n)). intros h H [|i] ?; cbn; auto with arith.
    - apply (in_the_end_weaken _ _ (IHa n)).
      intros h H [|i] ?; cbn; unfold weakly_before; cbn; [easy|].
      specialize (H i ltac:(lia)). tauto.
    - apply (in_the_end_weaken _ _ (IH n)). intros h [Ha Hb] i ? (j & ? & ? & meanwhile).
      exists j. repeat split; [easy | apply Hb; [lia | easy]|]. intros k ?. apply Ha; [lia | auto].
    - apply (in_the_end_weaken _ _ (IH n)). intros h [Ha Hb] i ? kept (j & ? & fails & meanwhile).
      apply kept. exists j. repeat split; [easy | contradict fails; apply Hb; [lia | easy]|].
      intros k ? ?. apply (meanwhile k); [easy | apply Ha; [lia | easy]].
  Qed.
End Parts.

Section Tableau.
  Context {atom : Type} (S : system) (means : step S -> atom -> Prop) (root : normal atom).

  (** Each part has its own %promise, %owed and %held. *)
  Definition promises := normal atom -> Prop.
  Record registers :=
    Registers { owed : normal atom -> Prop; held : normal atom -> Prop; start : Prop }.

  Section Labels.
    Variables (s : step S) (m : registers) (promise : promises).

    Fixpoint label (f : normal atom) : Prop :=
      match f with
      | Fixed b => if b then True else False
      | Literal positive a => if positive then means s a else ~ means s a
      | Both a b => label a /\ label b
      | Either a b => label a \/ label b
      | Next _ => promise f
      | Until a b => label b \/ label a /\ promise f
      | Release a b => label b /\ (label a \/ promise f)
      | Before _ | WeaklyBefore _ => held m f
      | Since a b => label b \/ label a /\ held m f
      | Trigger a b => label b /\ (label a \/ held m f)
      end.
  End Labels.

  (** What a part promises of the next step, or holds for it. *)
  Definition subject (f : normal atom) : normal atom :=
    match f with Next a | Before a | WeaklyBefore a => a | _ => f end.

  Definition looks_ahead (f : normal atom) : Prop :=
    match f with Next _ | Until _ _ | Release _ _ => True | _ => False end.

  Definition starts_true (f : normal atom) : Prop :=
    match f with WeaklyBefore _ | Trigger _ _ => True | _ => False end.

  Definition first_registers : registers := Registers (fun _ => False) starts_true True.

  Definition tableau : addition S := {|
    memory := registers;
    guess := promises;
    first_memory m := m = first_registers;
    next_memory s m promise := Registers promise (fun f => label s m promise (subject f)) False;
    constraint s m promise :=
      (start m -> label s m promise root) /\
      forall f, In f (parts root) -> looks_ahead f -> owed m f -> label s m promise (subject f);
  |}.

  Definition product : system := with_addition S tableau.

  Definition promised (s : step product) : promises := snd (snd s).

  Definition recurring_justice (f : normal atom) : list (step product -> Prop) :=
    match f, excluded_middle_informative (recurs root f) with
    | Until _ b, left _ => [fun s => ~ promised s f \/ label (own s) (snd (fst s)) (promised s) b]
    | _, _ => []
    end.

  (** The last formula is true, and so asks nothing, where every part recurs. *)
  Definition product_justice (justice : list atom) : list (step product -> Prop) :=
    map (fun a s => means (own s) a) justice ++ flat_map recurring_justice (parts root) ++
    [fun s => forall f, In f (parts root) -> looks_ahead f -> ~ recurs root f -> ~ promised s f].

  Section OnAPath.
    Variables (p : nat -> step S) (horizon : nat).

    Local Notation timely := (met (fun i => means (p i)) (in_time root horizon)).

    (** A part promises what is true of the next step, as long as it may wait. *)
    Definition honest (i : nat) : promises := fun f =>
      match f with Release _ _ => True | _ => in_time root horizon f i end /\
      timely (subject f) (1 + i).

    Local Notation registers_at := (remembered S tableau p first_registers honest).

    Lemma label_spec f : forall i, label (p i) (registers_at i) (honest i) f <-> timely f i.
    Proof.
      induction f as [| |a IHa b IHb|a IHa b IHb|a IHa|a IHa b IHb|a IHa b IHb
                     |a IHa|a IHa|a IHa b IHb|a IHa b IHb];
        intros i; try reflexivity.
      1, 2: cbn [label met]; now rewrite IHa, IHb.
      - cbn [label met]. rewrite until_unfolds, IHa, IHb. unfold honest. cbn. tauto.
      - cbn [label met]. rewrite release_unfolds, IHa, IHb. unfold honest. cbn. tauto.
      - destruct i; [reflexivity | apply IHa].
      - destruct i; cbn; unfold weakly_before; cbn; [|rewrite IHa]; tauto.
      - induction i as [|i IH]; cbn [met]; rewrite since_unfolds, <- IHa, <- IHb; [reflexivity|].
        cbn [before met] in *. now rewrite <- IH.
      - induction i as [|i IH]; cbn [met]; rewrite trigger_unfolds, <- IHa, <- IHb.
        all: unfold weakly_before; cbn [before met] in *; try rewrite <- IH; cbn; tauto.
    Qed.

    Definition labelled : nat -> step product := extension S tableau p first_registers honest.

    Lemma labelled_path : path S p -> timely root 0 -> path product labelled.
    Proof.
      intros is_path satisfied last. apply extension_run; [apply is_path | easy|].
      intros j. split; [|intros f _ _]; rewrite label_spec; destruct j; try easy. now intros [].
    Qed.

    Lemma labelled_just justice :
      Forall (fun a => infinitely_often (fun j => means (p j) a)) justice ->
      just (product_justice justice) labelled.
    Proof.
      rewrite Forall_forall. intros fair J listed i. unfold product_justice in listed.
      rewrite !in_app_iff, in_map_iff, in_flat_map in listed.
      destruct listed as [(a & <- & listed) | [(f & _ & listed) | [<- | []]]].
      - destruct (fair a listed i) as (j & ? & ?). exists j. unfold labelled.
        now rewrite own_extension.
      - unfold recurring_justice in listed. destruct f as [| | | | |a b| | | | |]; try easy.
        destruct (excluded_middle_informative _); [|easy]. destruct listed as [<- | []].
        destruct (classic (honest i (Until a b))) as [(_ & j & ? & ? & _) | ?]; [|exists i; auto].
        exists j. split; [lia | right]. unfold labelled. rewrite own_extension.
        now apply label_spec.
      - exists (i + horizon). split; [lia|]. intros f listed ahead once [waits _].
        destruct f as [| | | | | |a b| | | |]; try easy; try (destruct waits; [easy | lia]).
        apply once. exists a, b. split; [easy | apply own_part].
    Qed.
  End OnAPath.

  Theorem tableau_labels p justice : path S p ->
    Forall (fun a => infinitely_often (fun j => means (p j) a)) justice ->
    met (fun i => means (p i)) always root 0 ->
    exists q, path product q /\ just (product_justice justice) q /\ forall j, own (q j) = p j.
  Proof.
    intros is_path fair satisfied.
    destruct (met_in_time (fun i => means (p i)) root root (incl_refl _) 1) as [horizon timely].
    exists (labelled p horizon). split; [apply labelled_path; auto|].
    split; [now apply labelled_just | apply own_extension].
  Qed.
End Tableau.

Section EveryPath.
  Context {atom : Type} (S : system) (means : step S -> atom -> Prop).
  Variables (justice : list atom) (compassion : list (atom * atom)) (psi : formula atom).

  (** R, for the product with ¬ψ. *)
  Definition negation : normal atom :=
    normal_form true (conjunction (Not psi :: map compassion_formula compassion)).

  Theorem every_path :
    no_fair_path (product S means negation) (product_justice S means negation justice) ->
    forall p, path S p -> fair (fun i => means (p i)) justice compassion ->
    true_at (fun i => means (p i)) psi 0.
  Proof.
    intros none p is_path is_fair. apply NNPP. intros broken.
    destruct (tableau_labels S means negation p justice is_path) as (q & ? & ? & _).
    - apply is_fair.
    - apply normal_form_spec. split; [easy|]. now apply fairness_formulas in is_fair.
    - now apply (none q).
  Qed.
End EveryPath.
