% A small problem for `explain`: some of its clauses go, and one removal frees another.
fof(weeds,axiom,![X]: (weed(X) <=> (plant(X) & ~sown(X)))).
fof(roses,axiom,![X]: (rose(X) => (plant(X) & thorny(X)))).
fof(gloves,axiom,![X]: (thorny(X) => needs_gloves(X))).
fof(gift,hypothesis,rose(gift)).
fof(goal,conjecture,?[X]: plant(X)).
