% Status : Satisfiable
% Gone : turned applied equivalent bare c_type d_type e_type g_type s_type
% The last three are no definitions: a parameter repeats, is no variable, or is existential.
thf(s_type,type,s: $tType).
thf(c_type,type,c: s > s).
thf(d_type,type,d: $i > $i > $i).
thf(e_type,type,e: $i > $i > $o).
thf(g_type,type,g: $i > $i).
thf(a_type,type,a: $i).
thf(r_type,type,r: $i > $i > $i).
thf(u_type,type,u: $i > $i).
thf(v_type,type,v: $i > $i).
thf(turned,axiom,(^[X: s]: X) = c).
thf(applied,axiom,![Spare: $o,Y: $i]: ![X: $i]: ((d @ X) = (^[Z: $i]: X))).
thf(equivalent,axiom,![X: $i,Y: $i]: ((e @ Y @ X) <=> ?[Z: $i]: (Z = X))).
thf(bare,axiom,g = ^[X: $i]: a).
thf(repeats,definition,![X: $i]: ((r @ X @ X) = X)).
thf(ground,definition,(u @ a) = a).
thf(existential,definition,?[X: $i]: ((v @ X) = X)).
