(* Whole runs: the parts put together, with the matrix over F and the challenges in K. *)

From Lincert Require Export Tables OneRound LduTree ProfileTree RpmTree Elimination Schur.

Section Verdicts.
Context {F : fieldType} {K : finFieldType} (embed : {rmorphism F -> K}).
Local Notation s := (#|K|%:R : rat).
Local Notation tree_error := (@tree_error K).
Local Notation over_K := (over_K embed).
Local Notation equals y := (fun x => is_true (x == y)).
Implicit Types (A : table F) (d : vector F).

Lemma mx_over m n A : mx m n (over_K A) = map_mx embed (mx m n A).
Proof. by apply/matrixP => i j; rewrite !mxE. Qed.

Lemma rank_over m n A : \rank (mx m n (over_K A)) = \rank (mx m n A).
Proof. by rewrite mx_over mxrank_map. Qed.

Lemma profile_over m n A : col_profile m n (over_K A) = col_profile m n A.
Proof. by apply: eq_filter => j; rewrite !rank_over. Qed.

Lemma nonzero_over n d : nonzero n d -> nonzero n (embed \o d).
Proof. by apply: sub_all => i; rewrite /= fmorph_eq0. Qed.

Lemma pattern_over n A pi d d' : (forall j, (j < n)%N -> d' j = d j) ->
  has_pattern n A pi d -> has_pattern n (over_K A) pi (embed \o d').
Proof.
move=> dE [L [U [[lo up AE] pat]]]; exists (over_K L), (over_K U); rewrite /Statements.over_K.
split=> [|k l *]; last by rewrite pat ?rmorph0.
split=> [i j /lo->|i j /up|i j *]; rewrite /transpose ?rmorph_nat //; first by move->;
  rewrite rmorph_nat.
by rewrite AE // rmorph_sum; apply: eq_bigr => k _; rewrite !rmorphM /= dE.
Qed.

(* The common opening of [rank] and [sparse_profile]. *)
Section Basis.
Variables (T : Type) (m n : nat) (rest : nat -> seq nat -> seq nat -> verifier F K T) (Q : T ->
  Prop).
Let V := r <- at_most (minn m n) ;; J <- increasing r n ;; I <- increasing r m ;; rest r J I.

Lemma basis_ensures e : 0 <= e ->
  (forall r J I, size I = r -> size J = r -> distinct m I -> ascending n J ->
    ensures (rest r J I) Q e) ->
  ensures V Q e.
Proof.
move=> e0 H; apply: skip => // r; apply: (after (@ensures_increasing F K _ _)) => // J [sJ aJ].
by apply: (after (@ensures_increasing F K _ _)) => // I [sI /ascending_distinct dI]; apply: H.
Qed.

Lemma basis_always (A : table K) (r := \rank (mx m n A)) (J := col_profile m n A) :
  (forall I, mx r r (rows I (cols J A)) \in unitmx -> always (rest r J I) Q) -> always V Q.
Proof.
move=> H; have [I [sI aI inv]] := profile_rows m n A.
apply: say (say_at_most (i := r) _) _; first by rewrite leq_min rank_leq_row rank_leq_col.
apply: say (say_increasing (size_profile m A n) (ascending_filter _ _)) _.
exact: say (say_increasing sI aI) (H I inv).
Qed.
End Basis.

Theorem rank_ensures m n A : ensures (rank embed m n A) (equals (\rank (mx m n A))) s^-1.
Proof.
apply: basis_ensures => // r J I sI sJ dI /ascending_distinct dJ.
have spans := nonsing_meanwhile r (rows I (cols J (over_K A))) inv_ge0
  (@span_ensures F K m n (over_K A) J).
apply: (part (both (@nonsing_ensures F K _ _ _) spans)) => // -[inv sp] _.
by apply: ensures_accept; rewrite //= -rank_over -(rank_exact sI sJ dI dJ inv sp).
Qed.

Theorem rank_always m n A : always (rank embed m n A) (equals (\rank (mx m n A))).
Proof.
apply: (basis_always (A := over_K A)) => I inv;
  apply: always_bind (nonsing_always inv _) _ => [|_ _].
  exact/span_always/minimal_spanning/profile_minimal.
by rewrite /= rank_over.
Qed.

Theorem profile_ensures m n A :
  ensures (sparse_profile embed m n A) (equals (col_profile m n A)) (Num.max s^-1 (tree_error n)).
Proof.
set e := Num.max _ _; have [one tree] : s^-1 <= e /\
  tree_error n <= e by rewrite !le_maxr !lexx orbT.
have e0 : 0 <= e by apply: le_trans one.
apply: basis_ensures => // r J I sI sJ dI aJ.
apply: (part (ensures_le (@nonsing_ensures F K _ _ _) one)) => // inv _.
apply: (part (ensures_le (@profile_tree_ensures F K _ _ _ _) tree)) => // min _.
apply: ensures_accept => //; apply/eqP; rewrite -profile_over; apply: minimal_profile => //.
by rewrite -(rank_exact sI sJ dI (ascending_distinct aJ) inv (minimal_spanning min)).
Qed.

Theorem profile_always m n A : always (sparse_profile embed m n A) (equals (col_profile m n A)).
Proof.
apply: (basis_always (A := over_K A)) => I inv;
  apply: always_bind (nonsing_always inv _) _ => // _ _.
by apply: always_bind (profile_tree_always (@profile_minimal _ _ _ _)) _ => _ _;
  rewrite /= profile_over.
Qed.

Theorem det_ensures order n A : ensures order (fun I => size I = n /\ distinct n I) 0 ->
  ensures (det_with embed order n A) (equals (\det (mx n n A))) (tree_error n).
Proof.
move=> Horder; apply: skip => // singular; case: ifP => _.
  apply: skip => // z; apply: after_require => // ker; apply: ensures_accept => //.
  by apply/eqP/esym/kernelP; exists z.
apply: (after Horder) => // I [sI dI]; apply: (after (@ensures_indices F K _ _)) => // J [sJ dJ].
apply: (after (@ensures_pivots F K _)) => // d /nonzero_over nz.
apply: (spend (@ldu_tree_ensures K _ F _ _ nz)) => _ /ldu_det detE; apply: ensures_accept => //;
  apply/eqP.
rewrite (det_perm A (distinct_perm dI sI) (distinct_perm dJ sJ)); congr (_ * _);
  apply: (fmorph_inj embed).
by rewrite -det_map_mx -mx_over [RHS]detE !productE rmorph_prod.
Qed.

Theorem det_always order n A : always order (eq (iota 0 n)) ->
  always (det_with embed order n A) (equals (\det (mx n n A))).
Proof.
move=> Horder; have [det0|/pattern_exists[J [d [pJ nz pat]]]] := eqVneq (\det (mx n n A)) 0.
  have /kernelP[z ker] := det0; apply: say (say_at_most (leqnn 1)) _.
  apply: always_bind (say_scalars z _ _) _ => y masks; apply: pass; last by rewrite /= det0.
  have yE j : (j < n)%N -> y j = z j by move=> lt; rewrite masks lt.
  case/andP: ker => nonnull /sameP ker; apply/andP; split; last by apply/sameP => i /ker<-;
    apply: times_ext.
  by apply: contra nonnull => /sameP y0; apply/sameP => j lt; rewrite -yE // y0.
have [dJ sJ] := perm_distinct pJ; apply: say (say_at_most (leq0n 1)) _; apply: say Horder _.
apply: say (say_indices sJ dJ) _; apply: always_bind (say_pivots nz) _ => d' dE.
have [L [U [[lo up AE] zs]]] := pat; have claim : ldu n (rows (iota 0 n) (cols J A)) L d U.
  by split=> // i j lt jn; rewrite -AE // /rows nth_iota.
have [|L' [U' [claim' _]]] := @pattern_over n (rows (iota 0 n) (cols J A)) J d d' dE;
  first by exists L, U.
apply: always_bind (ldu_tree_always claim' F) _ => _ _; apply/eqP.
rewrite (det_perm A (perm_refl _) pJ) (@ldu_det _ _ _ d) ?productE; last by exists L, U.
by congr (_ * _); apply: eq_bigr => j _; apply: dE.
Qed.

Lemma schur_ensures T m n A (rest : _ -> _ -> _ -> verifier F K T) Q e : 0 <= e ->
  (forall I J, size I = size J -> distinct m I -> distinct n J -> triangular A I J ->
    ensures (rest (size J) I J) Q e) ->
  ensures (with_schur m n A rest) Q e.
Proof.
move=> e0 H; apply: skip => // k; apply: (after (@ensures_indices F K _ _)) => // I [sI dI].
apply: (after (@ensures_indices F K _ _)) => // J [sJ dJ]; apply: after_require => // tri.
by rewrite -sJ; apply: H; rewrite ?sJ.
Qed.

(* Any triangular block will do. *)
Lemma schur_always T m n A I J (rest : _ -> _ -> _ -> verifier F K T) Q :
  size I = size J -> distinct m I -> distinct n J -> triangular A I J ->
  always (rest (size J) I J) Q -> always (with_schur m n A rest) Q.
Proof.
move=> sz dI dJ tri H; apply: say (say_at_most (i := size J) _) _.
  by rewrite leq_min -(size_others dI) -(size_others dJ) sz !leq_addr.
by apply: say (say_indices sz dI) _; apply: say (say_indices erefl dJ) _; apply: pass.
Qed.

Theorem sparse_rank_ensures m n A : ensures (sparse_rank embed m n A) (equals (\rank (mx m n A)))
  s^-1.
Proof.
apply: schur_ensures => // I J sz dI dJ tri; apply: (spend (@rank_ensures _ _ _)) => r /eqP->.
by apply: ensures_accept; rewrite //= (schur_rank sz dI dJ tri).
Qed.

Theorem sparse_rank_always m n A : always (sparse_rank embed m n A) (equals (\rank (mx m n A))).
Proof.
apply: (@schur_always _ _ _ _ [::] [::]) => //;
  apply: always_bind (rank_always _ _ _) _ => r /eqP->.
exact/eqP/esym/schur_rank.
Qed.

Theorem sparse_det_ensures n A : ensures (sparse_det embed n A) (equals (\det (mx n n A)))
  (tree_error n).
Proof.
apply: schur_ensures => // I J sz dI dJ tri;
  apply: ensures_le (tree_error_mono (leq_subr (size J) n)).
apply: (spend (@det_ensures _ _ _ (@ensures_indices F K _ _))) => x /eqP->.
by apply: ensures_accept; rewrite //= (schur_det sz dI dJ tri).
Qed.

Theorem sparse_det_always n A : always (sparse_det embed n A) (equals (\det (mx n n A))).
Proof.
apply: (@schur_always _ _ _ _ [::] [::]) => //.
apply: always_bind (det_always _ (say_indices (size_iota _ _) (distinct_iota _))) _ => x /eqP->.
exact/eqP/esym/schur_det.
Qed.

Lemma rpm_over n A pi : is_rpm n (over_K A) pi = is_rpm n A pi.
Proof. by apply: eq_forallb => i; apply: eq_forallb => j; rewrite rank_over. Qed.

Theorem rpm_ensures n A : ensures (invertible_rpm embed n A) (is_rpm n A) (@rpm_error K n).
Proof.
do 4![apply: skip => // ?]; apply: (after (@ensures_indices F K _ _)) =>
  // pi [sz /distinct_perm/(_ sz) pp].
apply: (after (@ensures_pivots F K _)) => // d /nonzero_over nz.
apply: (spend (@rpm_tree_ensures F K _ _ pp _ _ nz)) => _ /(pattern_rpm pp nz).
by rewrite rpm_over => ones; apply: ensures_accept.
Qed.

Theorem rpm_always n A : \det (mx n n A) != 0 -> always (invertible_rpm embed n A) (is_rpm n A).
Proof.
case/pattern_exists=> pi [d [pp nz pat]]; have [dp sz] := perm_distinct pp.
have all : ascending n (iota 0 n) by rewrite -[iota 0 n]filter_predT ascending_filter.
apply: say (say_at_most (leqnn n)) _; apply: pass => //;
  do 2!apply: say (say_increasing (size_iota 0 n) all) _.
apply: say (say_indices sz dp) _; apply: always_bind (say_pivots nz) _ => d' dE.
by apply: always_bind (rpm_tree_always pp (pattern_over dE pat)) _ => _ _; apply: pattern_rpm pat.
Qed.

Lemma decides_intro T (V : verifier F K T) (C : Prop) Q e :
  (C -> always V Q) -> ensures V (fun=> C) e -> decides V C e.
Proof.
move=> yes no; split=> [/yes H|false]; last by apply: ensures_sound no _ => x /false.
by apply: always_complete; apply: always_weaken H _.
Qed.

Lemma certifies_intro T (V : verifier F K T) (right : pred T) e :
  always V right -> ensures V right e -> certifies V right e.
Proof. by move=> /always_complete yes no; split=> //; apply: ensures_sound no _ => x /= ->. Qed.

Lemma tree_bounds_intro T (V : verifier F K T) (C : Prop) n :
  (hopeful V -> C) -> ensures V (fun=> C) (tree_error n) -> ~ C -> tree_bounds V n.
Proof. by move=> round H no; split=> [/round//|P]; apply: wins_tree;
  apply: ensures_sound H _ => x /no. Qed.

Theorem theorems_hold : theorems embed.
Proof.
split.
- by move=> *; apply: decides_intro (@freivalds_always _ _ _ _ _ _ _ _)
    (@freivalds_ensures _ _ _ _ _ _ _ _).
- by move=> r A; apply: (@decides_intro _ _ _ (fun=> True)) (@nonsing_ensures _ _ _ _ _) =>
    /nonsing_always; apply.
- by move=> *; apply: decides_intro (@span_always _ _ _ _ _ _) (@span_ensures _ _ _ _ _ _).
- move=> n B d nz; apply: (@decides_intro _ _ _ (fun=> True)) (@ldu_tree_ensures K n F B d nz).
  by case=> L [U claim]; apply: always_weaken (ldu_tree_always claim F) _.
- by move=> n B d nz; apply: tree_bounds_intro (ldu_tree_round nz) (@ldu_tree_ensures K n F B d nz).
- by move=> *; apply: ldu_tree_honest.
- by move=> *; apply: ldu_det.
- by move=> *; apply: decides_intro (@profile_tree_always _ _ _ _ _ _)
    (@profile_tree_ensures _ _ _ _ _ _).
- by move=> m n A J; apply: tree_bounds_intro (@profile_tree_round _ _ _ _ _ _)
    (@profile_tree_ensures _ _ _ _ _ _).
- by move=> *; apply: profile_tree_honest.
- by move=> n B pi d pp nz; apply: decides_intro (@rpm_tree_always _ _ _ _ pp _ _)
    (@rpm_tree_ensures F K _ _ pp _ _ nz).
- by move=> m n A I J k S *; split; [apply: schur_linear | apply: schur_rank | apply: schur_det].
- by move=> *; apply: certifies_intro (rank_always _ _ _) (@rank_ensures _ _ _).
- move=> n A; apply: certifies_intro; first exact: det_always.
  by apply: det_ensures; apply: ensures_accept; rewrite ?size_iota ?distinct_iota.
- by move=> *; apply: certifies_intro (sparse_rank_always _ _ _) (@sparse_rank_ensures _ _ _).
- by move=> *; apply: certifies_intro (sparse_det_always _ _) (@sparse_det_ensures _ _).
- by move=> *; apply: certifies_intro (profile_always _ _ _) (@profile_ensures _ _ _).
move=> n A; split=> [|/rpm_always/always_complete//].
by apply: ensures_sound (@rpm_ensures n A) _ => pi /= ->.
Qed.
End Verdicts.
