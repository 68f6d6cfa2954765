% Status : Theorem
% Gone : spare p_type g_type g_def
% The first use of q stands in for its declaration. The variable of `free` is universal.
tff(p_type,type,p: ($i * $i) > $o).
tff(g_type,type,g: $i > $i).
fof(first_use,axiom,q(a) | pure).
fof(spare,axiom,![X]: (p(X,X) => unused(X))).
tff(g_def,axiom,![X: $i]: g(X) = a).
cnf(free,axiom,k = X).
thf(goal,conjecture,(q @ a) | ![X: $i,Y: $i]: (X = Y)).
