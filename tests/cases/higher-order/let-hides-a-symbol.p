% Status : Theorem
% Gone : c_def c_type
% The goal's c is its own. Its d is the problem's, as a value is outside the scope of its `$let`.
thf(c_type,type,c: $o).
thf(d_type,type,d: $o).
thf(c_def,definition,c = $false).
thf(d_def,definition,d = $true).
thf(goal,conjecture,$let([c: $o,d: $o],[c := d,d := $false],c)).
