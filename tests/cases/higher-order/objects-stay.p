% Status : Unsatisfiable
thf(c_type,type,c: $i).
thf(d_type,type,d: $i).
thf(c_def,definition,c = "c").
thf(d_def,definition,d = "d").
thf(one,axiom,![X: $i,Y: $i]: (X = Y)).
