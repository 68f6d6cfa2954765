% Language : TXF
tff(says,type,says: ($i * $o) > $o).
tff(claim,axiom,says(ada,p & q)).
