using System.Runtime.CompilerServices;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>The type that C# code wants a value in: a single one, a nullable one, or an array.</summary>
internal sealed class WantedType
{
    private readonly Type type;
    private readonly Type itemType;

    public WantedType(Type type)
    {
        this.type = type;
        var item = type.IsSZArray ? type.GetElementType()! : type;
        itemType = Nullable.GetUnderlyingType(item) ?? item;
    }

    public bool IsArray => type.IsSZArray;

    public bool CanBeNull => !type.IsValueType || Nullable.GetUnderlyingType(type) is not null;

    /// <summary>The name of the type of one item.</summary>
    public string ItemName => itemType.Name;

    /// <summary>How a word becomes one item. It throws for a type that none can become.</summary>
    public WordType Item => field ??= WordTypes.Of(itemType) ?? throw NoWordFits();

    public static WantedType Of<T>()
    {
        Parsers.Keep<T>();
        return new(typeof(T));
    }

    /// <summary>Converts a value as holes have it. An array is empty where there is none, and anything else is null.</summary>
    /// <param name="value">The value.</param>
    /// <param name="refusal">Makes the error, from what the value would have to be.</param>
    public object? Convert(object? value, Func<string, SprkException> refusal)
    {
        if (type.IsInstanceOfType(value))
            return value;
        var items = Values.AsList(value);
        if (!IsArray)
            return items is null ? ConvertItem(value, refusal) : throw refusal("a single value");
        items ??= value is null ? [] : [value];
        var array = Array.CreateInstanceFromArrayType(type, items.Count);
        for (var i = 0; i < items.Count; i++)
            array.SetValue(ConvertItem(items[i], refusal), i);
        return array;
    }

    private object? ConvertItem(object? value, Func<string, SprkException> refusal)
    {
        if (value is null || itemType.IsInstanceOfType(value))
            return value;
        return Item.Parse(WordTypes.WordOf(value)) ?? throw refusal(Item.Expected);
    }

    private SprkException NoWordFits()
    {
        var hint = "use text, a number, a bool, an enum, FileInfo, DirectoryInfo or an IParsable<T>, or an array of one";
        if (!RuntimeFeature.IsDynamicCodeSupported)
            hint += "; Native AOT finds an IParsable<T> only where a lambda takes it plainly, or as its last parameter";
        return new(Codes.TypeMismatch, $"a word cannot become a value of the type {ItemName}", hint: hint);
    }
}
