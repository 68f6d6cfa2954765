% tptp-bce: 3 of 4 clauses left (subsumed: 1, shortened: 2).
cnf(dry,axiom,~wet(X0)).
cnf(warm,axiom,~cold(X0)).
cnf(derived2,axiom,dark(X0),inference(subsumption_resolution,[status(thm)],[derived1,warm])).
