(** A strategy makes a system's choices. If each step of the driven system is legal, the system has
    a path: nothing is assumed of the driven system, and nothing can stop it. *)
From Kcert Require Import System Ltl.

Record strategy (S : system) := Strategy {
  own_registers : Type;
  unchosen : Type;
  choose : state S -> own_registers -> unchosen -> choice S;
  next_own : step S -> own_registers -> own_registers;
  (** What the [first] commands say. They set only registers with no first value, to constants. *)
  starts : state S -> Prop;
  can_start : exists s, first S s /\ starts s;
  (** No sort is empty. *)
  some_own : own_registers;
  some_unchosen : unchosen;
}.

Section Driving.
  Variables (S : system) (how : strategy S).

  (** The Boolean is %strategy.start. *)
  Local Notation driven_state := (state S * own_registers S how * bool)%type.

  (** C(t) is t at this. *)
  Definition chosen (s : driven_state * unchosen S how) : step S :=
    let registers := fst (fst (fst s)) in
      (registers, choose S how registers (snd (fst (fst s))) (snd s)).

  (** The driven system has [True] for both of these. *)
  Definition driven_with (goes_on assumption : driven_state * unchosen S how -> Prop) : system := {|
    state := driven_state;
    choice := unchosen S how;
    first s := first S (fst (fst s)) /\ snd s = true;
    next s := (next S (chosen s), next_own S how (chosen s) (snd (fst (fst s))), false);
    init s := starts S how (fst (fst (fst s)));
    trans := goes_on;
    assumed := assumption;
  |}.

  Definition driven : system := driven_with (fun _ => True) (fun _ => True).

  Definition allowed_step (s : step driven) : Prop :=
    (snd (fst s) = true -> init S (chosen s)) /\ assumed S (chosen s).

  Definition legal (s : step driven) : Prop := allowed_step s /\ trans S (chosen s).

  Lemma driven_has_path : exists p, path driven p.
  Proof.
    destruct (can_start S how) as (s & ? & ?).
    exists (unroll driven (s, some_own S how, true) (fun _ => some_unchosen S how)). now split.
  Qed.

  Lemma chosen_run p last : path driven p ->
    (forall j, j <= last -> allowed_step (p j)) -> (forall j, j < last -> trans S (chosen (p j))) ->
    run S (fun j => chosen (p j)) last.
  Proof.
    intros ([? ?] & _ & steps)%path_steps allowed goes. split; auto.
    - apply allowed; [lia | easy].
    - intros j _. exact (f_equal (fun s => fst (fst s)) (proj1 (steps j))).
    - intros j ?. now apply allowed.
  Qed.

  Lemma legal_path p : holds driven legal -> path driven p -> path S (fun j => chosen (p j)).
  Proof.
    intros proved is_path last. apply chosen_run; [easy | ..]; intros j _; now apply proved.
  Qed.

  Theorem strategy_gives_path : holds driven legal -> exists p, path S p.
  Proof. intros proved. destruct driven_has_path as [p ?]. eauto using legal_path. Qed.

  (** The ranking in [paths] may assume φ, which the first induction proved of every run. *)
  Theorem some_path {atom} (means : step S -> atom -> Prop) justice compassion psi phi :
    holds driven legal -> holds driven phi ->
    (forall p, path (driven_with (fun _ => True) phi) p ->
      true_at (fun i => means (chosen (p i)))
        (conjunction (psi :: map recurrent justice ++ map compassion_formula compassion)) 0) ->
    exists p, path S p /\ fair (fun i => means (p i)) justice compassion /\
      true_at (fun i => means (p i)) psi 0.
  Proof.
    intros proved invariant every. destruct driven_has_path as [p is_path].
    exists (fun j => chosen (p j)). split; [now apply legal_path|].
    rewrite fairness_formulas, !conjunction_spec, <- Forall_app, and_comm.
    apply (Forall_cons_iff (fun f => true_at _ f 0)), conjunction_spec, every.
    intros last. destruct (is_path last). split; auto. intros j _. now apply invariant.
  Qed.

  (** The claim [deep]: the driven system stops only at the goal, and by a ranking it stops. *)
  Theorem reaches (goal : step S -> Prop) :
    let stopping := driven_with (fun s => ~ goal (chosen s)) (fun _ => True) in
    no_fair_path stopping [] ->
    holds stopping (fun s => allowed_step s /\ (goal (chosen s) \/ trans S (chosen s))) ->
    exists r last, run S r last /\ goal (r last).
  Proof.
    intros stopping stops proved. destruct driven_has_path as [p is_path]. apply NNPP. intros never.
    assert (goes_on : forall last,
      (forall j, j < last -> ~ goal (chosen (p j))) -> run stopping p last).
    { intros last ?. destruct (is_path last). split; auto. }
    enough (forall j, ~ goal (chosen (p j))) by (apply (stops p); [intros last; auto | easy]).
    intros last. induction last as [last earlier] using lt_wf_ind. intros reached.
    assert (H : forall j, j <= last -> run stopping p j) by eauto using run_prefix.
    apply never. exists (fun j => chosen (p j)), last. split; [|easy].
    apply chosen_run; [easy | ..].
    - intros j ?%H%proved. easy.
    - intros j before. destruct (proved p j) as [_ [|]];
        [apply H; lia | now elim (earlier j) | easy].
  Qed.
End Driving.
