(* Vectors and tables: sums, supports, subspaces, and the passage to the library's matrices. *)

From mathcomp Require Export all_ssreflect ssralg ssrnum finalg zmodp matrix mxalgebra rat.
From Lincert Require Export Statements.
Export GRing.Theory.
#[export] Set Implicit Arguments.
#[export] Unset Strict Implicit.
#[export] Unset Printing Implicit Defensive.
#[global] Open Scope ring_scope.

Lemma all_below (p : pred nat) n : reflect (forall i, (i < n)%N -> p i) (all p (iota 0 n)).
Proof. by apply: (iffP allP) => H i; have := H i; rewrite mem_iota. Qed.

Lemma choice_below T (x0 : T) (P : nat -> T -> Prop) n :
  (forall i, (i < n)%N -> exists x, P i x) -> exists f, forall i, (i < n)%N -> P i (f i).
Proof.
move=> H; have [f Hf] := fin_all_exists (fun i : 'I_n => H i (ltn_ord i)).
by exists (fun i => oapp f x0 (insub i)) => i lt; rewrite insubT; apply: (Hf (Ordinal lt)).
Qed.

Definition ascending n I := distinct n I && sorted ltn I.

Lemma distinct_mem n I i : distinct n I -> i \in I -> (i < n)%N.
Proof. by case/andP=> /allP H _ /H. Qed.

Lemma distinct_nth n I k : distinct n I -> (k < size I)%N -> (I`[k] < n)%N.
Proof. by move=> dI lt; apply/(distinct_mem dI)/mem_nth. Qed.

Lemma distinct_uniq n I : distinct n I -> uniq I.
Proof. by case/andP. Qed.

Lemma ascending_distinct n I : ascending n I -> distinct n I.
Proof. by case/andP. Qed.

Lemma ascending_filter n (p : pred nat) : ascending n (filter p (iota 0 n)).
Proof.
rewrite /ascending /distinct filter_uniq ?iota_uniq // (sorted_filter ltn_trans) ?iota_ltn_sorted //
  !andbT.
by apply/allP => i; rewrite mem_filter mem_iota => /andP[].
Qed.

Lemma distinct_iota n : distinct n (iota 0 n).
Proof. by rewrite -[iota 0 n]filter_predT; apply/ascending_distinct/ascending_filter. Qed.

Lemma mem_others n I i : (i \in others n I) = (i \notin I) && (i < n)%N.
Proof. by rewrite mem_filter mem_iota. Qed.

Lemma distinct_others n I : distinct n (others n I).
Proof. exact/ascending_distinct/ascending_filter. Qed.

Lemma perm_others n I : distinct n I -> perm_eq (I ++ others n I) (iota 0 n).
Proof.
move=> dI; apply: uniq_perm (iota_uniq _ _) _ => [|i].
  rewrite cat_uniq (distinct_uniq dI) (distinct_uniq (distinct_others n I)) andbT.
  by apply/hasPn => i; rewrite mem_others => /andP[].
by rewrite mem_cat mem_others mem_iota; case: (boolP (i \in I)) => // /(distinct_mem dI).
Qed.

Lemma size_others n I : distinct n I -> (size I + size (others n I))%N = n.
Proof. by move/perm_others/perm_size; rewrite size_cat size_iota. Qed.

Lemma distinct_perm n I : distinct n I -> size I = n -> perm_eq I (iota 0 n).
Proof.
move=> dI sz; have /eqP := size_others dI; rewrite sz -[X in _ == X]addn0 eqn_add2l => /nilP none.
by have := perm_others dI; rewrite none cats0.
Qed.

Section Tables.
Context {E : fieldType}.
Implicit Types (A B L U : table E) (x y z d : vector E) (S : pred nat) (G : vector E -> Prop).

Lemma dotE n x y : dot n x y = \sum_(j < n) x j * y j.
Proof. by rewrite -(big_mkord predT (fun j => x j * y j)) /index_iota subn0 unlock. Qed.

Lemma timesE n A x i : times n A x i = \sum_(j < n) A i j * x j.
Proof. exact: dotE. Qed.

Lemma productE n d : product n d = \prod_(j < n) d j.
Proof. by rewrite -(big_mkord predT d) /index_iota subn0 unlock. Qed.

Lemma sameP n x y : reflect (forall i, (i < n)%N -> x i = y i) (same n x y).
Proof. by apply: (iffP (all_below _ _)) => H i /H/eqP. Qed.

Lemma nonzeroP n d : reflect (forall i, (i < n)%N -> d i != 0) (nonzero n d).
Proof. exact: all_below. Qed.

Lemma sum_one n (f : vector E) k : (k < n)%N -> (forall j, (j < n)%N -> j != k -> f j = 0) ->
  \sum_(j < n) f j = f k.
Proof. by move=> lt H; rewrite (bigD1 (Ordinal lt)) //= big1 ?addr0 // => j; apply: H. Qed.

Lemma times_ext n A x y i : (forall j, (j < n)%N -> x j = y j) -> times n A x i = times n A y i.
Proof. by move=> H; rewrite !timesE; apply: eq_bigr => j _; rewrite H. Qed.

Lemma times_comb n A a b x y z i : (forall j, (j < n)%N -> z j = a * x j + b * y j) ->
  times n A z i = a * times n A x i + b * times n A y i.
Proof.
move=> H; rewrite !timesE !mulr_sumr -big_split; apply: eq_bigr => j _.
by rewrite H // mulrDr !(mulrCA (A i j)).
Qed.

Lemma times_add n A x y z i : (forall j, (j < n)%N -> z j = x j + y j) ->
  times n A z i = times n A x i + times n A y i.
Proof. by move=> H; rewrite (@times_comb _ _ 1 1 x y) => [|j /H]; rewrite !mul1r. Qed.

Lemma times_zero n A i : times n A zero i = 0.
Proof. by rewrite timesE big1 // => j _; rewrite mulr0. Qed.

Lemma times_opp n A x i : times n A (fun j => - x j) i = - times n A x i.
Proof. by rewrite !timesE -sumrN; apply: eq_bigr => j _; rewrite mulrN. Qed.

Lemma times_basis n A j i : (j < n)%N -> times n A (basis j) i = A i j.
Proof.
move=> lt; rewrite timesE (@sum_one _ (fun k => A i k * basis j k) j) /basis ?eqxx ?mulr1 //.
by move=> k _ /negbTE->; rewrite mulr0.
Qed.

Lemma times_times k n A B x i :
  times k A (times n B x) i = times n (fun i j => times k A (B^~ j) i) x i.
Proof.
rewrite !timesE; under eq_bigr do rewrite timesE mulr_sumr.
rewrite exchange_big; apply: eq_bigr => j _; rewrite timesE mulr_suml.
by apply: eq_bigr => l _; rewrite mulrA.
Qed.

Lemma supported_put S x i c : supported S x -> S i -> supported S (put x i c).
Proof. by move=> sx Si j; rewrite /put; case: eqP => [->|_ /sx//]; rewrite Si. Qed.

Lemma supported_sub S S' x : supported S x -> (forall j, S j -> S' j) -> supported S' x.
Proof. by move=> sx sub j /(contra (sub j))/sx. Qed.

Lemma supported_succ n x : supported (fun j => j < n)%N x -> supported (fun j => j < n.+1)%N x.
Proof. by move/supported_sub; apply=> j /ltnW. Qed.

Definition subspace G := forall a b x y z, G x -> G y -> (forall j, z j = a * x j + b * y j) -> G z.

(* The weights that recover X and Y from c X + Y and c' X + Y. *)
Lemma interpolate (c c' : E) : c != c' -> exists a b a' b', forall X Y : E,
  X = a * (c * X + Y) + b * (c' * X + Y) /\ Y = a' * (c * X + Y) + b' * (c' * X + Y).
Proof.
rewrite -subr_eq0 => ne; pose a := (c - c')^-1; exists a, (- a), (1 - c * a), (c * a) => X Y.
have XE : a * (c * X + Y) - a * (c' * X + Y) = X.
  by rewrite -mulrBr opprD addrACA subrr addr0 -mulrBl mulKf.
split; first by rewrite mulNr.
by rewrite mulrBl mul1r -addrA -!mulrA [- _ + _]addrC -opprB -mulrBr XE addrC addKr.
Qed.

Lemma two_points G X Y z z' c c' : subspace G -> c != c' -> G z -> G z' ->
  (forall j, z j = c * X j + Y j) -> (forall j, z' j = c' * X j + Y j) -> G X /\ G Y.
Proof.
move=> sub /interpolate[a [b [a' [b' H]]]] Gz Gz' zE zE'.
by split; [apply: (sub a b z z') | apply: (sub a' b' z z')] => // j; rewrite zE zE';
  case: (H (X j) (Y j)).
Qed.

Lemma in_span_comb m n A S a b x y z : in_span m n A S x -> in_span m n A S y ->
  (forall i, (i < m)%N -> z i = a * x i + b * y i) -> in_span m n A S z.
Proof.
move=> [p sp pE] [q sq qE] zE; exists (fun j => a * p j + b * q j) => [j Sj|i lt].
  by rewrite sp // sq // !mulr0 addr0.
by rewrite (@times_comb _ _ a b p q) // pE // qE // zE.
Qed.

Lemma in_span_ext m n A S x y : in_span m n A S x -> (forall i, (i < m)%N -> x i = y i) ->
  in_span m n A S y.
Proof. by move=> [p sp pE] H; exists p => // i lt; rewrite pE // H. Qed.

Lemma in_span_times m n A S k B x : (forall j, (j < k)%N -> in_span m n A S (B^~ j)) ->
  in_span m n A S (times k B x).
Proof.
elim: k => [_|k IH H]; first by exists zero => // i _; rewrite times_zero.
apply: (@in_span_comb _ _ _ _ 1 (x k) _ _ _ (IH _) (H k _)) => // [j /ltnW/H//|i _].
by rewrite !timesE big_ord_recr mul1r mulrC.
Qed.

Definition table_of m n (M : 'M[E]_(m, n)) : table E :=
  fun i j => if (insub i, insub j) is (Some i, Some j) then M i j else 0.

Lemma table_ofE m n (M : 'M[E]_(m, n)) (i : 'I_m) (j : 'I_n) : table_of M i j = M i j.
Proof. by rewrite /table_of !valK. Qed.

Lemma mx_table m n (M : 'M[E]_(m, n)) : mx m n (table_of M) = M.
Proof. by apply/matrixP => i j; rewrite mxE table_ofE. Qed.

Lemma mxP m n A B : mx m n A = mx m n B <-> forall i j, (i < m)%N -> (j < n)%N -> A i j = B i j.
Proof.
split=> [/matrixP H i j im jn|H]; last by apply/matrixP => i j; rewrite !mxE H.
by have := H (Ordinal im) (Ordinal jn); rewrite !mxE.
Qed.

Lemma mx_mul m k n A B : mx m k A *m mx k n B = mx m n (fun i j => times k A (B^~ j) i).
Proof. by apply/matrixP => i j; rewrite !mxE timesE; apply: eq_bigr => l _; rewrite !mxE. Qed.

Lemma mx_tr m n A : mx n m (transpose A) = (mx m n A)^T.
Proof. by apply/matrixP => i j; rewrite !mxE. Qed.

Lemma mx_one n : 1%:M = mx n n (fun i j => basis j i : E).
Proof. by apply/matrixP => i j; rewrite !mxE. Qed.

Lemma invertibleP n A : mx n n A \in unitmx <-> forall x, in_span n n A predT x.
Proof.
split=> [u x|H].
  have := mulKVmx u (mx n 1 (fun i _ => x i)); rewrite -[invmx _ *m _]mx_table mx_mul => /mxP H.
  by eexists=> // i lt; apply: (H i 0%N).
have [j _|X XE] := @choice_below _ zero (fun j y => forall i, (i < n)%N ->
  times n A y i = basis j i) n.
  by have [y _ yE] := H (basis j); exists y.
suff /mulmx1_unit[] : mx n n A *m mx n n (transpose X) = 1%:M by [].
by rewrite mx_mul mx_one; apply/mxP => i j lt /XE; apply.
Qed.

Lemma det_lower n L : (forall i j, (i < j < n)%N -> L i j = 0) ->
  \det (mx n n L) = \prod_(i < n) L i i.
Proof.
move=> H; rewrite det_trig; first by apply: eq_bigr => i _; rewrite mxE.
by apply/is_trig_mxP => i j lt; rewrite mxE H // lt /=.
Qed.

Lemma lower_zero n L i j : unit_lower n L -> (i < j < n)%N -> L i j = 0.
Proof. by move=> H /andP[ij jn]; rewrite H ?(ltnW ij) // ltn_eqF. Qed.

Lemma lower_one n L i : unit_lower n L -> (i < n)%N -> L i i = 1.
Proof. by move=> H lt; rewrite H ?leqnn ?eqxx. Qed.

Lemma det_unit_lower n L : unit_lower n L -> \det (mx n n L) = 1.
Proof. by move=> H; rewrite det_lower ?big1 // => [i _|i j];
  [apply: lower_one H _ | apply: lower_zero]. Qed.

Lemma unit_lower_unit n L : unit_lower n L -> mx n n L \in unitmx.
Proof. by rewrite unitmxE => /det_unit_lower->; rewrite unitr1. Qed.

(* Forward substitution: if L x begins with c zeros, so does x, and their next entries agree. *)
Lemma forward n L x c : unit_lower n L -> (forall i, (i < c)%N -> (i < n)%N -> times n L x i = 0) ->
  forall i, (i <= c)%N -> (i < n)%N -> x i = times n L x i.
Proof.
move=> lo H; elim/ltn_ind => i IH ic lt.
rewrite timesE (@sum_one _ (fun j => L i j * x j) i) ?(lower_one lo) ?mul1r // => j jn.
case: ltngtP => // [ji|ij] _; last by rewrite (lower_zero lo) ?ij ?mul0r.
by have jc := leq_trans ji ic; rewrite IH ?H ?mulr0 // ltnW.
Qed.

Lemma lower_inverse n L : unit_lower n L ->
  exists2 M, unit_lower n M & mx n n L *m mx n n M = 1%:M.
Proof.
move=> lo; have := mulmxV (unit_lower_unit lo); rewrite -[invmx _]mx_table;
  move: (table_of _) => M inv.
exists M => // i j /andP[ij jn]; move: inv; rewrite mx_mul mx_one => /mxP inv.
have lt := leq_ltn_trans ij jn; rewrite (@forward n L (M^~ j) j) ?inv // => k kj kn.
by rewrite inv // /basis ltn_eqF.
Qed.
End Tables.
