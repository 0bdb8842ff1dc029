#compdef @NAME@
# Completion for @NAME@ in zsh. Load it with: eval "$(@NAME@ --completions zsh)"

_@ID@_complete() {
    local program=@NAME@ typed kept row value result=1
    local -a described plain unfinished
    if [[ $PREFIX == \$*/* ]]; then
        _files
        return
    fi

    typed=${(Q)${:-$compstate[quote]$PREFIX${compstate[quote]#\$}}}
    [[ ${(Q)words[1]} == */@NAME@ ]] && program=${${(Q)words[1]}/#\~\//$HOME/}

    # The list shows only what follows a folder, a flag or earlier choices.
    compset -P '*[/=,]' && kept=${(M)typed##*[/=,]}
    for row in ${(f)"$(command $program --sprk-complete "${(@Q)words[2,CURRENT-1]}" "$typed" 2>/dev/null)"}; do
        value=${${row%%$'\t'*}#"$kept"}
        if [[ $value == *[/=] ]]; then
            unfinished+=("$value")
        elif [[ $row == *$'\t'?* ]]; then
            described+=("${${value//\\/\\\\}//:/\\:}:${${row#*$'\t'}//\\/\\\\}")
        else
            plain+=("$value")
        fi
    done

    (($#described)) && _describe option described && result=0
    compadd -S '' -a unfinished && result=0
    compadd -a plain && result=0
    return result
}

if [[ ${zsh_eval_context[-1]} == loadautofunc ]]; then
    # Saved in a folder of fpath, this file is read at the first key press.
    compdef _@ID@_complete @NAME@
    _@ID@_complete "$@"
    return
fi
if [[ -o interactive ]] && ((!$+functions[compdef])); then autoload -Uz compinit && compinit -i; fi
if (($+functions[compdef])); then compdef _@ID@_complete @NAME@; fi
