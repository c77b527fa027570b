(* Rules that build a prover who is always accepted, one step of a verifier at a time. *)

From Lincert Require Export Tables.

Section Completeness.
Context {F : fieldType} {K : finFieldType}.
Local Notation verifier := (verifier F K).

(* Whatever the challenges, some messages lead V to a value with the property Q. *)
Fixpoint always T (V : verifier T) (Q : T -> Prop) : Prop :=
  match V with
  | Accept x => Q x
  | Reject => False
  | Hear next => exists m, always (next m) Q
  | Draw next => forall c, always (next c) Q
  end.

Lemma always_complete T (V : verifier T) (right : pred T) : always V right -> complete V right.
Proof.
elim: V => //= [x ok|next IH [m /IH[P [N H]]]|next IH H].
- by exists (fun=> Number 0), 0%N => coins _; exists x.
- by exists (fun past => if past is _ :: past then P past else m), N.
have [P /fin_all_exists[N {}H]] := fin_all_exists (fun c => IH c (H c)).
exists (fun past => if past is Element c :: past then P c past else Number 0), (\max_c N c).+1.
by case=> //= c coins le; apply: H; apply: leq_trans (leq_bigmax c) _.
Qed.

Lemma always_weaken T (V : verifier T) (Q Q' : T -> Prop) :
  always V Q -> (forall x, Q x -> Q' x) -> always V Q'.
Proof.
move=> + sub; elim: V => //= next IH; first by case=> m /IH; exists m.
by move=> H c; apply: IH.
Qed.

Lemma always_bind T T' (V : verifier T) (W : T -> verifier T') Q Q' :
  always V Q -> (forall x, Q x -> always (W x) Q') -> always (bind V W) Q'.
Proof.
move=> + sub; elim: V => //= next IH; first by case=> m /IH; exists m.
by move=> H c; apply: IH.
Qed.

Lemma say T T' (V : verifier T) (W : T -> verifier T') x Q :
  always V (eq x) -> always (W x) Q -> always (bind V W) Q.
Proof. by move=> HV HW; apply: always_bind HV _ => _ <-. Qed.

Lemma pass T (b : bool) (W : verifier T) Q : b -> always W Q -> always (require b ;; W) Q.
Proof. by move->. Qed.

Lemma passes (b : bool) : b -> always (require b) (fun=> True).
Proof. by move->. Qed.

Lemma say_at_most i b : (i <= b)%N -> always (at_most b) (eq i).
Proof. by move=> le; exists (Number i); rewrite /= le. Qed.

Lemma say_indices I k n : size I = k -> distinct n I -> always (indices k n) (eq I).
Proof.
move=> <- dI; apply: (@say _ _ _ _ I); last exact: pass.
by elim: I {dI} => //= i I IH; exists (Number i); apply: say IH _.
Qed.

Lemma say_increasing I k n : size I = k -> ascending n I -> always (increasing k n) (eq I).
Proof. by move=> sz /andP[dI up]; apply: say (say_indices sz dI) _; apply: pass. Qed.

Definition masked (E : fieldType) (S : pred nat) n (x y : vector E) :=
  forall j, y j = if (j < n)%N && S j then x j else 0.

Lemma say_fill (E : fieldType) (get : verifier E) (x : vector E) S n :
  (forall c, always get (eq c)) -> always (fill get S n) (masked S n x).
Proof.
move=> any; elim: n => //= n IH; apply: always_bind IH _ => y yE.
case: ifP => Sn; [apply: say (any (x n)) _|] => j; rewrite /put yE ltnS.
  by case: ltngtP => // ->; rewrite Sn.
by case: ltngtP => // ->; rewrite Sn.
Qed.

Lemma say_elements x S n : always (fill element S n) (masked S n x).
Proof. by apply: say_fill => c; exists (Element c). Qed.

Lemma say_scalars x S n : always (fill scalar S n) (masked S n x).
Proof. by apply: say_fill => c; exists (Scalar c). Qed.

Lemma say_pivots d n : nonzero n d ->
  always (pivots n) (fun d' => forall j, (j < n)%N -> d' j = d j).
Proof.
move/nonzeroP=> nz; apply: always_bind (say_scalars d _ _) _ => d' dE.
by apply: pass => [|j lt]; [apply/nonzeroP => j lt|]; rewrite dE lt //= nz.
Qed.

Lemma any_coins S n : always (fill coin S n) (supported S).
Proof.
elim: n => //= n IH; apply: always_bind IH _ => z sz; case: ifP => //= Sn c.
exact: supported_put.
Qed.
End Completeness.
