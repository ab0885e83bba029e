import type { Expression, Pattern, TypeRef, Variable } from "./ast.js";
import type { Cst } from "./cst.js";
import { lowerBlock, lowerSwitch, lowerVariable, lowerVariables } from "./lower-statement.js";
import { PRECEDENCE, asType, binary, invocation, prefixed } from "./expression-forms.js";
import { Outliner } from "./outline.js";
import { arrayOf, readElementType, readType } from "./type-syntax.js";

export function lowerType(cst: Cst): TypeRef {
  return readType(cst.scanner());
}

/** Takes an `expression` or a `variableInitializer`. */
export function lowerExpression(cst: Cst): Expression {
  const inner = cst.only();
  switch (inner.name) {
    case "expression":
      return lowerExpression(inner);
    case "arrayInitializer":
      return { kind: "newArray", lengths: [], elements: lowerElements(inner), ...inner.span };
    case "lambdaExpression":
      return lowerLambda(inner);
    default:
      return lowerConditional(inner);
  }
}

export function lowerElements(arrayInitializer: Cst): Expression[] {
  return arrayInitializer.find("variableInitializerList")?.all("variableInitializer").map(lowerExpression) ?? [];
}

function lowerArguments(cst: Cst): Expression[] {
  return cst.find("argumentList")?.all("expression").map(lowerExpression) ?? [];
}

function lowerLambda(cst: Cst): Expression {
  const head = cst.get("lambdaParameters").only();
  const list = head.find("lambdaParameterList")?.only();
  const written = head.name === "lambdaParametersWithBraces" ? (list?.inOrder() ?? []) : [head];
  const parameters = written.filter(({ name }) => name !== "Comma").map(lowerLambdaParameter);
  const body = cst.get("lambdaBody").only();
  const lowered = body.name === "block" ? lowerBlock(body) : lowerExpression(body);
  return { kind: "lambda", parameters, body: lowered, ...cst.span };
}

function lowerLambdaParameter(cst: Cst): Variable {
  if (cst.name !== "normalLambdaParameter") return { kind: "variable", name: cst.text, isFinal: false, ...cst.span };
  const parameter = cst.only();
  const type = parameter.find("lambdaParameterType");
  if (type) return lowerVariable(parameter, lowerType(type), parameter.get("variableDeclaratorId"));
  return lowerVariable(parameter, arrayOf(lowerType(parameter.get("unannType")), 1), parameter.get("Identifier"));
}

export function lowerConditional(cst: Cst): Expression {
  const test = lowerOperators(cst.get("binaryExpression"));
  const [whenTrue, whenFalse] = cst.all("expression").map(lowerExpression);
  return whenTrue && whenFalse ? { kind: "conditional", test, whenTrue, whenFalse, ...cst.span } : test;
}

/** java-parser lists operands and operators flat, whatever their precedence. */
function lowerOperators(cst: Cst): Expression {
  const parts = cst.inOrder();
  let next = 0;
  const take = (): Cst => parts[next++] ?? cst.unexpected();
  const climb = (minimum: number): Expression => {
    let left = lowerUnary(take());
    for (let part = parts[next]; part; part = parts[next]) {
      const operator = part.text;
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence < minimum) break;
      next++;
      const { start } = left;
      if (part.name === "AssignmentOperator") {
        if (!["name", "select", "index"].includes(left.kind)) part.unexpected();
        const value = lowerExpression(take());
        left = { kind: "assign", operator, target: left, value, start, end: value.end };
      } else if (operator === "instanceof") {
        const pattern = take();
        left = { kind: "instanceOf", operand: left, pattern: lowerPattern(pattern), start, end: pattern.end };
      } else left = binary(operator, left, climb(precedence + 1));
    }
    return left;
  };
  return climb(0);
}

export function lowerPattern(cst: Cst): Pattern {
  if (cst.name === "referenceType") return { type: lowerType(cst), variables: [], isRecord: false };
  const pattern = cst.only();
  if (pattern.name === "typePattern") {
    const variables = lowerVariables(pattern.only());
    return { type: variables[0]?.type, variables, isRecord: false };
  }
  const components = pattern.find("componentPatternList")?.all("componentPattern") ?? [];
  const variables = components
    .flatMap((component) => component.all("pattern"))
    .flatMap((p) => lowerPattern(p).variables);
  return { type: lowerType(pattern.get("referenceType")), variables, isRecord: true };
}

function lowerUnary(cst: Cst): Expression {
  let result = lowerPrimary(cst.get("primary"));
  for (const { text, end } of cst.all("UnarySuffixOperator")) {
    const operator = text === "++" ? "++" : "--";
    result = { kind: "increment", operator, isPrefix: false, target: result, start: result.start, end };
  }
  const prefixes = [...cst.all("UnaryPrefixOperator"), ...cst.all("UnaryPrefixOperatorNotPlusMinus")];
  return prefixes.reduceRight((operand, { text, start }) => prefixed(text, operand, start), result);
}

export function lowerPrimary(cst: Cst): Expression {
  return cst.all("primarySuffix").reduce(applySuffix, lowerPrefix(cst.get("primaryPrefix").only()));
}

function lowerPrefix(cst: Cst): Expression {
  const { span } = cst;
  switch (cst.name) {
    case "literal":
      return { kind: "literal", text: cst.text, ...span };
    case "This":
      return { kind: "this", ...span };
    case "fqnOrRefType":
      return lowerQualifiedName(cst);
    case "parenthesisExpression":
      return { ...lowerExpression(cst.get("expression")), ...span };
    case "castExpression":
      return lowerCast(cst.only());
    case "newExpression":
      return cst.has("arrayCreationExpression") ? lowerNewArray(cst.only()) : lowerNew(cst.only(), undefined);
    case "switchStatement":
      return { kind: "switchExpression", ...lowerSwitch(cst, true), ...span };
    default:
      return { kind: "typeName", type: lowerType(cst), ...span };
  }
}

function lowerQualifiedName(cst: Cst): Expression {
  if (cst.has("dims")) return { kind: "typeName", type: lowerType(cst), ...cst.span };
  let result: Expression | undefined;
  for (const part of [cst.get("fqnOrRefTypePartFirst"), ...cst.all("fqnOrRefTypePartRest")]) {
    const common = part.get("fqnOrRefTypePartCommon");
    const word = common.find("Identifier") ?? common.get("Super");
    const span = { start: result?.start ?? word.start, end: word.end };
    if (word.name === "Super")
      result = { kind: "super", qualifier: result && (asType(result) ?? cst.unexpected()), ...span };
    else if (result) result = { kind: "select", target: result, name: word.text, ...span };
    else result = { kind: "name", name: word.text, ...span };
  }
  return result ?? cst.unexpected();
}

function lowerCast(cst: Cst): Expression {
  const type = lowerType(cst.find("primitiveType") ?? cst.get("referenceType"));
  const lambda = cst.find("lambdaExpression");
  const operand = lambda
    ? lowerLambda(lambda)
    : lowerUnary(cst.find("unaryExpression") ?? cst.get("unaryExpressionNotPlusMinus"));
  return { kind: "cast", type, operand, ...cst.span };
}

function lowerNew(cst: Cst, outer: Expression | undefined): Expression {
  const type = lowerType(cst.get("classOrInterfaceTypeToInstantiate"));
  const classBody = cst.find("classBody");
  const body = classBody && new Outliner(classBody.scanner()).anonymousClass(type);
  const start = outer?.start ?? cst.start;
  return { kind: "new", outer, type, arguments: lowerArguments(cst), body, start, end: cst.end };
}

function lowerNewArray(cst: Cst): Expression {
  const elementType = readElementType((cst.find("primitiveType") ?? cst.get("classOrInterfaceType")).scanner());
  const filled = cst.find("arrayCreationWithInitializerSuffix");
  const suffix = filled ?? cst.get("arrayCreationExpressionWithoutInitializerSuffix");
  const lengths = (suffix.find("dimExprs")?.all("dimExpr") ?? []).map((each) =>
    lowerExpression(each.get("expression")),
  );
  const type = arrayOf(elementType, lengths.length + (suffix.find("dims")?.all("LSquare").length ?? 0));
  const elements = filled && lowerElements(filled.get("arrayInitializer"));
  return { kind: "newArray", type, lengths, elements, ...cst.span };
}

function applySuffix(target: Expression, suffix: Cst): Expression {
  const span = { start: target.start, end: suffix.end };
  if (suffix.has("Dot")) {
    if (suffix.has("This")) return { kind: "this", qualifier: asType(target) ?? suffix.unexpected(), ...span };
    const creation = suffix.find("unqualifiedClassInstanceCreationExpression");
    return creation
      ? lowerNew(creation, target)
      : { kind: "select", target, name: suffix.get("Identifier").text, ...span };
  }
  const inner = suffix.only();
  switch (inner.name) {
    case "methodInvocationSuffix":
      return invocation(target, lowerArguments(inner), span) ?? inner.unexpected();
    case "classLiteralSuffix":
      return {
        kind: "classLiteral",
        type: arrayOf(asType(target) ?? inner.unexpected(), inner.all("LSquare").length),
        ...span,
      };
    case "arrayAccessSuffix":
      return { kind: "index", array: target, index: lowerExpression(inner.get("expression")), ...span };
    default:
      return { kind: "methodReference", target, name: inner.find("Identifier")?.text ?? "new", ...span };
  }
}
