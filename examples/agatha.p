% Three people live in the mansion, and nobody else does. All four clauses are equality-blocked:
% Kiesl, Suda, Seidl, Tompits and Biere, "Blocked Clauses in First-Order Logic", LPAR 2017.
cnf(agatha_lives,axiom,lives(agatha)).
cnf(butler_lives,axiom,lives(butler)).
cnf(charles_lives,axiom,lives(charles)).
cnf(nobody_else,axiom,~lives(X) | X = agatha | X = butler | X = charles).
