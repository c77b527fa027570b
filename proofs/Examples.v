(* The examples that show the theorems not to be empty. *)

From Lincert Require Export Tables Four Verdicts.

Local Notation F3 := [finFieldType of 'F_3].
Local Notation M := (@listed F3).

Lemma ldu_by_computing n (B L U : table F3) d :
  all (fun i => all (fun j => [&& (i <= j)%N ==> (L i j == (i == j)%:R) && (U j i == (i == j)%:R) &
    B i j == dot n (fun k => L i k * d k) (U^~ j)]) (iota 0 n)) (iota 0 n) -> ldu n B L d U.
Proof.
move=> /all_below H; have {}H i j (lt : (i < n)%N) := all_below _ _ (H i lt) j.
split=> [i j /andP[le lt]|i j /andP[le lt]|i j lt /(H _ _ lt)/andP[_ /eqP->]]; last exact: dotE.
  by have /andP[/implyP/(_ le)/andP[/eqP]] := H i j (leq_ltn_trans le lt) lt.
by have /andP[/implyP/(_ le)/andP[_ /eqP]] := H i j (leq_ltn_trans le lt) lt.
Qed.

(* Some provers win whenever one of two challenges is zero. *)
Lemma five_wins R (V : verifier F3 F3 R) P (c := [:: 0; 1; 2%:R] : seq F3) :
  tree_bounds V 3 -> all (fun x => run V P [:: x; 0] && run V P [:: 0; x]) c ->
  wins V predT P 2 = (3 ^ 2 - 2 ^ 2)%N.
Proof.
case=> _ /(_ P); rewrite card_Fp // => most /allP lucky; apply/eqP; rewrite eqn_leq most /=.
pose l := [seq [tuple x; 0] | x <- c] ++ [seq [tuple 0; x] | x <- behead c].
have /card_uniqP sz : uniq l by [].
rewrite -[X in (X <= _)%N]sz; apply/subset_leq_card/subsetP => t; rewrite mem_cat.
case/orP=> [/(@mapP _ _ (fun x => [tuple x; 0]) c)[x]|/mapP[x /mem_behead]].
  by case/lucky/andP=> + _ ->; rewrite inE; case: run.
by case/lucky/andP=> _ + ->; rewrite inE; case: run.
Qed.

Theorem examples_hold : examples.
Proof.
have thms := theorems_hold [rmorphism of @idfun F3]; pose id : table F3 := basis.
split=> /=.
- by exists F4, into_four; rewrite card_prod card_bool.
- split=> //; exists (M [:: [:: 1; 0; 0]; [:: 1; 1; 0]; [:: 0; 1; 1]]%N).
  by exists (M [:: [:: 1; 0; 1]; [:: 0; 1; 2]; [:: 0; 0; 1]]%N); apply: ldu_by_computing;
    vm_compute.
- set d := listed _ 0%N; set B := listed _.
  have no : ~ has_ldu 3 B d.
    have /ldu_det one : has_ldu 3 B (fun=> 1) by exists id, id; apply: ldu_by_computing; vm_compute.
    by move=> /ldu_det; rewrite one => /eqP.
  by split=> //; apply: five_wins; [apply: (LDU_TREE_false thms) | vm_compute].
- set A := listed _; have min : minimal 1 3 A [:: 0%N].
    move=> j lt out; exists (fun l => basis 0%N l * A 0%N j) => [[|l]|[|//] _].
    + by case: j {lt} out.
    + by rewrite mul0r.
    by apply/eqP; case: j lt {out} => [|[|[|]]].
  split=> //; apply/esym/minimal_profile => //.
  apply: (@rank_exact _ _ _ _ [:: 0%N] [:: 0%N]) (minimal_spanning min) => //.
  by rewrite unitmxE det_mx11 mxE.
- set A := listed _; have no : ~ minimal 1 3 A [:: 2%N].
    case/(_ 0%N isT isT) => y sy /(_ 0%N isT);
      rewrite (@times_ext _ _ _ y zero) ?times_zero // => j _.
    by rewrite sy ?andbF.
  by split=> //; apply: five_wins; [apply: (PROFILE_TREE_false thms) | vm_compute].
- split=> //.
  + by exists id, id; split=> [|[|[|]] [|[|]]] //; apply: ldu_by_computing; vm_compute.
  + by exists id, (M [:: [:: 1; 1]; [:: 0; 1]]%N); apply: ldu_by_computing; vm_compute.
  case=> L [U [[lo _ BE] pat]]; have /eqP := BE 0%N 1%N isT isT.
  by rewrite !big_ord_recl big_ord0 (pat 0%N 1%N) // (lo 0%N 1%N) // mulr0 !mul0r.
by split=> //; apply/eqP; vm_compute.
Qed.
