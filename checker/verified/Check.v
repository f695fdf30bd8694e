(** The checking function. *)
From Kcert Require Import Clause Line Context Numbering Equality Step.

(** The first branch is the current one, and the others wait. *)
Record state := State { numbered_terms : numbering; branches : list context }.

Fixpoint assume (hypotheses : list node) (g : context) : builder context :=
  match hypotheses with
  | [] => give g
  | a :: later => let! g := extend g ⟨a⟩ in assume later g
  end.

Definition start (o : obligation) : builder state :=
  let! ns := load (subterms o) (Numbering 0 Empty) in
  let! hypotheses := each (node_at ns) (roots o) in
  let! g := assume hypotheses empty_context in
  give (State ns [g]).

Definition name (s : state) (e : template) : builder state :=
  let! a := build e in give (State (number_next (numbered_terms s) a) (branches s)).

Definition perform (s : state) (l : line) : builder state :=
  let! xs := each (resolve (numbered_terms s)) (terms l) in
  match branches s, action_of l, xs with
  | [], _, _ => refuse "the proof is already complete"
  | g :: waiting, Use r, _ =>
      let! gs := step g r xs in give (State (numbered_terms s) (gs ++ waiting))
  | _, Make h, _ => name s (New h (map Known xs))
  | _, MakeFresh i result, _ =>
      name s (New (Apply (Symbol (Fresh i) (map sort_of xs) result)) (map Known xs))
  | _, MakeLike, a :: ys => let! e := lift (like a ys) in name s e
  | _, MakeLike, [] => refuse "the term whose head to take is missing"
  end.

(** Lines are parsed one at a time, by any function at all: the parser of proofs needs no trust. *)
Section Checking.
  Context {text : Type} (parse : text -> result line).

  Fixpoint run (proof : list text) (s : state) : builder unit :=
    match proof, branches s with
    | [], [] => give tt
    | [], _ => refuse "the proof is not complete"
    | first :: later, _ => let! l := lift (parse first) in let! s := perform s l in run later s
    end.

  Definition check (o : obligation) (proof : list text) : result unit :=
    let? (s, table) := start o empty_table in
    let? _ := run proof s table in
    Ok tt.
End Checking.
