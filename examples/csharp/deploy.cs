#!/usr/bin/env -S dotnet --
#:project ../../src/Sprk

using Sprk;

return await Tool.Parse(" --deploy STAGE [COPIES]  deploy")
    .On("--deploy", (ToolTask task, Stage stage, int? copies) =>
    {
        task.Say($"{copies ?? 1} on {stage}");
        task.Json("deploy.json", "/copies", copies ?? 1);
    })
    .RunAsync(args);

enum Stage { Test, PreLive, Live }
