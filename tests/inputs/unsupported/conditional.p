% Language : TXF
tff(choice,axiom,p($ite(q,a,b))).
