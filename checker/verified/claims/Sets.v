(** The rules for sets of states. For each of the six forms: if the conditions hold, each state of
    the invariant that is in the set satisfies the form. *)
From Coq Require Import IndefiniteDescription.
From Kcert Require Import System Ctl.

Section Rules.
  Variables (K : structure) (invariant : place K -> Prop).
  Hypothesis closed : forall s m s', invariant s -> leads K s m s' -> invariant s'.

  (** [a] and [b] are the sets of the operands. *)
  Implicit Types (a b goal : place K -> Prop) (s : place K) (m : move K).

  (** The rings are 0 to [ring_count] - 1. *)
  Record phase := Phase {
    members : place K -> Prop;
    chosen : place K -> move K -> Prop;
    ring_count : nat;
    ring : nat -> place K -> Prop;
  }.

  Definition among (f : phase) s : Prop := invariant s /\ members f s.

  (** The goal, and then the rings. *)
  Definition chain (f : phase) goal : nat -> place K -> Prop := after goal (ring f).

  (** Each of the states is in a ring, and a move from it ends in the ring before, or has an
      excuse. *)
  Definition descends (f : phase) (states : place K -> move K -> Prop) goal
      (excuse : nat -> place K -> move K -> place K -> Prop) : Prop :=
    forall s m, states s m ->
    chain f goal (ring_count f) s /\
    forall i s', i < ring_count f -> ring f i s -> ~ chain f goal i s -> leads K s m s' ->
      chain f goal i s' \/ excuse i s m s'.

  (** The choices can be met, and they make a move. *)
  Definition drives (f : phase) (states : place K -> Prop) : Prop :=
    forall s, states s -> exists m s', chosen f s m /\ leads K s m s'.

  Theorem all_next f a : (forall s m s', among f s -> leads K s m s' -> a s') ->
    forall s, among f s -> AX K a s.
  Proof. intros stays s inside (m & s' & ? & fails). eauto. Qed.

  Theorem all_release f a b : (forall s, among f s -> b s) ->
    (forall s m s', among f s -> ~ a s -> leads K s m s' -> members f s') ->
    forall s, among f s -> AV K a b s.
  Proof.
    intros holds stays s inside escape. induction escape as [|s m s' ? ? _ IH]; [auto|].
    apply IH. split; [eapply closed; [apply inside|]|]; eauto.
  Qed.

  (** [unmet i] is a justice formula that no move meets while it stays in ring i. *)
  Theorem all_eventually f a (unmet : nat -> option nat) :
    (forall s m s', among f s -> ~ a s -> leads K s m s' -> members f s') ->
    descends f (fun s _ => among f s /\ ~ a s) a (fun i s m s' =>
      exists k, unmet i = Some k /\ k < justice_count K /\ ~ justice K k s m /\ ring f i s') ->
    forall s, among f s -> AF K a s.
  Proof.
    intros stays descent s inside (p & <- & (moves & steps & fair) & never).
    assert (waiting : forall t, among f (p t) /\ ~ a (p t)).
    { split; [|easy]. induction t as [|t IH]; [easy|]. split; [eapply closed; [apply IH|]|]; eauto.
    }
    enough (outside : forall i, i <= ring_count f -> forall t, ~ chain f a i (p t)).
    { apply (outside _ (le_n _) 0), (descent _ (moves 0)), waiting. }
    induction i as [|i IH]; intros within t; [apply never|]. specialize (IH ltac:(lia)).
    intros caught.
    assert (excused : forall u, ring f i (p u) ->
      exists k, unmet i = Some k /\ k < justice_count K /\ ~ justice K k (p u) (moves u) /\
      ring f i (p (S u))).
    { intros u ?. destruct (descent _ (moves u) (waiting u)) as [_ falls].
      destruct (falls i (p (S u))) as [lower%IH|]; auto. easy. }
    assert (for_ever : forall u, t <= u -> ring f i (p u)).
    { induction 1 as [|u _ (? & _ & _ & _ & ?)%excused]; easy. }
    destruct (excused t caught) as (k & E & exists_k & _).
    destruct (fair k exists_k t) as (u & (k' & E' & _ & unjust & _)%for_ever%excused & ?).
    congruence.
  Qed.

  Theorem some_next f a : drives f (among f) ->
    (forall s m s', among f s -> chosen f s m -> leads K s m s' -> a s') ->
    forall s, among f s -> EX K a s.
  Proof.
    intros driven arrives s inside. destruct (driven s inside) as (m & s' & ? & ?). exists m, s'.
    eauto.
  Qed.

  Theorem some_until f a b :
    let going s m := among f s /\ ~ b s /\ chosen f s m in
    drives f (fun s => among f s /\ ~ b s) ->
    (forall s m, going s m -> a s) ->
    (forall s m s', going s m -> leads K s m s' -> members f s') ->
    descends f going b (fun _ _ _ _ => False) ->
    forall s, among f s -> EU K a b s.
  Proof.
    intros going driven holds stays descent.
    assert (by_rank : forall i, i <= ring_count f ->
      forall s, among f s -> chain f b i s -> EU K a b s).
    { induction i as [|i IH]; intros within s inside ranked; [now apply arrived|].
      specialize (IH ltac:(lia)). destruct (classic (chain f b i s)); [auto|].
      destruct (classic (b s)); [now apply arrived|].
      destruct (driven s) as (m & s' & ? & ?); [easy|].
      assert (goes : going s m) by easy. apply on_the_way with m s'; eauto. apply IH.
      - split; [eapply closed; [apply inside|]|]; eauto.
      - now destruct (proj2 (descent s m goes) i s'). }
    intros s inside. destruct (classic (b s)); [now apply arrived|].
    destruct (driven s) as (m & _ & ? & _); [easy|].
    apply (by_rank _ (le_n _)); [easy | now apply (descent s m)].
  Qed.

  (** For EG there is a phase for each justice formula. With none, the checker adds [true]. *)
  Section Always.
    Variables (phases : nat -> phase) (a : place K -> Prop).

    Definition next_phase (k : nat) : nat := if S k =? justice_count K then 0 else S k.

    Definition phase_is_right (k : nat) : Prop :=
      let f := phases k in
      let going s m := among f s /\ chosen f s m in
      drives f (among f) /\
      (forall s m, going s m -> a s) /\
      (forall s m s', going s m -> leads K s m s' ->
        (justice K k s m -> members (phases (next_phase k)) s') /\
        (~ justice K k s m -> members f s')) /\
      descends f going (fun _ => False) (fun _ s m _ => justice K k s m).

    Hypothesis right : forall k, k < justice_count K -> phase_is_right k.

    (** A phase, a state in it, and the move chosen there. *)
    Record position := Position {
      at_phase : nat;
      at_place : place K;
      at_move : move K;
      phase_exists : at_phase < justice_count K;
      is_going : among (phases at_phase) at_place /\ chosen (phases at_phase) at_place at_move;
      can_move : exists s', leads K at_place at_move s';
    }.

    Definition is_just (x : position) : Prop := justice K (at_phase x) (at_place x) (at_move x).

    Definition follows (x y : position) : Prop :=
      leads K (at_place x) (at_move x) (at_place y) /\
      (is_just x -> at_phase y = next_phase (at_phase x)) /\
      (~ is_just x -> at_phase y = at_phase x).

    Lemma position_at k s : k < justice_count K -> among (phases k) s ->
      exists x, at_phase x = k /\ at_place x = s.
    Proof.
      intros within inside. destruct (proj1 (right k within) s inside) as (m & s' & picked & goes).
      now exists (Position k s m within (conj inside picked) (ex_intro _ s' goes)).
    Qed.

    Lemma goes_on x : exists y, follows x y.
    Proof.
      destruct (can_move x) as [s' goes]. pose proof (phase_exists x) as within.
      destruct (right _ within) as (_ & _ & stays & _). destruct (stays _ _ s' (is_going x) goes).
      assert (invariant s') by (eapply closed; [apply (is_going x) | exact goes]).
      destruct (classic (is_just x)).
      - destruct (position_at (next_phase (at_phase x)) s') as (y & ? & <-);
          [|split; auto | now exists y].
        unfold next_phase. destruct (Nat.eqb_spec (S (at_phase x)) (justice_count K)); lia.
      - destruct (position_at (at_phase x) s') as (y & ? & <-); [easy | split; auto | now exists y].
    Qed.

    Section Walk.
      Variable walk : nat -> position.
      Hypothesis walks : forall t, follows (walk t) (walk (S t)).

      Lemma phase_ends t : exists u, t <= u /\ at_phase (walk u) = at_phase (walk t) /\
        is_just (walk u).
      Proof.
        remember (at_phase (walk t)) as k eqn:E. symmetry in E.
        destruct (right k) as (_ & _ & _ & descent); [rewrite <- E; apply phase_exists|].
        assert (going : forall u, at_phase (walk u) = k ->
          among (phases k) (at_place (walk u)) /\
          chosen (phases k) (at_place (walk u)) (at_move (walk u))).
        { intros u <-. apply is_going. }
        pose proof (proj1 (descent _ _ (going t E))) as ranked. revert t E ranked.
        generalize (le_n (ring_count (phases k))). generalize (ring_count (phases k)) at 1 3.
        induction n as [|i IH]; intros within t E ranked; [easy|]. specialize (IH ltac:(lia)).
        destruct (classic (chain (phases k) (fun _ => False) i (at_place (walk t)))); [auto|].
        destruct (classic (is_just (walk t))) as [|unjust]; [now exists t|].
        destruct (walks t) as (goes & _ & same).
        destruct (proj2 (descent _ _ (going t E)) i (at_place (walk (S t)))) as [lower|]; auto.
        - destruct (IH (S t)) as (u & ? & ?); [now rewrite same | easy |]. exists u.
          auto with arith.
        - now subst k.
      Qed.

      Lemma next_phase_comes t :
        exists u, t <= u /\ at_phase (walk u) = next_phase (at_phase (walk t)).
      Proof.
        destruct (phase_ends t) as (u & ? & <- & ?). exists (S u). split; [lia | now apply walks].
      Qed.

      Lemma later_phase_comes t k : at_phase (walk t) <= k -> k < justice_count K ->
        exists u, t <= u /\ at_phase (walk u) = k.
      Proof.
        induction 1 as [|k _ IH]; intros within; [now exists t|].
        destruct IH as (u & ? & <-); [lia|].
        destruct (next_phase_comes u) as (v & ? & E). exists v. unfold next_phase in E.
        destruct (Nat.eqb_spec (S (at_phase (walk u))) (justice_count K)); lia.
      Qed.

      Lemma walk_is_fair : fair_path K (fun t => at_place (walk t)).
      Proof.
        exists (fun t => at_move (walk t)). split; [apply walks|]. intros k within t.
        pose proof (phase_exists (walk t)).
        destruct (later_phase_comes t (justice_count K - 1)) as (t1 & ? & last); try lia.
        destruct (next_phase_comes t1) as (t2 & ? & first). unfold next_phase in first.
        destruct (Nat.eqb_spec (S (at_phase (walk t1))) (justice_count K)); [|lia].
        destruct (later_phase_comes t2 k) as (t3 & ? & <-); try lia.
        destruct (phase_ends t3) as (t4 & ? & <- & ?). exists t4. split; [lia | easy].
      Qed.
    End Walk.

    Theorem some_always s : 0 < justice_count K -> among (phases 0) s -> EG K a s.
    Proof.
      intros within inside. destruct (position_at 0 s within inside) as (start & _ & <-).
      destruct (functional_choice follows goes_on) as [successor walks].
      exists (fun t => at_place (Nat.iter t successor start)). repeat split.
      - apply walk_is_fair. intros t. apply walks.
      - intros t. set (x := Nat.iter t _ _). destruct (right _ (phase_exists x)) as (_ & holds & _).
        exact (holds _ _ (is_going x)).
    Qed.
  End Always.

  Definition included a a' : Prop := forall s, invariant s -> a s -> a' s.

  Lemma EU_included a b a' b' : included a a' -> included b b' -> included (EU K a b) (EU K a' b').
  Proof. intros ? ? s known way. induction way; eauto using EU. Qed.

  Lemma EX_included a a' : included a a' -> included (EX K a) (EX K a').
  Proof. intros ? s ? (m & s' & ? & ?). exists m, s'. eauto. Qed.

  Lemma EG_included a a' : included a a' -> included (EG K a) (EG K a').
  Proof.
    intros weaker s ? (p & <- & fair & ?). exists p. repeat split; auto. intros i.
    apply weaker; [|easy].
    destruct fair as (moves & ? & _). induction i; eauto.
  Qed.

  (** So the rules nest: it is enough that, on the invariant, an operand's set is inside its
      meaning. *)
  Theorem operands a b a' b' : included a a' -> included b b' ->
    included (EX K a) (EX K a') /\ included (EU K a b) (EU K a' b') /\
    included (EG K a) (EG K a') /\
    included (AX K a) (AX K a') /\ included (AV K a b) (AV K a' b') /\ included (AF K a) (AF K a').
  Proof.
    assert (negated : forall a a', included a a' -> included (fun s => ~ a' s) (fun s => ~ a s)).
    { unfold included. auto. }
    intros ? ?. repeat split; try apply negated; auto using EX_included, EU_included, EG_included.
  Qed.
End Rules.
