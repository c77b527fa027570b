(* RPM-TREE. The tree pins f down at no cost beyond its own, so the error is (2n - 1 + h)/s. *)

From Lincert Require Export Tables LduTree Permutations.
From mathcomp Require Import poly.

Lemma dot_adjoint (E : fieldType) n (A : table E) x y :
  dot n x (times n A y) = dot n (times n (transpose A) x) y.
Proof.
rewrite -[LHS]/(times n (fun=> x) _ 0%N) times_times timesE dotE; apply: eq_bigr => j _;
  congr (_ * _).
by rewrite !timesE; apply: eq_bigr => k _; rewrite mulrC.
Qed.

Lemma dot_ext (E : fieldType) n (x y x' y' : vector E) :
  (forall j, (j < n)%N -> x j = x' j) -> (forall j, (j < n)%N -> y j = y' j) ->
    dot n x y = dot n x' y'.
Proof. by move=> xE yE; rewrite !dotE; apply: eq_bigr => j _; rewrite xE ?yE. Qed.

Section Projection.
Context {F : fieldType} {K : finFieldType}.
Variables (n : nat) (B L U : table K) (d : vector K).
Hypotheses (nz : nonzero n d) (claim : ldu n B L d U).

(* With d right, only the honest t can be good for two values of rho. *)
Lemma forced width x t u : allowed n predT predT width t u ->
  (forall k, paired n width k -> fits n n B predT predT (2 * width) k (Y n B predT width x t k)) ->
  cancels n U width x t.
Proof.
have [lo up _] := claim; move=> [st _] H i lt.
case: ifPn => [/on_leftP[k iE /H[y sy yE]]|off]; last by rewrite st ?andbT.
rewrite iE; set z := _ \+ _; pose e j := z j + - y j.
have eE A r : times n A e r = times n A z r - times n A y r by rewrite -times_opp; apply: times_add.
have Be r : (r <= i)%N -> (r < n)%N -> times n L (fun j => d j * times n U e j) r = 0.
  move=> /(leq_div2r width) le rn; rewrite iE -ltnS in le.
  rewrite -(times_ldu _ claim) // eE yE //; last by rewrite halve; case: placeP le.
  by rewrite /Y /residue /= [block _ _ (w x) r]ifN ?ltn_eqF // subr0 -(@times_add _ _ _ _ _ z) //
    subrr.
have /eqP := forward lo (fun r lt => Be r (ltnW lt)) (leqnn i) lt.
rewrite Be // mulf_eq0 (negbTE (nonzeroP _ _ nz i lt)) eE (@upper_times _ _ U y) ?subr0 // =>
  [/eqP//|j].
by move/(leq_div2r width); rewrite iE leqNgt => le; apply: sy; rewrite halve; case: placeP le.
Qed.

Lemma projection_round e f :
  hopeful (x <- @ldu_tree F K n B d ;; require (dot n f (v x) == dot n e (om x))) ->
  forall l, (l < n)%N -> f l = times n (transpose U) e l.
Proof.
have [_ up _] := claim.
have /unit_lower_unit/invertibleP/(_ (fun l => f l - times n (transpose U) e l))[gap _ gapE] := up.
pose D : table K := fun=> gap.
pose P width x := good n n B predT predT width x /\
  (U_tracks n U width x -> forall k, times n D (block width k (om x)) 0%N = 0).
move=> /hopeful_reaches/reaches_bind/reaches_bind H;
  suff [_ /(_ (U_leaves d up)) gap0] : P 1%N (ldu_leaves d).
  move=> l lt; apply: subr0_eq; rewrite -gapE // -(times_zero n (transpose U) l);
    apply: times_ext => j jn.
  by have := gap0 j; rewrite times_leaf // mulr1.
apply: (@climb_down F K n predT predT P _ (height n)) => //; last first.
  apply: reaches_weaken H => x; rewrite /ldu_root; case: sameP => //= root; case: eqP => // check _.
  split=> [|tr k]; first exact/(@good_root _ n n B predT predT (fun _ lt _ => lt) _ x
    (height_covers n)).
  have top j : (j < n)%N -> (j %/ (2 ^ height n * 1) = 0)%N by
    move/leq_trans/(_ (height_covers n))/divn_small.
  case: k => [|k]; last by rewrite -(times_zero n D 0); apply: times_ext => j /top;
    rewrite /block => ->.
  have vE j : (j < n)%N -> om x j = times n U (v x) j by move=> lt;
    rewrite -tr // block_root ?height_covers.
  rewrite (@times_ext _ _ _ _ (times n U (v x))) => [|j lt]; last by rewrite /block top // vE.
  move/eqP: check; rewrite (@dot_ext _ _ e _ e _ _ vE) // -subr_eq0 [LHS]dot_adjoint dot_adjoint =>
    /eqP check.
  by rewrite -[RHS]check !dotE -sumrB; apply: eq_bigr => j _; rewrite gapE // mulrBl.
move=> width x t u c c' pos sent ne [G Z] [G' Z'].
have [Gx /(forced sent) can] := good_down (fun _ lt _ => lt) pos sent ne G G'; split=> // tr.
apply: childP => k; move: (Z (U_step _ _ up pos tr can) k) (Z' (U_step _ _ up pos tr can) k).
rewrite (@times_parent _ _ _ _ _ c (om x) zero) // => [|j]; last by rewrite addr0.
rewrite (@times_parent _ _ _ _ _ c' (om x) zero) // => [|j]; last by rewrite addr0.
rewrite -[times n D (block width k.*2.+1 _) _](@times_ext _ _ _
  (block width k.*2 zero \+ block width k.*2.+1 (om x))).
  case: ifPn => [_ E E'|p]; last by rewrite times_unpaired // mul1r addr0.
  have [a [b [a' [b' /(_ (times n D (block width k.*2 (om x)) 0%N))]]]] := interpolate ne.
  by move/(_ (times n D (block width k.*2 zero \+ block width k.*2.+1 (om x)) 0%N));
    rewrite E E' !mulr0 addr0.
by move=> j _; rewrite /= /block if_same add0r.
Qed.
End Projection.

Section Pattern.
Context {F : fieldType} {K : finFieldType}.
Local Notation s := (#|K|%:R : rat).
Variables (n : nat) (pi : seq nat).
Hypothesis pp : perm_eq pi (iota 0 n).
Implicit Types (B U : table K) (c g d : vector K).

Let below k : (k < n)%N -> (pi`[k] <= n.-1)%N.
Proof. by have [dp sz] := perm_distinct pp; move=> lt;
  rewrite -ltnS (ltn_predK lt) distinct_nth ?sz. Qed.

(* The two sides of the first check, as polynomials in mu, when f is honest. *)
Let power k l := (n.-1 - pi`[k] + pi`[l])%N.
Let terms U e l := \sum_(k < n) U k l * (e == power k l)%:R.
Let actual U c : {poly K} := \sum_(l < n) c l *: \sum_(k < n) U k l *: 'X^(power k l).
Let committed g : {poly K} := 'X^(n.-1) * \poly_(e < n) g e.
Let weights (mu : K) k := mu ^+ (n.-1 - pi`[k]).

Let actual_coef U c e : (actual U c)`_e = times n (terms U) c e.
Proof.
rewrite coef_sum timesE; apply: eq_bigr => l _; rewrite coefZ coef_sum mulrC; congr (_ * _).
by apply: eq_bigr => k _; rewrite coefZ coefXn.
Qed.

Let actual_at U c mu :
  (actual U c).[mu] = dot n (times n (transpose U) (weights mu)) (fun l => c l * mu ^+ pi`[l]).
Proof.
rewrite horner_sum dotE; apply: eq_bigr => l _; rewrite hornerZ horner_sum mulrCA timesE mulr_suml.
by congr (_ * _); apply: eq_bigr => k _; rewrite hornerZ hornerXn exprD mulrA.
Qed.

Let committed_at g mu : (committed g).[mu] = mu ^+ n.-1 * dot n g (fun e => mu ^+ e).
Proof. by rewrite hornerM hornerXn horner_poly dotE. Qed.

Let actual_high U c e : (n.-1 + n <= e)%N -> (actual U c)`_e = 0.
Proof.
move=> le; rewrite actual_coef timesE big1 // => l _; rewrite /terms big1 ?mul0r // => k _.
rewrite gtn_eqF ?mulr0 // (leq_trans _ le) // -addnS leq_add ?leq_subr //.
by rewrite -[X in (_ < X)%N](ltn_predK (ltn_ord l)) ltnS below.
Qed.

Let power_low k l : (k < n)%N -> (power k l < n.-1)%N = (pi`[l] < pi`[k])%N.
Proof. by move/below=> le; rewrite -[X in (_ < X)%N](subnK le) ltn_add2l. Qed.

Theorem rpm_tree_always B d : has_pattern n B pi d -> always (@rpm_tree F K n B pi d) (fun=> True).
Proof.
case=> L [U [claim pat]]; rewrite /rpm_tree; case: ifP => _;
  first exact: always_bind (ldu_tree_always claim F) _.
apply: always_bind (any_coins _ _) _ => c _.
apply: always_bind (say_elements (fun e => (actual U c)`_(n.-1 + e)) _ _) _ => g gE mu.
apply: always_bind (say_elements (times n (transpose U) (weights mu)) _ _) _ => f masks.
have fE l : (l < n)%N -> f l = times n (transpose U) (weights mu) l by move=> lt; rewrite masks lt.
apply: pass; last first.
  apply: always_bind (ldu_tree_always claim F) _ => x vE; apply/passes/eqP.
  by rewrite (dot_ext (y' := v x) fE) // -dot_adjoint; apply: dot_ext.
rewrite (dot_ext fE (fun _ _ => erefl)) -actual_at -committed_at; apply/eqP; congr (_.[_]);
  apply/polyP => e.
rewrite coefXnM coef_poly; case: ltnP => [low|le]; last first.
  by rewrite gE subnKC //; case: ltnP; rewrite // leq_subRL // => /actual_high.
rewrite actual_coef timesE big1 // => l _; rewrite /terms big1 ?mul0r // => k _.
by case: eqP low => [->|_ _]; rewrite ?mulr0 // power_low // => /pat->; rewrite ?mul0r.
Qed.

Lemma tree_le_rpm : @tree_error K n <= @rpm_error K n.
Proof. by apply: le_trans (tree_error_linear n) _; rewrite ler_wpmul2r // ler_nat leq_addl. Qed.

Theorem rpm_tree_ensures B d : nonzero n d ->
  ensures (@rpm_tree F K n B pi d) (fun=> has_pattern n B pi d) (@rpm_error K n).
Proof.
have [dp sz] := perm_distinct pp; move=> nz; have tree :=
  ensures_le (ldu_tree_ensures (F := F) (B := B) nz) tree_le_rpm.
rewrite /rpm_tree; case: ifP => [ordered|_].
  apply: spend tree _ => _ [L [U claim]]; apply: ensures_accept => //; exists L, U;
    split=> // k l kn ln.
  have [_ up _] := claim; case: (ltnP l k) => [lk _|kl]; first by apply: (lower_zero up);
    rewrite lk.
  by rewrite ltnNge (sorted_leq_nth leq_trans leqnn) // inE sz.
apply: (@ensures_cases _ _ _ (has_ldu n B d)) => [[L [U claim]]|no]; last first.
  by do 5![apply: skip => // ?]; apply: spend tree _ => x /no.
apply: (@ensures_cases _ _ _ (exists k l, [/\ k < n, l < n, pi`[l] < pi`[k] & U k l != 0%R]%N));
  last first.
  move=> none; apply: ensures_any => // _; exists L, U; split=> // k l kn ln lt.
  by apply/eqP; apply: contraT => ne; case: none; exists k, l.
case=> k [l [kn ln low ne]]; rewrite -(power_low l kn) in low.
have degree : (2 * n).-1 = (n.-1 + n)%N by rewrite mul2n -addnn -{1}(ltn_predK kn).
have -> : @rpm_error K n = s^-1 + ((n.-1 + n.-1)%:R / s + (height n)%:R / s).
  by rewrite -[X in X + _]mul1r -!mulrDl -natrD -mulrS -addSn -addnS (ltn_predK kn) -degree.
(* Unless c is unlucky, the entry U k l leaves a term that no commitment has. *)
have sub : subspace (fun c => times n (terms U) c (power k l) = 0).
  by move=> a b x y z x0 y0 zE; rewrite (@times_comb _ _ _ a b x y) // x0 y0 !mulr0 addr0.
apply: (ensures_bind (@ensures_subspace F K _ predT n sub)) => [|c [_ H]]; first exact: addr_ge0.
apply: skip => [|g]; first exact: addr_ge0.
pose D := actual U c - committed g; have D0 : D != 0.
  apply: contra_neq ne => /polyP/(_ (power k l)); rewrite coefB coefXnM low subr0 coef0 actual_coef.
  move/H/(_ l ln isT); rewrite times_basis // /terms.
  rewrite (@sum_one _ _ (fun j => U j l * (power k l == power j l)%:R) k) ?eqxx ?mulr1 // =>
    j jn /negbTE jk.
  rewrite eqn_add2r -(eqn_add2r pi`[k]) subnK ?below // addnBAC ?below // -(eqn_add2r pi`[j]).
  by rewrite subnK ?(leq_trans (below jn)) ?leq_addr // eqn_add2l nth_uniq ?sz ?(distinct_uniq dp)
    // jk mulr0.
have few : (#|root D| <= n.-1 + n.-1)%N.
  rewrite -ltnS -addnS (ltn_predK kn) cardE (leq_trans (max_poly_roots D0 _ (enum_uniq _))) //.
    by apply/allP => x; rewrite mem_enum.
  apply/leq_sizeP => e le; rewrite coefB actual_high // coefXnM coef_poly; case: ltnP;
    rewrite ?subrr // => lo.
  by rewrite ltn_subLR // ltnNge le subrr.
apply: ensures_bind (ensures_le (ensures_coin (lucky := root D)) _) _ _ => // [|mu off].
  by rewrite ler_wpmul2r // ler_nat.
(* So an f that passes the first check is not the honest one, and the tree catches it. *)
apply: skip => // f; apply: after_require => // /eqP check; apply: ensures_le (tree_error_linear n).
apply: ensures_rounds => [|/(projection_round nz claim) fE].
  by apply: draws_then => [|x h]; [apply: draws_ldu_tree | case: eqP].
case/negP: off; rewrite rootE hornerD hornerN subr_eq0 actual_at committed_at -check.
by apply/eqP/esym/dot_ext.
Qed.
End Pattern.
