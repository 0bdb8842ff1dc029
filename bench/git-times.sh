#!/usr/bin/env bash
# Times examples/csharp/git-times beside metastore and git-restore-mtime, on 10,000 files in 100 commits.
# usage: bench/git-times.sh [BINARY]     (default: a native build; ROUNDS sets the number of rounds, 11 by default)
set -euo pipefail

for program in git hyperfine metastore "$(git --exec-path)/git-restore-mtime"; do
    command -v "$program" >/dev/null || { echo "bench/git-times.sh: ${program##*/} is not installed" >&2; exit 1; }
done
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if (($#)); then
    mkdir "$work/bin" && ln -s "$(realpath "$1")" "$work/bin/git-times"
else
    dotnet publish "$(dirname "$0")/../examples/csharp/git-times" --use-current-runtime --output "$work/bin" --artifacts-path "$work/artifacts" \
        --verbosity quiet -p:NuGetLockFilePath=obj/packages.lock.json -p:RunAnalyzers=false >&2
fi
export PATH=$work/bin:$PATH XDG_STATE_HOME=$work/state GIT_CONFIG_GLOBAL=$work/gitconfig LC_ALL=C
git config --global user.name Bench
git config --global user.email bench@example.com
git config --global gc.auto 0
git init -q -b main "$work/repo"
cd "$work/repo"

# Each folder is committed at the time of its files, so that all three tools should restore the same times.
for folder in $(seq 100 199); do
    mkdir "d$folder"
    for file in $(seq 100 199); do printf '%s %2040s\n' "$folder$file" . > "d$folder/f$file"; done
    when=$((1500000000 + folder * 1000))
    touch -d "@$when" "d$folder"/*
    git add "d$folder"
    GIT_AUTHOR_DATE="$when +0000" GIT_COMMITTER_DATE="$when +0000" git commit -qm "$folder"
done
times() { stat -c '%n %Y' d*/* | cksum; }
wanted=$(times)

measure() { # work, tool, preparation, command
    hyperfine --runs 1 --style none --prepare "$3" --export-csv "$work/run.csv" "$4" 2>/dev/null
    awk -F, -v name="$1|$2" 'NR == 2 { print name "|" $2 * 1000 }' "$work/run.csv" >> "$work/samples"
    [[ $(times) == "$wanted" ]] || { echo "$2 left wrong times" >&2; exit 1; }
}
rounds=${ROUNDS:-11}
for _ in $(seq "$rounds"); do
    forget='git rm -rqf --ignore-unmatch .git-times .metadata'
    measure "Record all" git-times "$forget" 'git times --add .'
    measure "Record all" metastore "$forget" 'git add . && metastore --save && git add .metadata'
done
git times --add .
git commit -qm times

# As after a checkout: every time is new, and the index knows it.
checkout='touch d*/* && git update-index --refresh'
for _ in $(seq "$rounds"); do
    for state in "Restore all|$checkout" "Restore with none to set|git update-index --refresh"; do
        measure "${state%|*}" git-times "${state#*|}" 'git times --restore'
        measure "${state%|*}" metastore "${state#*|}" 'metastore --apply --mtime --quiet'
        measure "${state%|*}" git-restore-mtime "${state#*|}" 'git restore-mtime --quiet'
    done
done

echo "| Work | Tool | Median ms | Against git-times |"
echo "|---|---|---|---|"
sort -t'|' -k1,2 -k3,3n "$work/samples" | awk -F'|' -v middle=$(((rounds + 1) / 2)) '
    ++seen[$1, $2] == middle { work[++rows] = $1; tool[rows] = $2; ms[rows] = $3; if ($2 == "git-times") own[$1] = $3 }
    END { for (i = 1; i <= rows; i++) printf "| %s | %s | %.0f | %.2f |\n", work[i], tool[i], ms[i], ms[i] / own[work[i]] }'
