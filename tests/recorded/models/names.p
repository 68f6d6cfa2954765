% Status : Satisfiable
% cvc5 changes the quoted names, making two of them one, and does not say which elements the
% objects and numbers are. names.cvc5.txt is a model of all the clauses.
cnf(bar,axiom,'A|b'(elem1)).
cnf(underscore,axiom,~'A_b'(X)).
cnf(escape,axiom,'it\'s'(X) | ~'A|b'(X)).
cnf(keywords,axiom,and(X) | ~ite).
cnf(ite,axiom,ite).
cnf(red,axiom,next("red") = "green").
cnf(green,axiom,next("green") = "blue").
cnf(blue,axiom,next("blue") = "red").
cnf(warm,axiom,warm("blue") | warm(7)).
cnf(cold,axiom,~warm(next("green"))).
cnf(number,axiom,next(7) = 7).
