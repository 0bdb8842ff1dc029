// Built with Native AOT by .ci/packages, since only that shows whether trimming keeps what typed handlers need.
using System.Diagnostics.CodeAnalysis;
using Sprk;

return await Tool.Parse("""
     --own SIZE CODE...    types of the program's own
     --maybe WORDS [ID]    an array that is not last, and a nullable struct
         @arg WORDS --in a,b --many
     --known DAY ID...     types of the framework, in a method
     --ask                 a typed question
     --fail                an exception
    """)
    .On("--own", async (ToolTask task, Size size, Code[] codes) =>
    {
        await Task.Yield();
        task.Say($"{size.Pixels} {string.Join('+', codes.Select(code => code.Text))}");
    })
    .On("--maybe", (ToolTask task, string[] words, Id? id) => task.Say($"{words.Length} {id is null}"))
    .On("--known", Known)
    .On("--ask", task => task.Say(string.Join('+', task.Ask<DayOfWeek[]>("days", "Which days?", [DayOfWeek.Monday]))))
    .On("--fail", task => Failing.Throw())
    .RunAsync(args);

static void Known(ToolTask task, DateOnly when, Guid[] ids) => task.Say($"{when.DayOfWeek} {ids.Length}");

static class Failing
{
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    public static void Throw() => throw new InvalidOperationException("it broke");
}

readonly record struct Size(int Pixels) : IParsable<Size>
{
    public static Size Parse(string text, IFormatProvider? culture) => new(int.Parse(text[..^2], culture));

    public static bool TryParse(string? text, IFormatProvider? culture, out Size size)
    {
        var isValid = text is [>= '0' and <= '9', .., 'p', 'x'];
        size = isValid ? Parse(text!, culture) : default;
        return isValid;
    }
}

readonly record struct Id : IParsable<Id>
{
    public static Id Parse(string text, IFormatProvider? culture) => default;

    public static bool TryParse(string? text, IFormatProvider? culture, out Id id)
    {
        id = default;
        return true;
    }
}

sealed record Code(string Text) : IParsable<Code>
{
    static Code IParsable<Code>.Parse(string text, IFormatProvider? culture) => new(text);

    static bool IParsable<Code>.TryParse(string? text, IFormatProvider? culture, [MaybeNullWhen(false)] out Code code)
    {
        code = text is { Length: 3 } ? new(text) : null;
        return code is not null;
    }
}
