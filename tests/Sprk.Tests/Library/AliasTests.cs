using System.Diagnostics;
using Sprk;
using Process = System.Diagnostics.Process;
using SprkHost = Sprk.Host;

// Outside the namespace Sprk, as a user's program is.
namespace UsersProgram;

public sealed class AliasTests
{
    [Fact]
    public void An_alias_settles_a_name_that_the_framework_has_too()
    {
        using var own = Process.GetCurrentProcess();
        Assert.IsType<ProcessModule>(own.MainModule);
        Assert.Equal(Environment.ProcessId, own.Id);
        var tool = Tool.Parse(" --go", host: new SprkHost());
        tool.Prep.Add(new() { Call = task => task.Say("starting") });
        Assert.IsType<Sprk.Process>(tool.Prep[0]);
    }
}
