(** How a term is expanded: linearly for arith, and as a polynomial for poly. *)
From Kcert Require Import Clause Sums.

Definition one : Q := 1%Q.
Definition minus_one : Q := (-1)%Q.

Definition difference (a b : node) : list summand := [([a], one); ([b], minus_one)].

Definition linear (t : node) : option (list summand) :=
  match head_of t, args t with
  | Numeral _ q, _ => Some [([], q)]
  | Op Plus, xs => Some (map (fun x => ([x], one)) xs)
  | Op Minus, [a] => Some [([a], minus_one)]
  | Op Minus, [a; b] => Some (difference a b)
  | Op ToReal, [a] => Some [([a], one)]
  | Op Times, [a; b] =>
      match numeral a, numeral b with
      | Some q, _ => Some [([b], q)]
      | _, Some q => Some [([a], q)]
      | _, _ => None
      end
  | Op Divide, [a; b] =>
      match numeral b with
      | Some q => if is_zero q then None else Some [([a], Qinv q)]
      | None => None
      end
  | _, _ => None
  end.

Definition polynomial (indeterminates : list node) (t : node) : option (list summand) :=
  match head_of t, args t, existsb (same t) indeterminates with
  | Numeral _ _, _, _ => linear t
  | _, _, true => None
  | Op Times, [a; b], _ => Some [(with_factor a [b], one)]
  | _, _, _ => linear t
  end.

Section Expansions.
  Context {I : Type} (K : family) (M : model I) (env : environment I).
  Local Open Scope R_scope.

  Lemma Q2R_one : Q2R one = 1.
  Proof. apply Q2R_integer. Qed.

  Lemma Q2R_minus_one : Q2R minus_one = -1.
  Proof. apply Q2R_integer. Qed.

  Lemma difference_spec a b : K a -> K b ->
    sums_to K M env (difference a b) (number (eval M env a) - number (eval M env b)).
  Proof.
    split; [now repeat constructor|]. cbn [difference total product fst snd].
    rewrite Q2R_one, Q2R_minus_one. ring.
  Qed.

  Theorem linear_spec t summands :
    K t -> linear t = Some summands -> sums_to K M env summands (number (eval M env t)).
  Proof.
    unfold linear. intros Kt H. accepted H; open_nodes; evaluate; try now apply difference_spec.
    all: split; [repeat constructor; try apply Forall_map; cbn; eauto using Forall_impl|].
    all: repeat match goal with
      H : numeral ?a = Some _ |- _ => rewrite (numeral_spec M env a _ H); clear H end.
    all: cbn [total product number fst snd]; rewrite ?Q2R_one, ?Q2R_minus_one; try ring.
    - clear. induction (args t) as [|x rest IH]; cbn [map total product fold_right fst snd];
        [easy|].
      rewrite IH, Q2R_one. ring.
    - match goal with H : is_zero ?q = false |- _ => destruct (is_zero_spec q); [easy|] end.
      rewrite divide_nonzero, Q2R_inverse by easy. now field.
  Qed.

  Theorem polynomial_spec indeterminates t summands : K t ->
    polynomial indeterminates t = Some summands -> sums_to K M env summands (number (eval M env t)).
  Proof.
    unfold polynomial. intros Kt H. remember (linear t) as otherwise eqn:E.
    accepted H; try (apply linear_spec; congruence). open_nodes. evaluate.
    destruct (_ <? _)%N; (split; [now repeat constructor|]).
    all: cbn [total product fst snd]; rewrite Q2R_one; ring.
  Qed.
End Expansions.
