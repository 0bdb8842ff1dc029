using System.Buffers.Binary;

namespace Sprk.Text;

/// <summary>SHA-256, as FIPS 180-4 defines it.</summary>
/// <remarks>On Linux, .NET's own loads OpenSSL, which crashes a binary that has the C library linked in.</remarks>
internal static class Sha256
{
    private const int BlockLength = 64;
    private const int Rounds = 64;

    private static ReadOnlySpan<uint> FirstState =>
    [
        0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19,
    ];

    private static ReadOnlySpan<uint> RoundConstants =>
    [
        0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
        0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
        0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
        0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
        0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
        0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
        0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
        0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2,
    ];

    public static string HexOf(ReadOnlySpan<byte> message)
    {
        var state = FirstState.ToArray();
        var padded = Padded(message);
        for (var at = 0; at < padded.Length; at += BlockLength)
            AddBlock(state, padded.AsSpan(at, BlockLength));
        return string.Concat(state.Select(word => word.ToString("x8", CultureInfo.InvariantCulture)));
    }

    // A set bit follows the message, and its length in bits ends the last block.
    private static byte[] Padded(ReadOnlySpan<byte> message)
    {
        var blocks = ((message.Length + sizeof(long)) / BlockLength) + 1;
        var padded = new byte[blocks * BlockLength];
        message.CopyTo(padded);
        padded[message.Length] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(padded.AsSpan(^sizeof(long)), message.Length * 8L);
        return padded;
    }

    // The one-letter names are those of the standard.
    private static void AddBlock(uint[] state, ReadOnlySpan<byte> block)
    {
        Span<uint> schedule = stackalloc uint[Rounds];
        FillSchedule(schedule, block);
        var (a, b, c, d, e, f, g, h) = (state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]);
        for (var round = 0; round < Rounds; round++)
        {
            var choice = (e & f) ^ (~e & g);
            var majority = (a & b) ^ (a & c) ^ (b & c);
            var sumOfE = uint.RotateRight(e, 6) ^ uint.RotateRight(e, 11) ^ uint.RotateRight(e, 25);
            var sumOfA = uint.RotateRight(a, 2) ^ uint.RotateRight(a, 13) ^ uint.RotateRight(a, 22);
            var first = h + sumOfE + choice + RoundConstants[round] + schedule[round];
            var second = sumOfA + majority;
            (a, b, c, d, e, f, g, h) = (first + second, a, b, c, d + first, e, f, g);
        }

        ReadOnlySpan<uint> added = [a, b, c, d, e, f, g, h];
        for (var i = 0; i < state.Length; i++)
            state[i] += added[i];
    }

    private static void FillSchedule(Span<uint> schedule, ReadOnlySpan<byte> block)
    {
        const int BlockWords = BlockLength / sizeof(uint);
        for (var i = 0; i < BlockWords; i++)
            schedule[i] = BinaryPrimitives.ReadUInt32BigEndian(block[(i * sizeof(uint))..]);
        for (var i = BlockWords; i < Rounds; i++)
        {
            var far = schedule[i - 15];
            var near = schedule[i - 2];
            var mixedFar = uint.RotateRight(far, 7) ^ uint.RotateRight(far, 18) ^ (far >> 3);
            var mixedNear = uint.RotateRight(near, 17) ^ uint.RotateRight(near, 19) ^ (near >> 10);
            schedule[i] = schedule[i - 16] + mixedFar + schedule[i - 7] + mixedNear;
        }
    }
}
