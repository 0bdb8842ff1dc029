namespace Sprk.Files;

/// <summary>A JSON, YAML or TOML file, whose values are reached by a pointer.</summary>
internal abstract class KeyedDocument : StructuredText
{
    /// <summary>Makes an edit, or returns false because the file is like that already.</summary>
    public abstract bool Apply(KeyedEdit edit);
}
