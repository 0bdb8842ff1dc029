namespace Sprk.Text;

/// <summary>
/// The plural and singular of an English noun in lower case. A word that has the wanted form already stays as it is. The rules
/// are the regular ones, and the exceptions are listed, because a rule that is drawn from "knives" also catches "drives".
/// </summary>
internal static class Nouns
{
    private static readonly HashSet<string> Unchanging = Set(
        """
        advice aircraft baggage bison cash cattle chassis clothes clothing cod corn corps debris deer elk equipment evidence
        feedback fish furniture garbage gear goldfish grass hair headquarters homework hovercraft info information jeans jewelry
        knowledge legislation livestock luggage machinery mail means merchandise metadata milk money moose mud music news
        offspring personnel police research rice salmon scissors semen series sheep shellfish shrimp spacecraft species staff
        starfish subspecies sugar swine timeseries miniseries traffic trout tuna watercraft weather wheat wildlife
        software hardware firmware malware spyware multimedia
        aerobics analytics athletics economics electronics ethics genetics gymnastics linguistics logistics mathematics physics
        politics robotics diabetes measles
        aws cms cors css dns gps https ios kubernetes macos nfs os postgres qos redis rss saas sms tls devops
        """
    );

    // Singular and plural. Where a noun has two plurals, the first is the one that sprk writes.
    private static readonly string[][] Irregular = Pairs(
        """
        ox:oxen louse:lice die:dies die:dice
        addendum:addenda bacterium:bacteria curriculum:curricula datum:data erratum:errata medium:media memorandum:memoranda
        millennium:millennia ovum:ova quantum:quanta spectrum:spectra stratum:strata symposium:symposia consortium:consortia
        maximum:maximums maximum:maxima minimum:minimums minimum:minima optimum:optima
        automaton:automata criterion:criteria phenomenon:phenomena polyhedron:polyhedra taxon:taxa
        alumnus:alumni bacillus:bacilli cactus:cacti focus:foci fungus:fungi locus:loci nucleus:nuclei octopus:octopi
        radius:radii stimulus:stimuli syllabus:syllabi terminus:termini corpus:corpora genus:genera
        alga:algae alumna:alumnae larva:larvae vertebra:vertebrae antenna:antennas antenna:antennae formula:formulas
        formula:formulae schema:schemas schema:schemata
        appendix:appendices codex:codices index:indices matrix:matrices vertex:vertices vortex:vortices
        axis:axes crisis:crises oasis:oases emphasis:emphases chateau:chateaux tableau:tableaux
        life:lives elf:elves quiz:quizzes whiz:whizzes fez:fezzes passerby:passersby
        """
    );

    // These also end longer words: "salesperson", "bookshelf".
    private static readonly string[][] IrregularEndings = Pairs(
        """
        person:people child:children man:men foot:feet tooth:teeth goose:geese mouse:mice
        calf:calves half:halves self:selves shelf:shelves wolf:wolves leaf:leaves sheaf:sheaves loaf:loaves thief:thieves
        hoof:hooves scarf:scarves wharf:wharves dwarf:dwarves knife:knives wife:wives
        lysis:lyses thesis:theses gnosis:gnoses opsis:opses
        """
    );

    private static readonly HashSet<string> RegularDespiteEnding = Set(
        """
        human superhuman german roman shaman talisman caiman ottoman mongoose
        abdomen acumen amen lumen omen ramen regimen specimen stamen
        """
    );

    private static readonly HashSet<string> SingularsInS = Set(
        """
        alias atlas bias canvas christmas gas pancreas asbestos chaos cosmos ethos kudos rhinoceros thermos lens summons yes
        cannabis ibis iris mantis metropolis pelvis tennis trellis
        """
    );

    private static readonly HashSet<string> SingularsInU = Set(
        "bayou caribou cpu ecu emu gnu gpu guru haiku imu mcu menu mtu pdu sku submenu sudoku tofu tpu tutu vcpu"
    );

    // The plurals of these look like those of nouns in "y", "ch", "o", "s", "x" or "us".
    private static readonly HashSet<string> SingularsInE = Set(
        """
        auntie beanie birdie bookie bowtie brownie budgie calorie collie cookie coterie eyrie foodie freebie genie goalie goodie
        groupie hippie hoodie indie junkie lie lingerie magpie menagerie movie necktie newbie oldie pie pixie prairie quickie
        reverie rookie rotisserie selfie smoothie sortie techie tie trie veggie yuppie zombie
        ache avalanche backache brioche cliche creche fiche headache microfiche moustache mustache niche psyche quiche toothache
        tranche aloe canoe doe floe foe hoe joe oboe roe sloe throe tiptoe toe woe crevasse impasse mousse posse
        abuse disuse excuse fuse hypotenuse misuse muse overuse recluse refuse reuse ruse use
        """
    );

    private static readonly HashSet<string> PluralsInOes = Set(
        "buffalo cargo domino echo embargo hero mango mosquito potato superhero tomato tornado torpedo veto volcano"
    );

    // Their "ch" is spoken as "k".
    private static readonly HashSet<string> HardCh = Set(
        "czech epoch eunuch loch matriarch mech monarch oligarch patriarch stomach tech triptych"
    );

    public static string Plural(string word)
    {
        if (Unchanging.Contains(word) || Singular(word) != word)
            return word;
        if (IrregularForm(word, from: 0, to: 1) is { } irregular)
            return irregular;
        if (Ends(word, "sis"))
            return word[..^2] + "es";
        if (word is [.., not ('a' or 'e' or 'i' or 'o' or 'u'), 'y'] || Ends(word, "quy"))
            return word is "standby" or "flyby" ? word + "s" : word[..^1] + "ies";
        var endsInSibilant = Ends(word, "s", "x", "z", "sh", "ch") && !HardCh.Contains(word) && !Ends(word, "tech");
        return endsInSibilant || PluralsInOes.Contains(word) ? word + "es" : word + "s";
    }

    public static string Singular(string word)
    {
        if (Unchanging.Contains(word))
            return word;
        if (IrregularForm(word, from: 1, to: 0) is { } irregular)
            return irregular;
        if (word.Length < 2 || word[^1] != 's' || IsSingularInS(word))
            return word;
        var withoutS = word[..^1];
        if (word.Length < 4 || word[^2] != 'e')
            return withoutS;
        if (SingularsInE.Contains(withoutS) || Ends(withoutS, "cache", "cookie", "movie", "shoe"))
            return withoutS;
        var withoutEs = word[..^2];
        if (withoutEs[^1] == 'i')
            return withoutEs[..^1] + "y";
        var isLatin = withoutEs is [.., not ('a' or 'o'), 'u', 's'];
        var tookEs = isLatin || SingularsInS.Contains(withoutEs) || Ends(withoutEs, "ss", "x", "zz", "tz", "sh", "ch", "o");
        return tookEs ? withoutEs : withoutS;
    }

    private static bool IsSingularInS(string word)
    {
        if (Ends(word, "us"))
            return !SingularsInU.Contains(word[..^1]) && !Ends(word, "eaus", "menus");
        return SingularsInS.Contains(word) || word == "axis" || Ends(word, "ss", "sis", "itis");
    }

    private static string? IrregularForm(string word, int from, int to)
    {
        if (Array.Find(Irregular, pair => pair[from] == word) is { } whole)
            return whole[to];
        if (RegularDespiteEnding.Contains(word))
            return null;
        var ending = Array.Find(IrregularEndings, pair => Ends(word, pair[from]));
        return ending is null ? null : word[..^ending[from].Length] + ending[to];
    }

    private static bool Ends(string word, params string[] endings) =>
        Array.Exists(endings, ending => word.EndsWith(ending, StringComparison.Ordinal));

    private static string[] Split(string words) => words.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static HashSet<string> Set(string words) => [.. Split(words)];

    private static string[][] Pairs(string pairs) => Array.ConvertAll(Split(pairs), pair => pair.Split(':'));
}
