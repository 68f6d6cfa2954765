% Every kind of statement, term and annotation that is read, one statement a line.
tff(town,type,town: $tType).
tff(home,type,home: town).
tff(size,type,size: town > $int).
tff(road,type,(road: (town * town * $real) > $o)).
tff(share,type,'share of': town > $rat).
tff(far,axiom,![X:town]: ?[Y:town,D:$real]: (road(X,Y,D) & $greater(D,1.5E2))).
tff(small,hypothesis,$less($sum(size(home),-3),$product(2,100000000000000000000))).
tff(half,lemma,'share of'(home) = 2/4 | $is_int($to_real(size(home)))).
tcf(loop,axiom,![X:town]: (~road(X,X,0.0) | X != home)).
fof(1,definition,![X]: (even(X) <=> ~?[Y]: (X = s(Y) & even(Y))),file('even.p',one)).
fof(mixed,axiom,((p <~> q) ~| (q <= $false)) ~& (p => $true)).
fof(apart,axiom,$distinct(zero,s(zero),"two")).
cnf('a name',plain,(even(zero) | ~$$built_in(X)),inference(rule,[status(thm)],[1,mixed]),[a:b]).
tff(goal,conjecture,?[X:town]: $lesseq(size(X),$uminus(7))).
