(** The product of two systems, in which the first cannot block the second, and the claim
    [frontEnd] that rests on it. *)
From Kcert Require Import System.

Section Matching.
  (** The first system, which is in definitional form. *)
  Context {register input value : Type}.
  Local Notation first_step := ((register -> value) * (input -> value))%type.
  Variable first_value : register -> option value.
  Variable next_values : first_step -> register -> value.
  Variable assumption : first_step -> Prop.

  Definition definitional : system := {|
    state := register -> value;
    choice := input -> value;
    first s := forall x v, first_value x = Some v -> s x = v;
    next := next_values;
    init _ := True;
    trans _ := True;
    assumed := assumption;
  |}.

  (** The second system, and the wiring, which gives terms over it only to free values. *)
  Variable second : system.
  Variable input_wire : input -> option (step second -> value).
  Variable register_wire : register -> option (step second -> value).
  Hypothesis only_free_values : forall x v, first_value x = Some v -> register_wire x = None.

  Definition wired {A} (wire : A -> option (step second -> value)) others b : A -> value :=
    fun x => match wire x with Some term => term b | None => others x end.

  Local Notation both :=
    (((register -> value) * state second) * ((input -> value) * choice second))%type.

  (** R(t) and L(t) are t at these. *)
  Definition right_side (s : both) : step second := (snd (fst s), snd (snd s)).
  Definition left_side (s : both) : first_step :=
    (fst (fst s), wired input_wire (fst (snd s)) (right_side s)).

  Definition product : system := {|
    state := (register -> value) * state second;
    choice := (input -> value) * choice second;
    first s := first definitional (fst s) /\ first second (snd s);
    next s := (next_values (left_side s), next second (right_side s));
    init s := init second (right_side s) /\
      forall x term, register_wire x = Some term -> fst (left_side s) x = term (right_side s);
    trans s := trans second (right_side s);
    assumed s := assumed second (right_side s);
  |}.

  (** Every run of the second extends to one of the product, with any values for what is not
      wired. *)
  Theorem matching r last (starts : register -> value) (inputs : nat -> input -> value) :
    run second r last -> exists q, run product q last /\
      (forall j, right_side (q j) = r j /\ fst (snd (q j)) = inputs j) /\
      forall x, first_value x = None -> register_wire x = None ->
      fst (left_side (q 0)) x = starts x.
  Proof.
    intros [? ? moves ? ?].
    set (start x :=
      match first_value x with Some v => v | None => wired register_wire starts (r 0) x end).
    set (registers := unroll definitional start (fun j => wired input_wire (inputs j) (r j))).
    set (q j := ((fst (registers j), fst (r j)), (inputs j, snd (r j))) : both).
    assert (R : forall j, right_side (q j) = r j) by (intros; symmetry; apply surjective_pairing).
    assert (L : forall j, left_side (q j) = registers j).
    { intros j. unfold left_side. rewrite R. now destruct j. }
    exists q. split; [|split; [auto|]].
    - split; intros; cbn [product first next init trans assumed]; rewrite ?R, ?L; auto.
      + split; [|easy]. intros x v E. cbn. unfold start. now rewrite E.
      + split; [easy|]. intros x term E. cbn. unfold start, wired.
        destruct (first_value x) eqn:F; [apply only_free_values in F; congruence | now rewrite E].
      + now rewrite <- moves.
    - intros x F E. cbn. unfold start, wired. now rewrite F, E.
  Qed.

  Lemma left_run q last :
    run product q last -> holds product (fun s => assumption (left_side s)) ->
    run definitional (fun j => left_side (q j)) last.
  Proof.
    intros H met. split; try easy.
    - apply H.
    - intros j within. exact (f_equal fst (run_next _ _ _ H j within)).
    - intros j within. apply met. eapply run_prefix; eassumption.
  Qed.

  (** The first is the translation, with the property P, and the second the model, with Q. *)
  Theorem front_end (any : value) (P : first_step -> Prop) (Q : step second -> Prop) :
    holds definitional P ->
    holds product (fun s => assumption (left_side s) /\ (P (left_side s) -> Q (right_side s))) ->
    holds second Q.
  Proof.
    intros translated observed r last H.
    destruct (matching r last (fun _ => any) (fun _ _ => any) H) as (q & Hq & sides & _).
    destruct (sides last) as [<- _]. apply (observed q last Hq).
    apply (translated (fun j => left_side (q j))), left_run; [easy|].
    intros q' last' H'. now apply observed.
  Qed.
End Matching.
