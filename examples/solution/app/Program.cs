using {{ name }};

Console.WriteLine(Greeting.For(args.FirstOrDefault()));
