% Status : Unsatisfiable
% Each predicate is asserted, and denied where it is no atom.
thf(p_type,type,p: $o).
thf(q_type,type,q: $o).
thf(r_type,type,r: $o).
thf(s_type,type,s: $o).
thf(p,axiom,p).
thf(q,axiom,q).
thf(r,axiom,r).
thf(s,axiom,s).
thf(denial,axiom,(p = $false) | (q <=> $false) | ((^[X: $o]: ~ r) @ $true) | ((~) @ s)).
