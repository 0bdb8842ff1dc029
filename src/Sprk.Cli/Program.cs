using Sprk;

return await new Toolbox().RunAsync(args);
