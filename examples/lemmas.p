% Lemmas about a strict order, for `prove --in-order`. The second is false.
fof(irreflexive,axiom,![X]: ~less(X,X)).
fof(transitive,axiom,![X,Y,Z]: ((less(X,Y) & less(Y,Z)) => less(X,Z))).
fof(asymmetric,lemma,![X,Y]: (less(X,Y) => ~less(Y,X))).
fof(connected,lemma,![X,Y]: (X = Y | less(X,Y) | less(Y,X))).
fof(extensional,theorem,![X,Y]: ((~less(X,Y) & ~less(Y,X)) => X = Y)).
