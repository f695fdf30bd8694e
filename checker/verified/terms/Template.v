(** A template is a term that is still to be built, over nodes that exist. The rules write their
    conclusions as templates, so they read as certificates/proofs.md does and never see the
    table. *)
From Kcert Require Export Builder.
From Kcert Require Import Fold.

Inductive template := Known (a : node) | New (h : head) (parts : list template).
Coercion Known : node >-> template.

Declare Scope template_scope.
Notation "¬ a" := (New (Op Not) [a : template]) (at level 35, right associativity) : template_scope.
Notation "a ⇒ b" := (New (Op Implies) [a : template; b : template]) (at level 75) : template_scope.
Notation "a ≐ b" := (New (Op Equal) [a : template; b : template]) (at level 70) : template_scope.
Notation "a ≺ b" := (New (Op Less) [a : template; b : template]) (at level 70) : template_scope.
Notation "a ≼ b" := (New (Op AtMost) [a : template; b : template]) (at level 70) : template_scope.
Notation "a ⊕ b" := (New (Op Plus) [a : template; b : template]) (at level 50) : template_scope.
Notation "a ⊖ b" := (New (Op Minus) [a : template; b : template]) (at level 50) : template_scope.
Notation "a ⊗ b" := (New (Op Times) [a : template; b : template]) (at level 40) : template_scope.
Notation "⟨ a , .. , z ⟩" := (@cons template a .. (@cons template z nil) ..) : template_scope.
#[global] Open Scope template_scope.

Notation constant s q := (New (Numeral s q) []).

Definition negations (xs : list node) : list template := map (fun x : node => ¬ x) xs.

Lemma template_induction (P : template -> Prop) :
  (forall a, P (Known a)) -> (forall h parts, Forall P parts -> P (New h parts)) -> forall e, P e.
Proof.
  intros known new. fix IH 1. intros [a | h parts]; [apply known | apply new].
  induction parts; constructor; auto.
Qed.

Inductive over (K : family) : template -> Prop :=
| over_known a : K a -> over K (Known a)
| over_new h parts : Forall (over K) parts -> over K (New h parts).

Lemma over_grows K K' e : grows K K' -> over K e -> over K' e.
Proof.
  intros G. induction e as [a | h parts IH] using template_induction; inversion 1; constructor;
    auto.
  rewrite Forall_forall in *. auto.
Qed.

Lemma over_nodes (K : family) xs : Forall K xs -> Forall (over K) (map Known xs).
Proof. induction 1; repeat constructor; auto. Qed.

Lemma over_negations (K : family) xs : Forall K xs -> Forall (over K) (negations xs).
Proof. induction 1; repeat constructor; auto. Qed.

Fixpoint denote {I} (M : model I) (env : environment I) (e : template) : value I :=
  match e with
  | Known a => eval M env a
  | New h parts => apply M h env (fun env => map (denote M env) parts)
  end.

Fixpoint build (e : template) : builder node :=
  match e with
  | Known a => give a
  | New h parts => let! xs := each build parts in make_folded h xs
  end.

Definition built (e : template) (a : node) : Prop :=
  forall I (M : model I) env, eval M env a = denote M env e.

Theorem build_spec e : forall K, over K e -> ensures K (build e) (fun K' a => K' a /\ built e a).
Proof.
  induction e as [a | h parts IH] using template_induction; intros K Ke;
    inversion_clear Ke as [? Ka | ? ? Kparts]; cbn [build].
  - now apply ensures_give.
  - rewrite Forall_forall in IH, Kparts. eapply ensures_then.
    { apply (ensures_each build (fun K => K) built); eauto using over_grows. }
    intros K1 xs _ [Kxs related]. eapply ensures_weaken; [now apply make_folded_spec|].
    intros K2 a _ [Ka value]. split; [easy|]. intros I M env. rewrite value. cbn [denote].
    f_equal. extensionality env'. clear - related. induction related; cbn; f_equal; auto.
Qed.
