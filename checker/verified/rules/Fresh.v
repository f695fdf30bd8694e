(** Giving a meaning to a fresh symbol. *)
From Coq Require Import IndefiniteDescription.
From Kcert Require Import Clause.
Local Open Scope N_scope.

Definition same_symbol (f g : symbol) : {f = g} + {f <> g}.
Proof.
  decide equality; [apply same_sort | apply same_sorts | decide equality; apply N.eq_dec].
Defined.

Lemma give_meaning {I} (M : model I) n f (g : list (value I) -> value I) :
  name_of f = Fresh n -> (forall values, has_sort (result_sort f) (g values)) ->
  exists M', agree n M M' /\ meaning M' f = g.
Proof.
  intros named sorted. unshelve eexists {|
    meaning f' := if same_symbol f' f then g else meaning M f';
    divide_by_zero := divide_by_zero M; div_by_zero := div_by_zero M; mod_by_zero := mod_by_zero M
  |}.
  { intros f' values. cbn. destruct (same_symbol f' f) as [->|]; auto using meaning_has_sort. }
  repeat split; cbn.
  - intros f' older. destruct (same_symbol f' f) as [->|]; [apply older in named; lia | easy].
  - now destruct (same_symbol f f).
Qed.

(** The indices of the variables of m quantifiers, the outermost first. *)
Fixpoint variables (m : nat) : list N :=
  match m with O => [] | S inner => N.of_nat inner :: variables inner end.

Definition values_of {I} (m : nat) (env : environment I) : list (value I) :=
  map (fun i => Individual (env i)) (variables m).

Definition agree_below {I} (m : nat) (env env' : environment I) : Prop :=
  forall i, i < N.of_nat m -> env i = env' i.

Lemma values_determine {I} m (env env' : environment I) :
  values_of m env = values_of m env' -> agree_below m env env'.
Proof.
  induction m as [|m IH]; intros H i below; [lia|]. injection H as first rest.
  destruct (N.eq_dec i (N.of_nat m)) as [->|]; [easy | apply IH; [easy | lia]].
Qed.

(** What can be chosen for all values of m variables, a fresh function of them can choose. *)
Theorem skolem {I} (M : model I) n f m (P : environment I -> value I -> Prop) :
  name_of f = Fresh n ->
  (forall env env' v, agree_below m env env' -> P env v -> P env' v) ->
  (forall env, exists v, has_sort (result_sort f) v /\ P env v) ->
  exists M', agree n M M' /\ forall env, P env (meaning M' f (values_of m env)).
Proof.
  intros named local possible.
  destruct (functional_choice (fun values v =>
    has_sort (result_sort f) v /\ forall env, values = values_of m env -> P env v)) as [g chosen].
  - intros values. destruct (classic (exists env, values = values_of m env)) as [[env ->] | none].
    + destruct (possible env) as (v & ? & ?). eauto using values_determine.
    + exists (meaning M f values). split; [apply meaning_has_sort|]. intros env E. elim none. eauto.
  - destruct (give_meaning M n f g named) as (M' & agrees & E); [apply chosen|].
    exists M'. split; [easy|]. intros env. rewrite E. now apply chosen.
Qed.
