# Completion for @NAME@ in PowerShell. Load it with: @NAME@ --completions pwsh | Out-String | Invoke-Expression

Register-ArgumentCompleter -Native -CommandName '@NAME@' -ScriptBlock {
    param($replaced, $command, $cursor)

    # Each word is taken from the syntax tree, so nothing in it is expanded.
    $elements = @($command.CommandElements | Where-Object { $_.Extent.StartOffset -lt $cursor })
    $words = @($elements | ForEach-Object { if ($_.Value -is [string]) { $_.Value } else { $_.Extent.Text } })
    $kept = 0
    if ($elements[-1].Extent.EndOffset -lt $cursor) {
        $words += ''
    } elseif ($elements[-1].Extent.Text -match '^[$(]' -or $replaced -match '^\$') {
        return
    } elseif ($elements[-1].Value -isnot [string]) {
        # To PowerShell "a,b" is an array, of which it replaces the last item.
        $kept = $words[-1].LastIndexOf(',') + 1
    }

    $name = if ($words[0] -match '[/\\]') { $words[0] } else { '@NAME@' }
    $program = Get-Command $name -CommandType Application -ErrorAction Ignore | Select-Object -First 1
    if (-not $program) { return }

    # Not the call operator: it would expand patterns in the words, and change $LASTEXITCODE.
    $start = [Diagnostics.ProcessStartInfo]@{
        FileName = $program.Source
        WorkingDirectory = (Get-Location -PSProvider FileSystem).ProviderPath
        RedirectStandardOutput = $true
        RedirectStandardError = $true
        StandardOutputEncoding = [Text.Encoding]::UTF8
    }
    $words[0] = '--sprk-complete'
    $words | ForEach-Object { $start.ArgumentList.Add($_) }
    $process = [Diagnostics.Process]::Start($start)
    $rows = $process.StandardOutput.ReadToEnd().Split("`n", [StringSplitOptions]::RemoveEmptyEntries)
    $process.Dispose()

    foreach ($row in $rows) {
        $value, $description = $row.Split("`t", 2)
        $text = $value = $value.Substring($kept)
        if ($value -notmatch '^(~/)?[\w/.=+:-]*$' -or $value -match '^-[^-].*[.:]') {
            $text = "'" + [Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($value) + "'"
        }
        if ($text.StartsWith("'~/") -and $words[-1].StartsWith('~/')) {
            $text = "'" + [Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($HOME) + $text.Substring(2)
        }
        [Management.Automation.CompletionResult]::new($text, $value, 'ParameterValue', $(if ($description) { $description } else { $value }))
    }
}
