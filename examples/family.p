% Status : Theorem
% The proof needs only one direction of one definition. The rest is blocked.
fof(grandparent, axiom, ! [X,Z] : (grandparent(X,Z) <= ? [Y] : (parent(X,Y) & parent(Y,Z)))).
fof(mother, axiom, ! [X,Y] : (mother(X,Y) <=> (parent(X,Y) & female(X)))).
fof(father, axiom, ! [X,Y] : (father(X,Y) <=> (parent(X,Y) & ~ female(X)))).
fof(facts, axiom, mother(ada,ben) & parent(ben,cleo)).
fof(goal, conjecture, ? [X] : grandparent(X,cleo)).
