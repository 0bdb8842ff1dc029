using System.Buffers.Binary;
using System.Numerics;

namespace Sprk.Files;

/// <summary>SHA-1, for git's blob ids only. The framework's loads OpenSSL, which a binary of one file cannot count on.</summary>
internal sealed class Sha1
{
    private readonly uint[] state = [0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476, 0xC3D2E1F0];
    private readonly uint[] words = new uint[80];
    private readonly byte[] block = new byte[64];
    private long length;

    public void Append(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var filled = (int)(length % block.Length);
            var count = Math.Min(bytes.Length, block.Length - filled);
            bytes[..count].CopyTo(block.AsSpan(filled));
            bytes = bytes[count..];
            length += count;
            if (length % block.Length == 0)
                Mix();
        }
    }

    /// <summary>The digest in hexadecimal. Nothing can be appended afterwards.</summary>
    public string Finish()
    {
        var padding = new byte[(int)((119 - length % block.Length) % block.Length) + 9];
        padding[0] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(padding.AsSpan(^8), length * 8);
        Append(padding);
        return string.Concat(state.Select(word => word.ToString("x8", null)));
    }

    private void Mix()
    {
        var a = state[0];
        var b = state[1];
        var c = state[2];
        var d = state[3];
        var e = state[4];
        for (var i = 0; i < words.Length; i++)
        {
            words[i] =
                i < 16
                    ? BinaryPrimitives.ReadUInt32BigEndian(block.AsSpan(4 * i))
                    : BitOperations.RotateLeft(words[i - 3] ^ words[i - 8] ^ words[i - 14] ^ words[i - 16], 1);
            var round = i switch
            {
                < 20 => ((b & c) | (~b & d)) + 0x5A827999,
                < 40 => (b ^ c ^ d) + 0x6ED9EBA1,
                < 60 => ((b & c) | (b & d) | (c & d)) + 0x8F1BBCDC,
                _ => (b ^ c ^ d) + 0xCA62C1D6,
            };
            var next = BitOperations.RotateLeft(a, 5) + round + e + words[i];
            e = d;
            d = c;
            c = BitOperations.RotateLeft(b, 30);
            b = a;
            a = next;
        }

        state[0] += a;
        state[1] += b;
        state[2] += c;
        state[3] += d;
        state[4] += e;
    }
}
