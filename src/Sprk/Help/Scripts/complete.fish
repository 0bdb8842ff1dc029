# Completion for @NAME@ in fish. Load it with: @NAME@ --completions fish | source

function __@ID@_complete
    set -l words (commandline -opc)
    set -l typed (commandline -ot)
    set -l program @NAME@
    if string match -q -- '*/@NAME@' $words[1]
        set program (string replace -r -- '^~/' $HOME/ $words[1])
    end
    set -e words[1]
    command -q $program; and command $program --sprk-complete $words "$typed" 2>/dev/null
end

complete -c @NAME@ -e
complete -c @NAME@ -f -k -a '(__@ID@_complete)'
complete -c @NAME@ -F -n 'string match -q -- "\$*/*" (commandline -ct)'
