# Only the shell can change its own folder, so --go needs a function.
function @NAME@
    if not status is-command-substitution
        and string match -qr -- ' --(sprk-)?go[ =]|^2 -. ' (count $argv)" $argv "
        and command @NAME@ --sprk-goes $argv 2>/dev/null
        set -l place (command @NAME@ $argv); or return
        cd (string join \n -- $place | string collect)
    else
        command @NAME@ $argv
    end
end
