(* Ranks of submatrices, spanning columns, and the column rank profile. *)

From Lincert Require Export Tables.

Section Columns.
Context {E : fieldType}.
Variables (m : nat) (A : table E).
Let column j : 'rV[E]_m := mx 1 m (fun _ i => A i j).
Let space J := mx (size J) m (transpose (cols J A)).

Let space_sub (J : seq nat) k (X : 'M_(k, m)) :
  reflect (forall j, j \in J -> (column j <= X)%MS) (space J <= X)%MS.
Proof.
have rowE a : row a (space J) = column J`[a] by apply/rowP => i; rewrite !mxE.
apply: (iffP row_subP) => [H j /(nthP 0%N)[a lt <-]|H a]; last by rewrite rowE H ?mem_nth.
by have := H (Ordinal lt); rewrite rowE.
Qed.

Let column_in J j : j \in J -> (column j <= space J)%MS.
Proof. exact/space_sub. Qed.

Let space_mono J J' : {subset J <= J'} -> (space J <= space J')%MS.
Proof. by move=> sub; apply/space_sub => j /sub/column_in. Qed.

Let rank_space J : \rank (mx m (size J) (cols J A)) = \rank (space J).
Proof. by rewrite /space mx_tr mxrank_tr. Qed.

Let rank_first n : \rank (mx m n A) = \rank (space (iota 0 n)).
Proof.
rewrite -rank_space size_iota; congr (\rank _); apply/mxP => i j _ lt.
by rewrite /cols nth_iota.
Qed.

Let span_space n (S : pred nat) J j : in_span m n A S (A^~ j) -> (forall l, S l -> l \in J) ->
  (column j <= space J)%MS.
Proof.
case=> y sy yE sub; have -> : column j = \sum_(l < n) y l *: column l.
  by apply/rowP => i; rewrite !mxE -yE // timesE summxE; apply: eq_bigr => l _; rewrite !mxE mulrC.
apply: summx_sub => l _; have [/sub/column_in|/sy->] := boolP (S l); first exact: scalemx_sub.
by rewrite scale0r sub0mx.
Qed.

Lemma in_span_self n (S : pred nat) j : (j < n)%N -> S j -> in_span m n A S (A^~ j).
Proof.
move=> lt Sj; exists (basis j) => [l|i _]; last exact: times_basis.
by rewrite /basis; case: eqP => // ->; rewrite Sj.
Qed.

Let space_span n (S : pred nat) J j :
  (column j <= space J)%MS -> (forall l, l \in J -> (l < n)%N /\ S l) ->
  in_span m n A S (A^~ j).
Proof.
case/submxP=> D + sub; rewrite -[D]mx_table mx_mul => /mxP DE.
apply: (@in_span_ext _ _ _ _ _ (times (size J) (cols J A) (table_of D 0%N))).
  by apply: in_span_times => a /(mem_nth 0%N)/sub[]; apply: in_span_self.
by move=> i lt; rewrite (DE 0%N i) // !timesE; apply: eq_bigr => a _; rewrite mulrC.
Qed.

Lemma rank_cols n J : distinct n J -> (\rank (mx m (size J) (cols J A)) <= \rank (mx m n A))%N.
Proof.
by move=> dJ; rewrite rank_space rank_first mxrankS // space_mono // => j /(distinct_mem dJ);
  rewrite mem_iota.
Qed.

Lemma rank_spanning n J : spanning m n A J ->
  (\rank (mx m n A) <= \rank (mx m (size J) (cols J A)))%N.
Proof.
move=> sp; rewrite rank_space rank_first mxrankS //; apply/space_sub => j.
by rewrite mem_iota => /sp/span_space; apply.
Qed.

Lemma rank_perm_cols n J : perm_eq J (iota 0 n) ->
  \rank (mx m (size J) (cols J A)) = \rank (mx m n A).
Proof.
move/perm_mem=> JE; rewrite rank_space rank_first; apply/eqmx_rank/andP.
by split; apply: space_mono => j; rewrite JE.
Qed.

Let grows j := (\rank (mx m j A) < \rank (mx m j.+1 A))%N.

Let growsE j : grows j = ~~ (column j <= space (iota 0 j))%MS.
Proof.
have sub : (space (iota 0 j) <= space (iota 0 j.+1))%MS.
  by apply: space_mono => l; rewrite !mem_iota => /ltnW.
rewrite /grows !rank_first (ltn_leqif (mxrank_leqif_sup sub)); congr (~~ _).
apply/space_sub/idP => [|H l]; first by apply; rewrite mem_iota /=.
by rewrite mem_iota /= ltnS leq_eqVlt => /predU1P[->//|lt]; rewrite column_in // mem_iota.
Qed.

Let mem_profile n j : (j \in col_profile m n A) = grows j && (j < n)%N.
Proof. by rewrite mem_filter mem_iota. Qed.

Let profile_spans n : (space (iota 0 n) <= space (col_profile m n A))%MS.
Proof.
elim/ltn_ind: n => n IH; apply/space_sub => j; rewrite mem_iota /= => lt.
have [g|] := boolP (grows j); first by rewrite column_in // mem_profile g.
rewrite growsE negbK => /submx_trans; apply; apply: submx_trans (IH j lt) (space_mono _) => l.
by rewrite !mem_profile => /andP[-> /ltn_trans]; apply.
Qed.

Lemma size_profile n : size (col_profile m n A) = \rank (mx m n A).
Proof.
apply/eqP; rewrite eqn_leq; apply/andP; split; last first.
  by rewrite rank_first (leq_trans (mxrankS (profile_spans n))) ?rank_leq_row.
rewrite size_filter; elim: n => // n IH; rewrite -[in iota _ _]addn1 iotaD count_cat /= addn0 add0n.
case: ltnP => [lt|_]; first by rewrite addn1 (leq_ltn_trans IH).
rewrite addn0 (leq_trans IH) // !rank_first mxrankS // space_mono // => l.
by rewrite !mem_iota => /ltnW.
Qed.

Lemma profile_minimal n : minimal m n A (col_profile m n A).
Proof.
move=> j lt; rewrite mem_profile lt andbT growsE negbK =>
  /submx_trans/(_ (profile_spans j))/space_span.
by apply=> l; rewrite !mem_profile => /andP[-> lj]; rewrite lj (ltn_trans lj).
Qed.

Lemma minimal_spanning n J : minimal m n A J -> spanning m n A J.
Proof.
move=> H j lt; have [|/(H j lt)[y sy yE]] := boolP (j \in J); first exact: in_span_self.
by exists y => //; apply: supported_sub sy _ => l /andP[].
Qed.

Lemma minimal_profile n J : ascending n J -> minimal m n A J -> size J = \rank (mx m n A) ->
  J = col_profile m n A.
Proof.
case/andP=> dJ up H sz; have /andP[/distinct_uniq uP upP] : ascending n (col_profile m n A) :=
  ascending_filter _ _.
apply/esym/(irr_sorted_eq ltn_trans ltnn) => //; apply: (uniq_min_size uP _ _).2;
  last by rewrite size_profile sz.
move=> j; rewrite mem_profile growsE => /andP[+ lt]; apply: contraNT => /(H j lt)/span_space.
by apply=> l /andP[_]; rewrite mem_iota.
Qed.
End Columns.

Section Submatrices.
Context {E : fieldType}.
Implicit Type A : table E.

Lemma rank_transpose m n A : \rank (mx n m (transpose A)) = \rank (mx m n A).
Proof. by rewrite mx_tr mxrank_tr. Qed.

Lemma rank_perm m n A I J : perm_eq I (iota 0 m) -> perm_eq J (iota 0 n) ->
  \rank (mx (size I) (size J) (rows I (cols J A))) = \rank (mx m n A).
Proof.
move=> pI /(rank_perm_cols m A)<-; rewrite -rank_transpose -[RHS]rank_transpose.
exact: (rank_perm_cols _ (transpose (cols J A)) pI).
Qed.

(* An invertible submatrix whose columns span gives the rank. *)
Lemma rank_exact m n A I J r : size I = r -> size J = r -> distinct m I -> distinct n J ->
  mx r r (rows I (cols J A)) \in unitmx -> spanning m n A J -> r = \rank (mx m n A).
Proof.
move=> sI sJ dI dJ /mxrank_unit full /rank_spanning le; apply/eqP; rewrite eqn_leq.
rewrite (leq_trans le) ?andbT; last by rewrite sJ rank_leq_col.
apply: leq_trans (rank_cols m A dJ); have := rank_cols r (transpose (cols J A)) dI.
by rewrite sI sJ rank_transpose -rank_transpose full.
Qed.

Lemma profile_rows m n A (J := col_profile m n A) (r := \rank (mx m n A)) :
  exists I, [/\ size I = r, ascending m I & mx r r (rows I (cols J A)) \in unitmx].
Proof.
have full k l (B : table E) : \rank (mx k (\rank (mx k l B)) (cols (col_profile k l B) B)) =
  \rank (mx k l B).
  apply/eqP; rewrite eqn_leq rank_leq_col /=.
  by have := rank_spanning (minimal_spanning (@profile_minimal _ k B l)); rewrite size_profile.
have rE : \rank (mx r m (transpose (cols J A))) = r by rewrite rank_transpose full.
exists (col_profile r m (transpose (cols J A))); split;
  [by rewrite size_profile | exact: ascending_filter |].
by rewrite -row_free_unit /row_free -rank_transpose; have :=
  full r m (transpose (cols J A)); rewrite rE => ->.
Qed.
End Submatrices.
