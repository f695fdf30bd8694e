(** Facts about the definitions in Meaning.v. *)
From Coq Require Export QArith Qreals Rdefinitions RIneq Lra.
From Coq Require Export Classical ClassicalDescription FunctionalExtensionality.
From Coq Require Import R_Ifp.
From Kcert Require Export Result Meaning.
#[global] Close Scope Q_scope.
Local Open Scope R_scope.

(** Takes both cases of each condition in the goal that Meaning.v decides classically. *)
Ltac by_cases :=
  repeat match goal with
  | |- context [excluded_middle_informative ?P] => destruct (excluded_middle_informative P)
  end.

Lemma is_true_truth {I} P : @is_true I (truth P) <-> P.
Proof. unfold is_true, truth. by_cases; split; easy. Qed.

Lemma truth_iff {I} P Q : P <-> Q -> @truth I P = truth Q.
Proof. unfold truth. by_cases; tauto. Qed.

Lemma equal_booleans {I} (a b : value I) :
  has_sort Bool a -> has_sort Bool b -> a = b <-> (is_true a <-> is_true b).
Proof. unfold is_true. intros [[] ->] [[] ->]; intuition congruence. Qed.

Definition numeric (s : sort) : bool := match s with Int | Real => true | _ => false end.

Lemma is_number {I} s (v : value I) : has_sort s v -> numeric s = true -> v = Number (number v).
Proof. destruct s; try discriminate; now intros [r ->]. Qed.

Lemma floor_bounds r : IZR (floor r) <= r < IZR (floor r) + 1.
Proof. unfold floor. pose proof (base_Int_part r). lra. Qed.

Lemma floor_unique r z : IZR z <= r < IZR z + 1 -> floor r = z.
Proof.
  intros bounds. pose proof (floor_bounds r).
  assert (floor r < z + 1 /\ z < floor r + 1)%Z; [|lia].
  split; apply lt_IZR; rewrite plus_IZR; lra.
Qed.

Lemma floor_whole z : floor (IZR z) = z.
Proof. apply floor_unique. lra. Qed.

Lemma remainder_bounds a b : 0 < b -> 0 <= a - b * IZR (floor (a / b)) < b.
Proof.
  intros positive. pose proof (floor_bounds (a / b)).
  assert (a = b * (a / b)) by (field; lra). nra.
Qed.

(** So [div] and [modulo] are those of SMT-LIB. *)
Lemma euclidean {I} (M : model I) a b : b <> 0 ->
  a = b * div M a b + modulo M a b /\ 0 <= modulo M a b /\
  (0 < b -> modulo M a b < b) /\ (b < 0 -> modulo M a b < - b).
Proof.
  intros nonzero. unfold div, modulo, quotient. by_cases; try contradiction.
  - pose proof (remainder_bounds a b). lra.
  - rewrite opp_IZR. pose proof (remainder_bounds a (- b)). lra.
Qed.

Lemma divide_nonzero {I} (M : model I) a b : b <> 0 -> divide M a b = a / b.
Proof. unfold divide. now by_cases. Qed.

(** * What the value of a head depends on *)

Definition binds (h : head) : bool := match h with ForAll | ThereIs => true | _ => false end.

(** The two models differ at most in the fresh symbols from #n up. *)
Record agree {I} (n : N) (M M' : model I) : Prop := {
  agree_meaning : forall f,
    (forall i, name_of f = Fresh i -> (i < n)%N) -> meaning M' f = meaning M f;
  agree_operate : operate M' = operate M;
}.

Lemma agree_refl {I} n (M : model I) : agree n M M.
Proof. now split. Qed.

Lemma apply_congruent {I} (M : model I) h env env' values values' :
  (forall i, h = Bound i -> env i = env' i) ->
  (if binds h then forall u, values (bind u env) = values' (bind u env')
   else values env = values' env') ->
  apply M h env values = apply M h env' values'.
Proof.
  intros variable arguments. destruct h; cbn in *; try congruence.
  - f_equal. auto.
  - apply truth_iff. now setoid_rewrite arguments.
  - apply truth_iff. now setoid_rewrite arguments.
Qed.
