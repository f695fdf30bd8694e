(** Prints the axioms on which the theorems rest. *)
From Kcert Require Soundness Induction Matching Rank Ltl Tableau Strategy Lasso Registers.

Definition theorems := (
  @Soundness.soundness,
  @Induction.invariant_holds, @Induction.k_induction, @Induction.sharing,
  @Matching.matching, @Matching.front_end,
  @Rank.ranking,
  @Ltl.normal_form_spec, @Tableau.tableau_labels, @Tableau.every_path,
  @Strategy.strategy_gives_path, @Strategy.some_path, @Strategy.reaches,
  @Lasso.lasso,
  @Registers.prophecy, @Registers.at_most
).

Print Assumptions theorems.
