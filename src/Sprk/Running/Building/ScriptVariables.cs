using Sprk.Text;

namespace Sprk.Running;

/// <summary>The variables in which a script finds arguments, state and settings.</summary>
internal static class ScriptVariables
{
    // Linux refuses to start a program that has a longer variable.
    private const int LongestVariable = 32_000;

    public static void AddTo(Dictionary<string, string> all, ScriptText script, Scope scope)
    {
        void SetVariable(string name, object? value)
        {
            var text = Values.Text(value);
            if (text.Contains('\0'))
                return;
            if (text.Length < LongestVariable || script.Mentions(name))
                all[name] = text;
        }

        foreach (var name in scope.ValueNames)
        {
            var variable = ScriptText.VariableOfValue(name);
            if (scope.IsLazy(name) && !script.Mentions(variable))
            {
                all.Remove(variable);
                continue;
            }

            var reading = scope with { NotesReads = script.Text.Contains(variable, StringComparison.Ordinal) };
            SetVariable(variable, reading.TryGet(name, out var value) ? value : null);
        }

        var namesSettings = script.Text.Contains(ScriptText.SettingPrefix, StringComparison.Ordinal);
        foreach (var option in scope.Run.Tool.Page.Options)
        {
            var variable = ScriptText.VariableOfSetting(option.Member);
            var isNamed = namesSettings && script.Mentions(variable);
            if (isNamed || !option.HasWork)
                SetVariable(variable, isNamed ? scope.Setting(option) : SettingIfValid(option, scope));
        }
    }

    // An invalid default must not fail a script that does not use it, and a lazy one must not run its program.
    private static object? SettingIfValid(Option option, Scope scope)
    {
        try
        {
            return scope.Run.LazyValues.TryWithout(() => scope.Setting(option), out var value) ? value : null;
        }
        catch (SprkException)
        {
            return null;
        }
    }
}
