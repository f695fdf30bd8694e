(** Prints the axioms on which the theorems rest. *)
From Kcert Require Soundness Induction Matching Rank Ltl Tableau Strategy Lasso Registers Ctl Sets.

Definition theorems := (
  @Soundness.soundness,
  @Induction.invariant_holds, @Induction.k_induction, @Induction.sharing,
  @Matching.matching, @Matching.front_end,
  @Rank.ranking,
  @Ltl.normal_form_spec, @Tableau.tableau_labels, @Tableau.every_path,
  @Strategy.strategy_gives_path, @Strategy.some_path, @Strategy.reaches,
  @Lasso.lasso,
  @Registers.prophecy, @Registers.at_most,
  @Ctl.fair_next, @Ctl.fair_until, @Ctl.fair_release,
  @Sets.all_next, @Sets.all_release, @Sets.all_eventually,
  @Sets.some_next, @Sets.some_until, @Sets.some_always, @Sets.operands
).

Print Assumptions theorems.
