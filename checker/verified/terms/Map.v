(** Maps from numbers, as digital search trees: a key's digits in base 4, the last one first, lead
    from the root to its place. *)
From Kcert Require Import Result.
Local Open Scope N_scope.

Inductive trie (A : Type) := Empty | Branch (key : N) (a : A) (t0 t1 t2 t3 : trie A).
Arguments Empty {A}.
Arguments Branch {A}.

Section Maps.
  Context {A : Type}.

  Fixpoint find (n digits : N) (t : trie A) : option A :=
    match t with
    | Empty => None
    | Branch key a t0 t1 t2 t3 =>
        if key =? n then Some a else
        let half := N.div2 digits in
        find n (N.div2 half)
          (if N.odd digits then if N.odd half then t3 else t1 else if N.odd half then t2 else t0)
    end.

  Fixpoint put (n digits : N) (new : A) (t : trie A) : trie A :=
    match t with
    | Empty => Branch n new Empty Empty Empty Empty
    | Branch key a t0 t1 t2 t3 =>
        if key =? n then Branch n new t0 t1 t2 t3 else
        let half := N.div2 digits in
        let rest := N.div2 half in
        match N.odd half, N.odd digits with
        | false, false => Branch key a (put n rest new t0) t1 t2 t3
        | false, true => Branch key a t0 (put n rest new t1) t2 t3
        | true, false => Branch key a t0 t1 (put n rest new t2) t3
        | true, true => Branch key a t0 t1 t2 (put n rest new t3)
        end
    end.

  Definition get (n : N) (t : trie A) : option A := find n n t.
  Definition set (n : N) (a : A) (t : trie A) : trie A := put n n a t.

  (** All that the proofs know of a map is that what comes out of it was put in. *)
  Fixpoint all (P : N -> A -> Prop) (t : trie A) : Prop :=
    match t with
    | Empty => True
    | Branch key a t0 t1 t2 t3 => P key a /\ all P t0 /\ all P t1 /\ all P t2 /\ all P t3
    end.

  Lemma all_empty P : all P Empty.
  Proof. exact I. Qed.

  Lemma all_get (P : N -> A -> Prop) n a t : all P t -> get n t = Some a -> P n a.
  Proof.
    unfold get. generalize n at 2. induction t as [|key b]; cbn; [discriminate|].
    intros digits (? & ? & ? & ? & ?). destruct (N.eqb_spec key n); [congruence|].
    destruct (N.odd digits), (N.odd (N.div2 digits)); eauto.
  Qed.

  Lemma all_set (P : N -> A -> Prop) n a t : all P t -> P n a -> all P (set n a t).
  Proof.
    unfold set. generalize n at 3. induction t as [|key b]; cbn; [tauto|].
    intros digits (? & ? & ? & ? & ?) new. destruct (key =? n); [cbn; tauto|].
    destruct (N.odd digits), (N.odd (N.div2 digits)); cbn; auto 6.
  Qed.

  Lemma all_weaken (P Q : N -> A -> Prop) t : all P t -> (forall n a, P n a -> Q n a) -> all Q t.
  Proof. intros H weaken. induction t; cbn in *; intuition. Qed.

  Lemma all_both (P Q : N -> A -> Prop) t : all P t -> all Q t -> all (fun n a => P n a /\ Q n a) t.
  Proof. induction t; cbn; tauto. Qed.
End Maps.
