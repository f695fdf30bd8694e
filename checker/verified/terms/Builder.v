(** Computations that make nodes, and the logic in which their theorems are proved. *)
From Kcert Require Export Values Map Sorts Node Table.

Definition builder (A : Type) := table -> result (A * table).

Definition give {A} (a : A) : builder A := fun t => Ok (a, t).
Definition refuse {A} (why : String.string) : builder A := fun _ => Refused why.
Arguments refuse {A} why%string.
Definition lift {A} (r : result A) : builder A := fun t => let? a := r in Ok (a, t).

Definition and_then {A B} (m : builder A) (next : A -> builder B) : builder B :=
  fun t => let? (a, t) := m t in next a t.

Notation "'let!' x := m 'in' rest" := (and_then m (fun x => rest))
  (at level 200, x pattern, right associativity).

Notation "'need' condition 'or' why ; rest" := (if condition then rest else refuse why)
  (at level 200, condition at level 100, why at level 0, right associativity).

Section Each.
  Context {A B : Type} (f : A -> builder B).

  Fixpoint each (items : list A) : builder (list B) :=
    match items with
    | [] => give []
    | a :: rest => let! b := f a in let! bs := each rest in give (b :: bs)
    end.
End Each.

(** If [m] starts with the nodes [K] and does not refuse, it ends with more, and with [post]. *)
Definition ensures {A} (K : family) (m : builder A) (post : family -> A -> Prop) : Prop :=
  forall t a t', lists t K -> m t = Ok (a, t') ->
  exists K', grows K K' /\ lists t' K' /\ post K' a.

Lemma ensures_give {A} K (a : A) (post : family -> A -> Prop) : post K a -> ensures K (give a) post.
Proof. intros H t ? ? listed [= <- <-]. exists K. unfold grows. auto. Qed.

Lemma ensures_refuse {A} K why post : ensures K (@refuse A why) post.
Proof. discriminate. Qed.

Lemma ensures_lift {A B} K (r : result A) (next : A -> builder B) post :
  (forall a, r = Ok a -> ensures K (next a) post) -> ensures K (and_then (lift r) next) post.
Proof. destruct r as [a|]; [intros H; exact (H a eq_refl) | discriminate]. Qed.

Lemma ensures_result {A} K (r : result A) (post : family -> A -> Prop) :
  (forall a, r = Ok a -> post K a) -> ensures K (lift r) post.
Proof.
  destruct r as [a|]; [intros H; exact (ensures_give K a post (H a eq_refl)) | discriminate].
Qed.

Lemma ensures_then {A B} K (m : builder A) (next : A -> builder B) middle post :
  ensures K m middle ->
  (forall K' a, grows K K' -> middle K' a -> ensures K' (next a) post) ->
  ensures K (and_then m next) post.
Proof.
  intros first second t b t2 listed H. unfold and_then in H.
  destruct (m t) as [[a t1]|] eqn:E; [|discriminate].
  destruct (first _ _ _ listed E) as (K1 & G1 & listed1 & H1).
  destruct (second K1 a G1 H1 _ _ _ listed1 H) as (K2 & G2 & H2).
  exists K2. unfold grows in *. auto.
Qed.

Lemma ensures_weaken {A} K (m : builder A) (strong weak : family -> A -> Prop) :
  ensures K m strong -> (forall K' a, grows K K' -> strong K' a -> weak K' a) -> ensures K m weak.
Proof. intros H weaken t a t' listed E. destruct (H _ _ _ listed E) as (K' & ? & ? & ?). eauto. Qed.

Lemma ensures_make (K : family) h xs :
  Forall K xs -> ensures K (make h xs) (fun K' a => K' a /\ head_of a = h /\ args a = xs).
Proof. intros Kxs t a t'. now apply make_spec. Qed.

Lemma grows_trans K1 K2 K3 : grows K1 K2 -> grows K2 K3 -> grows K1 K3.
Proof. unfold grows. auto. Qed.

Lemma grows_all K K' xs : grows K K' -> Forall K xs -> Forall K' xs.
Proof. intros G. now apply Forall_impl. Qed.

(** [made] says which nodes a result holds, and [related] what it means. *)
Lemma ensures_each {A B} (f : A -> builder B) (made : family -> B -> Prop) related items :
  (forall K K' b, grows K K' -> made K b -> made K' b) ->
  forall K,
  (forall K' a, grows K K' -> In a items ->
    ensures K' (f a) (fun K b => made K b /\ related a b)) ->
  ensures K (each f items) (fun K bs => Forall (made K) bs /\ Forall2 related items bs).
Proof.
  intros kept. induction items as [|a rest IH]; intros K H; cbn [each].
  - now apply ensures_give.
  - eapply ensures_then; [apply H; [easy | now left]|]. intros K1 b G1 [? ?].
    eapply ensures_then; [apply IH; eauto using grows_trans, in_cons|]. intros K2 bs G2 [? ?].
    apply ensures_give. eauto.
Qed.

(** Follows every path of a builder that does not refuse at once. *)
Ltac proceed :=
  repeat match goal with
  | |- ensures _ (refuse _) _ => apply ensures_refuse
  | |- ensures _ (match ?x with _ => _ end) _ =>
      (is_var x; destruct x || fail 1) || destruct x eqn:?
  | H : (_ <=? _)%N = true |- _ => apply N.leb_le in H
  end.
