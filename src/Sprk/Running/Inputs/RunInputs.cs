using Sprk.Arguments;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>
/// All that a run learns from outside its tool. A live run gets it from the user and the machine, and a replay from a record.
/// Where a member takes a function, that is how a live run would get the value.
/// </summary>
internal abstract class RunInputs
{
    /// <summary>What a record of this run would need.</summary>
    public RecordedInputs Recorded => LazyInitializer.EnsureInitialized(ref field, () => new());

    /// <summary>The user's current folder.</summary>
    public abstract string Folder { get; }

    public abstract DateTimeOffset Now { get; }

    /// <summary>The root that every task starts in, or null if each has its own.</summary>
    public abstract string? FixedRoot { get; }

    /// <summary>Whether a stand-in has taken the place of a secret. It passes none of the tool's own checks.</summary>
    public abstract bool HasStandIns { get; }

    /// <summary>The run that really takes place, given the one that has these inputs. It outlasts its replays.</summary>
    public abstract Run LiveRun(Run run);

    /// <summary>The answer to a question.</summary>
    public abstract object? Answer(string name, RuleCheck check, Func<object?> ask);

    /// <summary>Throws unless the user agrees.</summary>
    public abstract void Confirm(Action ask);

    /// <summary>The output of a program, or null if it failed and is allowed to.</summary>
    public abstract string? Read(string name, bool isSecret, Func<string> describe, Func<string?> capture);

    /// <summary>The words of an argument that is a secret.</summary>
    public abstract List<string> SecretWords(string name, List<string> given);

    /// <summary>The rules that an argument's words must meet.</summary>
    public abstract RuleCheck RulesFor(RuleCheck check, List<string> words);

    /// <summary>A variable of the real environment or of a <c>.env</c> file.</summary>
    public abstract string? Variable(string name, string? current);

    /// <summary>What a record holds for a random call: its value, or the name of a secret.</summary>
    public abstract string RandomEntry(string key, RandomCall call);

    /// <summary>The value of the random secret with this name.</summary>
    public abstract string RandomSecret(string name, RandomCall call);

    public abstract bool Exists(string path);

    /// <summary>What a function such as <c>glob</c> finds on the disk.</summary>
    public abstract List<string> Look(Lookup lookup, Func<List<string>> look);

    /// <summary>Whether a path is only there because the run that is being replayed has made it.</summary>
    public abstract bool WasMadeByRun(string path);

    /// <summary>
    /// The folder that a <c>@generate</c> block leaves. The function runs it, and is told whether that is a replay.
    /// </summary>
    public abstract string Generate(Run run, Func<Generators, bool, string> runBlock);

    /// <summary>Called with the root at a <c>@record</c> step. Returns whether a record is to be written.</summary>
    public abstract bool ReachRecordStep(string root);
}
