(* SCHUR: the back substitution applies the Schur complement, which gives the rank and determinant.
   *)

From Lincert Require Export Tables Spans Permutations.

Section Schur.
Context {E : fieldType}.
Variables (m n : nat) (A : table E).
Implicit Types x z : vector E.

Let solve p z := put z p.2 (- times n A z p.1 / A p.1 p.2).
Let spread (J : seq nat) x j := if j \in J then 0 else x (index j (others n J)).

Lemma triangularP I J : reflect
  (forall a, (a < size I)%N -> A I`[a] J`[a] != 0 /\ forall b, (b < a)%N ->
    A I`[a] J`[b] = 0) (triangular A I J).
Proof.
apply: (iffP (all_below _ _)) => H a /H; first by case/andP=> nz /all_below zs;
  split=> // b /zs/eqP.
by case=> -> zs; apply/all_below => b /zs->.
Qed.

Let solve_off I J z j : j \notin J -> foldr solve z (zip I J) j = z j.
Proof. by elim: I J => [|i I IH] [|l J] //= /norP[/negbTE ne /IH <-];
  rewrite {1}/solve /put /= ne. Qed.

Let solve_rows I J z : size I = size J -> distinct n J -> triangular A I J ->
  (forall j, j \in J -> z j = 0) ->
  forall a, (a < size I)%N -> times n A (foldr solve z (zip I J)) I`[a] = 0.
Proof.
elim: I J => [|i I IH] [|j J] //= [sz] /andP[/andP[jn below] /andP[out uJ]] /triangularP tri z0 a
  lt.
set y := foldr _ _ _; rewrite (@times_comb _ _ _ 1 (- times n A y i / A i j) y (basis j)) => [|l _];
  last first.
  rewrite /solve /put /basis /= mul1r; case: eqP => [->|_]; rewrite ?mulr0 ?addr0 //.
  by rewrite mulr1 [y j]solve_off // z0 ?mem_head // add0r.
rewrite mul1r times_basis //; case: a lt (tri a lt) => [|a] lt [nz zs];
  first by rewrite divfK // subrr.
rewrite (zs 0%N) // mulr0 addr0; apply: IH => //; first exact/andP.
  by apply/triangularP => b /(tri b.+1)[nzb H]; split=> // c; apply: (H c.+1).
by move=> l lJ; rewrite z0 // inE lJ orbT.
Qed.

Variables I J : seq nat.
Hypotheses (sz : size I = size J) (dI : distinct m I) (dJ : distinct n J).
Local Notation k := (size J).
Local Notation I' := (others m I).
Local Notation J' := (others n J).
Local Notation S := (schur m n A I J).

Let mE : (m - k)%N = size I'.
Proof. by rewrite -{1}(size_others dI) sz addKn. Qed.

Let nE : (n - k)%N = size J'.
Proof. by rewrite -{1}(size_others dJ) addKn. Qed.

Theorem schur_linear x i : schur_times m n A I J x i = times (n - k) S x i.
Proof.
pose Z j b := foldr solve (spread J (basis b)) (zip I J) j.
rewrite nE -[RHS]/(times _ (fun i b => times n (rows I' A) (Z^~ b) i) x i) -times_times.
apply: times_ext; rewrite -/(spread J x) -/solve {}/Z; elim: (zip I J) => [|p l IH] j lt /=.
  rewrite timesE /spread; case: ifPn => [_|out]; first by rewrite big1 // => b _; rewrite mul0r.
  rewrite (@sum_one _ _ (fun b => basis b (index j J') * x b) (index j J')) /basis ?eqxx ?mul1r //.
    by rewrite index_mem mem_others out.
  by move=> b _; rewrite eq_sym => /negbTE->; rewrite mul0r.
rewrite {1}/solve /put (times_ext _ _ IH) times_times IH // !(timesE (size J')).
case: ifP => ne; last by apply: eq_bigr => b _; rewrite {2}/solve /put ne.
by rewrite -sumrN mulr_suml; apply: eq_bigr => b _; rewrite {2}/solve /put ne mulrAC !mulNr.
Qed.

Hypothesis tri : triangular A I J.
Let P := mx k k (rows I (cols J A)).
Let R := mx (size I') k (rows I' (cols J A)).
Let whole := mx (k + size I') (k + size J') (rows (I ++ I') (cols (J ++ J') A)).

Let det_block : \det P = product k (fun a => A I`[a] J`[a]).
Proof.
rewrite -det_transpose det_lower ?productE // => b a /andP[ba]; rewrite -sz => lt.
by have [_] := triangularP _ _ tri a lt; apply.
Qed.

(* Column operations clear what is to the right of the block, and leave S beneath it. *)
Let cleared : exists Z, whole *m block_mx 1%:M Z 0 1%:M = block_mx P 0 R (mx (size I') (size J') S).
Proof.
pose z b := foldr solve (spread J (basis b)) (zip I J).
have rowE i b : (b < size J')%N -> times k (cols J A) (fun a => z b J`[a]) i + A i J'`[b] =
  times n A (z b) i.
  move=> lt; rewrite [RHS]timesE -(big_mkord predT (fun j => A i j * z b j)) /index_iota subn0.
  rewrite -(perm_big _ (perm_others dJ)) big_cat /= timesE.
  congr (_ + _); rewrite (big_nth 0%N) big_mkord //.
  rewrite -[LHS](times_basis (cols J' A) i lt) timesE; apply: eq_bigr => c _.
  have /[1!mem_others]/andP[out _] := mem_nth 0%N (ltn_ord c).
  by rewrite /z solve_off // /spread (negbTE out) index_uniq //
    (distinct_uniq (distinct_others _ _)).
have -> : whole = block_mx P (mx _ _ (rows I (cols J' A))) R (mx _ _ (rows I' (cols J' A))).
  apply/matrixP => i j; rewrite !mxE /rows /cols !nth_cat sz.
  by case: splitP => a ->; rewrite mxE; case: splitP => b ->; rewrite mxE ?addKn.
exists (mx _ _ (fun a b => z b J`[a])); rewrite mulmx_block !mulmx1 !mulmx0 !addr0 !mx_mul.
congr block_mx; apply/matrixP => a b; rewrite !mxE [LHS]rowE //.
by apply: solve_rows; rewrite ?sz // /spread => j ->.
Qed.

Theorem schur_rank : \rank (mx m n A) = (k + \rank (mx (m - k) (n - k) S))%N.
Proof.
have uP : P \in unitmx.
  rewrite unitmxE unitfE det_block productE; apply/prodf_neq0 => a _.
  by have [] := triangularP _ _ tri a; rewrite ?sz.
rewrite -(rank_perm A (perm_others dI) (perm_others dJ)) !size_cat sz mE nE -/whole; have [Z ZE] :=
  cleared.
rewrite -(@mxrankMfree _ _ _ _ whole (block_mx 1%:M Z 0 1%:M)); last first.
  by rewrite row_free_unit unitmxE det_ublock !det1 mulr1 unitr1.
rewrite ZE -[X in _ = (X + _)%N](mxrank_unit uP) -rank_diag_block_mx.
rewrite -[RHS](@eqmxMfull _ _ _ _ (block_mx 1%:M 0 (R *m invmx P) 1%:M)).
  by rewrite mulmx_block !mul1mx !mul0mx !mulmx0 !addr0 add0r mulmxKV.
by rewrite row_full_unit unitmxE det_lblock !det1 mulr1 unitr1.
Qed.

Theorem schur_det : m = n -> \det (mx n n A) = schur_factor n A I J * \det (mx (n - k) (n - k) S).
Proof.
move=> square; have pI := perm_others dI; rewrite [in iota _ _]square in pI.
rewrite (det_perm A pI (perm_others dJ)) /schur_factor -[in others n I]square -[RHS]mulrA;
  congr (_ * _).
have [Z] := cleared; rewrite /whole /R -mE [in (m - _)%N]square nE => /(congr1 determinant).
by rewrite det_mulmx det_ublock !det1 !mulr1 det_lblock det_block sz (size_others dJ).
Qed.
End Schur.
