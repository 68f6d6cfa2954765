% Status : Unsatisfiable
% Provers read the second as `(p @ a) = $false`, so p is not pure.
thf(p_type,type,p: $o > $o).
thf(a_type,type,a: $o).
thf(always,axiom,![X: $o]: (p @ X)).
thf(unbracketed,axiom,p @ a = $false).
