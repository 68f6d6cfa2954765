% Two keys, of which one is known to fit. It is satisfiable; docs/selections.md gets a model of it.
cnf(two_keys,axiom,X = brass | X = iron).
cnf(apart,axiom,brass != iron).
cnf(start,axiom,fits(brass)).
cnf(first,axiom,~fits(X) | turns(X)).
cnf(second,axiom,~turns(X) | opens(X)).
