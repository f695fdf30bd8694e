(** The axiom arith: linear arithmetic, with rounding. *)
From Kcert Require Import Clause Sums Expansions.

Inductive relation := Below | UpTo | Exactly.

(** Σ atoms + offset stands in the relation to 0. *)
Record constraint := Constraint { relation_of : relation; atoms : list summand; offset : Q }.

(** Where the literal is false, a - b stands in the relation to 0. *)
Definition denial (l : node) : result (relation * node * node) :=
  match head_of l, args l with
  | Op Less, [a; b] => Ok (UpTo, b, a)
  | Op AtMost, [a; b] => Ok (Below, b, a)
  | Op Not, [p] =>
      match head_of p, args p with
      | Op Less, [a; b] => Ok (Below, a, b)
      | Op AtMost, [a; b] => Ok (UpTo, a, b)
      | Op Equal, [a; b] =>
          must numeric (sort_of a) or "a literal is not about numbers"; Ok (Exactly, a, b)
      | _, _ => Refused "a literal gives no constraint"
      end
  | _, _ => Refused "a literal gives no constraint"
  end.

Definition linearize (r : relation) (a b : node) : result constraint :=
  let? sum := collect linear (difference a b) in
  match sum with
  | ([], c) :: atoms => Ok (Constraint r atoms c)
  | atoms => Ok (Constraint r atoms 0%Q)
  end.

Definition scale (c : constraint) : constraint :=
  let denominators := fold_left (fun m s => Z.lcm m (Zpos (Qden (snd s)))) (atoms c) 1%Z in
  let numerators := fold_left (fun g s => Z.gcd g (Qnum (snd s))) (atoms c) 0%Z in
  let factor := Qmake (Zpos (Z.to_pos denominators)) (Z.to_pos numerators) in
  Constraint (relation_of c) (map (scaled factor) (atoms c)) (multiply factor (offset c)).

Definition integral (s : summand) : bool := whole (snd s) && forallb (has Int) (fst s).

Definition round (c : constraint) : constraint :=
  if forallb integral (atoms c) then
    match relation_of c, fractional (offset c) with
    | Below, _ | UpTo, true => Constraint UpTo (atoms c) (add (round_down (offset c)) one)
    | Exactly, true => Constraint Exactly [] one
    | _, false => c
    end
  else c.

(** The total of some constraints: below 0 if [strict], and else at most 0. *)
Record combination := Combination { strict : bool; summands : list summand }.

Definition combine (c : constraint) (multiplier : Z) (others : combination) : result combination :=
  let more := map (scaled (inject_Z multiplier)) (([], offset c) :: atoms c) ++ summands others in
  match relation_of c, (0 <? multiplier)%Z with
  | Below, true => Ok (Combination true more)
  | UpTo, true | Exactly, _ => Ok (Combination (strict others) more)
  | _, false => Refused "the multiplier of an inequality is not positive"
  end.

Fixpoint combine_all (literals : list node) (multipliers : list Z) : result combination :=
  match literals, multipliers with
  | [], [] => Ok (Combination false [])
  | l :: literals, m :: multipliers =>
      let? others := combine_all literals multipliers in
      let? (r, a, b) := denial l in
      let? c := linearize r a b in
      combine (round (scale c)) m others
  | _, _ => Refused "each literal needs a multiplier"
  end.

Definition arith (literals : list node) (multipliers : list Z) : result clause :=
  let? all := combine_all literals multipliers in
  let? sum := collect (fun _ => None) (summands all) in
  match sum with
  | [] => must strict all or "the sum is no contradiction"; Ok (map Known literals)
  | [([], c)] => must is_positive c or "the sum is no contradiction"; Ok (map Known literals)
  | _ => Refused "an atom does not cancel"
  end.

Section Soundness.
  Context {I : Type} (K : family) (M : model I) (env : environment I).
  Local Open Scope R_scope.
  Local Notation sums_to := (sums_to K M env).

  Definition related (r : relation) (x : R) : Prop :=
    match r with Below => x < 0 | UpTo => x <= 0 | Exactly => x = 0 end.

  Definition met (c : constraint) : Prop :=
    exists x, sums_to (atoms c) x /\ related (relation_of c) (x + Q2R (offset c)).

  Lemma denial_spec l r a b : K l -> denial l = Ok (r, a, b) -> ~ holds M env l ->
    K a /\ K b /\ related r (number (eval M env a) - number (eval M env b)).
  Proof.
    unfold denial. intros Kl H. accepted H; open_nodes; evaluate; cbn [related].
    all: intros denied; repeat split; auto; try lra. apply NNPP in denied as ->. ring.
  Qed.

  Lemma linearize_spec r a b c : K a -> K b -> linearize r a b = Ok c ->
    related r (number (eval M env a) - number (eval M env b)) -> met c.
  Proof.
    unfold linearize. intros Ka Kb H. destruct (collect _ _) as [sum|] eqn:E; [|discriminate].
    eapply (collect_spec K M env _ (linear_spec K M env)) in E as [made <-];
      [|now apply difference_spec].
    accepted H; intros holds; eexists; cbn [atoms relation_of offset].
    1, 3: split; [now split|]; now rewrite Q2R_integer, Rplus_0_r.
    inversion_clear made. split; [now split|]. cbn in holds.
    now rewrite Rplus_comm, <- (Rmult_1_r (Q2R _)).
  Qed.

  Lemma scale_spec c : met c -> met (scale c).
  Proof.
    intros (x & sum & holds). unfold scale. set (factor := Qmake _ _).
    assert (0 < Q2R factor) by now apply (reflect_iff _ _ (is_positive_spec factor)).
    exists (Q2R factor * x). split; [now apply scaled_spec|]. cbn [relation_of offset].
    rewrite Q2R_multiply. destruct (relation_of c); cbn [related] in *; nra.
  Qed.

  Lemma integral_product m :
    Forall K m -> forallb (has Int) m = true -> exists z, product M env m = IZR z.
  Proof.
    induction 1 as [|a rest Ka _ IH]; cbn; [eauto|]. intros [integer%has_spec [z ->]%IH]%andb_prop.
    destruct (eval_as K M Int env a Ka integer) as [y ->]. cbn. rewrite <- mult_IZR. eauto.
  Qed.

  Lemma integral_total sum x : sums_to sum x -> forallb integral sum = true -> exists z, x = IZR z.
  Proof.
    intros [made <-]. induction made as [|s rest Ks _ IH]; cbn; [eauto|].
    intros [[->%whole_spec [y ->]%(integral_product _ Ks)]%andb_prop [z ->]%IH]%andb_prop.
    rewrite <- mult_IZR, <- plus_IZR. eauto.
  Qed.

  Lemma rounded_up z c : IZR z + IZR (floor c) < 0 -> IZR z + (IZR (floor c) + 1) <= 0.
  Proof. rewrite <- !plus_IZR. intros H%lt_IZR. apply IZR_le. lia. Qed.

  Lemma round_spec c : met c -> met (round c).
  Proof.
    intros Hc. unfold round. destruct (forallb _ _) eqn:integers; [|easy].
    pose proof Hc as (x & sum & holds). destruct (integral_total _ _ sum integers) as [z ->].
    pose proof (floor_bounds (Q2R (offset c))) as bounds.
    pose proof (fractional_spec (offset c)) as above.
    destruct (relation_of c); [|destruct (fractional _); [specialize (above eq_refl) | easy] ..].
    1, 2: exists (IZR z); split; [easy|]; cbn [related relation_of offset] in *.
    1, 2: rewrite Q2R_add, Q2R_round_down, Q2R_one; apply rounded_up; lra.
    exfalso. cbn in holds.
    replace (Q2R (offset c)) with (IZR (- z)) in above by (rewrite opp_IZR; lra).
    rewrite floor_whole in above. lra.
  Qed.

  Definition bounded (all : combination) : Prop :=
    exists x, sums_to (summands all) x /\ x <= 0 /\ (strict all = true -> x < 0).

  Lemma combine_spec c m others all :
    met c -> bounded others -> combine c m others = Ok all -> bounded all.
  Proof.
    intros (x & [made <-] & holds) (y & rest & bound & below) H. unfold combine in H.
    assert (sum : sums_to (([], offset c) :: atoms c) (total M env (atoms c) + Q2R (offset c))).
    { split; [now repeat constructor | cbn; ring]. }
    apply (scaled_spec K M env (inject_Z m)) in sum. rewrite Q2R_inject in sum.
    pose proof (sums_to_app K M env _ _ _ _ sum rest) as more.
    destruct (Z.ltb_spec 0 m) as [positive%IZR_lt|_]; accepted H; cbn [related] in holds.
    all: eexists; split; [exact more|]; cbn [strict]; split; [nra|]; try intros ?%below; nra.
  Qed.

  Lemma combine_all_spec literals : Forall K literals -> forall multipliers all,
    combine_all literals multipliers = Ok all -> ~ true_in M env (map Known literals) ->
    bounded all.
  Proof.
    induction 1 as [|l rest Kl _ IH]; cbn [combine_all]; intros multipliers all H denied;
      accepted H.
    - exists 0. repeat split; [constructor | lra | discriminate].
    - unfold true_in in *. cbn [map] in denied. rewrite Exists_cons in denied.
      edestruct denial_spec as (? & ? & ?); eauto.
      eapply combine_spec; [apply round_spec, scale_spec; eapply linearize_spec| |]; cycle 2; eauto.
  Qed.
End Soundness.

Theorem arith_sound (K : family) literals multipliers c :
  Forall K literals -> arith literals multipliers = Ok c -> tautology K c.
Proof.
  unfold arith. intros made H.
  destruct (combine_all _ _) as [all|] eqn:combined; [|discriminate].
  destruct (collect _ _) as [sum|] eqn:collected; [|discriminate].
  accepted H; (split; [well_made|]); intros I M env; apply NNPP; intros denied.
  all: destruct (combine_all_spec K M env _ made _ _ combined denied) as (x & sums & bound & below).
  all: eapply (collect_spec K M env) in collected as [_ E]; [|discriminate | exact sums]; cbn in E.
  - assert (x < 0)%R by auto. lra.
  - match goal with H : is_positive ?q = true |- _ =>
      destruct (is_positive_spec q); [lra | easy] end.
Qed.
