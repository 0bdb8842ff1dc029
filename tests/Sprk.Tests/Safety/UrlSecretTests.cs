using Sprk.Text;

namespace Sprk.Tests.Safety;

public sealed class UrlSecretTests
{
    [Theory]
    [InlineData("https://me:pw@host/x.git#v1", "https://***@host/x.git#v1", "https://host/x.git#v1")]
    [InlineData("HTTPS://token@host/x", "HTTPS://***@host/x", "HTTPS://host/x")]
    [InlineData("git+https://token:x-oauth-basic@host/x@v1", "git+https://***@host/x@v1", "git+https://host/x@v1")]
    [InlineData("https://me@mail.org:p@ss@host/x", "https://***@host/x", "https://host/x")]
    [InlineData("ssh://me:pw@host:22/x", "ssh://me:***@host:22/x", "ssh://me@host:22/x")]
    [InlineData("postgres://app:a/b#c?d@host/db", "postgres://app:***@host/db", "postgres://app@host/db")]
    [InlineData("redis://:pw@[::1]:6379", "redis://:***@[::1]:6379", "redis://[::1]:6379")]
    [InlineData("nats://0123456789abcdef01234567@host", "nats://***@host", "nats://host")]
    [InlineData("https://host/x?access_token=abc#v1", "https://host/x?access_token=***#v1", "https://host/x#v1")]
    [InlineData("https://h/?apiKey=a&v=2&X-Amz-Signature=b", "https://h/?apiKey=***&v=2&X-Amz-Signature=***", "https://h/?v=2")]
    public void A_password_or_token_is_masked_or_removed(string url, string hidden, string removed)
    {
        Assert.Equal(hidden, UrlSecrets.Hide(url));
        Assert.Equal(hidden, UrlSecrets.Hide(hidden));
        Assert.Equal(removed, UrlSecrets.Remove(url));
    }

    [Theory]
    [InlineData("ssh://git@host/x.git")]
    [InlineData("git@host:x/y.git")]
    [InlineData("postgres://app@host/db")]
    [InlineData("https://host:8080/@scope/name")]
    [InlineData("http://[::1]:80/a@b")]
    [InlineData("https://host?mail=me@host")]
    [InlineData("https://host/?author=me&keyword=x&design=y&monkey=z&path=a")]
    [InlineData("file:///home/me@work/tool")]
    public void A_url_with_no_secret_is_left_as_it_is(string url)
    {
        Assert.Equal(url, UrlSecrets.Hide(url));
        Assert.Equal(url, UrlSecrets.Remove(url));
    }

    [Theory]
    [InlineData("cannot reach 'https://host/?key=abc': down", "cannot reach 'https://host/?key=***': down")]
    [InlineData("a://x:1a@h,b://y:2b@h", "a://x:***@h,b://y:***@h")]
    [InlineData("jdbc:sqlserver://host;user=app;password=abc", "jdbc:sqlserver://host;user=app;password=***")]
    public void Urls_are_found_inside_other_text(string text, string hidden) => Assert.Equal(hidden, UrlSecrets.Hide(text));
}
