% Names that SMT-LIB must spell in other ways, two sorts, and a predicate that goes.
tff(t1,type,'lamp post': $tType).
tff(t2,type,corner: 'lamp post').
tff(t3,type,and: ($i * 'lamp post') > $o).
tff(apart,axiom,![X]: next(X) != X).
tff(either,axiom,![X,Y]: (both(X,Y) = next(Y) | and(X,corner))).
tff(next,axiom,~and("sun",corner) | "sun" = "moon").
tff(glow,axiom,![X]: (next(X) != X => bright(X))).
