using System.Runtime.InteropServices;
using Sprk.Platform;

namespace Sprk.Tests;

/// <summary>
/// Holds the code for macOS to the numbers and layouts in Apple's headers, those of xnu 11417 and Libc 1725. They are the same on
/// Intel and Arm. No call to macOS is made here.
/// </summary>
public sealed class MacTests
{
    [Theory]
    // sys/fcntl.h
    [InlineData("O_RDONLY", 0, PosixLibc.ReadOnly)]
    [InlineData("O_WRONLY", 1, PosixLibc.WriteOnly)]
    [InlineData("O_CREAT", 0x200, MacLibc.Create)]
    [InlineData("O_EXCL", 0x800, MacLibc.Exclusive)]
    [InlineData("O_CLOEXEC", 0x1000000, MacLibc.CloseOnExec)]
    [InlineData("AT_FDCWD", -2, MacLibc.CurrentFolder)]
    [InlineData("AT_SYMLINK_NOFOLLOW", 0x20, MacLibc.NoFollow)]
    [InlineData("F_FULLFSYNC", 51, MacLibc.FullSync)]
    [InlineData("LOCK_EX", 2, PosixLibc.LockExclusive)]
    [InlineData("LOCK_NB", 4, PosixLibc.DoNotWait)]
    [InlineData("LOCK_UN", 8, PosixLibc.ReleaseLock)]
    // sys/stat.h
    [InlineData("UTIME_OMIT", -2, MacLibc.KeepTime)]
    // sys/unistd.h
    [InlineData("W_OK", 2, PosixLibc.MayWrite)]
    [InlineData("_DELETE_OK", 0x1000, MacLibc.MayDelete)]
    // unistd.h
    [InlineData("SYNC_VOLUME_FULLSYNC", 1, MacLibc.SyncVolumeFully)]
    [InlineData("SYNC_VOLUME_WAIT", 2, MacLibc.WaitForVolume)]
    // sys/xattr.h
    [InlineData("XATTR_NOFOLLOW", 1, MacLibc.AttributesOfLink)]
    // sys/acl.h
    [InlineData("ACL_TYPE_EXTENDED", 0x100, MacLibc.ExtendedAccessList)]
    // sys/errno.h
    [InlineData("EPERM", 1, MacLibc.NotPermitted)]
    [InlineData("ENOENT", 2, Errno.NoEntry)]
    [InlineData("EINTR", 4, Errno.Interrupted)]
    [InlineData("ENOEXEC", 8, Errno.NotAProgram)]
    [InlineData("EACCES", 13, MacLibc.AccessDenied)]
    [InlineData("EXDEV", 18, Errno.CrossDevice)]
    [InlineData("ENOTDIR", 20, Errno.NotAFolder)]
    [InlineData("EINVAL", 22, MacLibc.InvalidArgument)]
    [InlineData("ENOTTY", 25, MacLibc.WrongKindOfFile)]
    [InlineData("EROFS", 30, MacLibc.ReadOnlyDisk)]
    [InlineData("EPIPE", 32, Errno.BrokenPipe)]
    [InlineData("EWOULDBLOCK", 35, MacNumbers.WouldBlock)]
    [InlineData("ENOTSUP", 45, MacLibc.NotSupported)]
    [InlineData("ELOOP", 62, MacNumbers.TooManyLinks)]
    // sys/signal.h
    [InlineData("SIGHUP", 1, Posix.Hangup)]
    [InlineData("SIGINT", 2, Posix.Interrupt)]
    [InlineData("SIGQUIT", 3, Posix.Quit)]
    [InlineData("SIGKILL", 9, Posix.Kill)]
    [InlineData("SIGPIPE", 13, Posix.BrokenPipe)]
    [InlineData("SIGTERM", 15, Posix.Terminate)]
    [InlineData("SIGTSTP", 18, MacNumbers.TerminalStop)]
    [InlineData("SIGCONT", 19, MacNumbers.Continue)]
    [InlineData("SIGXFSZ", 25, Posix.FileTooLarge)]
    // sys/spawn.h
    [InlineData("POSIX_SPAWN_SETSID", 0x400, MacNumbers.NewSession)]
    // sys/proc_info.h
    [InlineData("PROC_PIDTBSDINFO", 3, MacProcessTable.BsdInfo)]
    [InlineData("PROC_PIDTBSDINFO_SIZE", 136, MacProcessTable.BsdInfoSize)]
    // sys/sysctl.h
    [InlineData("CTL_KERN", 1, MacProcessTable.Kernel)]
    [InlineData("KERN_PROCARGS2", 49, MacProcessTable.ArgumentsAndVariables)]
    // sys/termios.h
    [InlineData("TCIFLUSH", 1, MacNumbers.InputQueue)]
    // sys/ttycom.h
    [InlineData("TIOCGWINSZ", 0x40087468, (int)MacNumbers.GetWindowSize)]
    public void A_constant_has_the_value_that_Apple_gives_it(string name, int apples, int ours) =>
        Assert.True(apples == ours, $"{name} is {apples}, not {ours}");

    // sys/stat.h
    [Fact]
    public void A_stat_is_read_as_macOS_lays_it_out()
    {
        var bytes = Filled(144);
        Put(bytes, 0, -16777230); // st_dev
        Put(bytes, 4, (ushort)0x81ED); // st_mode
        Put(bytes, 6, (ushort)3); // st_nlink
        Put(bytes, 8, 0x1_0000_0007); // st_ino
        Put(bytes, 16, 501); // st_uid
        Put(bytes, 20, 20); // st_gid
        PutTime(bytes, 48, 1_700_000_000, 123_456_700); // st_mtimespec
        PutTime(bytes, 64, 1_700_000_060, 100); // st_ctimespec
        PutTime(bytes, 80, 1_600_000_000, 200); // st_birthtimespec
        Put(bytes, 96, 5_000_000_000); // st_size

        var fields = MemoryMarshal.Read<MacLibc.Stat64>(bytes);

        var expected = new FileStatus(
            TypeAndMode: 0x81ED,
            Size: 5_000_000_000,
            ModifiedTicks: new DateTime(2023, 11, 14, 22, 13, 20).Ticks + 1_234_567,
            ChangedTicks: new DateTime(2023, 11, 14, 22, 14, 20).Ticks + 1,
            Inode: 0x1_0000_0007,
            Device: 0xFEFF_FFF2,
            Links: 3,
            Owner: 501,
            Group: 20
        );
        Assert.Equal(bytes.Length, Marshal.SizeOf<MacLibc.Stat64>());
        Assert.Equal(expected, MacFileCalls.StatusOf(fields));
        Assert.Equal(new DateTime(2020, 9, 13, 12, 26, 40).Ticks + 2, MacFileCalls.BirthOf(fields));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void A_birth_time_that_the_file_system_does_not_keep_is_unknown(long seconds) =>
        Assert.Null(MacFileCalls.BirthOf(new MacLibc.Stat64 { BirthSeconds = seconds }));

    // sys/dirent.h
    [Theory]
    [InlineData("café.txt", 8, "File")] // DT_REG
    [InlineData("...", 4, "Folder")] // DT_DIR
    [InlineData("latest", 10, "Link")] // DT_LNK
    [InlineData("queue", 1, "Other")] // DT_FIFO
    [InlineData("remote", 0, "None")] // DT_UNKNOWN
    public void A_dirent_is_read_as_macOS_lays_it_out(string name, byte type, string kind) =>
        Assert.Equal(new FolderEntry(name, Enum.Parse<Kind>(kind)), ReadDirent(name, type));

    [Theory]
    [InlineData(".")]
    [InlineData("..")]
    public void A_folder_and_its_parent_are_no_entries(string name) => Assert.Null(ReadDirent(name, type: 4));

    // sys/proc_info.h, and sys/proc.h for the states
    [Fact]
    public void A_process_is_read_as_macOS_lays_it_out_unless_it_is_a_zombie()
    {
        var bytes = Filled(136);
        Put(bytes, 4, 2); // pbi_status, SRUN
        Put(bytes, 12, 700); // pbi_pid
        Put(bytes, 16, 600); // pbi_ppid
        Put(bytes, 100, 500); // pbi_pgid
        Put(bytes, 120, 1_700_000_000L); // pbi_start_tvsec
        Put(bytes, 128, 42L); // pbi_start_tvusec
        Assert.Equal(new LiveProcess(700, Parent: 600, Group: 500, 1_700_000_000_000_042), MacProcessTable.ProcessIn(bytes));

        Put(bytes, 4, 5); // SZOMB
        Assert.Null(MacProcessTable.ProcessIn(bytes));
    }

    // sysctl_procargsx in bsd/kern/kern_sysctl.c
    [Theory]
    [InlineData("/opt/grep\0\0\0\0grep\0\0TAG=word\0HOME=/Users/me\0TAG=real\0\0", "HOME=/Users/me TAG=real")]
    [InlineData("/usr/bin/grep\0\0\0grep\0\0TAG=word\0", "")]
    public void An_argument_is_not_taken_for_a_variable(string strings, string variables)
    {
        byte[] answer = [.. BitConverter.GetBytes(3), .. Encoding.ASCII.GetBytes(strings)];
        Assert.Equal(variables, string.Join(' ', MacProcessTable.VariablesIn(answer)));
    }

    // sys/termios.h
    [Fact]
    public void Single_keys_are_asked_for_in_the_termios_of_macOS()
    {
        const long Echo = 0x8;
        const long Icanon = 0x100;
        const long Iexten = 0x400;
        var before = Filled(72);
        Put(before, 24, -1L); // c_lflag

        byte[] expected = [.. before];
        Put(expected, 24, ~(Echo | Icanon | Iexten));
        expected[32 + 10] = 0xFF; // c_cc[VSUSP], _POSIX_VDISABLE
        expected[32 + 16] = 0; // c_cc[VMIN]
        expected[32 + 17] = 1; // c_cc[VTIME]
        Assert.Equal(expected, PosixKeySource.ForSingleKeys(before, isMac: true));
    }

    private static FolderEntry? ReadDirent(string name, byte type)
    {
        var bytes = GC.AllocateArray<byte>(1048, pinned: true);
        Filled(bytes.Length).CopyTo(bytes, 0);
        bytes[20] = type; // d_type
        Encoding.UTF8.GetBytes(name + "\0").CopyTo(bytes, 21); // d_name
        var entry = new MacFileCalls().EntryAt(Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0));
        GC.KeepAlive(bytes);
        return entry;
    }

    // No byte is zero, so that a field read from the wrong place, or too wide, shows.
    private static byte[] Filled(int size) => [.. Enumerable.Repeat((byte)0x55, size)];

    private static void Put<T>(byte[] bytes, int offset, T value)
        where T : struct => MemoryMarshal.Write(bytes.AsSpan(offset), in value);

    private static void PutTime(byte[] bytes, int offset, long seconds, long nanoseconds)
    {
        Put(bytes, offset, seconds);
        Put(bytes, offset + 8, nanoseconds);
    }
}
