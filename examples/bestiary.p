% A small ontology with the flaws that `explain` finds.
fof(horses,axiom,![X]: (horse(X) => mammal(X))).
fof(classes,axiom,![X]: ~(mammal(X) & bird(X))).
fof(pegasi,axiom,![X]: (pegasus(X) => (horse(X) & bird(X)))).
fof(tame_horses,axiom,![X]: ((horse(X) & tame(X)) => mammal(X))).
fof(mares,axiom,![X]: (mare(X) <=> (horse(X) & female(X)))).
fof(stable,axiom,horse(bess) & female(bess)).
