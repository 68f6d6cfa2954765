% The problem of format-1.log. That log must stay as it is, since every release has to read it.
fof(unused,axiom,![X]: (spare(X) <=> (wet(X) & cold(X)))).
cnf(trivial,axiom,X != Y | f(X) = f(Y)).
cnf(general,axiom,wet(X) | cold(f(X)) | ~wet(f(X))).
cnf(special,axiom,wet(a) | cold(f(a)) | ~wet(f(a)) | cold(b)).
cnf(longer,axiom,~wet(b) | cold(f(b)) | ~wet(f(b))).
cnf(back,axiom,~cold(X) | wet(g(X)) | cold(g(X)) | ~wet(X)).
cnf(forth,axiom,~cold(g(X)) | ~wet(g(X)) | cold(X) | wet(X)).
cnf(ice_wet,axiom,~ice(X) | wet(X)).
cnf(ice_cold,axiom,~ice(X) | cold(X)).
cnf(ice_both,axiom,ice(X) | ~wet(X) | ~cold(X)).
cnf(ice_spreads,axiom,~ice(h(X)) | ice(k(X))).
cnf(one_way,axiom,link(X) | f(X) = X).
cnf(other_way,axiom,~link(X) | f(X) != X).
cnf(late,hypothesis,step(X,f(X)) | cold(h(X))).
cnf(goal,negated_conjecture,~step(a,Y) | wet(h(Y))).
