using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace Sprk.Tests.Interactive;

public sealed class ServerTests(ServerTests.Site site) : IClassFixture<ServerTests.Site>
{
    [Theory]
    [InlineData("/", "text/html", "home")]
    [InlineData("/docs/", "text/html", "docs")]
    [InlineData("/site.css?v=2", "text/css", "css")]
    [InlineData("/app.mjs", "text/javascript", "module")]
    [InlineData("/app.wasm", "application/wasm", "wasm")]
    [InlineData("/logo.svg", "image/svg+xml", "svg")]
    [InlineData("/data.json", "application/json", "json")]
    [InlineData("/caf%C3%A9%20menu.txt", "text/plain", "menu")]
    [InlineData("/LICENSE", "application/octet-stream", "plain")]
    [InlineData("/inner-link.css", "text/css", "css")]
    [InlineData("/latest.txt", "text/plain", "longer than the name of any link to it")]
    [InlineData("/chain.txt", "text/plain", "longer than the name of any link to it")]
    [InlineData("/current/", "text/html", "longer than the name of any link to it")]
    public void A_file_is_served_with_its_type(string path, string type, string body)
    {
        var answer = site.Ask($"GET {path}");
        Assert.StartsWith("HTTP/1.1 200 ", answer, StringComparison.Ordinal);
        Assert.Contains($"\r\nContent-Type: {type}", answer, StringComparison.Ordinal);
        Assert.Contains($"\r\nContent-Length: {body.Length}\r\n", answer, StringComparison.Ordinal);
        Assert.EndsWith($"\r\n\r\n{body}", answer, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("/../private.txt")]
    [InlineData("/%2e%2e/private.txt")]
    [InlineData("/..%2fprivate.txt")]
    [InlineData("/..%5cprivate.txt")]
    [InlineData("/outer-link.txt")]
    [InlineData("/outer-folder/private.txt")]
    [InlineData("/linked/")]
    [InlineData("/.env")]
    [InlineData("/%2eenv")]
    [InlineData("/.git/config")]
    [InlineData("/dot-link.txt")]
    [InlineData("/circle")]
    [InlineData("/pipe")]
    [InlineData("/no-index/")]
    [InlineData("/site.css/")]
    [InlineData("/nothing.html")]
    public void Nothing_outside_hidden_or_odd_is_served(string path) =>
        Assert.StartsWith("HTTP/1.1 404 ", site.Ask($"GET {path}"), StringComparison.Ordinal);

    [Theory]
    [InlineData("127.0.0.1:80", 200)]
    [InlineData("[::1]", 200)]
    [InlineData("Shop.LocalHost", 200)]
    [InlineData("example.com", 403)]
    [InlineData("localhost.example.com", 403)]
    [InlineData("notlocalhost", 403)]
    public void Only_a_local_host_name_is_answered(string host, int status) =>
        Assert.StartsWith($"HTTP/1.1 {status} ", site.Ask("GET /", host), StringComparison.Ordinal);

    [Fact]
    public void It_listens_on_loopback_alone()
    {
        var port = site.Port; // Starts the server, which must come before the listing.
        var listeners = IPGlobalProperties
            .GetIPGlobalProperties()
            .GetActiveTcpListeners()
            .Where(listener => listener.Port == port)
            .ToList();
        Assert.NotEmpty(listeners);
        Assert.All(listeners, listener => Assert.True(IPAddress.IsLoopback(listener.Address), $"{listener}"));
    }

    [Fact]
    public void A_range_gives_that_part() =>
        Assert.Matches(@"(?s)^HTTP/1.1 206 .*bytes 1-3/6.*\r\n\r\nodu$", site.Ask("GET /app.mjs", header: "Range: bytes=1-3\r\n"));

    [Fact]
    public void A_range_of_a_link_is_that_of_the_file_behind_it() =>
        Assert.Matches(@"(?s)^HTTP/1.1 206 .*bytes 33-37/38.*\nto it$", site.Ask("GET /latest.txt", header: "Range: bytes=-5\r\n"));

    [Fact]
    public void A_folder_without_its_slash_is_redirected() =>
        Assert.Matches(@"(?s)^HTTP/1.1 301 .*Location: \S*/docs/\r\n", site.Ask("GET /docs"));

    [Fact]
    public void A_port_in_use_is_an_error_and_opens_no_tab()
    {
        using var sandbox = new Sandbox();
        var (status, _, error) = sandbox.Shell($"sprk --serve . {site.Port}");
        Assert.Equal(1, status);
        Assert.Contains($"cannot serve on port {site.Port}", error, StringComparison.Ordinal);
        Assert.False(File.Exists(Path.Join(sandbox.Home, "opened")));
    }

    [Fact]
    public void A_new_project_loads_in_a_browser_and_Ctrl_C_ends_the_server_with_0()
    {
        Programs.Need("chromium", "git");
        using var sandbox = new Sandbox();
        using var terminal = new Terminal(sandbox);
        var url = $"http://localhost:{Site.Serve(terminal, "sprk -f demo -grlb -v public")}/";
        terminal.WaitUntil(
            _ => File.Exists(Path.Join(sandbox.Home, "opened")) && sandbox.Read("../home/opened") == url + "\n",
            "the tab"
        );

        var page = sandbox.Succeed(
            "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update "
                + $"--disable-sync --user-data-dir=\"$HOME/browser\" {(Environment.IsPrivilegedProcess ? "--no-sandbox" : "")} --dump-dom {url}"
        );
        Assert.Contains("<title>demo</title>", page, StringComparison.Ordinal);
        Assert.Contains("<h1>demo</h1>", page, StringComparison.Ordinal);

        terminal.Press("C-c");
        Assert.Equal(0, terminal.Finish());
        Assert.Contains("Finished.", terminal.Screen(), StringComparison.Ordinal);
        Assert.True(File.Exists(sandbox.PathOf("demo/README.md")));
    }

    /// <summary>One server, for all the tests that only ask it for something.</summary>
    public sealed class Site : IDisposable
    {
        private readonly Sandbox sandbox = new();
        private readonly Lazy<(Terminal Terminal, int Port)> server;

        public Site() => server = new(Start);

        public int Port => server.Value.Port;

        /// <summary>The whole answer to a request, whose path is sent exactly as given.</summary>
        public string Ask(string request, string host = "localhost", string header = "")
        {
            using var client = new TcpClient(AddressFamily.InterNetwork) { ReceiveTimeout = 60_000 };
            client.Connect(IPAddress.Loopback, Port);
            client
                .GetStream()
                .Write(Encoding.ASCII.GetBytes($"{request} HTTP/1.1\r\nHost: {host}\r\n{header}Connection: close\r\n\r\n"));
            return new StreamReader(client.GetStream()).ReadToEnd();
        }

        public void Dispose()
        {
            if (server.IsValueCreated)
                server.Value.Terminal.Dispose();
            sandbox.Dispose();
        }

        /// <summary>Runs a command with a free port as its last word, until it serves there.</summary>
        internal static int Serve(Terminal terminal, string command)
        {
            int port;
            using (var probe = new TcpListener(IPAddress.Loopback, 0))
            {
                probe.Start();
                port = ((IPEndPoint)probe.LocalEndpoint).Port;
            }

            terminal.Start($"{command} {port}");
            terminal.WaitFor("until Ctrl-C");
            return port;
        }

        private (Terminal, int) Start()
        {
            sandbox.Succeed(
                """
                set -e; mkdir -p site/{docs,no-index,linked,.git}; printf private > private.txt; cd site
                printf home > index.html; printf docs > docs/index.html; printf css > site.css; printf module > app.mjs; printf wasm > app.wasm
                printf svg > logo.svg; printf json > data.json; printf menu > 'café menu.txt'; printf plain > LICENSE; touch .env .git/config no-index/a
                ln -s site.css inner-link.css; ln -s ../private.txt outer-link.txt; ln -s .. outer-folder; ln -s ../../private.txt linked/index.html
                ln -s .env dot-link.txt; ln -s circle circle; mkfifo pipe
                mkdir v2; printf 'longer than the name of any link to it' > v2/a; ln -s a v2/index.html; ln -s v2 current
                ln -s v2/a latest.txt; ln -s "$PWD/latest.txt" chain.txt
                """
            );
            var terminal = new Terminal(sandbox);
            return (terminal, Serve(terminal, "sprk --serve site"));
        }
    }
}
