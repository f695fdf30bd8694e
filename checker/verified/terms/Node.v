(** The kernel's terms. A node shares its arguments, has an id that stands for it in comparisons,
    and carries what the rules ask of it, so that no rule walks it as a tree. *)
From Kcert Require Import Values Sorts.
Local Open Scope N_scope.

Inductive node := Node {
  id : N;
  head_of : head;
  args : list node;
  sort_of : sort;
  loose : N;  (** Each variable that no quantifier in it binds has an index below this. *)
  fresh : N;  (** Each fresh symbol in it has an index below this. *)
}.

Lemma node_induction (P : node -> Prop) :
  (forall a, Forall P (args a) -> P a) -> forall a, P a.
Proof.
  intros step. fix IH 1. intros [i h xs s l f]. apply step. cbn.
  induction xs; constructor; auto.
Qed.

Definition same (a b : node) : bool := id a =? id b.
Definition closed (a : node) : bool := loose a =? 0.

Definition greatest (measure : node -> N) (xs : list node) : N :=
  fold_right (fun x => N.max (measure x)) 0 xs.

Definition loose_on (h : head) (xs : list node) : N :=
  match h with
  | Bound i => i + 1
  | _ => if binds h then N.pred (greatest loose xs) else greatest loose xs
  end.

Definition fresh_on (h : head) (xs : list node) : N :=
  match h with
  | Apply (Symbol (Fresh i) _ _) => N.max (i + 1) (greatest fresh xs)
  | _ => greatest fresh xs
  end.

Record described (a : node) : Prop := {
  sort_described : sort_on (head_of a) (map sort_of (args a)) = Ok (sort_of a);
  loose_described : loose a = loose_on (head_of a) (args a);
  fresh_described : fresh a = fresh_on (head_of a) (args a);
}.

(** The nodes that have been made so far. This exists only in the proofs. *)
Record family := {
  member :> node -> Prop;
  member_described : forall a, member a -> described a;
  member_args : forall a, member a -> Forall member (args a);
  member_unique : forall a b, member a -> member b -> id a = id b -> a = b;
}.

Lemma same_spec (K : family) a b : same a b = true -> K a -> K b -> a = b.
Proof. intros H%N.eqb_eq Ka Kb. now apply (member_unique K). Qed.

Lemma member_signature (K : family) a : K a ->
  signature (head_of a) (map sort_of (args a)) = (map sort_of (args a), sort_of a).
Proof. intros Ka. now apply sort_on_spec, sort_described, (member_described K). Qed.

Lemma member_induction (K : family) (P : node -> Prop) :
  (forall a, K a -> (forall x, In x (args a) -> P x) -> P a) -> forall a, K a -> P a.
Proof.
  intros step a. induction a as [a IH] using node_induction. intros Ka. apply step; [easy|].
  pose proof (member_args K a Ka) as Kargs. rewrite Forall_forall in *. auto.
Qed.

Lemma greatest_spec measure xs x : In x xs -> measure x <= greatest measure xs.
Proof. unfold greatest. induction xs; cbn; [easy|]. intros [-> | H%IHxs]; lia. Qed.

Lemma fresh_argument (K : family) a x : K a -> In x (args a) -> fresh x <= fresh a.
Proof.
  intros Ka listed. rewrite (fresh_described a (member_described K a Ka)).
  pose proof (greatest_spec fresh _ _ listed).
  destruct (head_of a) as [| |[[]]| | | |]; cbn [fresh_on]; lia.
Qed.

(** * The value of a node *)

Fixpoint eval {I} (M : model I) (env : environment I) (a : node) : value I :=
  let (_, h, xs, _, _, _) := a in apply M h env (fun env => map (eval M env) xs).

Notation holds M env a := (is_true (eval M env a)).

Lemma eval_node {I} (M : model I) env a :
  eval M env a = apply M (head_of a) env (fun env => map (eval M env) (args a)).
Proof. now destruct a. Qed.

Section Evaluation.
  Context {I : Type} (K : family) (M : model I).

  Theorem eval_has_sort env a : K a -> has_sort (sort_of a) (eval M env a).
  Proof.
    revert a. apply member_induction. intros a Ka IH. rewrite eval_node.
    eapply apply_has_sort; [now apply sort_described, (member_described K)|].
    induction (args a); cbn in *; auto.
  Qed.

  Lemma eval_as s env a : K a -> sort_of a = s -> has_sort s (eval M env a).
  Proof. intros Ka <-. now apply eval_has_sort. Qed.

  Lemma eval_number env a :
    K a -> numeric (sort_of a) = true -> eval M env a = Number (number (eval M env a)).
  Proof. intros Ka. now apply is_number, eval_has_sort. Qed.

  Theorem eval_loose a : K a ->
    forall env env', (forall i, i < loose a -> env i = env' i) -> eval M env a = eval M env' a.
  Proof.
    revert a. refine (member_induction K _ _). intros a Ka IH env env' equal.
    rewrite (loose_described a (member_described K a Ka)) in equal. rewrite !eval_node.
    destruct (head_of a) eqn:E; try reflexivity; cbn [loose_on binds] in equal.
    2: { cbn. f_equal. apply equal. lia. }
    all: apply apply_congruent; [discriminate|]; cbn [binds]; intros; apply map_ext_in.
    all: intros x Hx; apply (IH x Hx); intros i Hi; pose proof (greatest_spec loose _ _ Hx).
    all: unfold bind; try destruct (N.eqb_spec i 0); try reflexivity; apply equal; lia.
  Qed.

  Lemma eval_closed a env env' : K a -> closed a = true -> eval M env a = eval M env' a.
  Proof. intros Ka H%N.eqb_eq. apply eval_loose; [easy | lia]. Qed.

  Theorem eval_fresh n M' a : agree n M M' -> K a ->
    fresh a <= n -> forall env, eval M' env a = eval M env a.
  Proof.
    intros [symbols operators]. revert a. refine (member_induction K _ _). intros a Ka IH below env.
    rewrite (fresh_described a (member_described K a Ka)) in below. rewrite !eval_node.
    assert (greatest fresh (args a) <= n).
    { destruct (head_of a) as [| |[[]]| | | |]; cbn [fresh_on] in below; lia. }
    replace (fun env => map (eval M' env) (args a)) with (fun env => map (eval M env) (args a)).
    - destruct (head_of a) as [| |f| | | |]; cbn [apply]; rewrite ?operators, ?symbols; try easy.
      destruct f as [name ? ?]. cbn. intros i ->. cbn [fresh_on] in below. lia.
    - extensionality env'. apply map_ext_in. intros x Hx. symmetry. apply (IH x Hx).
      pose proof (greatest_spec fresh _ _ Hx). lia.
  Qed.
End Evaluation.
