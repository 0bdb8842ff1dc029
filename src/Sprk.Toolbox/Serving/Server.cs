using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.FileProviders.Physical;
using Microsoft.Extensions.Hosting;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;

namespace Sprk.Serving;

/// <summary>The step <c>@serve</c>: Kestrel, in this process, on the loopback addresses only.</summary>
internal static class Server
{
    private const int DefaultPort = 8080;

    /// <summary>A host that has this step.</summary>
    public static Host NewHost()
    {
        var host = new Host();
        host.AddStep("@serve DIR [PORT]", "Serves DIR on localhost (port 8080) and opens it, until interrupted.", Queue);
        return host;
    }

    private static void Queue(ToolTask task)
    {
        var port = DefaultPort;
        if (task.Args.Count is not (1 or 2))
            task.Fail("@serve needs a folder, and at most a port after it");
        if (task.Args is [_, var given])
        {
            var isNumber = int.TryParse(given, NumberStyles.None, null, out port);
            if (!isNumber || port is < 1 or > ushort.MaxValue)
                task.Fail($"'{given}' is not a port from 1 to 65535");
        }

        var folder = Paths.Full(task.Root, task.Args[0]);
        var url = $"http://localhost:{port}/";
        task.Wait($"serve: {folder} at {url}", async stop =>
        {
            await using var app = Start(folder, port);
            task.Tell(environment => $"Serving {environment.Shown(folder)} at {url} until Ctrl-C.");
            await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await app.StopAsync(new CancellationToken(canceled: true)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        });
        task.Open(url);
    }

    private static WebApplication Start(string folder, int port)
    {
        if (!Directory.Exists(folder))
            throw new SprkException(Codes.MissingFile, $"there is no folder '{folder}' to serve");
        folder = FileSystem.Real(folder);
        var builder = WebApplication.CreateEmptyBuilder(
            new() { ContentRootPath = folder, EnvironmentName = Environments.Production }
        );
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.ListenLocalhost(port));
        builder.Services.AddSingleton<IHostLifetime>(new NoLifetime());
        var app = builder.Build();
        var files = new PhysicalFileProvider(folder, ExclusionFilters.None);
        app.Use((context, next) => IsLocal(context.Request.Host) ? next(context) : Refuse(context, StatusCodes.Status403Forbidden));
        app.UseDefaultFiles(new DefaultFilesOptions { FileProvider = files, DefaultFileNames = ["index.html"] });
        app.Use(
            (context, next) =>
                IsPublic(folder, context.Request.Path.Value ?? "") ? next(context) : Refuse(context, StatusCodes.Status404NotFound)
        );
        app.UseStaticFiles(
            new StaticFileOptions
            {
                FileProvider = new LinkedFiles(files),
                ServeUnknownFileTypes = true,
                DefaultContentType = "application/octet-stream",
                OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "no-cache",
            }
        );
        try
        {
            app.Start();
            return app;
        }
        catch (Exception failure) when (failure is IOException or System.Net.Sockets.SocketException)
        {
            ((IDisposable)app).Dispose();
            throw new SprkException(
                Codes.Io,
                $"cannot serve on port {port}: {failure.GetBaseException().Message}",
                hint: "choose another port"
            );
        }
    }

    // A page elsewhere can point its own name at 127.0.0.1, and would then be allowed to read what is served here.
    private static bool IsLocal(HostString host) =>
        host.Host.ToLowerInvariant() is "localhost" or "127.0.0.1" or "[::1]"
        || host.Host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase);

    private static bool IsPublic(string folder, string path)
    {
        try
        {
            var real = FileSystem.Real(Path.Join(folder, path));
            return Paths.Holds(folder, real)
                && FileSystem.StatOf(real).Kind == Kind.File
                && !path.EndsWith('/')
                && !Paths.Parts(path).Concat(Paths.Parts(real[folder.Length..])).Any(part => part.StartsWith('.'));
        }
        catch (Exception failure) when (failure is SprkException or IOException)
        {
            return false;
        }
    }

    private static Task Refuse(HttpContext context, int status)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/plain";
        return context.Response.WriteAsync(
            status == StatusCodes.Status404NotFound ? "Not found\n" : "This server answers only to localhost\n"
        );
    }

    // The run handles signals, and the default lifetime would take them too.
    private sealed class NoLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
