(* FREIVALDS, NONSING and SPAN. Against a false claim, each challenge must fall in a proper
   subspace. *)

From Lincert Require Export Tables Spans Soundness Completeness.

Section OneRound.
Context {F : fieldType} {K : finFieldType}.
Local Notation s := (#|K|%:R : rat).
Implicit Types A C E : table K.

Theorem freivalds_ensures m k n A C E :
  ensures (@freivalds F K m k n A C E) (fun=> mx m n A = mx m k C *m mx k n E) s^-1.
Proof.
pose G z := forall i, (i < m)%N -> times n A z i = times n (fun i j => times k C (E^~ j) i) z i.
have sub : subspace G by move=> a b x y z Gx Gy zE i lt;
  rewrite !(@times_comb _ _ _ a b x y z) // Gx // Gy.
apply: (spend (@ensures_subspace F K _ predT n sub)) => z [_ H];
  apply: ensures_require => /sameP ok.
rewrite mx_mul; apply/mxP => i j im jn; have := H _ j jn isT i im; rewrite !times_basis //.
by apply=> l lt; rewrite ok // times_times.
Qed.

Theorem freivalds_always m k n A C E :
  mx m n A = mx m k C *m mx k n E -> always (@freivalds F K m k n A C E) (fun=> True).
Proof.
rewrite mx_mul => /mxP AE; apply: always_bind (any_coins _ _) _ => z _; apply/passes/sameP => i lt.
by rewrite times_times !timesE; apply: eq_bigr => j _; rewrite AE.
Qed.

Theorem nonsing_ensures r A (V : verifier F K unit) :
  ensures (nonsing r A V) (fun=> mx r r A \in unitmx) s^-1.
Proof.
have sub : subspace (in_span r r A predT) by move=> a b x y z Gx Gy zE;
  apply: (in_span_comb Gx Gy) => i _.
apply: (spend (@ensures_subspace F K _ predT r sub)) => b [_ H]; apply: skip => // _;
  apply: skip => // x.
apply: ensures_require => /sameP ok; apply/invertibleP => y.
apply: (@in_span_ext _ _ _ _ _ (times r (transpose basis) y)) => [|i lt].
  by apply: in_span_times => j lt; apply: H => //; exists x.
rewrite timesE (@sum_one _ _ (fun j => basis j i * y j) i) /basis ?eqxx ?mul1r // => j _.
by rewrite eq_sym => /negbTE->; rewrite mul0r.
Qed.

Lemma nonsing_meanwhile r A (V : verifier F K unit) (C : Prop) e : 0 <= e ->
  ensures V (fun=> C) e -> ensures (nonsing r A V) (fun=> C) e.
Proof. by move=> e0 H; apply: skip => // b; apply: spend H _ => _ c; apply: ensures_any. Qed.

Theorem nonsing_always r A (V : verifier F K unit) :
  mx r r A \in unitmx -> always V (fun=> True) -> always (nonsing r A V) (fun=> True).
Proof.
move=> /invertibleP inv HV; apply: always_bind (any_coins _ _) _ => b _;
  apply: always_bind HV _ => _ _.
have [x _ xE] := inv b; apply: always_bind (say_elements x _ _) _ => x' masks.
by apply/passes/sameP => i /xE<-; apply: times_ext => j lt; rewrite masks lt.
Qed.

Theorem span_ensures m n A J : ensures (@span F K m n A J) (fun=> spanning m n A J) s^-1.
Proof.
rewrite /span; case E: others => [|? ?].
  apply: ensures_accept => // j lt; apply: in_span_self => //.
  by have := mem_others n J j; rewrite E lt andbT => /esym/negbFE.
pose G z := in_span m n A (fun j => j \in J) (times n A z).
have sub : subspace G.
  by move=> a b x y z Gx Gy zE; apply: (in_span_comb Gx Gy) => i _; apply: times_comb => j _.
apply: (spend (@ensures_subspace F K _ _ n sub)) => z [_ H];
  apply: (after (@ensures_fill F K _ _ _ _)) => // y sy.
apply: ensures_require => /sameP ok j lt; have [|out] := boolP (j \in J); first exact: in_span_self.
apply: in_span_ext (H _ j lt out) _ => [|i _]; last exact: times_basis.
exists (fun j => - y j) => [l /sy->|i /ok]; first exact: oppr0.
by rewrite (@times_add _ _ _ z y) // times_opp => /eqP; rewrite addr_eq0 => /eqP.
Qed.

Theorem span_always m n A J : spanning m n A J -> always (@span F K m n A J) (fun=> True).
Proof.
move=> sp; rewrite /span; case: others => // _ _; apply: always_bind (any_coins _ _) _ => z _.
have [y sy yE] := in_span_times z sp;
  apply: always_bind (say_elements (fun j => - y j) _ _) _ => y' masks.
apply/passes/sameP => i lt; rewrite (@times_add _ _ _ z (fun j => - y j)) ?times_opp ?yE ?subrr //
  => j jn.
by rewrite /= masks jn /=; case: ifPn => // /sy->; rewrite oppr0.
Qed.
End OneRound.
