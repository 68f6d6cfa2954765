% Status : Unsatisfiable
% Gone : id_def id_type
% The value of `single` would depend on a type that it does not take.
thf(unit_type,type,unit: $tType).
thf(id_type,type,id: !>[A: $tType]: (A > A)).
thf(any_type,type,any: !>[A: $tType]: $o).
thf(single_type,type,single: $o).
thf(id_def,definition,![A: $tType,X: A]: ((id @ A @ X) = X)).
thf(instance,definition,(any @ unit) = $true).
thf(single_def,definition,![A: $tType]: (single = (![X: A,Y: A]: (X = Y)))).
thf(unit,axiom,![X: unit,Y: unit]: (X = Y)).
