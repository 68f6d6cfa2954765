% Status : Satisfiable
% No model has fewer than nine elements, which is past the pass `model`.
fof(nine,axiom,$distinct(a,b,c,d,e,f,g,h,i)).
fof(pairs,axiom,![X]: (mate(mate(X)) = X & (single(X) <=> mate(X) = X))).
fof(loner,axiom,?[X]: single(X)).
fof(unused,axiom,![X]: (paired(X) <=> ~ single(X))).
