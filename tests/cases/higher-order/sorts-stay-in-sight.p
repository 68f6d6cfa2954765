% Status : Unsatisfiable
% Gone : m_def m_type unused_type
% The first axiom is false of $int and of $real, if a prover sees them.
thf(s_type,type,s: $tType).
thf(m_type,type,m: $int > $int).
thf(n_type,type,n: $int > $int).
thf(unused_type,type,unused: s > $int).
thf(x_type,type,x: $real).
thf(small,axiom,![A: $tType,X: A,Y: A,Z: A]: ((X = Y) | (Y = Z) | (X = Z))).
thf(m_def,definition,m = (^[X: $int]: X)).
thf(n_def,definition,n = (^[X: $int]: X)).
