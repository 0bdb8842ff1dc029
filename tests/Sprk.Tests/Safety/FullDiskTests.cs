namespace Sprk.Tests.Safety;

public sealed class FullDiskTests
{
    [Fact]
    public void A_disk_that_fills_up_at_any_point_and_stays_full_loses_nothing()
    {
        using var site = new Site();
        var failures = 0;
        for (var room = 0; room == failures; room++)
        {
            site.Wipe();
            site.Write(
                "Sprkfile",
                " --go  go\n   @append f\n     more\n   @write d/new\n     new\n   @run true\n   @write g --over\n     theirs\n"
            );
            Array.ForEach(["f", "g"], name => site.Write(name, "mine\n"));
            var (before, left) = (site.Tree, room);
            var outcome = site.Run("--go", (operation, _) =>
            {
                if (operation is "write" or "mkdir" && --left < 0)
                    throw new IOException("No space left on device");
            });
            if (outcome.Status != 0)
            {
                failures++;
                Assert.Contains("No space left on device", outcome.Error);
            }

            site.Run("--undo");
            site.Expect(before, $"with room for {room} writes\n{outcome.Error}");
        }

        Assert.InRange(failures, 10, 100);
    }

    [Fact]
    public void A_rollback_with_no_room_for_its_hashes_ends_and_its_redo_needs_force()
    {
        using var site = new Site();
        site.Write("Sprkfile", " --go  go\n   @write f\n   @run false\n");
        var before = site.Tree;
        var outcome = site.Run("--go", (_, path) =>
        {
            if (Path.GetFileName(path).StartsWith("marks", StringComparison.Ordinal))
                throw new IOException("No space left on device");
        });
        site.Expect(before, outcome.Error);
        Assert.Contains("might take away later work", site.Run("--redo").Error);
        Assert.Contains("f: file", site.After("--redo --force"));
    }
}
