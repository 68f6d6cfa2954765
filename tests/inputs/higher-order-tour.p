% Each construct of TH0 and TH1.
thf(list_type,type,list: $tType > $tType).
thf(pair_type,type,(pair: $tType > $tType > $tType)).
thf(nil_type,type,nil: !>[A: $tType]: (list @ A)).
thf(map_type,type,map: !>[A: $tType,B: $tType]: ((A > B) > (list @ A) > (list @ B))).
thf(map_again,type,map: !>[C: $tType]: !>[D: $tType]: ((C > D) > ((list @ C) > (list @ D)))).
thf('a name',type,'a symbol': $iType).
thf(p_type,type,'p': $i > $o).
thf(g_type,type,g: ($i * $i) > $i).
thf(t_type,type,t: [$i,$int] > $o).
thf(1,axiom,![A: $tType,F: A > $o]: ((map @ A @ $o @ F @ (nil @ A)) = (nil @ $o))).
thf(type_argument,axiom,(nil @ ($i > (pair @ $i @ $o))) != (nil @ ($i > (pair @ $i @ $o)))).
thf(connectives,axiom,?[P: $o]: (((P <= P) <~> (P ~| P)) ~& ((P & P & ~ ~ P) <=> (P | P | P)))).
thf(as_terms,axiom,(&) @ ((~) @ $true) @ (( => ) @ ((=) @ p @ p) @ ((!=) @ p @ p))).
thf(choice,axiom,(@+[X: $i]: (p @ X)) = (@-[X: $i]: (p @ X))).
thf(binders_as_terms,axiom,(!! @ $i @ p) | (?? @ $i @ p) | (@= @ $i @ (@@+ @ $i @ p) @ (@@- @ $i @ p))).
thf(first_order_style,hypothesis,p(g('a symbol',"an object"))).
thf(numbers,lemma,$less @ ($sum @ -1 @ 2) @ ($to_int @ ($to_rat @ 1.5e3))).
thf(conditionals,axiom,$ite($true,p @ 'a symbol',$ite @ $false @ $true @ ($$system @ 1/2))).
thf(lets,axiom,$let(h: $i > $i,h @ X := g(X,X),$let([k: $i,m: $int],[k,m] := [h(h @ 'a symbol'),1],t @ [k,m]))).
thf(annotated,conjecture,/* a comment */ ![X: $i]: % another
    (((^[Y: $i,Z: $i]: Y) @ X @ X) = X),file('x.p',x),[$thf(p @ X)]).
