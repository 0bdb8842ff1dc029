# Only the shell can change its own folder. A function around the command would lose "--", and hide a failure from &&,
# so the command is swapped only in a statement that is its built-in --go.
$ExecutionContext.InvokeCommand.PostCommandLookupAction = [Delegate]::Combine(
    $ExecutionContext.InvokeCommand.PostCommandLookupAction, [EventHandler[Management.Automation.CommandLookupEventArgs]] {
    param($name, $lookup)
    if ($name -ne '@NAME@' -or $lookup.Command.CommandType -ne 'Application') { return }
    $statement = (Get-PSCallStack | Select-Object -Skip 1 -First 1 | ForEach-Object { $_.Position.Text }) -join ''
    $tree = [Management.Automation.Language.Parser]::ParseInput($statement, [ref]$null, [ref]$null)
    $call = $tree.Find({ $args[0] -is [Management.Automation.Language.CommandAst] }, $false)
    if (-not $call -or $call.GetCommandName() -ne '@NAME@' -or $call.Extent.Text -ne $statement) { return }

    $program = $lookup.Command.Source
    $words = @($call.CommandElements | Select-Object -Skip 1 | ForEach-Object { $_.Extent.Text })
    if ("$($words.Count) $words " -cnotmatch ' --(sprk-)?go[ =]|^2 -. ') { return }
    & $program --sprk-goes @words 2>$null
    if ($LASTEXITCODE -ne 0) { return }
    $lookup.CommandScriptBlock = {
        $place = & $program @args
        if ($LASTEXITCODE -ne 0) { throw '@NAME@ did not change folder.' }
        Set-Location -LiteralPath ($place -join "`n")
    }.GetNewClosure()
})
