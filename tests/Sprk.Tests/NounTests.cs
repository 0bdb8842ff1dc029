using Sprk.Text;

namespace Sprk.Tests;

/// <summary>The lists are model-labelled.</summary>
public sealed class NounTests
{
    [Fact]
    public void Most_nouns_take_an_s() =>
        AssertBothWays(
            """
            account admin album alert api archive area article asset attachment attribute audio avatar badge balance base belief
            blog bonsai booking brand brief budget bureau cache cafe calorie camera campaign cart case cause channel chef chief
            clause client code codebase combo comment contract cookie coupon course cpu curve customer database day delta demo
            device directive document dose drive emoji employee epoch event excuse expense file folder formula forum fuse gateway
            glove group guru headache holiday hoodie horse house human idea image incentive initiative invoice issue item job journey
            key kpi lease license locale logo maze memo menu message metric micro monarch move movie niche note objective olive order
            page pause payment persona phase photo phrase pie pizza podcast portfolio post premise price prize product profile
            promise proof purchase purpose queue quota radio ratio recipe release replica repo reserve response role roof safe save
            scenario schema selfie service session setting shoe size sku slice specimen spouse stomach studio survey tag task taxi
            tech ticket tie todo toe token topic tranche uri use user valve value video warehouse wave wiki zombie zone zoo
            """,
            word => [word, word + "s"]
        );

    [Fact]
    public void Some_take_es() =>
        AssertBothWays(
            """
            access address alias atlas batch beach bias bonus boss box branch bus business buzz campus canvas census checkbox church
            class coach crash dish dispatch echo fax flash gas glass hash hero inbox launch lens loss mailbox match mesh mutex
            pass patch plus potato prefix process prospectus push regex sandbox search sketch speech status suffix surplus switch tax
            tomato veto virus waltz watch wish witness
            """,
            word => [word, word + "es"]
        );

    [Fact]
    public void A_y_after_a_consonant_becomes_ies() =>
        AssertBothWays(
            """
            ability activity agency assembly body category city company copy country currency delivery dependency directory entity
            entry facility family fly gallery history identity inventory library party policy priority property proxy query registry
            reply repository salary sky soliloquy spy story strategy study summary supply taxonomy territory university warranty
            """,
            word => [word, word[..^1] + "ies"]
        );

    [Fact]
    public void Some_stay_as_they_are() =>
        AssertBothWays(
            "aircraft analytics chassis equipment feedback fish information metadata money news series sheep sms software species staff",
            word => [word, word]
        );

    [Fact]
    public void Some_are_irregular() =>
        AssertBothWays(
            """
            alumnus:alumni analysis:analyses appendix:appendices axis:axes bookshelf:bookshelves chairman:chairmen child:children
            crisis:crises criterion:criteria curriculum:curricula datum:data diagnosis:diagnoses foot:feet grandchild:grandchildren
            half:halves hypothesis:hypotheses index:indices knife:knives leaf:leaves life:lives matrix:matrices medium:media
            midwife:midwives mouse:mice ox:oxen person:people quiz:quizzes radius:radii salesperson:salespeople synopsis:synopses
            thesis:theses thief:thieves tooth:teeth vertex:vertices wolf:wolves woman:women
            """,
            pair => pair.Split(':')
        );

    [Fact]
    public void A_compound_name_changes_in_its_last_word() =>
        AssertBothWays(
            """
            OrderStatus:OrderStatuses hard_drive:hard_drives sales-tax:sales-taxes SalesPerson:SalesPeople API_KEY:API_KEYS
            userID:userIDs ProductSKU:ProductSKUs TimeSeries:TimeSeries disk_quota:disk_quotas TAX_CATEGORY:TAX_CATEGORIES
            """,
            pair => pair.Split(':')
        );

    [Theory]
    [InlineData("indexes", "index")]
    [InlineData("persons", "person")]
    [InlineData("cactuses", "cactus")]
    [InlineData("schemata", "schema")]
    [InlineData("mediums", "medium")]
    public void A_second_plural_is_known_too(string plural, string singular)
    {
        Assert.Equal(singular, Nouns.Singular(plural));
        Assert.Equal(plural, Nouns.Plural(plural));
    }

    // Each filter gets both forms, since a word that has the wanted form must stay.
    private static void AssertBothWays(string words, Func<string, string[]> formsOf)
    {
        var pluralize = Filters.Find("pluralize");
        var singularize = Filters.Find("singularize");
        Assert.All(
            words.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(formsOf),
            forms =>
            {
                Assert.All(forms, form => Assert.Equal(forms[0], singularize(form)));
                Assert.All(forms, form => Assert.Equal(forms[1], pluralize(form)));
            }
        );
    }
}
