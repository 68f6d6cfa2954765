cnf(forth,axiom,~cold(g(X0)) | ~wet(g(X0)) | cold(X0) | wet(X0)).
cnf(ice_wet,axiom,~ice(X0) | wet(X0)).
cnf(ice_cold,axiom,~ice(X0) | cold(X0)).
cnf(ice_both,axiom,ice(X0) | ~wet(X0) | ~cold(X0)).
cnf(goal,negated_conjecture,~step(a,X0) | wet(h(X0))).
cnf(derived1,axiom,cold(f(b)) | ~wet(f(b)),inference(subsumption_resolution,[status(thm)],[longer,general])).
cnf(derived2,axiom,~wet(h(X0)) | ~cold(h(X0)) | ice(k(X0)),inference(flat_resolution,[status(thm)],[ice_both,ice_spreads])).
cnf(derived3,negated_conjecture,cold(h(a)) | wet(h(f(a))),inference(flat_resolution,[status(thm)],[late,goal])).
cnf(derived4,axiom,wet(X0) | ~wet(f(X0)) | ice(f(X0)),inference(resolution,[status(thm)],[general,ice_both])).
