(** Prints the axioms on which the theorems rest. *)
From Kcert Require Soundness Induction Matching Rank Tableau Strategy Registers.

Definition theorems := (
  @Soundness.soundness,
  @Induction.k_induction, @Induction.sharing,
  @Matching.matching, @Matching.front_end,
  @Rank.ranking,
  @Tableau.tableau_labels, @Tableau.every_path,
  @Strategy.strategy_gives_path, @Strategy.some_path, @Strategy.reaches,
  @Registers.prophecy, @Registers.at_most
).

Print Assumptions theorems.
