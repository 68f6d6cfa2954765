#!/usr/bin/env bash
# Stands in for a prover that reads TPTP, and hands it the problem reduced.
#
# Link it under the prover's name, in a folder that the caller searches first:
#
#     mkdir -p ~/reduced && ln -s "$PWD/examples/prover-wrapper.sh" ~/reduced/eprover
#     PATH=~/reduced:$PATH why3 config detect
#
# TPTP_BCE_PROVER   the real prover; by default the next one of this name on the PATH
# TPTP_BCE          the preprocessor; by default tptp-bce on the PATH
# TPTP_BCE_OPTIONS  its options beside --format formulas; by default the passes below
#
# The prover takes this process's place, so its output, exit status and signals are the caller's.
# An option may change how the prover reads the problem, or ask for more than a verdict and a proof.
# So under any that is not listed below, and if anything goes wrong, it gets the caller's own problem.
set -u

real_prover() {
    local candidate
    while IFS= read -r candidate; do
        [[ $candidate -ef $0 ]] || { echo "$candidate"; return; }
    done < <(type -ap "${0##*/}")
}

prover=${TPTP_BCE_PROVER:-$(real_prover)}
if [[ -z $prover ]]; then
    echo "$0: no other ${0##*/} is on the PATH; set TPTP_BCE_PROVER to the real prover" >&2
    exit 127
fi

# A short option means one thing to E and another to Vampire, which prints its proof unasked.
case ${0##*/} in
    eprover*) family=e prints_proof=false ;;
    cvc[45]*) family=cvc prints_proof=false ;;
    vampire*) family=vampire prints_proof=true ;;
    *) family=other prints_proof=true ;;
esac

arguments=("$@")
inputs=()
seeks_model=false
for ((place = 0; place < $#; place++)); do
    argument=${arguments[place]}
    value=${arguments[place + 1]-}

    # Options whose value is the next argument.
    has_value=true
    case "$family:$argument $value" in
        "e:-l "[01]) ;;
        "e:-l "*) prints_proof=true ;;
        "e:-"[mxtHWGwcF]" "*) ;;
        "cvc:--lang tptp" | "cvc:-L tptp" | "cvc:--tlimit "*) ;;
        "vampire:-p off" | "vampire:--proof off") prints_proof=false ;;
        "vampire:-p "* | "vampire:--proof "*) prints_proof=true ;;
        "vampire:-sa fmb" | "vampire:--saturation_algorithm fmb" | "vampire:--mode casc_sat")
            seeks_model=true ;;
        "vampire:--mode "vampire | "vampire:--mode "casc | "vampire:--mode "portfolio) ;;
        "vampire:--schedule "casc | "vampire:--schedule "snake_slh) ;;
        "vampire:--input_syntax tptp" | "vampire:--output_axiom_names "*) ;;
        "vampire:-"[tm]" "* | "vampire:--time_limit "* | "vampire:--memory_limit "*) ;;
        "vampire:-sa "* | "vampire:--saturation_algorithm "* | "vampire:-awr "*) ;;
        "vampire:--cores "* | "vampire:--random_seed "*) ;;
        "vampire:--input_file "?*) inputs+=($((place + 1))) ;;
        *) has_value=false ;;
    esac
    if $has_value; then
        ((place++))
        continue
    fi

    case $family:$argument in
        *:- | "$family":[!-]*) inputs+=("$place") ;;
        e:-p | e:-[sR]p | e:-p[sR] | e:-l[2-9] | *:--output-level=[2-9]) prints_proof=true ;;
        *:--proof-object | *:--proof-object=* | *:--dump-proofs | *:--dump-unsat-cores)
            prints_proof=true ;;
        # E
        e:-[sR] | e:-sR | e:-Rs | e:-l[01] | e:-[mxtHWGwcF]?*) ;;
        *:--auto | *:--satauto | *:--auto-schedule* | *:--satauto-schedule* | *:--sine*) ;;
        *:--cpu-limit* | *:--soft-cpu-limit* | *:--memory-limit=* | *:--answers*) ;;
        *:--silent | *:--output-level=[01] | *:--resources-info | *:--print-statistics) ;;
        *:--tstp-in | *:--tstp-out | *:--tstp-format | *:--tptp3-*) ;;
        *:--demod-under-lambda=* | *:--serialize-schedule=*) ;;
        # cvc5 and CVC4
        *:--lang=tptp | *:--tlimit=* | *:--tlimit-per=* | *:--quiet | cvc:-q) ;;
        *:--full-saturate-quant | *:--finite-model-find | *:--mbqi | *:--no-e-matching) ;;
        *:--sort-inference | *:--uf-ss-fair | *:--produce-proofs | *:--produce-unsat-cores) ;;
        # SPASS
        other:-TPTP | other:-PGiven=* | other:-PProblem=* | other:-TimeLimit=* | other:-DocProof) ;;
        *) exec "$prover" "$@" ;;
    esac
done

# A model of the reduced problem is none of the caller's.
$seeks_model && $prints_proof && exec "$prover" "$@"
# Each of several files is only a part of the problem, and a part must not be reduced alone.
((${#inputs[@]} <= 1)) || exec "$prover" "$@"
problem=-
((${#inputs[@]} == 0)) || problem=${arguments[inputs[0]]}
# A named pipe can be read only once, and a file that is not here is the prover's to find.
[[ $problem == - && ! -t 0 || $problem != - && -f $problem ]] || exec "$prover" "$@"

# A caller that reads a proof looks for its own names, which a derived clause lacks.
passes=all
$prints_proof && passes=ppe,ude,bce,autarky

scratch=$(mktemp -d) || exec "$prover" "$@"
(while kill -0 $$; do sleep 1; done; rm -rf "$scratch") < /dev/null > /dev/null 2>&1 &

reduce() {
    # shellcheck disable=SC2086  # The options are meant to be split into words.
    "${TPTP_BCE:-tptp-bce}" --format formulas ${TPTP_BCE_OPTIONS:---passes $passes} -o "$2" -- "$1" 2> /dev/null
}

if [[ $problem == - ]]; then
    cat > "$scratch/input" || exit
    reduce - "$scratch/input" < "$scratch/input"
    exec "$prover" "$@" < "$scratch/input"
fi

# Provers go by the file's ending, and put its name in their answer.
if reduce "$problem" "$scratch/${problem##*/}"; then
    arguments[inputs[0]]=$scratch/${problem##*/}
fi
exec "$prover" "${arguments[@]}"
