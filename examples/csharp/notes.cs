#!/usr/bin/env -S dotnet --
#:project ../../src/Sprk

using Sprk;

return await Tool.Parse("""
    Usage: notes [OPTION ...]

     -a, --add TITLE  start a note
     -h, --help       show the help page
    """)
    .On("--add", task => task.Write($"{task.Args[0]}.md", $"# {task.Args[0]}\n"))
    .RunAsync(args);
