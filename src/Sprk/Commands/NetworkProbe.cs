using System.Net;
using System.Net.Sockets;

namespace Sprk.Commands;

/// <summary>Tells whether a server answers yet.</summary>
internal static class NetworkProbe
{
    private static readonly TimeSpan ConnectTime = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan AnswerTime = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan RestTime = TimeSpan.FromSeconds(2);

    /// <summary>Whether something on this machine accepts connections on a port.</summary>
    public static bool IsListening(int port, CancellationToken cancellation)
    {
        using var socket = Connect("localhost", port, cancellation);
        return socket is not null;
    }

    /// <summary>The status with which an http address answers a GET, or null if it does not.</summary>
    /// <remarks>HttpClient would add megabytes to the binary, and send a request for localhost to the user's proxy.</remarks>
    public static int? StatusOf(Uri address, CancellationToken cancellation)
    {
        using var socket = Connect(address.IdnHost, address.Port, cancellation);
        if (socket is null)
            return null;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(AnswerTime);
        try
        {
            using var stream = new NetworkStream(socket);
            var request = $"GET {address.PathAndQuery} HTTP/1.1\r\nHost: {address.Authority}\r\nConnection: close\r\n\r\n";
            stream.Write(Encoding.UTF8.GetBytes(request));
            var start = new byte["HTTP/1.1 200".Length];
            stream.ReadExactlyAsync(start, limit.Token).AsTask().GetAwaiter().GetResult();
            SkipRest(stream, limit.Token);
            return start.AsSpan().StartsWith("HTTP/"u8) && int.TryParse(start.AsSpan(^3), out var status) ? status : null;
        }
        catch (Exception failure) when (failure is IOException or OperationCanceledException)
        {
            return null;
        }
    }

    // Closing a socket with bytes unread resets the connection, which many servers log as an error.
    private static void SkipRest(NetworkStream stream, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(RestTime);
        try
        {
            stream.CopyToAsync(Stream.Null, limit.Token).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (failure is IOException or OperationCanceledException)
        {
            // The status has come, and an answer such as a stream of events has no end.
        }
    }

    private static Socket? Connect(string host, int port, CancellationToken cancellation)
    {
        foreach (var address in AddressesOf(host))
        {
            Socket? socket = null;
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            limit.CancelAfter(ConnectTime);
            try
            {
                socket = new(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
                socket.ConnectAsync(address, port, limit.Token).AsTask().GetAwaiter().GetResult();

                // When the system happens to pick this very port for the caller's end, the socket connects to itself.
                if (!socket.LocalEndPoint!.Equals(socket.RemoteEndPoint))
                    return socket;
                socket.LingerState = new(true, 0);
            }
            catch (Exception failure) when (failure is SocketException or OperationCanceledException)
            {
                // Nothing listens at this address yet.
            }

            socket?.Dispose();
        }

        return null;
    }

    private static IPAddress[] AddressesOf(string host)
    {
        if (host == "localhost" || host.EndsWith(".localhost", StringComparison.Ordinal))
            return [IPAddress.Loopback, IPAddress.IPv6Loopback];
        if (IPAddress.TryParse(host, out var address))
            return [address];
        try
        {
            return Dns.GetHostAddresses(host);
        }
        catch (SocketException)
        {
            return [];
        }
    }
}
