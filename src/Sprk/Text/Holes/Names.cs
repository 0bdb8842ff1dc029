using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>What the holes of a text can see.</summary>
internal abstract record Names
{
    /// <summary>Shared with the copies of this, and with nothing else.</summary>
    public object Identity { get; } = new();

    public abstract IEnumerable<string> Known { get; }

    public abstract DateTimeOffset Now { get; }

    public abstract CancellationToken Cancellation { get; }

    /// <summary>Takes what holes make of a secret, so that it is hidden too.</summary>
    public virtual Secrets? Secrets => null;

    /// <summary>Whether reading a name may add to the <see cref="Secrets"/>.</summary>
    public virtual bool MayLearnSecret => false;

    public static Fault Unknown(string name, IEnumerable<string> known, SourceRange place) =>
        new(
            Codes.UnknownName,
            $"nothing declares '{name}'",
            place,
            Suggestion.ForName(name, known, place) ?? ForeignWords.HintFor(name)
        );

    public abstract bool TryGet(string name, out object? value);

    /// <summary>The text of a content variable, or null when it is none and stays as written.</summary>
    public abstract string? Variable(Piece piece, HoleText text);

    public abstract bool FileExists(string path);

    /// <summary>Learns what one of sprk's own filters has made of a value.</summary>
    public virtual void NoteFiltered(string filter, object? input, object? result) { }

    /// <summary>The value of a random function.</summary>
    public virtual string Draw(RandomCall call) => call.Make();

    /// <summary>The result of <c>which</c>, <c>absolute_path</c>, <c>file_contains</c> or <c>glob</c>; null with no disk.</summary>
    public virtual object? CallDiskFunction(string name, string[] words) => null;
}
