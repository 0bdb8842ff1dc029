# Only the shell can change its own folder, so --go needs a function.
function global:@NAME@ {
    $program = Get-Command '@NAME@' -CommandType Application -ErrorAction Stop | Select-Object -First 1
    if ("$($args.Count) $args " -cmatch ' --(sprk-)?go[ =]|^2 -. ') {
        & $program --sprk-goes @args 2>$null
        if ($LASTEXITCODE -eq 0) {
            $place = & $program @args
            if ($LASTEXITCODE -eq 0) { Set-Location -LiteralPath ($place -join "`n") }
            return
        }
    }

    # A function gets its words otherwise than a program: "--" is dropped, "a,b" is an array and "*" is not expanded.
    # So bare words are passed on as they were typed, and the others by their values.
    $values = $args
    $call = '@values'
    $tree = [Management.Automation.Language.Parser]::ParseInput("$($MyInvocation.Statement)", [ref]$null, [ref]$null)
    $typed = $tree.Find({ $args[0] -is [Management.Automation.Language.CommandAst] }, $false)
    if ($typed -and -not ($typed.CommandElements | Where-Object { $_.PSObject.Properties['Splatted'] -and $_.Splatted })) {
        $at = 0
        $isPastFlags = $false
        $parts = foreach ($element in $typed.CommandElements | Select-Object -Skip 1) {
            $text = $element.Extent.Text
            if ($text -notmatch '[$(){}@"]') { $text } else { "`$values[$at]" }
            if ($text -eq '--' -and -not $isPastFlags) { $isPastFlags = $true } else { $at++ }
        }
        if ($at -eq $values.Count) { $call = $parts -join ' ' }
    }

    $feed = if ($MyInvocation.ExpectingInput) { $lines = $input; '$lines | ' }
    . ([scriptblock]::Create("$feed& `$program $call"))
}
