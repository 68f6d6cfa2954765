% The problem of format-3.log. That log must stay as it is, since every release has to read it.
cnf(longest,axiom,wet(X) | cold(X) | dark(X)).
cnf(dry,axiom,~wet(X)).
cnf(warm,axiom,~cold(X)).
cnf(night,axiom,dark(a) | late).
