% Language : TF1
tff(one_element,axiom,![A:$tType,X:A,Y:A]: X = Y).
