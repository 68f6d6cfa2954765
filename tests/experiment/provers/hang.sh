# Stands in for a prover that never answers, deaf to polite signals and with a child of its own.
# Both hold the FIFO named by the first argument, so its reader sees the end when both are dead.
trap '' INT TERM
exec 3>"$1"
sleep 1000 &
echo started >&3
wait
