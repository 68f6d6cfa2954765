% Language : TF1
tff(box,type,box: $tType > $tType).
tff(empty,type,empty: !>[A:$tType]: box(A)).
