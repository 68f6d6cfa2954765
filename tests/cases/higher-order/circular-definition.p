% Status : Unsatisfiable
% Nothing else uses c, but its "definition" does.
thf(c_type,type,c: $o).
thf(c_def,definition,c = (~ c)).
