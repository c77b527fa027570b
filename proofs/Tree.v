(* The argument that LDU-TREE and PROFILE-TREE share: a tree of subspaces. *)

From Lincert Require Export Soundness Completeness.

(* Where block q of one level lies, seen from block k of the next, whose children are 2k and 2k+1.
   *)
Variant place (q k : nat) : bool -> bool -> bool -> bool -> bool -> bool -> bool -> bool -> bool ->
  Prop :=
  | Before of (q < k.*2)%N : place q k true false false true false false true false false
  | LeftChild of q = k.*2 : place q k false true false false true false true false false
  | RightChild of q = k.*2.+1 : place q k false true false false false true false true false
  | Beyond of (k.*2.+1 < q)%N : place q k false false true false false true false false true.

Lemma halve j width : (j %/ (2 * width) = (j %/ width)./2)%N.
Proof. by rewrite mulnC divnMA divn2. Qed.

Lemma placeP q k : place q k (q./2 < k)%N (q./2 == k) (k < q./2)%N
  (q < k.*2)%N (q == k.*2) (k.*2 < q)%N (q < k.*2.+1)%N (q == k.*2.+1) (k.*2.+1 < q)%N.
Proof.
elim: k q => [|k IH] [|[|q]]; try by constructor.
rewrite doubleS /= !ltnS !eqSS -[(q <= _)%N]ltnS.
by case: IH => H; constructor; rewrite ?doubleS ?H.
Qed.

Lemma childP (P : nat -> Prop) : (forall k, P k.*2 /\ P k.*2.+1) -> forall q, P q.
Proof. by move=> H q; rewrite -[q]odd_double_half; case: odd; case: (H q./2). Qed.

Section Sides.
Variables (n width : nat).
Definition paired k := (k.*2.+1 * width < n)%N.

Lemma left_child j k : (j %/ width = k.*2)%N ->
  (on_left n width j = paired k) * (on_right width j = false).
Proof. by rewrite /on_left /on_right => ->; rewrite odd_double. Qed.

Lemma right_child j k : (j %/ width = k.*2.+1)%N ->
  (on_left n width j = false) * (on_right width j = true).
Proof. by rewrite /on_left /on_right => ->; rewrite /= odd_double. Qed.

Lemma unpaired j k : (0 < width)%N -> ~~ paired k -> (j < n)%N -> (j %/ width < k.*2.+1)%N.
Proof. by move=> pos; rewrite -leqNgt ltn_divLR // => le /leq_trans; apply. Qed.

Lemma on_leftP j : on_left n width j -> exists2 k, (j %/ width = k.*2)%N & paired k.
Proof.
case/andP=> /negbTE even p; have := odd_double_half (j %/ width); rewrite [odd _]even add0n => E.
by exists (j %/ width)./2; rewrite /paired E.
Qed.

Lemma on_left_lt j : (0 < width)%N -> on_left n width j -> (j < n)%N.
Proof. by move=> pos /andP[_]; apply/ltn_trans/ltn_ceil. Qed.
End Sides.

Lemma height_covers n : (n <= 2 ^ height n * 1)%N.
Proof. by rewrite muln1 up_logP. Qed.

Section Climb.
Context {F : fieldType} {K : finFieldType}.
Variables (n : nat) (T U : pred nat).
Local Notation climb := (@climb F K n T U).
Implicit Types (x : @state K) (t u : vector K).

Definition allowed width t u :=
  supported (fun i => on_left n width i && T i) t /\ supported (fun i => on_right width i && U i) u.

Lemma draws_climb levels width x : draws (climb levels width x) levels.
Proof.
elim: levels width x => //= l IH width x.
by do 2![apply: draws_after => [|?]; first exact: draws_fill]; move=> c; apply: IH.
Qed.

(* A property that passes from two values of rho back to the level below passes to the leaves. *)
Lemma climb_down (P : nat -> state -> Prop) :
  (forall width x t u c c', (0 < width)%N -> allowed width t u -> c != c' ->
     P (2 * width)%N (join n width x t u c) -> P (2 * width)%N (join n width x t u c') ->
       P width x) ->
  forall levels width x, (0 < width)%N ->
    reaches (climb levels width x) (P (2 ^ levels * width)%N) -> P width x.
Proof.
move=> step; elim=> [|l IH] width x pos /=; first by rewrite mul1n.
case/reaches_bind/reaches_fill=> t st /reaches_bind/reaches_fill[u su [c [c' [ne]]]].
rewrite expnSr -mulnA => H H'; have pos2 : (0 < 2 * width)%N by rewrite muln_gt0.
exact: step pos (conj st su) ne (IH _ _ pos2 H) (IH _ _ pos2 H').
Qed.

(* A property that a rule for t and u carries up one level passes to the root. *)
Variables (P : nat -> @state K -> Prop) (rule : nat -> @state K -> vector K -> vector K -> Prop).
Hypothesis rule_exists : forall width x, (0 < width)%N -> P width x -> exists t u, rule width x t u.
Hypothesis rule_step : forall width x t u rho, (0 < width)%N -> P width x -> rule width x t u ->
  P (2 * width)%N (join n width x t u rho).

Lemma climb_honestly levels width x (check : pred state) : (0 < width)%N -> P width x ->
  (forall x, P (2 ^ levels * width)%N x -> check x) -> honestly n rule levels width x check.
Proof.
elim: levels width x => [|l IH] width x pos Px /=; first by rewrite mul1n; apply.
rewrite expnSr -mulnA => root; split=> [|t u rho r]; first exact: rule_exists.
by apply: IH root; [rewrite muln_gt0 | apply: rule_step].
Qed.

Hypothesis rule_sent : forall width x t u t' u', (0 < width)%N -> rule width x t u ->
  masked (fun i => on_left n width i && T i) n t t' ->
    masked (fun i => on_right width i && U i) n u u' ->
  rule width x t' u'.

Lemma climb_always levels width x : (0 < width)%N -> P width x ->
  always (climb levels width x) (P (2 ^ levels * width)%N).
Proof.
elim: levels width x => [|l IH] width x pos Px /=; first by rewrite mul1n.
have [t [u r]] := rule_exists pos Px; apply: always_bind (say_elements t _ _) _ => t' tE.
apply: always_bind (say_elements u _ _) _ => u' uE rho; rewrite expnSr -mulnA.
by apply: IH; [rewrite muln_gt0 | apply: rule_step (rule_sent pos r tE uE)].
Qed.
End Climb.

Section Subspaces.
Context {K : finFieldType}.
Variables (m n : nat) (A : table K) (T U : pred nat).
Hypothesis U_inside : forall i, (i < m)%N -> U i -> (i < n)%N.
Implicit Types (x : @state K) (t u r : vector K).

(* The columns of T before block k can produce r, on all rows but those of U beyond the block. *)
Definition fits width k r := exists2 y, supported (fun j => T j && (j %/ width < k)%N) y &
  forall i, (i < m)%N -> ~~ (U i && (k < i %/ width)%N) -> times n A y i = r i.
Definition residue width (k : nat) x i :=
  times n A (block width k (v x)) i - if U i then block width k (w x) i else 0.
Definition good width x := forall k, fits width k (residue width k x).

Lemma fits_subspace width k : subspace (fits width k).
Proof.
move=> a b r r' z [p sp pE] [q sq qE] zE; exists (fun j => a * p j + b * q j) => [j Sj|i lt row].
  by rewrite sp // sq // !mulr0 addr0.
by rewrite (@times_comb _ _ _ a b p q) // pE // qE // zE.
Qed.

Lemma fits_empty width k x : (forall j, (j < n)%N -> (j %/ width < k)%N) ->
  fits width k (residue width k x).
Proof.
move=> out; exists zero => // i lt _;
  rewrite /residue (@times_ext _ _ _ (block _ _ _) zero) => [|j /out].
  by rewrite times_zero /block; case: ifP => [/(U_inside lt)/out/ltn_eqF->|]; rewrite subr0.
by rewrite /block => /ltn_eqF->.
Qed.

Section Node.
Variables (width : nat) (x : @state K) (t u : vector K) (k : nat).
Hypotheses (pos : (0 < width)%N) (sent : allowed n T U width t u).
Local Notation parent rho := (residue (2 * width) k (join n width x t u rho)).

(* The parent's residue is rho X + Y. *)
Definition X i := residue width k.*2 x i - block width k.*2.+1 u i.
Definition Y i := times n A (block width k.*2 t) i + residue width k.*2.+1 x i.

Lemma parentE rho i : paired n width k -> parent rho i = rho * X i + Y i.
Proof.
have [st su] := sent; move=> p; rewrite /X /Y /residue.
rewrite (@times_comb _ _ _ rho 1 (block width k.*2 (v x))
  (block width k.*2 t \+ block width k.*2.+1 (v x))).
  rewrite mul1r (@times_add _ _ _ (block width k.*2 t) (block width k.*2.+1 (v x)) (_ \+ _)) //.
  rewrite -[Z in _ = rho * Z + _]addrA -opprD mulrBr [Z in _ = _ + Z]addrA [RHS]addrACA -opprD.
  congr (_ - _).
  rewrite /block halve /=; case: placeP => [_|/(left_child n) E|/(right_child n) E|_];
    rewrite ?if_same ?addr0 ?mulr0 ?addr0 //.
    by rewrite E p su ?E // mulr0 addr0; case: ifP; rewrite ?mulr0.
  by rewrite E add0r addrC; case: ifPn => // Ui; rewrite su ?(negbTE Ui) ?andbF // mulr0 addr0.
move=> j _; rewrite mul1r /= /block halve /=.
case: placeP => [_|/(left_child n) E|/(right_child n) E|_]; rewrite ?mulr0 ?addr0 ?add0r ?E ?p //.
by rewrite st ?E ?addr0.
Qed.

Lemma X_left : fits (2 * width) k X -> fits width k.*2 (residue width k.*2 x).
Proof.
have [_ su] := sent; case=> y sy yE; exists y => [|i lt row].
  by apply: supported_sub sy _ => j; rewrite halve; case: placeP.
rewrite yE //; last by rewrite halve; case: placeP row; rewrite ?andbF.
rewrite /X {1}/block; case: placeP row; rewrite ?subr0 // andbT => _ /negbTE Ui.
by rewrite su ?subr0 // Ui andbF.
Qed.

Lemma Y_right : fits (2 * width) k Y -> fits width k.*2.+1 (residue width k.*2.+1 x).
Proof.
have [st _] := sent; case=> y sy yE; exists (fun j => y j + - block width k.*2 t j) => [j|i lt row].
  move=> out; rewrite sy ?add0r /block; last by rewrite halve; case: placeP out; rewrite ?andbF.
  by case: placeP out; rewrite ?oppr0 // andbT => _ /negbTE Tj; rewrite st ?oppr0 // Tj andbF.
rewrite (@times_add _ _ _ y (fun j => - block width k.*2 t j)) // times_opp yE //;
  first by rewrite addrC addKr.
by rewrite halve; case: placeP row.
Qed.

(* A block with no partner moves up unchanged. *)
Lemma alone rho : ~~ paired n width k ->
  fits (2 * width) k (parent rho) <-> fits width k.*2 (residue width k.*2 x).
Proof.
have [st su] := sent; move=> p; have inside := unpaired pos p.
have resE i : (i < m)%N -> parent rho i = residue width k.*2 x i.
  move=> lt; congr (_ - _); [apply: times_ext => j /inside|case: ifP => // /(U_inside lt)/inside].
    by rewrite /block halve /=; case: placeP => // /(left_child n) E _;
      rewrite st E (negbTE p) ?addr0.
  by rewrite /block halve /=; case: placeP => // /(left_child n) E _;
    rewrite su E ?(negbTE p) ?mulr0 ?addr0.
have rowE i : (i < m)%N -> U i && (k < i %/ (2 * width))%N = U i && (k.*2 < i %/ width)%N.
  by move=> lt; apply: andb_id2l => /(U_inside lt)/inside; rewrite halve; case: placeP.
split=> -[y sy yE]; exists y => [|i lt]; try by apply: supported_sub sy _ => j; rewrite halve;
  case: placeP.
  by rewrite -resE -?rowE //; apply: yE.
by rewrite resE ?rowE //; apply: yE.
Qed.
End Node.

(* One round: if two values of rho make every parent good, then every child is good. *)
Theorem good_down width x t u c c' : (0 < width)%N -> allowed n T U width t u -> c != c' ->
  good (2 * width) (join n width x t u c) -> good (2 * width) (join n width x t u c') ->
  good width x /\ forall k, paired n width k -> fits (2 * width) k (Y width x t k).
Proof.
move=> pos sent ne G G'.
have XY k : paired n width k -> fits (2 * width) k (X width x u k) /\
  fits (2 * width) k (Y width x t k).
  by move=> p; apply: two_points (@fits_subspace _ _) ne (G k) (G' k) _ _ => i; apply: parentE.
split=> [|k /XY[]//]; apply: childP => k; have [/XY[]|p] := boolP (paired n width k).
  by move=> /(X_left sent) l /(Y_right sent).
by split; [apply/(alone x pos sent c p) | apply: fits_empty => j; apply: unpaired].
Qed.

Lemma good_up width x t u rho : (0 < width)%N -> allowed n T U width t u -> good width x ->
  (forall k, paired n width k -> fits (2 * width) k (X width x u k) /\
    fits (2 * width) k (Y width x t k)) ->
  good (2 * width) (join n width x t u rho).
Proof.
move=> pos sent G XY k; have [p|p] := boolP (paired n width k); last exact/(alone x pos sent rho p).
by have [fX fY] := XY k p; apply: (@fits_subspace _ _ rho 1 _ _ _ fX fY) => i; rewrite mul1r;
  apply: parentE.
Qed.

Lemma good_root width x : (n <= width)%N ->
  good width x <-> forall i, (i < m)%N -> times n A (v x) i = if U i then w x i else 0.
Proof.
move=> le; have first j : (j < n)%N -> (j %/ width = 0)%N by move/leq_trans/(_ le)/divn_small.
have resE i : (i < m)%N -> residue width 0%N x i = times n A (v x) i - if U i then w x i else 0.
  move=> lt; congr (_ - _); first by apply: times_ext => j /first; rewrite /block => ->.
  by case: ifP => // /(U_inside lt)/first; rewrite /block => ->.
split=> [/(_ 0%N)[y sy yE] i lt|H [|k]]; last by apply: fits_empty => j /first->.
  apply: subr0_eq; rewrite -resE // -yE //; last by case Ui: (U i); rewrite // first ?U_inside.
  by rewrite -(times_zero n A i); apply: times_ext => j _; rewrite sy ?andbF.
by exists zero => // i lt _; rewrite resE // H // subrr times_zero.
Qed.

Lemma times_leaf k (y : vector K) i : (k < n)%N -> times n A (block 1 k y) i = A i k * y k.
Proof.
move=> lt; rewrite timesE (@sum_one _ _ (fun j => A i j * block 1 k y j) k) /block ?divn1 ?eqxx //.
by move=> j _ /negbTE; rewrite divn1 => ->; rewrite mulr0.
Qed.

(* The whole tree: a prover with any hope at the root started from good leaves. *)
Theorem good_leaves (F : fieldType) x :
  reaches (@climb F K n T U (height n) 1 x)
    (fun root => forall i, (i < m)%N -> times n A (v root) i = if U i then w root i else 0) ->
      good 1 x.
Proof.
move=> H; apply: (@climb_down F _ n T U good _ (height n)) => //.
  by move=> width y t u c c' pos sent ne G G'; case: (good_down pos sent ne G G').
by apply: reaches_weaken H => root /(good_root _ (height_covers n)).
Qed.
End Subspaces.
