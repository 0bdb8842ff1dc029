using GitTimes;

var tool = new Tool("git-times")
{
    new Resource("Keeps the modification times that git forgets."),
    Resource.Usage,
    Resource.Blank,
    new Option("-a, --add PATH...", "stage files, and record the times that they have now") { Call = Staging.Add },
    new Option("--reset [PATH ...]", "unstage files, or all of them, and their times") { Call = Staging.Reset },
    new Option("--rm PATH...", "remove files, and their times") { Call = Staging.Remove },
    new Option("-r, --restore", "give each file that is as recorded its recorded time") { Call = Restoring.Restore },
    new Option("-l, --list [COMMIT]", "show the times of COMMIT, or of HEAD") { Call = Listing.List },
    new Option("--hook", "restore the times after each checkout") { Call = Hook.Install },
    Resource.Blank,
    Option.DryRun,
    Option.Help,
};
return await tool.RunAsync(RawWords.Of(args));
