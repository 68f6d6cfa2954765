# Stands in for a prover whose answer depends on how many clauses it is given.
# Arguments: any of COUNT=STATUS, then the problem. With no match it gives up.
for problem; do :; done
count=$(grep -c '^cnf(' "$problem")
status=GaveUp
for rule; do
    case $rule in "$count="*) status=${rule#*=} ;; esac
done
echo "% SZS status $status for $problem"
