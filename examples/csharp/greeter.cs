#!/usr/bin/env -S dotnet --
#:project ../../src/Sprk

using Sprk;

var greeter = new Tool("greeter")
{
    Resource.Usage,
    Resource.Blank,
    new Option("-g, --greet [NAME]", "print a greeting, containing NAME if given")
    {
        Call = task => task.Say(task.Args is [var name] ? $"Hi, {name}!" : "Hi!"),
    },
    Option.Help,
};
return await greeter.RunAsync(args);
