(* Permuting rows or columns multiplies a determinant by -1 for each inversion. *)

From Lincert Require Export Tables.

Lemma inversions_bump p I : inversions (map (bump p) I) = inversions I.
Proof.
elim: I => //= i I ->; rewrite count_map; congr (_ + _)%N.
by apply: eq_count => j /=; rewrite !ltnNge leq_bump2.
Qed.

Lemma perm_distinct n I : perm_eq I (iota 0 n) -> distinct n I /\ size I = n.
Proof.
move=> pI; rewrite /distinct (perm_all _ pI) (perm_uniq pI) (perm_size pI) size_iota.
by split=> //; apply: distinct_iota.
Qed.

Lemma perm_behead n p I : perm_eq (p :: I) (iota 0 n.+1) ->
  exists I', [/\ I = map (bump p) I', perm_eq I' (iota 0 n),
    (p <= n)%N & count (fun j => j < p)%N I = p].
Proof.
move=> pI; have [/andP[/andP[le /allP below] /andP[out uI]] [sz]] := perm_distinct pI.
have IE : I = map (bump p) (map (unbump p) I).
  by rewrite -map_comp map_id_in // => j jI /=; rewrite unbumpK // inE; apply: contraNneq out => <-.
exists (map (unbump p) I); split=> //; last first.
  have := permP pI (fun j => j < 0 + p)%N;
    rewrite -[in RHS]size_filter filter_iota_ltn ?size_iota 1?ltnW //.
  by rewrite /= ltnn.
apply: distinct_perm; last by rewrite size_map.
rewrite /distinct (@map_uniq _ _ (bump p)) -?IE // andbT; apply/allP => j /(map_f (bump p)).
rewrite -IE => /below; rewrite /bump; case: (leqP p j) => // lt _; exact: leq_trans lt le.
Qed.

Section Sign.
Context {E : fieldType}.
Implicit Type A : table E.

Lemma det_permutation n pi : perm_eq pi (iota 0 n) ->
  \det (mx n n (fun i k => basis pi`[k] i : E)) = sign pi.
Proof.
elim: n pi => [|n IH] pi; first by move/perm_nilP->; rewrite det_mx00.
case: pi => [/perm_size//|p I /perm_behead[I' [IE pI le cnt]]]; pose q := @Ordinal n.+1 p le.
rewrite (expand_det_col _ ord0) (bigD1 q) //= big1 => [|i ne]; last first.
  by rewrite mxE /basis /= [_ == _](negbTE ne) mul0r.
rewrite mxE {1}/basis /= eqxx mul1r addr0 /cofactor /sign /= addn0 cnt exprD; congr (_ * _).
rewrite IE inversions_bump -[RHS]IH //; congr (\det _); apply/matrixP => i k.
by rewrite !mxE /basis lift0 /= (nth_map 0%N) ?(perm_size pI) ?size_iota // (can_eq (bumpK p)).
Qed.

Lemma det_cols n A J : perm_eq J (iota 0 n) -> \det (mx n n (cols J A)) = sign J * \det (mx n n A).
Proof.
move=> pJ; rewrite mulrC -(det_permutation pJ) -det_mulmx mx_mul; congr (\det _).
by have [dJ sz] := perm_distinct pJ; apply/mxP => i k _ lt; rewrite times_basis // distinct_nth ?sz.
Qed.

Lemma det_transpose n A : \det (mx n n (transpose A)) = \det (mx n n A).
Proof. by rewrite mx_tr det_tr. Qed.

Lemma det_perm n A I J : perm_eq I (iota 0 n) -> perm_eq J (iota 0 n) ->
  \det (mx n n A) = sign I * sign J * \det (mx n n (rows I (cols J A))).
Proof.
move=> pI pJ; rewrite -[in RHS]det_transpose (det_cols (transpose (cols J A)) pI) det_transpose
  det_cols //.
by rewrite [sign I * sign J]mulrC -mulrA !signrMK.
Qed.
End Sign.
