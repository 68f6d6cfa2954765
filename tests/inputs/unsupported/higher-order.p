% Language : THF
fof(first_order,axiom,p).
thf(identity,conjecture,?[F:$i>$i]: ![X:$i]: ((F @ X) = X)).
