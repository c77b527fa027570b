(* What a factorisation L diag(d) U says of a matrix, and that every invertible matrix has one. *)

From Lincert Require Export Tables Spans Permutations.

Section Elimination.
Context {E : fieldType}.
Implicit Types (A B L U : table E) (d : vector E).

Lemma ldu_det n B d : has_ldu n B d -> \det (mx n n B) = product n d.
Proof.
case=> L [U [lo up BE]]; have -> : mx n n B = mx n n (fun i k => L i k * d k) *m mx n n U.
  by rewrite mx_mul; apply/mxP => i j *; rewrite BE // timesE.
rewrite det_mulmx -(det_transpose n U) (det_unit_lower up) mulr1 productE det_lower =>
  [|i j /(lower_zero lo)->].
  by apply: eq_bigr => i _; rewrite (lower_one lo) ?mul1r.
exact: mul0r.
Qed.

Lemma pattern_rpm n A pi d : perm_eq pi (iota 0 n) -> nonzero n d ->
  has_pattern n (cols pi A) pi d -> is_rpm n A pi.
Proof.
move=> pp /nonzeroP nz [L [U [[lo up AE] pat]]]; have [dp sz] := perm_distinct pp.
apply/forallP => -[i /=]; rewrite ltnS => le; apply/forallP => -[j /=]; rewrite ltnS => jn.
have small k : (k < i)%N -> (k < n)%N by move/leq_trans; apply.
have back c : (c < j)%N -> (index c pi < n)%N * (pi`[index c pi] = c).
  move=> lt; have cp : c \in pi by rewrite (perm_mem pp) mem_iota (leq_trans lt).
  by rewrite nth_index // -{1}sz index_mem.
pose V c k := U k (index c pi).
have -> : mx i j A = mx i i (fun r k => L r k * d k) *m mx i j (transpose V).
  rewrite mx_mul; apply/mxP => r c ri /back cE; have :=
    AE r _ (small r ri) cE.1; rewrite /cols cE => ->.
  rewrite timesE (big_ord_widen n (fun k => L r k * d k * V c k) le) [RHS]big_mkcond.
  apply: eq_bigr => k _.
  by case: ltnP => // ik; rewrite (lower_zero lo) ?mul0r // (leq_trans ri) /=.
rewrite eqmxMfull; last first.
  rewrite row_full_unit unitmxE unitfE det_lower => [|r k /andP[rk /small kn]].
    by apply/prodf_neq0 => k _; rewrite (lower_one lo) ?mul1r ?nz ?small.
  by rewrite (lower_zero lo) ?rk ?mul0r.
rewrite rank_transpose -size_filter; set R := filter _ _; have /andP[dR upR] : ascending i R :=
  ascending_filter _ _.
have inR k : (k \in R) = (pi`[k] < j)%N && (k < i)%N by rewrite mem_filter mem_iota.
have idx k : k \in R -> index pi`[k] pi = k.
  by rewrite inR => /andP[_ /small lt]; rewrite index_uniq ?sz ?(distinct_uniq dp).
apply/eqP/esym/(@rank_exact _ _ _ _ (map (nth 0%N pi) R) R) => //; first exact: size_map.
- rewrite /distinct map_inj_in_uniq ?(distinct_uniq dR) ?andbT => [|k l /idx kE /idx lE same].
    by apply/allP => c /mapP[k + ->]; rewrite inR => /andP[].
  by rewrite -kE same.
- apply: unit_lower_unit => a b /andP[ab bR]; have aR := leq_ltn_trans ab bR.
  rewrite /rows /cols /V (nth_map 0%N) // idx ?mem_nth // [U _ _]up ?nth_uniq ?(distinct_uniq dR)
    //.
  rewrite small ?(distinct_nth dR) // andbT; move: ab; rewrite leq_eqVlt => /predU1P[->//|ab].
  exact/ltnW/(sorted_ltn_nth ltn_trans).
move=> k lt; have [|] := boolP (k \in R); first exact: in_span_self.
rewrite inR lt andbT -leqNgt => jk; exists zero => // c cj; have cE := back c cj.
by rewrite times_zero /V pat ?cE ?small // (leq_trans cj).
Qed.

Definition independent m n A := forall u,
  (forall j, (j < n)%N -> times m (transpose A) u j = 0) -> forall i, (i < m)%N -> u i = 0.

(* Rows are taken from the top, each with its leftmost pivot. *)
Lemma eliminate m n A : independent m n A -> exists pi L d (V : table E),
  [/\ [/\ size pi = m, distinct n pi, nonzero m d & unit_lower m L],
      forall i j, (i < m)%N -> A i j = \sum_(k < m) L i k * d k * V k j,
      unit_lower m (transpose (cols pi V)),
      forall k j, (k < m)%N -> (j < pi`[k])%N -> V k j = 0 &
      forall j k, (forall i, A i j = 0) -> V k j = 0].
Proof.
elim: m A => [|m IH] A ind.
  by exists [::], A, zero, (fun=> zero); split=> //; first split=> //; move=> i j; rewrite andbF.
have some : has (fun j => A 0%N j != 0) (iota 0 n).
  apply: contraT => /hasPn none; rewrite -(oner_eq0 E);
    apply/eqP/(ind (basis 0%N) _ 0%N isT) => j lt.
  by rewrite times_basis //; apply/eqP/negbNE/none; rewrite mem_iota.
pose p := find (fun j => A 0%N j != 0) (iota 0 n).
have pn : (p < n)%N by move: some; rewrite has_find size_iota.
have pivot : A 0%N p != 0 by have := nth_find 0%N some; rewrite nth_iota.
have before j : (j < p)%N -> A 0%N j = 0.
  by move=> lt; have /negbFE/eqP := before_find 0%N lt; rewrite nth_iota // (ltn_trans lt).
pose l i := A i p / A 0%N p.
have [u H i lt|pi [L [d [V [[sz dp /nonzeroP nz lo] AE up pat null]]]]] :=
  IH (fun i j => A i.+1 j - l i.+1 * A 0%N j).
  apply: (ind (fun i => if i is i.+1 then u i else - \sum_(i < m) l i.+1 * u i) _ i.+1) =>
    // j /H E0.
  rewrite -[RHS]E0 !timesE big_ord_recl /= addrC mulrN mulr_sumr -sumrB; apply: eq_bigr => k _.
  by rewrite /transpose mulrBl mulrCA mulrA.
have Vp k : V k p = 0 by apply: null => i; rewrite divfK // subrr.
exists (p :: pi), (fun i k => if k is k.+1 then if i is i.+1 then L i k else 0 else l i).
exists (fun k => if k is k.+1 then d k else A 0%N p),
  (fun k j => if k is k.+1 then V k j else A 0%N j / A 0%N p).
split; first split.
- by rewrite /= sz.
- case/andP: dp => below u; rewrite /distinct /= pn below u /= andbT.
  apply/(nthP 0%N) => -[k + kE]; rewrite sz => lt.
  by have /eqP := lower_one up lt; rewrite /transpose /cols kE Vp eq_sym oner_eq0.
- by apply/nonzeroP => -[|k] //; apply: nz.
- by move=> [|i] [|k] //; [rewrite /l divff | apply: lo].
- move=> i j lt; rewrite big_ord_recl /= -mulrA [A 0%N p * _]mulrC divfK //; case: i lt => [_|i lt].
    by rewrite /l divff // mul1r big1 ?addr0 // => k _; rewrite !mul0r.
  by rewrite -AE // addrC subrK.
- by move=> [|i] [|k] //; rewrite /transpose /cols /=; [rewrite divff | rewrite Vp | apply: up].
- by move=> [|k] j; [move=> _ /before->; rewrite mul0r | apply: pat].
by move=> j [|k] H; [rewrite H mul0r | apply: null => i; rewrite !H mulr0 subr0].
Qed.

Theorem pattern_exists n A : \det (mx n n A) != 0 ->
  exists pi d, [/\ perm_eq pi (iota 0 n), nonzero n d & has_pattern n (cols pi A) pi d].
Proof.
move=> inv; have [u H i lt|pi [L [d [V [[sz dp nz lo] AE up pat _]]]]] := @eliminate n n A.
  have /mulKmx : mx n n (transpose A) \in unitmx by rewrite unitmxE unitfE det_transpose.
  move/(_ _ (mx n 1 (fun i _ => u i))); rewrite mx_mul [mx n 1 _](_ : _ = 0) ?mulmx0.
    by move/matrixP/(_ (Ordinal lt) ord0); rewrite !mxE.
  by apply/matrixP => j k; rewrite !mxE H.
exists pi, d; split=> //; first exact: distinct_perm.
by exists L, (cols pi V); split=> [|k l lt _]; [split=> // i j lt _; apply: AE | apply: pat].
Qed.

Lemma kernelP n A : \det (mx n n A) = 0 <-> exists z, ~~ same n z zero && same n (times n A z) zero.
Proof.
have rowE (z : vector E) : (mx 1 n (fun=> z) == 0) = same n z zero.
  apply/eqP/sameP => [/rowP H i lt|H]; last by apply/rowP => i; rewrite !mxE H.
  by have := H (Ordinal lt); rewrite !mxE.
have mulE z : mx 1 n (fun=> z) *m mx n n (transpose A) = mx 1 n (fun=> times n A z).
  by rewrite mx_mul; apply/mxP => i j _ _; rewrite !timesE; apply: eq_bigr => k _; rewrite mulrC.
rewrite -det_transpose; split=> [/eqP/det0P[z]|[z]]; last first.
  by rewrite -!rowE -mulE => /andP[nz /eqP ker]; apply/eqP/det0P; exists (mx 1 n (fun=> z)).
have -> : z = mx 1 n (fun=> table_of z 0%N) by apply/rowP => j; rewrite mxE (table_ofE z ord0).
by rewrite mulE rowE => nz /eqP; rewrite rowE => ker; exists (table_of z 0%N); rewrite nz.
Qed.
End Elimination.
