namespace {{ name }};

public static class Greeting
{
    public static string For(string? name) => $"Hello, {name ?? "world"}!";
}
