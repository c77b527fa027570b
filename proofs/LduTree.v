(* LDU-TREE: its leaves are good exactly when the claim holds, and its honest prover is accepted. *)

From Lincert Require Export Tables Tree.

Section Factors.
Context {K : finFieldType}.
Variable n : nat.
Implicit Types (B L U : table K) (d y t u : vector K) (x : @state K).

Lemma leaves_ldu B d : nonzero n d -> good n n B predT predT 1 (ldu_leaves d) -> has_ldu n B d.
Proof.
move=> /nonzeroP nz G.
(* Row k of T is a vector that ends with a 1 at k, and that B takes to one that begins with d k. *)
have [k lt|T HT] := @choice_below _ zero (fun k y => (forall j, (k <= j)%N -> y j = (k == j)%:R) /\
    forall i, (i <= k)%N -> times n B y i = (i == k)%:R * d k) n.
  have [y sy yE] := G k; exists (fun j => basis k j + - y j); split=> [j le|i le].
    by rewrite sy ?subr0 1?eq_sym // divn1 -leqNgt.
  rewrite (@times_add _ _ _ (basis k) (fun j => - y j)) // times_opp times_basis //.
  rewrite yE ?divn1 -?leqNgt ?(leq_ltn_trans le) // /residue times_leaf //= mulr1 opprB addrC subrK.
  by rewrite /block divn1; case: eqP => [->|]; rewrite ?mul1r ?mul0r.
have [i j /andP[ij jn]|M lo /mulmx1C/(congr1 trmx)] := @lower_inverse _ n T.
  by have [-> //] := HT i (leq_ltn_trans ij jn).
rewrite trmx_mul trmx1 -!mx_tr => /(congr1 (mulmx (mx n n B)));
  rewrite mulmx1 mulmxA !mx_mul => /mxP BE.
exists (fun i k => times n B (T k) i / d k), (transpose M); split=> // [i k /andP[ik kn]|i j lt jn].
  by have [_ ->//] := HT k kn; rewrite mulfK ?nz.
by rewrite -BE // timesE; apply: eq_bigr => k _; rewrite divfK ?nz.
Qed.

Lemma times_ldu B L d U y i : ldu n B L d U -> (i < n)%N ->
  times n B y i = times n L (fun k => d k * times n U y k) i.
Proof.
case=> _ _ BE lt; rewrite !timesE; under eq_bigr do rewrite BE // mulr_suml.
rewrite exchange_big; apply: eq_bigr => k _; rewrite timesE !mulr_sumr.
by apply: eq_bigr => j _; rewrite !mulrA.
Qed.

(* Triangular matrices do not carry a vector's entries across the start, or the end, of its
   support. *)
Lemma lower_times L y i : unit_lower n L -> (forall j, (j <= i)%N -> y j = 0) -> times n L y i = 0.
Proof.
move=> lo H; rewrite timesE big1 // => j _; have [/H->|ij] := leqP j i; first by rewrite mulr0.
by rewrite (lower_zero lo) ?mul0r ?ij /=.
Qed.

Lemma upper_times U y i : unit_lower n (transpose U) -> (i < n)%N ->
  (forall j, (i <= j)%N -> y j = 0) -> times n U y i = 0.
Proof.
move=> up lt H; rewrite timesE big1 // => j _; have [/H->|ji] := leqP i j; first by rewrite mulr0.
by rewrite [U _ _](lower_zero up) ?mul0r ?ji.
Qed.

Lemma lower_block L width k y i : unit_lower n L -> (i %/ width < k)%N ->
  times n L (block width k y) i = 0.
Proof.
move=> lo lt; apply: lower_times => // j /(leq_div2r width) le.
by rewrite /block ltn_eqF // (leq_ltn_trans le).
Qed.

Lemma upper_block U width k y i : unit_lower n (transpose U) -> (i < n)%N -> (k < i %/ width)%N ->
  times n U (block width k y) i = 0.
Proof.
move=> up ilt lt; apply: upper_times => // j /(leq_div2r width) le.
by rewrite /block gtn_eqF // (leq_trans lt).
Qed.

Lemma block_root width y (A : table K) i : (n <= width)%N -> (i < n)%N ->
  times n A (block width (i %/ width) y) i = times n A y i.
Proof. by move=> le lt; apply: times_ext => j jn;
  rewrite /block !divn_small // (leq_trans _ le). Qed.

(* A parent's part of a vector that was scaled on the left children. *)
Lemma times_parent (A : table K) width k rho y t y' i : (0 < width)%N ->
  (forall j, (j < n)%N -> ~~ on_left n width j -> t j = 0) ->
  (forall j, y' j = (if on_left n width j then rho * y j else y j) + t j) ->
  times n A (block (2 * width) k y') i =
  (if paired n width k then rho else 1) * times n A (block width k.*2 y) i +
  times n A (block width k.*2 t \+ block width k.*2.+1 y) i.
Proof.
move=> pos st yE; rewrite -[Z in _ + Z]mul1r; apply: times_comb => j lt;
  rewrite mul1r /= /block halve yE.
case: placeP => [_|/(left_child n) E|/(right_child n) E|_]; rewrite ?mulr0 ?addr0 ?add0r ?E //.
  by case: ifP; rewrite ?mul1r.
by rewrite st ?E ?addr0.
Qed.

Lemma times_unpaired (A : table K) width k t y i : (0 < width)%N -> ~~ paired n width k ->
  (forall j, (j < n)%N -> ~~ on_left n width j -> t j = 0) ->
  times n A (block width k.*2 t \+ block width k.*2.+1 y) i = 0.
Proof.
move=> pos p st; rewrite -(times_zero n A i); apply: times_ext => j lt; rewrite /= /block.
by case: placeP (unpaired pos p lt) => // [_|/(left_child n) E] _; rewrite ?st ?E ?addr0.
Qed.

(* Each diagonal block of U takes v to om, and each of L diag(d) takes om to w. *)
Definition U_tracks U width x := forall i, (i < n)%N ->
  times n U (block width (i %/ width) (v x)) i = om x i.
Definition L_tracks L d width x := forall i, (i < n)%N ->
  times n L (block width (i %/ width) (fun j => d j * om x j)) i = w x i.
Definition cancels U width x t := forall i, (i < n)%N ->
  (if on_left n width i then times n U
    (block width (i %/ width) t \+ block width (i %/ width).+1 (v x)) i
   else t i) = 0.

Lemma U_leaves U d : unit_lower n (transpose U) -> U_tracks U 1 (ldu_leaves d).
Proof. by move=> up i lt; rewrite divn1 times_leaf // mulr1; apply: lower_one up lt. Qed.

Lemma U_step U width x t u rho : unit_lower n (transpose U) -> (0 < width)%N ->
  U_tracks U width x -> cancels U width x t -> U_tracks U (2 * width) (join n width x t u rho).
Proof.
move=> up pos tr can i lt; have st j : (j < n)%N -> ~~ on_left n width j -> t j = 0.
  by move=> /can + /negbTE off; rewrite off.
rewrite (@times_parent _ _ _ rho (v x) t) //=; move: (eqxx (i %/ (2 * width))%N); rewrite {1}halve.
move: (i %/ (2 * width))%N => k; case: placeP => // iE _.
  have := can i lt; have := tr i lt; rewrite !(left_child n iE) iE => ->.
  by case: ifPn => [_ ->|p _]; rewrite ?times_unpaired ?mul1r ?addr0.
rewrite (right_child n iE) (@times_add _ _ _ (block width k.*2 t) (block width k.*2.+1 (v x))
  (_ \+ _)) //.
by rewrite !(@upper_block _ _ k.*2) ?iE // mulr0 !add0r -iE tr.
Qed.

Lemma L_step L d U width x t u rho : unit_lower n L -> (0 < width)%N ->
  L_tracks L d width x -> ldu_rule n L d U width x t u ->
    L_tracks L d (2 * width) (join n width x t u rho).
Proof.
move=> lo pos tr rule i lt; have [_ /= ->] := rule i lt; set y := fun j => d j * om x j.
rewrite (@times_parent _ _ _ rho y zero) // => [|j]; last by rewrite addr0; case: ifP;
  rewrite // mulrCA.
move: (eqxx (i %/ (2 * width))%N); rewrite {1}halve; move: (i %/ (2 * width))%N => k.
rewrite (@times_ext _ _ _ (_ \+ _) (block width k.*2.+1 y)) => [|j _];
  last by rewrite /= /block if_same add0r.
case: placeP => // iE _.
  rewrite !(left_child n iE) (@lower_block _ _ k.*2.+1) ?iE // mulr0 -iE tr //.
  by case: ifP; rewrite ?mul1r.
have -> : paired n width k by rewrite /paired -iE (leq_ltn_trans (leq_trunc_div _ _)).
by rewrite !(right_child n iE) -iE tr // addrC iE.
Qed.

Lemma ldu_rule_exists L d U width x :
  unit_lower n (transpose U) -> exists t u, ldu_rule n L d U width x t u.
Proof.
move=> up; pose D i := if on_left n width i then block width (i %/ width) (U i) else basis i.
have /unit_lower_unit : unit_lower n (transpose D).
  move=> j i /[dup] ji /up; rewrite /transpose /D /block; case: ifP => // _ ->.
  by have [->|_] := eqVneq j i; rewrite ?eqxx ?if_same.
rewrite mx_tr unitmx_tr => /invertibleP.
case/(_ (fun i => if on_left n width i then - times n U (block width (i %/ width).+1 (v x)) i else
  0)) => t _ tE.
exists t; eexists=> i lt; split=> //; have := tE i lt; rewrite {1}/times /D; case: ifP => _.
  rewrite (@times_add _ _ _ (block width (i %/ width) t) (block width (i %/ width).+1 (v x))
    (_ \+ _)) //.
  move/(canLR (@opprK _))<-; apply/eqP; rewrite subr_eq0 timesE dotE; apply/eqP/eq_bigr => j _.
  by rewrite /block; case: ifP; rewrite ?mulr0 ?mul0r.
rewrite dotE (@sum_one _ _ (fun j => basis i j * t j) i) /basis ?eqxx ?mul1r // => j _ /negbTE->.
by rewrite mul0r.
Qed.

Lemma block_left width i j (y : vector K) : on_left n width i -> ~~ on_left n width j ->
  block width (i %/ width) y j = 0.
Proof. by rewrite /block /on_left /on_right; case: eqP => // -> ->. Qed.

Lemma ldu_rule_sent L d U width x t u t' u' : ldu_rule n L d U width x t u ->
  masked (fun i => on_left n width i && predT i) n t t' ->
  masked (fun i => on_right width i && predT i) n u u' -> ldu_rule n L d U width x t' u'.
Proof.
move=> rule tE uE i lt; have [/= can ui] := rule i lt; rewrite tE uE lt /= !andbT ui.
split; last by case: on_right.
case l: (on_left n width i) can => // <-; apply: times_ext => j jn; congr (_ + _).
have [lj|lj] := boolP (on_left n width j); last by rewrite !block_left.
by rewrite /block tE jn lj.
Qed.

Section Honest.
Variables (B L U : table K) (d : vector K).
Hypothesis claim : ldu n B L d U.
Let tracks width x := U_tracks U width x /\ L_tracks L d width x.

Let leaves : tracks 1 (ldu_leaves d).
Proof.
have [lo up _] := claim; split=> [|i lt]; first exact: U_leaves.
by rewrite divn1 times_leaf // (lower_one lo) // mul1r mulr1.
Qed.

Let can_follow width x : (0 < width)%N -> tracks width x ->
  exists t u, ldu_rule n L d U width x t u.
Proof. by have [_ up _] := claim; move=> _ _; apply: ldu_rule_exists. Qed.

Let step width x t u rho : (0 < width)%N -> tracks width x -> ldu_rule n L d U width x t u ->
  tracks (2 * width) (join n width x t u rho).
Proof.
have [lo up _] := claim; move=> pos [Ux Lx] rule; split; last exact: L_step rule.
by apply: U_step => // i /rule[].
Qed.

Let root x : tracks (2 ^ height n * 1) x -> ldu_root n B x /\ forall i, (i < n)%N ->
  times n U (v x) i = om x i.
Proof.
case=> Ux Lx; have vE i : (i < n)%N -> times n U (v x) i = om x i.
  by move=> lt; rewrite -Ux // block_root ?height_covers.
split=> //; apply/sameP => i lt; rewrite (times_ldu _ claim) // -Lx // block_root ?height_covers //.
by apply: times_ext => j /vE->.
Qed.

Theorem ldu_tree_honest : honestly n (ldu_rule n L d U) (height n) 1 (ldu_leaves d) (ldu_root n B).
Proof. by apply: (climb_honestly can_follow step) => // x /root[]. Qed.

Theorem ldu_tree_always F :
  always (@ldu_tree F K n B d) (fun x => forall i, (i < n)%N -> times n U (v x) i = om x i).
Proof.
apply: always_bind (climb_always can_follow step _ _ _ leaves) _ =>
  // [width x t u t' u' _|x /root[ok vE]].
  exact: ldu_rule_sent.
exact: pass.
Qed.
End Honest.

Variable F : fieldType.

Lemma draws_ldu_tree B d : draws (@ldu_tree F K n B d) (height n).
Proof. by apply: draws_then => [|x h]; [apply: draws_climb | case: ldu_root]. Qed.

Theorem ldu_tree_round B d : nonzero n d -> hopeful (@ldu_tree F K n B d) -> has_ldu n B d.
Proof.
move=> nz /hopeful_reaches/reaches_bind H;
  apply/(leaves_ldu nz)/(@good_leaves _ _ _ _ _ _ _ F) => //.
by apply: reaches_weaken H => x; rewrite /ldu_root; case: sameP.
Qed.

Theorem ldu_tree_ensures B d : nonzero n d ->
  ensures (@ldu_tree F K n B d) (fun=> has_ldu n B d) (@tree_error K n).
Proof. by move=> nz; apply: ensures_rounds (draws_ldu_tree B d) (ldu_tree_round nz). Qed.
End Factors.
