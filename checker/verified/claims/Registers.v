(** The claims that add one register to a system: a guess, or a count of the steps. *)
From Kcert Require Import System.

Section Prophecy.
  Variables (S : system) (value : Type) (indices : step S -> value) (P : step S -> Prop).

  Definition guesses : addition S := {|
    memory := value;
    guess := unit;
    first_memory _ := True;
    next_memory _ m _ := m;
    constraint _ _ _ := True;
  |}.

  Theorem prophecy :
    holds (with_addition S guesses) (fun s => snd (fst s) = indices (own s) -> P (own s)) ->
    holds S P.
  Proof.
    intros proved r last H.
    specialize (proved _ _
      (extension_run S guesses r (indices (r last)) (fun _ => tt) last H I (fun _ => I))).
    cbn beta in proved. rewrite own_extension in proved. apply proved. cbn.
    generalize (indices (r last)). clear. now induction last.
  Qed.
End Prophecy.

Section Counting.
  Variable S : system.

  Definition steps : addition S := {|
    memory := nat;
    guess := unit;
    first_memory m := m = 0;
    next_memory _ m _ := 1 + m;
    constraint _ _ _ := True;
  |}.

  (** A run whose last step is [last] has [last] + 1 steps. *)
  Theorem at_most n :
    holds (with_addition S steps) (fun s => snd (fst s) < n) -> forall r last, run S r last ->
    last < n.
  Proof.
    intros proved r last H.
    specialize (proved _ _ (extension_run S steps r 0 (fun _ => tt) last H eq_refl (fun _ => I))).
    replace last with (remembered S steps r 0 (fun _ => tt) last) at 1; [easy|].
    clear. induction last; cbn; auto.
  Qed.
End Counting.
