% tptp-bce: 0 of 9 clauses left (subsumed: 2, shortened: 1, in autarkies: 2, true in a small model: 5).
% SZS status Satisfiable
cnf(empty,axiom,$true).
