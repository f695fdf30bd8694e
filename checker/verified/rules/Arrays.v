(** The axioms of arrays. *)
From Kcert Require Import Clause Fresh.

Notation at_index a j := (New (Op Select) ⟨a, j⟩).

Definition written (s j : node) : result clause :=
  match head_of s, args s with
  | Op Store, [a; i; v] => Ok ⟨¬ (i ≐ j), at_index s j ≐ v⟩
  | _, _ => Refused "the term is no store"
  end.

Theorem written_sound (K : family) s j c : K s -> K j -> written s j = Ok c -> tautology K c.
Proof.
  unfold written. intros Ks Kj H. accepted H. open_nodes. each_clause.
  match goal with |- ~ ?equal \/ _ => destruct (classic equal) as [->|] end; auto.
  rewrite Z.eqb_refl. auto.
Qed.

Definition kept (s j : node) : result clause :=
  match head_of s, args s with
  | Op Store, [a; i; v] =>
      must has Int i && has Int j or "the index is no integer";
      Ok ⟨i ≐ j, at_index s j ≐ at_index a j⟩
  | _, _ => Refused "the term is no store"
  end.

Theorem kept_sound (K : family) s j c : K s -> K j -> kept s j = Ok c -> tautology K c.
Proof.
  unfold kept. intros Ks Kj H. accepted H. open_nodes. each_clause.
  match goal with |- eval _ _ ?i = _ \/ _ => destruct (eval_as K M Int env i) as [y ->] end; auto.
  destruct (eval_as K M Int env j) as [z ->]; auto. cbn [number]. rewrite !floor_whole.
  destruct (Z.eqb_spec z y) as [->|]; auto.
Qed.

Definition const (s j : node) : result clause :=
  match head_of s, args s with
  | Op Const, [v] => Ok ⟨at_index s j ≐ v⟩
  | _, _ => Refused "the term is no constant array"
  end.

Theorem const_sound (K : family) s j c : K s -> K j -> const s j = Ok c -> tautology K c.
Proof. unfold const. intros Ks Kj H. accepted H. open_nodes. each_clause. auto. Qed.

Definition ext (n : N) (a b : node) : result clause :=
  let j := New (Apply (Symbol (Fresh n) [] Int)) [] in
  match sort_of a, sort_of b with
  | Array _, Array _ =>
      must (N.max (fresh a) (fresh b) <=? n)%N or "an array holds a fresh symbol that is not older";
      Ok ⟨a ≐ b, ¬ (at_index a j ≐ at_index b j)⟩
  | _, _ => Refused "the terms are not arrays"
  end.

Lemma differ_somewhere {A} (f g : Z -> A) : exists z, f = g \/ f z <> g z.
Proof.
  destruct (classic (forall z, f z = g z)) as [equal | [z ?]%not_all_ex_not]; [|eauto].
  exists 0%Z. left. now extensionality z.
Qed.

Theorem ext_sound (K : family) n a b c : K a -> K b -> ext n a b = Ok c -> conservative K n c.
Proof.
  unfold ext. intros Ka Kb H. accepted H. split; [well_made|]. intros I M env.
  match goal with H : (_ <=? _)%N = true |- _ => apply N.leb_le, N.max_lub_iff in H as [? ?] end.
  destruct (eval_as K M _ env a Ka ltac:(eassumption)) as (f & Ea & _).
  destruct (eval_as K M _ env b Kb ltac:(eassumption)) as (g & Eb & _).
  destruct (differ_somewhere f g) as [z differ].
  destruct (give_meaning M n (Symbol (Fresh n) [] Int) (fun _ => Number (IZR z))) as
    (M' & agrees & E);
    [easy | cbn; eauto |].
  exists M'. split; [easy|]. evaluate. rewrite E, !(eval_fresh K M n M'), Ea, Eb by easy.
  cbn. rewrite floor_whole. destruct differ as [->|]; auto.
Qed.
