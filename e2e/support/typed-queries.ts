import { relative } from 'node:path';
import { workspaceRoot } from '@mellon/testing';

const ts = globalThis.outsideJest.require('typescript');

function programOf(folders) {
  const configs = folders.map((folder) =>
    ts.getParsedCommandLineOfConfigFile(`${workspaceRoot}/${folder}/tsconfig.json`, {}, ts.sys),
  );
  const roots = configs.flatMap(({ fileNames }) => fileNames);
  const program = ts.createProgram(roots, { ...configs[0].options, composite: false, incremental: false });
  return { checker: program.getTypeChecker(), files: roots.map((name) => program.getSourceFile(name)) };
}

function placeOf(node) {
  const file = node.getSourceFile();
  return `${relative(workspaceRoot, file.fileName)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

function callsIn(node, found = []) {
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) found.push(node);
  ts.forEachChild(node, (child) => void callsIn(child, found));
  return found;
}

class BuiltAtRunTime extends Error {}

/** Works out from the source every text that an expression can have. It throws where it cannot tell. */
function textReader(checker, calls) {
  function declarationOf(node) {
    const symbol = checker.getSymbolAtLocation(node);
    return (symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
      ?.valueDeclaration;
  }

  function argumentsFor(parameter) {
    const owner = ts.isArrowFunction(parameter.parent) ? parameter.parent.parent : parameter.parent;
    const name = owner.name.getText();
    return calls
      .filter(({ expression }) => expression.getText().endsWith(name) && declarationOf(expression) === owner)
      .map((call) => call.arguments[parameter.parent.parameters.indexOf(parameter)]);
  }

  function textsOf(node, bound = new Map()) {
    const inner = (child) => textsOf(child, bound);
    if (ts.isStringLiteralLike(node)) return [node.text];
    if (ts.isParenthesizedExpression(node)) return inner(node.expression);
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(inner);
    if (ts.isTemplateExpression(node))
      return node.templateSpans.reduce(
        (starts, { expression, literal }) =>
          starts.flatMap((start) => inner(expression).map((text) => start + text + literal.text)),
        [node.head.text],
      );

    const declaration = declarationOf(ts.isCallExpression(node) ? node.expression : node);
    if (bound.has(declaration)) return bound.get(declaration);
    if (ts.isCallExpression(node) && declaration?.initializer) {
      const { parameters, body } = declaration.initializer;
      return textsOf(body, new Map(parameters.map((each, index) => [each, inner(node.arguments[index])])));
    }

    const type = checker.getTypeAtLocation(node);
    const members = type.isUnion() ? type.types : [type];
    if (members.every((each) => each.isLiteral())) return members.map(({ value }) => String(value));
    if (type.flags & ts.TypeFlags.Number) return ['1'];
    if (declaration && ts.isVariableDeclaration(declaration) && declaration.initializer)
      return textsOf(declaration.initializer);
    if (declaration && ts.isParameter(declaration))
      return argumentsFor(declaration).flatMap((each) => textsOf(each));
    // The first of a list of a query and its values.
    if (declaration && ts.isBindingElement(declaration) && ts.isParameter(declaration.parent.parent))
      return argumentsFor(declaration.parent.parent).flatMap((list) => textsOf(list.elements[0]));
    throw new BuiltAtRunTime();
  }
  return textsOf;
}

/** What JavaScript value a field's type says it has. */
function kindOf(checker, type) {
  const kinds = (type.isUnion() ? type.types : [type]).map((member) => {
    if (member.flags & ts.TypeFlags.StringLike) return 'string';
    if (member.flags & ts.TypeFlags.NumberLike) return 'number';
    if (member.flags & ts.TypeFlags.BooleanLike) return 'boolean';
    if (checker.isArrayType(member)) return `${kindOf(checker, checker.getTypeArguments(member)[0])}[]`;
    return ['Date', 'Buffer'].find((name) => name === member.symbol?.name) ?? 'json';
  });
  return [...new Set(kinds)].join(' or ');
}

/** Every `query` and `Lookup` of these projects that reads rows, with its SQL and the fields that its type promises. One whose SQL is built at run time has no `text`. */
export function typedQueriesIn(folders) {
  const { checker, files } = programOf(folders);
  const calls = files.flatMap((file) => callsIn(file));
  const textsOf = textReader(checker, calls);

  return calls.flatMap((call) => {
    const isLookup = call.expression.getText() === 'Lookup';
    if (!isLookup && call.expression.name?.text !== 'query') return [];

    // TypeORM has a `query` too.
    if (!checker.getResolvedSignature(call).declaration.getSourceFile().fileName.includes('/event-store/'))
      return [];

    const result = checker.getTypeAtLocation(call);
    const [row] = checker.getTypeArguments(isLookup ? result : checker.getAwaitedType(result));
    const fields = checker.getPropertiesOfType(row).map((field) => {
      const type = checker.getTypeOfSymbol(field);
      const present = checker.getNonNullableType(type);
      return {
        name: field.name,
        optional: Boolean(field.flags & ts.SymbolFlags.Optional),
        kind: type.flags & ts.TypeFlags.Unknown ? 'json' : kindOf(checker, present),
        takesNull: checker.isTypeAssignableTo(checker.getNullType(), type),
      };
    });
    if (fields.length === 0) return [];

    const place = placeOf(call);
    const withTypes = (text) =>
      text.replace(/\$(\d+)/g, (name, nth) => `${name}::${call.arguments[1].elements[nth - 1].text}`);
    try {
      const texts = isLookup ? textsOf(call.arguments[2]).map(withTypes) : textsOf(call.arguments[0]);
      if (texts.length > 0) return texts.map((text) => ({ place, text, fields }));
    } catch (error) {
      if (!(error instanceof BuiltAtRunTime)) throw error;
    }
    return { place, fields };
  });
}
