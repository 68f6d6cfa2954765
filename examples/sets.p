% Sets as predicates, in THF. The conjecture needs one of the three definitions.
thf(subset_type,type,subset: ($i > $o) > ($i > $o) > $o).
thf(meet_type,type,meet: ($i > $o) > ($i > $o) > $i > $o).
thf(apart_type,type,apart: ($i > $o) > ($i > $o) > $o).
thf(subset,definition,subset = (^[A: $i > $o,B: $i > $o]: ![X: $i]: ((A @ X) => (B @ X)))).
thf(meet,definition,meet = (^[A: $i > $o,B: $i > $o,X: $i]: ((A @ X) & (B @ X)))).
thf(apart,definition,apart = (^[A: $i > $o,B: $i > $o]: ~ ?[X: $i]: (meet @ A @ B @ X))).
thf(reflexive,conjecture,![A: $i > $o]: (subset @ A @ A)).
