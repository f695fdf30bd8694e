(** Transition systems, as in certificates/claims.md and temporal.md, with types in place of
    variables and predicates in place of formulas. The meaning of the uninterpreted functions is
    part of a system, so each theorem in this folder holds for every such meaning. *)
From Coq Require Export List Lia Arith Classical ClassicalDescription.
Export ListNotations.

Record system := System {
  state : Type;  (** The values of the registers. *)
  choice : Type;  (** Those of the inputs and the successors. *)
  first : state -> Prop;  (** Each register that has a first value has it. *)
  next : state * choice -> state;
  init : state * choice -> Prop;
  trans : state * choice -> Prop;
  assumed : state * choice -> Prop;
}.

Notation step S := (state S * choice S)%type.

(** The steps 0 to [last] of [r] are a run. *)
Record run (S : system) (r : nat -> step S) (last : nat) : Prop := {
  run_first : first S (fst (r 0));
  run_init : init S (r 0);
  run_next : forall j, j < last -> fst (r (1 + j)) = next S (r j);
  run_trans : forall j, j < last -> trans S (r j);
  run_assumed : forall j, j <= last -> assumed S (r j);
}.

Definition holds (S : system) (P : step S -> Prop) : Prop :=
  forall r last, run S r last -> P (r last).

Definition path (S : system) (p : nat -> step S) : Prop := forall last, run S p last.

Definition infinitely_often (P : nat -> Prop) : Prop := forall i, exists j, i <= j /\ P j.

Definition just {A} (justice : list (A -> Prop)) (p : nat -> A) : Prop :=
  forall J, In J justice -> infinitely_often (fun j => J (p j)).

Definition no_fair_path (S : system) (justice : list (step S -> Prop)) : Prop :=
  forall p, path S p -> ~ just justice p.

(** The steps from a start, under some choices. A formula t@j is t at step j of these. *)
Fixpoint unroll (S : system) (start : state S) (choices : nat -> choice S) (j : nat) : step S :=
  (match j with O => start | Datatypes.S i => next S (unroll S start choices i) end, choices j).

Lemma run_prefix S r last j : run S r last -> j <= last -> run S r j.
Proof.
  intros [? ? moves goes met] ?. split; auto; intros; [apply moves | apply goes | apply met]; lia.
Qed.

Lemma path_steps S p : path S p <->
  first S (fst (p 0)) /\ init S (p 0) /\
  forall j, fst (p (1 + j)) = next S (p j) /\ trans S (p j) /\ assumed S (p j).
Proof.
  split.
  - intros H. do 2 (split; [apply (H 0)|]). intros j. repeat split; apply (H (1 + j)); lia.
  - intros (? & ? & H) last. split; auto; intros; apply H.
Qed.

(** * A system with more registers and inputs, which the system's own do not read *)

Record addition (S : system) := Addition {
  memory : Type;
  guess : Type;
  first_memory : memory -> Prop;
  next_memory : step S -> memory -> guess -> memory;
  constraint : step S -> memory -> guess -> Prop;
}.

Section Adding.
  Variables (S : system) (more : addition S).

  Definition own (s : (state S * memory S more) * (choice S * guess S more)) : step S :=
    (fst (fst s), fst (snd s)).

  Definition with_addition : system := {|
    state := state S * memory S more;
    choice := choice S * guess S more;
    first s := first S (fst s) /\ first_memory S more (snd s);
    next s := (next S (own s), next_memory S more (own s) (snd (fst s)) (snd (snd s)));
    init s := init S (own s);
    trans s := trans S (own s) /\ constraint S more (own s) (snd (fst s)) (snd (snd s));
    assumed s := assumed S (own s);
  |}.

  Variables (r : nat -> step S) (start : memory S more) (guesses : nat -> guess S more).

  Fixpoint remembered (j : nat) : memory S more :=
    match j with
    | O => start
    | Datatypes.S i => next_memory S more (r i) (remembered i) (guesses i)
    end.

  Definition extension (j : nat) : step with_addition :=
    ((fst (r j), remembered j), (snd (r j), guesses j)).

  Lemma own_extension j : own (extension j) = r j.
  Proof. unfold own. cbn. now destruct (r j). Qed.

  Lemma extension_run last : run S r last -> first_memory S more start ->
    (forall j, constraint S more (r j) (remembered j) (guesses j)) ->
    run with_addition extension last.
  Proof.
    intros [? ? moves ? ?] ? ?. split; intros; cbn [with_addition first next init trans assumed];
      rewrite ?own_extension; cbn; auto.
    now rewrite <- moves.
  Qed.
End Adding.

Arguments own {S more}.
