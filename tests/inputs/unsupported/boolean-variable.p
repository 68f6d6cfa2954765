% Language : TXF
tff(excluded_middle,conjecture,![P:$o]: (P | ~P)).
