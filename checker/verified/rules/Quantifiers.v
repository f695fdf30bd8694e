(** The rules C and D. *)
From Kcert Require Import Clause Substitute Fresh.
Local Open Scope N_scope.

Definition signed (positive : bool) (e : template) : template := if positive then e else ¬ e.
Definition as_signed (positive : bool) (P : Prop) : Prop := if positive then P else ~ P.

Lemma signed_spec {I} (M : model I) env positive e :
  is_true (denote M env (signed positive e)) <-> as_signed positive (is_true (denote M env e)).
Proof. destruct positive; cbn; now rewrite ?is_true_truth. Qed.

(** The formula [a] says of all individuals, or of some, that [body] holds, or that it does not. *)
Record quantified := Quantified { universal : bool; positive : bool; body : node }.

Definition as_quantified (a : node) : result quantified :=
  match head_of a, args a with
  | ForAll, [x] => Ok (Quantified true true x)
  | ThereIs, [x] => Ok (Quantified false true x)
  | Op Not, [b] =>
      match head_of b, args b with
      | ForAll, [x] => Ok (Quantified false false x)
      | ThereIs, [x] => Ok (Quantified true false x)
      | _, _ => Refused "the entry has no quantifier"
      end
  | _, _ => Refused "the entry has no quantifier"
  end.

Lemma Forall_one {A} (P : A -> Prop) a : Forall P [a] <-> P a.
Proof. split; [now inversion 1 | auto]. Qed.

Lemma as_quantified_spec (K : family) a q : K a -> as_quantified a = Ok q ->
  K (body q) /\ fresh (body q) <= fresh a /\ forall I (M : model I) env, holds M env a ->
  let at_ u := as_signed (positive q) (holds M (bind u env) (body q)) in
  if universal q then forall u, at_ u else exists u, at_ u.
Proof.
  unfold as_quantified. intros Ka H.
  accepted H; open_nodes; cbn [body positive universal as_signed].
  all: repeat match goal with E : args ?a = [?x] |- _ =>
    assert (fresh x <= fresh a) by (apply (fresh_argument K); [easy | rewrite E; now left]); clear E
  end.
  all: split; [easy|]; split; [lia|]; intros I M env; evaluate; setoid_rewrite Forall_one.
  all: auto using not_all_ex_not; eauto.
Qed.

Definition instance_at (q : quantified) (t : template) : builder template :=
  let! b := instantiate (fun _ => t) (body q) in give (signed (positive q) b).

Lemma instance_at_spec (K : family) q t : K (body q) -> over K t ->
  (forall I (M : model I) env env', denote M env t = denote M env' t) ->
  ensures K (instance_at q t) (fun K e => over K e /\ forall I (M : model I) env u,
    denote M env t = Individual u ->
    as_signed (positive q) (holds M (bind u env) (body q)) -> is_true (denote M env e)).
Proof.
  intros Kbody Kt constant. eapply ensures_then; [apply instantiate_spec; auto|].
  intros K1 b _ [Kb value]. apply ensures_give. split; [destruct (positive q); well_made|].
  intros I M env u Hu. rewrite signed_spec. cbn [denote]. now rewrite (value I M env u Hu).
Qed.

Definition rule_C (a t : node) : builder template :=
  let! q := lift (as_quantified a) in
  need universal q or "the entry is not universal";
  need has U t && closed t or "the term is not a closed one of sort U";
  instance_at q t.

Theorem rule_C_sound (K : family) a t : K a -> K t -> ensures K (rule_C a t) (fun K => implies K a).
Proof.
  intros Ka Kt. apply ensures_lift. intros q (Kbody & _ & says)%(as_quantified_spec K); [|easy].
  proceed. open_nodes.
  eapply ensures_weaken.
  { apply instance_at_spec; [easy | well_made | intros; now apply (eval_closed K)]. }
  intros K1 e _ [made value]. split; [easy|]. intros I M env Ha.
  destruct (eval_as K M U env t) as [u Hu]; auto. apply (value I M env u Hu), says, Ha.
Qed.

Definition rule_D (n : N) (a : node) : builder template :=
  let! q := lift (as_quantified a) in
  need negb (universal q) or "the entry is not existential";
  instance_at q (New (Apply (Symbol (Fresh n) [] U)) []).

Theorem rule_D_sound (K : family) n a : K a -> fresh a <= n ->
  ensures K (rule_D n a) (fun K e => over K e /\ forall I (M : model I) env,
    holds M env a -> exists M', agree n M M' /\ is_true (denote M' env e)).
Proof.
  intros Ka older. apply ensures_lift. intros q (Kbody & ? & says)%(as_quantified_spec K); [|easy].
  destruct (universal q); [apply ensures_refuse|].
  eapply ensures_weaken; [apply instance_at_spec; [easy | well_made | reflexivity]|].
  intros K1 e _ [made value]. split; [easy|]. intros I M env [u Hu]%says.
  destruct (give_meaning M n (Symbol (Fresh n) [] U) (fun _ => Individual u)) as (M' & agrees & E);
    [easy | cbn; eauto |].
  exists M'. split; [easy|]. apply (value I M' env u); [cbn; now rewrite E|].
  rewrite (eval_fresh K M n M'); auto. lia.
Qed.
