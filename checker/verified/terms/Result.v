(** Computations that may refuse, with a reason. *)
From Coq Require String.
From Coq Require Export List Bool NArith ZArith Lia.
Export ListNotations String.StringSyntax.
Delimit Scope string_scope with string.

Inductive result (A : Type) := Ok (a : A) | Refused (why : String.string).
Arguments Ok {A}.
Arguments Refused {A} why%string.

Notation "'let?' x := r 'in' rest" :=
  (match r with Ok x => rest | Refused why => Refused why end)
  (at level 200, x pattern, right associativity).

Notation "'must' condition 'or' why ; rest" := (if condition then rest else Refused why)
  (at level 200, condition at level 100, why at level 0, right associativity).

(** Follows every path of the computation in [H : … = Ok _] or [… = Some _] that does not refuse. *)
Ltac accepted H :=
  try discriminate H;
  repeat match type of H with
  | (match ?x with _ => _ end) = _ =>
      (is_var x; destruct x || fail 1) || destruct x eqn:?; try discriminate H
  end;
  try (injection H as H; try subst).

(** Takes apart each [Forall] on a list whose first items are known. *)
Ltac each_item :=
  repeat match goal with
  | H : Forall _ (_ :: _) |- _ => apply Forall_cons_iff in H; destruct H
  | H : Forall _ [] |- _ => clear H
  | H : Forall2 _ (_ :: _) _ |- _ => inversion H; clear H; subst
  | H : Forall2 _ _ (_ :: _) |- _ => inversion H; clear H; subst
  | H : Forall2 _ [] _ |- _ => inversion H; clear H; subst
  | H : Forall2 _ _ [] |- _ => inversion H; clear H; subst
  end.

(** The item at an index, with no unary number on the way. *)
Fixpoint item {A} (items : list A) (i : N) : result A :=
  match items with
  | [] => Refused "the index is out of range"
  | first :: rest => if (i =? 0)%N then Ok first else item rest (N.pred i)
  end.

Lemma item_in {A} (items : list A) : forall i a, item items i = Ok a -> In a items.
Proof.
  induction items as [|first rest IH]; cbn; intros i a H; [discriminate|].
  destruct (i =? 0)%N; [left; congruence | eauto].
Qed.

Lemma item_of_all {A} (P : A -> Prop) items i a : item items i = Ok a -> Forall P items -> P a.
Proof. rewrite Forall_forall. eauto using item_in. Qed.
