(** Terms, and what they mean. The theorem in Soundness.v is stated with this file and the
    standard library alone, so this is the one file that must be read to know what it says. *)
From Coq Require Import QArith Rdefinitions R_Ifp List ClassicalDescription.
Import ListNotations.
Local Open Scope R_scope.

(** * Terms *)

(** [Array e] is indexed by the integers. *)
Inductive sort := Bool | Int | Real | U | Array (element : sort).

(** The names of a model's variables and functions are numbered. [Fresh n] is written #n. *)
Inductive name := Given (n : N) | Fresh (n : N).

Record symbol := Symbol { name_of : name; argument_sorts : list sort; result_sort : sort }.

Inductive operator :=
| Not | And | Or | Implies | Equal | Ite | Less | AtMost
| Select | Store | Const
| Plus | Minus | Times | Divide | Div | Mod | ToReal | ToInt.

Inductive head :=
| Truth (b : bool)
| Numeral (s : sort) (q : Q)
| Apply (f : symbol)
| Bound (index : N)
| ForAll
| ThereIs
| Op (o : operator).

Inductive term := Term (h : head) (arguments : list term).

(** * Values *)

Definition floor : R -> Z := Int_part.

(** The Euclidean quotient: a - b * quotient a b is from 0 up to, but not including, |b|. *)
Definition quotient (a b : R) : Z :=
  if excluded_middle_informative (0 < b) then floor (a / b) else Z.opp (floor (a / - b)).

Section Models.
  (** The individuals, over which the quantifiers range. *)
  Context {I : Type}.

  Inductive value :=
  | Boolean (b : bool)
  | Number (r : R)
  | Individual (u : I)
  | Elements (at_index : Z -> value).

  Fixpoint has_sort (s : sort) (v : value) : Prop :=
    match s with
    | Bool => exists b, v = Boolean b
    | Int => exists z, v = Number (IZR z)
    | Real => exists r, v = Number r
    | U => exists u, v = Individual u
    | Array e => exists f, v = Elements f /\ forall i, has_sort e (f i)
    end.

  Definition is_true (v : value) : Prop := v = Boolean true.

  Definition truth (P : Prop) : value :=
    Boolean (if excluded_middle_informative P then true else false).

  (** Every function in Coq is total. The last case of these two, and of [operate], is reached
      only by a term whose sorts do not fit, which the kernel refuses. *)
  Definition number (v : value) : R := match v with Number r => r | _ => 0 end.

  Definition element (v : value) (i : Z) : value := match v with Elements f => f i | _ => v end.

  (** * Models *)

  Record model := {
    meaning : symbol -> list value -> value;
    meaning_has_sort : forall f values, has_sort (result_sort f) (meaning f values);
    divide_by_zero : R -> R;
    div_by_zero : R -> Z;
    mod_by_zero : R -> Z;
  }.

  Variable M : model.

  Definition divide (a b : R) : R :=
    if excluded_middle_informative (b = 0) then divide_by_zero M a else a / b.

  Definition div (a b : R) : R :=
    if excluded_middle_informative (b = 0) then IZR (div_by_zero M a) else IZR (quotient a b).

  Definition modulo (a b : R) : R :=
    if excluded_middle_informative (b = 0) then IZR (mod_by_zero M a)
    else a - b * IZR (quotient a b).

  Definition operate (o : operator) (values : list value) : value :=
    match o, values with
    | Not, [a] => truth (~ is_true a)
    | And, _ => truth (Forall is_true values)
    | Or, _ => truth (Exists is_true values)
    | Implies, [a; b] => truth (is_true a -> is_true b)
    | Equal, [a; b] => truth (a = b)
    | Ite, [a; b; c] => if excluded_middle_informative (is_true a) then b else c
    | Less, [a; b] => truth (number a < number b)
    | AtMost, [a; b] => truth (number a <= number b)
    | Select, [a; i] => element a (floor (number i))
    | Store, [a; i; v] => Elements (fun j => if Z.eqb j (floor (number i)) then v else element a j)
    | Const, [v] => Elements (fun _ => v)
    | Plus, _ => Number (fold_right Rplus 0 (map number values))
    | Minus, [a] => Number (- number a)
    | Minus, [a; b] => Number (number a - number b)
    | Times, [a; b] => Number (number a * number b)
    | Divide, [a; b] => Number (divide (number a) (number b))
    | Div, [a; b] => Number (div (number a) (number b))
    | Mod, [a; b] => Number (modulo (number a) (number b))
    | ToReal, [a] => Number (number a)
    | ToInt, [a] => Number (IZR (floor (number a)))
    | _, _ => Boolean false
    end.

  (** An environment gives each de Bruijn index an individual, so there is at least one. *)
  Definition environment := N -> I.

  Definition bind (u : I) (env : environment) : environment :=
    fun i => if N.eqb i 0 then u else env (N.pred i).

  (** The value of a head, given the values that its arguments have in each environment. *)
  Definition apply (h : head) (env : environment) (values : environment -> list value) : value :=
    match h with
    | Truth b => Boolean b
    | Numeral _ q => Number (Q2R q)
    | Apply f => meaning M f (values env)
    | Bound i => Individual (env i)
    | ForAll => truth (forall u, Forall is_true (values (bind u env)))
    | ThereIs => truth (exists u, Forall is_true (values (bind u env)))
    | Op o => operate o (values env)
    end.

  Fixpoint value_of (env : environment) (t : term) : value :=
    let (h, arguments) := t in apply h env (fun env => map (value_of env) arguments).
End Models.

Arguments value : clear implicits.
Arguments model : clear implicits.
Arguments environment : clear implicits.

Definition have_a_model (formulas : list term) : Prop :=
  exists I (M : model I) env, Forall (fun t => is_true (value_of M env t)) formulas.

(** * Obligations

    Written out as trees, the hypotheses of an obligation can be exponentially large. So they are
    given as a list of subterms, numbered from 1, each a head on the numbers of earlier ones. *)

Record obligation := { subterms : list (head * list N); roots : list N }.

Definition numbered (terms : list term) (n : N) : term :=
  nth (N.to_nat n - 1) terms (Term (Truth true) []).

Definition append_subterm (terms : list term) (subterm : head * list N) : list term :=
  terms ++ [Term (fst subterm) (map (numbered terms) (snd subterm))].

Definition hypotheses (o : obligation) : list term :=
  map (numbered (fold_left append_subterm (subterms o) [])) (roots o).
