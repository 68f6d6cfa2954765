% Status : Theorem
% Gone : first second both p_type q_type
% Once `first` has gone, q is pure too. The pure r makes no formula true, and the goal stays.
thf(p_type,type,p: ($i > $o) > $o).
thf(q_type,type,q: $o).
thf(r_type,type,r: $o).
thf(s_type,type,s: $o).
thf(first,axiom,![P: $i > $o]: (q => (p @ P))).
thf(second,axiom,q | s).
thf(both,axiom,q & ~ ?[P: $i > $o]: ~ (p @ P)).
thf(half,axiom,r & s).
thf(goal,conjecture,s).
