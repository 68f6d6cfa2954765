% The problem of format-2.log. That log must stay as it is, since every release has to read it.
cnf(general,axiom,wet(X) | f(X) = a).
cnf(special,axiom,a = f(b) | wet(b) | cold(b)).
cnf(longer,axiom,~wet(c) | f(c) = a | cold(c) | cold(f(c))).
cnf(up,axiom,high(X) | ~far(f(X)) | ~wet(X)).
cnf(out,axiom,far(X) | ~high(f(X)) | ~cold(X)).
cnf(moves,axiom,f(X) != X).
cnf(flips,axiom,~wet(X) | ~wet(f(X)) | cold(X)).
cnf(flops,axiom,~cold(X) | ~cold(f(X))).
cnf(thaws,axiom,cold(X) | cold(f(X))).
