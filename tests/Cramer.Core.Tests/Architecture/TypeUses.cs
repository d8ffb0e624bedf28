using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Cramer.Tests.Architecture;

/// <summary>What compiled code refers to. A constant leaves no trace, since the compiler copies its value.</summary>
internal static class TypeUses
{
    /// <summary>The outermost types that a type names, in its signatures, code, lambdas and nested types.</summary>
    public static IEnumerable<TypeReference> Of(TypeDefinition type) =>
        Mentions(type).SelectMany(Parts).Concat(type.NestedTypes.SelectMany(Of));

    private static IEnumerable<object> Mentions(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(one => one.InterfaceType),
        .. Constraints(type),
        .. type.Fields,
        .. type.Methods,
        .. type.Methods.SelectMany(Constraints),
        .. type.Methods.Where(method => method.HasBody).SelectMany(method => Mentions(method.Body)),
    ];

    private static IEnumerable<object> Mentions(MethodBody body) =>
    [
        .. body.Variables.Select(variable => variable.VariableType),
        .. body.Instructions.Select(instruction => instruction.Operand),
    ];

    private static IEnumerable<TypeReference> Constraints(IGenericParameterProvider owner) =>
        owner.GenericParameters.SelectMany(parameter => parameter.Constraints).Select(one => one.ConstraintType);

    private static IEnumerable<TypeReference> Parts(object mention) => mention switch
    {
        GenericParameter => [],
        GenericInstanceType type => [.. Parts(type.ElementType), .. type.GenericArguments.SelectMany(Parts)],
        TypeSpecification type => Parts(type.ElementType),
        TypeReference type => type.IsNested ? Parts(type.DeclaringType) : [type],
        FieldReference field => [.. Parts(field.DeclaringType), .. Parts(field.FieldType)],
        GenericInstanceMethod method => [.. Parts(method.ElementMethod), .. method.GenericArguments.SelectMany(Parts)],
        MethodReference method =>
        [
            .. Parts(method.DeclaringType),
            .. Parts(method.ReturnType),
            .. method.Parameters.SelectMany(parameter => Parts(parameter.ParameterType)),
        ],
        _ => [],
    };
}
