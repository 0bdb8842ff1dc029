using Sprk.Platform;

namespace Sprk.Tests.Release;

/// <summary>The repository can be cloned, and its scripts run, on Windows and on the usual disk of macOS.</summary>
public sealed class CloneTests
{
    [Fact]
    public void Windows_can_store_every_tracked_name() =>
        Assert.DoesNotContain(Git("ls-files -z"), path => path.Split('/').Any(name => WindowsNames.FaultOf(name) is not null));

    [Fact]
    public void No_two_tracked_files_or_folders_differ_only_in_letter_case()
    {
        var paths = Git("ls-files -z").SelectMany(WithFolders).Distinct();
        var twins = paths.GroupBy(path => path, StringComparer.OrdinalIgnoreCase).Where(group => group.Count() > 1);
        Assert.Empty(twins.SelectMany(group => group));
    }

    // Git for Windows checks a link out as a text file that holds the target.
    [Fact]
    public void No_link_is_tracked() =>
        Assert.DoesNotContain(Git("ls-files -z --stage"), line => line.StartsWith("120000", StringComparison.Ordinal));

    [Fact]
    public void Scripts_and_scenarios_keep_LF_where_git_is_set_to_write_CRLF()
    {
        using var sandbox = SandboxForGit();
        var paths = "git ls-files -z .ci install.sh Sprkfile tests/scenarios docs/codes.md";
        var checkOut = $"git -c core.autocrlf=true checkout-index -z --stdin --prefix='{sandbox.Work}/'";
        sandbox.Succeed($"cd '{Repository.Root}' && {paths} | {checkOut}");
        var files = Directory.GetFiles(sandbox.Work, "*", SearchOption.AllDirectories);
        Assert.Contains(sandbox.PathOf("install.sh"), files);
        Assert.DoesNotContain(files, file => File.ReadAllText(file).Contains("\r\n", StringComparison.Ordinal));
    }

    [Fact]
    public void Windows_can_store_every_file_that_the_manual_has_its_reader_save()
    {
        var marks = ManualPage.All.SelectMany(page => File.ReadLines(Repository.PathOf(page.Name)))
            .Where(line => line.StartsWith("```", StringComparison.Ordinal))
            .Select(line => line.Split(" file="))
            .Where(parts => parts.Length == 2)
            .ToList();
        Assert.NotEmpty(marks);
        Assert.DoesNotContain(marks, parts => parts[1].Split('/').Any(name => WindowsNames.FaultOf(name) is not null));
    }

    private static IEnumerable<string> WithFolders(string path)
    {
        var names = path.Split('/');
        return Enumerable.Range(1, names.Length).Select(count => string.Join('/', names[..count]));
    }

    private static string[] Git(string command)
    {
        using var sandbox = SandboxForGit();
        var lines = sandbox.Succeed($"git -C '{Repository.Root}' {command}").Split('\0', StringSplitOptions.RemoveEmptyEntries);
        Assert.NotEmpty(lines);
        return lines;
    }

    private static Sandbox SandboxForGit()
    {
        Programs.Need("git");
        Assert.SkipUnless(Path.Exists(Repository.PathOf(".git")), "this is not a clone");
        var sandbox = new Sandbox();

        // The checkout may belong to another user, as it often does in a container.
        sandbox.Succeed($"git config --global safe.directory '{Repository.Root}'");
        return sandbox;
    }
}
