using Sprk.Arguments;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>The inputs of an ordinary run: the user and the machine, as they are now.</summary>
internal sealed class LiveInputs(RunEnvironment environment) : RunInputs
{
    public override string Folder => environment.Folder;

    public override DateTimeOffset Now => environment.Now;

    public override string? FixedRoot => null;

    public override bool HasStandIns => false;

    public override Run LiveRun(Run run) => run.Top;

    public override object? Answer(string name, RuleCheck check, Func<object?> ask) => ask();

    public override void Confirm(Action ask) => ask();

    public override string? Read(string name, bool isSecret, Func<string> describe, Func<string?> capture) => capture();

    public override List<string> SecretWords(string name, List<string> given) => given;

    public override RuleCheck RulesFor(RuleCheck check, List<string> words) => check;

    public override string? Variable(string name, string? current) => current;

    public override string RandomEntry(string key, RandomCall call) => Recorded.Random.EntryFor(key, call);

    public override string RandomSecret(string name, RandomCall call) => call.Make();

    public override bool Exists(string path) => Path.Exists(path);

    public override List<string> Look(Lookup lookup, Func<List<string>> look) => look();

    public override bool WasMadeByRun(string path) => false;

    public override string Generate(Run run, Func<Generators, bool, string> runBlock)
    {
        var output = runBlock(run.Generators, false);
        run.Generators.Outputs.Add(output);
        return output;
    }

    public override bool ReachRecordStep(string root) => true;
}
