(* The field of four elements in a form that Coq can compute with: (a, b) is a + b x, and x^2 = x +
   1. *)

From Lincert Require Export Tables.

Definition four := (bool * bool)%type.
Definition add4 (x y : four) : four := (x.1 (+) y.1, x.2 (+) y.2).
Definition mul4 (x y : four) : four :=
  ((x.1 && y.1) (+) (x.2 && y.2), (x.1 && y.2) (+) (x.2 && y.1) (+) (x.2 && y.2)).
Definition inv4 x := mul4 x x.

Lemma add4A : associative add4. Proof. by do 3!case=> [[] []]. Qed.
Lemma add4C : commutative add4. Proof. by do 2!case=> [[] []]. Qed.
Lemma add04 : left_id (false, false) add4. Proof. by case=> [[] []]. Qed.
Lemma addN4 : left_inverse (false, false) id add4. Proof. by case=> [[] []]. Qed.
Lemma mul4A : associative mul4. Proof. by do 3!case=> [[] []]. Qed.
Lemma mul4C : commutative mul4. Proof. by do 2!case=> [[] []]. Qed.
Lemma mul14 : left_id (true, false) mul4. Proof. by case=> [[] []]. Qed.
Lemma mul4D : left_distributive mul4 add4. Proof. by do 3!case=> [[] []]. Qed.

Canonical four_eqType := [eqType of four].
Canonical four_choiceType := [choiceType of four].
Canonical four_countType := [countType of four].
Canonical four_finType := [finType of four].
Canonical four_zmodType := ZmodType four (ZmodMixin add4A add4C add04 addN4).
Canonical four_ringType := RingType four
  (@ComRingMixin four_zmodType _ _ mul4A mul4C mul14 mul4D isT).
Canonical four_comRingType := ComRingType four mul4C.

Lemma mulV4 (x : four) : x != 0 -> inv4 x * x = 1. Proof. by case: x => [[] []]. Qed.
Canonical four_unitRingType := UnitRingType four (FieldUnitMixin mulV4 erefl).
Canonical four_comUnitRingType := [comUnitRingType of four].
Lemma four_field : GRing.Field.mixin_of four_unitRingType. Proof. by []. Qed.
Canonical four_idomainType := IdomainType four (FieldIdomainMixin four_field).
Canonical four_fieldType := FieldType four four_field.
Definition F4 := [finFieldType of four].

Definition embed4 (x : 'F_2) : F4 := (x != 0, false).
Lemma embed4_morphism : rmorphism embed4.
Proof. by do 2?split=> //; do 2!case=> [[|[|//]] ?]. Qed.
Definition into_four := RMorphism embed4_morphism.
