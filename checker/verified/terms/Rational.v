(** Exact arithmetic in lowest terms. Each operation is specified by the real number that it
    gives. *)
From Coq Require Import Qround.
From Kcert Require Import Values.
Local Open Scope R_scope.

Definition whole (q : Q) : bool := (Zpos (Qden q) =? 1)%Z.
Definition is_zero (q : Q) : bool := (Qnum q =? 0)%Z.
Definition is_positive (q : Q) : bool := (0 <? Qnum q)%Z.

(** As [Qred], but by [Z.gcd], which the extracted program takes from its library of integers. *)
Definition lowest (q : Q) : Q :=
  if whole q then q
  else let g := Z.gcd (Qnum q) (Zpos (Qden q)) in Qmake (Qnum q / g) (Z.to_pos (Zpos (Qden q) / g)).

Definition add (p q : Q) : Q := lowest (Qplus p q).
Definition multiply (p q : Q) : Q := lowest (Qmult p q).
Definition round_down (q : Q) : Q := inject_Z (Qfloor q).
Definition fractional (q : Q) : bool := is_positive (Qminus q (round_down q)).

Lemma Q2R_lowest q : Q2R (lowest q) = Q2R q.
Proof.
  unfold lowest. destruct (whole q); [reflexivity|]. apply Qeq_eqR. destruct q as [n d].
  unfold Qeq. cbn [Qnum Qden].
  destruct (Z.gcd_divide_l n (Zpos d)) as [a Ha], (Z.gcd_divide_r n (Zpos d)) as [b Hb].
  pose proof (Z.gcd_nonneg n (Zpos d)). set (g := Z.gcd n (Zpos d)) in *. clearbody g.
  rewrite Hb, Ha, !Z.div_mul, Z2Pos.id by nia. ring.
Qed.

Lemma Q2R_add p q : Q2R (add p q) = Q2R p + Q2R q.
Proof. unfold add. now rewrite Q2R_lowest, Q2R_plus. Qed.

Lemma Q2R_multiply p q : Q2R (multiply p q) = Q2R p * Q2R q.
Proof. unfold multiply. now rewrite Q2R_lowest, Q2R_mult. Qed.

Lemma Q2R_integer z : Q2R (Qmake z 1) = IZR z.
Proof. unfold Q2R. cbn. field. Qed.

Lemma Q2R_inject z : Q2R (inject_Z z) = IZR z.
Proof. apply Q2R_integer. Qed.

Lemma whole_spec q : whole q = true -> Q2R q = IZR (Qnum q).
Proof. unfold whole, Q2R. intros ->%Z.eqb_eq. field. Qed.

Lemma is_zero_spec q : reflect (Q2R q = 0) (is_zero q).
Proof.
  rewrite <- (Q2R_integer 0). apply iff_reflect. unfold is_zero. rewrite Z.eqb_eq. split.
  - intros H%eqR_Qeq. unfold Qeq in H. cbn in H. lia.
  - intros H. apply Qeq_eqR. unfold Qeq. cbn. lia.
Qed.

Lemma is_positive_spec q : reflect (0 < Q2R q) (is_positive q).
Proof.
  rewrite <- (Q2R_integer 0). apply iff_reflect. unfold is_positive. rewrite Z.ltb_lt. split.
  - intros H%Rlt_Qlt. unfold Qlt in H. cbn in H. lia.
  - intros H. apply Qlt_Rlt. unfold Qlt. cbn. lia.
Qed.

Lemma Q2R_inverse q : Q2R q <> 0 -> Q2R (Qinv q) = / Q2R q.
Proof. intros nonzero. apply Q2R_inv. intros H%Qeq_eqR. rewrite Q2R_integer in H. auto. Qed.

Lemma Q2R_round_down q : Q2R (round_down q) = IZR (floor (Q2R q)).
Proof.
  unfold round_down. rewrite Q2R_inject. f_equal. symmetry. apply floor_unique.
  rewrite <- plus_IZR, <- !Q2R_inject. auto using Qle_Rle, Qlt_Rlt, Qfloor_le, Qlt_floor.
Qed.

Lemma fractional_spec q : fractional q = true -> IZR (floor (Q2R q)) < Q2R q.
Proof.
  unfold fractional. destruct (is_positive_spec (Qminus q (round_down q))) as [H|]; [|easy].
  rewrite Q2R_minus, Q2R_round_down in H. lra.
Qed.

#[export] Hint Rewrite Q2R_lowest Q2R_add Q2R_multiply Q2R_opp Q2R_inject Q2R_integer Q2R_round_down
  : rational.
