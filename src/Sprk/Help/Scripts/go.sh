# Only the shell can change its own folder, so --go needs a function.
_@ID@_shell=${BASHPID-}:${BASH_SUBSHELL-}:${ZSH_SUBSHELL-}
function @NAME@ {
    local _place
    case "$# $* " in
        *" --go"[\ =]* | *" --sprk-go"[\ =]* | "2 -"?" "*)
            if command @NAME@ --sprk-goes "$@" 2>/dev/null; then
                _place=$(command @NAME@ "$@") && cd -- "$_place" || return

                # A command substitution or a pipe still gets the path.
                if [[ ! -t 1 && ${BASHPID-}:${BASH_SUBSHELL-}:${ZSH_SUBSHELL-} != "${_@ID@_shell-}" ]]; then printf '%s\n' "$_place"; fi
                return 0
            fi ;;
    esac
    command @NAME@ "$@"
}
