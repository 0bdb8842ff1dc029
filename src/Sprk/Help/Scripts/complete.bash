# Completion for @NAME@ in bash. Load it with: eval "$(@NAME@ --completions bash)"

# Splits a line into `words`, expanding nothing. Readline replaces only the line's last $2 characters,
# so this also sets `kept` to the part of the last word before them, and `open` to the quote in force there.
_@ID@_split() {
    local line=$1 cut=$((${#1} - $2)) word= quote= started= c i
    for ((i = 0; i <= ${#line}; i++)); do
        if ((i == cut)); then kept=$word open=$quote; fi
        c=${line:i:1}
        if [[ -z $quote && $c == [[:space:]] ]]; then
            if [[ $started ]]; then words+=("$word"); fi
            word= started=
            continue
        fi
        started=1
        if [[ $c == "$quote" ]]; then
            quote=
        elif [[ -z $quote && $c == [\"\'] ]]; then
            quote=$c
        elif [[ $c == \\ && (-z $quote || ($quote == \" && ${line:i+1:1} == [\"\\\$\`])) ]]; then
            i=$((i + 1))
            word+=${line:i:1}
        else
            word+=$c
        fi
    done
    words+=("$word")
}

# Rewrites `value` so that the shell reads it as text, inside the quote `open`.
_@ID@_quote() {
    local c with
    case $open in
        \')
            with="'\\''"
            value=${value//\'/"$with"} ;;
        \")
            for c in \\ \" \$ \`; do value=${value//"$c"/\\$c}; done
            with='"\!"'
            value=${value//!/"$with"} ;;
        *)
            if [[ $value ]]; then printf -v value %q "$value"; fi
            value=${value//\\,/,}
            if [[ $1 == \~/* ]]; then value=${value#\\}; fi
            return ;;
    esac

    # Readline takes a quote at either end for the one that opens or closes the word.
    if [[ $value == "$open"* ]]; then value=$open$value; fi
    if [[ $value == *"$open" ]]; then value+=$open; fi
}

_@ID@_complete() {
    local text=${2-} line words=() kept= open= program=@NAME@ row rows=() value width=0
    COMPREPLY=()
    if [[ ${3-} == *[\<\>] || $text == \$[A-Za-z_{]*/* ]]; then
        compopt -o default 2>/dev/null
        return 0
    fi

    line=${COMP_LINE-${COMP_WORDS[*]:0:COMP_CWORD+1}}
    _@ID@_split "${line:0:${COMP_POINT-${#line}}}" ${#text}
    if [[ ${words[0]} == */@NAME@ ]]; then program=${words[0]/#\~\//"$HOME"/}; fi
    while IFS= read -r row; do
        rows+=("$row")
        value=${row%%$'\t'*}
        if ((${#value} > width)); then width=${#value}; fi
    done < <(command "$program" --sprk-complete "${words[@]:1}" 2>/dev/null)
    ((${#rows[@]})) || return 0

    for row in "${rows[@]}"; do
        value=${row%%$'\t'*}
        if [[ ${COMP_TYPE-} == 63 && ${#rows[@]} -gt 1 ]]; then
            # This key press only lists, so nothing needs quoting. A wide entry gets a line of its own.
            if [[ $row == *$'\t'?* ]]; then
                printf -v value '%-*s  %-*s' "$width" "$value" "${COLUMNS:-80}" "${row#*$'\t'}"
                value=${value:0:${COLUMNS:-80}-2}
            elif [[ ${words[${#words[@]}-1]} == */* ]]; then
                value=${value#"${words[${#words[@]}-1]%/*}"/}
            fi
        else
            if [[ $value == *[/=] ]]; then compopt -o nospace 2>/dev/null; fi
            value=${value:${#kept}}
            _@ID@_quote "$text"
        fi
        COMPREPLY+=("$value")
    done
}

complete -F _@ID@_complete @NAME@
