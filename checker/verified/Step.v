(** One step of a proof, on the current branch. *)
From Kcert Require Import Clause Line Context Connectives Quantifiers Propagation Axioms.

Definition alone (e : template) : clause := [e].

(** The clause that each of the new branches gains. There is none where the branch closes. *)
Definition cases (g : context) (r : rule) (xs : list node) : builder (list clause) :=
  match r, xs with
  | A e i, [] => let! a := lift (formula g e) in let! b := lift (rule_A a i) in give [[b]]
  | B e, [] => let! a := lift (formula g e) in let! bs := lift (rule_B a) in give (map alone bs)
  | C e, [t] => let! a := lift (formula g e) in let! b := rule_C a t in give [[b]]
  | D e, [] => let! a := lift (formula g e) in let! b := rule_D (size g) a in give [[b]]
  | NotNot e, [] => let! a := lift (formula g e) in let! b := lift (rule_N a) in give [[b]]
  | Split, [a] => give (map alone (rule_S a))
  | T name, _ => let! c := rule_T (size g) name xs in give [c]
  | X e f, [] =>
      let! a := lift (formula g e) in
      let! b := lift (formula g f) in
      need rule_X a b or "the first entry is not the negation of the second";
      give []
  | Resolve hints, _ =>
      let! _ := lift (rule_R (entry g) xs hints) in
      give (match xs with [] => [] | _ => [map Known xs] end)
  | _, _ => refuse "the rule takes another number of terms"
  end.

Definition step (g : context) (r : rule) (xs : list node) : builder (list context) :=
  let! clauses := cases g r xs in each (extend g) clauses.

Definition exhaustive (g : context) (K : family) (clauses : list clause) : Prop :=
  Forall (Forall (over K)) clauses /\ forall I (M : model I) env, satisfies M env g ->
  exists M', agree (size g) M M' /\ Exists (true_in M' env) clauses.

Lemma exhaustive_split g K es : Forall (over K) es ->
  (forall I (M : model I) env, satisfies M env g -> true_in M env es) ->
  exhaustive g K (map alone es).
Proof.
  intros made some. split.
  - apply Forall_map. eapply Forall_impl; [|exact made]. now repeat constructor.
  - intros I M env Hm%some. exists M. split; [apply agree_refl|]. apply Exists_map.
    eapply Exists_impl; [|exact Hm]. now left.
Qed.

Lemma exhaustive_one g K a e :
  (forall I (M : model I) env, satisfies M env g -> holds M env a) -> implies K a e ->
  exhaustive g K [[e]].
Proof. intros given [made follows]. apply (exhaustive_split g K [e]); [auto | left; auto]. Qed.

Lemma cases_sound K g r xs : proper K g -> Forall K xs -> ensures K (cases g r xs) (exhaustive g).
Proof.
  intros Hg made. unfold cases. proceed; each_item.
  all: try (apply ensures_lift; intros a (Ka & older & given)%(formula_spec K); [|easy]).
  - (* A *) apply ensures_lift. intros b H. apply ensures_give.
    eauto using exhaustive_one, rule_A_sound.
  - (* B *) apply ensures_lift. intros bs [? ?]%(rule_B_sound K); [|easy]. apply ensures_give.
    auto using exhaustive_split.
  - (* C *) eapply ensures_then; [now apply rule_C_sound|]. intros. apply ensures_give.
    eauto using exhaustive_one.
  - (* D *) eapply ensures_then; [now apply rule_D_sound|]. intros K1 b _ [? witness].
    apply ensures_give. split; [auto|]. intros I M env (M' & ? & ?)%given%witness.
    exists M'. split; [easy | now do 2 left].
  - (* N *) apply ensures_lift. intros b H. apply ensures_give.
    eauto using exhaustive_one, rule_N_sound.
  - (* S *) apply ensures_give. edestruct rule_S_sound; eauto using exhaustive_split.
  - (* T *) eapply ensures_then; [now apply rule_T_sound|]. intros K1 c _ [? possible].
    apply ensures_give. split; [auto|]. intros I M env _.
    destruct (possible I M env) as (M' & ? & ?). eauto.
  - (* X *) apply ensures_lift. intros b (Kb & _ & given')%(formula_spec K); [|easy].
    destruct (rule_X a b) eqn:E; proceed. apply ensures_give. split; [easy|].
    intros I M env Hm. elim (rule_X_sound K a b Ka Kb E I M env); auto.
  - (* R *) apply ensures_lift. intros [] H. apply ensures_give.
    split; [destruct xs; auto using over_nodes|]. intros I M env Hm.
    exists M. split; [apply agree_refl|]. apply (rule_R_sound _ K M env) in H; [| |easy].
    + destruct xs; [inversion H | now left].
    + intros e literals [proper holds]%(entry_spec K); [|easy]. split; [|auto].
      eapply Forall_impl; [|exact proper]. now cbn.
Qed.

Definition satisfiable (g : context) : Prop := exists I (M : model I) env, satisfies M env g.

(** If the branch has a model, so has one of those that take its place. *)
Theorem step_sound K g r xs : proper K g -> Forall K xs ->
  ensures K (step g r xs)
    (fun K gs => Forall (proper K) gs /\ (satisfiable g -> Exists satisfiable gs)).
Proof.
  intros Hg made. eapply ensures_then; [now apply cases_sound|]. intros K1 clauses G [over_K1 some].
  rewrite Forall_forall in over_K1. eapply ensures_weaken.
  { apply (ensures_each (extend g) proper (extends g)); [intros; eapply proper_grows; eassumption|].
    intros K2 c G2 listed. apply extend_spec; [eauto using proper_grows|].
    eapply Forall_impl; [|now apply over_K1]. eauto using over_grows. }
  intros K2 gs _ [? related]. split; [easy|]. intros (I & M & env & Hm).
  destruct (some I M env Hm) as (M' & agrees & one). apply (satisfies_agree K M M') in Hm; auto.
  clear - related one Hm. induction related; inversion_clear one; [left; exists I, M', env|]; auto.
Qed.
