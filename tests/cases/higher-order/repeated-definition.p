% Status : Unsatisfiable
% Either alone would define c.
thf(c_type,type,c: $i > $o).
thf(all,definition,c = (^[X: $i]: $true)).
thf(none,definition,![X: $i]: ((c @ X) <=> $false)).
