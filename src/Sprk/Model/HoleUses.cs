using Sprk.Text;

namespace Sprk.Model;

internal static class HoleUses
{
    extension(HoleText text)
    {
        /// <summary>What its holes read; nothing if they have a syntax fault, which the checker reports by itself.</summary>
        public NameUse[] UsesIfValid
        {
            get
            {
                try
                {
                    return text.Uses;
                }
                catch (SprkException)
                {
                    return [];
                }
            }
        }
    }
}
